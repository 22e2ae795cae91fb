"""Running totals, in which each count carries the errors of all the earlier ones."""

from collections.abc import Callable

import numpy as np

from epimodels.fitting.doubts import streaky
from epimodels.fitting.noise import NOISES, Accumulated, Binomial
from epimodels.fitting.problem import Optimum, Problem
from epimodels.i18n import _
from epimodels.run import Run
from epimodels.support.checks import Array

BACKWARD = 0.05  # the share of its movement that a total may make the wrong way
DECISIVE = 5  # a gain in log-likelihood


def allowed_for(
    problem: Problem, search: Callable[[Problem], list[Optimum]]
) -> tuple[Problem, list[Optimum], list[str]]:
    """Search, and again by differences if totals spoil the fit. Also return what to say of them."""
    optima = search(problem)
    best, notes, differenced = optima[0], [], {}
    for series, mean, spread in zip(
        problem.series, problem.means(best.x), best.spreads, strict=True
    ):
        seen, changes = series.counts, np.diff(series.counts)
        way = _direction(changes)
        exact = np.allclose(seen, mean, rtol=0, atol=1e-5 * seen.max())
        if not way or exact or len(seen) < 4 or isinstance(series.noise, Binomial):
            continue
        note = ""
        if series.flow and way > 0:
            new = series._replace(counts=np.diff(seen, prepend=0).clip(0))
            if (
                search(problem.recounted({series.name: new}))[0].log_likelihood
                > best.log_likelihood + DECISIVE
            ):
                note = _(
                    "The counts look like running totals (cumulative), but {name} is a flow and "
                    "needs the new cases in each interval. Fit their differences instead.",
                    name=series.name,
                )
        elif not series.flow and way == _direction(_moves(problem.run(best.x), series.name)):
            steady = (way * changes >= 0).all()
            streaks = streaky(series.noise.residuals(seen, mean, spread))
            if steady and streaks:
                # Steps vary more where they are large, which least squares would not allow for.
                counted = series.noise.extra and not (seen % 1).any()
                noise = NOISES["negative_binomial"] if counted else series.noise
                differenced[series.name] = series._replace(noise=Accumulated(noise))
                note = _(
                    "The counts of {name} are running totals (cumulative), whose errors add up, "
                    "so their differences were fitted instead. To choose the method for those, "
                    "observe a flow and give it the differences.",
                    name=series.name,
                )
            elif way > 0 and (steady or streaks):
                note = _(
                    "{name} only grows. If its counts are running totals (cumulative), their "
                    "errors add up and the intervals will be too narrow. Observe a flow, and fit "
                    "their differences.",
                    name=series.name,
                )
        if note:
            notes.append(note)
    if differenced:
        problem = problem.recounted(differenced)
        optima = sorted([problem.solve(best.x), *search(problem)], key=lambda o: -o.log_likelihood)
    return problem, optima, notes


def _direction(changes: Array) -> int:
    """1 if they are nearly all gains, -1 if nearly all losses, and otherwise 0."""
    gains, losses = changes.clip(0).sum(), -changes.clip(max=0).sum()
    return int(losses < BACKWARD * gains) - int(gains < BACKWARD * losses)


def _moves(run: Run, name: str) -> Array:
    """How much each flow changes a quantity in a moment, at each time of the run."""
    system, p, _start = run._setup
    y = np.array([run[each] for each in system.names])
    nudges = 1e-6 * run.t[-1] * system.stoichiometry[:, :, None] * system.rates_at(run.t, y, p)
    if name in system.names:
        return np.asarray(nudges[system.names.index(name)])
    return np.asarray(system.derived_at(run.t, y[:, None] + nudges, p)[name] - run[name])
