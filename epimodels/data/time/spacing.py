"""The period of a file's rows, and the longer one that they may be wanted by."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from epimodels.data.dialogue.description import Description
from epimodels.data.dialogue.report import Report, plain
from epimodels.data.notation import words
from epimodels.data.notation.dates import shown
from epimodels.data.time import periods
from epimodels.data.time.time_columns import TimeColumns
from epimodels.data.time.times import PERIOD, TIME
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd


def of_one_period(rows: pd.DataFrame, description: Description) -> pd.DataFrame:
    """Yearly totals may stand among monthly counts."""
    import pandas as pd

    def stated() -> list[str]:
        return [period for period in periods.DAYS if (rows[PERIOD] == period).any()]

    if stated() and len(unstated := rows[TIME][rows[PERIOD] == ""].unique()) > 1:
        length = periods.regular(pd.DatetimeIndex(unstated), Report())[1]
        spacing = length.name if length else None
        rows = rows.assign(**{PERIOD: rows[PERIOD].replace("", spacing or stated()[0])})
    if len(stated()) < 2:
        return rows
    options, question = (
        {_(p): p for p in stated()},
        _("The rows are for periods of different lengths."),
    )
    return rows[rows[PERIOD] == description.pick("period", _("Period"), options, None, question)]


class Spacing:
    """`index` has the first day of each row's period, or plain times; `step` names the period."""

    def __init__(
        self, rows: pd.DataFrame, clock: TimeColumns, description: Description, events: bool
    ) -> None:
        """Rows that are `events` happen on their day, however far apart they are."""
        import pandas as pd

        self._report, self._events = description.report, events
        self._times = pd.Index(rows[TIME].unique()).sort_values()
        dated = isinstance(self._times, pd.DatetimeIndex)
        part, header = next(iter(clock.parts.items()))
        unit = (periods.unit_of(header) or part) if part == "time" else part
        self.index: Any = self._times.rename("date" if dated else unit)
        self.step: str | None = next(filter(None, rows[PERIOD].unique()), None)
        self._longer: str | None = None
        self._weekday = 0 if description.given.get("weeks") == "iso" else 6
        if not dated:
            return
        if events:
            self.step = self.step or "day"
        elif not self.step:
            self._find_periods(header, description)
        options = {_(p): p for p in periods.DAYS} | ({} if self.step else {_("uneven"): "uneven"})
        self._change_to(description.pick("period", _("Period"), options, self.step or "uneven"))

    def placed(self, result: Any) -> Any:
        """What is indexed by the rows' own times, on the first days of their periods."""
        return result.reindex(self._times).set_axis(self.index).sort_index()

    def wanted_starts(self, dates: Any) -> Any:
        """The first day of the longer period that holds each date, if one was asked for."""
        return periods.floored(dates, self._longer, self._weekday) if self._longer else None

    def as_wanted(self, result: Any, add: bool) -> tuple[Any, str | None]:
        """`result` added up or averaged over the period that was asked for; and that period."""
        if not self._longer:
            return result, self.step
        groups = result.groupby(self.wanted_starts(result.index))
        if not add:
            return groups.mean(), self._longer
        totals = groups.sum(min_count=1)
        days = (totals.index + periods.offset(self._longer) - totals.index).days
        whole = groups.count() >= (days / periods.DAYS[self.step or "day"] + 0.1) // 1
        if not (self._events or whole.all()):
            self._report.warnings.append(
                _(
                    "{count:,} of the periods lack some of their rows, the first being {first}.",
                    count=int((~whole).sum()),
                    first=shown(whole.idxmin()),
                )
            )
        return totals, self._longer

    def _find_periods(self, header: str, description: Description) -> None:
        """Dates that state no period of their own may start the periods, or end them."""
        length = periods.regular(self.index, Report())[1]
        ending = bool(words.END.search(plain(header)))
        if "dated" in description.given or (length and length.unit == "days" and length.size > 1):
            options = {_("starts its period"): "start", _("ends its period"): "end"}
            guess = "end" if ending else "start"
            ending = description.pick("dated", _("Each date"), options, guess) == "end"
            if ending:
                self._report.notes.append(
                    _("Each date ends its period, and was moved to that period's first day.")
                )
        self.index, length = periods.regular(self.index, self._report, ending)
        self.step = length.name if length else None

    def _change_to(self, period: str) -> None:
        """With one row to a period, that is what each covers. With more, they are put together."""
        if period in (self.step, "uneven"):
            return
        starts = periods.floored(self.index, period, self._weekday)
        if starts.is_unique and not self._events:
            self.index, self.step = starts, period
        elif periods.DAYS[period] > periods.DAYS[self.step or "day"]:
            self._longer = period


def gaps(index: pd.Index, step: str | None, report: Report) -> None:
    import pandas as pd

    first, last = (shown(time) for time in index[[0, -1]])
    report.notes.append(
        _("There is only one time: {first}.", first=first)
        if len(index) == 1
        else _(
            "There are {count:,} times, from {first} to {last}.",
            count=len(index),
            first=first,
            last=last,
        )
    )
    if step and len(
        absent := pd.date_range(*index[[0, -1]], freq=periods.offset(step)).difference(index)
    ):
        report.warnings.append(
            _(
                "Gaps: {count:,} of the dates in between have no row, the first being "
                "{first}. They were not taken as zeros.",
                count=len(absent),
                first=shown(absent[0]),
            )
        )
