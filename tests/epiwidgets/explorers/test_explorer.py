import csv
import io
import re
import threading
from types import SimpleNamespace
from xml.etree import ElementTree

import ipywidgets as w
import pytest
from PIL import Image
from pytest import approx

from epimodels import Compartment, Flow, Model, Parameter, models
from epiwidgets import explore
from epiwidgets.course import chance, sir_basics, vivax
from helpers import complaints, inside, picture, press


def limits(explorer):
    return [plot.axes.get_ylim() for plot in explorer._live.canvas.plots]


def test_it_is_read_and_set_from_code():
    explorer = explore(models.sir)
    explorer.set(beta=0.096, I=5, duration=50)
    assert (explorer.model.values["beta"], explorer.values["I"]) == (0.096, 5)
    assert explorer.sentence.startswith("R₀ = 0.96: a few cases among the susceptible die out")
    assert inside(explorer, w.Text)[0].value == "0.096"


def test_a_duration_sets_its_rate_and_a_typed_value_is_not_rounded():
    explorer = sir_basics.outbreak()
    inside(explorer, w.Text)[1].value = "123.456"  # off the slider's steps, and past its end
    assert explorer.values["gamma"] == 1 / 123.456
    assert inside(explorer, w.Text)[1].value == "123.456"


@pytest.mark.parametrize(
    ("box", "value", "words"),
    [
        (0, "-1", "is -1"),
        (0, "NaN", "“NaN” is not a number"),
        (0, "<b>", "“&lt;b&gt;” is not a number"),
        (0, "∞", "cannot be infinite"),
        (1, "0", "Infectious period"),
        (1, "∞", "“Infectious period, days” cannot be infinite"),
    ],
)
def test_a_bad_value_gets_a_sentence_and_keeps_the_picture(box, value, words):
    explorer = sir_basics.outbreak()
    before = picture(explorer), explorer.values
    inside(explorer, w.Text)[box].value = value
    assert words in complaints(explorer)[0]
    assert (picture(explorer), explorer.values) == before
    inside(explorer, w.Text)[box].value = "1"
    assert not complaints(explorer)


def test_a_rate_of_zero_is_an_endless_wait_which_can_be_typed_back():
    explorer = vivax.cure()
    wait = inside(explorer, w.Text)[3]
    press(explorer, "No relapses")
    assert wait.value == "∞"
    wait.value = "50"
    assert explorer.values["relapse"] == 1 / 50
    wait.value = "inf"
    assert (explorer.values["relapse"], wait.value, complaints(explorer)) == (0, "∞", [])


def test_a_bad_value_from_code_raises_and_changes_nothing():
    explorer = explore(models.sir)
    with pytest.raises(ValueError, match="Did you mean 'beta'"):
        explorer.set(gamma=0.5, betta=1)
    with pytest.raises(ValueError, match="division by zero"):
        explorer.set(S=0, I=0)
    assert explorer.model.values == models.sir.values


def test_a_sentence_that_fails_takes_its_picture_back():
    explorer = explore(models.sir)
    first = picture(explorer)
    explorer._describe = lambda scene: str(float("no number"))
    with pytest.raises(ValueError, match="no number"):
        explorer.set(beta=0.25)
    assert (picture(explorer), explorer.values["beta"]) == (first, models.sir.values["beta"])


def test_a_slow_picture_begins_with_the_first_days_of_the_same_runs_except_in_a_drag(monkeypatch):
    explorer, shown = chance.village(), []
    monkeypatch.setattr("epiwidgets.explorers.explorer.time", SimpleNamespace(monotonic=lambda: 5))
    monkeypatch.setattr(explorer._live, "hurry", lambda: shown.append(explorer._live.frame[0][0].y))
    for _move in range(2):
        explorer._sliders[0].track.value += 1
    begun, whole, dragged = shown
    assert 3 < begun.shape[1] < whole.shape[1] == dragged.shape[1]
    assert (begun == whole[:, : begun.shape[1]]).all()


def test_axes_hold_still_until_the_curve_leaves_them_or_shrinks_to_a_sliver():
    explorer = explore(models.sir, show=["I"])
    first = limits(explorer)
    explorer.set(beta=0.25)
    assert limits(explorer) == first
    explorer.set(beta=2)
    assert limits(explorer)[0][1] > 800
    explorer.set(beta=0.12)
    assert limits(explorer)[0][1] < 50


def test_the_fast_path_draws_what_a_fresh_explorer_does():
    moved = explore(models.sir, show=["S", "I"])
    moved.set(beta=0.5)
    assert picture(moved) == picture(explore(models.sir.given(beta=0.5), show=["S", "I"]))


def test_keep_and_reset():
    explorer, plain = explore(models.sir), explore(models.sir)
    first = picture(explorer)
    press(explorer, "Keep this curve")
    for each in (explorer, plain):
        each.set(beta=0.25)
    assert picture(explorer) != picture(plain)
    press(explorer, "Reset")
    assert picture(explorer) == first


