"""Load a mosquito survey, and get Barros et al.'s Table 2 for it."""

from typing import Any

import ipywidgets as w

from epimodels import data
from epimodels.data import survey_table
from epimodels.data.dialogue.description import Description
from epimodels.data.notation.dates import shown
from epimodels.data.readers import survey
from epimodels.i18n import _
from epiwidgets.cards import tables
from epiwidgets.cards.parts import button, styled
from epiwidgets.cards.tables import html_table
from epiwidgets.cards.text import escaped, figure
from epiwidgets.workbenches.bench import Bench, listed

MAX_SHOWN = 100
INFECTIOUS_DAYS = 7


class SurveyBench(Bench):
    def __init__(self) -> None:
        introduction = _(
            "Give a file with a row for each species and date: bites per person per night, the "
            "numbers dissected and parous, and the temperature."
        )
        samples = {
            _("Synthetic example"): lambda: ("synthetic.csv", data.survey_template().encode())
        }
        super().__init__(_("Table 2 for your own site"), introduction, samples)
        template = button(
            _("Download a template"),
            lambda: self.page.download("survey.csv", data.survey_template().encode("utf-8-sig")),
            "ml-action",
        )
        self.buttons.children += (template,)

    def read(self, content: bytes, description: Description) -> Any:
        return survey.read(content, description)

    def show(self, data: Any) -> list[w.Widget]:
        table = survey_table(data, gamma=1 / INFECTIOUS_DAYS, b=1)
        columns = {
            "ma": _("Bites a night"),
            "n": _("Sporogony, days"),
            "a": _("Meals on people a day"),
            "p": _("Daily survival"),
            "sporozoite_rate": _("Sporozoite rate"),
            "inoculation_rate": _("EIR, per night"),
            "vectorial_capacity": _("Vectorial capacity"),
            "critical_biting_rate": _("Critical biting rate"),
            "index": _("Macdonald's index"),
        }

        def cell(row: Any, name: str) -> str:
            ends = [figure(row[name + end], 2) for end in ("_low", "_high") if name + end in row]
            return figure(row[name]) + (
                f'<br><span class="ml-note">{"–".join(ends)}</span>' if ends else ""
            )

        rows = (
            [
                escaped(species),
                f'<span style="white-space: nowrap">{shown(date)}</span>',
                *(cell(row, name) for name in columns),
            ]
            for (species, date), row in table[:MAX_SHOWN].iterrows()
        )
        note = _(
            "Under each value is its 95% interval, from the parity count alone. The download has "
            "every row and column."
        )
        assumed = [
            _(
                "Macdonald's index is R₀ from person to person. Malaria can spread where it is "
                "above 1, which is where the bites a night pass the critical biting rate."
            ),
            _(
                "Those two assume that a person is infectious for {days} days (γ = 1/{days} a "
                "day), and that every infectious bite infects (b = 1).",
                days=INFECTIOUS_DAYS,
            ),
            _(
                "The EIR is in infectious bites per person per night. It and the sporozoite rate "
                "are ceilings: they assume that everyone who is bitten is infectious."
            ),
        ]
        page = listed(table.attrs["warnings"], "ml-doubt") + html_table(
            [_("Species"), _("Date"), *columns.values()], rows
        )
        everything = [
            ["species", "date", *table],
            *([species, shown(date), *row] for (species, date), row in table.iterrows()),
        ]
        about = [
            _("From {name}.", name=self._name[:80]),
            *data.attrs["warnings"],
            *table.attrs["warnings"],
            *assumed,
            *(f"{name}: {label}" for name, label in columns.items()),
            _("g: days between meals. x: the chance that a bite infects the mosquito."),
            _(
                "Columns that end in _low and _high hold 95% intervals, from the parity count alone."
            ),
        ]
        saved = tables.annotated(everything, about)
        return [
            styled(w.HTML, "ml-estimates", page + listed([note, *assumed], "ml-note")),
            styled(
                w.Box,
                "ml-row",
                [self.saver(_("Download the table"), "table-2.csv", lambda: saved)],
            ),
        ]
