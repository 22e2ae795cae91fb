"""Time has an origin and a unit, and they travel with a series and with a model."""

import pickle

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from epimodels import FitWarning, Model, Observed, climate, data, fit, models
from helpers import declare

SIR = models.sir.starting(S=9995, I=5, R=0)
QUICK = {"starts": 1, "progress": False}


def new_cases(beta, gamma, edges):
    def slope(t, y):
        return [-beta * y[0] * y[1] / 1e4, beta * y[0] * y[1] / 1e4 - gamma * y[1]]

    return -np.diff(solve_ivp(slope, (0, edges[-1]), [9995, 5], t_eval=edges, rtol=1e-10).y[0])


def read(header, times, counts, **keywords):
    rows = [f"{time},{count:.0f}" for time, count in zip(times, counts, strict=True)]
    return data.read_cases("\n".join([f"{header},cases", *rows]).encode(), **keywords)


def estimates(series, **keywords):
    found = fit(SIR, series, observe="infection", free=["beta", "gamma"], **QUICK, **keywords)
    return list(found.estimates.values())


@pytest.mark.filterwarnings("ignore:The counts' unit of time")
@pytest.mark.parametrize("seed", range(3))
def test_the_same_counts_give_one_fit_however_their_weeks_are_written(seed):
    rng = np.random.default_rng(seed)
    truth = [rng.uniform(0.35, 0.45), rng.uniform(0.12, 0.18)]
    counts = new_cases(*truth, 7.0 * np.arange(13)).round()
    first = pd.Timestamp("2022-01-02") + pd.Timedelta(weeks=int(rng.integers(30)))
    starts = pd.date_range(first, periods=12, freq="7D")
    ends = starts + pd.Timedelta(days=6)
    numbers = starts.day_of_year // 7 + 1  # 2 January 2022 starts epidemiological week 1
    dated = [
        read("date", starts.date, counts),
        read("week_ending", ends.date, counts),
        read("Data final", ends.date, counts),
        read("date", ends.date, counts, dated="end"),
        read("year,epiweek", [f"2022,{n}" for n in numbers], counts),
        pd.Series(counts, ends.rename("week ended")),
        pd.Series(counts, starts.to_period("W-SAT")),
    ]
    numbered = [
        read("week", range(1, 13), counts),
        read("semanas", range(12), counts),
        read("days", range(7, 85, 7), counts),
    ]
    found = [*(estimates(each, start=first) for each in dated), *map(estimates, numbered)]
    assert found[0] == approx(truth, rel=0.01)
    assert found == [approx(found[0], rel=1e-6)] * len(found)


def test_a_header_that_says_ending_is_reported_and_can_be_overruled():
    dates = ["2022-03-12", "2022-03-19", "2022-03-26"]
    series = read("week_ending", dates, [1, 5, 2])
    assert str(series.index[0].date()) == "2022-03-06" and series.attrs["step"] == "week"
    assert any("ends its period" in note for note in series.attrs["notes"])
    assert str(read("week_ending", dates, [1, 5, 2], dated="start").index[0].date()) == dates[0]


def test_numbered_months_are_converted_and_the_fit_says_so():
    counts = new_cases(0.1, 0.05, 365.25 / 12 * np.arange(13))
    with pytest.warns(FitWarning, match='month and the model.s is the day.*time_unit="month"'):
        assert estimates(read("month", range(1, 13), counts)) == approx([0.1, 0.05], rel=0.01)


def test_times_in_the_models_own_unit_or_in_none_are_left_alone():
    decay = {"equations": {"A": "-k * A"}, "initial": {"A": 100}, "parameters": {"k": 0.2}}
    seen = pd.Series(100 * np.exp(-0.1 * np.arange(1, 6)), range(1, 6))
    for unit, header in (("month", "Months"), ("day", "time"), ("generation", None)):
        model = Model.from_equations("Decay", **decay, time_unit=unit)
        result = fit(model, seen.rename_axis(header), observe="A", free="k", **QUICK)
        assert result.estimates["k"] == approx(0.1) and not result.warnings
    with pytest.warns(FitWarning, match="week, which was taken for the model's own"):
        fit(model, seen.rename_axis("week"), observe="A", free="k", **QUICK)


