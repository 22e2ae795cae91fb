"""`malaria-lab assign`: from a lecturer's file to its questions and its link."""

from pathlib import Path

from epimodels.i18n import speaking
from epiwidgets import notebooks
from epiwidgets.course.contents import HOMEWORK
from epiwidgets.course.homework.assignment import MAX_BYTES, Assignment
from epiwidgets.course.homework.paper import Paper, course_above
from epiwidgets.render.addresses import page_address


def paper_of(file: Path, source: Path | None) -> Paper:
    """With no `source`, the lessons are those of the copy that the file is in, or else the shipped."""
    with file.open("rb") as opened:
        text = opened.read(MAX_BYTES + 1)
    try:
        return Paper(
            Assignment.from_text(text), source or course_above(file.parent) or notebooks.root()
        )
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}") from error


def announcement(file: Path, source: Path | None, language: str, server: str) -> str:
    with speaking(language):
        paper = paper_of(file, source)
        questions = {key: paper.question("example", key) for key in paper.sources}
    lines = [f"{key:>5}  {question.prompt}" for key, question in questions.items()]
    if unnamed := [key for key, q in questions.items() if "." in paper.slot(key) and not q.key]:
        advice = 'Give these a key="…" in the lesson, and they can be both reworded and moved'
        lines += ["", f"{advice}: {', '.join(unnamed)}."]
    page = page_address(server, f"{notebooks.folders(language)[1]}/{HOMEWORK.name}.ipynb")
    return "\n".join([*lines, "", "Give students this link:", paper.assignment.link(page)])
