"""Tables with one row a case."""

from __future__ import annotations

from typing import TYPE_CHECKING

from epimodels.data.dialogue.description import Description, listed
from epimodels.data.dialogue.report import Ambiguity, Report, plain
from epimodels.data.notation import dates, values, words
from epimodels.data.time.time_columns import TimeColumns
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd

ROWS = "(rows)"  # as a column: count them


def options(numeric: list[str]) -> dict[str, str]:
    return listed(numeric) | {_("one row a case"): ROWS}


def is_one(rows: pd.DataFrame, description: Description) -> bool:
    """It is, if nothing in it could be a count. If it speaks of people too, ask."""
    if "column" in description.given:
        return bool(description.given["column"] == ROWS)
    timely = [name for name in rows if words.time_part(name) or dates.is_date(rows[name].iloc[0])]
    others = [name for name in rows if name not in timely]
    personal = [name for name in others if words.PERSONAL.fullmatch(plain(name))]
    numeric = [
        name
        for name in others
        if name not in personal
        and words.place_rank(name) is None
        and rows[name].any()
        and values.is_numeric(rows[name])
    ]
    measured = [name for name in others if words.is_measured(name) and rows[name].any()]
    measured = [name for name in measured if values.is_numeric(rows[name])]
    if not timely or any(_may_count(rows[name]) for name in measured):
        return False
    repeated = rows.duplicated(timely).any()
    if not numeric and not measured:
        plain_times = any(words.time_part(name) == "time" for name in timely) and len(timely) > 1
        return (
            bool(personal or repeated)
            and not plain_times
            and not any(map(words.is_measured, others[-1:]))
        )
    # In a table of counts, each label has about as many rows as any other, time after time.
    sizes = rows.groupby(timely).size()
    if personal:
        doubtful = sizes.nunique() > 2 or sizes.median() == 1 < len(personal)
    else:  # coded answers: nothing but they tell a day's rows apart
        doubtful = sizes.nunique() > 2 and rows.drop(columns=numeric).duplicated().any()
    chosen = description.given.keys() & {"place", "where", "repeats"}
    if doubtful and not (chosen and (measured or not personal)):
        raise Ambiguity(_("This may be a list with one row a case."), "column", options(numeric))
    return False


def _may_count(column: pd.Series) -> bool:
    """A patient's temperature is no count, and nor is a yes or no that is written as 1 or 0."""
    header = plain(str(column.name))
    coded = set(column) <= {"0", "1", ""} and not words.CASES.fullmatch(header)
    return bool(words.COUNTED.search(header)) and not coded


def dated_only(rows: pd.DataFrame, clock: TimeColumns, report: Report) -> pd.DataFrame:
    undated = rows[[*clock.parts.values()]].map(values.is_missing).any(axis=1)
    if undated.any() and not undated.all():
        report.warnings.append(
            _(
                "{count:,} of the cases have no date and were left out, the first on line {line}.",
                count=int(undated.sum()),
                line=rows.index[undated][0],
            )
        )
        return rows[~undated]
    return rows
