"""The fit bench: its clock, what it counts, its guesses, and what a student takes away."""

import csv
import io

import ipywidgets as w
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from pytest import approx
from scipy.integrate import solve_ivp

from epimodels.i18n import speaking
from epiwidgets.editor.notation import Draft
from epiwidgets.workbenches.cases import CaseBench
from epiwidgets.workbenches.fit_plan import planned
from helpers import SAMPLES, complaints, downloaded, inside, menu, needs_samples, press, words

pytestmark = pytest.mark.filterwarnings("ignore::epimodels.FitWarning")

WEEKS = np.arange(0, 141, 7.0)
MONTHS = pd.date_range("2010-07-01", periods=24, freq="MS")
STEADY = np.round(
    300 * np.exp(0.02 * np.arange(24)) * (1 + 0.1 * np.cos(np.arange(24) * np.pi / 6))
)
SEIR = Draft(
    "S = 99900\nE = 100\nI = 0\nR = 0",
    "E I",
    "beta = 0.35\ngamma = 0.2\neta = 0.1",
    "N = S + E + I + R",
    "S -> E: beta*S*I/N\nE -> I: eta*E # onset\nI -> R: gamma*I",
)


def solved(slope, start, times):
    return solve_ivp(slope, (0, times[-1]), start, "LSODA", times, rtol=1e-10, atol=1e-12).y


def loaded(times, counts, draft=None, header=None, **form):
    dated = isinstance(times, pd.DatetimeIndex)
    labels = times.date if dated else [f"{t:g}" for t in times]
    rows = [f"{t},{n:.0f}" for t, n in zip(labels, counts, strict=True)]
    bench, header = CaseBench(), header or ("date" if dated else "day")
    bench.load("c.csv", "\n".join([f"{header},cases", *rows]).encode())
    if draft:
        bench.load_model("m.json", draft.to_json().encode())
    for name, value in form.items():
        bench._form[name].value = value
    return bench


def fitted(*arguments, **form):
    """What “Fit” finds, without the time that its intervals take."""
    return planned(loaded(*arguments, **form)._form).fitted()


def reordered(draft, seed):
    rng = np.random.default_rng(seed)
    return draft._replace(
        **{
            box: "\n".join(rng.permutation(getattr(draft, box).splitlines()))
            for box in ("compartments", "flows")
        }
    )


@pytest.mark.slow
@pytest.mark.parametrize("model", ["Ross", "Vivax"])
def test_numbered_months_and_dates_give_one_r0(model):
    ends = MONTHS + pd.offsets.MonthEnd()
    dated, by_end, numbered, later, asked = (
        fitted(times, STEADY, header=header, model=model, **form).model.r0()
        for times, header, form in [
            (MONTHS, "date", {}),
            (ends, "month ending", {}),
            (range(1, 25), "month", {}),
            (range(31, 55), "meses", {}),
            (range(1, 25), "t", {"unit": "month"}),
        ]
    )
    assert by_end == approx(dated, rel=1e-9) and [later, asked] == approx([numbered] * 2, rel=1e-6)
    assert numbered == approx(dated, rel=0.005)  # numbered months are all of one length
    assert 1 < dated < 1.2


def test_the_span_is_shown_and_read_in_the_pages_language():
    times, counts = [0.125, 500, 1000, 1500], [3, 8, 26, 9]
    assert len(loaded(times, counts, last="1,000")._form.counts().series) == 3
    with speaking("pt"):
        form = loaded(times, counts, last="1.000")._form
        assert form["first"].value == "0,125"
        with pytest.raises(ValueError, match=r"“1\.000” é 1 ou 1000\?"):
            form.counts()


def test_times_with_no_unit_are_asked_about():
    bench = loaded(range(1, 25), STEADY, header="t")
    press(bench, "Fit")
    assert "does not say its unit of time" in complaints(bench)[0] and bench.result is None


def test_an_own_models_rates_may_be_in_another_unit_than_the_counts():
    decay = Draft("I = 100000", "I", "k = 1", "", "I -> : k*I")
    result = fitted(WEEKS[1:], 1e5 * np.exp(-0.1 * WEEKS[1:] / 7), decay, per="week")
    assert result.estimates["k"] == approx(0.1, rel=1e-4)


def test_the_starting_values_are_those_of_the_first_count_even_in_july():
    def slope(t, y):
        season = 1 + 0.3 * np.cos(2 * np.pi * (t + 181 - 60) / 365.25)
        new = 0.06 * season * y[0] * (1 - y[0] / 1e5)
        return [new - 0.05 * y[0], new]

    edges = np.cumsum([0, *MONTHS.days_in_month])
    draft = Draft(
        "S = 99800\nI = 200",
        "I",
        "beta = 0.055\ngamma = 0.05\npeak = 50",
        "N = S + I",
        "S -> I: beta*(1 + 0.3*cos(2*pi*(t - peak)/365.25))*S*I/N\nI -> S: gamma*I",
    )
    result = fitted(
        MONTHS, np.diff(solved(slope, [200, 0], edges)[1]), draft, free=["beta", "peak"]
    )
    assert result.estimates == approx({"beta": 0.06, "peak": 60}, rel=0.002)


