"""A box that shows and reads a number in the page's language, whatever the browser's.

It is a text box, since an <input type=number> follows the browser. static/number.js makes it a
spin button.
"""

import math
import re
from contextlib import suppress

import ipywidgets as w
import traitlets

from epimodels.i18n import _
from epiwidgets.cards.parts import styled
from epiwidgets.cards.text import escaped, figure, readings

ENDLESS = re.compile(r"∞|inf(init[eoy])?", re.IGNORECASE)
TWO_NUMBERS = re.compile(r"\d\s+(?!\d{3}\b)\d")  # as in "1 1/2", but not "1 000"
SHORT, FULL = 4, 10  # significant figures


class NumberBox:
    """`step` is that of the arrow keys, which without one change the second figure.

    A `signed` box gets a phone's whole keyboard, since its keypad may have no minus.
    """

    def __init__(
        self, label: str, step: float | None = None, signed: bool = False, classes: str = ""
    ) -> None:
        self.label = label
        looks = [
            "ml-number",
            classes,
            f"ml-by-{step}" if step else "",
            "ml-signed" if signed else "",
        ]
        self.widget = styled(
            w.Text,
            " ".join(looks),
            description=escaped(label).replace(" %", "\N{NO-BREAK SPACE}%"),
            description_allow_html=True,
            continuous_update=False,
        )

    def read(self) -> float:
        return typed_number(self.widget.value, percent="%" in self.label)

    def show(self, value: float, digits: int = SHORT) -> None:
        """Rounded to fit the box, unless its figures were typed there."""
        with suppress(ValueError):
            if "/" not in self.widget.value and math.isclose(self.read(), value):
                digits = FULL
        self.widget.value = written(value, digits)


class NumberField(w.VBox):
    """A form's number box, with its complaint under it. `value` is the last number that it held."""

    value = traitlets.Float(math.nan)

    def __init__(self, label: str) -> None:
        self._box = NumberBox(label, step=1, classes="ml-field")
        self._problem = styled(w.HTML, "ml-problem ml-live")
        super().__init__([self._box.widget, self._problem])
        self._box.widget.observe(lambda _change: self._typed(), "value")
        self.observe(lambda change: self._box.show(change.new, FULL), "value")

    def check(self) -> None:
        """Raise ValueError if `value` is not what the student sees."""
        try:
            self._box.read()
        except ValueError as error:
            raise ValueError(f"{self._box.label}: {error}") from None

    def _typed(self) -> None:
        try:
            typed = self._box.read()
        except ValueError as error:
            self._problem.value = escaped(error)
            return
        self._problem.value = ""
        if not math.isclose(typed, self.value):
            self.value = typed
        self._box.show(self.value, FULL)


def typed_number(text: str, percent: bool = False) -> float:
    """Or a ValueError with what to tell the student. "5%" is 5 if `percent`, and otherwise 0.05."""
    text = text.strip()
    if ENDLESS.fullmatch(text):
        return math.inf
    if not text:
        raise ValueError(_("Type a number, such as 2.5 or 2,5."))
    found = [] if TWO_NUMBERS.search(text) else readings(text)
    if not found:
        raise ValueError(_("“{text:.30}” is not a number. Type one, such as 2.5.", text=text))
    if text.endswith("%") and not percent:
        found = [value / 100 for value in found]
    point, comma = found[0], found[-1]  # by which is the decimal mark
    if _mark() == ".":
        return point
    if "." in text and point != comma:  # calculators and code have taught everyone the point
        raise ValueError(
            _(
                "Is “{text}” {one} or {other}? Type one of those.",
                text=text,
                one=written(point),
                other=written(comma),
            )
        )
    return comma


def written(value: float, digits: int = FULL) -> str:
    """With no group marks, so that it can be read in only one way."""
    return re.sub(rf"(?<=\d)[^\de{_mark()}]", "", figure(value, digits)).replace("−", "-")


def _mark() -> str:
    return figure(0.5)[1]
