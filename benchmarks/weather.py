"""`driven_by` on eight years of synthetic daily weather, against LSODA with `np.interp`.

That is how such a run was made in the first release, and the baseline puts those two back.
"""

import itertools
from collections.abc import Iterator
from unittest import mock

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from epimodels import climate
from epimodels.declaration import codegen
from epimodels.declaration.switches import switches
from epimodels.simulation import observed, solver
from harness import Result, fastest


def synthetic() -> pd.DataFrame:
    """Manaus's seasons, with warm spells and showers."""
    days, rng = pd.date_range("2016-01-01", "2023-12-31"), np.random.default_rng(1)
    angle = 2 * np.pi * np.arange(len(days)) / 365.25
    spells = lfilter([1], [1, -0.7], rng.normal(0, 0.9, len(days)))
    daily = {
        "temperature": 26.4 * (1 + 0.025 * np.cos(angle + 1.45)) + spells,
        "rainfall": rng.exponential(8.2 * (1 + 0.565 * np.cos(angle - 1.6))),
    }
    return pd.DataFrame(daily, days)


def with_interp(formulae, name, names, floats=False, write=codegen._definition) -> str:
    return write(formulae, name, names, floats=floats and name not in formulae.observed)


def compared(what: str, k: float) -> Result:
    model = climate.driven_by(synthetic()).given(k=k)
    with mock.patch.object(codegen, "_definition", with_interp):
        before = climate.driven_by(synthetic()).given(k=k)
        before.simulate(1)  # which writes its equations
    nudges = itertools.count(k, 1e-9)  # new values each time, as in a fit

    def ours(k: float):
        return model.given(k=k).simulate(model.duration)

    @mock.patch.object(observed, "solve", lambda *_arguments: None)
    def baseline(k: float):
        return before.given(k=k).simulate(model.duration)

    (system, p, start), runs = model._setup, [ours(k), baseline(k)]
    bends = np.union1d(model.derived["rain"].times, switches(system, p, model.duration))
    exact = solver.piecewise(
        solver.bind(system, p), np.array(start), runs[0].t, bends, 1e-30, 0, rtol=1e-12
    )
    errors = [(np.abs(run._y - exact).max(axis=1) / exact.max(axis=1)).max() for run in runs]
    assert errors[0] < 2 * errors[1]
    return Result(
        f"`driven_by`, {what} (errors {errors[0]:.1e} and {errors[1]:.1e} of the peak)",
        *fastest(lambda: ours(next(nudges)), lambda: baseline(next(nudges))),
        faster=10,
    )


def measure() -> Iterator[Result]:
    yield compared("where malaria stays", 4)
    yield compared("where it dies out", 0.5)
