"""Counts of cases."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from epimodels.data.choosing import line_list, running_totals
from epimodels.data.choosing.series import Dated
from epimodels.data.dialogue.description import Description, named
from epimodels.data.dialogue.report import plain, quoted
from epimodels.data.notation import values, words
from epimodels.data.notation.dates import shown
from epimodels.data.tables import cells
from epimodels.data.time import periods
from epimodels.data.time.times import TIME
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd

PADDING = 20  # zeros in a row at the end, which look like the absence of data
TABNET = re.compile(
    r"datasus|tabnet|dado numerico igual a 0|sistema de informac|\bperiodo \w* ?\d{4}"
)


def read_cases(
    source: cells.Source,
    *,
    column: str | None = None,
    dash: Literal["missing", "zero"] | None = None,
    cumulative: bool | None = None,
    **choices: Any,
) -> pd.Series:
    """Counts from a table, on the first day of the period that each covers.

    What is missing stays NaN, and dates with no row stay absent. `attrs["notes"]` says how the file
    was understood, and `attrs["description"]` gives that as keywords, any of which can be overruled.
    If the file is ambiguous, the error names the keyword that settles it.
    """
    return read(source, Description(choices, column=column, dash=dash, cumulative=cumulative))


def read(source: cells.Source, description: Description) -> pd.Series:
    file = Dated(source, description, counts=True)
    name = _column(file)
    if name == line_list.ROWS:
        series = _tally(file)
    else:
        series = running_totals.new_cases(_counts(file, name), file.spacing.step, description)
    file.report.warnings += _doubts(series.dropna())
    return file.finished(series, add=True)


def _column(file: Dated) -> str:
    description, names = file.description, file.names()
    options = line_list.options(names)
    if file.line_list:
        file.report.notes.append(_("Each row was counted as one case."))
        numeric = [name for name, column in file.table.rows.items() if values.is_numeric(column)]
        return description.record("column", _("Counts"), line_list.options(numeric), line_list.ROWS)
    if not names:
        raise ValueError(_("The table has dates, but no column of counts."))
    likely = names if len(names) == 1 else [n for n in names if words.CASES.fullmatch(plain(n))]
    guess = likely[0] if len(likely) == 1 else None
    name = named(
        description.settle(
            "column",
            _("Counts"),
            options if guess else dict(list(options.items())[:-1]),
            guess,
            _("Several columns hold numbers."),
        ),
        names,
        "column",
    )
    file.report.notes.append(_("Counts come from {name}.", name=quoted(name)))
    if len(names) > 1 and "column" not in description.given:
        others = ", ".join(quoted(other) for other in names[:8] if other != name)
        file.report.notes.append(
            _(
                "Other columns hold numbers too: {names}. To count one of them, {advice}.",
                names=others,
                advice=description.advice("column"),
            )
        )
    return name


def _tally(file: Dated) -> pd.Series:
    """In a line list, a period with no row had no case."""
    import pandas as pd

    counts = file.spacing.placed(file.rows.groupby(TIME).size()).astype(float).rename("cases")
    if file.spacing.step:
        every = pd.date_range(
            *counts.index[[0, -1]], freq=periods.offset(file.spacing.step), name="date"
        )
        counts = counts.reindex(every.union(counts.index))
    return counts.fillna(0)


def _counts(file: Dated, name: str) -> pd.Series:
    rows = file.rows_of(name)
    counts = file.numbers(_undashed(file, rows[name]), whole=True)
    if (negative := counts[counts < 0]).size:
        raise ValueError(
            _(
                "Line {line}: a count cannot be negative, but this is {value:g}.",
                line=negative.index[0],
                value=negative.iloc[0],
            )
        )
    if counts.isna().all():
        raise ValueError(_("The column {name} has no numbers.", name=quoted(name)))
    for label in file.added:
        parts = ~rows[label].isin(_subtotals(file, rows, counts, label)).to_numpy()
        rows, counts = rows[parts], counts[parts]
    by_time = counts.groupby(rows[TIME].to_numpy())
    known = by_time.count()
    if file.added and (short := known.index[(known > 0) & (known < known.max())]).size:
        file.report.warnings.append(
            _(
                "{count:,} of the totals have fewer counts in them than others, the first being "
                "{first}.",
                count=len(short),
                first=shown(short[0]),
            )
        )
    return file.spacing.placed(by_time.sum(min_count=1)).rename(name)


def _undashed(file: Dated, text: pd.Series) -> pd.Series:
    """TabNet writes zero as a dash. Its title shows it, or its totals both across and down."""
    dashes, table = text.isin(values.DASHES), file.table
    if not dashes.any() and "dash" not in file.description.given:
        return text
    around = plain(" ".join([table.title, *map(" ".join, table.asides)]))
    totalled = "Total" in table.rows and any(row[0] == "Total" for row in table.asides)
    tabnet = bool(TABNET.search(around)) or (totalled and not (text == "0").any())
    options = {_("zero"): "zero", _("missing"): "missing"}
    dash = file.description.pick(
        "dash", _("A dash means"), options, "zero" if tabnet else "missing"
    )
    if dash == "zero":
        file.report.notes.append(_("Dashes were read as zero, as TabNet writes it."))
        return text.mask(dashes, "0")
    if "dash" not in file.description.given:
        file.report.warnings.append(
            _(
                "Dashes were read as missing. If they stand for zero, as in TabNet, {advice}.",
                advice=file.description.advice("dash", "zero"),
            )
        )
    return text


def _subtotals(file: Dated, rows: pd.DataFrame, counts: pd.Series, label: str) -> list[str]:
    """The values of a label that would count people twice, such as a country among its states."""
    sums = counts.groupby(rows[label].to_numpy()).sum()
    twice = [
        cell
        for cell in sums.index
        if words.ALL.fullmatch(plain(cell))
        or plain(cell).startswith("total")
        or cell.startswith("..")
    ]
    if len(sums) > 2 and 0 < 2 * sums.max() == sums.sum():
        signs = np.where(rows[label] == sums.idxmax(), 1, -1)
        if not (counts * signs).groupby(rows[TIME].to_numpy()).sum().any():
            twice = [sums.idxmax()]
    if not 0 < len(twice) < len(sums):
        return []
    file.report.notes.append(
        _(
            "Left out of the total, since they would count twice: {names}.",
            names=", ".join(map(quoted, twice[:8])),
        )
    )
    return twice


def _doubts(series: pd.Series) -> list[str]:
    counts, doubts = series.to_numpy(), []
    zeros = len(counts) - len(np.trim_zeros(counts, "b"))
    if PADDING <= zeros < len(counts):
        doubts.append(
            _(
                "The last {count:,} values, from {first}, are all zero. They may be padding, and "
                "not counts.",
                count=zeros,
                first=shown(series.index[-zeros]),
            )
        )
    if (counts % 1).any():
        doubts.append(_("Some values are not whole numbers. They may be rates, and not counts."))
    return doubts
