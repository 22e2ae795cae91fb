import re
from math import sqrt

import ipywidgets as w
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from epimodels import Model, introspection, models
from epiwidgets import Builder, Explorer
from epiwidgets.course import build_your_own
from epiwidgets.editor import notation
from epiwidgets.editor.notation import Draft, read, written
from helpers import SEVEN, SEVEN_R0, complaints, inside, press, recall

SIR = written(models.sir)


def typed(builder, draft):
    by_title = {box.description.split()[0].lower(): box for box in inside(builder, w.Textarea)}
    for name, text in draft._asdict().items():
        by_title[name].value = text
    press(builder, "Build")


def test_seven_compartments_with_births_and_crowding():
    builder = Builder()
    typed(builder, Draft(**SEVEN))
    assert not complaints(builder)
    assert builder.model.r0() == approx(SEVEN_R0)
    figure = builder.model.diagram()
    figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in figure.axes[0].texts]
    assert not any(a.overlaps(b) for i, a in enumerate(boxes) for b in boxes[:i])
    namespace = {}
    exec(builder.model.to_python(), namespace)
    assert namespace["model"].r0() == approx(SEVEN_R0)


@pytest.mark.parametrize(
    ("example", "r0"), [("Waning immunity", 3), ("Relapse", 1.2), ("Second vector", sqrt(1.44))]
)
def test_the_examples_build(example, r0):
    builder = build_your_own.builder()
    press(builder, example)
    assert builder.model.r0() == approx(r0)


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        ({"flows": "S -> I: bta * S * I"}, "Did you mean &#x27;beta"),
        ({"flows": "S -> I: beta * S^2"}, "Write **"),
        ({"flows": "S -> I: 9**9**9"}, "exponent"),
        ({"flows": "I -> R: gamma"}, "drains I even when it is empty"),
        ({"flows": "\nS to I beta"}, "Flows, line 2: write a flow as"),
        ({"flows": "S -> X: S"}, "no compartment called"),
        ({"flows": "S -> I: open('x', 'w')"}, "not one of the functions"),
        ({"flows": "S -> I: S\n" * 91}, "limit is 90 lines"),
        ({"derived": "N = M\nM = N"}, "cycle"),
        ({"derived": "N = 1\nN = 2"}, "defined twice"),
        ({"derived": "x" * 10**6}, "limit is 10,000 characters"),
        ({"infected": "J"}, "Infected: There is no compartment"),
        ({"parameters": "beta 0.3"}, "Parameters, line 1"),
        ({"parameters": "beta = <b>"}, "&lt;b&gt;” is not a number"),
        ({"compartments": "S = 1,000"}, "could mean two things"),
        ({"compartments": "", "infected": ""}, "from 1 to"),
    ],
)
def test_a_mistake_is_explained_and_loses_nothing(mistake, words):
    builder = Builder()
    typed(builder, SIR._replace(**mistake))
    assert words in complaints(builder)[0]
    assert set(mistake.values()) <= {box.value for box in inside(builder, w.Textarea)}
    assert builder.model.r0() == approx(3)


def test_numbers_as_people_type_them():
    model = read(SIR._replace(parameters="beta = 0,25\ngamma = 1/8\nshift = -1.250"))
    assert dict(model.values) == {"beta": 0.25, "gamma": 0.125, "shift": -1.25}


def test_an_example_does_not_wipe_out_the_students_text():
    builder = Builder()
    typed(builder, Draft(**SEVEN))
    press(builder, "SIR")
    press(builder, "Back to my own text")
    assert builder.model.r0() == approx(SEVEN_R0)


def test_rebuilding_leaves_no_widgets_behind():
    builder = Builder()
    before = len(w.widgets.widget._instances)
    for _ in range(3):
        press(builder, "Build")
    assert len(w.widgets.widget._instances) == before
    assert len(inside(builder, Explorer)) == 1


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("{", "damaged"),
        (SIR.to_json().replace('"version": 1', '"version": 99'), "newer malaria-lab"),
        (SIR.to_json().replace("lab model", "lab scenario"), "another kind"),
        (SIR._replace(flows=3).to_json(), "damaged"),
        (SIR.to_json().replace("beta", "\\ud800"), "damaged"),
    ],
)
def test_a_bad_model_file_leaves_the_text_alone(content, words):
    builder = Builder()
    typed(builder, Draft(**SEVEN))
    builder.load("<b>.json", content.encode())
    assert complaints(builder)[0].startswith("&lt;b&gt;.json") and words in complaints(builder)[0]
    assert {box.value for box in inside(builder, w.Textarea)} == set(SEVEN.values())


EQUATIONS = "dS/dt = -beta * S * I / N\nI' = beta * S * I / N - gamma * I  # <b>\ndR/dt = gamma * I"


def remarks(builder):
    return "".join(html.value for html in inside(builder, w.HTML, "ml-live"))


def test_equations_are_taken_and_their_flows_shown():
    builder = Builder()
    typed(builder, SIR._replace(flows=EQUATIONS))
    assert builder.model.outbreak_probability(500) == approx(2 / 3)
    assert "I -&gt; R: gamma * I" in remarks(builder)
    inside(builder, w.Checkbox)[0].value = True
    assert "Effective" in inside(builder, Explorer)[0]._live.panels[-1].title
    for flows, words in (
        (EQUATIONS + "\nR -> S: R", "line 4: other lines are equations"),
        (EQUATIONS.rpartition("\n")[0], "R has 0 equations"),
        (EQUATIONS + "\ndX/dt = 0", "no compartment called"),
    ):
        typed(builder, SIR._replace(flows=flows))
        assert words in complaints(builder)[0]


