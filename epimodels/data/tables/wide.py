"""Tables whose dates run across the headers."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from epimodels.data.dialogue.report import Report, plain, quoted
from epimodels.data.notation import dates, values, words
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd

ACROSS = "value"  # the column that the numbers are gathered into


def across(header: Sequence[str]) -> tuple[str, list[int]] | None:
    """The part of a date that runs across the headers, and in which columns."""
    tests: dict[str, Callable[[str], Any]] = {
        "month": dates.month,
        "year": dates.YEAR.fullmatch,
        "week": lambda name: re.fullmatch(r"(semana|semaine|sem|se|week|wk|w) ?\d\d?", plain(name)),
        "quarter": lambda name: re.fullmatch(r"q[1-4]", plain(name)),
        "date": lambda name: (
            dates.is_date(name) or (len(name) == 6 and dates.year_and_number(name))
        ),
    }
    for part, test in tests.items():
        if len(places := [i for i, name in enumerate(header) if test(name)]) >= 2:
            return part, places
    numbered = [i for i, name in enumerate(header) if name.isdecimal() and len(name) < 3]
    if [int(header[i]) for i in numbered] != [*range(1, len(numbered) + 1)]:
        return None
    return {12: ("month", numbered), 52: ("week", numbered), 53: ("week", numbered)}.get(
        len(numbered)
    )


def long_form(rows: pd.DataFrame, report: Report) -> pd.DataFrame | None:
    """The table turned so that each row has one time, or None if it is so already."""
    if not (wide := across(list(rows))):
        return None
    part, places = wide
    spread, keys = [rows.columns[i] for i in places], []
    for i, name in enumerate(rows):
        if words.UNDATED.fullmatch(plain(name)):
            report.warnings.append(
                _("The column {name} has no date, and was left out.", name=quoted(name))
            )
        elif name in spread or words.TOTAL.fullmatch(plain(name)):
            continue
        elif i < places[0] or words.time_part(name) or not values.is_numeric(rows[name]):
            keys.append(name)
        elif i < places[-1] and part == "month":
            raise ValueError(
                _(
                    "The header {name} stands among months, but is not one that is known. Write "
                    "the months in English, or as 1 to 12.",
                    name=quoted(name),
                )
            )
        elif rows[name].any():
            report.warnings.append(
                _("The column {name} has no date, and was left out.", name=quoted(name))
            )
    if not any(map(words.time_part, keys)):  # the corner is often blank
        tests: dict[str, Any] = {"year": dates.YEAR.fullmatch, "month": dates.month}
        names = {
            key: kind
            for key in keys
            for kind, test in tests.items()
            if kind != part and test(rows[key].iloc[0])
        }
        rows, keys = rows.rename(columns=names), [names.get(key, key) for key in keys]
    if {part, ACROSS} & set(keys):
        raise ValueError(_("The table has dates both across and down. Keep one of the two."))
    report.notes.append(_("Dates run across the table. Its totals were left out."))
    turned = rows.melt(keys, spread, var_name=part, value_name=ACROSS, ignore_index=False)
    return turned.sort_index(kind="stable")
