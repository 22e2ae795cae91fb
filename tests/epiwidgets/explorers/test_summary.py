from epiwidgets import explore
from helpers import declare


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