@pytest.mark.parametrize(
    ("first", "last", "size"),
    [("2011", "2011", 12), ("2010", "2011-03", 9), ("2011-01-01", "2011-04-01", 4), ("", " ", 24)],
)
def test_a_window_keeps_all_of_its_last_year_or_month(first, last, size):
    assert len(loaded(MONTHS, STEADY, first=first, last=last)._form.counts().series) == size


def test_to_a_month_keeps_all_its_weeks():
    weeks = pd.date_range("2021-01-03", periods=24, freq="7D")
    assert len(loaded(weeks, STEADY, last="2021-02")._form.counts().series) == 9


def test_a_month_with_no_row_is_not_added_to_its_neighbour():
    kept = [0, 1, 2, 4, 6, 8, 10]
    arrivals = Draft("I = 1", "I", "k = 1", "", " -> I: k")
    counts = 100 * MONTHS.days_in_month[kept]
    assert fitted(MONTHS[kept], counts, arrivals, first="2010-09").estimates["k"] == approx(100)


@pytest.mark.parametrize("seed", range(2))
def test_every_infection_of_people_is_counted_in_any_order(seed):
    def slope(t, y):
        new = 0.06 * y[1] * (1e4 - y[0]) / 1e4
        return [new - 0.05 * y[0], 0.06 * (1e5 - y[1]) * y[0] / 1e4 - 0.2 * y[1], new]

    draft = Draft(
        "Sm = 100000 # Susceptible mosquitoes\nIm = 0 # Infectious mosquitoes\nS = 9990\nI = 10",
        "I Im",
        "a = 0.18\nb = 0.3\ngamma = 0.05\nmu = 0.2",
        "N = S + I",
        "Sm -> Im: a*b*Sm*I/N # infection\nIm -> Sm: mu*Im\nI -> S: gamma*I\n"
        "S -> I: 0.7*a*b*Im*S/N # infection\nS -> I: 0.3*a*b*Im*S/N # at work",
    )
    counts = np.diff(solved(slope, [10, 0, 0], WEEKS)[2])
    result = fitted(WEEKS[1:], counts, reordered(draft, seed) if seed else draft)
    assert result.estimates["a"] == approx(0.2, rel=0.002)
    assert result.model.r0() ** 2 == approx(3.6, rel=0.005)


@pytest.mark.parametrize(
    ("label", "seen"),
    [
        ("new cases since the last", lambda y: -np.diff(y[0])),
        ("onset (E → I), since the last", lambda y: -np.diff(y[0] + y[1])),
        ("people who are ill then", lambda y: y[2, 1:]),
        ("those in E then", lambda y: y[1, 1:]),
    ],
)
def test_a_student_chooses_what_an_seir_model_counts(label, seen):
    def slope(t, y):
        new = 0.4 * y[0] * y[2] / 1e5
        return [-new, new - 0.1 * y[1], 0.1 * y[1] - 0.2 * y[2]]

    bench = loaded(
        2 * WEEKS[1:], seen(solved(slope, [99900, 100, 0], 2 * WEEKS)), reordered(SEIR, 1)
    )
    bench._form["observe"].label = label
    assert planned(bench._form).fitted().estimates["beta"] == approx(0.4, rel=0.001)


def test_ross_in_shares_is_asked_about_and_then_scaled_to_the_people():
    def slope(t, y):
        new = 0.6 * y[1] * (1 - y[0])
        return [new - 0.05 * y[0], 0.06 * y[0] * (1 - y[1]) - 0.2 * y[1], new]

    draft = Draft(
        "y = 0\nx = 0.001",
        "x y",
        "a = 0.15\nb = 0.3\nm = 10",
        "",
        "dx/dt = m*a*b*y*(1 - x) - 0.05*x\ndy/dt = a*b*x*(1 - y) - 0.2*y",
    )
    bench = loaded(WEEKS[1:], 5e4 * np.diff(solved(slope, [0.001, 0, 0], WEEKS)[2]), draft)
    press(bench, "Fit")
    assert "not clear who the people are" in complaints(bench)[0]
    bench._form["observe"].label = "outside to x (→ x), since the last"
    assert bench._form["shares"].value and "ml-hidden" not in bench._form["people"]._dom_classes
    bench._form["people"].value = 5e4
    press(bench, "Fit")
    assert bench.result.estimates["a"] == approx(0.2, rel=0.001)
    assert "guessed from the counts" not in words(bench)
    assert "R₀ = 1.897" in words(bench) and "Shares are of 50,000 people" in words(bench)


def test_a_drifting_model_says_which_r0_it_shows():
    flows = "S -> I: beta*exp(-t/100)*S*I/(S + I)\nI -> S: 0.1*I"
    bench = loaded(
        WEEKS[1:5], [30, 80, 190, 400], Draft("S = 9990\nI = 10", "I", "beta = 0.2", "", flows)
    )
    press(bench, "Fit")
    assert "with the rates held as they are at the start" in words(bench)
    assert "at=0" not in words(bench)


