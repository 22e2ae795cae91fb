"""Questions that are answered with a number."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import ipywidgets as w

from epimodels.i18n import _
from epimodels.support.checks import count, number
from epiwidgets.cards.parts import styled
from epiwidgets.cards.text import escaped, figure, readings
from epiwidgets.questions.question import Question, Verdict

WORD = re.compile(r"[^\W\d_]+")
SIZE = re.compile(  # in either language
    r"(hour|day|night|week|month|year|hora|dia|noite|semana|ano|hundred|thousand|million)s?"
    r"|mês|meses|mil|milhão|milhões|cent|cento|percent|percentage|porcentagem"
)


class Band(NamedTuple):
    """The numbers within `slack` of `value`, and what they are told."""

    value: float
    slack: float
    verdict: Verdict


@dataclass(repr=False, kw_only=True)
class NumberQuestion(Question):
    """Right within `tolerance`, a share of the answer, or within `margin`, in the answer's unit.

    The answer rounded to `figures` significant figures, or to more, is right too.
    `mistakes` pairs each likely wrong answer with its own hint.
    """

    answer: float
    unit: str = ""
    tolerance: float = 0.02
    margin: float = 0
    mistakes: Sequence[tuple[float, str]] = ()
    hint: str = ""
    figures: int = 2

    def __post_init__(self) -> None:
        self.answer = number(_("The answer"), self.answer)
        number(_("The tolerance"), self.tolerance, "nonnegative")
        number(_("The margin"), self.margin, "nonnegative")
        count("figures", self.figures, 1, 15)

    @property
    def solution(self) -> str:
        return f"{figure(self.answer)}{'' if self.unit == '%' else ' '}{self.unit}".strip()

    @property
    def label(self) -> str:
        """Of the box for the answer."""
        return _("Your answer ({unit})", unit=self.unit) if self.unit else _("Your answer")

    @property
    def spare_words(self) -> list[str]:
        """Those that may follow the number, as in "25 patients". None of them changes its size."""
        asked = {word for word in WORD.findall(self.prompt.lower()) if not SIZE.fullmatch(word)}
        return sorted({*WORD.findall(self.unit.lower()), *(x for x in asked if len(x) > 1)})

    def check(self, answer: str | float) -> Verdict:
        typed = self._without_words(str(answer).strip())
        values = readings(typed.removesuffix(self.unit))
        if typed.endswith("%") and self.unit != "%":
            values = [value / 100 for value in values]
        if not values:
            return Verdict(None, _("Type a number, such as 2.5 or 2,5."))

        for band in self.bands():
            if any(abs(value - band.value) <= band.slack for value in values):
                return band.verdict
        return self.missed(high=values[0] > self.answer)

    def bands(self) -> list[Band]:
        """The first that holds an answer marks it. Moodle and the static site mark by these too."""

        def band(value: float, slack: float, verdict: Verdict) -> Band:
            return Band(value, max(slack, 1e-9 * abs(value)), verdict)

        rounded = {  # either way, for an answer that ends in a 5
            float(f"{self.answer * (1 + side * 1e-9):.{digits}g}")
            for side in (-1, 1)
            for digits in range(self.figures, self.figures + 4)
        }
        slips = list(self.mistakes)
        if self.unit == "%":
            slips.append((self.answer / 100, _("That is the share. Give it as a percentage.")))
        slack = max(self.tolerance * abs(self.answer), self.margin)
        return [
            band(self.answer, slack, self._right()),
            *(band(x, 0, self._right()) for x in sorted(rounded) if abs(x - self.answer) > slack),
            *(band(float(x), self.tolerance * abs(x), self._wrong(hint)) for x, hint in slips),
        ]

    def missed(self, high: bool) -> Verdict:
        """For an answer that is in no band."""
        direction = _("That is too high.") if high else _("That is too low.")
        return self._wrong(f"{direction} {self.hint}".strip())

    def _without_words(self, typed: str) -> str:
        words = typed.split()
        if not (self.unit and typed.endswith(self.unit)):
            while len(words) > 1 and words[-1].lower() in self.spare_words:
                words.pop()
        return " ".join(words)

    def _make_entry(self) -> w.Widget:
        entry = styled(
            w.Text,
            "",
            description=escaped(self.label),
            description_allow_html=True,
            continuous_update=False,
        )
        entry.observe(lambda _change: self._judge(), "value")  # so that Enter checks it
        return entry

    def _entered(self) -> str:
        return str(self._entry.value)

    def _restore(self, fields: Mapping[str, str]) -> None:
        self._entry.value = fields.get("answer", "")
        if not self._entry.value:
            self._clear()
