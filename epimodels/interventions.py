"""Bed nets, indoor spraying, larval control and treatment, for `Model.under`.

**Every effect size here is illustrative**, not an estimate for any product or place. Each function
takes `coverage`, `start`, `end` and `half_life` as `Intervention` does, and a `name`, which a second
round needs. `biting`, `death`, `emergence` and `recovery` say what a model calls those things.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from epimodels import counting
from epimodels.declaration.intervention import Intervention
from epimodels.declaration.parts import Flow, Parameter
from epimodels.i18n import _
from epimodels.model import Model
from epimodels.support.checks import UnknownName, Valid, unknown
from epimodels.support.literals import literal

__all__ = [
    "Impact",
    "Intervention",
    "bed_nets",
    "impact",
    "indoor_spraying",
    "larval_control",
    "treatment",
]


def bed_nets(
    *,
    blocks: float = 0.4,
    kills: float = 0.2,
    biting: str = "a",
    death: str = "mu",
    name: str = "nets",
    **plan: Any,
) -> Intervention:
    """At full cover, nets stop a share `blocks` of bites and add a share `kills` to mosquito deaths."""
    return Intervention(
        name,
        {
            biting: f"before * (1 - {name}_blocks * cover)",
            death: f"before * (1 + {name}_kills * cover)",
        },
        parameters=[
            _size(f"{name}_blocks", blocks, "Share of bites that nets stop", "probability"),
            _size(f"{name}_kills", kills, "Extra mosquito deaths from nets", "nonnegative"),
        ],
        mechanism=(
            "Nets stop some bites, and their insecticide kills some of the mosquitoes that try."
        ),
        **plan,
    )


def indoor_spraying(
    *, kills: float = 0.8, death: str = "mu", name: str = "spraying", **plan: Any
) -> Intervention:
    """At full cover, spraying adds a share `kills` to the mosquitoes' death rate."""
    return Intervention(
        name,
        {death: f"before * (1 + {name}_kills * cover)"},
        parameters=[
            _size(f"{name}_kills", kills, "Extra mosquito deaths from spraying", "nonnegative")
        ],
        mechanism=(
            "Insecticide on walls kills mosquitoes that rest after feeding, so fewer grow old."
        ),
        **plan,
    )


def larval_control(
    *, removes: float = 0.6, emergence: str = "emergence", name: str = "larviciding", **plan: Any
) -> Intervention:
    """At full cover, larval control removes a share `removes` of emerging adults."""
    return Intervention(
        name,
        {emergence: f"before * (1 - {name}_removes * cover)"},
        parameters=[
            _size(f"{name}_removes", removes, "Share of emergence that is prevented", "probability")
        ],
        mechanism=(
            "Treating or draining breeding sites lets fewer adults emerge. It does not shorten "
            "their lives."
        ),
        **plan,
    )


def treatment(
    *, days: float = 60, recovery: str = "gamma", name: str = "treatment", **plan: Any
) -> Intervention:
    """At full cover, a case that has not yet recovered is found and cured in `days` on average."""
    return Intervention(
        name,
        {recovery: f"before + cover / ({name}_days * day)"},
        parameters=[
            Parameter(
                f"{name}_days",
                days,
                "Time to find and cure a case",
                unit="day",
                range=(5, 180),
                source="Illustrative",
                valid="positive",
            )
        ],
        mechanism="Finding and curing cases shortens the time for which they infect mosquitoes.",
        **plan,
    )


@dataclass(frozen=True)
class Impact:
    """New infections of hosts over the time asked for, and R₀ per generation.

    `r0_under_control` is for all the interventions kept up together at their full coverage. Both R₀
    are None for a model that has none. `counted` names the flows that were taken for cases.
    """

    cases_without: float
    cases_with: float
    r0_without: float | None
    r0_under_control: float | None
    counted: tuple[str, ...] = field(default=(), compare=False)

    @property
    def averted(self) -> float:
        return self.cases_without - self.cases_with


def impact(
    model: Model, *plans: Intervention, duration: float, cases: str | Sequence[str] | None = None
) -> Impact:
    """What `plans` achieve. `cases` names the flows to count: by default, all the hosts' infections."""
    names = [cases] if isinstance(cases, str) else list(cases or ())
    hosts = [] if names else _hosts(model)

    def counted(variant: Model) -> list[Flow]:
        known = dict.fromkeys(flow.name for flow in variant.flows)
        if strange := set(names) - known.keys():
            raise UnknownName(unknown(_("flow"), min(strange), known))
        return [f for f in variant.flows if f.name in names] or counting.infections(variant, hosts)

    def count(variant: Model) -> float:
        tallied, name = counting.tallying(variant, counted(variant))
        return float(tallied.simulate(duration, points=2).cumulative(name)[-1])

    def r0(variant: Model) -> float | None:
        try:
            return variant.r0()
        except ValueError:
            return None

    kept_up = model.under(*(plan.sustained() for plan in plans))
    flows = tuple(sorted({flow.name for flow in counted(model)}))
    return Impact(count(model), count(model.under(*plans)), r0(model), r0(kept_up), flows)


def _hosts(model: Model) -> list[str]:
    hosts, every = counting.hosts(model), counting.infections(model, model.initial)
    if every and not hosts:
        raise ValueError(
            _(
                'It is not clear which population is the people. Give their compartments group="People", '
                "or name the flows to count in cases, from: {flows}.",
                flows=", ".join(sorted({literal(flow.name) for flow in every})),
            )
        )
    if not counting.infections(model, hosts):
        raise ValueError(_("The model has no infections to count. Name a flow, as in cases=…."))
    return hosts


def _size(name: str, value: float, label: str, valid: Valid) -> Parameter:
    ends = (0, 1 if valid == "probability" else 2)
    return Parameter(name, value, label, unit="1", range=ends, source="Illustrative", valid=valid)
