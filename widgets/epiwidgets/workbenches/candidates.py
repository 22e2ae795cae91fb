"""The models that the bench can fit, each set up to suit a series of counts."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from epimodels import Model, counting, introspection, models
from epimodels.i18n import N_, _
from epiwidgets.workbenches.bench import timeline

SETTLING = 6  # years that a seasonal model runs before the first count


class Candidate(NamedTuple):
    model: Model
    infectious: str  # the compartment, or derived quantity, of those who are ill
    flow: str  # of new cases
    free: list[str]
    start: Any = None  # the date of t = 0
    seed: str = ""  # the compartment of the first cases, if it is not `infectious`
    bounds: dict[str, tuple[float, float]] | None = None


def _sir(people: float, cases: float, series: Any, model: Model = models.sir) -> Candidate:
    gamma = _pace(series)
    model = model.given(beta=2.5 * gamma, gamma=gamma).starting(S=people - cases, I=cases)
    return Candidate(model, "I", "infection", list(model.values))


def _seir(people: float, cases: float, series: Any) -> Candidate:
    return _sir(people, cases, series, models.seir.given(eta=4 * _pace(series)))


def _ross(people: float, cases: float, series: Any, model: Model = models.ross) -> Candidate:
    model = model.given(gamma=_pace(series)).starting(
        S_H=people - cases, I_H=cases, S_M=10 * people
    )
    return Candidate(model, "I_H", "infection", ["a", "gamma"])


def _macdonald(people: float, cases: float, series: Any) -> Candidate:
    return _ross(people, cases, series, models.ross_macdonald.given(a=0.3))


def _seasonal(people: float, cases: float, series: Any) -> Candidate:
    """It starts years before the counts, so as to have settled into its seasons by then."""
    if not hasattr(series.index, "year"):
        raise ValueError(_("A model with seasons needs counts that have dates."))
    model = models.ross_seasonal.starting(S_H=people - cases, I_H=cases)
    peak = (series.idxmax().dayofyear - 90) % 365 + 1  # cases follow the mosquitoes
    model = model.given(m=model.threshold("m") / (1 - cases / people), swing=0.2, peak=peak)
    return Candidate(
        model,
        "I_H",
        "infection",
        ["m", "swing", "peak"],
        f"{series.index[0].year - SETTLING}-01-01",
        bounds={"peak": (peak - 150, peak + 150)},  # or it could be found in any other year
    )


def _vivax(people: float, cases: float, _series: Any) -> Candidate:
    """A clinic counts every attack, whether from a bite or a relapse."""
    vivax = models.vivax.starting(S0=people - cases, IL=cases)
    attacks = [
        replace(f, name="attack") if f.target == "IL" and f.source != "I0" else f
        for f in vivax.flows
    ]
    model = Model(
        vivax.name,
        compartments=[*vivax.compartments.values()],
        parameters=[*vivax.parameters.values()],
        derived={**vivax.derived, "blood": "IL + I0"},
        flows=attacks,
    )
    return Candidate(model, "blood", "attack", ["transmission"], seed="IL")


SHIPPED: dict[str, Callable[[float, float, Any], Candidate]] = {
    "SIR": _sir,
    "SEIR": _seir,
    "Ross": _ross,
    N_("Ross–Macdonald"): _macdonald,
    N_("Ross with seasons"): _seasonal,
    N_("Vivax"): _vivax,
}


def own(model: Model, free: list[str]) -> Candidate:
    """A student's model keeps its own starting values. Its cases are those of its first population."""
    hosts = [name for name in counting.hosts(model) if name in introspection.infected(model)]
    new = [f.name for f in model.flows if f.target in hosts and f.source not in hosts]
    if not new:
        raise ValueError(
            _("The model has no flow into an infected compartment, so it has no cases to count.")
        )
    seeded = [name for name in hosts if model.initial[name]] or hosts
    return Candidate(model, seeded[-1], new[0], free)


def _pace(series: Any) -> float:
    """A recovery rate at which an outbreak would about fill the time of the counts."""
    return float(8 / np.ptp(timeline(series.index)[0]))
