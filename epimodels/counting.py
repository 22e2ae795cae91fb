"""Who a model's hosts are, and how to count their cases, whatever order it was declared in."""

import re
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from epimodels.declaration.parts import Compartment, Flow
from epimodels.model import Model

# In labels, groups and the names of flows: English, Portuguese, Spanish and French.
HOST = re.compile(r"\b(people|persons?|human[oa]?s?|hosts?|pessoas?|personas?|hospedeir|humain)")
VECTOR = re.compile(
    r"mosquit|moustique|\bvec?tor|vecteur|anophel|aedes|fly\b|flies|mosca|\bticks?\b|carrapato|midge|snail"
)
AGENT = re.compile(r"\b(by|from|via|por|pel[oa]s?|par)\b.*|\w+.borne")  # which is not the infected


def hosts(model: Model) -> list[str]:
    """The compartments of the people, or of the animals in their place. Empty if that is unclear.

    Their names or labels may tell them from the vectors. Otherwise, populations that each pass the
    infection among themselves are all hosts.
    """
    system = model._setup.system
    groups = [
        members for members in system.populations if set(members) & set(system.infected_names)
    ]
    if len(groups) < 2:
        return [name for members in groups for name in members]
    kinds = [_said_of(model, members) for members in groups]
    endings = [_ending(members) for members in groups]
    direct = [bool(set(_sources(model, members)) & set(members)) for members in groups]
    if not any(kinds) and "host" in endings and not all(direct):  # else m may be male, or medium
        kinds = endings
    unnamed = [spreads for kind, spreads in zip(kinds, direct, strict=True) if not kind]
    if "host" in kinds:  # beside people, the unnamed could be vectors, other people or monkeys
        clear = not unnamed or ("vector" not in kinds and unnamed == [False])
    else:
        clear = "vector" in kinds or all(unnamed)
    wanted = "host" if "host" in kinds else ""
    chosen = [members for members, kind in zip(groups, kinds, strict=True) if kind == wanted]
    return [name for members in chosen for name in members] if clear else []


def likeliest_hosts(model: Model) -> list[str]:
    """As `hosts`, but if that is unclear, the infected population that seems most like them."""
    system, rank = model._setup.system, ["host", "", "vector"].index
    return hosts(model) or min(
        (members for members in system.populations if set(members) & set(system.infected_names)),
        key=lambda members: (rank(_said_of(model, members)), rank(_ending(members)), min(members)),
    )


def infections(model: Model, among: Collection[str]) -> list[Flow]:
    """The flows that are new infections in these compartments."""
    marked = zip(model.flows, model._setup.system.new_infections, strict=True)
    return [flow for flow, new in marked if new and flow.target in among]


def infectious(model: Model, among: Collection[str]) -> list[str]:
    """Those of these compartments that pass infection on, which leaves out the exposed."""
    system = model._setup.system
    sources = [name for name in _sources(model, system.names) if name in among]
    return sources or [name for name in system.infected_names if name in among]


def tallying(model: Model, flows: Sequence[Flow], times: float = 1) -> tuple[Model, str]:
    """A model with a flow that adds these up, and multiplies them by `times`; and that flow's name."""
    namesakes = [flow for flow in model.flows if flows and flow.name == flows[0].name]
    if flows and times == 1 and namesakes == list(flows):
        return model, flows[0].name
    total, name = unused(model, "tally"), unused(model, "counted")
    rates = [f"{float(times)!r} * ({flow.rate})" for flow in flows] or ["0"]
    extended = Model(
        model.name,
        compartments=[*model.compartments.values(), Compartment(total)],
        parameters=[*model.parameters.values()],
        derived=model.derived,
        flows=[*model.flows, *(Flow(None, total, rate, name) for rate in rates)],
        time_unit=model.time_unit,
        constraints=model.constraints,
    )
    return extended, name


def unused(model: Model, name: str) -> str:
    """`name`, lengthened until no part of the model has it."""
    taken = {*model.initial, *model.values, *model.derived, *(flow.name for flow in model.flows)}
    while name in taken:
        name += "0"
    return name


def _said_of(model: Model, members: Sequence[str]) -> str:
    """Host, vector or neither, by the first kind of wording that says only one of them."""
    parts = [model.compartments[name] for name in members]
    for texts in (
        [part.group for part in parts],
        [part.label for part in parts],
        [flow.name for flow in infections(model, members) if "infec" in flow.name.lower()],
    ):
        text = " ".join(AGENT.sub("", each.lower().replace("_", " ")) for each in texts)
        host, vector = HOST.search(text), VECTOR.search(text)
        if bool(host) != bool(vector):
            return "host" if host else "vector"
    return ""


def _ending(members: Sequence[str]) -> str:
    """By the custom of writing S_H or Sh for hosts, and S_M or Sv for vectors."""
    letters = {name[1:].strip("_0123456789").lower() for name in members}
    return "host" if letters == {"h"} else "vector" if letters in ({"m"}, {"v"}) else ""


def _sources(model: Model, targets: Collection[str]) -> list[str]:
    """The infected compartments in which a first case would cause infections among `targets`."""
    system, p, start = model._setup
    healthy = np.where(system.infected, 0, np.add(start, 1e-3 * (max(start) or 1)))
    rows = system.new_infections & np.array([f.target in targets for f in model.flows], bool)
    moments = np.array([0, 1, 10, 100, 200, 300.0])  # since a season may stop all transmission
    slopes: Any = system.slopes(moments, healthy, p, np.flatnonzero(system.infected))
    causes = (slopes[:, rows] > 0).any(axis=(0, 1))
    return [name for name, cause in zip(system.infected_names, causes, strict=True) if cause]
