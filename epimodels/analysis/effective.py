"""The effective reproduction number: R₀'s counterpart for a population as it is at one moment."""

import numpy as np

from epimodels.analysis.next_generation import next_generation, per_case, spectral_radius, split
from epimodels.analysis.soundness import require_infection
from epimodels.analysis.susceptibles import without_cases
from epimodels.declaration.setup import Setup
from epimodels.support.checks import Array


def r_effective(setup: Setup, t: Array, y: Array) -> Array:
    """Each flow's actual rate is shared among the infected as it would be if they were few."""
    system, p, _start = setup
    require_infection(system)
    healthy = without_cases(system, y)
    weights = per_case(system, t, healthy, p, limit=False)
    # A trace of every kind of case keeps the shares defined where there are none.
    y = y + 1e-12 * system.infected[:, None] * (system.together @ y).clip(1e-3)
    cases = y[system.infected].T[..., None]
    caused = (system.rates_at(t, y, p) - system.rates_at(t, healthy, p)).T[..., None]
    if (unseen := (weights @ cases == 0) & (caused != 0)).any():  # it takes two cases, as in I²
        weights = np.where(unseen, system.slopes(t, y, p, np.flatnonzero(system.infected)), weights)
    with np.errstate(all="ignore"):
        actual = np.nan_to_num(weights * caused / (weights @ cases), posinf=0, neginf=0)
    return np.asarray(spectral_radius(next_generation(system, *split(system, actual))))
