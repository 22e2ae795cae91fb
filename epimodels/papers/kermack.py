"""What can be said of an SIR epidemic without solving it (Kermack and McKendrick 1927).

`susceptible` and `infectious` are shares of the population at the start. Arrays are welcome.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import lambertw

from epimodels.i18n import _
from epimodels.support.checks import Array, numbers

__all__ = ["final_size", "herd_immunity_threshold", "peak"]


def final_size(r0: ArrayLike, *, susceptible: ArrayLike = 1, infectious: ArrayLike = 0) -> Any:
    """The share of the population that is ever infected, the first cases included.

    With `infectious=0` it is the limit for a vanishingly small start.
    """
    r, s, i = _checked(r0, susceptible, infectious)
    argument = -r * s * np.exp(-r * (s + i))
    # W(−1/e) is −1, but rounding can push the argument just off the real branch.
    w = np.where(argument <= -1 / np.e, -1, lambertw(argument).real)
    escaped = np.where(r > 0, -w / np.where(r > 0, r, 1), s)
    return np.where((i == 0) & (r * s <= 1), 0, s + i - escaped).clip(0)[()]


def peak(r0: ArrayLike, *, susceptible: ArrayLike = 1, infectious: ArrayLike = 0) -> Any:
    """The largest share of the population that is infectious at one time."""
    r, s, i = _checked(r0, susceptible, infectious)
    effective = np.maximum(r * s, 1)
    return i + s * (1 - (1 + np.log(effective)) / effective)


def herd_immunity_threshold(r0: ArrayLike) -> Any:
    """The share that must be immune for each case to cause fewer than one more: 1 − 1/R₀."""
    return 1 - 1 / np.maximum(numbers("r0", r0, "nonnegative"), 1)


def _checked(r0: ArrayLike, susceptible: ArrayLike, infectious: ArrayLike) -> tuple[Array, ...]:
    s = numbers(_("susceptible (a share)"), susceptible, "probability")
    i = numbers(_("infectious (a share)"), infectious, "probability")
    if np.any(s + i > 1 + 1e-12):
        raise ValueError(
            _(
                "susceptible + infectious is {value:g}, but shares sum to at most 1.",
                value=np.max(s + i),
            )
        )
    return numbers("r0", r0, "nonnegative"), s, i
