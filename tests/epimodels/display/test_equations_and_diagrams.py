import pytest

from epimodels import Model, Parameter, introspection, models
from helpers import declare
from textbook import CASES


def test_equations_read_as_they_are_written_by_hand():
    equations = models.sir.equations()
    assert r"\frac{dI}{dt} &= \frac{\beta S I}{N} - \gamma I" in equations.latex
    assert "dI/dt = beta * S * I / N - gamma * I" in repr(equations)
    compound = declare({"A": 1}, {"u": 1}, [("A", None, "u * A + A")]).equations()
    assert repr(compound) == "dA/dt = - (u * A + A)"
    assert r"- \left(" in compound.latex


@pytest.mark.parametrize("case", CASES)
def test_no_words_in_a_diagram_overlap_or_fall_off_it(case):
    figure = CASES[case][0].diagram()
    figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in figure.axes[0].texts]
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)
    assert not any(a.overlaps(b) for i, a in enumerate(boxes) for b in boxes[:i])


def test_a_model_names_its_symbols_and_its_guards_are_hidden():
    model = Model.from_equations(
        "Words",
        {"S": "-contact * S * I / (N + 1e-9)", "I": "contact * S * I / (N + 1e-9) - recovery * I"},
        infected=["I"],
        initial={"S": 99, "I": 1},
        parameters={"contact": 0.3, "recovery": 0.1},
        derived={"N": "S + I", "spare": "2 * N"},
        symbols={"contact": "beta", "recovery": ("gamma", "Recovery rate")},
    )
    assert r"\frac{\beta S I}{N} - \gamma I" in model.equations().latex
    assert "spare" not in introspection.Typeset(model).names
    exec(model.given(contact=1).to_python(), copied := {})
    assert copied["model"].symbols == model.symbols
    assert "contact" not in model.extended(parameters=[Parameter("beta", 1)]).symbols
    for symbols, cause in (
        ({"contact": r"\input"}, "Write it as a name"),
        ({"contact": "S"}, "both be shown as S"),
        ({"contcat": "k"}, "contact"),
    ):
        with pytest.raises(ValueError, match=cause):
            model.extended(symbols=symbols)
