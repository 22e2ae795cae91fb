"""The files that a lesson needs beside it: those that it names, and those that its code reads.

Nothing else in its folder counts, since a lecturer may keep marks there.
"""

import contextlib
import os
import re
import sys
from collections.abc import Iterator
from functools import cache
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from epiwidgets.lesson.notebook import Lesson

# In quotes, in a Markdown link, or imported.
NAMED = re.compile(
    r"""(?=["']([^"'\n]{1,200})["'])|\]\(<?([^)>"\n]{1,200})|^\s*(?:import|from) (\w+)""", re.M
)
_watchers: list[set[str]] = []


@contextlib.contextmanager
def watching() -> Iterator[set[str]]:
    """The files that are opened for reading meanwhile."""
    _listen()
    _watchers.append(set())
    try:
        yield _watchers[-1]
    finally:
        _watchers.pop()


def belonging_to(lesson: Lesson, opened: set[str]) -> set[Path]:
    """Libraries open files too, so of those opened, only the ones in the course's folders count."""
    folder = Path(os.path.abspath(lesson.path.parent))
    top = next((p for p in (folder, *folder.parents) if p.name == "lessons"), folder)
    read = (Path(_source(name)) for name in opened)
    found = {top / p.relative_to(top.resolve()) for p in read if p.is_relative_to(top.resolve())}
    for quoted, linked, module in NAMED.findall("\n".join(cell.source for cell in lesson.cells)):
        name = quoted or unquote(linked).strip() or f"{module}.py"
        found.add(Path(os.path.abspath(folder / name)))
    return {path for path in found if os.path.isfile(path) and path.suffix != ".ipynb"}


def _source(name: str) -> str:
    """Python reads a module's bytecode in place of the module."""
    with contextlib.suppress(ValueError):
        return source_from_cache(name) if name.endswith(".pyc") else name
    return name


@cache
def _listen() -> None:
    def heard(event: str, arguments: tuple[Any, ...]) -> None:
        opens = _watchers and event == "open" and isinstance(arguments[0], str | os.PathLike)
        if opens and not arguments[2] & (os.O_WRONLY | os.O_RDWR):
            _watchers[-1].add(os.path.abspath(arguments[0]))

    sys.addaudithook(heard)
