from collections.abc import Iterator

import numpy as np

from epimodels import Model, models
from epimodels.papers import wyse
from epimodels.published.row import NOT_PRINTED, Row
from epimodels.run import Run

SWING = "close; the paper does not state its ε₀, and we use 0.029"


def _year(model: Model, year: int) -> Run:
    return model.simulate(12 * year, times=np.linspace(12 * year - 12, 12 * year, 1201))


def journal() -> Iterator[Row]:
    model = models.seasonal
    derived = [wyse.birth_rate(), wyse.death_rate(), wyse.biting_rate()]
    yield Row("ε, δ₁ + δ₂ and a, per month", "8.114; 6.545; 5.974", derived, decimals=4)
    yield Row("m and H", "11.57; 5.8", [wyse.mosquitoes_per_person(), wyse.people()])
    yield Row(
        "Bound on ε₀",
        "0.00295",
        wyse.largest_swing(),
        decimals=5,
        reason="a misplaced decimal point: the paper's own formula gives ours",
    )
    yield Row(
        "Peak I_H at 70% treated, if ε₀ were 0.00295",
        "1.45",
        _year(model.given(epsilon0=0.00295), 60)["I_H"].max(),
        decimals=2,
        reason="so the printed bound is not the value that was used",
    )
    yield Row(
        "Sporogony, days",
        "6",
        30 / model.values["alpha"],
        decimals=0,
        holds=30 / model.values["alpha"] == 6,
        reason="the text says 6 days, but α = 6 a month is 5; we keep α",
    )

    settled = _year(model, 60)
    peak = settled.t[settled["N_M"].argmax()] % 12
    yield Row("Time of the mosquito peak, months", "June", peak, decimals=2, holds=round(peak) == 6)
    yield Row("Mosquito peak and trough", NOT_PRINTED, [settled["N_M"].max(), settled["N_M"].min()])
    catch = model.simulate(12, times=range(12))["N_M"].sum()
    yield Row(
        "Mosquitoes in the first 12 months",
        "804",
        catch,
        decimals=0,
        reason="804 is the field catch, which the curve was fitted to approximately",
    )

    untreated = _year(model.scenario("No treatment"), 60)
    yield Row("No treatment: peak I_H", "all 5.8", untreated["I_H"].max())
    yield Row(
        "No treatment: peak I_M, % of peak mosquitoes",
        "5",
        100 * untreated["I_M"].max() / untreated["N_M"].max(),
        decimals=1,
    )
    yield Row(
        "70% treated: peak I_H and I_M",
        "1.45; 1.6",
        [settled["I_H"].max(), settled["I_M"].max()],
        decimals=4,
        reason=SWING,
    )
    yield Row(
        "70% treated: peak I_M, % of peak mosquitoes",
        "0.53",
        100 * settled["I_M"].max() / settled["N_M"].max(),
        decimals=2,
        reason=SWING,
    )
    eighty = model.scenario("80% treated")
    yield Row(
        "80% treated (Figure 4's caption): settled peak I_H",
        "eliminated",
        _year(eighty, 200)["I_H"].max(),
        holds=eighty.r0() < 1,
        reason="it persists, as R₀ is above 1; the text says 88%, which does eliminate it",
    )
    sixth = _year(model.scenario("88% treated"), 6)["I_H"].max()
    yield Row(
        "88% treated (the text): peak I_H in year 6",
        "eliminated in 5 years",
        sixth,
        decimals=4,
        holds=sixth < 0.01,
    )
    r0 = [model.scenario(name).r0() for name in model.scenarios]
    yield Row("Periodic R₀ at 0, 70, 80 and 88% treated", NOT_PRINTED, r0)


def conference() -> Iterator[Row]:
    model = models.seasonal_conference
    yield Row(
        "δ, per month",
        "0.9985",
        wyse.death_rate(),
        reason=(
            "the printed value is a monthly probability, used as a rate; the journal version "
            "corrects it"
        ),
    )
    cycle = _year(model, 40)
    yield Row(
        "Mosquito peak, and its time in months",
        NOT_PRINTED,
        [cycle["N_M"].max(), cycle.t[cycle["N_M"].argmax()] % 12],
        decimals=2,
    )
    variants = [model.scenario(f"{share}% treated") for share in (17, 20, 8)]
    waves, fading, high = (_year(variant, 40)["I_H"] for variant in variants)
    label = "lowest and highest I_H in year 40"
    yield Row(
        f"17% treated: {label}",
        "endemic waves",
        [waves.min(), waves.max()],
        decimals=2,
        holds=variants[0].r0() > 1,
    )
    yield Row(
        f"20% treated: {label}",
        "tends to eradication",
        [fading.min(), fading.max()],
        decimals=2,
        holds=variants[1].r0() < 1,
        reason="it falls for decades, but R₀ is just above 1, so it levels off",
    )
    yield Row(
        f"8% treated: {label}",
        "high",
        [high.min(), high.max()],
        decimals=2,
        holds=high.min() > waves.max(),
    )
    yield Row(
        "Periodic R₀ at 17, 20 and 8% treated",
        NOT_PRINTED,
        [variant.r0() for variant in variants],
        decimals=4,
    )
