"""Which columns of a table give the time."""

from __future__ import annotations

import re
import statistics
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from epimodels.data.dialogue.description import Description, listed, named
from epimodels.data.dialogue.report import plain
from epimodels.data.notation import dates, values, words
from epimodels.i18n import _

if TYPE_CHECKING:
    import pandas as pd

Parts = dict[str, str]  # a header for each part of the time

SAMPLE = 60
WITHIN_YEAR = [("month", "day"), ("doy",), ("week",), ("month",), ("quarter",), ("day",)]


class TimeColumns(NamedTuple):
    parts: Parts
    end: str | None  # each row's last day
    hour: str | None
    every: list[str]  # that say something of time, used or not


def looks_like(part: str, text: str) -> bool:
    """Whether a cell could be this part of a time."""
    return bool(
        re.fullmatch(r"\D{0,8}\d+([.,]\d+)?|\d{4}\D{1,3}\d\d?|\d\d?\D\d{4}", text)
        or dates.is_date(text)
        or (part == "month" and dates.month(text))
        or (part in ("hour", "time") and re.fullmatch(r"\d\d?[:h]?(\d\d)?(:\d\d)? ?\w{0,3}", text))
    )


def has_time(header: Sequence[str], row: Sequence[str]) -> bool:
    return any(
        ((part := words.time_part(name)) and looks_like(part, cell)) or dates.is_date(cell)
        for name, cell in zip(header, row, strict=False)
    )


def choose(rows: pd.DataFrame, description: Description, line_list: bool) -> TimeColumns:
    """Of the ways to tell the time, the one that tells most rows apart."""
    sample = rows.iloc[:: max(1, len(rows) // SAMPLE) | 1]
    kinds = {name: kind for name in rows if (kind := _kind(name, sample[name].tolist()))}
    whole = [name for name, kind in kinds.items() if kind == "date"]
    parts = {kind: name for name, kind in reversed(kinds.items())}
    clocks = [n for n, kind in kinds.items() if kind == "time" and ":" in "".join(sample[n])]
    hour = parts.get("hour") or next(iter(clocks), None)
    ways = _ways(whole, {kind: name for kind, name in parts.items() if name != hour})

    def fineness(way: Parts) -> tuple[bool, int]:
        cells = rows[[*way.values()]].drop_duplicates().to_numpy().tolist()
        usable = not words.CLERICAL.search(plain(way.get("date", "")))
        return usable, len({dates.CLOCK.sub("", "\0".join(row)) for row in cells})

    best = None if not ways else ways[0] if len(ways) == 1 else max(ways, key=fineness)
    events = [n for n in whole if not words.CLERICAL.search(plain(n))]
    year = None if words.CLERICAL.search(plain(parts.get("year", ""))) else parts.get("year")
    doubtful = (
        best is None
        or (line_list and sum(dates.is_date(rows[n].iloc[0]) for n in events) > 1)
        or _years_apart(sample, [n for n in events if not words.END.search(plain(n))], year)
    )
    options = {" + ".join(way.values()): _keyword(way) for way in ways} or listed(rows)
    chosen = description.settle(
        "date",
        _("Time"),
        options if doubtful else options | listed(rows),
        None if doubtful or best is None else _keyword(best),
        _("Several columns hold dates.")
        if ways
        else _("It is not clear which column holds the time."),
    )
    names = [
        named(n, rows, "date") for n in (chosen if isinstance(chosen, list | tuple) else [chosen])
    ]
    way = next((w for w in ways if [*w.values()] == names), None) or _as_named(names, kinds, rows)
    ends = [n for n in whole if words.END.search(plain(n)) and n not in names and "date" in way]
    return TimeColumns(way, next(iter(ends), None), hour, [*kinds, *names])


def _years_apart(sample: pd.DataFrame, events: Sequence[str], year: str | None) -> bool:
    """Whether the columns disagree by years, as when one is in a national calendar."""
    middles = []
    for name in [*events, *filter(None, [year])]:
        found = (re.search(r"\b(1[3-9]|2[0-5])\d\d", cell) for cell in sample[name])
        if years := [int(each[0]) for each in found if each]:
            middles.append(statistics.median(years))
    return bool(middles) and max(middles) - min(middles) > 1


def _kind(name: str, cells: Sequence[str]) -> str | None:
    """Going by most of the cells: one bad cell must not hide a column, but be named further on."""
    part, filled = words.time_part(name), [cell for cell in cells if not values.is_missing(cell)]
    coded = part in ("date", "week", "month")
    dated = sum(dates.is_date(c) or bool(coded and dates.year_and_number(c)) for c in filled)
    if dated and 2 * dated >= len(filled) and (part or not words.is_measured(name)):
        return "date"
    if part and filled and 2 * sum(looks_like(part, cell) for cell in filled) >= len(filled):
        return part
    return None


def _ways(whole: list[str], parts: Parts) -> list[Parts]:
    """Each way to tell the time, in the order of preference."""
    whole = sorted(
        whole,
        key=lambda name: (bool(words.END.search(plain(name))), words.time_part(name) != "date"),
    )
    titled = [{"date": name} for name in whole if words.time_part(name)]
    untitled = [{"date": name} for name in whole if not words.time_part(name)]
    within = [{p: parts[p] for p in way} for way in WITHIN_YEAR if parts.keys() >= set(way)]
    if "year" in parts:
        return [*titled, *({"year": parts["year"], **way} for way in [*within, {}]), *untitled]
    bare = [*within, *({"time": parts[p]} for p in parts if p == "time")]
    return [*titled, *untitled] if titled else [*untitled, *bare[:1]]


def _keyword(way: Parts) -> str | list[str]:
    return [*way.values()] if len(way) > 1 else next(iter(way.values()))


def _as_named(names: list[str], kinds: dict[str, str], rows: pd.DataFrame) -> Parts:
    """Columns that the user names are a year, a month and a day, unless their headers say."""
    if len(names) == 1:
        first = rows[names[0]].iloc[0]
        coded = dates.is_date(first) or (len(first) > 5 and dates.year_and_number(first))
        kind = (
            "date"
            if coded
            else "year"
            if dates.YEAR.fullmatch(first)
            else "month"
            if dates.month(first)
            else "time"
        )
        return {kinds.get(names[0], kind): names[0]}
    spare = (part for part in ("year", "month", "day") if part not in map(kinds.get, names))
    way = {kinds.get(name) or next(spare, ""): name for name in names}
    if len(way) < len(names) or tuple(p for p in way if p != "year") not in [
        *WITHIN_YEAR,
        ("day", "month"),
    ]:
        raise ValueError(
            _("date takes one column, or those of a year with its month and day, or with its week.")
        )
    return way
