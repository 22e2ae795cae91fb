"""Integration by scipy's LSODA, with every failure turned into a sentence."""

import itertools
import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.integrate import odeint

from epimodels.declaration.setup import Setup
from epimodels.declaration.switches import steps_on_state, switches
from epimodels.declaration.system import System, Values
from epimodels.declaration.timing import timing
from epimodels.i18n import _
from epimodels.simulation.faults import SimulationError, chattering, drained, undefined_rate
from epimodels.support.checks import Array, count, number, numbers

RightHandSide = Callable[[float, Array], Any]

RTOL = 1e-8
MAX_POINTS = 1_000_000
MAX_CYCLES = 1000
MAX_STEPS = 1_000_000  # shared out among the reporting intervals
TROUGH = 1e-7  # infection below this share of its starting size needs rescaling


def time_grid(
    setup: Setup, duration: float, points: int | None, times: Any, coarse: bool = False
) -> Array:
    """The times to report. By default they are dense, and include every whole unit of time."""
    clock = timing(setup.system, setup.p)
    duration = number(_("The duration"), duration, "positive")
    if clock.cycles and duration > MAX_CYCLES * clock.cycles[0]:
        raise ValueError(
            _(
                "The duration is {duration:g}, but at most {limit:,} seasonal cycles of "
                "{cycles:.4g} can be simulated.",
                duration=duration,
                limit=MAX_CYCLES,
                cycles=clock.cycles[0],
            )
        )
    if times is not None:
        grid = np.atleast_1d(numbers(_("A time"), times, "nonnegative"))
        if grid.ndim > 1 or not grid.size or (np.diff(grid) <= 0).any() or grid[-1] > duration:
            raise ValueError(
                _("The times must increase, and lie between 0 and {duration:g}.", duration=duration)
            )
        return grid
    if points is None:
        steps = max(500, 240 * duration / min(clock.cycles, default=math.inf)) / (
            5 if coarse else 1
        )
        if duration.is_integer() and duration <= (1000 if coarse else 5000):
            steps = duration * math.ceil(steps / duration)
        points = min(math.ceil(steps), 50_000) + 1
    return np.linspace(0, duration, count(_("The number of points"), points, 2, MAX_POINTS))


def solve(setup: Setup, times: Array, tally: bool = False) -> Array:
    """The state at `times`, a row per compartment; with `tally`, then a running total per flow."""
    system, p, start = setup
    size = len(start)
    y0 = np.array(start + (0.0,) * (len(system.flows) if tally else 0))
    infected = np.flatnonzero(system.infected)
    seed = y0[infected].sum()
    smallest = min((x for x in start if x > 1e-15 * max(start)), default=1.0)
    atol = np.full(len(y0), 1e-11 * smallest)
    atol[infected] *= 0.01
    grid = times if times[0] == 0 else np.concatenate([[0], times])
    attempt = integrator(setup, grid)
    f = bind(system, p, tally)
    try:
        y = attempt(f, y0, atol)
        if seed and y[infected].sum(axis=0).min() < TROUGH * seed:
            y = _through_trough(attempt, f, y0, atol, infected, plain=y)
    except SimulationError as error:
        y = _through_trough(attempt, f, y0, atol, infected, plain=None)
        if y is None:
            raise SimulationError(
                f"{error} {undefined_rate(system, 0, start, p) or chattering(system)}".strip()
            ) from None
    floor = -1e-7 * np.abs(y[:size]).max(axis=1, keepdims=True) - 1e3 * atol[:size, None]
    if (negative := y[:size] < floor).any():
        when = int(negative.any(axis=0).argmax())
        raise SimulationError(drained(system, p, grid[when], y[:size, when], negative[:, when]))
    y[:size] = y[:size].clip(0)
    return y[:, len(grid) - len(times) :]


def integrator(setup: Setup, times: Array) -> Callable[[RightHandSide, Array, Any], Array]:
    """Takes f, y0 and atol, and integrates from 0 in steps that cannot jump a season or a pulse."""
    (system, p, _start), end = setup, float(times[-1])
    longest = [end / 5000] if steps_on_state(system) else []
    if system.varies:
        longest += [end / 100, *(cycle / 12 for cycle in timing(system, p).cycles)]
    for name, seen in system.observed.items():
        if end > seen.times[-1]:
            raise ValueError(
                _(
                    "The observations of {name} end at t = {times:g}, before the run does.",
                    name=name,
                    times=seen.times[-1],
                )
            )
        if system.varies:
            longest.append(np.diff(seen.times).min())
    turns = switches(system, p, end)
    return lambda f, y0, atol: piecewise(f, y0, times, turns, atol, min(longest, default=0))


