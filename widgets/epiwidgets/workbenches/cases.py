"""Load counts, fit a model, judge the fit, and take the results away."""

from typing import Any

import ipywidgets as w
import numpy as np

from epimodels import Model, fit, models
from epimodels.data import amazon
from epimodels.data.dialogue.description import Description
from epimodels.data.notation.dates import shown
from epimodels.data.readers import cases
from epimodels.data.shipped import EYAM, SCHOOL, SCHOOL_BOYS
from epimodels.fitting.result import Fit
from epimodels.i18n import _
from epimodels.support.checks import number
from epimodels.support.palette import INK, Style
from epiwidgets.cards import tables
from epiwidgets.cards.parts import button, field, replace, styled
from epiwidgets.cards.text import figure
from epiwidgets.cards.upload import Upload
from epiwidgets.drawing.chart import Chart
from epiwidgets.drawing.marks import Line
from epiwidgets.drawing.panel import Panel
from epiwidgets.editor import notation
from epiwidgets.workbenches import candidates
from epiwidgets.workbenches.bench import Bench, listed, step, timeline
from epiwidgets.workbenches.verdict import judged

MAX_COUNTS = 1000  # in one fit here, so that a page never hangs; `fit` itself takes more
FLOW, OWN = "infection", "own"

MEAN_YEAR = [round(total / len(amazon.YEARS)) for total in amazon.BY_MONTH["Novo Airão"]]


def synthetic_weeks() -> tuple[np.ndarray, np.ndarray]:
    """Synthetic: 30% of an SIR epidemic's weekly cases (R₀ = 1.8, 20,000 people), with scatter."""
    run = models.sir.given(beta=0.36, gamma=0.2).starting(S=19_990, I=10).simulate(112, points=17)
    mean = 0.3 * np.diff(run.cumulative(FLOW))
    return run.t[1:], np.random.default_rng(3).negative_binomial(30, 30 / (30 + mean))


