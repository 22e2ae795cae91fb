"""Numbers are shown and read in the page's language."""

import math

import pytest

from epimodels.i18n import speaking
from epiwidgets.cards.number_box import NumberBox


def holding(text, label="Rate"):
    box = NumberBox(label)
    box.widget.value = text
    return box


@pytest.mark.parametrize(
    ("text", "english", "portuguese"),
    [
        ("0.5", 0.5, 0.5),
        (" 0,5 ", 0.5, 0.5),
        ("0.125", 0.125, 0.125),
        ("1,000", 1000, 1),
        ("1/2,000", 0.0005, 0.5),
        ("1 000", 1000, 1000),
        ("1.000.000", 1e6, 1e6),
        ("1.234,5", 1234.5, 1234.5),
        ("−2,5e-3", -0.0025, -0.0025),
        ("50%", 0.5, 0.5),
        ("Infinito", math.inf, math.inf),
    ],
)
def test_what_is_typed(text, english, portuguese):
    assert holding(text).read() == english
    with speaking("pt"):
        assert holding(text).read() == portuguese


def test_a_box_of_percentages_takes_the_sign():
    assert holding("50%", "Treated, %").read() == 50


def test_a_point_before_three_figures_is_asked_about_in_portuguese():
    assert holding("1.840").read() == 1.84
    with speaking("pt"), pytest.raises(ValueError, match=r"“1\.840” é 1,84 ou 1840\?"):
        holding("1.840").read()


@pytest.mark.parametrize("text", ["", "ten", "1.2.3", "1/0", "1 1/2", "nan", "1e999", "9" * 999])
def test_what_is_no_number_gets_a_short_sentence(text):
    with pytest.raises(ValueError, match=r"^.{0,60} such as 2\.5"):
        holding(text).read()


@pytest.mark.parametrize(("language", "mark"), [("en", "."), ("pt", ",")])
@pytest.mark.parametrize(
    ("value", "text"),
    [
        (3.62249, "3.622"),
        (3099.2, "3099"),
        (2e6, "2000000"),
        (-0.25, "-0.25"),
        (0, "0"),
        (1.5e-7, "1.5e-07"),
        (2.5e13, "2.5e+13"),
        (math.inf, "∞"),
    ],
)
def test_what_is_shown_is_read_back_as_it_was_meant(value, text, language, mark):
    with speaking(language):
        (box := NumberBox("Rate")).show(value)
        assert box.widget.value == text.replace(".", mark)
        assert box.read() == pytest.approx(value, rel=5e-4)
