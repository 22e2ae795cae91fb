"""Temperature and rainfall."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from epimodels.data.choosing.series import Dated
from epimodels.data.dialogue.description import Description, listed, named
from epimodels.data.dialogue.report import Ambiguity, plain, quoted
from epimodels.data.notation import units, values, words
from epimodels.data.notation.dates import shown
from epimodels.data.tables import cells, wide
from epimodels.data.time import periods
from epimodels.data.time.times import HOUR, TIME
from epimodels.i18n import N_, _

if TYPE_CHECKING:
    import pandas as pd

OTHER = re.compile(
    r"orvalho|rocio|rosee|dew|wet|umido|range|amplitude|soil|solo|suelo|dias|days|hours|probab"
    r"|apparent|feels|attributes|flag|quality|\bqc?\b|anom"
)
NEITHER = re.compile(  # plainly neither the air's temperature nor rain
    rf"{OTHER.pattern}|h?umi?e?d|\b(rh|ur|ps|slp)|wind|vent|vient|press?|radia|sun|insol|cloud|nebul|evap"
    r"|snow|snwd|elev|altit|visib|record|index|chill|cas[eo]s"
)
IN_DEGREES = re.compile(r"\b(deg\w* ?[cf]|celsius|fahrenheit|high|low)\b|\w o?[cf]$")
EXTREMES = re.compile(r"max|\b(tx|high)\b"), re.compile(r"min|\b(tn|low)\b")
MISSING_MARKS = [999.9, 9999, 9999.9, 99999]
PLAUSIBLE_TEMPERATURE, WETTEST_DAY = (-60, 50), 500
ROUNDING = 0.05  # mm, by which a reanalysis may fall below zero
ENOUGH = 0.75  # of a day's usual readings


def read_climate(
    source: cells.Source,
    *,
    temperature: str | Sequence[str] | None = None,
    rainfall: str | None = None,
    temperature_unit: str | None = None,
    rain_unit: str | None = None,
    **choices: Any,
) -> pd.DataFrame:
    """Mean "temperature" in °C and "rainfall" in **mm a day**, whatever the file's units and step.

    `temperature` and `rainfall` name the columns; two of temperature are averaged, and "" is none.
    `temperature_unit` is "C", "F", "K" or "tenths". `rain_unit` is "mm", "cm", "in", "m" or "tenths"
    in the period of each row, or a rate such as "mm/day". The rest is as for `read_cases`.
    """
    own = {"temperature": temperature, "rainfall": rainfall}
    return read(
        source, Description(choices, **own, temperature_unit=temperature_unit, rain_unit=rain_unit)
    )


def read(source: cells.Source, description: Description) -> pd.DataFrame:
    import pandas as pd

    file = Dated(source, description)
    if not isinstance(file.spacing.index, pd.DatetimeIndex):
        raise ValueError(
            _("The dates have no year. Add a column for it.")
            if description.in_menus
            else _("The dates have no year. Add a column for it, or give year.")
        )
    warm = _temperature_columns(file)
    wet = _rain_column(file, warm)
    headers = set(file.table.rows) | set(file.names())
    gsod = {"TEMP", "PRCP"} <= headers and bool(
        {"FRSHTT", "DEWP", "TEMP_ATTRIBUTES", "SLP"} & headers
    )
    noaa = bool({"PRCP", "TMAX", "TAVG"} & headers) and bool({"STATION", "ID", "ELEMENT"} & headers)
    degrees = [_numbers(file, name) for name in warm]
    rain = _numbers(file, wet, [99.99] if gsod else []) if wet else None
    evidence = units.Evidence(noaa, gsod, np.concatenate(degrees) if warm else None, rain)

    if not any(x.notna().any() for x in [*degrees, *([] if rain is None else [rain])]):
        raise ValueError(_("The column {name} has no numbers.", name=quoted([*warm, wet][0])))
    frame = pd.DataFrame(
        np.nan, file.spacing.index.sort_values(), [N_("temperature"), N_("rainfall")]
    )
    scale = None
    if warm:
        scale = _temperature_unit(
            file, warm[0], evidence, wet and units.stated_rain(_words(file, wet))
        )
        factor, zero = units.DEGREES[scale]
        daily = [
            _by_date(file, n, x, _extreme(n) or "mean") for n, x in zip(warm, degrees, strict=True)
        ]
        frame["temperature"] = (sum(daily) / len(daily) - zero) * factor
    if rain is not None:
        frame["rainfall"] = _per_day(file, wet, rain, _rain_unit(file, wet, evidence, scale))
    file.report.warnings += _doubts(frame)
    return file.finished(frame, add=False)


def _words(file: Dated, name: str) -> str:
    """All that the file says of a column: its header, its row of units, and its line in the title."""
    lines = [
        line
        for line in file.table.title.splitlines()
        if line.startswith(f"{name} ") or name == wide.ACROSS
    ]
    return " ".join([name, *lines, file.table.units.get(name, "")])


def _filled(file: Dated, name: str) -> int:
    text = file.rows_of(name)[name]
    filled = [
        cell for cell in text.unique() if not (values.is_missing(cell) or cell in values.ABSENT)
    ]
    return int(text.isin(filled).sum())


def _matching(file: Dated, form: re.Pattern[str]) -> list[str]:
    names = [
        n
        for n in file.names()
        if form.search(plain(_words(file, n) if n == wide.ACROSS else n))
        and not OTHER.search(plain(n))
    ]
    return [name for name in names if _filled(file, name)]


def _unknown(file: Dated) -> list[str]:
    """Columns of numbers that could hold anything."""
    return [
        name
        for name in file.names()
        if not (NEITHER.search(plain(name)) or words.is_measured(name))
        and words.place_rank(name) is None
        and _filled(file, name)
    ]


def _extreme(name: str) -> str | None:
    return next(
        (
            kind
            for kind, form in zip(("max", "min"), EXTREMES, strict=True)
            if form.search(plain(name))
        ),
        None,
    )


def _temperature_columns(file: Dated) -> list[str]:
    every = _matching(file, words.TEMPERATURE) or [
        name for name in _matching(file, IN_DEGREES) if name in _unknown(file)
    ]
    means, highs, lows = (
        [n for n in every if _extreme(n) == kind] for kind in (None, "max", "min")
    )
    pair = highs + lows if len(highs) == len(lows) == 1 else []
    if pair:
        means = [name for name in means if 2 * _filled(file, name) >= _filled(file, pair[0])]
    guess = means[0] if len(means) == 1 else pair if pair and not means else None
    question = _("It is not clear which column is the mean temperature.")
    options: dict[str, Any] = listed(every)
    if not every:
        wet = _matching(file, words.RAIN)
        guess = "" if "rainfall" in file.description.given or (wet and not _unknown(file)) else None
        question = (
            _("No header speaks of temperature. Does another column hold it?")
            if wet
            else _("No header speaks of temperature or rain.")
        )
    if pair:
        options[_("midway between {first} and {second}", first=pair[0], second=pair[1])] = pair
    options |= listed(file.names()) | {_("none"): ""}
    chosen = file.description.settle("temperature", _("Temperature"), options, guess, question)
    names = [
        named(n, file.names(), "temperature")
        for n in (chosen if isinstance(chosen, list | tuple) else [chosen])
        if n != ""
    ]
    if names:
        file.report.notes.append(
            _("Temperature comes from {name}.", name=quoted(names[0]))
            if len(names) == 1
            else _(
                "Temperature is midway between {first} and {second}.",
                first=quoted(names[0]),
                second=quoted(names[-1]),
            )
        )
    return names


def _rain_column(file: Dated, warm: Sequence[str]) -> str:
    names, description, needed = _matching(file, words.RAIN), file.description, not warm
    if len(names) > 1 and "rainfall" not in description.given:
        options = {
            _("{name}: {total:,.0f} a year", name=n, total=_yearly(file, n, _numbers(file, n))): n
            for n in names
        }
        raise Ambiguity(_("Several columns hold rainfall."), "rainfall", options)
    options = listed(file.names()) | ({} if needed else {_("none"): ""})
    # Whoever names the temperature in code has chosen the columns. On a page, it was only an answer.
    chosen = "temperature" in description.given and not description.in_menus
    spare = not chosen and any(name not in warm for name in _unknown(file))
    guess = names[0] if names else None if needed or spare else ""
    question = (
        _("No header speaks of temperature or rain.")
        if needed
        else _("No header speaks of rain. Does another column hold it?")
    )
    name = description.settle("rainfall", _("Rainfall"), options, guess, question)
    return named(name, file.names(), "rainfall") if name != "" or needed else ""


def _numbers(file: Dated, name: str, marks: Sequence[float] = ()) -> pd.Series:
    text = file.rows_of(name)[name]
    numbers = file.numbers(
        text.mask(text.isin(values.TRACE), "0").mask(text.isin(values.ABSENT), "")
    )
    return numbers.mask(numbers.isin([*MISSING_MARKS, *marks]))


def _by_date(file: Dated, name: str, numbers: pd.Series, how: str) -> pd.Series:
    """One value for each date. A day that lacks many of its usual readings has none."""
    rows = file.rows_of(name)
    readings = numbers.groupby([rows[TIME].to_numpy(), rows[HOUR].to_numpy()]).mean()
    days = readings.groupby(level=0)
    counts = days.count()
    return file.spacing.placed(days.agg(how).where(counts >= ENOUGH * counts[counts > 0].median()))


def _temperature_unit(
    file: Dated, name: str, evidence: units.Evidence, rain_unit: str | None
) -> str:
    description = file.description
    if (given := description.given.get("temperature_unit")) is not None:
        description.given["temperature_unit"] = units.stated_degrees(str(given)) or given
    unit = description.pick(
        "temperature_unit",
        _("Unit of temperature"),
        units.temperature_options(),
        units.stated_degrees(_words(file, name)) or units.guess_degrees(evidence, rain_unit),
        _("The unit of {name} is not clear.", name=quoted(name)),
    )
    if unit != "C":
        label = next(label for label, each in units.temperature_options().items() if each == unit)
        file.report.notes.append(_("Temperatures were converted to °C from {unit}.", unit=label))
    return str(unit)


def _rain_unit(file: Dated, name: str, evidence: units.Evidence, degrees: str | None) -> str:
    description, options = file.description, units.rain_options()
    stated = units.stated_rain(_words(file, name))
    if stated == "mm/day" and name.upper().endswith("_SUM"):  # so NASA POWER labels its sums
        stated = "mm"
    guess = stated or units.guess_rain(evidence, name, degrees, _yearly(file, name, evidence.rain))
    if (given := description.given.get("rain_unit")) is not None:
        unit = units.stated_rain(str(given)) or given
        if stated == "in" and unit in ("mm/day", "mm/month"):  # which gives the rate alone
            unit = unit.replace("mm", "in")
        description.given["rain_unit"] = unit
        options |= (
            {unit: unit}
            if units.stated_rain(str(unit)) == unit and unit not in options.values()
            else {}
        )
    question = _("The unit of {name} is not clear.", name=quoted(name))
    if file.spacing.step is None:
        if _spans(file.spacing.index.sort_values()) is None:
            options = {label: unit for label, unit in options.items() if "/" in unit}
        question = _("The unit of the rain is not clear, or the dates are not evenly spaced.")
        guess = guess if "/" in (guess or "") else None
    unit = description.pick("rain_unit", _("Unit of rain"), options, guess, question)
    label = next((label for label, each in options.items() if each == unit), unit)
    file.report.notes.append(
        _("Rain comes from {name}, read as {unit}.", name=quoted(name), unit=label)
    )
    return str(unit)


def _days(file: Dated) -> Any:
    index = file.spacing.index.sort_values()
    if file.spacing.step is None and (spans := _spans(index)) is not None:
        return spans
    return np.asarray((index + periods.offset(file.spacing.step or "day") - index).days)


def _spans(index: Any) -> Any:
    """The days from each date to the next, if they keep roughly to one length, such as five or ten."""
    gaps = np.asarray((index[1:] - index[:-1]).days)
    if not gaps.size or np.mean(abs(gaps / np.median(gaps) - 1) <= 0.25) < periods.MOST:
        return None
    usual = np.median(gaps)
    spans = np.append(np.where(gaps < 1.5 * usual, gaps, usual), usual)  # a longer gap lacks a row
    if set(index.day) <= {1, 11, 21} and 10 <= usual < 12:  # a month's third part runs to its end
        return np.where(index.day == 21, index.days_in_month - 20, 10)
    return spans


def _yearly(file: Dated, name: str, rain: pd.Series) -> float:
    return float(365.25 * (_by_date(file, name, rain, "sum") / _days(file)).mean())


def _per_day(file: Dated, name: str, rain: pd.Series, unit: str) -> pd.Series:
    amount, _slash, per = unit.partition("/")
    rain = rain * units.MILLIMETRES[amount] * units.PER_DAY.get(per, 1)
    if (negative := rain[rain < -ROUNDING]).size:
        raise ValueError(
            _(
                "Line {line}: rainfall cannot be negative, but this is {value:g}.",
                line=negative.index[0],
                value=negative.iloc[0],
            )
        )
    totals = _by_date(file, name, rain.clip(0), "mean" if per else "sum")
    return totals / (totals.index.days_in_month if per == "month" else 1 if per else _days(file))


def _doubts(frame: pd.DataFrame) -> list[str]:
    doubts, (low, high) = [], PLAUSIBLE_TEMPERATURE
    if (odd := frame.temperature[(frame.temperature < low) | (frame.temperature > high)]).size:
        doubts.append(
            _(
                "A mean temperature of {value:g} °C, on {date}, is implausible. Check the unit.",
                value=odd.iloc[0],
                date=shown(odd.index[0]),
            )
        )
    if (yearly := 365.25 * frame.rainfall.mean()) > units.DELUGE and len(frame) > 10:
        doubts.append(
            _(
                "The rain comes to {total:,.0f} mm a year, which is implausible almost anywhere. "
                "Check the column and its unit.",
                total=yearly,
            )
        )
    if (odd := frame.rainfall[frame.rainfall > WETTEST_DAY]).size:
        doubts.append(
            _(
                "Rain of {value:,.0f} mm a day, on {date}, is implausible.",
                value=odd.iloc[0],
                date=shown(odd.index[0]),
            )
        )
    return doubts
