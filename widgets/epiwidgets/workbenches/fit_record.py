"""A fit in words and in rows, with all that a reader needs who never saw the form."""

import math
from typing import Any

from epimodels import counting, introspection
from epimodels.data.notation.dates import shown
from epimodels.data.time.periods import DAYS
from epimodels.fitting.result import Fit
from epimodels.i18n import _
from epiwidgets.cards.text import figure
from epiwidgets.workbenches.counts import place_of
from epiwidgets.workbenches.fit_plan import Plan


class Record:
    def __init__(self, plan: Plan, result: Fit, file: str) -> None:
        self.plan, self.result, self.file = plan, result, file
        series = plan.counts.series
        self.place = place_of(series)
        self.window = [plan.counts.named(time) for time in series.index[[0, -1]]]
        self.intervals = result.intervals()
        self.r0: list[float] = []  # and the ends of its interval, once they are found
        self._at: float | None = None
        self._no_r0 = ""
        self._find_r0()

    @property
    def counted(self) -> str:
        counts, what = self.plan.counts, self.plan.counted
        step = counts.series.attrs["step"]
        if not what.flows:
            return what.title
        if period := step or next((p for p, days in DAYS.items() if days == counts.interval), None):
            return _("{label}, per {unit}", label=what.title, unit=_(period))
        return _("{label}, per {days:.4g} days", label=what.title, days=counts.interval)

    @property
    def title(self) -> str:
        return f"{self.counted}: {self.place or self.file}"

    def find_r0_interval(self) -> None:
        try:
            self.r0[1:] = self.result.interval(lambda model: model.r0(at=self._at))
        except ValueError as reason:
            self._no_r0 = str(reason)

    def r0_kind(self) -> str:
        model = self.plan.model
        if set(introspection.infected(model)) <= set(counting.hosts(model)):
            kind = _("from person to person")
        else:
            kind = _("per generation")
        if self._at is not None:
            return _("{kind}, with the rates held as they are at the start", kind=kind)
        return _("{kind}, over the seasons", kind=kind) if introspection.cycles(model) else kind

    def r0_sentence(self) -> str:
        if not self.r0:
            return self._no_r0
        best, *ends = _told_apart(self.r0)
        span = " " + _("(95% from {low} to {high})", low=ends[0], high=ends[1]) if ends else ""
        return f"R₀ = {best} {self.r0_kind()}{span}. {self._no_r0}".strip()

    def basis(self) -> str:
        """What was fitted to what, and what was assumed."""
        plan = self.plan
        sentences = [
            _(
                "{model} was fitted to the column “{column}” of {file}, from {first} to {last}, "
                "by {method}. Each count is of {parts}.",
                model=_(plan.model.name),
                column=plan.counts.series.name,
                file=f"{self.file} ({self.place})" if self.place else self.file,
                first=self.window[0],
                last=self.window[1],
                method=_method(plan.method),
                parts=plan.counted.parts,
            ),
            _("Rates are per {unit}.", unit=_(plan.model.time_unit)),
            _("Starting values are for {time}.", time=plan.counts.named(plan.start)),
        ]
        if held := self._held():
            sentences.append(_("Held fixed: {values}.", values=self._listed(held)))
        if plan.people:
            sentences.append(_("Shares are of {people} people.", people=figure(plan.people, 6)))
        if plan.guessed:
            sentences.append(_("The number of people at risk was guessed from the counts."))
        return " ".join(sentences)

    def caption(self) -> str:
        estimated = _("Estimated: {values}.", values=self._listed(self.result.estimates))
        return " ".join([self.basis(), estimated, self.r0_sentence(), *self.result.warnings])

    def estimates(self) -> list[list[Any]]:
        """Under a header."""
        header = [_("Name"), _("Meaning"), _("Estimate"), _("95% from"), _("to"), _("Unit")]
        return [header] + [
            [name, self._label(name), value, *self.intervals[name], self._unit(name)]
            for name, value in self.result.estimates.items()
        ]

    def summary(self) -> list[list[Any]]:
        plan, (header, *estimates) = self.plan, self.estimates()
        facts: list[list[Any]] = [
            ["file", self.file],
            ["column", str(plan.counts.series.name)],
            ["place", self.place],
            ["from", self.window[0]],
            ["to", self.window[1]],
            ["counted", f"{self.counted} ({plan.counted.parts})"],
            ["model", plan.model.name],
            ["method", plan.method],
            ["time unit", _(plan.model.time_unit)],
            ["start", plan.counts.named(plan.start)],
            ["AIC", "", self.result.aic],
            ["R0", self.r0_kind() if self.r0 else self._no_r0, *self.r0],
        ]
        held = self._held() | ({"people": plan.people} if plan.people else {})
        return [
            [*header, _("Role")],
            *([*row, _("estimated")] for row in estimates),
            *([n, self._label(n), x, "", "", self._unit(n), _("fixed")] for n, x in held.items()),
            *facts,
            *([["people at risk", _("guessed from the counts")]] if plan.guessed else []),
            *(["warning", doubt] for doubt in self.result.warnings),
        ]

    def curve(self, low: Any, high: Any) -> list[list[Any]]:
        """The first row also holds the whole caption."""
        result, counts = self.result, self.plan.counts
        columns = (result.observed, result.fitted, low, high, result.residuals)
        rows = [
            [
                shown(time),
                *numbers,
                "" if counts.dated else _(counts.unit),
                self.place,
                self.counted,
            ]
            for time, *numbers in zip(counts.series.index, *columns, strict=True)
        ]
        header = ["time", str(counts.series.name), "fitted", "low", "high", "residual"]
        rows[0].append(self.caption())
        return [[*header, "time unit", "place", "counted", "about"], *rows]

    def _find_r0(self) -> None:
        """Rates that drift have no periodic R₀, so then they are held still."""
        model = self.result.model
        for at in (None, 0.0) if introspection.varies(model) else (None,):
            try:
                self.r0, self._at, self._no_r0 = [model.r0(at=at)], at, ""
                return
            except ValueError as reason:
                self._no_r0 = str(reason)

    def _held(self) -> dict[str, float]:
        every = {**self.plan.model.values, **self.plan.model.initial}
        return {name: x for name, x in every.items() if name not in self.result.estimates}

    def _listed(self, values: dict[str, float]) -> str:
        return "; ".join(f"{n} = {figure(x, 4)} {self._unit(n)}".strip() for n, x in values.items())

    def _label(self, name: str) -> str:
        model = self.plan.model
        if name in model.values:
            return _(model.parameters[name].label)
        if name in model.initial:
            return _("{label}, at the start", label=_(model.compartments[name].label))
        return _("Share reported") if name == "reporting" else _("People at risk")

    def _unit(self, name: str) -> str:
        parameters = self.plan.model.parameters
        unit = parameters[name].unit if name in parameters else ""
        if unit.startswith("1/"):
            return _("per {unit}", unit=_(unit.removeprefix("1/")))
        return "" if unit in ("", "1") else _(unit)


def _method(method: str) -> str:
    return {
        "least_squares": _("least squares"),
        "poisson": _("Poisson likelihood"),
        "negative_binomial": _("negative binomial likelihood"),
    }[method]


def _told_apart(r0: list[float]) -> list[str]:
    """With two figures of the distance from 1, and enough to show the interval's width."""
    gaps = [abs(r0[0] - 1), 2 * (r0[2] - r0[1]) if r0[1:] else 1]
    digits = max(3, *(2 - math.floor(math.log10(min(max(gap, 1e-5), 1))) for gap in gaps))
    return [figure(x, digits) for x in r0]
