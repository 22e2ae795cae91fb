from math import sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from epimodels import models
from helpers import declare
from textbook import CASES, LOGISTIC, STAGED, TWO_GROUPS, TWO_VECTORS, VACCINATED


@pytest.mark.parametrize("case", CASES)
def test_r0_as_a_number_and_as_a_formula(case):
    model, expected, disease_free = CASES[case]
    assert model.r0() == approx(expected, rel=1e-8)
    assert float(model.r0_formula().subs({**model.values, **disease_free})) == approx(expected)
    first = model.equilibria()[0]
    assert (first.kind, first.stability) == ("disease-free", "unstable")
    assert {name: x for name, x in first.state.items() if x} == approx(disease_free)


def test_familiar_formulae_look_familiar():
    assert str(models.sir.r0_formula()) == "beta/gamma"
    assert str(models.ross.r0_formula()) == "sqrt(S_M*a**2*b*c/(S_H*gamma*mu))"


@pytest.mark.parametrize(
    "model", [STAGED, LOGISTIC, VACCINATED, TWO_VECTORS, TWO_GROUPS, models.ross_macdonald]
)
def test_a_long_run_ends_at_the_stable_equilibrium(model):
    healthy, endemic = model.equilibria()
    between = {name: (healthy[name] + endemic[name]) / 2 for name in model.initial}
    run = model.starting(**between).simulate(2e4)
    assert endemic.stability == "stable"
    assert {name: run[name][-1] for name in endemic.state} == approx(endemic.state, rel=1e-5)


@given(st.floats(0.02, 3), st.floats(1e-5, 1e-2))
def test_sir_with_births_has_its_textbook_equilibria(beta, mu):
    r0 = beta / (0.1 + mu)
    found = models.sir_demography.given(beta=beta, mu_H=mu).equilibria()
    assert [e.stable for e in found] == ([False, True] if r0 > 1 else [True])
    if r0 > 1:
        assert (found[1]["S"], found[1]["I"]) == approx(
            (1e5 / r0, 1e5 * mu * (r0 - 1) / beta), rel=1e-6
        )


def test_a_closed_epidemic_has_no_endemic_state():
    (only,) = models.sir.given(beta=0.05).equilibria()
    assert (only.stability, only.stable) == ("neutral", True)


def test_both_branches_of_a_backward_bifurcation_are_found():
    model = declare({"S": 1, "I": 0}, {}, [("S", "I", "(0.5 + 4 * I) * S * I"), ("I", "S", "I")])
    roots = [(3.5 + sign * sqrt(3.5**2 - 8)) / 8 for sign in (-1, 1)]
    assert [e["I"] for e in model.equilibria()] == approx([0, *roots])
    assert [e.stability for e in model.equilibria()] == ["stable", "unstable", "stable"]


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (declare({"A": 1}, {}, []), "marked as infected"),
        (declare({"S": 9, "I": 1}, {}, [("S", "I", "S * I")]), "infection never ends"),
        (LOGISTIC.given(q=0), "S never settles"),
        (
            declare({"S": 9, "I": 1}, {}, [(None, "S", "1"), ("S", "I", "S * I"), ("I", "S", "I")]),
            "S never settles",
        ),
        (
            declare({"S": 9, "I": 1}, {}, [("S", "I", "S * (I + 1)"), ("I", "S", "I")]),
            "brings infection",
        ),
        (
            declare({"S": 9, "I": 1}, {}, [("S", "I", "S * I**0.5"), ("I", "S", "I")]),
            "no finite slope",
        ),
        (models.sir.starting(S=0, I=0), "undefined"),
    ],
)
def test_where_there_is_no_r0_it_says_why(model, words):
    with pytest.raises(ValueError, match=words):
        model.r0()


def with_incidence(term, k):
    flows = [("S", "I", f"0.3 * S * {term} / (S + I)", "infection"), ("I", "S", "0.1 * I")]
    return declare({"S": 9990, "I": 10}, {"k": k}, flows)


@pytest.mark.parametrize(
    ("term", "k"),
    [
        ("I**k", 0.5),
        ("I**k", 0.97),
        ("I**k", 0.999999),
        ("(I + I**k)", 0.99),
        ("I * log(I)", 1),
        ("(-I * log(I))", 1),
        ("I * log(k / I)", 1e4),
        ("I * log(1 + k / I)", 1e4),
    ],
)
def test_cases_per_case_that_grow_without_limit_are_no_r0(term, k):
    with pytest.raises(ValueError, match=r"'infection'.* no finite slope"):
        with_incidence(term, k).r0()


@pytest.mark.parametrize(
    ("term", "k", "r0"),
    [
        ("I**k", 1, 3),
        ("I**k", 1.000001, 0),
        ("I**k", 1.03, 0),
        ("I**k", 2, 0),
        ("(I + I**k)", 1.5, 3),
        ("k * log(1 + I / k)", 0.2, 3),
        ("(1 - (1 + I / k)**(-k))", 0.2, 3),
    ],
)
def test_a_power_of_the_infected_has_the_r0_of_its_limit(term, k, r0):
    assert with_incidence(term, k).r0() == approx(r0, rel=1e-9, abs=0)


def test_the_formula_for_two_strains_holds_for_either():
    flows = [("S", "Is", "bs * S * Is"), ("Is", "S", "(g + tau) * Is")]
    flows += [("S", "Ir", "br * S * Ir"), ("Ir", "S", "g * Ir")]
    values = {"bs": 0.4, "br": 0.2, "g": 0.1, "tau": 0.3}
    formula = declare({"S": 0.98, "Is": 0.01, "Ir": 0.01}, values, flows).r0_formula()
    for tau, r0 in ((0.3, 2), (0, 4)):
        assert float(formula.subs(values | {"tau": tau, "S": 1})) == approx(r0)
