"""A page's contents, glossary and fold-outs, put where the template looks: in the notebook's metadata."""

import re
from pathlib import Path
from typing import Any

from epiwidgets.lesson.blocks import with_plain_dollars
from epiwidgets.lesson.notebook import parsed
from epiwidgets.render.article import Piece, article
from epiwidgets.render.assets import static

# The opening shows before MathJax has loaded.
LETTER = re.compile(r"(?<!\$)\$([A-Za-z])(?:_(\w))?\$")
PASTED = re.compile(r"""(?<=[("'])attachment:[^\s)"']+""")
STYLE, SCRIPT = static("article.css"), static("article.js", "place.js")


def as_article(notebook: Any, path: Path) -> Any:
    top, pieces, definitions, bottom = article(parsed(path, notebook))
    opening = after_opening = ""
    if pieces and _is_plain_prose(pieces[0]):
        first = pieces.pop(0)
        opening = LETTER.sub(r"<i>\1</i><sub>\2</sub>", with_plain_dollars(first.markdown))
        after_opening = first.after
    notebook.cells = [_dressed(notebook.cells[piece.cell.number - 1], piece) for piece in pieces]
    notebook.metadata.article = {
        "top": top,
        "opening": {"source": opening},
        "after_opening": after_opening,
        "definitions": [{"id": name, "source": text} for name, text in definitions.items()],
        "bottom": bottom,
        "style": STYLE,
        "script": SCRIPT,
    }
    return notebook


def _dressed(cell: Any, piece: Piece) -> Any:
    cell.metadata.update(before=piece.before, after=piece.after)
    if piece.cell.kind != "code":
        # Voilà would stop at a pasted picture that is missing, and overlook one in an <img>.
        text = PASTED.sub(lambda found: piece.cell.pasted(found[0]) or "data:,", piece.markdown)
        cell.update(cell_type="markdown", source=with_plain_dollars(text))
    return cell


def _is_plain_prose(piece: Piece) -> bool:
    """Voilà finds a cell's pictures only when it comes to that cell."""
    pictured = "![" in piece.markdown or "<img" in piece.markdown
    return piece.cell.kind == "markdown" and not piece.before and not pictured
