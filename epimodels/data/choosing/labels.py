"""Which columns label the rows, and which hold their numbers."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from epimodels.data.dialogue.report import plain
from epimodels.data.notation import values, words

if TYPE_CHECKING:
    import pandas as pd

ROW_NUMBERS = re.compile(r"(column|coluna) 1|unnamed 0|x|index|row|id|system index|")


def is_row_number(column: pd.Series) -> bool:
    return bool(
        ROW_NUMBERS.fullmatch(plain(str(column.name)))
        and column.is_unique
        and _whole(column)
        and column.astype(float).is_monotonic_increasing
    )


def among(
    rows: pd.DataFrame, names: Sequence[str], time: Sequence[str], wanted: Collection[str]
) -> list[str]:
    """Words, the codes of places, and whole numbers that divide the rows into series."""
    free = [name for name in names if name not in wanted]
    labels = [name for name in free if not values.is_numeric(rows[name])]
    labels += [
        name
        for name in free
        if name not in labels and len(names) > 1 and _is_place_code(rows[name])
    ]
    numbers = [name for name in names if name not in labels]
    times, repeats = len(rows.drop_duplicates(time)), rows.duplicated([*time, *labels]).sum()
    for name in numbers if set(wanted) & set(numbers) else numbers[:-1]:
        if not repeats or name in wanted or words.is_measured(name) or not _whole(rows[name]):
            continue
        # A code stays the same for most of the times. A count does not.
        lasting = (
            len(rows.drop_duplicates([*time, name])) >= max(times / 2, 1.5) * rows[name].nunique()
        )
        if lasting and (fewer := rows.duplicated([*time, *labels, name]).sum()) < repeats:
            labels, repeats = [*labels, name], fewer
    return [name for name in names if name in labels]


def stacking(rows: pd.DataFrame, names: Sequence[str], start: str, end: str) -> str | None:
    """A flag that sets each period's counts apart from running totals, which end on the same days."""

    def parted(time: str, name: str) -> int:
        return int(rows.duplicated(time).sum() - rows.duplicated([time, name]).sum())

    flags = (name for name in names if rows[name].nunique() == 2)
    return next((name for name in flags if parted(end, name) > 2 * parted(start, name) + 1), None)


def unmerged(rows: pd.DataFrame, groups: Collection[str]) -> pd.DataFrame:
    """Blanks filled from above, in the columns that look like a spreadsheet's merged cells."""
    ranks = {name: rank for name in rows if (rank := words.place_rank(name)) is not None}
    dated = sum(bool(words.time_part(name)) for name in rows) > 1
    for name in rows:
        column = rows[name]
        always = plain(name) in groups or (dated and words.time_part(name) == "year")
        if (
            not (always or name in ranks)
            or column.all()
            or not column.iloc[0]
            or words.is_measured(name)
        ):
            continue
        written_twice = ((column == column.shift()) & (column != "")).any()
        # Whoever merges a province's cells merges its country's too.
        inside = any(
            rank < ranks.get(name, 0) and rows[n].all() and rows[n].nunique() > 1
            for n, rank in ranks.items()
        )
        if always or not (written_twice or inside):
            rows = rows.assign(**{name: column.mask(column == "").ffill()})
    return rows


def in_blocks(column: pd.Series) -> bool:
    """Whether each value has one run of rows, of more than one on the whole."""
    column = column.sort_index(kind="stable")
    return bool((column != column.shift()).sum() == column.nunique() < len(column))


def is_plainly_a_place(header: str) -> bool:
    return any(
        re.fullmatch(
            rf"(({words.PLACES[3]}) )?({form})( (id|code|name|de residencia))?", plain(header)
        )
        for form in words.PLACES
    )


def _is_place_code(column: pd.Series) -> bool:
    name = str(column.name)
    if words.place_rank(name) is None or words.is_measured(name):
        return False
    return is_plainly_a_place(name) or (
        _whole(column)
        and (
            in_blocks(column)
            or (2 * column.nunique() <= len(column) and min(map(len, column.unique())) > 3)
        )
    )


def _whole(column: pd.Series) -> bool:
    return all(cell.isdecimal() for cell in column.unique())
