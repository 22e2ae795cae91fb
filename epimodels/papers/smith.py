"""Prevalence against infectious bites, after Smith, Dushoff, Snow and Hay (2005), Nature 438:492.

`eir` is in bites a year, and `u` is b/γ in years. `v` is the variance of people's biting over its mean
squared, for biting that has a gamma distribution. The defaults are the paper's, second-hand.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaincc, gammainccinv

from epimodels.support.checks import number, numbers

__all__ = ["prevalence", "ross_prevalence", "share_of_bites"]


def ross_prevalence(eir: ArrayLike, *, u: float = 0.45) -> Any:
    """If a bite does nothing to someone who is infected already."""
    infections = number("u", u, "nonnegative") * numbers("eir", eir, "nonnegative")
    return (infections / (1 + infections))[()]


def prevalence(eir: ArrayLike, *, u: float = 0.45, v: float = 4.2) -> Any:
    """If infections pile up, and clear one by one. With v = 0, everyone is bitten alike."""
    infections = number("u", u, "nonnegative") * numbers("eir", eir, "nonnegative")
    v = number("v", v, "nonnegative")
    return -np.expm1(-np.log1p(v * infections) / v if v else -infections)[()]


def share_of_bites(top: ArrayLike, *, v: float = 4.2) -> Any:
    """The share of all bites that falls on the share `top` of people who are bitten most."""
    top, v = numbers("top", top, "probability"), number("v", v, "nonnegative")
    return (gammaincc(1 / v + 1, gammainccinv(1 / v, top)) if v else top)[()]