def test_moving_builds_no_widgets_and_no_artists():
    explorer = explore(models.ross)

    def census():
        axes = explorer._live.canvas.figure.axes
        return len(w.widgets.widget._instances), [len(a.get_children()) for a in axes]

    before = census()
    for place in range(0, 100, 10):
        inside(explorer, w.IntSlider)[0].value = place
    assert census() == before


def test_moves_from_many_threads_end_in_the_picture_of_the_last():
    explorer = explore(models.sir, show=["S"])
    slider = explorer._sliders[0]
    threads = [threading.Thread(target=explorer._moved, args=(slider, b / 50)) for b in range(30)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert picture(explorer) == picture(explore(explorer.model, show=["S"]))


def test_what_is_taken_away_is_the_present_state():
    explorer = explore(models.sir)
    explorer.set(beta=1 / 3, I=2, duration=40)
    namespace = {}
    exec(explorer.to_python(), namespace)
    expected = models.sir.given(beta=1 / 3).starting(I=2).simulate(40)["I"]
    assert (namespace["run"]["I"] == expected).all()
    assert [float(row["I"]) for row in csv.DictReader(io.StringIO(explorer.to_csv()))] == approx(
        expected
    )
    before = picture(explorer)
    assert Image.open(io.BytesIO(explorer.to_png())).width == 3 * 740
    assert b"#d55e00" in explorer.to_svg()
    explorer.set()
    assert picture(explorer) == before


def test_a_static_picture_stands_in_for_the_widget():
    bundle = explore(models.sir)._repr_mimebundle_()
    assert {"image/png", "application/vnd.jupyter.widget-view+json"} <= bundle.keys()
    assert "R₀ = 3.00" in bundle["text/plain"]


def test_a_students_words_stay_words():
    odd = "<img src=x> $\\frac{$ {0}"
    model = Model(
        odd,
        time_unit=odd,
        compartments=[
            Compartment("A", odd, 99, group=odd),
            Compartment("B", "_b", 1, infected=True),
        ],
        parameters=[Parameter("k", 0.01, odd, unit=odd, source=odd), Parameter("g", 0.2)],
        flows=[Flow("A", "B", "k * A * B", "=1+1"), Flow("B", None, "g * B", odd)],
    )
    explorer = explore(model)
    explorer.keep()
    for tab in range(5):
        inside(explorer, w.Tab)[0].selected_index = tab
    pages = [x.value for x in inside(explorer, w.HTML)] + [
        x.description for x in inside(explorer, w.Text)
    ]
    assert not any("<img src=x" in page for page in pages)
    assert ElementTree.fromstring(explorer.to_svg()) is not None
    assert "'=1+1" in explorer.to_csv().splitlines()[0]
    namespace = {}
    exec(explorer.to_python(), namespace)
    assert namespace["model"].name == odd


def test_a_model_with_no_r0_still_gets_an_explorer():
    decay = Model(
        "Decay", compartments=[Compartment("X", initial=1)], flows=[Flow("X", None, "X / 10")]
    )
    explorer = explore(decay)
    assert "marked as infected" in explorer.sentence
    assert 30 <= explorer.values["duration"] <= 100


def test_explore_names_what_it_cannot_use():
    with pytest.raises(ValueError, match="needs a Model"):
        explore("sir")
    with pytest.raises(ValueError, match="Did you mean 'gamma'"):
        explore(models.sir, controls=["gama"])
    with pytest.raises(ValueError, match="no curve called 'X'"):
        explore(models.sir, show=["X"])


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (
            models.sir.starting(S=2000, R=7999),
            "R₀ = 3.00.*number is 0.60, so a case does not replace",
        ),
        (
            models.sir.extended(flows=[Flow("S", "R", "S / 1000")]),
            "R₀ = 0.00.*number is 3.00, so cases multiply",
        ),
        (models.sir.starting(R=9000).extended(derived={"beta": "0.3 + cos(t) / 9"}), "cases fall"),
        (
            models.sir.extended(
                derived={"beta": "0.3 + cos(t) / 9"}, flows=[Flow("S", "R", "S / 1000")]
            ),
            "first grow",
        ),
    ],
)
def test_the_sentence_follows_the_actual_start(model, words):
    assert re.search(words, explore(model, duration=100).sentence)


def test_the_effective_number_gets_a_panel_when_asked_for():
    explorer = explore(models.sir, show=["I", "r_effective"])
    run, (curve, threshold) = explorer._scene.run, explorer._live.frame[-1]
    assert curve.y == pytest.approx(3 * run["S"] / 1000) and threshold.y == 1
    assert len(explore(models.sir, show="r_effective")._live.panels) == 3
