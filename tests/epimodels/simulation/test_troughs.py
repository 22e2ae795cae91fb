import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from epimodels import Model, Observed
from helpers import declare


def sprayed(days):
    death = f"(mu + k*step(t - 100)*step({100 + days} - t))"
    return Model.from_equations(
        "Spraying",
        {
            "S": "-a*S*V/H + g*I",
            "I": "a*S*V/H - g*I",
            "M": f"f*(M + V)*max(0, 1 - (M + V)/K) - a*M*I/H - {death}*M",
            "V": f"a*M*I/H - {death}*V",
        },
        infected=["I", "V"],
        initial={"S": 990, "I": 10, "M": 5000},
        parameters={"a": 0.09, "g": 0.02, "f": 0.5, "K": 1e4, "mu": 0.1, "k": 1},
        derived={"H": "S + I"},
    )


def log_mosquitoes(t, days):
    """They are logistic in each phase, so 1/n has a closed form."""
    log = np.log(5000)
    for r, span in ((0.4, min(t, 100)), (-0.6, np.clip(t - 100, 0, days)), (0.4, t - 100 - days)):
        if span > 0:
            crowding = np.log(0.5e-4 / abs(r) * -np.expm1(-abs(r) * span)) + max(0, -r * span)
            log = -np.logaddexp(-r * span - log, crowding)
    return log


@pytest.mark.parametrize("days", [40, 120, 240, 1500])  # down to 1e-7, 1e-28, 1e-59 and 1e-388
def test_mosquitoes_come_back_on_the_right_day(days):
    times = 100 + 2.5 * days + np.array([-10, 0, 10, 500])  # none of which is in the trough
    run = sprayed(days).simulate(times[-1], times=times)
    assert np.log(run["M"] + run["V"]) == approx([log_mosquitoes(t, days) for t in times], abs=1e-3)


@pytest.mark.parametrize("days", [240, 1500])
def test_and_so_does_malaria(days):
    def in_logs(t, y):
        """Of the infected share of people, and the mosquitoes' infected share over that."""
        n, x, ratio = np.exp([log_mosquitoes(t, days), *y])
        growth = 0.09 * (1 - x) * ratio * n / 1000 - 0.02
        return [growth, 0.09 * (1 / ratio - x) - 0.5 * (1 - n / 1e4) - growth]

    times = np.linspace(1, 400 + 4 * days, 60)
    run = sprayed(days).simulate(times[-1], times=times)
    x, v = run["I"][0] / 1000, run["V"][0] / (run["M"] + run["V"])[0]
    exact = solve_ivp(
        in_logs, times[[0, -1]], np.log([x, v / x]), "LSODA", times, rtol=1e-9, max_step=5
    )
    assert np.log(run["I"] / 1000) == approx(exact.y[0], abs=1e-3)
    assert run["I"][-1] > 100


@pytest.mark.parametrize("drug", ["step(150 - t)", Observed([0, 149, 151, 400], [1, 1, 0, 0])])
def test_one_strain_comes_back_while_the_other_stays_common(drug):
    flows = [(None, "I1", "I1"), ("I1", None, "2 * drug * I1 + I1**2"), (None, "I2", "1 - I2")]
    run = declare({"I1": 1e-3, "I2": 1}, {}, flows, drug=drug).simulate(400, times=[290])
    assert run["I1"] == approx(1e-3 * np.exp(-10) / 1.001, rel=1e-4)


def test_a_trough_between_the_times_asked_for_is_seen():
    flows = [(None, "I", "I"), ("I", None, "2 * step(100 - t) * I")]
    assert declare({"I": 1}, {}, flows).simulate(200, points=2)["I"] == approx([1, 1], rel=1e-4)


def test_an_imported_infection_comes_back_too():
    flows = [(None, "I", "step(1 - t)"), (None, "I", "I"), ("I", None, "2 * step(100 - t) * I")]
    run = declare({"I": 0}, {}, flows).simulate(199, points=2)
    assert run["I"][-1] == approx(1 - np.exp(-1), rel=1e-4)
