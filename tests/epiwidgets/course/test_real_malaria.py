"""What lessons 9, 10 and 12 to 15 say that their models do, against equations typed out afresh."""

import json
import re

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from epimodels import models
from epimodels.data import amazon
from epiwidgets.course import control, frontier, meet_the_data, movement, vivax
from epiwidgets.course.frontier.setting import cases_per_case, edges
from epiwidgets.course.who_gets_infected import saturation, through_life
from epiwidgets.workbenches import maps


def frontier_by_hand(clearing=0.04, reserve=0.03, delay=10, reach=0.4):
    """Infections per 1,000 people a year, each month for forty years."""

    def slopes(t, y):
        S, I, R, well, ill = y
        N, forest = S + I + R, max(reserve, 1 - clearing * t / 365)
        arrive = 5000 * clearing / 365 * (forest > reserve)
        cured = (1 / 60 + reach * np.clip((t / 365 - delay) / 5, 0, 1) / 20) * I
        new, bitten = 0.06 * ill * S / N, 0.06 * well * I / N
        emerge = 0.2 * (0.3 + 12 * forest * (1 - forest)) * N
        people = [0.98 * arrive - new + R / 365, 0.02 * arrive + new - cured, cured - R / 365]
        return [*people, emerge - bitten - 0.2 * well, bitten - 0.2 * ill]

    days = np.linspace(0, 14_600, 481)
    S, I, R, _well, ill = solve_ivp(
        slopes, (0, 14_600), [200, 0, 0, 60, 0], "LSODA", days, rtol=1e-8, atol=1e-9
    ).y
    return 365_000 * 0.06 * ill * S / (S + I + R) ** 2


@pytest.mark.parametrize(
    ("change", "peak", "last"),
    [
        ({}, 740, 0),
        ({"reach": 0}, 740, 0),
        ({"clearing": 0.02}, 550, 79),
        ({"clearing": 0.12}, 1300, 0),
        ({"reserve": 0.5}, 740, 352),
        ({"reserve": 0.5, "reach": 1}, 740, 0),
        ({"delay": 0, "reach": 1}, 11, 0),
    ],
)
def test_the_frontiers_histories(change, peak, last):
    expected, run = (
        frontier_by_hand(**change),
        models.frontier.given(**change).simulate(14_600, points=481),
    )
    assert 365_000 * run["infection"] / run["N_H"] == pytest.approx(expected, rel=1e-3, abs=0.01)
    assert (expected.max(), expected[-1]) == pytest.approx((peak, last), rel=0.02, abs=0.5)


def test_the_frontier_settles_near_650_until_the_clinics_open():
    by_year = frontier_by_hand()[::12]
    assert by_year[6:11] == pytest.approx([650] * 5, rel=0.03)
    assert (by_year[15], by_year[24]) == pytest.approx((296, 0), abs=1)


def test_the_clinics_prevent_over_two_fifths_of_the_infections():
    people = 200 + 5000 * np.minimum(0.04 * np.linspace(0, 40, 481), 0.97)
    assert 0.5 < frontier_by_hand() @ people / (frontier_by_hand(reach=0) @ people) < 0.6


def test_the_slope_within_states_and_years_changes_sign_without_maranhao():
    kept = [code not in ("MA", "TO") for code in amazon.STATES]
    x, y = (np.log(np.array(t)[:, kept]).ravel() for t in (amazon.CLEARED, amazon.NOTIFICATIONS))
    effects = [np.kron(np.ones((13, 1)), np.eye(7)), np.kron(np.eye(13), np.ones((7, 1)))]
    slope = np.linalg.lstsq(np.column_stack([x, *effects]), y, rcond=None)[0][0]
    assert slope == pytest.approx(-0.16, abs=0.005)


def test_the_frontiers_formula_is_its_models_z():
    frozen = models.frontier.given(reserve=1, settlers=0, m_inside=2.2, delay=0)
    assert frozen.r0(at=3650) ** 2 == pytest.approx(cases_per_case(frozen, 2.2, 0.4))
    assert "at the end 352" in said(frontier.settlement(), "Stop halfway")


