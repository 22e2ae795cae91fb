"""`malaria-lab export`, `slides` and `worksheets`: a file for each lesson, which needs no network."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from epimodels.i18n import _, speaking
from epimodels.support.progress import tracked
from epiwidgets import notebooks
from epiwidgets.lesson.notebook import Lesson, course
from epiwidgets.lesson.running import Run, run
from epiwidgets.render.page import page
from epiwidgets.render.slides import deck
from epiwidgets.render.templating import MARK
from epiwidgets.render.worksheet import worksheet
from epiwidgets.writing import write_all


def export(folder: Path, language: str, source: Path | None = None) -> Path:
    """Write a page per lesson, and return the front one."""
    pages = {
        f"{lesson.path.stem}.html" if lesson.number else "index.html": lesson
        for lesson in lessons(source, language)
    }
    links = {lesson.path.name: name for name, lesson in pages.items()}

    def exported(ran: Run) -> str:
        note = _(
            "In this copy, each explorer is a still picture. Open a question's answer to "
            "check your own."
        )
        notice = "" if ran.lesson.number else f"<blockquote>{note}</blockquote>"
        return page(ran, lambda path: links.get(path, ""), notice)

    _write(folder, language, pages, exported)
    return folder / next(iter(pages))


def slides(
    folder: Path, language: str, source: Path | None, only: Sequence[int], server: str
) -> int:
    pages = _named("slides", lessons(source, language, only), only)
    return _write(folder, language, pages, lambda ran: deck(ran, server))


def worksheets(
    folder: Path, language: str, source: Path | None, only: Sequence[int], server: str
) -> int:
    pages = _named("worksheet", lessons(source, language, only), only)
    return _write(folder, language, pages, lambda ran: worksheet(ran, server))


def lessons(source: Path | None, language: str, only: Sequence[int] = ()) -> list[Lesson]:
    """Those of a lecturer's copy, or else the shipped ones."""
    folder = (source or notebooks.root()) / notebooks.folders(language)[0]
    if not (found := course(folder)):
        raise ValueError(f"There are no lessons in {folder}. Their names go like 01_first.ipynb.")
    if missing := set(only) - {lesson.number for lesson in found}:
        raise ValueError(f"There is no lesson {min(missing)} in {folder}.")
    return [lesson for lesson in found if lesson.number in only or not only]


def require_ours(paths: Iterable[Path]) -> None:
    """Only files that malaria-lab wrote are ever overwritten."""
    for path in paths:
        if path.exists() and not is_ours(path):
            raise ValueError(f"{path} was not written by malaria-lab. Choose another folder.")


def is_ours(path: Path) -> bool:
    return path.is_file() and MARK.encode() in path.read_bytes()


def _named(kind: str, found: Sequence[Lesson], only: Sequence[int]) -> dict[str, Lesson]:
    """The front page has a handout only if it is asked for."""
    return {f"{each.path.stem}-{kind}.html": each for each in found if each.number or only}


def _write(
    folder: Path, language: str, pages: dict[str, Lesson], render: Callable[[Run], str]
) -> int:
    require_ours(folder / name for name in pages)
    with speaking(language):
        each = tracked(list(pages.items()), _("Lessons"))
        write_all({folder / name: render(run(lesson)).encode() for name, lesson in each})
    return len(pages)
