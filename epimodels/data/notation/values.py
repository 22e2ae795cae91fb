"""Numbers as people write them: decimal commas, thousands marks, and marks for "missing"."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from epimodels.data.dialogue.description import Description
from epimodels.data.dialogue.report import plain, quoted
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd

MISSING = {
    "",
    "na",
    "n a",
    "nan",
    "null",
    "none",
    "nd",
    "n d",
    "s d",
    "sd",
    "missing",
    "sem dados",
    "sem dado",
    "ausente",
    "sin dato",
    "sin datos",
    "manquant",
    "nat",
}
SENTINELS = {-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999}
TRACE, ABSENT = {"T", "Tr", "TR", "trace", "Trace"}, {"M", "MM"}  # as weather stations write them
DASHES = {"-", "–", "—"}
INTERVAL = re.compile(r"(?<=\d)\s[\[(]\d[\d.,'’\s]*(?:[-–—;]|to|a) ?\d[\d.,'’\s]*[\])]$")
_FORMS = {
    point: re.compile(
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}(?:[{comma}'’ \xa0\u202f]\d{{3}})+|\d+)"
        rf"(?:\{point}\d*)?|\{point}\d+)(?:[eE][-+]?\d+)?",
        re.ASCII,
    )
    for point, comma in (".,", ",.")
}


def readings(text: str) -> dict[str, float]:
    """The value of `text` under each decimal mark that fits it. An interval after it is ignored."""
    if text.endswith(("]", ")")) and len(text) < 100:
        text = INTERVAL.sub("", text)
    text = text.replace("−", "-").lstrip("'")
    found = {
        point: float(re.sub(rf"[^-+\deE{point}]", "", text).replace(",", "."))
        for point, form in _FORMS.items()
        if len(text) < 60 and form.fullmatch(text)
    }
    return {point: value for point, value in found.items() if math.isfinite(value)}


def is_missing(text: str) -> bool:
    return plain(text) in MISSING


def is_numeric(column: pd.Series) -> bool:
    """Whether a column is mostly numbers, where it has anything."""
    filled = [text for text in column.unique()[:200] if not is_missing(text)]
    numbers = sum(bool(readings(text)) for text in filled)
    marks = len((TRACE | ABSENT).intersection(filled)) if numbers else 0
    return numbers >= (len(filled) - marks) / 2


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that some number can only be read with, if they all agree."""
    marks = {next(iter(found)) for text in texts if len(found := readings(text)) == 1}
    return marks.pop() if len(marks) == 1 else None


def parsed(
    column: pd.Series, usual: str | None, description: Description, whole: bool = False
) -> pd.Series:
    """Floats, with NaN for what is missing.

    `usual` is the rest of the file's decimal mark, and `whole` says that the column holds counts.
    """
    if (given := description.given.get("decimal")) not in (None, ".", ","):
        raise ValueError(_('decimal must be "." or ",".'))
    mark = given or decimal_mark(column.unique()) or usual
    known = {text: readings(text) for text in column.unique()}
    for text, found in known.items():
        if not found and not is_missing(text):
            line = column.index[column == text][0]
            raise ValueError(
                _(
                    "Line {line}: {text} in {column} is not a number. Correct it, or leave the "
                    "cell empty.",
                    line=line,
                    text=quoted(text),
                    column=quoted(column.name),
                )
            )
    if unclear := [text for text, found in known.items() if len(set(found.values())) > 1]:
        separators = {INTERVAL.sub("", text)[-4] for text in unclear}
        guessed = (
            mark is None
            and whole
            and len(separators) == 1
            and not all(text.endswith("000") for text in unclear)
        )
        if guessed:
            mark = "," if "." in separators else "."
        question = _(
            "In {column}, {text} could have decimals or be thousands.",
            column=quoted(column.name),
            text=quoted(unclear[0]),
        )
        marks = {_("decimal point"): ".", _("decimal comma"): ","}
        mark = description.settle("decimal", _("Decimal mark"), marks, mark, question)
        if guessed:
            description.report.warnings.append(
                _(
                    "Counts are whole, so {text} was read as {value:.0f}. If that is wrong, "
                    "{advice}.",
                    text=quoted(unclear[0]),
                    value=known[unclear[0]][mark],
                    advice=description.advice("decimal"),
                )
            )
    if estimate := next(filter(INTERVAL.search, known), None):
        description.report.notes.append(
            _(
                "Intervals, as in {text}, were left out, and the estimates kept.",
                text=quoted(estimate),
            )
        )
    numbers = {
        text: found.get(mark or ".", next(iter(found.values()), math.nan))
        for text, found in known.items()
    }
    result = column.map(numbers).astype(float)
    return result.mask(result.isin(SENTINELS))