@pytest.mark.parametrize("forest", [0, 0.2, 0.5, 0.9, 1])
def test_the_drawn_landscape_has_the_edge_of_the_formula(forest):
    assert edges(forest)[1] == pytest.approx(2 * forest * (1 - forest), abs=0.025)


def said(explorer, scenario=None, **values):
    if scenario:
        explorer.scenario(scenario)
    explorer.set(**values)
    return explorer.sentence


@pytest.mark.parametrize(
    ("make", "scenario", "values", "words"),
    [
        (control.mass_treatment, None, {}, "down to 4.8"),
        (control.mass_treatment, "With mosquito control", {}, "leads to 0.80 more"),
        (
            control.campaign,
            None,
            {
                "nets_coverage": 0.15,
                "spraying_coverage": 0.4,
                "larviciding_coverage": 0.15,
                "treatment_coverage": 0.15,
            },
            r"Cost 30 .* R₀ of 0\.9",
        ),
        (meet_the_data.novo_airao, "A close match", {}, r"by 8\.\d+ cases.*1\.019"),
        (meet_the_data.novo_airao, "500 at risk", {}, r"by 8\.\d+ cases.*1\.084"),
        (vivax.cure, "Treat the blood", {}, "1.18 more"),
        (vivax.cure, "And the liver", {}, "0.85 more"),
        (vivax.town, "Manaus", {}, "passes 44"),
        (vivax.town, "Novo Airão", {}, "passes 51.9"),
        (vivax.town, "Mâncio Lima", {}, "Even perfect"),
        (vivax.town, "Mâncio Lima", {"treated": 0.5, "reported": 0.5}, "passes 49"),
        (vivax.town, "Mâncio Lima", {"outside": 0.05}, "only the imported cases keep it going"),
        (vivax.plan, None, {"radical_cure": 1}, "at 34%"),
        (vivax.plan, None, {"treated": 0.3}, "at 4.7%"),
        (vivax.plan, "Novo Airão", {}, "0.98 more.*at 44%"),
        (through_life, "A tenth of the bites", {}, "30%, at about age 2.2. At 40 it is 14%"),
        (movement.travel, "A gold rush", {}, "0.87 more"),
        (movement.travel, "A gold rush", {"drawn": 1}, "2.04 more.*29% of towns"),
        (movement.travel, None, {"drawn": 1, "gamma": 0.1}, "1.37 more"),
        (movement.travel, None, {"drawn": 1, "m_G": 4 / 0.36 * 0.37}, "persists"),
        (movement.travel, None, {"drawn": 1, "m_G": 4 / 0.36 * 0.35}, "dies out"),
        (movement.travel, "No travel", {"m_T": 5, "m_G": 0}, "dies out.*nobody brings it in"),
        (saturation, None, {"E": 1000, "v": 0}, "over 99% of children"),
        (movement.where_to_act, "All in town", {}, "1.82 more"),
        (movement.where_to_act, None, {"mine": 0.46}, "persists"),
        (movement.where_to_act, None, {"mine": 0.48}, "dies out"),
    ],
)
def test_an_explorer_shows_what_its_lesson_tells_the_student_to_find(make, scenario, values, words):
    assert re.search(words, said(make(), scenario, **values))


def test_a_map_sorts_each_outline_into_its_class():
    def square(code, x):
        ring = [[x, 0], [x + 1, 0], [x + 1, 1], [x, 0]]
        shape = {"type": "Polygon", "coordinates": [ring]}
        return {"properties": {"id": str(code), "name": f"Town {code}"}, "geometry": shape}

    outlines = maps._outlines(json.dumps({"features": [square(n, n) for n in (1, 2, 3)]}).encode())
    marks = maps._map("IPA", outlines, {1: 0.5, 2: 10}, (1, 10, 50), maps.REDS).marks(None)
    assert [(mark.label, mark.notes[0][:6]) for mark in marks] == [
        ("< 1", "Town 1"),
        ("10–50", "Town 2"),
        ("no data", "Town 3"),
    ]
