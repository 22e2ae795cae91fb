"""What JupyterLab shows, each handout shows. What it cannot show is reported by lesson and cell."""

import base64
import io
import re

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_markdown_cell
from PIL import Image

import own_lesson
from epiwidgets.cli import main

HANDOUTS = {"export": "", "slides": "-slides", "worksheets": "-worksheet"}


def rendered(command, course):
    assert main([command, str(course / "out"), "--from", str(course)]) == 0
    text = (course / f"out/20_mine{HANDOUTS[command]}.html").read_text(encoding="utf-8")
    page = BeautifulSoup(text, "html.parser").main
    for unseen in page.select("script, aside"):
        unseen.decompose()
    return page


@pytest.mark.parametrize("command", HANDOUTS)
def test_every_kind_of_thing_shows(tmp_path, capsys, command):
    own_lesson.write_whole(tmp_path)
    page = rendered(command, tmp_path)
    assert "malaria-lab:" not in capsys.readouterr().err
    files = [base64.b64decode(img["src"].partition(",")[2]) for img in page.select("img")]
    widths = [Image.open(io.BytesIO(file)).width for file in files]
    assert [width for width in widths if width < 200] == [*own_lesson.WIDTHS.values()]
    assert len(widths) == 6  # with pyplot's two
    assert [words for words in own_lesson.WORDS if words not in page.text] == []
    assert page.find("strong", string="Displayed in bold")
    formulae = " ".join(math.text.replace("\xa0", " ") for math in page.select("math"))
    assert len(page.select("math")) == 4 and all(part in formulae for part in own_lesson.FORMULAE)
    assert not re.search(r"\\| at 0x|IPython|Figure size", page.text)


def test_a_quiz_question_carries_its_table(tmp_path):
    own_lesson.write_whole(tmp_path)
    assert main(["quiz", str(tmp_path / "quiz.xml"), "--from", str(tmp_path)]) == 0
    assert re.search(r"(?s)Xapuri.*How many\?", (tmp_path / "quiz.xml").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("cell", "trouble"),
    [
        (new_markdown_cell("$$x^$$"), "the formula '$$x^$$' cannot be typeset"),
        (new_markdown_cell("$$\\nosuch{x}$$"), "\\nosuch is not a LaTeX command"),
        (new_markdown_cell("![](gone.png)"), "there is no file 'gone.png'"),
        (new_markdown_cell("![](attachment:a.png)"), "there is no file 'attachment:a.png'"),
        ("import ipywidgets\nipywidgets.IntSlider()", "IntSlider widget shows only on a live page"),
        ("display({'application/x-plot': 1}, raw=True)", "application/x-plot shows only on a live"),
    ],
)
@pytest.mark.parametrize("command", HANDOUTS)
def test_what_cannot_be_shown_is_reported_and_the_rest_is_shown(
    tmp_path, capsys, command, cell, trouble
):
    own_lesson.write(tmp_path, new_markdown_cell("# Mine"), cell, "print('the rest')")
    assert "the rest" in rendered(command, tmp_path).text
    (line,) = re.findall("malaria-lab: .*", capsys.readouterr().err)
    assert "20_mine.ipynb, cell 2" in line and trouble in line


@pytest.mark.parametrize("code", ["import sys; sys.exit(0)", "1 / 0", "def (", "input()"])
def test_a_cell_that_stops_is_named_and_nothing_is_written(tmp_path, capsys, code):
    own_lesson.write(tmp_path, new_markdown_cell("# Fine"), name="19_fine")
    own_lesson.write(tmp_path, new_markdown_cell("# Mine"), code)
    assert main(["export", str(tmp_path / "out"), "--from", str(tmp_path)]) == 1
    assert "20_mine.ipynb, cell 2" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_truncated_notebook_is_named(tmp_path, capsys):
    path = own_lesson.write(tmp_path, new_markdown_cell("# Mine"))
    path.write_text(path.read_text()[:50])
    assert main(["key", "--from", str(tmp_path)]) == 1
    assert "20_mine.ipynb is not a notebook" in capsys.readouterr().err


def test_a_linked_file_goes_inside_the_page(tmp_path):
    path = own_lesson.write(
        tmp_path, new_markdown_cell("# Mine\n\nGet [the counts](my%20cases.csv).")
    )
    (path.parent / "my cases.csv").write_text("n\n1\n")
    link = rendered("export", tmp_path).find("a", string="the counts")
    assert link["download"] == "my cases.csv"
    assert base64.b64decode(link["href"].partition(",")[2]) == b"n\n1\n"


def test_a_widget_that_clears_its_own_output_leaves_the_cells(tmp_path):
    code = "import ipywidgets\nprint('before')\nipywidgets.interact(lambda k=1: print('inside'));"
    own_lesson.write(tmp_path, code, "from IPython.display import *\nprint('gone'); clear_output()")
    assert [pre.text for pre in rendered("export", tmp_path).select("pre")] == ["before"]