def bind(system: System, p: Values, tally: bool = False) -> RightHandSide:
    """dy/dt for these parameter values."""

    def careful(t: float, y: Array, error: ArithmeticError) -> list[float]:
        rates = system.rates_at(t, y[: len(system.names)].clip(0), p)
        if not np.isfinite(rates).all():
            raise error
        return [*(system.stoichiometry @ rates), *(rates if tally else ())]

    try:
        return (system.tallying_right_hand_side if tally else system.right_hand_side)(careful, *p)
    except (ArithmeticError, ValueError) as error:
        cause = undefined_rate(system, 0, [1.0] * len(system.names), p)
        raise SimulationError(
            cause or _("A derived quantity is undefined ({error}).", error=error)
        ) from None


def integrate(
    f: RightHandSide, y0: Array, times: Array, atol: Any, hmax: float = 0, rtol: float = RTOL
) -> Array:
    """One call of LSODA. The result has a row per variable."""
    try:
        with warnings.catch_warnings(action="ignore"):
            y, report = odeint(
                f,
                y0,
                times,
                tfirst=True,
                rtol=rtol,
                atol=atol,
                hmax=hmax,
                full_output=True,
                mxstep=max(
                    2000, int(MAX_STEPS * (times[1:] - times[:-1]).max() / (times[-1] - times[0]))
                ),
            )
    except (ArithmeticError, ValueError) as error:
        raise SimulationError(
            _("The solver failed: a rate became undefined ({error}).", error=error)
        ) from None
    if report["message"] != "Integration successful." or not np.isfinite(y).all():
        raise SimulationError(
            _(
                "The solver failed: a compartment grows without limit, or a rate is undefined or "
                "changes too abruptly."
            )
        )
    return np.ascontiguousarray(y.T)


def piecewise(
    f: RightHandSide, y: Array, times: Array, turns: Any, atol: Any, hmax: float, rtol: float = RTOL
) -> Array:
    """Integrate from switch to switch, so that no step straddles one."""
    if times[-1] == 0:
        return y[:, None].copy()
    if not len(turns):
        return integrate(f, y, times, atol, hmax, rtol)
    edges = [0.0, *(s for s in turns if 0 < s < times[-1]), times[-1]]
    result = np.empty((len(y), len(times)))
    for begin, end in itertools.pairwise(edges):
        margin = 1e-10 * end  # times closer than this to an edge count as the edge
        first, last = times.searchsorted([begin - margin, end - margin])
        result[:, first:last] = y[:, None]
        if end - begin > 2 * margin:
            inside = slice(times.searchsorted(begin + margin, "right"), last)
            grid = np.concatenate([[begin], times[inside], [end]])
            piece = integrate(_confined(f, begin + margin, end - margin), y, grid, atol, hmax, rtol)
            result[:, inside], y = piece[:, 1:-1], piece[:, -1]
    result[:, last:] = y[:, None]
    return result


def _confined(f: RightHandSide, begin: float, end: float) -> RightHandSide:
    return lambda t, y: f(begin if t < begin else end if t > end else t, y)


def _through_trough(
    attempt: Callable[..., Array],
    f: RightHandSide,
    y0: Array,
    atol: Array,
    infected: Any,
    plain: Any,
) -> Any:
    """Integrate infection as exp(u) times shares that sum to 1; return `plain` if that fails.

    Between waves, infection can fall to 1e-30 and come back. An absolute tolerance would lose it in
    rounding, and the next wave would come at the wrong time, or with the wrong sign.

    In a trough u is a parabola, which the solver follows exactly, in steps long enough to overshoot
    the next wave. So asinh(u) is integrated too, unread: it bends as u nears 0, and shortens them.
    """
    if not (seed := y0[infected].sum()):
        return plain
    everyone, rows = float(y0.sum()), infected.tolist()

    def rescaled(t: float, z: Array) -> list[float]:
        *y, _pace, u = z.tolist()  # plain floats are several times quicker than short arrays
        size = everyone * math.exp(max(u, -500))  # the equations are linear long before this floor
        shares = [y[row] for row in rows]
        for row in rows:
            y[row] *= size
        change = list(f(t, np.array(y)))
        growth = sum(change[row] for row in rows) / size / sum(shares)
        for row, share in zip(rows, shares, strict=True):
            change[row] = change[row] / size - growth * share
        return [*change, growth / math.hypot(1, u), growth]

    z0 = np.append(y0, [0.0, math.log(seed / everyone)])
    tolerance = np.append(atol, [1e-6, 1e-10])
    z0[infected] /= seed
    tolerance[infected] = 1e-12
    try:
        z = attempt(rescaled, z0, tolerance)
    except SimulationError:
        return plain
    z[infected] *= everyone * np.exp(z[-1])
    return z[:-2]
