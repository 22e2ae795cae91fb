"""The period that each row stands for."""

from __future__ import annotations

import re
from collections import Counter
from typing import TYPE_CHECKING, Any

import numpy as np

from epimodels.data.dialogue.report import Report, plain
from epimodels.data.notation.dates import MONTHS_IN, shown
from epimodels.i18n import N_, _

if TYPE_CHECKING:
    import pandas as pd

DAYS = {N_("day"): 1, N_("week"): 7, N_("fortnight"): 14, N_("month"): 30.4}
DAYS |= {N_("two months"): 61, N_("quarter"): 91, N_("half-year"): 183, N_("year"): 365}
CALLED = {
    "day": "day|daily|dia|diari[oa]|jour",
    "week": "week|weekly|semanal?|semaine|hebdomadaire",
    "month": "month|monthly|mes|mensal|mensual|mois|mensuel",
    "year": "year|yearly|annual|ano|anual|annee|annuel",
}
MOST = 0.75  # of the dates, which must keep a rhythm for the rest to count as slips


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


def regular(index: Any, report: Report) -> tuple[pd.Index, str | None]:
    """Sorted dates, moved to the first day of the period that they stand for; and that period."""
    if len(index) < 2:
        return index, None
    gaps = np.asarray((index[1:] - index[:-1]).days)
    closing = index.is_month_end
    days = np.where(closing & (closing.mean() > 0.5), 31, index.day)
    months = np.diff(12 * index.year + index.month)
    if months.min() > 0 and _share(days) >= (
        MOST if np.median(months) == 1 and len(index) > 4 else 1
    ):
        quarterly = (
            len(index) > 3 and months.min() == 3 and set(index.month % 3) == {int(days[0] < 31)}
        )
        period = "year" if index.month.nunique() == 1 else "quarter" if quarterly else "month"
        return floored(index, period), period
    for period, size in (("fortnight", 14), ("week", 7)):
        phases = np.asarray((index - index[0]).days) % size
        steady = np.median(gaps) == size and len(index) > 4 and _share(phases) >= MOST
        if (steady or (gaps.min() == size and not phases.any())) and (
            moved := _mended(index, phases, size, report)
        ) is not None:
            return moved, period
    return index, "day" if gaps.min() == 1 else None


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
