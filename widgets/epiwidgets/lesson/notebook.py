"""A notebook's file as a lesson: its cells, its title, and the terms that it defines.

The JSON is read directly, because the homework reads lessons in a browser's Python, which has no nbformat.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from epimodels.i18n import _
from epiwidgets.lesson import blocks
from epiwidgets.lesson.blocks import Kind, Prose, Role

NUMBERED = "[0-9]*_*.ipynb"
OF_A_CELL = {Role.FOLD, Role.IN_CODE}  # even when a comment gives them
FORMAT = {"malaria_lab": {"version": 1}}  # in the metadata of the course's own lessons


@dataclass(frozen=True, eq=False)
class Cell:
    number: int  # from 1
    id: str
    kind: str  # markdown, code or raw
    source: str
    roles: frozenset[Role]
    attachments: Mapping[str, Any] = field(default_factory=dict)
    stored_html: str = ""  # of its outputs, when it was last saved

    @property
    def markdown(self) -> str:
        return _fenced(self.source) if self.kind == "raw" else blocks.without_roles(self.source)

    def pasted(self, address: str) -> str:
        """The picture at "attachment:NAME", as a data address, or "" if the cell has none such."""
        name = address.removeprefix("attachment:")
        forms = self.attachments.get(name) or self.attachments.get(unquote(name)) or {}
        return next((f"data:{kind};base64,{''.join(data)}" for kind, data in forms.items()), "")

    def blocks(self) -> list[Prose]:
        if self.kind == "code":
            return []
        return blocks.blocks(self.markdown if self.kind == "raw" else self.source, self.roles)


@dataclass(frozen=True, eq=False)
class Lesson:
    path: Path
    cells: tuple[Cell, ...]
    metadata: Mapping[str, Any]
    text: str = ""  # of the file

    @property
    def number(self) -> int:
        return number_of(self.path.name)

    @property
    def title(self) -> str:
        return plain(str(self.metadata.get("title") or self.heading))

    @property
    def heading(self) -> str:
        """The first of the top rank, or else the file's name."""
        headings = (b.text[2:] for c in self.cells for b in c.blocks() if b.text.startswith("# "))
        return next(headings, self.path.stem)

    @property
    def shown(self) -> list[Cell]:
        """The cells that are for every medium, and not for JupyterLab alone."""
        return [cell for cell in self.cells if Role.IN_CODE not in cell.roles]

    @property
    def glossary(self) -> dict[str, str]:
        every = (block for cell in self.cells if "|" in cell.source for block in cell.blocks())
        tables = (b.text for b in every if b.kind is Kind.TABLE and Role.GLOSSARY in b.roles)
        return dict(re.findall(r"^\| (.+?) \| (.+?) \|$", "\n".join(tables), re.M)[1:])

    @property
    def saved_questions(self) -> list[str]:
        """What the main line's answers are saved under, as far as can be told without running it."""
        stored = "".join(cell.stored_html for cell in self.shown if Role.FOLD not in cell.roles)
        return re.findall(r'data-question="(.*?)"', stored)

    def json(self) -> Any:
        """A copy of the file's content, to change and write elsewhere."""
        return json.loads(self.text)

    def where(self, cell: Cell) -> str:
        """For a message."""
        folder = f"{self.path.parent.name}/" if len(self.path.parent.name) == 2 else ""
        first = cell.source.strip().partition("\n")[0][:40]
        return f"{folder}{self.path.name}, cell {cell.number} ({first!r})"


def read(path: Path) -> Lesson:
    about = path.stat()
    return _read(path, (about.st_mtime_ns, about.st_size))


def course(folder: Path, skip_damaged: bool = False) -> list[Lesson]:
    """The numbered notebooks of a folder, in order, a lecturer's own among them."""
    found = []
    for path in folder.glob(NUMBERED):
        try:
            found.append(read(path))
        except (OSError, ValueError):
            if not skip_damaged:
                raise
    return sorted(found, key=lambda lesson: (lesson.number, lesson.path))


def parsed(path: Path, content: Any, text: str = "") -> Lesson:
    """From a notebook that is in memory."""
    cells = tuple(_cell(number, cell) for number, cell in enumerate(content["cells"], 1))
    return Lesson(path, cells, dict(content["metadata"]), text)


def number_of(name: str) -> int:
    """Of the lesson that a file or a question belongs to."""
    return int(re.split(r"\D", name)[0] or 0)


def plain(heading: str) -> str:
    """A line of Markdown as bare words."""
    words = heading.replace("$R_0$", "R₀")
    return re.sub(r"\\+(\$)|[$*`\\]", lambda mark: mark[1] or "", words).strip()


@lru_cache(maxsize=200)
def _read(path: Path, _version: object) -> Lesson:
    try:
        text = path.read_text(encoding="utf-8-sig")
        return parsed(path, json.loads(text), text)
    except (ValueError, LookupError, TypeError, AttributeError):
        raise ValueError(_("{name} is not a notebook, or is damaged.", name=path.name)) from None


def _fenced(text: str) -> str:
    return f"~~~~~~\n{text}\n~~~~~~"


def _cell(number: int, cell: Any) -> Cell:
    outputs = (output.get("data", {}).get("text/html", "") for output in cell.get("outputs", []))
    source, roles = "".join(cell["source"]), blocks.roles_in(cell["metadata"].get("tags", []))
    if cell["cell_type"] == "markdown" and "<!--" in source:
        roles |= {role for block in blocks.blocks(source) for role in block.roles} & OF_A_CELL
    return Cell(
        number,
        cell.get("id", ""),
        cell["cell_type"],
        source,
        roles,
        cell.get("attachments", {}),
        "".join("".join(html) for html in outputs),
    )
