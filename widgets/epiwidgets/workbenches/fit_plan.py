"""From a filled form to a fit, on a clock that starts with the first count."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

from epimodels import Model, fit, introspection
from epimodels.data.time.periods import DAYS
from epimodels.fitting.result import Fit
from epimodels.i18n import _
from epimodels.support.checks import number
from epiwidgets.workbenches import candidates
from epiwidgets.workbenches.counted import Counted
from epiwidgets.workbenches.counts import Counts
from epiwidgets.workbenches.fit_form import OWN, Form


class Plan(NamedTuple):
    """All that a fit rests on."""

    counts: Counts
    counted: Counted
    model: Model  # as it was declared, with the values that are held or first guessed
    free: list[str]
    bounds: dict[str, tuple[float, float]]
    method: str
    start: Any  # the date or time at which the starting values hold
    people: float | None  # what a model in shares is multiplied by
    guessed: bool  # whether it rests on a number of people that nobody chose

    def fitted(self) -> Fit:
        model, name = self.counted.made_visible(self.model, self.people or 1)
        series, start, unit = self.counts.on_every_date(), self.start, DAYS[model.time_unit]
        if self.counts.dated:  # seasons count from 1 January, and anything else from the start
            t = (start.day_of_year - 1) / unit if introspection.cycles(model) else 0
        else:  # t is the file's own time
            factor = DAYS[self.counts.unit] / unit
            series = series.set_axis(series.index * factor).rename_axis(None)
            t = start = start * factor
        return fit(
            _rebuilt(model, model.time_unit, t),
            series,
            observe=name,
            free=self.free,
            method=self.method,  # type: ignore[arg-type]
            start=start,
            bounds=self.bounds,
        )


def planned(form: Form) -> Plan:
    chosen, counts = form.values, form.counts()
    if (what := form.countable().get(chosen["observe"])) is None:
        raise ValueError(
            _("It is not clear who the people are in your model. Choose under “Each count is of”.")
        )
    start, scale = counts.start(bool(what.flows)), None
    if form.own and chosen["model"] == OWN:
        model = _rebuilt(form.own, chosen["per"])
        candidate = candidates.own(model, list(chosen["free"]), what.population)
        scale = _people(chosen, counts, 0) if chosen["shares"] else None
        most = 1.0 if scale else None
    else:
        cases = number(_("“Infectious people at the start”"), chosen["cases"], "positive")
        shipped = candidates.SHIPPED[chosen["model"]]
        most = _people(chosen, counts, cases)
        candidate = shipped.prepare(shipped.model, most, cases, counts)
    if chosen["model"] == candidates.SEASONAL and chosen["settle"]:
        start = start.replace(year=start.year - candidates.SETTLING, month=1, day=1)
    free, bounds = [*candidate.free], {**candidate.bounds}
    if chosen["start"]:
        free += candidate.seeds
        bounds |= dict.fromkeys(candidate.seeds, (0, most)) if most else {}
    if chosen["reporting"]:
        free.append("reporting")
    if not free:
        raise ValueError(_("Choose at least one of the “Parameters to estimate”."))
    guessed = bool(most) and form.is_guess("people")
    return Plan(
        counts, what, candidate.model, free, bounds, chosen["method"], start, scale, guessed
    )


def _people(chosen: dict[str, Any], counts: Counts, cases: float) -> float:
    people = number(_("“People at risk”"), chosen["people"], "positive")
    if people <= counts.series.max():
        raise ValueError(_("“People at risk” must be more than any count."))
    if people <= cases:
        raise ValueError(_("“People at risk” must be more than those infectious at the start."))
    return people


def _rebuilt(model: Model, time_unit: str, t: float = 0) -> Model:
    """`model` in that unit of time, with its formulae reading `t` when its run begins."""

    def later(formula: Any) -> Any:
        return re.sub(r"\bt\b", f"(t + {float(t)!r})", formula) if t else formula

    return Model(
        model.name,
        compartments=[*model.compartments.values()],
        parameters=[*model.parameters.values()],
        derived={name: later(formula) for name, formula in model.derived.items()},
        flows=[replace(flow, rate=later(flow.rate)) for flow in model.flows],
        time_unit=time_unit,
        constraints=model.constraints,
    )