@pytest.fixture
def two_places():
    rows = [
        f"{place},{month.date()},{factor * n:.0f}"
        for place, factor in (("Alto", 1), ("Baixo", 10))
        for month, n in zip(MONTHS, STEADY, strict=True)
    ]
    bench = CaseBench()
    bench.load("states.csv", "\n".join(["uf,date,n", *rows]).encode())
    menu(bench, "uf").value = "Alto"
    return bench


def test_changing_the_place_keeps_what_was_chosen_and_guesses_the_rest_again(two_places):
    bench, chosen = two_places, {"model": "Vivax", "people": 77_000, "first": "2010-09"}
    for name, value in chosen.items():
        bench._form[name].value = value
    cases = bench._form["cases"].value
    assert cases == approx(STEADY[2] / 30.4 * 60, rel=0.03)  # a case lasts 60 days
    menu(bench, "uf").value = "Baixo"
    assert chosen.items() <= bench._form.values.items()
    assert bench._form["cases"].value == approx(10 * cases)
    press(bench, "Eyam")
    assert bench._form["model"].value == "SIR" and bench._form["first"].value == "0"


def test_what_is_taken_away_stands_alone(two_places, monkeypatch):
    bench = two_places
    bench._form["model"].value, bench._form["last"].value = "Ross", "2012-06"
    press(bench, "Fit")
    rows = {
        r[0]: r[1:] for r in csv.reader(io.StringIO(downloaded(bench, "Download the estimates")))
    }
    facts = [rows[name][0] for name in ("place", "from", "to", "counted", "R0")]
    assert facts == [
        "Alto",
        "2010-07-01",
        "2012-06-01",
        "New cases, per month (S_H → I_H)",
        "per generation",
    ]
    assert rows["gamma"] == ["Recovery rate", "0.05", "", "", "per day", "fixed"]
    assert rows["people at risk"] == ["guessed from the counts"]
    assert rows["a"][4:] == ["per day", "estimated"]

    curve = pd.read_csv(io.StringIO(downloaded(bench, "Download the curve")))
    assert curve.n.tolist() == STEADY.tolist() and set(curve.place) == {"Alto"}
    drawn = []
    monkeypatch.setattr(
        Figure, "savefig", lambda figure, *_, **__: drawn.extend(t.get_text() for t in figure.texts)
    )
    downloaded(bench, "Download PNG")
    assert "New cases, per month: Alto" in drawn
    for text in (curve.about[0], " ".join(drawn[-1].split()).replace("- ", "-")):
        for fact in ("Alto", "2010-07-01 to 2012-06-01", "gamma = 0.05 per day", "per generation"):
            assert fact in text


def test_an_r0_near_1_can_be_told_from_it():
    growth = 0.0034 * 0.1  # of SIS with R₀ = 1.0034, among so many that none run short
    draft = Draft(
        "S = 1e12\nI = 1e5", "I", "beta = 0.1", "", "S -> I: beta*S*I/(S + I)\nI -> S: 0.1*I"
    )
    bench = loaded(WEEKS[1:], 1e5 * np.exp(growth * WEEKS[1:]), draft, observe="I")
    press(bench, "Fit")
    assert "R₀ = 1.0034" in words(bench)


def test_an_error_comes_right_after_the_button_and_before_the_last_result():
    bench = loaded(WEEKS[1:7], [3, 8, 16, 26, 60, 70], model="Vivax")
    press(bench, "Fit")
    bench._form["people"].value = 50
    press(bench, "Fit")
    in_order = [
        each.description if isinstance(each, w.Button) else each.value
        for each in inside(bench, w.Button | w.HTML)
    ]
    error, stale, result = [text for text in in_order[in_order.index("Fit") + 1 :] if text][:3]
    assert "more than any count" in error and "of the last fit" in stale and "Judge" in result
    assert "Press “Fit”" not in words(bench)


def test_doubts_about_a_file_are_in_the_pages_words():
    rows = [f"{day},{'-' if day == 5 else day**2}" for day in range(1, 16)]
    bench = CaseBench()
    bench.load("c.csv", "\n".join(["day,cases", *rows]).encode())
    said = bench._report.value
    assert "choose “a running total” under “The counts are”" in said
    assert "choose “zero” under “A dash means”" in said and "is missing in 1" in said
    assert not any(python in said for python in ("cumulative", "dash=", "NaN"))


@needs_samples
@pytest.mark.parametrize("state", ["Acre", "Amapá", "Amazonas", "Pará", "Rondônia", "Roraima"])
def test_the_guesses_suit_a_states_real_counts(state):
    bench = CaseBench()
    bench.load("sivep.csv", (SAMPLES / "sivep-states-monthly.csv").read_bytes())
    menu(bench, "uf").value = state
    result = planned(bench._form).fitted()
    assert result.fitted.sum() == approx(result.observed.sum(), rel=0.03)
    assert result.model.r0() == approx(1, abs=0.02)  # as it must be, where few are ill for 13 years
    assert all("streaks" in doubt for doubt in result.warnings)
