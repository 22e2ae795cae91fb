"""A fit and its warnings depend neither on a parameter's unit nor on the order of a declaration."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from epimodels import Compartment, FitWarning, Flow, Model, Parameter, data, fit, models
from helpers import SAMPLES, declare, needs_samples, shuffled

QUICK = {"starts": 1, "progress": False}
EDGES = np.arange(0, 1801, 30.0)


def trending(unit):
    """SIS, whose transmission changes by `trend` in every `unit` days."""
    rate = f"beta * exp(trend * t / {unit}) * S * I / (S + I)"
    return Model(
        "SIS",
        compartments=[Compartment("S", "", 99_000), Compartment("I", "", 1000, infected=True)],
        parameters=[Parameter("beta", 0.05), Parameter("trend", 0, valid="any")],
        flows=[Flow("S", "I", rate, "infection"), Flow("I", "S", "0.05 * I")],
    )


def trending_counts():
    def slope(t, y):
        new = 0.0505 * np.exp(-2e-5 * t) * y[0] * (1 - y[0] / 1e5)
        return [new - 0.05 * y[0], new]

    mean = np.diff(solve_ivp(slope, (0, 1800), [1000, 0], t_eval=EDGES, rtol=1e-10).y[1])
    return EDGES[1:], np.random.default_rng(0).poisson(mean)


def fitted(model, **keywords):
    keywords = {"free": ["beta", "trend"], "method": "poisson", **QUICK, **keywords}
    return fit(model, trending_counts(), observe="infection", **keywords)


@pytest.mark.parametrize("unit", [1e-4, 1, 1e9])
def test_a_signed_parameter_has_one_fit_in_any_unit(unit):
    by_decade, result = fitted(trending(3650)), fitted(trending(unit))
    assert result.estimates["trend"] / unit == approx(-2e-5, rel=0.05)
    assert result.log_likelihood == approx(by_decade.log_likelihood, abs=1e-4)
    assert np.divide(result.intervals()["trend"], unit) == approx(
        np.divide(by_decade.intervals()["trend"], 3650), rel=1e-3
    )
    assert not result.warnings


def test_only_a_value_at_its_bound_is_said_to_be():
    assert not fitted(trending(1), bounds={"trend": (-1e-3, 1e-3)}).warnings
    with pytest.warns(FitWarning) as caught:
        fitted(trending(1), bounds={"trend": (-1.8e-5, 1e-3)})
    assert "trend sits on a bound of its search, at -1.8e-05" in str(caught[0].message)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_a_rate_that_starts_at_zero_is_found_in_any_unit(unit):
    model = declare({"A": 100}, {"k": 0}, [("A", None, f"k / {unit} * A")])
    days = np.arange(1, 11)
    result = fit(model, (days, 100 * np.exp(-0.1 * days)), observe="A", free="k", **QUICK)
    assert result.estimates["k"] / unit == approx(0.1)


def test_a_well_known_peak_gets_no_warning_and_an_unknown_one_does():
    months = pd.date_range("2016-01-01", periods=61, freq="MS")
    model = models.ross_seasonal.given(m=2.9, swing=0.12, peak=210).starting(S_H=97_000, I_H=3000)
    t = np.array((months - months[0]).days)
    mean = np.diff(model.simulate(t[-1], times=t).cumulative("infection"))
    counts = pd.Series(
        np.random.default_rng(0).negative_binomial(20, 20 / (20 + mean)), months[:-1]
    )
    asked = {"observe": "infection", "method": "negative_binomial", **QUICK}
    result = fit(model, counts, free=["m", "swing", "peak"], **asked)
    assert result.estimates["peak"] == approx(210, abs=20) and not result.warnings
    with pytest.warns(FitWarning) as caught:
        fit(model.given(swing=1e-4), counts, free=["m", "peak"], **asked)
    assert "almost nothing about peak" in str(caught[0].message)


@pytest.mark.parametrize("method", ["least_squares", "poisson", "negative_binomial"])
def test_a_fit_that_is_worse_than_a_flat_line_says_so(method):
    steady = (np.arange(1, 21), np.random.default_rng(0).poisson(500, 20))
    arrivals = declare({"A": 0}, {"k": 1}, [(None, "A", "k", "arrival")])
    with pytest.warns(FitWarning) as caught:
        fit(arrivals, steady, observe="A", free="k", method=method, **QUICK)
    assert any("worse than a flat line" in str(each.message) for each in caught)
    assert not fit(arrivals, steady, observe="arrival", free="k", method=method, **QUICK).warnings


@pytest.mark.parametrize("seed", range(3))
def test_a_fit_does_not_depend_on_the_order_of_the_declaration(seed):
    model = models.seir.given(beta=2, gamma=0.5, eta=3).starting(S=762, I=1)
    first, second = (
        fit(each, data.boarding_school(), observe="I", free=free, **QUICK)
        for each, free in ((model, ["beta", "gamma"]), (shuffled(model, seed), ["gamma", "beta"]))
    )
    assert second.estimates == approx(first.estimates, rel=1e-5)
    assert second.model.r0() == approx(first.model.r0(), rel=1e-5)


@needs_samples
@pytest.mark.filterwarnings("ignore::epimodels.FitWarning", "ignore::epimodels.data.DataWarning")
def test_manauss_trend_is_the_same_by_the_day_as_by_the_decade():
    counts = data.read_cases(SAMPLES / "manaus-cases-daily.csv", column="new_cases", period="month")
    model = models.ross_seasonal.given(m=2.7545, swing=0.124, peak=212)
    model = model.starting(S_H=99_600, I_H=829).extended(
        parameters=[Parameter("trend", 0, valid="any")],
        derived={"season": "(1 + swing * cos(2 * pi * (t - peak) / 365.25)) * exp(trend * t)"},
    )
    free = ["m", "swing", "peak", "I_H", "trend"]
    result = fit(
        model, counts[:"2022"], observe="infection", free=free, method="negative_binomial", **QUICK
    )
    assert result.log_likelihood > -519.77  # by the decade, where no scaling is needed: −519.756
    assert result.estimates["trend"] * 3652.5 == approx(-0.0426, abs=5e-4)
