"""The populations without infection: their steady state, their yearly cycle, or their path ahead."""

import contextlib
import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline, PPoly
from scipy.optimize import root

from epimodels.analysis.susceptibles import before_infection, without_cases
from epimodels.declaration.setup import Setup
from epimodels.declaration.switches import switches
from epimodels.declaration.system import RightHandSide, System, Values
from epimodels.declaration.timing import timing
from epimodels.i18n import _
from epimodels.simulation.faults import SimulationError, undefined_rate
from epimodels.simulation.solver import bind, integrate, integrator, piecewise
from epimodels.support.checks import Array


def steady_state(setup: Setup, t: float = 0) -> Array:
    """The disease-free equilibrium, with any seasons held at time `t`."""
    t = t if "t" in setup.system.disease_free_inputs else 0
    return np.array(_in_numbers_or_shares(_steady_state, setup, t))


def cycle(setup: Setup, period: float) -> Callable[[Any], Array]:
    """The disease-free cycle, as a function from times within one period to states."""
    path: PPoly = _in_numbers_or_shares(_cycle, setup, period)
    return lambda t: np.moveaxis(path(t), -1, 0)


def ahead(setup: Setup, end: float) -> tuple[list[Array], Callable[[Any], Array]]:
    """What the actual start leads to if its cases infect nobody: pieces of time, and the state."""
    system, p, start = setup
    healthy = tuple(without_cases(system, np.array(start)[:, None])[:, 0].tolist())
    cycles = end / min(timing(system, p).cycles, default=math.inf)
    count = max([512, 128 * cycles, *(4 * len(seen.times) for seen in system.observed.values())])
    pieces = pieces_of(system, p, end, count)
    pieces[0] = np.union1d(
        pieces[0], pieces[0][1] * 0.8 ** np.arange(1, 30)
    )  # the start may be brisk
    path = _ahead(system, _Essential(system, p), healthy, tuple(map(tuple, pieces)))
    return pieces, lambda t: np.moveaxis(path(t), -1, 0)


def pieces_of(system: System, p: Values, end: float, count: float, least: int = 16) -> list[Array]:
    """Some `count` even steps from 0 to `end`, in pieces between which the rates turn sharply."""
    edges = [0, *switches(system, p, end), end]
    return [
        np.linspace(a, b, max(least, math.ceil(count * (b - a) / end)) + 1)
        for a, b in pairwise(edges)
    ]


def inside(piece: Array) -> Array:
    """The times of a piece, with its ends just on its own side of their switches."""
    margin = min(1e-10 * piece[-1], 1e-3 * np.ptp(piece))
    return piece.clip(piece[0] + margin, piece[-1] - margin)


def joined(splines: Sequence[CubicSpline]) -> PPoly:
    knots = np.concatenate([splines[0].x[:1], *(spline.x[1:] for spline in splines)])
    return PPoly(np.concatenate([spline.c for spline in splines], axis=1), knots)


def _in_numbers_or_shares(search: Callable[..., Any], setup: Setup, when: float) -> Any:
    """A population may grow or shrink for ever. If its size sets no rate per head, follow its shares."""
    system, p, start = setup
    arguments = system, _Essential(system, p), before_infection(system, start), when
    try:
        return search(*arguments, shares=False)
    except SimulationError as refusal:
        probe = np.random.default_rng(0).uniform(1, 2, len(start))
        once, twice = (system.rates_at(when, size * probe, p) for size in (1, 2))
        if any(start) and np.allclose(twice, 2 * once, rtol=1e-9, atol=0):
            with contextlib.suppress(SimulationError):
                return search(*arguments, shares=True)
        raise refusal from None


class _Essential(tuple[float, ...]):
    """Parameter values that compare by those that matter without infection, as a cache key.

    Moving a slider for transmission or treatment then costs no new search.
    """

    key: Values

    def __new__(cls, system: System, p: Values) -> "_Essential":
        self = super().__new__(cls, p)
        pairs = zip(system.parameters, p, strict=True)
        self.key = tuple(value for name, value in pairs if name in system.disease_free_inputs)
        return self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Essential) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)


def _uninfected(system: System, p: Values, shares: bool = False) -> RightHandSide:
    """dy/dt with the infected compartments pinned at zero, so that rounding cannot seed them."""
    f, keep = bind(system, p), (~system.infected).astype(float)
    living = keep * ~system.totals

    def rescaled(t: float, y: Array) -> Array:
        change = keep * f(t, y * keep)
        return np.asarray(change - living * y * (living @ change) / (living @ y))

    return rescaled if shares else lambda t, y: keep * f(t, y * keep)


def _require_all_left(system: System, y: Array, start: Array) -> None:
    """Shares mean nothing if one population outgrows another."""
    if ((system.together @ y < 1e-6 * y.max()) & (system.together @ start > 0)).any():
        raise _unsettled(system, y, start)


def _smooth(pieces: Sequence[Array], times: Array, path: Array) -> PPoly:
    return joined([CubicSpline(t, path[:, times.searchsorted(t)].T) for t in pieces])


def _require_closed(system: System, p: Values, y: Array, t: float | Array) -> None:
    rates = system.rates_at(t, y, p)
    if not np.isfinite(rates).all():
        raise SimulationError(
            _(
                "There is no disease-free state to start from. Without infection: {cause}",
                cause=undefined_rate(system, t, y, p),
            )
        )
    _require_no_imports(system, rates)


