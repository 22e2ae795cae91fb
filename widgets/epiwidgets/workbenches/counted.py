"""What a student's counts can be of, in a model: new cases, another flow, or people in some state."""

from collections.abc import Sequence
from typing import NamedTuple

from epimodels import Flow, Model, counting, introspection
from epimodels.i18n import _

NEW, ILL = "infection", "I"


class Counted(NamedTuple):
    """Either `flows`, added up over each interval, or `compartments`, added up at a moment."""

    label: str  # in the menu
    title: str  # over a picture
    population: Sequence[str]
    flows: Sequence[Flow] = ()
    compartments: Sequence[str] = ()

    @property
    def parts(self) -> str:
        return _routes(self.flows) or " + ".join(self.compartments)

    def made_visible(self, model: Model, times: float) -> tuple[Model, str]:
        """`model` with this, multiplied by `times`, as one curve; and the name of that curve."""
        if self.flows:
            return counting.tallying(model, self.flows, times)
        if times == 1 and len(self.compartments) == 1:
            return model, self.compartments[0]
        name = counting.unused(model, "ill")
        return model.extended(derived={name: f"{float(times)!r} * ({self.parts})"}), name


def of_people(model: Model, cases: Sequence[Flow] = ()) -> dict[str, Counted]:
    """New cases, which are all their infections unless `cases` says; and the ill. Or else nothing."""
    if not (people := counting.hosts(model)):
        return {}
    found = {}
    if flows := cases or counting.infections(model, people):
        found[NEW] = Counted(_("new cases since the last"), _("New cases"), people, flows)
    ill = counting.infectious(model, people)
    found[ILL] = Counted(_("people who are ill then"), _("People who are ill"), people, (), ill)
    return found


def each_flow(model: Model) -> dict[str, Counted]:
    """Flows that share a name are added up, within a population."""
    found = {}
    for members in introspection.populations(model):
        inside = [flow for flow in model.flows if (flow.source or flow.target) in members]
        for name in dict.fromkeys(flow.name for flow in inside):
            flows = [flow for flow in inside if flow.name == name]
            title = f"{_(name)} ({_routes(flows)})"
            label = _("{flow}, since the last", flow=title)
            found[f"{name} in {min(members)}"] = Counted(label, title, members, flows)
    return found


def each_compartment(model: Model) -> dict[str, Counted]:
    return {
        f"all of {name}": Counted(
            _("those in {name} then", name=name),
            _(model.compartments[name].label),
            members,
            (),
            [name],
        )
        for members in introspection.populations(model)
        for name in members
    }


def _routes(flows: Sequence[Flow]) -> str:
    routes = {f"{flow.source or ''} → {flow.target or ''}".strip() for flow in flows}
    return ", ".join(sorted(routes))