def test_a_total_that_leaves_a_compartment_out_gets_a_warning():
    builder = build_your_own.builder()
    press(builder, "Second vector")
    assert "leaves out" not in remarks(builder)
    typed(builder, SIR._replace(derived="N = S + I"))
    assert "N leaves out R." in remarks(builder) and not complaints(builder)


def test_a_flow_can_say_whether_it_is_a_new_infection():
    latent = written(models.seir)
    model = read(latent._replace(flows=latent.flows.replace("eta * E", "eta * E, infection=True")))
    assert model.r0() == read(written(model)).r0() == approx(sqrt(3))


def test_a_label_can_begin_with_a_symbol():
    draft = notation.Draft(
        "S = 9\nI = 1",
        "I",
        "cure = 1  # gamma: Recovery\nk = 2  # note: mine",
        "",
        "I -> S: cure * I\nS -> I: k * S * I",
    )
    model = notation.read(draft)
    assert r"\gamma I" in model.equations().latex
    assert [p.label for p in model.parameters.values()] == ["Recovery", "note: mine"]
    assert notation.read(notation.written(model)).symbols == model.symbols


def boxes(builder):
    return {box.value for box in inside(builder, w.Textarea)}


def test_no_example_or_file_ever_erases_a_students_text():
    builder, altered = build_your_own.builder(), SIR._replace(derived="N = 1000")
    opened, saved = SIR._replace(derived="N = 2000"), {}
    builder._page.remember = saved.update
    typed(builder, Draft(**SEVEN))
    press(builder, "SIR")
    typed(builder, altered)
    builder.load("old.json", opened.to_json().encode())
    press(builder, "Relapse")
    recall(later := build_your_own.builder(), saved)
    for label, draft in [
        ("Back to my own text", Draft(**SEVEN)),
        ("Back to my text from SIR", altered),
        ("Back to my text from old.json", opened),
        ("Back to my own text", Draft(**SEVEN)),
    ]:
        press(later, label)
        assert boxes(later) == set(draft)


@pytest.mark.parametrize("others", [{}, {"others": "[[1"}, {"others": "[[1, 2]]"}])
def test_text_set_aside_in_an_older_or_damaged_record_comes_back(others):
    recall(builder := Builder(), {f"mine.{box}": text for box, text in SEVEN.items()} | others)
    press(builder, "Back to my own text")
    assert boxes(builder) == set(SEVEN.values())


def test_saving_keeps_the_sliders():
    builder, files, namespace = Builder(), [], {}
    builder._page.download = lambda name, content: files.append(content)
    typed(builder, SIR._replace(parameters="beta = 3/10  # Contact\ngamma = 0.1"))
    inside(builder, Explorer)[0].set(beta=0.45, gamma=0.2, I=7)
    (box,) = [box for box in inside(builder, w.Textarea) if "Contact" in box.value]
    box.value = box.value.replace("0.1", "0.15")  # typed since, and so the later word
    press(builder, "Save as a file")
    press(builder, "Download Python")
    exec(files[1], namespace)
    assert Draft.from_json(files[0]).parameters == "beta = 0.45  # Contact\ngamma = 0.15"
    for model in (read(Draft.from_json(files[0])), namespace["model"], builder.model):
        assert (dict(model.values), model.initial["I"]) == ({"beta": 0.45, "gamma": 0.15}, 7)


def test_an_epidemic_between_two_points_of_a_long_run_is_drawn():
    def slope(t, y):
        return [
            1e5 / 70 - (520e-5 * y[1] + 1 / 70) * y[0],
            (520e-5 * y[0] - 365 / 7 - 1 / 70) * y[1],
        ]

    times = np.linspace(0, 0.05, 5001)
    peak = solve_ivp(slope, (0, 0.05), [99_000, 1000], t_eval=times, rtol=1e-10).y[1].max()
    deaths = "".join(f"\n{name} -> : mu * {name}" for name in "SIR")
    in_years = SIR._replace(
        compartments="S = 99000\nI = 1000\nR = 0",
        parameters="beta = 520\ngamma = 365/7\nmu = 1/70",
        flows=f"{SIR.flows}\n-> S: mu * N{deaths}",
    )
    typed(builder := Builder(), in_years)
    (explorer,) = inside(builder, Explorer)
    for duration in (explorer.values["duration"], 100):
        explorer.set(duration=duration)
        said = re.search(r"peaks at ([\d,]+),", explorer.sentence)[1]
        assert float(said.replace(",", "")) == approx(peak, rel=2e-4)  # the highest of 500 points


def test_a_value_may_be_arithmetic():
    model = read(SIR._replace(parameters="beta = log(2) / 3\ngamma = 1/(70*365)"))
    assert dict(model.values) == approx({"beta": np.log(2) / 3, "gamma": 1 / 25_550})
    for value, words in (
        ("3 * gamma", "Derived quantities"),
        ("2(1 - 3)", "line 1"),
        ("log(0)", "not a"),
    ):
        with pytest.raises(ValueError, match=words):
            read(SIR._replace(parameters=f"beta = {value}\ngamma = 0.1"))


def test_a_carrier_left_out_of_the_infected_is_named():
    typed(builder := Builder(), written(models.seir)._replace(infected="I"))
    assert "Add E to the box “Infected”" in remarks(builder)
    assert inside(builder, Explorer)[0].sentence == "There is no R₀ until the infected include E."
    assert "Add E, V to" in notation.doubts(read(Draft(**SEVEN)._replace(infected="I W")))[0]
    for name in models.__all__:
        if isinstance(model := getattr(models, name), Model):
            assert not introspection.unmarked(model), name


def test_a_model_with_no_r0_says_so_without_python():
    typed(builder := Builder(), SIR._replace(flows=SIR.flows.replace("beta", "step(9 - t) * beta")))
    assert inside(builder, Explorer)[0].sentence.endswith("so there is no R₀.")
