from collections.abc import Iterator

import numpy as np

from epimodels import climate, models
from epimodels.papers import levy, ross
from epimodels.published.row import NOT_PRINTED, Row


def thesis() -> Iterator[Row]:
    model = models.deforestation_thesis
    formula = levy.thesis_r0(model).coupled
    by_k = [levy.thesis_r0(model.given(k=k)).coupled for k in (1, 2.5, 5, 10)]
    yield Row(
        "R₀ formula at t = 0, for k = 1, 2.5, 5, 10", "0.48; 1.2; 2.41; 4.82", by_k, decimals=4
    )
    yield Row("k at which that formula is 1", "2.0746963", 1 / formula, decimals=7)
    short_lived = model.given(A=-0.03, B=1.31, C=-4.4)
    yield Row(
        "The formula with A, B, C = −0.03, 1.31, −4.4",
        "0.0207",
        levy.thesis_r0(short_lived).coupled,
        decimals=6,
    )
    figure_5 = model.given(A=15, D1=55, b=0.2, c=0.1, gamma=1 / 365, mu_H=0)
    yield Row(
        "Figure 5's three R₀, taking the unstated b₁ as 0.1",
        "1.167379; 1.780586; 1.441741",
        levy.thesis_r0(figure_5),
        decimals=6,
    )

    cleared = model.given(k=10)
    run = cleared.simulate(1825)
    yield Row(
        "Peak of I_H at k = 10, % of people",
        "about 40",
        100 * run["I_H"].max() / 7717,
        decimals=1,
        within=5,
    )
    yield Row(
        "That peak, and its day",
        NOT_PRINTED,
        [run["I_H"].max(), run.t[run["I_H"].argmax()]],
        decimals=1,
    )
    endemic = cleared.equilibria(at=1825)[-1]
    yield Row(
        "I_H and S_H at equilibrium, k = 10, rates frozen at t = 1825",
        "63.49; about 95",
        [endemic["I_H"], endemic["S_H"]],
    )
    yield Row("S_H and I_H on day 1825, k = 10", "about 8; 70", [run["S_H"][-1], run["I_H"][-1]])
    simple = levy.adda_bichara(
        r0=by_k[-1], people=7717, gamma=model.values["gamma"], mu_H=model.values["mu_H"]
    )
    yield Row("Adda and Bichara's S_H and I_H", "1,601; 51", simple, decimals=1)
    cases = model.given(k=2).simulate(1825)["I_H"][-1]
    yield Row(
        "I_H on day 1825 at k = 2, from one case",
        "does not establish",
        cases,
        holds=cases < 1,
        reason=(
            "it grows: the formula assumes one mosquito per person and 1 January's weather, but "
            "the runs start with 39"
        ),
    )
    lifespan = climate.responses(model, temperature=26.4, rainfall=250)["lifespan"]
    yield Row("Mosquito lifespan at 26.4 °C, years", NOT_PRINTED, lifespan / 365, decimals=1)
    cycles = [2 * np.pi / model.values[name] for name in ("omega2", "omega1")]
    yield Row("Cycles of rain and of temperature, days", NOT_PRINTED, cycles, decimals=0)

    yield Row(
        "Rural population from cases and incidence",
        "8,558",
        levy.population(cases=78_745, incidence=184_030.8),
        decimals=1,
    )
    yield Row(
        "Table 4, 2004 to 2009",
        "7,717; 7,889; 8,061; 8,233; 8,492; 8,751",
        levy.rural_manaus(range(2004, 2010)),
        decimals=0,
    )
    at_threshold = models.ross.starting(S_M=1000 * ross.mosquito_threshold(models.ross))
    yield Row(
        "Ross's R₀ at n*, reading −mI as −mi",
        "the threshold",
        at_threshold.r0(),
        holds=bool(np.isclose(at_threshold.r0(), 1)),
    )


def repair() -> Iterator[Row]:
    model = models.deforestation
    cycle = model.disease_free_cycle()
    yield Row(
        "Mosquitoes per person, yearly mean",
        NOT_PRINTED,
        cycle["N_M"][1:].mean() / 7717,
        decimals=2,
    )
    yield Row(
        "Periodic R₀ at k = 1, and the threshold k",
        NOT_PRINTED,
        [model.r0(), model.threshold("k")],
        decimals=4,
    )
    warmer = [model.given(warming=degrees).r0() for degrees in (2, 4, 8)]
    yield Row("Periodic R₀ with 2, 4 and 8 °C of warming", NOT_PRINTED, warmer, decimals=4)
    years = 365.0 * np.array([59, 60])
    infections = (
        model.given(k=2, waning=1 / 180).simulate(years[-1], times=years).cumulative("infection")
    )
    yield Row(
        "Infections per person per year at k = 2, waning 1/180",
        NOT_PRINTED,
        np.diff(infections) / 7717,
        decimals=4,
    )
