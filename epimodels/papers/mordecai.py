"""How transmission depends on temperature, by the curves that Mordecai et al. (2013) fitted to experiments.

Ecology Letters 16:22, doi:10.1111/ele.12015. The constants are second-hand, and were not checked
against the paper itself.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from epimodels.support.checks import numbers

__all__ = ["suitability"]


def suitability(temperature: ArrayLike) -> Any:
    """R₀ per generation at a steady `temperature` in °C, as a share of its highest."""
    return (_r0(numbers("temperature", temperature)) / _r0(np.arange(20, 30, 0.01)).max())[()]


def _r0(T: Any) -> Any:
    def briere(scale: float, low: float, high: float) -> Any:
        return scale * T * np.maximum(T - low, 0) * np.sqrt(np.maximum(high - T, 0))

    def parabola(*coefficients: float) -> Any:
        return np.maximum(np.polyval(coefficients, T), 0)

    a, ripening = briere(0.000203, 11.7, 42.3), briere(0.000111, 14.7, 34.4)
    bc = parabola(-0.54, 25.2, -206) / 100
    mu = -np.log(np.maximum(parabola(-0.000828, 0.0367, 0.522), 1e-9))
    eggs, growing_up = parabola(-0.153, 8.61, -97.7), parabola(-0.00924, 0.453, -4.77)
    adults = eggs * growing_up * briere(0.000111, 14.7, 34) / mu**2
    return np.sqrt(adults * a**2 * bc * np.exp(-mu / np.maximum(ripening, 1e-9)) / mu)
