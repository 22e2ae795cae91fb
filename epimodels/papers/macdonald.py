"""Macdonald's (1957) formulae, as Barros et al. (2012) use them. Arrays are welcome.

a      bites on people per mosquito per day
ma     bites per person per unit of time; results that depend on it come in the same unit
p      daily survival of a mosquito
n      days of sporogony
g      days of the gonotrophic cycle, from one blood meal to the next
b, c   the chances that a bite infects a person, and a mosquito
x      the share of all bites on people that infect the mosquito: c times the infectious share
gamma  the daily rate of recovery, which Barros et al. call r
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from epimodels.i18n import N_, _
from epimodels.support.checks import Array, Valid, numbers

__all__ = [
    "biting_habit",
    "critical_biting_rate",
    "inoculation_rate",
    "life_expectancy",
    "reproduction_index",
    "sporogony_days",
    "sporozoite_rate",
    "survival_from_parity",
    "total_vectorial_capacity",
    "vectorial_capacity",
]

_MEANINGS: dict[str, tuple[str, Valid]] = {
    "a": (N_("bites per mosquito"), "nonnegative"),
    "ma": (N_("bites per person"), "nonnegative"),
    "p": (N_("daily survival"), "probability"),
    "n": (N_("days of sporogony"), "nonnegative"),
    "g": (N_("days between meals"), "positive"),
    "b": (N_("chance of infecting a person"), "probability"),
    "c": (N_("chance of infecting a mosquito"), "probability"),
    "x": (N_("share of bites that infect the mosquito"), "probability"),
    "gamma": (N_("recovery rate"), "positive"),
    "parity": (N_("share that have laid eggs"), "probability"),
    "blood_index": (N_("share of meals taken on people"), "probability"),
    "temperature": (N_("°C"), "any"),
    "degree_days": (N_("°C days"), "positive"),
    "minimum": (N_("°C"), "any"),
}


def life_expectancy(*, p: ArrayLike) -> Any:
    """A mosquito's expected days of life, 1 / −ln p."""
    (p,) = _checked(p=p)
    if np.any(p == 1):
        raise ValueError(
            _("p (daily survival) is 1, but must be below 1: no mosquito lives for ever.")
        )
    with np.errstate(divide="ignore"):
        return -1 / np.log(p)


def sporozoite_rate(*, a: ArrayLike, x: ArrayLike, p: ArrayLike, n: ArrayLike) -> Any:
    """The share of mosquitoes that are infectious, pⁿ ax / (ax − ln p)."""
    a, x, p, n = _checked(a=a, x=x, p=p, n=n)
    infecting_meals = a * x * life_expectancy(p=p)
    return p**n * infecting_meals / (infecting_meals + 1)


def inoculation_rate(
    *, ma: ArrayLike, a: ArrayLike, x: ArrayLike, p: ArrayLike, n: ArrayLike
) -> Any:
    """The entomological inoculation rate (EIR): infectious bites per person."""
    ma, a, x, p, n = _checked(ma=ma, a=a, x=x, p=p, n=n)
    return ma * sporozoite_rate(a=a, x=x, p=p, n=n)


def vectorial_capacity(*, ma: ArrayLike, a: ArrayLike, p: ArrayLike, n: ArrayLike) -> Any:
    """The infectious bites that can follow from one person's exposure, ma · a pⁿ / −ln p."""
    ma, a, p, n = _checked(ma=ma, a=a, p=p, n=n)
    return ma * a * p**n * life_expectancy(p=p)


def total_vectorial_capacity(*, ma: ArrayLike, a: ArrayLike, p: ArrayLike, n: ArrayLike) -> Any:
    """The capacity of several species together. Species run along the last axis."""
    return np.atleast_1d(vectorial_capacity(ma=ma, a=a, p=p, n=n)).sum(axis=-1)


def reproduction_index(
    *,
    ma: ArrayLike,
    a: ArrayLike,
    p: ArrayLike,
    n: ArrayLike,
    gamma: ArrayLike,
    b: ArrayLike = 1,
    c: ArrayLike = 1,
) -> Any:
    """Macdonald's cases per case, from person to person: the square of `Model.r0()`."""
    ma, a, p, n, gamma, b, c = _checked(ma=ma, a=a, p=p, n=n, gamma=gamma, b=b, c=c)
    return vectorial_capacity(ma=ma, a=a, p=p, n=n) * b * c / gamma


def critical_biting_rate(
    *,
    a: ArrayLike,
    p: ArrayLike,
    n: ArrayLike,
    gamma: ArrayLike,
    b: ArrayLike = 1,
    c: ArrayLike = 1,
) -> Any:
    """The bites per person per day at which the reproduction index is 1."""
    with np.errstate(divide="ignore"):
        return 1 / reproduction_index(ma=1, a=a, p=p, n=n, gamma=gamma, b=b, c=c)


def survival_from_parity(*, parity: ArrayLike, g: ArrayLike) -> Any:
    """Davidson's daily survival: the g-th root of the share of females that have laid eggs."""
    parity, g = _checked(parity=parity, g=g)
    return parity ** (1 / g)


def sporogony_days(
    *, temperature: ArrayLike, degree_days: ArrayLike = 105, minimum: ArrayLike = 14.5
) -> Any:
    """Moshkovsky's n, by default for Plasmodium vivax: 105 / (T − 14.5)."""
    temperature, degree_days, minimum = np.broadcast_arrays(
        *_checked(temperature=temperature, degree_days=degree_days, minimum=minimum)
    )
    if np.any(cold := temperature <= minimum):
        raise ValueError(
            _(
                "temperature is {temperature:g} °C, but the parasite develops only above "
                "{minimum:g} °C.",
                temperature=temperature[cold][0],
                minimum=minimum[cold][0],
            )
        )
    return degree_days / (temperature - minimum)


def biting_habit(*, blood_index: ArrayLike, g: ArrayLike) -> Any:
    """a: the share of meals that are taken on people, over the days between meals."""
    blood_index, g = _checked(blood_index=blood_index, g=g)
    return blood_index / g


def _checked(**values: ArrayLike) -> list[Array]:
    arrays = [numbers(f"{k} ({_(_MEANINGS[k][0])})", v, _MEANINGS[k][1]) for k, v in values.items()]
    try:
        np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError:
        shapes = ", ".join(
            f"{k} has {v.size}" for k, v in zip(values, arrays, strict=True) if v.ndim
        )
        raise ValueError(_("The arrays do not match in length: {shapes}.", shapes=shapes)) from None
    return arrays
