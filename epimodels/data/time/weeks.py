"""Numbered weeks, under the calendars that number them differently."""

import datetime as dt
import re
from collections.abc import Collection

from epimodels.data.dialogue.description import Description
from epimodels.data.dialogue.report import plain
from epimodels.data.notation.dates import WEEKDAYS, Week
from epimodels.i18n import _

FIRST_DAY = {"epidemiological": 6, "iso": 0}


def starts(weeks: Collection[Week], header: str, description: Description) -> dict[Week, dt.date]:
    """The first day of each week that exists. One past its year's end does, if it follows another."""
    options = {
        _("epidemiological, from Sunday"): "epidemiological",
        _("ISO, from Monday"): "iso",
    }
    calendar = description.pick("weeks", _("Weeks"), options, _guess(weeks, plain(header)))
    description.report.notes.append(
        _("ISO weeks are dated by the Monday that starts them.")
        if calendar == "iso"
        else _("Epidemiological weeks are dated by the Sunday that starts them.")
    )
    known = {week[:2] for week in weeks}
    return {
        week: _start(week, calendar)
        for week in weeks
        if _exists(week, calendar) or (week.year, week.number - 1 if week.number else 1) in known
    }


def _guess(weeks: Collection[Week], header: str) -> str:
    """What the header says; or else the calendar that has the file's week 53."""
    if re.search(r"\biso", header):
        return "iso"
    if re.search(r"\b(epi|mmwr|se\b|ew\b)", header) or any(w.mark == "sun" for w in weeks):
        return "epidemiological"
    iso = "semaine" in header or any(week.mark in ("w", "s", "semaine") for week in weeks)
    order = ("iso", "epidemiological") if iso else ("epidemiological", "iso")
    return max(order, key=lambda calendar: sum(_exists(week, calendar) for week in weeks))


def _start(week: Week, calendar: str) -> dt.date:
    """Week 1 is the one that holds 4 January."""
    first = WEEKDAYS.index(week.mark) if week.mark in WEEKDAYS else FIRST_DAY[calendar]
    fourth = dt.date(week.year, 1, 4)
    return fourth + dt.timedelta(7 * (week.number - 1) - (fourth.weekday() - first) % 7)


def _exists(week: Week, calendar: str) -> bool:
    return abs(week.number) < 54 and (_start(week, calendar) + dt.timedelta(3)).year == week.year
