"""What a page has besides its cells: contents, neighbours, glossary and fold-outs.

The served pages and the static ones share it.
"""

import html
import json
import os
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from epimodels.i18n import _, speaking
from epiwidgets import notebooks
from epiwidgets.lesson.blocks import Role, pieces
from epiwidgets.lesson.notebook import Cell, Lesson, course, plain
from epiwidgets.render.glossary import Glossary


class Piece(NamedTuple):
    """A cell, its Markdown with terms and headings marked, and the HTML that goes around it."""

    cell: Cell
    markdown: str = ""
    before: str = ""
    after: str = ""


class Article(NamedTuple):
    top: str
    pieces: list[Piece]
    definitions: dict[str, str]  # Markdown, by the id of its popover
    bottom: str


def article(lesson: Lesson, link: Callable[[str], str] = quote) -> Article:
    """`link` turns a notebook's path, relative to this one, into its address, or into "" for none."""
    language = notebooks.language_of(str(lesson.path))
    with speaking(language):
        return _article(lesson, link, language)


def _article(lesson: Lesson, link: Callable[[str], str], language: str) -> Article:
    path = lesson.path
    lessons = course(path.parent, skip_damaged=True)
    glossary = Glossary(lessons[0].glossary if lessons and lessons[0].path != path else {})
    parts, headings = _pieces(lesson.shown, glossary)
    here = next((i for i, other in enumerate(lessons) if other.path == path), None)
    switch = "".join(_switches(path, language, link))
    if here is None:
        return Article(_bar(_contents(headings), switch), parts, glossary.used, "")
    before, after = (
        _neighbour(lessons[i], relation, words, link) if 0 <= i < len(lessons) else ""
        for i, relation, words in ((here - 1, "prev", _("Previous")), (here + 1, "next", _("Next")))
    )
    if lesson.number == 0 and parts:
        parts[0] = parts[0]._replace(after=parts[0].after + _progress(lessons[1:], link))
    bottom = f'<nav class="ml-onward" aria-label="{_("Other lessons")}">{before}{after}</nav>'
    return Article(_bar(_contents(headings), before, after, switch), parts, glossary.used, bottom)


def _pieces(cells: Sequence[Cell], glossary: Glossary) -> tuple[list[Piece], list[str]]:
    headings: list[str] = []
    parts: list[Piece] = []
    for run in _sections(cells):
        if Role.FOLD in run[0].roles:
            parts += _folded(run)
            continue
        for cell in run:
            text = _markdown(cell)
            parts.append(Piece(cell, _anchored(glossary.mark(text) if parts else text, headings)))
    return parts, headings


def _folded(cells: Sequence[Cell]) -> list[Piece]:
    """A fold-out takes its name from the heading that starts it."""
    parts = [Piece(cell, _markdown(cell)) for cell in cells]
    text, name = parts[0].markdown, _("More")
    if title := re.match(r"#+ (.+)\n*", text):
        text, name = text[title.end() :], plain(title[1])
    opening = f'<details class="ml-fold"><summary>{html.escape(name)}</summary>'
    parts[0] = parts[0]._replace(markdown=text, before=opening)
    parts[-1] = parts[-1]._replace(after="</details>")
    return parts


def _markdown(cell: Cell) -> str:
    return "" if cell.kind == "code" else cell.markdown


def _anchored(text: str, headings: list[str]) -> str:
    """Each main heading gets a place for the contents to lead to, and is added to `headings`."""
    marked, done = "", 0
    for heading in (piece for piece in pieces(text) if piece.text.startswith("## ")):
        headings.append(plain(heading.text[3:]))
        marked += f'{text[done : heading.start]}## <span id="part-{len(headings)}"></span>'
        done = heading.start + 3
    return marked + text[done:]


def _sections(cells: Sequence[Cell]) -> list[list[Cell]]:
    """Runs of cells that are all folded, or all not. A main heading starts another."""
    runs: list[list[Cell]] = []
    for cell in cells:
        turns = not runs or (Role.FOLD in cell.roles) != (Role.FOLD in runs[-1][0].roles)
        if turns or _markdown(cell).startswith("## "):
            runs.append([])
        runs[-1].append(cell)
    return runs


def _bar(*parts: str) -> str:
    bar = f'<nav class="ml-bar" aria-label="{_("This page")}">{"".join(parts)}</nav>'
    words = _("Go on from where you stopped")
    resume = f'<button type="button" class="ml-resume" hidden>{words}</button>'
    return bar + resume if any(parts) else ""


def _contents(headings: Sequence[str]) -> str:
    links = (
        f'<li><a href="#part-{i}">{html.escape(h)}</a></li>' for i, h in enumerate(headings, 1)
    )
    listed = f"<summary>{_('Contents')}</summary><ol>{''.join(links)}</ol>"
    return f'<details class="ml-contents">{listed}</details>' if len(headings) > 1 else ""


def _neighbour(lesson: Lesson, relation: str, words: str, link: Callable[[str], str]) -> str:
    return (
        f'<a rel="{relation}" href="{link(lesson.path.name)}"><small>{words}</small> '
        f"<span>{html.escape(_name(lesson))}</span></a>"
    )


def _name(lesson: Lesson) -> str:
    return f"{lesson.number}. {lesson.title}" if lesson.number else lesson.title


def _switches(path: Path, language: str, link: Callable[[str], str]) -> list[str]:
    from babel import Locale

    english, links = path.parent if language == "en" else path.parent.parent, []
    for code in notebooks.languages():
        twin = (english if code == "en" else english / code) / path.name
        there = link(Path(os.path.relpath(twin, path.parent)).as_posix())
        if code != language and twin.is_file() and there:
            name = str(Locale(code).display_name).capitalize()
            links.append(f'<a hreflang="{code}" lang="{code}" href="{there}">{name}</a>')
    return links


def _progress(lessons: Sequence[Lesson], link: Callable[[str], str]) -> str:
    """article.js fills this in, from the answers that the browser has kept."""
    about = {
        "lessons": [[link(each.path.name), _name(each), each.saved_questions] for each in lessons],
        "count": _("{done} of {total} questions answered"),
        "onward": _("Go on with"),
        "finished": _("You have answered every question in the course."),
    }
    return f'<div class="ml-progress" data-about="{html.escape(json.dumps(about))}" hidden></div>'
