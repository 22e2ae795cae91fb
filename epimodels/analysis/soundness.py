"""Whether the flows mean what the next-generation method takes them to mean.

R₀ is a threshold, and a count of cases, only under the conditions of van den Driessche and
Watmough (2002). Each check here is one of them, and says how a declaration most likely broke it.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from epimodels.declaration.expression import names_in
from epimodels.declaration.parts import Flow
from epimodels.declaration.setup import Setup
from epimodels.declaration.system import System
from epimodels.declaration.terms import paired, terms
from epimodels.i18n import _
from epimodels.support.checks import Array


def require_infection(system: System) -> None:
    """There are infected compartments, and each flow into them is one kind of event."""
    if not system.infected.any():
        raise ValueError(_("R₀ needs at least one compartment that is marked as infected."))
    if flow := _net_flow(system):
        raise _net(flow)
    if pair := _cut_in_two(system):
        raise ValueError(
            _(
                "R₀ would be wrong: those who leave {source} and those who arrive in {target} "
                "seem to be the same individuals, who would count as infected twice. Write one "
                "flow from {source} to {target}, or give the equations themselves, which are "
                "paired into flows for you. If they are not the same, give the flow into {target} "
                "infection=True or infection=False.",
                source=pair[0],
                target=pair[1],
            )
        )


def require_marked(system: System, t: Any, y: Any, p: Sequence[Any]) -> None:
    """Infection has no way back to the infected through a compartment that is not marked."""
    feeding = [system.rates_without_infection[i] or set() for i in np.flatnonzero(system.entering)]
    if set().union(*feeding).isdisjoint(system.names):
        return
    size = len(system.names)
    jacobian = system.stoichiometry @ np.nan_to_num(system.slopes(t, y, p, range(size)))
    feeds = (jacobian > 0).reshape(-1, size, size).any(axis=0).T  # row i feeds column j
    reaches = np.linalg.matrix_power(feeds | np.eye(size, dtype=bool), size)
    carriers = ~system.infected & reaches[system.infected].any(axis=0)
    carriers &= feeds[:, system.infected].any(axis=1)
    if carriers.any():
        raise ValueError(
            _(
                "R₀ would be wrong: infection passes into {names} and comes back, as from a "
                "reservoir or by relapse. Mark {names} as infected.",
                names=", ".join(np.array(system.names)[carriers]),
            )
        )


def require_threshold(system: System, slopes: Array, F: Array, V: Array, r0: Any) -> None:
    """R₀ counts nothing negative, and is above 1 just where the Jacobian, F − V, has growth."""
    rounding = 1e-12 * np.abs(slopes).max(initial=0)
    negative = (slopes < -rounding).any(axis=-1).reshape(-1, len(system.flows)).any(axis=0)
    if (net := negative & system.entering).any():
        raise _net(system.flows[net.argmax()])
    if (V * (1 - np.eye(V.shape[-1])) > rounding).any():  # otherwise they agree, by the theorem
        growth = np.linalg.eigvals(F - V).real.max(axis=-1)
        if (growth * (r0 - 1) < -rounding).any():
            raise ValueError(
                _(
                    "R₀ would be wrong: it disagrees with whether a few cases grow. Most likely a "
                    "flow takes from one infected compartment at a rate that is set by another."
                )
            )


def runs_backwards(system: System) -> Any:
    """For each flow, whether its rate is negative when its source is empty."""
    sources = (system.stoichiometry < 0).astype(float)
    rates = system.rates_at(0.3, 1e-3 * (1 - sources), _typical(system))
    return (np.diag(rates) < -1e-12) & sources.any(axis=0)


def _net(flow: Flow) -> ValueError:
    return ValueError(
        _(
            "R₀ would be wrong: the rate of {name!r}, {rate}, can be negative, so it is a net "
            "rate. Write gains and losses as separate flows, or give the equations themselves, "
            "which are paired into flows for you.",
            name=flow.name,
            rate=flow.rate,
        )
    )


@lru_cache(maxsize=64)
def _net_flow(system: System) -> Flow | None:
    """A flow into the infected that has their recovery or death subtracted from it."""
    backwards, p = runs_backwards(system), _typical(system)
    for index in np.flatnonzero(system.entering):
        flow = system.flows[index]
        if flow.infection is None and backwards[index]:
            return flow
        if flow.infection is None and flow.source is None and flow.target:
            alone = 1e-40j * np.equal(system.names, flow.target)
            for _name, sign, tree in terms(system, flow.target, system.rates[index].tree):
                own = system.inputs(names_in(tree)) & set(system.names) == {flow.target}
                if (
                    sign < 0
                    and own
                    and np.imag(system.function([tree])(0.3, alone, np.array(p))[0]) > 1e-60
                ):
                    return flow
    return None


@lru_cache(maxsize=64)
def _cut_in_two(system: System) -> tuple[str, str] | None:
    """A move between infected compartments that is written as a death and a birth."""
    fed = {flow.target for flow in system.flows if flow.source}
    ends = [
        (f, rate)
        for f, rate in zip(system.flows, system.rates, strict=True)
        if not (f.source and f.target)
    ]
    suspects = {f.target for f, _rate in ends if f.infection is None} & set(
        system.infected_names
    ) - fed
    if not suspects:
        return None
    found = [
        term
        for flow, rate in ends
        for term in terms(
            system, str(flow.source or flow.target), rate.tree, -1 if flow.source else 1
        )
    ]
    for loss, gains, whole in paired(Setup(system, _typical(system), ()), found):
        for gain in gains:
            if whole and loss.compartment in system.infected_names and gain.compartment in suspects:
                return loss.compartment, gain.compartment
    return None


def _typical(system: System) -> tuple[float, ...]:
    """The declared values, with none left at zero to hide a term."""
    return tuple(parameter.value or 0.01 for parameter in system.parameters.values())
