"""The five papers' models, against the papers' own numbers and those that tests/reference works out.

Each must match to half a unit in its last stated digit. Barros's are in test_formulae.py.
"""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from epimodels import climate, levy, models, published, rossi_ternes, wyse
from epimodels.published.row import Row
from epiwidgets import notebooks
from reference.pinned import pinned, stated

THESIS, REPAIRED = models.deforestation_thesis, models.deforestation


def year(model, number):
    return model.simulate(12 * number, times=np.linspace(12 * number - 12, 12 * number, 1201))


def test_the_thesis_formulae():
    formula = levy.thesis_r0().coupled
    assert [formula, 1 / formula] == pinned("thesis: R0, and its threshold k")
    assert levy.thesis_r0(THESIS.given(k=2.5)).coupled == approx(2.5 * formula)
    assert [levy.thesis_r0(THESIS.given(A=-0.03, B=1.31, C=-4.4)).coupled] == pinned(
        "thesis: R0 with Parham's lifespan"
    )
    figure_5 = THESIS.given(A=15, D1=55, b=0.2, c=0.1, gamma=1 / 365, mu_H=0)
    assert [*levy.thesis_r0(figure_5)] == pinned("thesis: Figure 5's three R0")


def test_the_thesis_runs():
    run = THESIS.given(k=10).simulate(1825)
    assert [run["I_H"].max(), run.t[run["I_H"].argmax()]] == pinned(
        "thesis: peak at k = 10, and its day"
    )
    assert [run["S_H"][-1], run["I_H"][-1]] == pinned("thesis: last S and I at k = 10")
    assert [THESIS.given(k=2).simulate(1825)["I_H"][-1]] == pinned("thesis: last I at k = 2")


def test_the_thesis_equilibria():
    endemic = THESIS.given(k=10).equilibria(at=1825)[-1]
    for pair in ((endemic["S_H"], endemic["I_H"]), levy.frozen_equilibrium(k=10)):
        assert [*pair] == pinned("thesis: frozen equilibrium at k = 10")
    assert levy.frozen_equilibrium(k=0.5) == (7717, 0)
    assert [*levy.adda_bichara(r0=4.82, people=7717, gamma=1 / 120, mu_H=7e-5)] == stated(
        "1601", "51"
    )
    waning = REPAIRED.given(k=3, waning=0.01)
    assert levy.frozen_equilibrium(waning, k=3, at=0)[1] == approx(
        waning.equilibria(at=0)[-1]["I_H"]
    )


def test_the_thesis_has_no_periodic_r0():
    with pytest.raises(ValueError, match=r"314\.2 and 369\.6.*no periodic R₀.*at=0"):
        THESIS.r0()
    with pytest.raises(ValueError, match="must be frozen"):
        THESIS.equilibria()


def test_the_thesis_arithmetic():
    assert [levy.population(cases=78_745, incidence=184_030.8)] == stated("8558")
    assert levy.incidence(cases=50, people=1000, years=2) == 2500
    assert [*levy.rural_manaus(range(2004, 2010))] == stated(
        "7717", "7889", "8061", "8233", "8492", "8751"
    )
    with pytest.raises(ValueError, match="2000 to 2010"):
        levy.rural_manaus(2020)


def test_the_repaired_model():
    assert [REPAIRED.r0(), REPAIRED.threshold("k")] == pinned("repair: R0, and its threshold k")
    assert [REPAIRED.given(warming=d).r0() for d in (2, 4, 8)] == pinned("repair: R0 with warming")
    m = REPAIRED.disease_free_cycle()["N_M"][1:] / 7717
    assert [m.mean(), m.min(), m.max()] == pinned("repair: mean, least and most mosquitoes")
    run = REPAIRED.given(k=2, waning=1 / 180).simulate(365 * 60, times=[365 * 59, 365 * 60])
    assert [*np.diff(run.cumulative("infection")) / 7717] == pinned(
        "repair: infections a person in year 60"
    )