@pytest.mark.parametrize(("months", "step"), [(2, "two months"), (3, "quarter"), (6, "half-year")])
@pytest.mark.parametrize("header", ["date", "period end"])
def test_the_reader_and_the_fit_agree_on_the_period(months, step, header):
    edges = pd.date_range("2021-02-01", periods=6, freq=f"{months}MS")
    dates = edges[:-1] if header == "date" else edges[1:] - pd.Timedelta(days=1)
    series = read(header, dates.date, 3 * (edges[1:] - edges[:-1]).days)
    assert series.attrs["step"] == step and series.index.equals(edges[:-1])
    steady = declare({"A": 0}, {"k": 1}, [(None, "A", "k", "arrival")])
    assert fit(steady, series, observe="arrival", free="k", **QUICK).estimates["k"] == approx(3)


def test_a_period_that_changes_when_rows_are_dropped_is_doubted():
    months = pd.date_range("2021-01-01", periods=7, freq="MS")
    series = read("date", months.date, 3 * months.days_in_month)
    steady = declare({"A": 0}, {"k": 1}, [(None, "A", "k", "arrival")])
    with pytest.warns(FitWarning):
        result = fit(steady, series.iloc[::2], observe="arrival", free="k", **QUICK)
    assert "one month, but by their dates each was taken to cover 59 days" in result.warnings[0]
    added_up = series.iloc[:6].resample("QS").sum()
    assert not fit(steady, added_up, observe="arrival", free="k", **QUICK).warnings


def driven(months):
    """The climate model, on weather from 2016 in which no two years are alike."""
    dates = pd.date_range("2016-01-01", periods=months, freq="MS")
    t = np.array((dates - dates[0]).days)
    weather = {"temperature": 26 + np.sin(t / 90), "rainfall": 7 + 3 * np.cos(t / 75)}
    model = climate.driven_by(pd.DataFrame(weather, dates))
    return model.given(k=4, gamma=0.05, waning=1 / 30).starting(S_H=7600, I_H=100)


def test_cases_meet_their_own_years_weather_up_to_its_last_day():
    model, edges = driven(24), pd.date_range("2017-01-01", periods=13, freq="MS")
    t = np.array((edges - pd.Timestamp("2016-01-01")).days)
    counts = pd.Series(np.diff(model.simulate(731, times=t).cumulative("infection")), edges[:-1])
    result = fit(model.given(k=3.8), counts, observe="infection", free="k", **QUICK)
    assert result.estimates["k"] == approx(4, rel=1e-4)


@pytest.mark.parametrize(
    ("first", "start", "words"),
    [
        ("2010-01-01", None, "2010-01-01 to 2010-06-30, but .* 2016-01-01 to 2016-12-31"),
        ("2016-08-01", None, "2016-08-01 to 2017-01-31, but .* 2016-01-01 to 2016-12-31"),
        ("2016-03-01", "2016-03-01", "t = 0 on 2016-01-01, so it cannot start on 2016-03-01"),
    ],
)
def test_counts_outside_the_weather_are_refused(first, start, words):
    counts = pd.Series([9, 7, 8, 9, 6, 8], pd.date_range(first, periods=6, freq="MS"))
    with pytest.raises(ValueError, match=words):
        fit(driven(12), counts, observe="infection", free="k", start=start)


def test_the_origin_travels_with_the_model():
    rain = Observed([0, 100], [0, 100], start=pd.Timestamp("2021-03-01"))
    model = declare({"A": 0}, {"k": 1}, [(None, "A", "k * rain", "arrival")], rain=rain)
    exec(model.to_python(), scope := {})
    counts = (pd.date_range("2021-03-10", periods=6), 4 * np.arange(9.5, 15))
    for copy in (scope["model"], model.extended("Copy"), pickle.loads(pickle.dumps(model))):
        assert fit(copy, counts, observe="arrival", free="k", **QUICK).estimates["k"] == approx(4)
    clash = model.extended(derived={"sun": Observed([0, 9], [1, 1], start="2020-01-01")})
    with pytest.raises(ValueError, match="different dates, 2020-01-01, 2021-03-01"):
        fit(clash, counts, observe="arrival", free="k")
    with pytest.raises(ValueError, match="as 2024-03-31"):
        Observed([0, 1], [0, 1], start="March")
