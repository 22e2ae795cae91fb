import ipywidgets as w
import pytest

from epiwidgets import ChoiceQuestion, NumberQuestion, Prediction
from epiwidgets.cards.text import figure, prose, readings
from epiwidgets.course import ross, start
from helpers import inside, press, recall

NUMBER = NumberQuestion(
    "How <b>many</b>?", answer=2.5, unit="days", mistakes=[(5, "Halve it.")], explanation="5/2."
)


def feedback(question):
    return inside(question.widget, css="ml-live")[0].value


@pytest.mark.parametrize("typed", ["2.5", "2,5", " 2,52 ", "2.5 days", "5/2", "25e-1", 2.5])
def test_a_right_number_however_it_is_typed(typed):
    assert NUMBER.check(typed).right


@pytest.mark.parametrize(
    "typed", ["", "two", "nan", "inf", "1e999", "1/0", "2..5", "2,5,0", "9" * 5000 + "x", "1_0"]
)
def test_what_is_not_a_number_is_not_judged(typed):
    assert NUMBER.check(typed).right is None


def test_wrong_numbers_get_their_own_hints():
    assert "Halve it." in NUMBER.check("5").message
    assert "too high" in NUMBER.check("2.6").message
    assert "too low" in NUMBER.check("−2,5").message
    share = NumberQuestion("?", answer=80, unit="%", explanation="")
    assert share.check("80%").right
    assert "percentage" in share.check("0.8").message


def test_thousands_marks():
    assert readings("1.234,5") == readings("1,234.5") == [1234.5]
    assert sorted(readings("1,250")) == [1.25, 1250]
    assert readings("0,125") == [0.125]


def test_figures():
    assert [figure(x) for x in (0, -0.0, 2.5, 1234.5678, -0.012345, 1e-9, 100)] == [
        "0",
        "0",
        "2.5",
        "1,235",
        "−0.0123",
        "1e−09",
        "100",
    ]


def test_the_widget_answers_and_then_shows_the_working():
    assert "&lt;b&gt;" in inside(NUMBER.widget, w.HTML)[0].value
    inside(NUMBER.widget, w.Text)[0].value = "5"
    assert "Halve it." in feedback(NUMBER)
    press(NUMBER.widget, "Show the working")
    assert "2.5 days. 5/2." in feedback(NUMBER)


def test_a_prediction_reveals_once_and_only_after_a_choice():
    question = Prediction(
        "?",
        options={"Up": "No.", "Down": ""},
        answer="Down",
        explanation="It fell.",
        reveal=w.Image,
    )
    press(question.widget, "Reveal")
    assert not inside(question.widget, w.Image)
    inside(question.widget, w.RadioButtons)[0].value = "Up"
    press(question.widget, "Reveal")
    press(question.widget, "Reveal")
    assert "What happens: Down. It fell." in feedback(question)
    assert len(inside(question.widget, w.Image)) == 1


def test_a_question_with_no_possible_answer_is_refused():
    with pytest.raises(ValueError, match="no option called"):
        ChoiceQuestion("?", options={"A": ""}, answer="B", explanation="")
    with pytest.raises(ValueError, match="NaN"):
        NumberQuestion("?", answer=float("nan"), explanation="")


def test_prose_has_true_minus_signs_and_keeps_its_hyphens():
    assert prose("-1 log-odds (-2.5) in 2003-04, 1e-5") == "−1 log-odds (−2.5) in 2003-04, 1e-5"


def test_a_saved_choice_is_judged_only_if_it_was_checked_and_forgetting_covers_it_again():
    options = {"Up": "No.", "Down": ""}
    question = Prediction("?", options=options, answer="Down", explanation="", reveal=w.Image)
    for fields, choice, shown in (
        ({"answer": "1", "checked": "0"}, "Down", 0),
        ({"answer": "1", "checked": "1"}, "Down", 1),
        ({"answer": "7", "checked": "7"}, None, 0),
        ({}, None, 0),
    ):
        recall(question.widget, fields)
        assert inside(question.widget, w.RadioButtons)[0].value == choice
        assert (len(inside(question.widget, w.Image)), bool(feedback(question))) == (shown, shown)


@pytest.mark.parametrize(
    ("typed", "right"),
    [("25 patients", True), ("24 Patients leave", False), ("25 days", None), ("25 mil", None)],
)
def test_a_number_may_be_followed_by_what_it_counts_and_by_nothing_that_scales_it(typed, right):
    assert start.rate_and_duration().check(typed).right is right


def test_revealing_nothing_does_not_undo_a_skip():
    recall(card := ross.halve_the_mosquitoes().widget, {"skipped": "yes"})
    press(card, "Reveal")
    assert "data-decided" in inside(card, css="ml-live")[0].value
