"""Ross's (1911) results in closed form. Each function takes `models.ross`, with any values."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from epimodels.i18n import _
from epimodels.model import Model
from epimodels.support.checks import numbers

__all__ = ["endemic_equilibrium", "mosquito_threshold", "nullclines"]


def mosquito_threshold(model: Model) -> float:
    """The mosquitoes per person below which malaria dies out: γμ / (a²bc)."""
    a, b, c, gamma, mu, _m = _letters(model)
    return gamma * mu / (a * a * b * c) if a * b * c else np.inf


def endemic_equilibrium(model: Model) -> tuple[float, float]:
    """The shares of people and of mosquitoes that end up infectious: zeros below the threshold."""
    a, _b, c, _gamma, mu, m = _letters(model)
    r = m / mosquito_threshold(model)
    people = (r - 1) / (r + a * c / mu) if r > 1 else 0.0
    return people, a * c * people / (a * c * people + mu)


def nullclines(model: Model, people: ArrayLike) -> tuple[Any, Any]:
    """The infectious share of mosquitoes that holds I_H steady, and the one that holds I_M steady.

    Both are for the given infectious share of `people`. The first can exceed 1, or be infinite.
    """
    a, b, c, gamma, mu, m = _letters(model)
    x = numbers(_("people (a share)"), people, "probability")
    with np.errstate(divide="ignore", invalid="ignore"):
        steady_people = np.where(x > 0, gamma * x / (m * a * b * (1 - x)), 0)[()]
    return steady_people, a * c * x / (a * c * x + mu)


def _letters(model: Model) -> tuple[float, ...]:
    letters, start = ["a", "b", "c", "gamma", "mu"], model.initial
    if list(model.values) != letters or list(start) != ["S_H", "I_H", "S_M", "I_M"]:
        raise ValueError(
            _("These formulae are for Ross's model, not for {name!r}.", name=model.name)
        )
    if not start["S_H"] + start["I_H"]:
        raise ValueError(_("There are no people: S_H and I_H both start at 0."))
    return *model.values.values(), (start["S_M"] + start["I_M"]) / (start["S_H"] + start["I_H"])
