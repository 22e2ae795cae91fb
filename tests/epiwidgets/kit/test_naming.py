"""An assignment goes on meaning the questions that it was set with."""

import csv
from dataclasses import replace

import nbformat
import pytest
from nbformat.v4 import new_code_cell

import own_lesson
from epiwidgets import notebooks
from epiwidgets.cards.page import Page
from epiwidgets.cli import main
from epiwidgets.course import macdonald
from epiwidgets.course.homework.assignment import Assignment
from epiwidgets.course.homework.card import Homework
from epiwidgets.course.homework.paper import Paper
from epiwidgets.course.homework.sheets import Sheet
from helpers import inside, recall

IMPORT = "from epiwidgets import NumberQuestion"


def asking(prompt, answer, key=""):
    return f"NumberQuestion({prompt!r}, answer={answer}, explanation='So.', key={key!r})"


def answered_at(link, typed):
    """The sheet of a student who follows the link, and answers its first question."""
    card = Homework()
    card.page.address = link
    recall(card, {"student": "S1"})
    inside(card, css="ml-entry")[0].value = typed
    return card.sheet.to_json()


def set_and_answer(course, capsys, monkeypatch, questions):
    (course / "week.txt").write_text(f"questions: {questions}")
    assert main(["assign", str(course / "week.txt")]) == 0
    link = capsys.readouterr().out.split()[-1]
    monkeypatch.chdir(course)
    (course / "sheets").mkdir()
    (course / "sheets/s1.json").write_text(answered_at(link, "6"))
    return link


def marks(course):
    assert main(["grade", str(course / "sheets"), "--assignment", str(course / "week.txt")]) == 0
    (row,) = csv.DictReader((course / "sheets/gradebook.csv").read_text("utf-8-sig").splitlines())
    return row["right"], row["out of"]


@pytest.mark.parametrize(
    ("questions", "key"), [("20q1", ""), ("20q1", "Twice"), ("20", ""), ("20.twice", "Twice")]
)
def test_a_question_put_in_above_changes_no_mark(tmp_path, capsys, monkeypatch, questions, key):
    own_lesson.write(tmp_path, IMPORT, asking("Twice 3?", 6, key))
    link = set_and_answer(tmp_path, capsys, monkeypatch, questions)
    own_lesson.write(tmp_path, IMPORT, asking("Thrice 3?", 9), asking("Twice 3?", 6, key))
    assert marks(tmp_path) == ("1", "1")
    late = Paper(Assignment.from_link(link), tmp_path)
    assert [late.question("S2", each).prompt for each in late.sources] == ["Twice 3?"]


def test_rewording_a_question_with_no_key_is_marked_by_its_place_and_noted(
    tmp_path, capsys, monkeypatch
):
    own_lesson.write(tmp_path, IMPORT, asking("Twise 3?", 6))
    set_and_answer(tmp_path, capsys, monkeypatch, "20q1")
    own_lesson.write(tmp_path, IMPORT, asking("Twice 3?", 6))
    assert (
        marks(tmp_path) == ("1", "1") and "no question has those words" in capsys.readouterr().err
    )


@pytest.fixture
def edited(tmp_path):
    """A copy whose lesson 3 has lost its first question, and has its second reworded."""
    notebooks.copy(tmp_path)
    lesson = nbformat.read(path := tmp_path / "lessons/03_macdonald.ipynb", as_version=4)
    for cell in lesson.cells:
        cell.source = cell.source.replace("lesson.old_enough()", "")
        cell.source = cell.source.replace("best_weapon()", "best_weapon().reworded('Which one?')")
    lesson.cells.insert(1, new_code_cell(f"{IMPORT}\n{asking('Mine?', 1, 'mine')}"))
    nbformat.write(lesson, path)
    return tmp_path


def test_a_shipped_place_outlives_moving_retiring_and_rewording(edited):
    paper = Paper(Assignment(("3q1", "3q2", "3.mine", "3.old_enough")), edited)
    retired, reworded, mine, named = (paper.question("S1", key) for key in paper.sources)
    assert retired == named == macdonald.old_enough() and mine.prompt == "Mine?"
    assert reworded == replace(macdonald.best_weapon(), prompt="Which one?", covers=False)
    by_place = Sheet("S1", answers={"3q1": "10.7"})  # 0.8 to the power 10, per cent
    assert by_place.marks(paper) == {"3q1": True, "3.old_enough": True}


def test_rewording_an_option_keeps_its_saved_answers_and_its_order():
    question = macdonald.best_weapon()
    again = question.reworded(options={question.answer: "This one"})
    assert again.name == question.name and again.order() == question.order()
    assert again.check("This one").right
    assert [again.check_saved(s).right for s in "01"] == [
        question.check_saved(s).right for s in "01"
    ]
    with pytest.raises(ValueError, match="same words"):
        question.reworded(options=dict.fromkeys(question.options, "Same"))


def test_homework_carries_the_table_and_the_explorer_that_it_refers_to():
    card = Homework()
    card.page.address = (
        "http://127.0.0.1/?questions=3.why_march,3.which_species,1.final_size&version=2"
    )
    recall(card, {"student": "S1"})
    (table,) = inside(card, css="ml-material")
    assert "<td>0.38" in table.value and len(inside(card, css="ml-explorer")) == 1
    assert inside(card, Page)[-1] is card.page