def test_parham_michael_is_the_printed_system():
    def printed(t, y):
        S, I, _R, U, E, V = y
        T = 23.2 * (1 + 0.07 * np.cos(0.67 * t / 30 - 1.53))
        rain = 85.9 * (1 + 0.98 * np.cos(0.65 * t / 30 - 1.99))
        wet, speed = max(0, 4 * rain * (50 - rain) / 50**2), 0.00554 * T - 0.06737
        births = 200 * 0.9 * 0.25 * 0.75 * wet**3 * np.exp(-speed) / (2 + 1 / speed)
        a, p = max(0, T - 19.9) / 36.5, np.exp(-1 / (-0.03 * T**2 + 1.31 * T - 4.4))
        mu, lives = -np.log(p), p ** (105 / (T - 14.5))
        people, bitten = a * 0.09 * V * S / 8558, a * 0.04 * I * U / 8558
        return [
            -people,
            people - I / 120,
            I / 120,
            births - bitten - mu * U,
            bitten * (1 - lives) - mu * E,
            bitten * lives - mu * V,
        ]

    run = models.parham_michael.simulate(365)
    exact = solve_ivp(
        printed,
        (0, 365),
        [7558, 1000, 0, 5000, 5000, 0],
        t_eval=run.t,
        rtol=1e-10,
        atol=1e-10,
        max_step=1,
    )
    for name, curve in zip(models.parham_michael.initial, exact.y, strict=True):
        assert run[name] == approx(curve, abs=1e-6 * curve.max())


def test_response_curves():
    curves = climate.responses(temperature=[10, 26.4, 45], rainfall=[225, 225, 500])
    assert curves["lifespan"] == approx([5.7, 9.2752, 0])
    assert curves["sporogony"] == approx([np.inf, 105 / 11.9, 105 / 30.5])
    assert curves["bites"][0] == curves["emergence"][0] == curves["emergence"][2] == 0
    assert len(climate.plot_responses(THESIS).axes) == 6
    with pytest.raises(ValueError, match="not a climate model"):
        climate.responses(models.sir, temperature=25, rainfall=1)


def test_wyses_rates():
    assert [wyse.birth_rate(), wyse.death_rate(), wyse.biting_rate()] == stated(
        "8.114", "6.545", "5.974"
    )
    assert [wyse.mosquitoes_per_person(), wyse.people(), wyse.largest_swing()] == stated(
        "11.57", "5.8", "0.02954"
    )


def test_the_journal_version():
    model = models.seasonal
    settled = year(model, 60)
    mosquitoes = settled["N_M"]
    assert [mosquitoes.max(), settled.t[mosquitoes.argmax()] % 12, mosquitoes.min()] == pinned(
        "journal: most mosquitoes, when, and least"
    )
    assert [model.simulate(12, times=range(12))["N_M"].sum()] == pinned(
        "journal: mosquitoes summed over the first year"
    )
    assert [
        settled["I_H"].max(),
        settled["I_M"].max(),
        100 * settled["I_M"].max() / mosquitoes.max(),
    ] == pinned("journal: peaks, and % infectious")
    untreated = year(model.scenario("No treatment"), 60)
    assert [untreated["I_H"].max(), 100 * untreated["I_M"].max() / mosquitoes.max()] == pinned(
        "journal: untreated peak, and % infectious"
    )
    assert [year(model.scenario("80% treated"), 200)["I_H"].max()] == pinned(
        "journal: peak at 80% treated"
    )
    assert year(model.scenario("88% treated"), 6)["I_H"].max() < 0.009
    assert [year(model.given(epsilon0=0.00295), 60)["I_H"].max()] == pinned(
        "journal: peak with the printed swing"
    )
    assert [model.scenario(name).r0() for name in model.scenarios] == pinned("journal: R0")


@pytest.mark.parametrize("share", [17, 20, 8])
def test_the_conference_version(share):
    model = models.seasonal_conference.scenario(f"{share}% treated")
    run = year(model, 40)
    assert [run["I_H"].min(), run["I_H"].max(), model.r0()] == pinned(
        f"conference: least and most ill, and R0, at {share}% treated"
    )
    assert [run["N_M"].max(), run.t[run["N_M"].argmax()] % 12] == pinned(
        "conference: most mosquitoes, and when"
    )


