"""Load counts, fit a model, judge the fit, and take the results away."""

from typing import Any

import ipywidgets as w
import numpy as np

from epimodels import Model, models
from epimodels.data import amazon
from epimodels.data.dialogue.description import Description
from epimodels.data.readers import cases
from epimodels.data.shipped import EYAM, SCHOOL, SCHOOL_BOYS
from epimodels.fitting.result import Fit
from epimodels.i18n import _
from epimodels.support.palette import INK, Style
from epiwidgets.cards import tables
from epiwidgets.cards.parts import button, replace, styled
from epiwidgets.cards.text import figure
from epiwidgets.cards.upload import Upload
from epiwidgets.drawing.chart import Chart
from epiwidgets.drawing.marks import Line
from epiwidgets.drawing.panel import Panel
from epiwidgets.editor import notation
from epiwidgets.workbenches.bench import Bench, listed, step, timeline
from epiwidgets.workbenches.candidates import SEASONAL
from epiwidgets.workbenches.counted import ILL
from epiwidgets.workbenches.counts import place_of
from epiwidgets.workbenches.fit_form import OWN, Form
from epiwidgets.workbenches.fit_plan import planned
from epiwidgets.workbenches.fit_record import Record
from epiwidgets.workbenches.verdict import judged

MEAN_YEAR = [round(total / len(amazon.YEARS)) for total in amazon.BY_MONTH["Novo Airão"]]


def synthetic_weeks() -> tuple[np.ndarray, np.ndarray]:
    """Synthetic: 30% of an SIR epidemic's weekly cases (R₀ = 1.8, 20,000 people), with scatter."""
    run = models.sir.given(beta=0.36, gamma=0.2).starting(S=19_990, I=10).simulate(112, points=17)
    mean = 0.3 * np.diff(run.cumulative("infection"))
    return run.t[1:], np.random.default_rng(3).negative_binomial(30, 30 / (30 + mean))


class CaseBench(Bench):
    def __init__(self) -> None:
        self._preset: dict[str, Any] = {}  # an example's choices
        self._chosen: dict[str, Any] = {}
        self.result: Fit | None = None
        self._own: Model | None = None
        samples = {
            _("Boarding school"): lambda: self._shipped(
                "school.csv",
                "day",
                SCHOOL["day"],
                SCHOOL["in_bed"],
                people=SCHOOL_BOYS,
                cases=1,
                observe=ILL,
            ),
            _("Eyam"): lambda: self._shipped(
                "eyam.csv",
                "months",
                EYAM["month"],
                EYAM["infectious"],
                people=261,
                cases=7,
                observe=ILL,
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
                model=SEASONAL,
                settle=True,
            ),
        }
        introduction = _(
            "Give a file with dates or times, and counts. Or start with one of the examples."
        )
        super().__init__(_("Fit a model to your data"), introduction, samples)
        # These follow the bench's own line for errors, which is then right under the button.
        self._stale, self._verdict = styled(w.HTML, "ml-live"), styled(w.VBox, "ml-stack")
        self.children += (self._stale, self._verdict)

    def read(self, content: bytes, description: Description) -> Any:
        return cases.read(content, description)

    def load(self, name: str, content: bytes) -> None:
        """A new file gets a new form. Another place or column of the same file keeps it."""
        self._chosen, self._preset = self._preset, {}
        super().load(name, content)

    def show(self, data: Any) -> list[w.Widget]:
        series = data.dropna()
        x, label, ticks = timeline(series.index)
        marker = "o" if len(x) < 100 else ""
        marks = [Line(x, series.to_numpy(), "", Style(INK), width=1, marker=marker)]
        total = _("The counts add up to {total}.", total=figure(series.sum(), 6))
        title = _("Counts in “{column}”", column=data.name)
        if place := place_of(series):
            title += f": {place}"
        self._form = Form(series, self._own, self._chosen, self._outdated)
        upload = Upload(
            _("A model saved from the editor:"),
            self.load_model,
            self.complain,
            ".json",
            notation.MAX_BYTES,
        )
        return [
            Chart(total, Panel(title, label, lambda scene: marks, **ticks)),
            styled(w.HTML, "", step(_("Choose what to fit"))),
            self._form,
            styled(w.Box, "ml-row", [button(_("Fit"), self._fit, "ml-primary"), upload]),
        ]

    def load_model(self, name: str, content: bytes) -> None:
        """Offer a model that was saved from the editor, and choose it."""
        try:
            self._own = self._form.own = notation.read(notation.Draft.from_json(content))
        except ValueError as error:
            self.complain(f"{name[:80]}: {error}")
            return
        self.complain("")
        self._chosen["model"] = OWN
        self._form.fill()
        self._outdated()

    def _shipped(
        self, name: str, unit: str, times: Any, counts: Any, **choices: Any
    ) -> tuple[str, bytes]:
        self._preset = choices
        return name, tables.to_csv([(unit, "cases"), *zip(times, counts, strict=True)]).encode()

    def _read(self) -> None:
        self.result, self._stale.value = None, ""
        replace(self._verdict, [])
        super()._read()

    def _outdated(self) -> None:
        self._mark_stale(_("The choices have changed. Press “Fit” to renew the result below."))

    def _mark_stale(self, sentence: str) -> None:
        """The last fit stays for comparison, under a line that says so."""
        self._stale.value = listed([sentence], "ml-doubt") if self.result else ""

    def _fit(self) -> None:
        self._mark_stale(_("The result below is of the last fit that was made."))
        with self.working():
            plan = planned(self._form)
            result = plan.fitted()
            replace(self._verdict, judged(self, Record(plan, result, self._name[:80])))
            self.result, self._stale.value = result, ""
