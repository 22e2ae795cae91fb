"""A lesson's prose in its catalogue, block by block, and the notebook that is made from that."""

import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

import derived_pages
import rewording
from catalogues import WIDGETS
from epiwidgets import notebooks
from epiwidgets.lesson.blocks import Piece, Role, pieces
from epiwidgets.lesson.notebook import FORMAT, parsed, plain, read


def catalogue_of(english: Path, language: str) -> Path:
    return WIDGETS / language / "lessons" / f"{english.stem}.po"


def texts(english: Path) -> list[str]:
    """Those to translate."""
    lesson = read(english)
    sources = (cell.source for cell in lesson.cells if cell.kind == "markdown")
    found = (piece.text for source in sources for piece, routed in _blocks(source) if not routed)
    return list(dict.fromkeys(found))


def made(english: Path, language: str) -> tuple[Path, NotebookNode]:
    """The lesson in a language: where it goes, and what it holds. English gets only its route."""
    path = notebooks.root() / notebooks.folders(language)[0] / english.name
    entries = rewording.entries(catalogue_of(english, language))
    words = {text: entry.string for text, entry in entries.items() if entry.string}
    notebook = nbformat.read(english, as_version=4)
    for cell in (cell for cell in notebook.cells if cell.cell_type == "markdown"):
        for piece, routed in reversed(_blocks(cell.source)):
            new = derived_pages.route(language) if routed else words.get(piece.text, piece.text)
            cell.source = cell.source[: piece.start] + new + cell.source[piece.end :]
    title = plain(parsed(path, notebook).heading)
    notebook.metadata = nbformat.from_dict(derived_pages.metadata(title, language) | FORMAT)
    return path, derived_pages.with_stored_outputs(notebook, path)


def _blocks(source: str) -> list[tuple[Piece, bool]]:
    """Each that has words or a decimal point, and whether it is the route."""
    every = list(pieces(source))
    return [
        (piece, bool(before and before.comment == "role" and Role.ROUTE in before.text))
        for before, piece in zip([None, *every], every, strict=False)
        if piece.comment != "role" and re.search(r"[A-Za-z]{2}|\d[.,]\d", piece.text)
    ]
