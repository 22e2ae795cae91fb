import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from epiwidgets import notebooks
from epiwidgets.lesson.notebook import read
from epiwidgets.render.article import article
from epiwidgets.render.glossary import Glossary
from helpers import LESSONS


def test_a_term_is_marked_once_and_only_in_prose():
    glossary = Glossary(
        {"Vector": "Carries.", "Vectorial capacity": "Bites.", "Annual index (IPA)": "Cases."}
    )
    aside = "## Vector\n$vector$ `vector` [vector](vector.ipynb) non-vector ipa "
    marked = glossary.mark(aside + "Vectors, a vector, vectorial capacity and the IPA.")
    assert marked.startswith(aside)
    assert re.findall(">(.*?)</button>", marked) == ["Vectors", "vectorial capacity", "IPA"]
    assert glossary.mark("vector") == "vector" and glossary.used["term0"] == "**Vector.** Carries."


def test_a_lecturers_lesson_gets_neighbours_and_fold_outs_despite_a_damaged_file(tmp_path):
    fold = {"metadata": {"tags": ["fold"]}}
    cells = [
        new_markdown_cell("# Mine\n## One\n## Two <b>"),
        new_markdown_cell("## Audit\nText", **fold),
        new_code_cell("1", **fold),
        new_markdown_cell("## Another", **fold),
    ]
    for name in ("2_a", "10_b"):
        nbformat.write(new_notebook(cells=cells), tmp_path / f"{name}.ipynb")
    (tmp_path / "3_broken.ipynb").write_text("{")
    page = article(read(tmp_path / "2_a.ipynb"))
    assert 'rel="next" href="10_b.ipynb"' in page.bottom and "prev" not in page.bottom
    assert re.findall('#part-.">(.*?)</a>', page.top) == ["One", "Two &lt;b&gt;"]
    assert [re.findall("<summary>(.*)<", p.before) for p in page.pieces] == [
        [],
        ["Audit"],
        [],
        ["Another"],
    ]
    assert [bool(p.after) for p in page.pieces] == [False, False, True, True]


@pytest.mark.parametrize("path", [path for path in LESSONS if "00_" not in path])
def test_every_lesson_has_contents_terms_a_recap_and_answers(path):
    page = article(lesson := read(notebooks.root() / path))
    assert re.search(">(Recap|Resumo)<", page.top) and "hreflang" in page.top and page.definitions
    assert any("<summary>" in piece.markdown for piece in page.pieces)
    assert len(lesson.saved_questions) >= 4
