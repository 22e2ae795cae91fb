"""What is counted does not depend on the order of a declaration, and is asked for if it is unclear."""

from dataclasses import replace

import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from epimodels import Model, counting, models
from epimodels.interventions import bed_nets, impact, treatment
from helpers import declare, shuffled


def last(slope, start, days):
    return solve_ivp(slope, (0, days), start, rtol=1e-10, atol=1e-10).y[-1, -1]


def rosss_infections(days):
    def slope(t, y):
        new = 0.06 * y[1] * (1000 - y[0]) / 1000
        return [new - 0.05 * y[0], 0.06 * (1e4 - y[1]) * y[0] / 1000 - 0.2 * y[1], new]

    return last(slope, [10, 0, 0], days)


def ross_named(S, I, U, V, flows=("", "")):
    return declare(
        {S: 990, I: 10, U: 1e4, V: 0},
        {"a": 0.2, "gamma": 0.05, "mu": 0.2},
        [
            (S, I, f"0.3 * a * {V} * {S} / 1000", flows[0]),
            (U, V, f"0.3 * a * {I} * {U} / 1000", flows[1]),
            (I, S, f"gamma * {I}"),
            (V, U, f"mu * {V}"),
        ],
    )


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "model",
    [
        models.ross,
        ross_named("Sh", "Ih", "Sm", "Im"),
        ross_named("S_H", "I_H", "S_V", "I_V", ("infection", "infection")),
        ross_named("A", "IA", "B", "IB", ("infecção humana", "")),
        ross_named("A", "IA", "B", "IB", ("", "mosquito infection")),
        ross_named("Sh", "Ih", "Sm", "Im", ("infection by mosquitoes", "infection from people")),
        ross_named("Sh", "Ih", "Sm", "Im", ("mosquito bite", "")),
    ],
)
def test_impact_counts_the_people_in_any_order(model, seed):
    result = impact(shuffled(model, seed), bed_nets(coverage=0.5), duration=365)
    assert result.cases_without == approx(rosss_infections(365), rel=1e-6)
    assert result.averted == approx(impact(model, bed_nets(coverage=0.5), duration=365).averted)


def test_impact_counts_every_group_of_people():
    model = Model.from_equations(
        "Two groups",
        {f"S{i}": f"-h * S{i} + gamma * I{i}" for i in "12"}
        | {f"I{i}": f"h * S{i} - gamma * I{i}" for i in "12"},
        infected=["I1", "I2"],
        initial={"S1": 990, "I1": 10, "S2": 9000},
        parameters={"beta": 0.08, "gamma": 0.05},
        derived={"N": "S1 + I1 + S2 + I2", "h": "beta * (I1 + I2) / N"},
    )

    def slope(t, y):
        new = 0.08 * y[0] * (1 - y[0] / 1e4)
        return [new - 0.05 * y[0], new]

    result = impact(model, treatment(coverage=0.5), duration=365)
    assert result.cases_without == approx(last(slope, [10, 0], 365), rel=1e-6)
    assert result.counted == ("S1 to I1", "S2 to I2")
    one, both = (impact(model, duration=365, cases=c) for c in ("S1 to I1", result.counted))
    assert one.cases_without < 0.2 * both.cases_without == approx(0.2 * result.cases_without)


def test_impact_asks_who_the_people_are():
    model = ross_named("A", "IA", "B", "IB")
    with pytest.raises(ValueError, match=r'not clear which population.*"A to IA", "B to IB"'):
        impact(model, duration=365)
    people = [replace(model.compartments[name], group="People") for name in ("A", "IA")]
    for answered in (
        impact(model, duration=365, cases="A to IA"),
        impact(model.extended(compartments=people), duration=365),
    ):
        assert answered.cases_without == approx(rosss_infections(365), rel=1e-6)
    with pytest.raises(ValueError, match="no flow called 'bites'"):
        impact(model, duration=365, cases=["A to IA", "bites"])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("name", "hosts", "infectious"),
    [
        ("seir", "S E I R", "I"),
        ("seasonal", "S_H E_H I_H", "I_H"),
        ("deforestation", "S_H I_H R_H", "I_H"),
        ("vivax", "S0 SL IL I0", "IL I0"),
        ("equine_anaemia", "S_H I_H", "I_H"),
        ("town_and_mine", "S_T I_T S_G I_G", "I_T I_G"),
    ],
)
def test_the_hosts_and_the_infectious_of_shipped_models(name, hosts, infectious, seed):
    model = shuffled(getattr(models, name), seed)
    assert set(counting.hosts(model)) == set(hosts.split())
    assert set(counting.infectious(model, hosts.split())) == set(infectious.split())


def test_every_shipped_model_has_clear_hosts():
    shipped = [
        model for name in models.__all__ if isinstance(model := getattr(models, name), Model)
    ]
    assert [model.name for model in shipped if not counting.hosts(model)] == []
