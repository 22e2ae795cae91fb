"""Integration of a model that follows observations, by scipy's DOP853.

The rates bend at every observation. LSODA builds each step on the last few, so every bend costs it
dozens. A Runge-Kutta method remembers nothing, and crosses from one bend to the next in a step or two.
"""

import itertools
import warnings

import numpy as np
from scipy.integrate import DOP853, ode

from epimodels.declaration.setup import Setup
from epimodels.declaration.switches import steps_on_state, switches
from epimodels.declaration.system import RightHandSide
from epimodels.simulation.troughs import is_lost
from epimodels.support.checks import Array

RTOL = 1e-6  # in steps that the bends cut short, this is as accurate as LSODA at 1e-8
ATOL = 1e-280  # so that a trough needs no second run
SPARE_STEPS, STEPS_PER_PIECE = (
    60,
    4,
)  # beyond which the bends are not what costs, and LSODA is better
INSIDE = 4e-13  # of a time: enough to be on one side of a switch
BATCH = 50_000  # values worked out together


def solve(setup: Setup, f: RightHandSide, y0: Array, times: Array) -> Array | None:
    """The state at `times`, or None where the model is better left to LSODA. `f` must not raise."""
    system, p, _start = setup
    bends = [seen.times for name, seen in system.observed.items() if name in system.used]
    if not bends or steps_on_state(system) or not (end := float(times[-1])):
        return None
    edges = np.unique(np.concatenate([[0, end], *bends, switches(system, p, end)]).clip(0, end))
    edges = edges[np.diff(edges, append=np.inf) > 1e-12 * edges]
    with warnings.catch_warnings(action="ignore"):
        if (steps := _steps(f, y0, edges)) is None:
            return None
        t, y = steps
        if is_lost(system, y, np.full(len(y), ATOL)):
            return None
        last = t.searchsorted(times, "right") - 1
        result = y[:, last]
        between = np.flatnonzero(times > t[last] + 2 * INSIDE * times)
        for first in range(0, len(between), size := BATCH // len(y)):
            some = between[first : first + size]
            result[:, some] = _onward(setup, t[last[some]], result[:, some], times[some])
    return result if np.isfinite(result).all() else None


def _steps(f: RightHandSide, y0: Array, edges: Array) -> tuple[Array, Array] | None:
    """The time and state after every step. None straddles an edge."""
    reached, allowed = {0.0: y0}, SPARE_STEPS

    def record(t: float, y: Array) -> int:
        reached[t] = y.copy()
        return -1 if len(reached) > allowed else 0

    # Each piece is tried in one step, and then in halves.
    solver = ode(f).set_integrator(
        "dop853", rtol=RTOL, atol=ATOL, first_step=edges[-1], dfactor=0.5
    )
    solver.set_solout(record)
    solver.set_initial_value(y0, 0.0)
    try:
        for begin, end in itertools.pairwise(edges.tolist()):
            allowed += 1 + STEPS_PER_PIECE  # its start is recorded too
            solver.t = begin + INSIDE * end
            solver.integrate(end - INSIDE * end)
            if solver.get_return_code() != 1:
                return None
        return np.array([*reached]), np.array([*reached.values()]).T
    finally:
        reached.clear()  # scipy 1.17 never lets go of `record`


def _onward(setup: Setup, begins: Array, y: Array, ends: Array) -> Array:
    """Each column of `y` from its beginning to its end, all in one step on a shared clock.

    Each is a part of a step that has already met the tolerance.
    """
    system, p, start = setup
    spans = ends - begins
    effects = np.vstack([system.stoichiometry, np.eye(len(system.flows))])[: len(y)]

    def slope(share: float, flat: Array) -> Array:
        t = np.minimum(begins + share * spans, ends * (1 - INSIDE))
        state = flat.reshape(y.shape)[: len(start)].clip(0)
        return np.ravel(effects @ system.rates_at(t, state, p) * spans)

    solver = DOP853(slope, 0, y.ravel(), 1, first_step=1, atol=np.inf)
    solver.step()
    return np.reshape(solver.y if solver.status == "finished" else solver.y * np.nan, y.shape)
