"""What is being fitted: the free values on a scale that suits a search, and the search itself."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import least_squares

from epimodels.fitting.series import Series
from epimodels.i18n import _
from epimodels.introspection import changed
from epimodels.model import Model
from epimodels.run import Run
from epimodels.support.checks import Array, number, unknown

REPORTING = "reporting"
REACH = 1e4  # how many times larger or smaller than its first value a search lets anything get


class Optimum(NamedTuple):
    x: Array
    spreads: list[float]  # one for each series
    log_likelihood: float
    converged: bool
    slopes: Array  # of the residuals


class Problem:
    """Positive values are searched for as logarithms, and values of either sign as they are."""

    def __init__(
        self,
        model: Model,
        series: Sequence[Series],
        free: Sequence[str],
        bounds: Mapping[str, tuple[float, float]],
    ) -> None:
        self.model, self.series, self.free, self.bounds = model, list(series), list(free), bounds
        self.counts = [each.counts for each in series]
        self.times = np.unique(np.concatenate([[*each.begins, *each.ends] for each in series]))
        # The series whose share a free "reporting" stands for.
        partial = [each for each in series if each.reporting < 1]
        self._reported = {
            each.name: each.reporting
            for each in partial or [each for each in series if each.flow] or series
            if REPORTING in free and REPORTING not in model.values
        }
        if strange := bounds.keys() - set(free):
            raise ValueError(unknown(_("free value"), min(strange), free))
        first, low, high = np.transpose([self._span(name, bounds.get(name)) for name in free])
        self._logged = low > 0
        self.first, self.low, self.high = map(self.scaled, (first, low, high))

    def scaled(self, values: Array) -> Array:
        return np.where(self._logged, np.log(np.where(self._logged, values, 1)), values)

    def values(self, x: Array) -> dict[str, float]:
        natural = np.where(self._logged, np.exp(np.where(self._logged, x, 0)), x)
        return dict(zip(self.free, natural.tolist(), strict=True))

    def variant(self, x: Array) -> Model:
        values = self.values(x)
        if self._reported:
            del values[REPORTING]
        return changed(self.model, values)

    def run(self, x: Array) -> Run:
        return Run(self.variant(x)._setup, self.times, tally=any(s.flow for s in self.series))

    def means(self, x: Array) -> list[Array]:
        run, shares = self.run(x), dict.fromkeys(self._reported, self.values(x).get(REPORTING, 1))
        return [shares.get(s.name, s.reporting) * s.expected(run) for s in self.series]

    def paired(self, *columns: Sequence[Any]) -> Iterator[Any]:
        """Each series' noise, with its own entry from each column."""
        return zip((each.noise for each in self.series), *columns, strict=True)

    def solve(
        self,
        x: Array,
        counts: Sequence[Array] | None = None,
        hold: int | None = None,
        pull: Callable[[Array], float] | None = None,
    ) -> Optimum:
        """The best fit that is downhill from `x`, keeping entry `hold` as it is.

        `pull` is one more residual, which draws the fit aside and is no part of its likelihood.
        """
        seen = self.counts if counts is None else counts
        x, moving = x.copy(), np.arange(len(x)) != hold
        means, size = self.means(x), sum(map(len, seen))
        spreads = [noise.spread(*rest) for noise, *rest in self.paired(seen, means)]
        converged, slopes = True, np.zeros((size, 0))

        def residuals(part: Array) -> Array:
            trial = x.copy()
            trial[moving] = part - 10
            try:
                rows = self.paired(seen, self.means(trial), spreads)
                misses = [noise.residuals(*rest) for noise, *rest in rows]
                return np.concatenate([*misses, [pull(trial)] if pull else []])
            except ValueError:  # not a valid model, or not solvable: far worse than any that is
                return np.full(size + bool(pull), 1e12)

        for _round in range(6 if moving.any() else 0):
            # The offset keeps scipy's relative steps from vanishing where a logarithm is near zero.
            box = (self.low[moving] + 10, self.high[moving] + 10)
            found = least_squares(
                residuals,
                (x[moving] + 10).clip(*box),
                bounds=box,
                diff_step=1e-6,
                x_scale=0.05,
                # A profile needs only its height.
                ftol=1e-10 if hold is None and not pull else 1e-7,
                xtol=1e-9,
                max_nfev=100,
            )
            x[moving], converged, slopes = found.x - 10, found.status > 0, found.jac[:size]
            means, before = self.means(x), spreads
            spreads = [noise.spread(*rest) for noise, *rest in self.paired(seen, means)]
            if np.abs(np.log(np.divide(spreads, before))).max() < 0.02:
                break
        rows = self.paired(seen, means, spreads)
        total = sum(noise.log_likelihood(*rest) for noise, *rest in rows)
        return Optimum(x, spreads, total, converged, slopes)

    def _span(self, name: str, bounds: tuple[float, float] | None) -> tuple[float, float, float]:
        """The first value, and the ends of the search."""
        model = self.model
        if name in model.values:
            part = model.parameters[name]
            value, valid = part.value, part.valid
            if not value and valid != "any":
                value = (part.range or (0, 1))[1] / 10
        elif name in model.initial:
            value, valid = model.initial[name] or sum(model.initial.values()) / 1000, "nonnegative"
        elif name == REPORTING:
            value, *others = set(self._reported.values())
            if others:
                raise ValueError(
                    _("Only one reporting share can be free, but the series have different ones.")
                )
            value, valid = value if value < 1 else 0.5, "probability"
        else:
            raise ValueError(
                unknown(
                    _("parameter or compartment"), name, [*model.values, *model.initial, REPORTING]
                )
            )
        low, high = (-math.inf, math.inf) if valid == "any" else (value / REACH, value * REACH)
        if valid in ("probability", "fraction"):
            high = 1 - 1e-9
        if bounds is not None:
            wanted = [number(_("A bound on {name}", name=name), end) for end in bounds]
            if len(wanted) != 2 or wanted[0] >= wanted[1] or (valid != "any" and wanted[0] < 0):
                raise ValueError(
                    _("The bounds on {name} must be (low, high), and valid for it.", name=name)
                )
            low = wanted[0] if valid == "any" or wanted[0] else min(low, wanted[1] / REACH)
            high = min(high, wanted[1]) if valid in ("probability", "fraction") else wanted[1]
        return min(max(value, low), high), low, high
