"""One date, week or period, as people and ministries write it."""

import datetime as dt
import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from epimodels.data.dialogue.report import plain

LANGUAGES = ("en", "pt", "es", "fr")
YEAR = re.compile(r"(18|19|20|21)\d\d")
CLOCK = re.compile(r"(?<=\d)[T ,]+(\d{1,2}:\d\d.*|(?<=\d{8}T)\d{4,6}Z?)|(?<=^\d{8}):\d{4}$")
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_WEEK = (
    rf"(?P<day>{'|'.join(WEEKDAYS)})?(?P<mark>w|wk|week|ew|se|s|sem|semana|semaine) ?(?P<n>\d\d?)"
)
_LONGER = {"q": 3, "t": 3, "trimestre": 3, "quarter": 3, "s": 6, "h": 6, "b": 2}
MONTHS_IN = {"month": 1, "two months": 2, "quarter": 3, "half-year": 6, "year": 12}


class Stamp(NamedTuple):
    """A first day, and the period that starts then if the text says."""

    date: dt.date
    period: str | None = None


class Week(NamedTuple):
    year: int
    number: int
    mark: str = ""  # the word that it was written with, or the weekday that it starts on


@cache
def months() -> dict[str, int]:
    """Each month's number, by its name or by any short form that is no other month's."""
    from babel.dates import get_month_names

    forms = {
        (plain(name)[:length], number)
        for language in LANGUAGES
        for width in ("wide", "abbreviated")
        for number, name in get_month_names(width, locale=language).items()
        for length in (3, 4, None)
    }
    spellings = [form for form, _number in forms]
    return {form: number for form, number in forms if spellings.count(form) == 1} | {"setiembre": 9}


def month(text: str) -> int | None:
    return months().get(plain(text))


def is_date(text: str) -> bool:
    return bool(text[:1] and (readings(text) or week(text) or long_period(text) or span(text)))


def readings(text: str) -> list[Stamp | None]:
    """A written day or month. If it could have either first, two: day first, then month first."""
    text = CLOCK.sub("", text)
    if len(text) > 40:
        return []
    bare = re.sub(r"(?<=\d)(st|nd|rd|th|o|er)\b|^x(?=\d)|(?<=^\d{4})m(?=\d)", " ", plain(text))
    words = [w for w in re.findall(r"[a-z]+|\d+", bare) if w not in ("de", "del", "of")]
    if len(text) == 8 and text.isdecimal():
        words = [text[:4], text[4:6], text[6:]]
    if len(words) > 3 and words[0].isalpha() and (words[1].isdecimal() or words[1] in months()):
        words = words[words[0][:3] in WEEKDAYS :]
    names, digits = [w for w in words if not w.isdecimal()], [w for w in words if w.isdecimal()]
    options: list[Sequence[str | int]] = []
    if len(names) == 1 and len(digits) in (1, 2) and names[0] in months():
        year, *day = digits if len(digits[0]) == 4 else digits[::-1]
        if day or len(year) == 4 or words[-1] == year:
            options = [(year, months()[names[0]], *day)]
    elif not names and len(digits) == 3:
        a, b, c = digits
        options = [(a, b, c)] if len(a) == 4 else [(c, b, a), (c, a, b)]
    elif (
        not names
        and len(digits) == 2
        and re.search(r"[-/M_]", text[1:])
        and max(map(len, digits)) == 4
    ):
        options = [sorted(digits, key=len, reverse=True)]
    found = [_stamp(*option) for option in options]
    return found if any(found) else []


def week(text: str) -> Week | None:
    """2020W5, 2020-S05, SE 5/2020, or DHIS2's 2020SunW5."""
    if not 6 <= len(text) <= 20 or long_period(text):
        return None
    for form in (rf"(?P<year>\d{{4}}) ?{_WEEK}", rf"{_WEEK} (de )?(?P<year>\d{{4}})"):
        if (found := re.fullmatch(form, plain(text))) and YEAR.fullmatch(found["year"]):
            return Week(int(found["year"]), int(found["n"]), found["day"] or found["mark"])
    return None


def long_period(text: str) -> Stamp | None:
    """2020Q1, T1 2020, or DHIS2's half-year 2020S1 and two months 202001B."""
    forms = r"(?P<y>\d{4}) ?(?P<k>[a-z]+) ?(?P<n>\d)", r"(?P<k>[a-z]+) ?(?P<n>\d) (?P<y>\d{4})"
    forms += (
        r"(?P<y>\d{4})0(?P<n>\d)(?P<k>b)",
        r"(?P<n>\d)(o|er|e)? (?P<k>trimestre) (de )?(?P<y>\d{4})",
    )  # type: ignore[assignment]
    for form in forms if 6 <= len(text) <= 24 else ():
        if (found := re.fullmatch(form, plain(text))) and (size := _LONGER.get(found["k"])):
            first = _stamp(found["y"], size * (int(found["n"]) - 1) + 1)
            return first and Stamp(first.date, next(p for p, n in MONTHS_IN.items() if n == size))
    return None


def span(text: str) -> tuple[str, str] | None:
    """The two ends of 2020-01-06/2020-01-12, of "W2 2020-01-06 - 2020-01-12" or of "Jan to Mar 2020"."""
    if not 12 <= len(text) <= 70:
        return None
    text = re.sub(r"^(W|Week|Semana|Semaine) ?\d\d? ", "", text)
    for cut in re.finditer(r" (to|a|al|au|à|até|[-–]) |[/–_-]", text):
        first, last = text[: cut.start()].strip(), text[cut.end() :].strip()
        if month(first) and (year := YEAR.search(last)):
            first = f"{first} {year[0]}"
        if readings(first) and readings(last):
            return first, last
    return None


def year(text: str) -> int:
    text = re.sub(r"[.,]0{1,2}$|(?<=^\d)[.,](?=\d{3}$)|\*+$", "", text)
    if re.fullmatch(r"\d\d", text):
        return dt.datetime.strptime(text, "%y").year
    return int(text if YEAR.fullmatch(text) else "")


def whole(text: str) -> int:
    return int(re.sub(r"^[^\d-]{0,8}|[.,]0+$", "", text))


def year_and_number(text: str) -> tuple[int, int] | None:
    """202005, 2020-05 or 05/2020, which could be a month or a week."""
    if found := re.fullmatch(r"(\d{4})\D{0,3}(\d\d?)(?:[.,]0+)?|(\d\d?)\D(\d{4})", text):
        first, number = found[1] or found[4], found[2] or found[3]
        return (int(first), int(number)) if YEAR.fullmatch(first) else None
    return None


def shown(time: object) -> str:
    return f"{time:%Y-%m-%d}" if hasattr(time, "year") else f"{time:g}"


def _stamp(year_text: str | int, month: str | int, day: str | int | None = None) -> Stamp | None:
    try:
        date = dt.date(year(str(year_text)), int(month), 1 if day is None else int(day))
    except (ValueError, OverflowError):
        return None
    return Stamp(date, "month" if day is None else None)
