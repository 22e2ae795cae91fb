"""What a reader tells the user: how it understood the file, its doubts, and its questions."""

import re
import sys
import unicodedata
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeVar

from epimodels.i18n import _
from epimodels.support.literals import literal

T = TypeVar("T")


class DataWarning(UserWarning):
    """The file was read, but something in it deserves a look."""


class Ambiguity(ValueError):
    """The file can be read in several ways. `options` maps a label to a value for `argument`."""

    def __init__(self, question: str, argument: str, options: Mapping[str, Any]) -> None:
        self.question, self.argument, self.options = question, argument, dict(options)
        shown = [
            f"{argument}={literal(value)}" + (f" ({label})" if label != value else "")
            for label, value in list(options.items())[:12]
        ]
        more = _(", and {count} more", count=len(options) - 12) if len(options) > 12 else ""
        super().__init__(
            _(
                "{question} Choose one of: {choices}.",
                question=question,
                choices=", ".join(shown) + more,
            )
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Ambiguity, (self.question, self.argument, self.options)


@dataclass
class Report:
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def attach(self, result: T, **facts: Any) -> T:
        """Put the report in the result's `attrs`, and issue its warnings."""
        doubts = list(dict.fromkeys(self.warnings))
        result.attrs.update(notes=list(dict.fromkeys(self.notes)), warnings=doubts, **facts)  # type: ignore[attr-defined]
        for doubt in doubts:
            warnings.warn(doubt, DataWarning, stacklevel=_outside())
        return result


def _outside() -> int:
    """How many calls up the user's own line is."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("epimodels."):
        frame, level = frame.f_back, level + 1
    return level


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower-case words without accents or punctuation, for comparing names."""
    spaced = re.sub(r"(?<=[a-z]{3})(?=[A-Z][a-z])", " ", text)
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[^\W_]+", letters.casefold()))


def quoted(text: object) -> str:
    return f"“{text!s:.60}”"
