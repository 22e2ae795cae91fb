"""A file on a bench: its first rows, the questions that it raises, and how it was understood."""

from collections.abc import Callable
from typing import Any

import ipywidgets as w

from epimodels.data import Ambiguity
from epimodels.data.dialogue.description import Description, Part
from epimodels.i18n import _
from epiwidgets.cards.parts import field, replace, styled
from epiwidgets.cards.tables import html_table
from epiwidgets.cards.text import escaped

MAX_OPTIONS = 6000  # every municipality in Brazil
MAX_COLUMNS, MAX_LETTERS = 14, 28  # of the first rows
LAYOUT = ["member", "sheet", "encoding", "separator", "header"]  # on which all that follows rests
RESTING_ON = {
    "date": {"dayfirst", "year", "weeks", "dated", "period", "repeats"},
    "place": {"where", "repeats"},
    "where": {"repeats"},
    "column": {"dash", "cumulative", "repeats"},
    "temperature": {"temperature_unit"},
    "rainfall": {"rain_unit"},
}


class Reading(w.VBox):
    """Calls `changed()` when the student answers a question or overrules a guess."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self.choices: dict[str, Any] = {}
        self._changed, self._asked = changed, list[str]()
        self._rows = styled(w.HTML, "ml-preview")
        self._questions, self._guesses = (styled(w.Box, "ml-fields ml-three") for _box in "ab")
        self._advice = styled(w.HTML, "ml-note")
        parts = [self._rows, self._questions, self._advice, self._guesses]
        super().__init__(parts, _dom_classes=["ml-stack"])

    def forget(self) -> None:
        self.choices, self._asked = {}, []
        replace(self._questions, [])

    def description(self) -> Description:
        description = Description({}, **self.choices)
        description.in_menus = True
        return description

    def show(self, description: Description, doubt: Ambiguity | None) -> None:
        self._rows.value = _preview(description.preview)
        if doubt:
            self._ask(doubt)
        parts = [part for part in description.parts if len(part.options) > 1]
        guesses = [self._menu(part) for part in parts if part.keyword not in self._asked]
        replace(self._guesses, guesses)
        self._advice.value = escaped(_("Change whatever was guessed wrongly.")) if guesses else ""

    def _choose(self, keyword: str, value: Any) -> None:
        """Whatever rested on an old choice is guessed or asked again, and the rest is kept."""
        kept = self.choices.keys() - RESTING_ON.get(keyword, set())
        if keyword in LAYOUT:
            kept &= set(LAYOUT[: LAYOUT.index(keyword)])
        elif (
            keyword in self._asked and keyword not in self.choices
        ):  # a first answer undoes nothing
            kept = set(self.choices)
        self.choices = {k: x for k, x in self.choices.items() if k in kept} | {keyword: value}

    def _ask(self, doubt: Ambiguity) -> None:
        earlier, asked = self._questions.children, [*self._asked]
        options = dict(list(doubt.options.items())[:MAX_OPTIONS])
        menu = field(w.Dropdown, doubt.question, options=list(options), value=None)
        menu.add_class("ml-asked")

        def chosen(change: Any) -> None:
            self._choose(doubt.argument, options[change.new])
            self._asked = [*asked, doubt.argument]
            replace(self._questions, [*earlier, menu])
            self._changed()

        menu.observe(chosen, "value")
        self._asked.append(doubt.argument)
        self._questions.children += (menu,)

    def _menu(self, part: Part) -> w.Dropdown:
        shown = next(label for label, value in part.options.items() if value == part.value)
        labels = list(dict.fromkeys([*list(part.options)[:MAX_OPTIONS], shown]))
        menu = field(w.Dropdown, part.label, options=labels, value=shown)

        def chosen(change: Any) -> None:
            value = part.options[change.new]
            if part.column is not None:
                value = self.choices.get("where", {}) | {part.column: value}
            self._choose(part.keyword, value)
            self._asked = []
            replace(self._questions, [])
            self._changed()

        menu.observe(chosen, "value")
        return menu


def _preview(rows: list[tuple[int, list[str]]]) -> str:
    if not rows:
        return ""
    width = min(max(len(row) for _line, row in rows), MAX_COLUMNS)

    def cut(cell: str) -> str:
        return escaped(cell if len(cell) <= MAX_LETTERS else f"{cell[:MAX_LETTERS]}…")

    body = ([str(line), *map(cut, [*row, *[""] * width][:width])] for line, row in rows[:7])
    return html_table([_("Line"), *map(str, range(1, width + 1))], body)
