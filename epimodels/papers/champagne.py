"""From a reported incidence of vivax to its transmission, as Champagne et al. (2021) do it."""

import numpy as np
from scipy.optimize import brentq

from epimodels import introspection, models
from epimodels.i18n import _
from epimodels.model import Model
from epimodels.support.checks import Array, number

__all__ = ["calibrated", "cure_needed", "relapse_share"]

FASTEST = 1.0  # infections a day, beyond which no incidence is looked for


def calibrated(
    model: Model = models.vivax, *, incidence: float, reported: float = 1, imported: float = 0
) -> Model:
    """`model` at the equilibrium that has this `incidence`, in reported cases per 1,000 people a year.

    `reported` is the share of attacks that are reported, and `imported` the share of those that were
    caught elsewhere. The result has its transmission and imported rates set, and starts from shares.
    """
    _require_vivax(model)
    reported = number("reported", number("reported", reported, "positive"), "probability")
    attacks = number("incidence", incidence, "positive") / 365_000 / reported
    imported = number("imported", imported, "probability")
    names, relapse = list(model.initial), model.values["relapse"]
    alone = dict(zip(names, np.eye(len(names)), strict=True))
    # With a fixed rate of infection, h, the model is linear, and so is its matrix in h.
    still, infected = (
        np.array(
            [*introspection.derivatives(model.given(transmission=0, imported=h), alone).values()]
        )
        for h in (0, 1)
    )

    def settled(h: float) -> dict[str, float]:
        rates: Array = np.vstack([(still + h * (infected - still))[1:], np.ones(len(names))])
        return dict(zip(names, np.linalg.solve(rates, np.eye(len(names))[-1]).clip(0), strict=True))

    def excess(h: float) -> float:
        state = settled(h)
        return h * (state["S0"] + state["SL"]) + relapse * state["SL"] - attacks

    if excess(FASTEST) < 0:
        raise ValueError(
            _(
                "No transmission gives that many attacks. Lower the incidence, or raise the share "
                "reported."
            )
        )
    h = brentq(excess, 1e-15, FASTEST, xtol=1e-16)
    state = settled(h)
    blood = state["IL"] + state["I0"]
    outside = imported * attacks / (1 - blood)
    if outside > h or blood < 1e-14:
        raise ValueError(
            _(
                "No local transmission fits: imported cases and their relapses already give this "
                "incidence, or every attack is treated. Lower one of those shares."
            )
        )
    return model.given(transmission=(h - outside) / blood, imported=outside).starting(**state)


def relapse_share(model: Model) -> float:
    """The share of attacks that are relapses, at the model's start."""
    _require_vivax(model)
    start, run = model.initial, model.simulate(1, points=2)
    relapses = model.values["relapse"] * start["SL"]
    return float(relapses / (relapses + run["h"][0] * (start["S0"] + start["SL"]) or np.inf))


def cure_needed(model: Model) -> float:
    """The least `radical_cure` at which local transmission cannot last: infinite if none will do."""
    _require_vivax(model)
    local = model.given(imported=0)
    if local.given(radical_cure=1).r0() > 1:
        return np.inf
    return (
        local.threshold("radical_cure", between=(0, 1))
        if local.given(radical_cure=0).r0() > 1
        else 0.0
    )


def _require_vivax(model: Model) -> None:
    if model.initial.keys() != models.vivax.initial.keys() or "radical_cure" not in model.values:
        raise ValueError(
            _("These formulae are for the vivax model, not for {name!r}.", name=model.name)
        )
