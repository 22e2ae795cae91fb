"""From a file to one selection of its rows, each with its time."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from epimodels.data.choosing import labels, line_list
from epimodels.data.choosing.selection import Selection
from epimodels.data.dialogue.description import Description
from epimodels.data.dialogue.report import plain, quoted
from epimodels.data.notation import values, words
from epimodels.data.notation.dates import shown
from epimodels.data.tables import cells, table, wide
from epimodels.data.time import periods, spacing, time_columns
from epimodels.data.time.times import HOUR, PERIOD, TIME, timed
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd


class Dated:
    """`rows` of text in order of time, the `columns` that hold numbers, and their `spacing`.

    `groups` are the words for a column, such as species, that may repeat a date. Only `counts` can
    be added up over places, or come as a line list.
    """

    def __init__(
        self,
        source: cells.Source,
        description: Description,
        *,
        groups: Sequence[str] = (),
        counts: bool = False,
    ) -> None:
        self.description, self.report = description, description.report
        self.columns: list[str] = []
        needs = _("a column of dates (or years and months, or weeks) and a column of numbers")
        self.table = table.find(
            source, [table.is_dated_header, table.is_any_header], needs, description
        )
        rows = labels.unmerged(self.table.rows, groups)
        turned = wide.long_form(rows, self.report)
        rows = rows if turned is None else turned
        self.line_list = counts and turned is None and line_list.is_one(rows, description)
        clock = time_columns.choose(rows, description, self.line_list)
        if self.line_list:
            rows = line_list.dated_only(rows, clock, self.report)
        rows = timed(rows, clock, self.table.title, description)

        names = self._sort_columns(rows, clock, turned is not None)
        flag = None
        if clock.end and counts and not self.line_list:
            spare = [*names, *self.columns] if len(self.columns) > 1 else names
            if (flag := labels.stacking(rows, spare, TIME, clock.end)) in self.columns:
                self.columns.remove(flag)
                names.append(flag)
        self.group = next((name for name in names if plain(name) in groups), None)
        if self.group:  # one spelling for each
            spellings = {
                plain(cell): " ".join(cell.split()) for cell in reversed(rows[self.group].unique())
            }
            rows[self.group] = rows[self.group].map(lambda cell: spellings[plain(cell)])
        self._variable = next(
            (n for n in names if plain(n) in words.VARIABLE and len(self.columns) == 1), None
        )
        for name in names:
            if all(map(periods.called, rows[name].unique())):
                rows[PERIOD] = rows[name].map(periods.called)
        self._mark = values.decimal_mark(set(rows[self.columns].iloc[:5000].to_numpy().ravel()))

        apart = [name for name in (self.group, self._variable) if name]
        keys = [TIME, *apart] if groups else [TIME, HOUR, *apart]
        rows, names = rows.sort_values(TIME, kind="stable"), [n for n in names if n not in apart]
        selection = Selection(rows, names, keys, counts, description)
        selection.as_given()
        if flag:
            selection.require(flag)
        selection.rows = spacing.of_one_period(selection.rows, description)
        if self.line_list:
            selection.add_the_rest()
            self.rows = selection.rows
        else:
            selection.ask()
            remedy = {_("add them up"): "add"} if counts else {_("take their mean"): "mean"}
            rows = self.rows = self._without_repeats(
                selection.rows, [*keys, *selection.added], {} if groups else remedy
            )
        self.added = selection.added
        self.columns = [name for name in self.columns if name not in self.added]
        self.spacing = spacing.Spacing(rows, clock, description, self.line_list or bool(groups))

    def names(self) -> list[str]:
        """The headers of the numbers; or as NASA POWER has it, the values of a column of variables."""
        return list(self.rows[self._variable].unique()) if self._variable else self.columns

    def rows_of(self, name: str) -> pd.DataFrame:
        """The rows that speak of `name`, with its text in a column of that name."""
        if not self._variable:
            return self.rows
        rows = self.rows[self.rows[self._variable] == name]
        return rows.assign(**{name: rows[self.columns[0]]})

    def numbers(self, column: pd.Series, whole: bool = False) -> pd.Series:
        return values.parsed(column, self._mark, self.description, whole)

    def finished(self, result: Any, add: bool) -> Any:
        """`result` by the period that was asked for, with its gaps and its description."""
        result, step = self.spacing.as_wanted(result, add)
        spacing.gaps(result.index, step, self.report)
        columns = {result.name: result} if result.ndim == 1 else {_(n): result[n] for n in result}
        self.report_missing(columns)
        return self.report.attach(result, step=step, description=self.description.keywords())

    def report_missing(self, columns: Mapping[str, pd.Series]) -> None:
        for name, column in columns.items():
            if missing := int(column.isna().sum()):
                self.report.warnings.append(
                    _(
                        "{name} is missing in {count:,} of the rows. Those were not taken as zeros.",
                        name=quoted(name),
                        count=missing,
                    )
                )

    def _sort_columns(
        self, rows: pd.DataFrame, clock: time_columns.TimeColumns, turned: bool
    ) -> list[str]:
        """Set `columns`, and return the labels."""
        wanted = _wanted(self.description.given, rows.columns)
        unused = [
            name for name in rows if name not in clock.parts.values() and not name.startswith("\0")
        ]
        unused = [n for n in unused if n in wanted or not labels.is_row_number(rows[n])] or unused[
            -1:
        ]
        others = [n for n in unused if n in wanted or n not in clock.every] or unused
        if turned or self.line_list:
            names = [name for name in others if name != wide.ACROSS]
        else:
            names = labels.among(rows, others, [TIME, HOUR], wanted)
            names = (
                names[:-1] if len(names) == len(others) else names
            )  # so that its first bad cell is named
        self.columns = [name for name in others if name not in names]
        return names

    def _without_repeats(
        self, rows: pd.DataFrame, keys: list[str], options: dict[str, str]
    ) -> pd.DataFrame:
        """Rows of one time that no label tells apart. They may fill each other's blanks."""
        if not (repeated := rows.duplicated(keys)).any():
            return rows
        filled = (rows[self.columns] != "").groupby([rows[key].to_numpy() for key in keys]).sum()
        if options and self.columns and filled.to_numpy().max() == 1:
            return rows
        row = rows[repeated].iloc[0]
        fault = _(
            "Line {line} repeats the date {date} of line {first}.",
            line=row.name,
            date=shown(row[TIME]),
            first=rows.index[(rows[keys] == row[keys]).all(axis=1)][0],
        )
        if not options:
            raise ValueError(fault)
        options |= {_("keep the last"): "last"}
        chosen = self.description.pick(
            "repeats", _("Rows with the same date"), options, None, fault
        )
        return rows.drop_duplicates(keys, keep="last") if chosen == "last" else rows


def _wanted(given: Mapping[str, Any], headers: Collection[str]) -> list[str]:
    """The columns that the user has named as numbers."""
    asked = [given.get(keyword, []) for keyword in ("column", "temperature", "rainfall")]
    names = {
        plain(str(name))
        for each in asked
        for name in (each if isinstance(each, list | tuple) else [each])
    }
    return [name for name in headers if plain(name) in names]
