"""The units of temperature and rain: as a file states them, or as its numbers betray them.

Each guess is None where two units are plausible.
"""

import re
from typing import Any, NamedTuple

import numpy as np

from epimodels.data.dialogue.report import plain
from epimodels.i18n import N_, _

DEGREES = {"C": (1, 0), "F": (1 / 1.8, 32), "K": (1, 273.15), "tenths": (0.1, 0)}  # scale, zero
MILLIMETRES = {"mm": 1, "cm": 10, "in": 25.4, "m": 1000, "tenths": 0.1}
PER_DAY = {"day": 1, "hour": 24, "s": 86_400}
DESERT, DELUGE = 250, 6000  # mm a year, beyond which an unstated unit is in doubt
_SPELLINGS = {
    "tenths": r"tenths?( of)?( a)?|decimos?|dixiemes?|0 1 (mm|deg\w*|c)|1 10 (mm|c)",
    "C": r"(deg(rees?)? ?|o)?c|celsius",
    "F": r"(deg(rees?)? ?|o)?f|fahrenheit",
    "K": r"k|kelvin",
    "mm": r"mm|milli?metr?e?r?o?s?|kg m 2|kg m2",
    "cm": r"cm",
    "in": r"in(?= (per|day|d|month)\b|$)|inch|inches|pulgadas|polegadas",
    "m": r"(?<!\d )m(?= (per|day|d|month)\b|$)|met(re|er|ro)s",
}
_RATES = {"day": "day|dia|jour|d", "month": "month|mes|mois", "hour": "h|hr|hour|hora", "s": "s"}
_AMOUNTS = {
    "mm": N_("mm"),
    "in": N_("inches"),
    "m": N_("metres"),
    "tenths": N_("tenths of a mm"),
    "cm": N_("cm"),
}


class Evidence(NamedTuple):
    """What the rest of the file shows."""

    noaa: bool  # a daily summary from NOAA, which comes in three systems of units and names none
    gsod: bool  # its other summary, always in °F and inches
    temperature: Any  # the numbers as written, or None
    rain: Any


def temperature_options() -> dict[str, str]:
    return {"°C": "C", "°F": "F", _("kelvin"): "K", _("tenths of a °C"): "tenths"}


def rain_options() -> dict[str, str]:
    totals = {
        _("{unit} in each row's period", unit=_(name)): unit for unit, name in _AMOUNTS.items()
    }
    daily = {_("{unit} a day", unit=_(_AMOUNTS[unit])): f"{unit}/day" for unit in ("mm", "in", "m")}
    return (
        totals
        | daily
        | {_("mm a month"): "mm/month", _("mm an hour"): "mm/hour", _("mm a second"): "mm/s"}
    )


def stated_degrees(words: str) -> str | None:
    return _spelled(words, ["tenths", "F", "K", "C"])


def stated_rain(words: str) -> str | None:
    """Such as "in", or "mm/day"."""
    if not (amount := _spelled(words, ["tenths", "mm", "cm", "in", "m"])):
        return None
    spelling = f"{_SPELLINGS[amount]}|mm"
    rates = (
        per
        for per, names in _RATES.items()
        if re.search(rf"\b({spelling}) (per |por |par |a )?({names})\b", plain(words))
    )
    return "/".join([amount, *rates][:2])


def guess_degrees(file: Evidence, rain_unit: str | None) -> str | None:
    x = _known(file.temperature)
    if file.gsod or not x.size:
        return "F" if file.gsod else "C"
    whole, middle = _decimals(x) == 0, np.median(x)
    if file.noaa and whole:
        rain = _known(file.rain)
        if x.max() > 135 or (rain.any() and _decimals(rain) == 0):
            return "tenths"
        return (
            "F" if _decimals(rain) == 2 else "C" if _decimals(rain) == 1 and x.max() < 46 else None
        )
    if x.min() > 200 and x.max() < 335:
        return None if whole else "K"
    if middle > 135:
        return "tenths" if whole and x.max() < 500 else None
    if middle > 46:
        return "F"
    return (
        None if middle > 37 or np.mean(x > 48) > 0.1 or (rain_unit or "").startswith("in") else "C"
    )


def guess_rain(file: Evidence, name: str, degrees: str | None, yearly: float) -> str | None:
    """`yearly` is what the numbers come to in a year, as they stand."""
    x = _known(file.rain)
    wet, decimals = x[x > 0], _decimals(x)
    if "prectot" in plain(
        name
    ):  # NASA POWER gives a daily rate, except in the columns that it calls sums
        return "mm" if name.upper().endswith("_SUM") else "mm/day"
    if file.gsod or not wet.size:
        return "in" if file.gsod else "mm"
    if file.noaa:
        system = {"F": "in", "tenths": "tenths", "C": "mm"}
        return system.get(degrees or "") or (
            "in" if decimals == 2 else "mm" if decimals == 1 and yearly > DESERT else None
        )
    dry = yearly < DESERT and (wet.size >= 5 or wet.max() < 0.1 or degrees == "K")
    flooded = yearly > DELUGE and decimals == 0 and x.size > 10
    return None if dry or flooded or degrees in ("F", "tenths") else "mm"


def _spelled(words: str, units: list[str]) -> str | None:
    return next((u for u in units if re.search(rf"\b({_SPELLINGS[u]})\b", plain(words))), None)


def _known(values: Any) -> Any:
    x = np.asarray([] if values is None else values, float)
    return x[~np.isnan(x)]


def _decimals(x: Any) -> int:
    return next((n for n in range(3) if np.allclose(x, x.round(n), rtol=0, atol=1e-9)), 3)