def _require_no_imports(system: System, rates: Array) -> None:
    for flow, new, rate in zip(system.flows, system.entering, rates, strict=True):
        if new and np.any(rate > 0):
            raise SimulationError(
                _(
                    "There is no disease-free state, and so no R₀: the flow {name!r} brings "
                    "infection even when nobody is infected.",
                    name=flow.name,
                )
            )


def _unsettled(system: System, y: Array, start: Array) -> SimulationError:
    name = system.names[int(np.argmax(np.abs(y - start) * ~system.totals))]
    return SimulationError(
        _(
            "There is no disease-free state, and so no R₀: even without infection, {name} never "
            "settles. Check that deaths can balance births.",
            name=name,
        )
    )


@lru_cache(maxsize=1024)
def _steady_state(system: System, p: Values, start: Values, t: float, shares: bool) -> Array:
    y, living = np.array(start), ~system.totals
    f = _uninfected(system, p, shares)
    scale = y.max() or 1.0
    _require_no_imports(system, system.rates_at(t, y, p))
    rates = np.nan_to_num(system.rates_at(t, y, p))
    traffic = np.abs(system.stoichiometry) @ np.abs(rates)
    if (np.abs(system.stoichiometry @ rates) > 1e-12 * traffic)[living].any():
        # Follow the populations over ever longer spans: a root-finder alone could land on an
        # unstable state, or forget how many individuals there are.
        span = 100 / np.abs(np.nan_to_num(system.slopes(t, y, p, range(len(y))))).max(initial=1e-6)
        for _round in range(8):
            before = y
            try:
                path = integrate(lambda _, y: f(t, y), y, np.linspace(0, span, 3), 1e-15 * scale)
            except SimulationError:
                if undefined_rate(system, t, start, p):
                    break
                raise _unsettled(system, y + system.stoichiometry @ rates, y) from None
            y, span = path[:, -1], span * 30
            if y[living].max() > 1e15 * scale:
                raise _unsettled(system, y, np.array(start))
            if np.allclose(y[living], before[living], rtol=1e-9, atol=1e-13 * scale):
                break
        else:
            raise _unsettled(system, y, before)
        if y.min() < -1e-9 * scale:
            raise _unsettled(system, y.clip(max=0), np.zeros_like(y))
        y[y < 1e-12 * scale] = 0
        y = np.where(system.growing(t, y, p), start, y)
        if shares:
            _require_all_left(system, y, np.array(start))
    _require_closed(system, p, y, t)
    return y


@lru_cache(maxsize=16)  # each holds about 200 kB
def _ahead(system: System, p: Values, start: Values, pieces: tuple[Values, ...]) -> PPoly:
    times, y = np.unique(np.concatenate(pieces)), np.array(start)
    _require_closed(system, p, y, 0)
    path = integrator(Setup(system, tuple(p), start), times)(
        _uninfected(system, p), y, 1e-14 * (y.max() or 1)
    )
    _require_no_imports(system, system.rates_at(times, path.clip(0), p))
    return _smooth([*map(np.array, pieces)], times, path)


@lru_cache(maxsize=16)
def _cycle(system: System, p: Values, start: Values, period: float, shares: bool) -> PPoly:
    pieces = pieces_of(system, tuple(p), period, 1024)
    times = np.unique(np.concatenate(pieces))
    if "t" not in system.disease_free_inputs:
        path = np.repeat(_steady_state(system, p, start, 0, shares)[:, None], len(times), axis=1)
    else:
        path = _settled_path(system, p, np.array(start), times, shares)
    _require_closed(system, p, path[:, ::8], times[::8])
    if shares:
        _require_all_left(system, path[:, 0], np.array(start))
    return _smooth(pieces, times, path)


def _settled_path(system: System, p: Values, start: Array, times: Array, shares: bool) -> Array:
    f, scale = _uninfected(system, p, shares), start.max() or 1.0
    turns = switches(system, tuple(p), times[-1])

    def around(y: Array) -> Array:
        path = piecewise(f, y, times, turns, 1e-14 * scale, times[-1] / 24)
        return np.where(system.totals[:, None], start[:, None], path)

    def closes(path: Array) -> bool:
        return np.allclose(path[:, 0], path[:, -1], rtol=1e-6, atol=1e-11 * scale)

    path = around(start)
    for _round in range(30):
        if closes(path):
            return np.where(path < 1e-10 * scale, 0, path)
        if path.max() > 1e15 * scale:
            raise _unsettled(system, path[:, -1], start)
        path = around(path[:, -1])
    # Human generations take centuries to settle. Broyden's method gets there in a few steps, and
    # moves only along past changes, so totals that are conserved stay so.
    y = path[:, -1]
    found = root(
        lambda y: (around(y)[:, -1] - y) / scale,
        y,
        method="broyden1",
        options={
            "fatol": 1e-9,
            "maxiter": 40,
            "line_search": None,
            "jac_options": {"alpha": scale},
        },
    )
    growing = y.sum() > path[:, 0].sum()
    path = around(np.where(found.x < 1e-6 * scale, 0, found.x))
    # A growing population has a root too, at zero or below, but it is moving away from it.
    if not closes(path) or (growing and path[:, 0].sum() < 0.999 * y.sum()):
        raise _unsettled(system, y, start)
    return path
