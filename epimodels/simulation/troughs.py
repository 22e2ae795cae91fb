"""Following what falls to 1e-30 and comes back: infection between waves, or sprayed mosquitoes.

An absolute tolerance would lose it in rounding, and it would return at the wrong time, or with the
wrong sign. So such a run is repeated, on a logarithmic scale or with a relative tolerance alone.
"""

import contextlib
import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from epimodels.declaration.setup import Setup
from epimodels.declaration.system import RightHandSide, System
from epimodels.simulation.faults import SimulationError
from epimodels.support.checks import Array

Attempt = Callable[[RightHandSide, Array, Any], Array]

MARGIN = 1e6  # a value within this factor of its absolute tolerance has too few digits


def followed(
    setup: Setup, times: Array, attempt: Attempt, f: RightHandSide, y0: Array, atol: Array
) -> Array:
    """`attempt(f, y0, atol)`, with more care if something that can multiply again nears zero."""
    system, best, failure = setup.system, None, None
    try:
        best = rough = attempt(f, y0, atol)
    except SimulationError as error:  # as when rounding below zero multiplies without limit
        rough, failure = attempt(lambda t, y: f(t, y.clip(0)), y0, atol), error
    sunk = _sunken_groups(system, rough, atol)
    groups = [rows for rows in sunk if y0[rows].any()]
    plans = [(groups, True)] if groups else []
    if len(groups) == 1:  # with more, one's infected are a tiny share that feeds the other
        plans.insert(0, (groups, False))
    lost = bool(sunk) or is_lost(system, rough, atol)
    if groups or (lost and _may_return(setup, times, rough, atol)):
        plans.append(([], True))
    for scaled, relative in plans:
        with contextlib.suppress(SimulationError):
            best, lost = _rescaled(system, attempt, f, y0, atol, scaled, relative)
            if relative or not lost:
                break
    if best is None:
        raise failure or SimulationError
    return best


def is_lost(system: System, y: Array, atol: Array) -> bool:
    """Whether compartments that breed only from one another, such as a strain, sink to `atol`."""
    low = _sunk(y, atol[:, None]).any(axis=1)[: len(system.names)]
    return bool(low.any() and _breeding(system, frozenset(np.array(system.names)[low].tolist())))


def _may_return(setup: Setup, times: Array, y: Array, atol: Array) -> bool:
    """Whether the compartments that sink could multiply, at some time when one of them is low."""
    system, p, start = setup
    y, floor = y[: len(start)], atol[: len(start), None]
    sunk = _sunk(y, floor)
    rows, when = (
        np.flatnonzero(sunk.any(axis=1) | system.infected),
        np.flatnonzero(sunk.any(axis=0)),
    )
    when = when[:: 1 + len(when) // 300]
    jacobian = system.stoichiometry[rows] @ system.slopes(times[when], y[:, when].clip(0), p, rows)
    return not np.isfinite(jacobian).all() or bool((np.linalg.eigvals(jacobian).real > 0).any())


def _sunk(y: Array, atol: Any) -> Any:
    """Where a value has fallen too low. One that has yet to rise from zero has not."""
    low = y < MARGIN * atol
    return low & (np.logical_or.accumulate(~low, axis=-1) | (y[..., :1] > 0))


@lru_cache(maxsize=256)
def _breeding(system: System, names: frozenset[str]) -> frozenset[str]:
    """Those of `names` that are filled by one another, and by no other compartment."""
    inflows = [*zip(system.flows, system.rates_without(names), strict=True)]
    bred = {flow.target for flow, needs in inflows if needs is None}
    supplied = {flow.target for flow, needs in inflows if needs and needs & set(system.names)}
    kept = (names & bred) - supplied
    return names if kept == names else _breeding(system, kept)


def _sunken_groups(system: System, y: Array, atol: Array) -> list[list[int]]:
    """The rows of each population that sinks as a whole, and then of the other infected if they do."""
    groups, infected = [], system.infected.copy()
    for names in system.populations:
        rows = [row for row in map(system.names.index, names) if not system.totals[row]]
        sinks = rows and _sunk(y[rows].sum(axis=0), atol[rows].max()).any()
        if sinks and not infected[rows].all() and _breeding(system, frozenset(names)):
            groups.append(rows)
            infected[rows] = False
    rows = np.flatnonzero(infected).tolist()
    return (
        [*groups, rows] if rows and _sunk(y[rows].sum(axis=0), atol[rows].max()).any() else groups
    )


def _rescaled(
    system: System,
    attempt: Attempt,
    f: RightHandSide,
    y0: Array,
    atol: Array,
    groups: list[list[int]],
    relative: bool,
) -> tuple[Array, bool]:
    """Integrate each group as exp(u) times shares that sum to 1. Say too if a share was lost.

    In a trough u is a parabola, which the solver follows exactly, in steps long enough to overshoot
    the next wave. So asinh(u) is integrated too, unread: it bends as u nears 0, and shortens them.
    """
    everyone, width, count = float(y0.sum()), len(y0), len(system.names)

    def slope(t: float, z: Array) -> list[float]:
        state = z.tolist()  # plain floats are several times quicker than short arrays
        y, logs = state[:width], state[width + 1 :: 2]
        sizes = [everyone * math.exp(max(u, -500)) for u in logs]  # all is linear by this floor
        for rows, size in zip(groups, sizes, strict=True):
            for row in rows:
                y[row] *= size
        change = list(f(t, np.array(y)))
        for rows, size, u in zip(groups, sizes, logs, strict=True):
            growth = sum([change[row] for row in rows]) / size / sum([state[row] for row in rows])
            for row in rows:
                change[row] = change[row] / size - growth * state[row]
            change += growth / math.hypot(1, u), growth
        return change

    z0, tolerance = y0.copy(), atol.copy()
    for rows in groups:
        seed = y0[rows].sum()
        z0[rows], tolerance[rows] = y0[rows] / seed, 1e-12
        z0 = np.append(z0, [0.0, math.log(seed / everyone)])
        tolerance = np.append(tolerance, [1e-6, 1e-10])
    if relative:  # a start from zero needs a tolerance whose square is still a float
        tolerance[:count] = np.where(y0[:count] > 0, 1e-290, 1e-100)
    z = attempt(slope if groups else f, z0, tolerance)
    lost = is_lost(system, z, tolerance)
    for rows, u in zip(groups, z[width + 1 :: 2], strict=True):
        z[rows] *= everyone * np.exp(u)
    return z[:width], lost
