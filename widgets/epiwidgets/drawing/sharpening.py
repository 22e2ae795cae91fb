"""More times for a run in which something happens between two of the usual ones."""

import numpy as np

from epimodels import Model
from epimodels.introspection import Run

JUMP = 0.2  # of a curve's height, which is too much for one straight line
CUTS, ROUNDS, MOST = 50, 4, 30  # each round cuts up at most so many intervals


def sharpened(model: Model, run: Run) -> Run:
    """`run`, or one with times added around each jump, and then around each curve's peak."""
    for done in range(ROUNDS):
        curves = np.array([run[name] for name in model.initial])
        jumps = (np.abs(np.diff(curves)) / curves.max(axis=1, keepdims=True).clip(1e-300)).max(0)
        worst = np.argsort(-jumps)[: min(MOST, np.count_nonzero(jumps > JUMP))]
        if not (worst.size or done):
            break
        around = np.append(worst, curves.argmax(axis=1))
        cut = np.unique(np.add.outer(around, [-1, 0, 1]).clip(0, len(jumps) - 1))
        times = np.union1d(run.t, np.linspace(run.t[cut], run.t[cut + 1], CUTS + 1))
        run = model.simulate(times[-1], times=times)
        if not worst.size:
            break
    return run
