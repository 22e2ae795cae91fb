"""The formulae of Rossi and Ternes (2015), by their numbers in the paper.

Equations 11 to 13 are as printed. They add a rate per unit of time to a pure number, so their
answers change with the unit of `time`; the paper uses days. `r0_from_growth` does not.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from epimodels import models
from epimodels.i18n import _
from epimodels.model import Model
from epimodels.support.checks import number, numbers

__all__ = [
    "equation_3",
    "equation_11",
    "equation_12",
    "equation_13",
    "r0_from_growth",
    "route_shares",
]


def equation_3(model: Model = models.equine_anaemia) -> float:
    """R₀ as printed, with N_v/N_h. The system itself, and so `model.r0()`, gives N_v·N_h."""
    needles, flies = _routes(model)
    horses = model.values["phi"] / model.values["mu_H"]
    return needles / 2 + math.sqrt(needles**2 / 4 + flies / horses**2)


def route_shares(model: Model = models.equine_anaemia) -> dict[str, float]:
    """Of the horses that one infected horse goes on to infect, the share by "needles" and "flies"."""
    needles, flies = _routes(model)
    total = needles + flies or math.inf
    return {"needles": needles / total, "flies": flies / total}


def equation_11(
    *, time: ArrayLike, flies: float, needles: float, start: float = 0.01, pickup: float = 1 / 15
) -> tuple[Any, Any]:
    """The infected shares of horses and of flies, from each route's R₀. `pickup` is b·f_v."""
    t, start = numbers("time", time, "nonnegative"), number("start", start, "probability")
    flies, needles = (
        number("flies", flies, "nonnegative"),
        number("needles", needles, "nonnegative"),
    )
    if flies == 1:
        raise ValueError(_("flies is 1, for which equation 11 divides by zero."))
    with np.errstate(over="ignore"):
        carrying = np.exp(-t * (1 - needles) / (1 - flies))
        return start * np.exp(-t * (1 - flies - needles)), number(
            "pickup", pickup, "nonnegative"
        ) * start * carrying


def equation_12(*, prevalence: float, time: float, susceptible: float = 0.99) -> float:
    """The flies' R₀, from the prevalence after `time` and the share susceptible at the start."""
    return 1 + _growth(prevalence, time, susceptible)


def equation_13(*, flies: float, time: float, ratio: float, pickup: float = 1 / 15) -> float:
    """The needles' R₀, from the flies'. `ratio` is i_v(t)/i_h(0), and `pickup` is b·f_v."""
    rise = number("ratio", ratio, "positive") / number("pickup", pickup, "positive")
    return 1 + (number("flies", flies, "nonnegative") - 1) * number(
        "time", time, "positive"
    ) * math.log(rise)


def r0_from_growth(
    *, prevalence: float, time: float, infectious_period: float, susceptible: float = 0.99
) -> float:
    """1 + growth rate × infectious period: horses per horse. Give both times in one unit."""
    period = number("infectious_period", infectious_period, "positive")
    return 1 + _growth(prevalence, time, susceptible) * period


def _growth(prevalence: float, time: float, susceptible: float) -> float:
    rise = number("prevalence", prevalence, "fraction") / (
        1 - number("susceptible", susceptible, "fraction")
    )
    return math.log(rise) / number("time", time, "positive")


def _routes(model: Model) -> tuple[float, float]:
    """Horses infected per horse by needles, and by way of flies."""
    if list(model.initial) != list(models.equine_anaemia.initial) or "phi" not in model.values:
        raise ValueError(
            _("These formulae are for the equine anaemia model, not for {name!r}.", name=model.name)
        )
    (needles, back), (out, _zero) = model.next_generation_matrix()
    return float(needles), float(back * out)
