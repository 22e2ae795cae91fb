"""The pages that follow from the list of lessons: each app, and the front page's route.

They are committed, since Binder and a lecturer's copy need real files. `make lesson` writes them.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path

import nbformat
from nbformat import NotebookNode, v4

from epimodels.i18n import _, speaking
from epiwidgets import notebooks
from epiwidgets.course.contents import FRONT_PAGE, HOMEWORK, LESSONS, PARTS, App, Lesson
from epiwidgets.lesson.notebook import read

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def apps(language: str, only: Sequence[int]) -> Iterator[tuple[int, Path, NotebookNode]]:
    """Each app's lesson, its path, and what it should hold. The homework goes with the front page."""
    folder = notebooks.root() / notebooks.folders(language)[1]
    for lesson, app in [*((each, app) for each in LESSONS for app in each.apps), (None, HOMEWORK)]:
        number, path = (lesson or FRONT_PAGE).number, folder / f"{app.name}.ipynb"
        if number in only or not only:
            yield number, path, with_stored_outputs(_app(lesson, app, language), path)


def metadata(title: str, language: str) -> dict[str, object]:
    about = {"title": title, "lang": language}
    return about | {"kernelspec": KERNEL, "language_info": {"name": "python"}}


def with_stored_outputs(page: NotebookNode, path: Path) -> NotebookNode:
    """Those at `path`, which stay while their code does."""
    cells = nbformat.read(path, as_version=4).cells if path.exists() else []
    stored = {(cell.id, cell.source): cell for cell in cells if cell.cell_type == "code"}
    for cell in (cell for cell in page.cells if cell.cell_type == "code"):
        old = stored.get((cell.id, cell.source), v4.new_code_cell())
        cell.update(outputs=old.outputs, execution_count=old.execution_count)
    return page


def route(language: str) -> str:
    """The front page's table of lessons."""
    lessons, apps = notebooks.folders(language)
    there = "../" * len(Path(lessons).parts) + apps
    with speaking(language):
        rows = [f"| {_('Lesson')} | {_('The question')} | {_('Explorers')} |", "|---|---|---|"]
        for lesson in sorted(LESSONS, key=_part):
            if (heading := f"| **{_(list(PARTS)[_part(lesson)])}** | | |") not in rows:
                rows.append(heading)
            link = f"[{lesson.number}. {_(lesson.title)}]({lesson.notebook})"
            links = ", ".join(f"[{_(app.label)}]({there}/{app.name}.ipynb)" for app in lesson.apps)
            rows.append(f"| {link} | {_(lesson.question)} | {links} |")
    return "\n".join(rows)


def _app(lesson: Lesson | None, app: App, language: str) -> NotebookNode:
    module = lesson.name if lesson else app.name
    code = f"from epiwidgets.course import {module} as lesson\n\nlesson.{app.function}()"
    with speaking(language):
        title = getattr(lesson.module, app.function)().title if lesson else _(app.label)
    cells = [
        v4.new_code_cell(code, id="cell-00"),
        v4.new_markdown_cell(_links(lesson, language), id="cell-01"),
    ]
    return v4.new_notebook(cells=cells, metadata=metadata(title, language))


def _links(lesson: Lesson | None, language: str) -> str:
    lessons, apps = notebooks.folders(language)
    there = "../" * len(Path(apps).parts) + lessons
    with speaking(language):
        course = f"[{_('The whole course')}]({there}/{FRONT_PAGE.notebook})"
        if lesson is None:
            return course
        title = read(notebooks.root() / lessons / lesson.notebook).title
        origin = _("From lesson {number}", number=lesson.number)
        return f"{origin}, [{title}]({there}/{lesson.notebook}) · {course}"


def _part(lesson: Lesson) -> int:
    return next(
        (i for i, numbers in enumerate(PARTS.values()) if lesson.number in numbers), len(PARTS) - 1
    )
