"""How Wyse, Bevilacqua and Rafikov turn field and laboratory figures into monthly rates.

A month is 30 days. Each default is the figure that their journal paper quotes for An. darlingi.
"""

import math

from epimodels.i18n import _
from epimodels.papers import macdonald
from epimodels.support.checks import number

__all__ = [
    "birth_rate",
    "biting_rate",
    "death_rate",
    "largest_swing",
    "mosquitoes_per_person",
    "people",
]

_DAYS = 30


def birth_rate(
    *,
    eggs: float = 110,
    batches: float = 2,
    female: float = 0.5,
    survival: float = 0.57,
    months: float = 0.51,
) -> float:
    """ε: the growth rate that gives a female's surviving daughters in one generation of `months`."""
    laid = number("eggs", eggs, "positive") * number("batches", batches, "positive")
    share = number("female", female, "probability") * number("survival", survival, "probability")
    daughters = number(_("The number of surviving daughters"), laid * share, "positive")
    return math.log(daughters) / number("months", months, "positive")


def death_rate(*, p: float = 0.804) -> float:
    """δ₁ + δ₂, from daily survival."""
    return -_DAYS * math.log(number(_("p (daily survival)"), p, "fraction"))


def biting_rate(*, blood_index: float = 0.458, g: float = 2.3) -> float:
    """a, from the share of meals that are taken on people and the days between meals."""
    return _DAYS * float(macdonald.biting_habit(blood_index=blood_index, g=g))


def mosquitoes_per_person(*, bites_per_hour: float = 0.096, a: float = 5.974) -> float:
    """m, from the bites that one person gets."""
    return (
        number("bites_per_hour", bites_per_hour, "nonnegative")
        * 24
        * _DAYS
        / number("a", a, "positive")
    )


def people(*, caught: float = 804, m: float = 11.57) -> float:
    """H: the number of people for whom a year's catch, spread over 12 months, is m each."""
    return number("caught", caught, "nonnegative") / (12 * number("m", m, "positive"))


def largest_swing(*, births: float = 8.114, deaths: float = 6.545) -> float:
    """The bound on ε₀ that keeps births above deaths all year."""
    return 1 / number("deaths", deaths, "positive") - 1 / number("births", births, "positive")
