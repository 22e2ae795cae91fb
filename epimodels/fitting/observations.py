"""Counts on times or dates, and the interval that each one covers."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from epimodels.data.dialogue.report import Report, plain
from epimodels.data.notation import words
from epimodels.data.time import periods
from epimodels.i18n import _
from epimodels.support.checks import Array, numbers

MAX_POINTS = 20_000


class Calendar(NamedTuple):
    """When some counts were made, in order, in the times or dates that they came with."""

    labels: Any
    order: Any  # of the counts as they were given
    begins: Any  # of each reporting interval; for a compartment, the same as the ends
    ends: Any
    origin: Any  # t = 0, if nothing else decides it
    unit: str | None = None  # of plain times, if they say
    doubts: Sequence[str] = ()

    @property
    def dated(self) -> bool:
        return not isinstance(self.labels, np.ndarray)


def unpacked(series: Any) -> tuple[Any, Array]:
    try:
        if isinstance(series, Mapping):
            return list(series), np.array([*series.values()], float)
        if hasattr(series, "to_numpy") and series.ndim == 1:
            return series.index, series.to_numpy(float, na_value=np.nan)
        labels, counts = series
        labels = labels if hasattr(labels, "get_loc") else list(labels)  # an index keeps its name
        return labels, np.array(counts, float).ravel()
    except (TypeError, ValueError):
        raise ValueError(
            _(
                "Give the counts as a pandas Series, a dict from times to counts, or a pair "
                "(times, counts)."
            )
        ) from None


def calendar(labels: Any, flow: bool) -> Calendar:
    """The name of a pandas index may give the unit of its times, or say that its dates end periods."""
    first = next(iter(labels))
    dated = isinstance(first, datetime.date | np.datetime64 | str) or hasattr(first, "to_timestamp")
    return (_on_dates if dated else _on_times)(labels, flow, getattr(labels, "name", None) or "")


def other_period(series: Any, when: Calendar) -> list[str]:
    """A doubt, if a reader found one period and the dates that are left suggest another."""
    step = getattr(series, "attrs", {}).get("step")
    if not (when.dated and step in periods.DAYS):
        return []
    days = (when.ends[0] - when.begins[0]).days
    if periods.lasting(days) in (step, "week", "month", "quarter", "year"):  # or added up to these
        return []
    return [
        _(
            "Each count was read as that of one {period}, but by their dates each was taken to "
            "cover {days} days. If dates are only missing, keep them, with no count.",
            period=_(step),
            days=days,
        )
    ]


def _on_times(labels: Any, flow: bool, header: object) -> Calendar:
    """A count at time t is of the interval that ends there, unless the first one is at 0."""
    times, unit = numbers(_("A time"), labels), periods.unit_of(header)
    order = _distinct(times)
    times = times[order]
    if not flow:
        return Calendar(times, order, times, times, 0.0, unit)
    step = np.diff(times).min()
    if not np.allclose(np.diff(times) / step, np.round(np.diff(times) / step)):
        raise _uneven()
    return Calendar(times, order, times - step, times, -step if times[0] == 0 else 0.0, unit)


def _on_dates(labels: Any, flow: bool, header: object) -> Calendar:
    """New cases on a date are of the period that `periods.regular` finds for it."""
    import pandas as pd

    index, report = dates(labels), Report()
    order = _distinct(index.to_numpy())
    index = index[order]
    begins, length = periods.regular(index, report, bool(words.END.search(plain(str(header)))))
    offset = (length or periods.DAY).offset
    ends, before = begins + offset, index[0] - offset
    if all(isinstance(label, pd.Period) and label.freqstr != "D" for label in labels):
        begins, ends = index, dates([label + 1 for label in labels])[order]
        before = dates([label - 1 for label in labels]).min()
    elif flow and not length:
        raise _uneven()
    if flow:
        return Calendar(index, order, begins, ends, begins[0], doubts=report.warnings)
    return Calendar(index, order, index, index, before)


def dates(labels: Any) -> Any:
    import pandas as pd

    try:
        starts = [each.start_time if isinstance(each, pd.Period) else each for each in labels]
        index = pd.DatetimeIndex(pd.to_datetime(starts, format="ISO8601"))
        if index.hasnans:
            raise ValueError
    except (TypeError, ValueError):
        raise ValueError(
            _("Write dates as 2024-03-31, or read the file with read_cases.")
        ) from None
    return index.tz_localize(None)


def _uneven() -> ValueError:
    return ValueError(_("New cases need evenly spaced times, so that each count has its interval."))


def _distinct(times: Any) -> Any:
    order = np.argsort(times)
    if (repeated := times[order][1:] == times[order][:-1]).any():
        raise ValueError(
            _("The time {time} appears twice.", time=str(times[order][1:][repeated][0])[:10])
        )
    return order