class CaseBench(Bench):
    def __init__(self) -> None:
        self._defaults: dict[str, Any] = {}
        self.result: Fit | None = None
        self._own: Model | None = None
        samples = {
            _("Boarding school"): lambda: self._shipped(
                "school.csv",
                "day",
                SCHOOL["day"],
                SCHOOL["in_bed"],
                people=SCHOOL_BOYS,
                observe="I",
            ),
            _("Eyam"): lambda: self._shipped(
                "eyam.csv",
                "months",
                EYAM["month"],
                EYAM["infectious"],
                people=261,
                cases=7,
                observe="I",
            ),
            _("Synthetic weekly cases"): lambda: self._shipped(
                "synthetic.csv",
                "day",
                *synthetic_weeks(),
                people=20_000,
                cases=10,
                method="negative_binomial",
                reporting=True,
            ),
            "Novo Airão": lambda: self._shipped(
                "novo-airao-mean-year.csv",
                "date",
                [f"2013-{month:02}-01" for month in range(1, 13)],  # the middle one of the 13 years
                MEAN_YEAR,
                people=2000,
                cases=30,
                model="Ross with seasons",
            ),
        }
        introduction = _(
            "Give a file with dates or times, and counts. Or start with one of the examples."
        )
        super().__init__(_("Fit a model to your data"), introduction, samples)

    def read(self, content: bytes, description: Description) -> Any:
        return cases.read(content, description)

    def show(self, data: Any) -> list[w.Widget]:
        self._series, self.result = data.dropna(), None
        x, label, ticks = timeline(self._series.index)
        panel = Panel(
            str(data.name),
            label,
            lambda scene: [
                Line(
                    x, self._series.to_numpy(), "", Style(INK), width=1, marker="o" * (len(x) < 100)
                )
            ],
            **ticks,
        )
        total = _("The counts add up to {total}.", total=figure(self._series.sum(), 6))
        defaults, self._defaults = self._defaults, {}
        times = [shown(time) for time in self._series.index[[0, -1]]]
        self._form = {
            "model": field(w.Dropdown, _("Model")),
            "free": field(w.SelectMultiple, _("Parameters to estimate"), rows=3),
            "observe": field(
                w.Dropdown,
                _("Each count is of"),
                options={_("new cases since the last"): FLOW, _("people who are ill then"): "I"},
                value=defaults.get("observe", FLOW),
            ),
            "method": field(
                w.Dropdown,
                _("Scatter"),
                options={
                    _("equal (least squares)"): "least_squares",
                    "Poisson": "poisson",
                    _("negative binomial"): "negative_binomial",
                },
                value=defaults.get("method", "least_squares"),
            ),
            "people": field(
                w.FloatText,
                _("People at risk"),
                value=defaults.get("people", float(f"{3 * self._series.sum():.1g}")),
            ),
            "cases": field(
                w.FloatText, _("Infectious people at the start"), value=defaults.get("cases", 1)
            ),
            "first": field(w.Text, _("Fit from"), value=times[0]),
            "last": field(w.Text, _("Fit to"), value=times[1]),
            "start": styled(
                w.Checkbox, "", description=_("Also estimate the first cases"), indent=False
            ),
            "reporting": styled(
                w.Checkbox,
                "",
                defaults.get("reporting", False),
                description=_("Also estimate the share reported"),
                indent=False,
            ),
        }
        self._verdict = styled(w.VBox, "ml-stack")
        self._stale = styled(w.HTML, "ml-live")
        for widget in self._form.values():
            widget.observe(lambda _change: self._outdated(), "value")
        self._offer(defaults.get("model", "SIR"))
        upload = Upload(
            _("A model saved from the editor:"),
            self.load_model,
            self.complain,
            ".json",
            notation.MAX_BYTES,
        )
        return [
            Chart(total, panel),
            styled(w.HTML, "", step(_("Choose what to fit"))),
            styled(w.Box, "ml-fields ml-three", list(self._form.values())),
            styled(w.Box, "ml-row", [button(_("Fit"), self._fit, "ml-primary"), upload]),
            self._stale,
            self._verdict,
        ]

    def _shipped(
        self, name: str, unit: str, times: Any, counts: Any, **defaults: Any
    ) -> tuple[str, bytes]:
        self._defaults = defaults
        return name, tables.to_csv([(unit, "cases"), *zip(times, counts, strict=True)]).encode()

    def _outdated(self) -> None:
        """The last fit stays for comparison, under a line that says so."""
        own = self._form["model"].value == OWN
        for name, wanted in (("free", own), ("people", not own), ("cases", not own)):
            (self._form[name].remove_class if wanted else self._form[name].add_class)("ml-hidden")
        self._stale.value = listed(
            [_("The choices have changed. Press “Fit” to renew the result below.")]
            * bool(self.result),
            "ml-doubt",
        )

    def _fit(self) -> None:
        with self.working():
            form = {name: widget.value for name, widget in self._form.items()}
            series = self._window(form["first"], form["last"])
            chosen = self._candidate(form, series)
            free = [*chosen.free, *[chosen.seed or chosen.infectious] * form["start"]]
            result = fit(
                chosen.model,
                series,
                observe=chosen.flow if form["observe"] == FLOW else chosen.infectious,
                free=free + ["reporting"] * form["reporting"],
                method=form["method"],
                start=chosen.start,
                bounds=chosen.bounds,
            )
            replace(self._verdict, judged(self, result, series, self._name, form["method"]))
            self.result, self._stale.value = result, ""

    def _candidate(self, form: dict[str, Any], series: Any) -> candidates.Candidate:
        if form["model"] == OWN and self._own:
            return candidates.own(self._own, list(form["free"]))
        people = number(_("“People at risk”"), form["people"], "positive")
        cases = number(_("“Infectious people at the start”"), form["cases"], "positive")
        if people <= max(cases, series.max()):
            raise ValueError(_("“People at risk” must be more than any count."))
        return candidates.SHIPPED[form["model"]](people, cases, series)

    def load_model(self, name: str, content: bytes) -> None:
        """Offer a model that was saved from the editor, and choose it."""
        try:
            self._own = notation.read(notation.Draft.from_json(content))
        except ValueError as error:
            self.complain(f"{name[:80]}: {error}")
            return
        self.complain("")
        self._offer(OWN)

    def _offer(self, chosen: str) -> None:
        names = {_(name): name for name in candidates.SHIPPED}
        self._form["model"].options = names | ({_("My model"): OWN} if self._own else {})
        self._form["model"].value = chosen
        self._form["free"].options = list(self._own.values) if self._own else []
        self._form["free"].value = self._form["free"].options[:1]
        self._outdated()

    def _window(self, first: str, last: str) -> Any:
        import pandas as pd

        dated = hasattr(self._series.index, "year")
        try:
            ends = [
                pd.to_datetime(end, format="ISO8601") if dated else float(end.replace(",", "."))
                for end in (first, last)
            ]
        except ValueError:
            raise ValueError(
                _(
                    "Write “Fit from” and “Fit to” like {example}.",
                    example=shown(self._series.index[0]),
                )
            ) from None
        series = self._series[(self._series.index >= ends[0]) & (self._series.index <= ends[1])]
        if not 3 <= len(series) <= MAX_COUNTS:
            raise ValueError(
                _(
                    "That span has {count:,} counts. Choose one with 3 to 1,000, such as a single "
                    "outbreak.",
                    count=len(series),
                )
            )
        return series
