import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_trapezoid

from epimodels import Observed, SimulationError
from helpers import declare

DAYS = np.arange(0, 1001, 5.0)
SEEN = Observed(DAYS, np.random.default_rng(1).uniform(0, 0.2, len(DAYS)))


def area(t):
    """Under the observations, which trapezia give exactly."""
    fine = np.union1d(t, DAYS)
    total = cumulative_trapezoid(np.interp(fine, DAYS, SEEN.values), fine, initial=0)
    return total[fine.searchsorted(t)]


@pytest.mark.parametrize("points", [2, 1001, 30_000])
def test_a_run_on_observations_is_exact_between_them_too_however_far_it_falls(points):
    model = declare({"I": 1, "R": 0}, {}, [("I", "R", "rate * I", "loss")], rate=SEEN)
    run = model.simulate(997, points=points)
    assert np.log(run["I"]) == approx(-area(run.t), abs=1e-5)
    assert run.cumulative("loss") == approx(-np.expm1(-area(run.t)), abs=1e-7)


def test_a_switch_among_the_observations_is_met_on_the_day():
    flows = [(None, "A", "rate + step(t - 102.5) * step(110 - t)")]
    run = declare({"A": 0}, {}, flows, rate=SEEN).simulate(200, points=401)
    assert run["A"] == approx(area(run.t) + (run.t - 102.5).clip(0, 7.5), abs=1e-8)


def test_a_stiff_model_follows_its_observations():
    flows = [(None, "A", "1e5 * rate"), ("A", None, "1e5 * A")]
    run = declare({"A": 0}, {}, flows, rate=SEEN).simulate(100)
    assert run["A"][1:] == approx(np.interp(run.t, DAYS, SEEN.values)[1:], abs=1e-6)


def test_a_rate_that_becomes_undefined_is_an_error(capfd):
    model = declare({"A": 1}, {}, [(None, "A", "rate * log(50 - t)")], rate=SEEN)
    with pytest.raises(SimulationError, match="undefined"):
        model.simulate(100)
    assert capfd.readouterr() == ("", "")
