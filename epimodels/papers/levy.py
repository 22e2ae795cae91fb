"""The formulae and arithmetic of Levy's (2023) thesis."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from epimodels import models
from epimodels.i18n import _
from epimodels.model import Model
from epimodels.support.checks import number, numbers

__all__ = [
    "adda_bichara",
    "frozen_equilibrium",
    "incidence",
    "population",
    "rural_manaus",
    "thesis_r0",
]

_CENSUSES = {2000: 1_405_835, 2007: 1_646_602, 2010: 1_802_014}  # Manaus, from the IBGE
_RURAL = 0.005


class ThesisR0(NamedTuple):
    sir: float
    sei: float
    coupled: float  # their geometric mean


def thesis_r0(model: Model = models.deforestation_thesis, *, at: float = 0) -> ThesisR0:
    """The thesis's three R₀ formulae, for people, for mosquitoes, and for the two coupled.

    They assume one mosquito per person and the weather of time `at` for ever, so 1 is no threshold.
    """
    rates = _rates(model, at)
    a, mu, alpha, l = (rates[name] for name in ("a", "mu", "alpha", "l"))
    k, b, c, gamma, mu_H = (model.values[name] for name in ("k", "b", "c", "gamma", "mu_H"))
    sir = k * a * b / (gamma + mu_H)
    sei = k * a * c * alpha / ((alpha + l + mu) * mu)
    return ThesisR0(sir, sei, (sir * sei) ** 0.5)


def frozen_equilibrium(
    model: Model = models.deforestation_thesis, *, k: ArrayLike, at: float = 1825
) -> tuple[Any, Any]:
    """S_H and I_H at the stable equilibrium for each `k`, with the rates of time `at` frozen."""
    k, unit = numbers("k", k, "nonnegative"), model.given(k=1)
    rates, values = _rates(unit, at), unit.values
    people, mu_H = rates["N_H"], number("mu_H", values["mu_H"], "positive")
    loss = mu_H + values.get("waning", 0)
    ever = 1 + values["gamma"] / loss  # people infectious or immune, per person infectious
    Z = np.maximum((k * unit.r0(at=at)) ** 2, 1)
    x = (Z - 1) / (Z * ever + k * rates["a"] * values["c"] / rates["mu"])
    return people * (1 - ever * x), people * x


def adda_bichara(*, r0: float, people: float, gamma: float, mu_H: float) -> tuple[float, float]:
    """The equilibrium S and I of an SIR model with no mosquitoes, which the thesis compares with."""
    r0, people = max(1, number("r0", r0, "nonnegative")), number("people", people, "positive")
    gamma, mu_H = number("gamma", gamma, "positive"), number("mu_H", mu_H, "nonnegative")
    return people / r0, people * mu_H / (mu_H + gamma) * (1 - 1 / r0)


def incidence(*, cases: ArrayLike, people: ArrayLike, years: ArrayLike = 5) -> Any:
    """Cases per 100,000 people per year, as the Trajetórias project defines it."""
    person_years = numbers("people", people, "positive") * numbers("years", years, "positive")
    return 1e5 * numbers("cases", cases, "nonnegative") / person_years


def population(*, cases: ArrayLike, incidence: ArrayLike, years: ArrayLike = 5) -> Any:
    """The number of people that a count of cases and an incidence imply."""
    rate = numbers("incidence", incidence, "positive") * numbers("years", years, "positive")
    return 1e5 * numbers("cases", cases, "nonnegative") / rate


def rural_manaus(year: ArrayLike) -> Any:
    """The thesis's Table 4: 0.5% of the population of Manaus, interpolated between censuses."""
    years = numbers("year", year)
    if np.any(outside := (years < min(_CENSUSES)) | (years > max(_CENSUSES))):
        raise ValueError(
            _("year is {years:g}, but the censuses cover 2000 to 2010.", years=years[outside][0])
        )
    return _RURAL * np.interp(years, list(_CENSUSES), list(_CENSUSES.values()))


def _rates(model: Model, at: float) -> dict[str, float]:
    if not {"k", "mu_H"} <= model.values.keys() or "l" not in model.derived:
        raise ValueError(
            _("These formulae are for the deforestation models, not for {name!r}.", name=model.name)
        )
    system, p, start = model._setup
    derived = system.derived_at(number(_("The time"), at), start, p)
    return {name: float(value) for name, value in derived.items()}