def test_the_conference_version_is_the_printed_system():
    def printed(t, y):
        S, E, I, U, V, W = y
        births, mu = 1 / (0.1405 + 0.1296 * np.cos(np.pi * t / 6)), 1 / 720
        dying = 0.9985 + (1 / 0.1405 - 0.9985) * (U + V + W) / 20
        people, bitten, cured = (
            5.628 * W * S / 65,
            5.628 * U * I / 65,
            (0.08 * 1.5 + 0.6 * 0.0416) * I,
        )
        return [
            mu * (65 - S) - people + cured,
            people - (mu + 3) * E,
            3 * E - mu * I - cured,
            births * (U + V + W) - bitten - dying * U,
            bitten - (dying + 3) * V,
            3 * V - dying * W,
        ]

    run = year(models.seasonal_conference.scenario("8% treated"), 40)
    exact = solve_ivp(
        printed, (0, 480), [60, 0, 5, 2, 0, 1], "LSODA", run.t, rtol=1e-10, atol=1e-12
    ).y[2]
    assert run["I_H"] == approx(exact, rel=1e-6)
    assert [exact.max()] == stated("28.525")


def test_any_number_of_treatments():
    split = models.seasonal_with(treatments=[(0.3, 1.5), (0.4, 1.5), (0.1, 0.0832), (0.2, 0)])
    assert [split.r0()] == stated("1.08806")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda: models.seasonal.given(p1=0.95), r"more than everyone.*p1 = 0\.95, p2 = 0\.1"),
        (lambda: models.seasonal_with(treatments=[(0.6, 1)] * 2), "more than everyone"),
        (lambda: models.seasonal_with(treatments=[0.5]), "pairs"),
        (lambda: models.seasonal.given(epsilon0=0.2), "divide by zero"),
        (lambda: models.seasonal.given(K0=1 / 85), "divide by zero"),
        (lambda: models.seasonal_conference.given(epsilon0=0.1405), "divide by zero"),
        (lambda: REPAIRED.given(warming=14), "too hot"),
        (lambda: REPAIRED.given(warming=-15), "too cold"),
    ],
)
def test_impossible_values_are_refused(change, words):
    with pytest.raises(ValueError, match=words):
        change()


def test_equine_anaemia():
    herd = models.equine_anaemia.scenario("Both populations equal to 1")
    for r0 in (rossi_ternes.equation_3, type(herd).r0):
        assert [r0(herd.given(beta=g)) for g in (0, 2.8e-4, 1.1e-2)] == pinned("equine: R0")
    horses, flies, loop = 4380 / 335, 4.2, 0.95049**2
    half = 1.2264 * horses / 2
    assert rossi_ternes.equation_3() == approx(
        half + (half**2 + loop * flies / horses) ** 0.5, rel=1e-5
    )
    assert models.equine_anaemia.r0() == approx(
        half + (half**2 + loop * flies * horses) ** 0.5, rel=1e-5
    )
    assert rossi_ternes.route_shares(herd)["needles"] == approx(1.2264 / (1.2264 + loop), rel=1e-5)


def test_rossi_and_ternes_estimates():
    cases = [(0.29, 0.99), (0.497, 0.99), (0.497, 0.9)]
    flies = [rossi_ternes.equation_12(prevalence=p, time=460, susceptible=s) for p, s in cases]
    assert flies == pinned("equine: equation 12")
    assert [
        rossi_ternes.equation_13(flies=flies[0], time=460, ratio=r) for r in (0.29, 29)
    ] == pinned("equine: equation 13")
    assert [
        rossi_ternes.r0_from_growth(prevalence=0.29, time=460, infectious_period=4380)
    ] == pinned("equine: R0 from growth")
    horses = rossi_ternes.equation_11(time=460, flies=flies[0], needles=0)[0]
    assert horses == approx(0.29)
    assert rossi_ternes.equation_11(time=2, flies=0.5, needles=0.25)[1] == approx(
        0.01 / 15 * np.exp(-3)
    )


def test_the_docs_show_what_reproduce_computes():
    table = published.as_markdown()
    assert "no known reason" not in table
    assert (
        (notebooks.root() / "docs/reproduction.md")
        .read_text(encoding="utf-8")
        .endswith(table + "\n")
    )


def test_a_verdict_is_worked_out():
    verdicts = [
        Row("", "1,601; 0.48", ours, reason="no").verdict for ours in ([1601.4, 0.482], [1601, 0.5])
    ]
    assert verdicts == ["agrees", "no"]
