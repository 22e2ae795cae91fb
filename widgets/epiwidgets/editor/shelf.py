"""Where a student's texts wait while the editor's boxes hold another. None is ever dropped."""

import json
from collections.abc import Collection, Mapping
from typing import NamedTuple

from epimodels.i18n import _
from epiwidgets.editor.notation import Draft

BLANK = Draft(*[""] * len(Draft._fields))
OWN = ""  # the origin of the first text to be set aside


class Shelf(NamedTuple):
    """An origin is the name of the example or file that a text began as."""

    texts: tuple[tuple[str, Draft], ...] = ()
    origin: str = OWN  # of the text in the boxes

    def swapped(self, old: Draft, new: Draft, origin: str, examples: Collection[Draft]) -> "Shelf":
        """After `new` has replaced `old` in the boxes."""
        texts = [(name, draft) for name, draft in self.texts if draft != new]
        if old not in {*examples, BLANK, new, *(draft for _name, draft in texts)}:
            texts.append((self.origin if OWN in dict(self.texts) else OWN, old))
        return Shelf(tuple(sorted(texts, key=lambda text: text[0] != OWN)), origin)

    def labels(self) -> list[str]:
        """For the button that brings back each text."""
        labels = [
            _("Back to my text from {name}", name=name) if name else _("Back to my own text")
            for name, _draft in self.texts
        ]
        return [
            f"{label} ({labels[:i].count(label) + 1})" if label in labels[:i] else label
            for i, label in enumerate(labels)
        ]

    def fields(self) -> dict[str, str]:
        """For the browser to keep."""
        texts = list(self.texts)
        mine = texts.pop(0)[1] if texts and texts[0][0] == OWN else BLANK
        others = json.dumps([[name, draft.to_json()] for name, draft in texts])
        aside = {f"mine.{box}": text for box, text in mine._asdict().items()}
        return aside | {"others": others, "origin": self.origin}

    @classmethod
    def recalled(cls, fields: Mapping[str, str]) -> "Shelf":
        mine = Draft(*(fields.get(f"mine.{box}", "") for box in Draft._fields))
        try:
            saved = json.loads(fields.get("others", "[]"))
            others = [(str(name)[:80], Draft.from_json(text)) for name, text in saved]
        except (ValueError, TypeError, RecursionError):  # which the editor never wrote
            others = []
        texts = [(OWN, mine), *others] if any(mine) else others
        return cls(tuple(texts), fields.get("origin", OWN)[:80])
