"""The models that the bench can fit, each set up to suit a series of counts."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from epimodels import Model, counting, introspection, models
from epimodels.i18n import N_, _
from epiwidgets.workbenches import counted
from epiwidgets.workbenches.counted import Counted
from epiwidgets.workbenches.counts import Counts

SEASONAL = N_("Ross with seasons")
SETTLING = 6  # years that a seasonal model may run before the first count
MOSQUITOES = 10  # for each person


class Candidate(NamedTuple):
    model: Model
    free: list[str]
    seeds: Sequence[str]  # the compartments of the first cases
    bounds: Mapping[str, tuple[float, float]] = {}


class Shipped(NamedTuple):
    model: Model
    prepare: Callable[[Model, float, float, Counts], Candidate]  # with the people and first cases

    def countable(self) -> dict[str, Counted]:
        """For vivax, a clinic counts every attack, whether from a bite or a relapse."""
        attacks = [f for f in self.model.flows if f.target == "IL" and f.source != "I0"]
        flows = counted.each_flow(self.model).items()
        onsets = {key: each for key, each in flows if each.flows[0].name == "onset"}
        return counted.of_people(self.model, attacks) | onsets

    def illness(self, counts: Counts) -> float:
        """How many days a case lasts, at a first guess."""
        paced = self.prepare is _sir or (self.prepare is _ross and not counts.endemic)
        return 1 / (_pace(counts) if paced else self.model.values["gamma"])


def _sir(model: Model, people: float, cases: float, counts: Counts) -> Candidate:
    gamma = _pace(counts)
    rates = {"beta": 2.5 * gamma, "gamma": gamma, "eta": 4 * gamma}
    model = model.given(**{name: rates[name] for name in model.values})
    return Candidate(model.starting(S=people - cases, I=cases), list(model.values), ["I"])


def _ross(model: Model, people: float, cases: float, counts: Counts) -> Candidate:
    """Steady counts say nothing of how long a case lasts, so there the published rate is kept."""
    model = model.starting(S_H=people - cases, I_H=cases, S_M=MOSQUITOES * people)
    if counts.endemic:
        return Candidate(model.given(a=model.threshold("a") / (1 - cases / people)), ["a"], ["I_H"])
    return Candidate(model.given(gamma=_pace(counts)), ["a", "gamma"], ["I_H"])


def _seasonal(model: Model, people: float, cases: float, counts: Counts) -> Candidate:
    if not counts.dated:
        raise ValueError(_("A model with seasons needs counts that have dates."))
    logs = np.log1p(counts.series.to_numpy())
    turns = np.exp(2j * np.pi * counts.series.index.day_of_year.to_numpy() / 365.25)
    busiest = np.angle((logs - logs.mean()) @ turns) * 365.25 / (2 * np.pi)
    peak = (busiest - 60) % 365 + 1  # cases follow the mosquitoes
    model = model.starting(S_H=people - cases, I_H=cases)
    model = model.given(m=model.threshold("m") / (1 - cases / people), swing=0.2, peak=peak)
    within = {"peak": (peak - 150, peak + 150)}  # or it could be found in any other year
    return Candidate(model, ["m", "swing", "peak"], ["I_H"], within)


def _vivax(model: Model, people: float, cases: float, counts: Counts) -> Candidate:
    """Where it is endemic, the first cases come with the hidden liver infections that go with them."""
    model = model.starting(S0=people - cases, IL=cases)
    if counts.endemic:
        model = model.given(transmission=1.02 * model.threshold("transmission"))
        settled = model.equilibria()[-1]
        factor = min(cases / (settled["IL"] + settled["I0"]), people / (people - settled["S0"]))
        infected = {name: factor * settled[name] for name in introspection.infected(model)}
        model = model.starting(S0=max(people - sum(infected.values()), 0), **infected)
    return Candidate(model, ["transmission"], ["IL"])


SHIPPED = {
    "SIR": Shipped(models.sir, _sir),
    "SEIR": Shipped(models.seir, _sir),
    "Ross": Shipped(models.ross, _ross),
    N_("Ross–Macdonald"): Shipped(models.ross_macdonald.given(a=0.3), _ross),
    SEASONAL: Shipped(models.ross_seasonal, _seasonal),
    N_("Vivax"): Shipped(models.vivax, _vivax),
}


def own(model: Model, free: list[str], among: Sequence[str]) -> Candidate:
    """A student's model keeps its own starting values. Its first cases are `among` those counted."""
    seeded = [n for n in introspection.infected(model) if n in among and model.initial[n]]
    return Candidate(model, free, seeded or counting.infectious(model, among))


def _pace(counts: Counts) -> float:
    """A recovery rate at which an outbreak would about fill the time of the counts."""
    return float(8 / max(counts.days[-1], 1))
