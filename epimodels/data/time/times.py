"""Each row's time, from the columns that give it."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from epimodels.data.dialogue.description import Description
from epimodels.data.dialogue.report import quoted
from epimodels.data.notation import dates, values, words
from epimodels.data.notation.dates import Stamp, Week
from epimodels.data.time import periods, weeks
from epimodels.data.time.time_columns import TimeColumns
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd

TIME, PERIOD, HOUR = "\0time", "\0period", "\0hour"  # no header can be these
Cells = tuple[str, ...]
Reader = Callable[..., Stamp | Week]


def timed(
    rows: pd.DataFrame, columns: TimeColumns, title: str, description: Description
) -> pd.DataFrame:
    """The rows with their time, the period that each states, and anything that divides a date."""
    import pandas as pd

    parts = columns.parts
    names = [*parts.values(), *filter(None, [columns.end])]
    cells: list[Cells] = list(zip(*(rows[name].tolist() for name in names), strict=True))
    distinct = list(dict.fromkeys(cells))
    description.report.notes.append(
        _("Time comes from: {columns}.", columns=", ".join(map(quoted, parts.values())))
    )

    def require(known: Collection[Cells]) -> None:
        for line, row in zip(rows.index, cells, strict=True) if len(known) < len(distinct) else ():
            if row not in known:
                text = quoted(" ".join(row[: len(parts)]))
                raise ValueError(_("Line {line}: {text} is not a date.", line=line, text=text))

    if "date" in parts and not _lacks_year([row[0] for row in distinct]):
        read = _date_reader(distinct, parts["date"], description)
    elif "year" in parts:
        read = _parts_reader(list(parts))
    elif (
        len(parts) > 1
        or "date" in parts
        or dates.month(distinct[0][0])
        or ("time" not in parts and ("year" in description.given or _titled_year(title)))
    ):
        read = _year_supplied(list(parts), distinct, title, description)
    else:
        numbers = _tried(
            lambda text: float(re.sub(r"^[^\d-]+", "", text).replace(",", ".")), distinct
        )
        require(numbers)
        return rows.assign(**{TIME: [numbers[row] for row in cells], PERIOD: "", HOUR: ""})

    found = _tried(read, distinct)
    numbered = {each for each in found.values() if isinstance(each, Week)}
    starts = weeks.starts(numbered, parts.get("week") or names[0], description) if numbered else {}
    stamps = {
        row: Stamp(starts[x], "week") if x in starts else x
        for row, x in found.items()
        if x not in numbered or x in starts
    }
    require(stamps)
    hours = {row: _hour(row[0]) if "date" in parts else "" for row in distinct}
    if len(set(starts.values())) < len(starts):
        hours = {row: str(found[row]) for row in distinct}
        description.report.warnings.append(
            _("A week at the turn of the year has two numbers here. Its rows were taken together.")
        )
    hour = pd.Series([hours[row] for row in cells], rows.index, object)
    return rows.assign(
        **{
            TIME: pd.DatetimeIndex([stamps[row].date for row in cells]),
            PERIOD: [stamps[row].period or "" for row in cells],
            HOUR: hour + rows[columns.hour].to_numpy() if columns.hour else hour,
        }
    )


def _tried(read: Callable[..., Any], distinct: Sequence[Cells]) -> dict[Cells, Any]:
    found = {}
    for row in distinct:
        with suppress(ValueError, OverflowError):
            found[row] = read(*row)
    return found


def _hour(text: str) -> str:
    return found[0] if (found := dates.CLOCK.search(text)) else ""


def _date_reader(distinct: Sequence[Cells], header: str, description: Description) -> Reader:
    """For a column that holds whole dates, weeks or periods, and perhaps one of their ends."""
    texts = list(dict.fromkeys(dates.CLOCK.sub("", text) for row in distinct for text in row))
    known = {text: dates.readings(text) for text in texts}
    spans = {text: ends for text in texts if not known[text] and (ends := dates.span(text))}
    known |= {end: dates.readings(end) for ends in spans.values() for end in ends}
    second = not _dayfirst(known, description)
    codes = {
        text: code for text in texts if len(text) < 10 and (code := dates.year_and_number(text))
    }
    codes = {
        text: code
        for text, code in codes.items()
        if not known[text]
        or known[text][0] == (dt.date(code[0], min(max(code[1], 1), 12), 1), "month")
    }
    late = sum(number > 12 for _year, number in codes.values())
    weekly = words.time_part(header) == "week" or "weeks" in description.given or late > 1
    halves = not any(
        (week := dates.week(text)) and week.mark == "s" for text in texts if not known[text]
    )

    def one(text: str) -> Stamp | Week:
        if not known[text]:
            if (longer := dates.long_period(text)) and (halves or longer.period != "half-year"):
                return longer
            if week := dates.week(text) or (longer and Week(*codes[text], "s")):
                return week
        if weekly and text in codes:
            return Week(*codes[text])
        if known[text]:
            if (stamp := known[text][second and len(known[text]) == 2]) is None:
                raise ValueError
            return stamp
        if re.fullmatch(r"[2-6]\d{4}([.,]0+)?", text):  # a spreadsheet's count of days
            return Stamp(dt.date(1899, 12, 30) + dt.timedelta(int(text[:5])))
        if text in codes:
            return Stamp(dt.date(*codes[text], 1), "month")
        return Stamp(dt.date(dates.year(text if len(text) > 2 else ""), 1, 1), "year")

    def read(text: str, end: str = "") -> Stamp | Week:
        text, end = (dates.CLOCK.sub("", each) for each in (text, end))
        text, end = spans.get(text, (text, end))
        first, last = one(text), one(end) if known.get(end) else None
        if isinstance(first, Stamp) and isinstance(last, Stamp):
            days = (last.date - first.date).days + (30 if last.period else 1)
            return Stamp(first.date, periods.lasting(days))
        return first

    return read


def _dayfirst(known: dict[str, list[Stamp | None]], description: Description) -> bool:
    if not (double := {text: pair for text, pair in known.items() if len(pair) == 2}):
        return True
    by_day, by_month = (sum(pair[i] is not None for pair in double.values()) for i in (0, 1))
    example = next((text for text, (a, b) in double.items() if a != b), None)
    dayfirst = description.pick(
        "dayfirst",
        _("Order in a date"),
        {_("day first"): True, _("month first"): False},
        None if example and by_day == by_month == len(double) else by_day >= by_month,
        _(
            "Dates such as {example} could have the day first or the month first.",
            example=quoted(example),
        ),
    )
    description.report.notes.append(
        _("Dates have the day first.") if dayfirst else _("Dates have the month first.")
    )
    return bool(dayfirst)


def _parts_reader(parts: Sequence[str]) -> Reader:
    def read(*cells: str) -> Stamp | Week:
        text = dict(zip(parts, cells, strict=True))
        year = dates.year(text.pop("year"))
        if len(text) < 2 and all(map(values.is_missing, text.values())):
            return Stamp(dt.date(year, 1, 1), "year")
        match {part: dates.month(cell) or dates.whole(cell) for part, cell in text.items()}:
            case {"month": month, "day": day}:
                return Stamp(dt.date(year, month, day))
            case {"week": number}:
                return Week(year, number)
            case {"month": month}:
                return Stamp(dt.date(year, month, 1), "month")
            case {"quarter": number}:
                return Stamp(dt.date(year, 3 * number - 2, 1), "quarter")
            case {"doy": day} | {"day": day}:
                if (date := dt.date(year, 1, 1) + dt.timedelta(day - 1)).year == year:
                    return Stamp(date)
        raise ValueError

    return read


def _lacks_year(texts: Sequence[str]) -> bool:
    """Jan 22, Jan 23, … are days, where Jan 22, Feb 22, … are months."""
    if len(texts) < 2 or not all(re.fullmatch(r"\D+\d\d?", text) for text in texts):
        return False
    return any(a == b for a, b in pairwise(re.sub(r"\d", "", text) for text in texts))


def _titled_year(title: str) -> int | None:
    found = re.search(r"Per.odo: ?(\d{4})\b(?! ?[-,])", title)
    return int(found[1]) if found else None


def _year_supplied(
    parts: list[str], distinct: Sequence[Cells], title: str, description: Description
) -> Reader:
    """The year is that of the first row. It moves on where the rows pass from late in a year to early."""
    years = [
        *(int(found[0]) for found in dates.YEAR.finditer(title)),
        *range(dt.date.today().year, 1899, -1),
    ]
    year = description.settle(
        "year",
        _("Year"),
        {str(each): each for each in years},
        _titled_year(title),
        _("The dates have no year."),
    )
    if not dates.YEAR.fullmatch(str(year)):
        raise ValueError(_("year must be a year, such as 2012."))
    joined = parts == ["date"]
    reader = _parts_reader(["year", *(["month", "day"] if joined else parts)])

    def within(year: int, row: Cells) -> Stamp | Week:
        return reader(str(year), *(re.split(r"(?<=\D)(?=\d)", row[0]) if joined else row))

    found, year, before = {}, int(year), 0
    for row, when in _tried(lambda *cells: within(2000, cells), distinct).items():
        day = 7 * when.number if isinstance(when, Week) else when.date.timetuple().tm_yday
        year, before = year + (before - day > 300), day
        found[row] = year
    return lambda *row: within(found.get(row, year), row)
