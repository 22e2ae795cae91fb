"""The period that each row stands for."""

from __future__ import annotations

import re
from collections import Counter
from typing import Any, Literal, NamedTuple

import numpy as np

from epimodels.data.dialogue.report import Report, plain
from epimodels.data.notation.dates import MONTHS_IN, shown
from epimodels.i18n import N_, _

YEAR = 365.25  # days
MONTH = YEAR / 12
DAYS = {N_("day"): 1, N_("week"): 7, N_("fortnight"): 14, N_("month"): MONTH}
DAYS |= {N_("two months"): 2 * MONTH, N_("quarter"): 3 * MONTH}
DAYS |= {N_("half-year"): 6 * MONTH, N_("year"): YEAR}
CALLED = {
    "day": "day|daily|dia|diari[oa]|jour",
    "week": "week|weekly|semanal?|semaine|hebdomadaire",
    "month": "month|monthly|mes|mensal|mensual|mois|mensuel",
    "year": "year|yearly|annual|ano|anual|annee|annuel",
}
UNITS = {
    "day": "days?|dias?|jours?|doy",
    "week": "(epi)?weeks?|semanas?|semaines?",
    "fortnight": "fortnights?",
    "month": "months?|mes|meses|mois",
    "quarter": "quarters?|trimestres?",
    "year": "years?|anos?|annees?",
}
MOST = 0.75  # of the dates, which must keep a rhythm for the rest to count as slips


class Length(NamedTuple):
    """Of a period: so many days, or so many months of the calendar."""

    size: int
    unit: Literal["days", "months"]

    @property
    def offset(self) -> Any:
        import pandas as pd

        return pd.DateOffset(**{self.unit: self.size})

    @property
    def days(self) -> float:
        """On average."""
        return self.size * (MONTH if self.unit == "months" else 1)

    @property
    def name(self) -> str | None:
        return next((period for period, days in DAYS.items() if days == self.days), None)


DAY = Length(1, "days")


def unit_of(header: object) -> str | None:
    """The unit of plain times, if their header names one: "Weeks", "semana_epi", "time (days)"."""
    said = plain(str(header))
    named = [unit for unit, names in UNITS.items() if re.search(rf"\b({names})\b", said)]
    return named[0] if len(named) == 1 else None


def lasting(days: float) -> str | None:
    return next((period for period, usual in DAYS.items() if abs(days / usual - 1) < 0.15), None)


def called(text: str) -> str | None:
    return next((p for p, names in CALLED.items() if re.fullmatch(names, plain(text))), None)


def offset(period: str) -> Any:
    import pandas as pd

    if period in MONTHS_IN:
        return pd.DateOffset(months=MONTHS_IN[period])
    return pd.Timedelta(days=DAYS[period])


def floored(index: Any, period: str, weekday: int = 6) -> Any:
    """The first day of the period that holds each date."""
    import pandas as pd

    if period in MONTHS_IN:
        months = index.to_numpy().astype("M8[M]")
        starts = months - months.astype(int) % MONTHS_IN[period]
        return pd.DatetimeIndex(starts.astype(index.dtype), name=index.name)
    late = ((index - index.min()).days + (index.min().weekday() - weekday) % 7) % int(DAYS[period])
    return (index - pd.to_timedelta(late, "D")).as_unit(index.unit).rename(index.name)


def regular(index: Any, report: Report, ending: bool = False) -> tuple[Any, Length | None]:
    """Sorted dates, moved to the first day of the period that they stand for; and its length.

    A date starts its period, unless the dates are `ending` theirs or are the last days of months.
    """
    import pandas as pd

    gaps = np.asarray((index[1:].normalize() - index[:-1].normalize()).days)
    if not gaps.size or not gaps.min():
        return index, None
    if by_month := _by_month(index, ending):
        return by_month
    size = int(np.gcd.reduce(gaps))
    for usual in (14, 7):
        phases = np.asarray((index - index[0]).days) % usual
        steady = np.median(gaps) == usual and len(index) > 4 and _share(phases) >= MOST
        if steady and (moved := _mended(index, phases, usual, report)) is not None:
            index, size = moved, usual
            break
    else:
        if size != gaps.min() and size % 7:
            return index, None
    return (index - pd.Timedelta(days=size - 1) if ending else index), Length(size, "days")


def _by_month(index: Any, ending: bool) -> tuple[Any, Length] | None:
    """For dates that keep to one day of the month, as far as each month's length allows."""
    import pandas as pd

    months = np.diff(12 * index.year + index.month)
    closing = index.is_month_end.mean() > 0.5
    last = 31 if closing else index.day.max()
    days = np.where(index.is_month_end & (index.day < last), last, index.day)
    slips = np.median(months) == 1 and len(index) > 4
    if not months.min() or _share(days) < (MOST if slips else 1):
        return None
    size = int(np.gcd.reduce(months))
    if closing or ending:
        index = floored(index, "month") - pd.DateOffset(months=size - 1)
    elif size == 1 or (size == 12 and last > 1):  # dated somewhere inside
        index = floored(index, "month" if size == 1 else "year")
    return index.normalize(), Length(size, "months")


def _share(values: Any) -> float:
    return float(np.unique(values, return_counts=True)[1].max() / len(values))


def _mended(index: Any, phases: Any, size: int, report: Report) -> Any:
    """Each odd date moved to the nearer of the free places beside it."""
    import pandas as pd

    late = (phases - Counter(phases.tolist()).most_common(1)[0][0]) % size
    moved, taken, warnings = list(index), set(index[late == 0]), []
    for i in np.flatnonzero(late):
        shifts = sorted((-late[i], size - late[i]), key=abs)
        free = [date for n in shifts if (date := index[i] + pd.Timedelta(days=n)) not in taken]
        if not free:
            report.warnings.append(
                _(
                    "{date} is out of step with the other dates, which have no place free for it.",
                    date=shown(index[i]),
                )
            )
            return None
        moved[i] = free[0]
        taken.add(free[0])
        warnings.append(
            _(
                "{date} is out of step with the other dates, and was taken for {mended}.",
                date=shown(index[i]),
                mended=shown(free[0]),
            )
        )
    report.warnings += warnings[:5]
    return pd.DatetimeIndex(moved, name=index.name).as_unit(index.unit)
