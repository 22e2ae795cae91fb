import pytest

from epimodels import models
from epiwidgets import explore
from epiwidgets.course.build_your_own.explorers import SECOND_VECTOR
from epiwidgets.drawing.scene import Scene
from epiwidgets.explorers.summary import summary
from helpers import declare, shuffled

STAGES = [("S", "E", "0.5 * S * I / 1000"), ("E", "I", "0.2 * E"), ("I", None, "0.1 * I")]
UNNAMED = [  # neither population is known to be the people
    ("A", "IA", "A * IB / 2000"),
    ("IA", "A", "0.1 * IA"),
    ("B", "IB", "B * IA / 3000"),
    ("IB", "B", "0.2 * IB"),
]


def sprayed(*more):
    flows = [(None, "M", "0.5 * M"), ("M", None, "(M / 1e4 + step(100 - t)) * M"), *more]
    return declare({"M": 1000}, {}, flows)


def test_the_sentence_says_that_real_mosquitoes_would_not_come_back():
    sentence = explore(sprayed(), duration=300).sentence
    assert "By day 18.5, M is down to a fraction" in sentence  # 0.1 at ln(1e4 / 1.2) / 0.5 = 18.06
    assert "real ones would have died out" in sentence


def test_but_not_if_they_stay_away_or_others_fly_in():
    assert "real ones" not in explore(sprayed(), duration=150).sentence
    assert "real ones" not in explore(sprayed((None, "M", "0.001")), duration=300).sentence


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (declare({"S": 1000, "E": 5, "I": 5}, {}, STAGES), "“I” peaks"),
        (declare({"S": 1000, "E": 5, "I": 0}, {}, STAGES), "“I” peaks"),
        (declare({"A": 1000, "IA": 1, "B": 1000, "IB": 1}, {}, UNNAMED), "“IA” ends"),
        (SECOND_VECTOR, "“Infectious people” ends"),
        (models.vivax, "” ends"),
        (models.town_and_mine, "” ends"),
    ],
)
def test_the_sentence_is_the_same_in_any_order_of_declaration(model, words):
    (sentence,) = {summary(Scene(shuffled(model, seed), {"duration": 300})) for seed in range(6)}
    assert words in sentence
