"""Choosing among places and other labels, until each time has one row or its rows are to be added."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from epimodels.data.choosing import labels
from epimodels.data.dialogue.description import Description, listed, named
from epimodels.data.dialogue.report import Ambiguity, plain, quoted
from epimodels.data.notation import values, words
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd

TOTAL = "Total"
MAX_OFFERED = 6  # columns of a line list


class Selection:
    """`rows` narrows with each choice. `added` are the labels whose rows are to be added up."""

    def __init__(
        self,
        rows: pd.DataFrame,
        names: Sequence[str],
        keys: Sequence[str],
        adds: bool,
        description: Description,
    ) -> None:
        self.rows, self._keys, self._adds, self._description = rows, keys, adds, description
        self.added: list[str] = []
        self._places = [name for name in names if words.place_rank(name) is not None]
        self._names = sorted(
            names, key=lambda n: (n not in self._places, values.is_numeric(rows[n]))
        )
        self._place = description.given.get("place")
        where = description.given.get("where", {})
        if not isinstance(where, Mapping):
            raise ValueError(_('where takes a dict from columns to values, such as {"sex": "F"}.'))
        self._where = {
            named(name, self._headers(), "where"): value for name, value in where.items()
        }

    def as_given(self) -> None:
        if self._place is not None:
            self._keep_place(self._place)
        for name, value in self._where.items():
            self._keep(name, value, "where")

    def require(self, name: str) -> None:
        """Ask for one value of a label whose rows cannot be added up."""
        if self.rows[name].nunique() > 1:
            options = {
                label: {**self._where, name: cell}
                for label, cell in listed(self.rows[name].unique()).items()
            }
            question = _(
                "The column {name} sets two kinds of row apart, such as new cases and running "
                "totals.",
                name=quoted(name),
            )
            raise Ambiguity(question, "where", options)

    def ask(self) -> None:
        """About the first label that would mix different series."""
        if doubtful := [name for name in self._names if self._mixes(name)]:
            raise self._question(doubtful[0], doubtful)

    def add_the_rest(self) -> None:
        """A line list counts everyone, unless it lists several diseases."""
        open_ = [n for n in self._names if n not in self._where and self.rows[n].nunique() > 1]
        for name in open_:
            if words.DISEASE.fullmatch(plain(name)) and name not in self.added:
                raise self._question(name, [])
        few = [
            n
            for n in open_
            if n in self._places or self.rows[n].nunique() <= min(50, len(self.rows) / 2)
        ]
        for name in few[:MAX_OFFERED]:
            self._description.record("where", name, self._options(name), TOTAL, name)

    def _repeats(self, *more: str) -> pd.Series:
        return self.rows.duplicated([*self._keys, *self.added, *more])

    def _headers(self) -> list[str]:
        return [name for name in self.rows if not name.startswith("\0")]

    def _mixes(self, name: str) -> bool:
        column = self.rows[name]
        if name in self.added or len({plain(cell) for cell in column.unique()}) < 2:
            return False
        before, after = self._repeats().sum(), self._repeats(name).sum()
        if name in self._places:
            apart = labels.is_plainly_a_place(name) or labels.in_blocks(column)
            return bool(after < before or (apart and not set(self.added) & set(self._places)))
        return bool(after < before and (column.all() or 2 * column.nunique() <= len(column)))

    def _options(self, name: str) -> dict[str, Any]:
        return listed(self.rows[name].unique()) | ({_("Total"): TOTAL} if self._adds else {})

    def _question(self, name: str, doubtful: Sequence[str]) -> Ambiguity:
        question = _(
            "The column {name} has {count} different values.",
            name=quoted(name),
            count=len({plain(cell) for cell in self.rows[name].unique()}),
        )
        if (
            self._place is None
            and name not in self._where
            and (name in self._places or not self._places)
        ):
            return Ambiguity(question, "place", self._options(name))
        options = {
            label: {**self._where, name: cell} for label, cell in self._options(name).items()
        }
        if self._adds and len(doubtful) > 1:
            options[_("Total of all the rows")] = self._where | dict.fromkeys(doubtful, TOTAL)
        return Ambiguity(question, "where", options)

    def _keep_place(self, place: object) -> None:
        wanted = plain(str(place))
        codes = [name for name in self._headers() if name not in self._names and len(wanted) > 3]
        for name in [*self._names, *codes]:
            if any(wanted in _aliases(cell) for cell in self.rows[name].unique()):
                return self._keep(name, place, "place")
        if not self._names:
            raise ValueError(_("The file has no column of places, so leave out place."))
        varied = [name for name in self._names if self.rows[name].nunique() > 1]
        first = (varied or self._names)[0]
        self._keep(first, place, "place")
        if self.added:
            self.added += [
                name for name in self._places if name != first and name not in self._where
            ]

    def _keep(self, name: str, wanted: object, keyword: str) -> None:
        cells, options, word = (
            list(self.rows[name].unique()),
            self._options(name),
            plain(str(wanted)),
        )
        matches = [c for c in cells if plain(c) == word] or [
            c for c in cells if word in _aliases(c)
        ]
        if self._adds and not matches and words.TOTAL.fullmatch(word):
            self.added.append(name)
            value, note = TOTAL, _("The rows were added up over {name}.", name=quoted(name))
        elif len({plain(cell) for cell in matches}) == 1:
            self.rows, value = self.rows[self.rows[name].isin(matches)], matches[0]
            note = _(
                "Only the rows where {name} is {value} were kept.",
                name=quoted(name),
                value=quoted(value),
            )
        else:
            question = _(
                "{value} does not pick out one value of {name}.",
                value=quoted(wanted),
                name=quoted(name),
            )
            options = listed(matches) if matches else options
            if keyword == "where":
                options = {label: {**self._where, name: cell} for label, cell in options.items()}
            raise Ambiguity(question, keyword, options)
        self._description.report.notes.append(note)
        self._description.record(
            keyword, name, options, value, name if keyword == "where" else None
        )


def _aliases(cell: str) -> set[str]:
    """TabNet writes a place as its code and then its name. Either will do."""
    return {plain(cell), *(re.split(r" ", plain(cell), maxsplit=1) if cell[:1].isdecimal() else ())}
