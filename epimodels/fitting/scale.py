"""Free values on a scale that suits a search, and that does not depend on their units."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from epimodels.declaration.parts import Parameter
from epimodels.i18n import _
from epimodels.support.checks import Array, number

REACH = 1e4  # how many times larger or smaller than its first value a search lets anything get
SLIGHT = 1e-4  # a change in the curves that is far above the solver's error, and still linear
STRAIGHT = 0.8  # how near to proportion a response must stay
STEPS_IN_RANGE = 5

Means = Callable[[Mapping[str, float]], Sequence[Array]]  # the curves, with some values changed


class Span(NamedTuple):
    first: float
    low: float
    high: float


class Scale:
    """A step of 1 is a large change in any value, so searches and warnings can treat all alike.

    Positive values become logarithms. A value of either sign is counted from its first value, in
    steps as long as the curves' response to it suggests.
    """

    def __init__(
        self, free: Sequence[Parameter], bounds: Mapping[str, tuple[float, float]], means: Means
    ) -> None:
        self._names = [part.name for part in free]
        spans = [_span(part, bounds.get(part.name), means) for part in free]
        first, low, high = np.transpose(spans)
        self._logged = low > 0
        self._centres = np.where(self._logged, 0, first)
        values = dict(zip(self._names, first.tolist(), strict=True))
        self._steps = np.array(
            [
                1 if span.low > 0 else _step(part, span, partial(_response, means, values))
                for part, span in zip(free, spans, strict=True)
            ]
        )
        self.first, self.low, self.high = map(self.scaled, (first, low, high))

    def scaled(self, values: Array) -> Array:
        logarithms = np.log(np.where(self._logged, values, 1))
        return np.where(self._logged, logarithms, (values - self._centres) / self._steps)

    def values(self, x: Array) -> dict[str, float]:
        powers = np.exp(np.where(self._logged, x, 0))
        natural = np.where(self._logged, powers, self._centres + x * self._steps)
        return dict(zip(self._names, natural.tolist(), strict=True))


def _span(part: Parameter, bounds: tuple[float, float] | None, means: Means) -> Span:
    """The first value, and the ends of the search."""
    name, value = part.name, part.value
    signed, share = part.valid == "any", part.valid in ("probability", "fraction")
    if not value and not signed:  # which has no logarithm
        size = part.range[1] if part.range else 1 if share else None
        value = (size or _telling(partial(_response, means, {name: 0}, name), 0) or 1) / 10
    low, high = (-math.inf, math.inf) if signed else (value / REACH, value * REACH)
    if share:
        high = 1 - 1e-9
    if bounds is not None:
        wanted = [number(_("A bound on {name}", name=name), end) for end in bounds]
        if len(wanted) != 2 or wanted[0] >= wanted[1] or (not signed and wanted[0] < 0):
            raise ValueError(
                _("The bounds on {name} must be (low, high), and valid for it.", name=name)
            )
        low = wanted[0] if signed or wanted[0] else min(low, wanted[1] / REACH)
        high = min(high, wanted[1]) if share else wanted[1]
    return Span(min(max(value, low), high), low, high)


def _step(part: Parameter, span: Span, response: Callable[[str, float], float]) -> float:
    """For a value of either sign: the least of what its effect, its range and its bounds suggest."""
    low, high = part.range or (-math.inf, math.inf)
    widest = min(high - low, span.high - span.low) / STEPS_IN_RANGE
    step = min(_telling(partial(response, part.name), span.first) or math.inf, widest)
    return step if math.isfinite(step) else abs(span.first) or 1


def _telling(response: Callable[[float], float], value: float) -> float | None:
    """The change that would double the curves, or less if they bend first. None if none acts."""
    change = abs(value) * SLIGHT or 1e-9
    for _try in range(12):
        if 0.3 < (moved := response(change)) / SLIGHT < 3:
            break
        change *= np.clip(SLIGHT / max(moved, 1e-300), 1e-3, 1e3)
    else:
        return None
    slope, step = moved / change, change / moved
    while step > change and not STRAIGHT < response(step) / (slope * step) < 1 / STRAIGHT:
        step /= 2
    return float(step)


def _response(means: Means, values: Mapping[str, float], name: str, change: float) -> float:
    """How far the curves move, as a share of their size, when one value changes."""
    for signed in (change, -change):  # one way may leave the valid values
        try:
            pairs = zip(means(values), means({**values, name: values[name] + signed}), strict=True)
        except ValueError:
            continue
        with np.errstate(over="ignore"):
            return max(
                float(np.linalg.norm(new - old) / (np.linalg.norm(old) + 1e-100))
                for old, new in pairs
            )
    return math.inf
