"""Counts on times or dates, placed on a model's clock."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from epimodels.fitting.periods import periods
from epimodels.i18n import _
from epimodels.introspection import cycles
from epimodels.model import Model
from epimodels.support.checks import Array, number, numbers, unknown

MAX_POINTS = 20_000

DAYS = {"day": 1.0, "week": 7.0, "month": 365.25 / 12, "year": 365.25}


class Calendar(NamedTuple):
    """When some counts were made, in order, in the times or dates that they came with."""

    labels: Any
    order: Any  # of the counts as they were given
    begins: Any  # of each reporting interval; for a compartment, the same as the ends
    ends: Any
    origin: Any  # t = 0, if nothing else decides it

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
        return labels if hasattr(labels, "to_timestamp") else list(labels), np.array(
            counts, float
        ).ravel()
    except (TypeError, ValueError):
        raise ValueError(
            _(
                "Give the counts as a pandas Series, a dict from times to counts, or a pair "
                "(times, counts)."
            )
        ) from None


def calendar(labels: Any, flow: bool) -> Calendar:
    first = next(iter(labels))
    dated = isinstance(first, datetime.date | np.datetime64 | str) or hasattr(first, "to_timestamp")
    return (_on_dates if dated else _on_times)(labels, flow)


def on_clock(calendars: Sequence[Calendar], model: Model, start: Any) -> list[Array]:
    """The beginnings and the ends of each calendar in the model's time, which they all share."""
    if len({each.dated for each in calendars}) > 1:
        raise ValueError(
            _("Some series have dates and some have plain times. Use one kind for all.")
        )
    origin = min(each.origin for each in calendars)
    unit: Any = 1
    if calendars[0].dated:
        import pandas as pd

        if model.time_unit not in DAYS:
            raise ValueError(unknown(_("time unit"), model.time_unit, DAYS))
        unit = pd.Timedelta(days=DAYS[model.time_unit])
        if start is not None:
            origin = _dates([start])[0]
        elif cycles(model) or model._setup.system.observed:  # seasons count from 1 January
            origin = pd.Timestamp(min(each.begins[0] for each in calendars).year, 1, 1)
    elif start is not None:
        origin = number("start", start)
    spans = [np.array([(t - origin) / unit for t in (c.begins, c.ends)], float) for c in calendars]
    if min(span.min() for span in spans) < -1e-9:
        raise ValueError(_("The counts begin before the model does. Give an earlier start."))
    return [span.clip(0) for span in spans]


def _on_times(labels: Any, flow: bool) -> Calendar:
    """A count at time t is of the interval that ends there, unless the first one is at 0."""
    times = numbers(_("A time"), labels)
    order = _distinct(times)
    times = times[order]
    if not flow:
        return Calendar(times, order, times, times, 0.0)
    step = np.diff(times).min()
    if not np.allclose(np.diff(times) / step, np.round(np.diff(times) / step)):
        raise _uneven()
    return Calendar(times, order, times - step, times, -step * (times[0] == 0))


def _on_dates(labels: Any, flow: bool) -> Calendar:
    """A count on a date is of the period that starts there, or that ends on a month's last day."""
    import pandas as pd

    index = _dates(labels)
    order = _distinct(index.to_numpy())
    index = index[order]
    regular = periods(index)
    begins, length = regular or (index, pd.DateOffset(days=1))
    ends = begins + length
    if all(isinstance(label, pd.Period) and label.freqstr != "D" for label in labels):
        begins, ends = index, _dates([label + 1 for label in labels])[order]
        before = _dates([label - 1 for label in labels]).min()
    elif flow and not regular:
        raise _uneven()
    else:
        before = index[0] - length
    if flow:
        return Calendar(index, order, begins, ends, begins[0])
    return Calendar(index, order, index, index, before)


def _dates(labels: Any) -> Any:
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
