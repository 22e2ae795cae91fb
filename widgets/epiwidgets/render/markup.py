"""A lesson's Markdown as HTML that stands alone: its maths is MathML, and its files are inside it."""

import base64
import html
import mimetypes
import re
import sys
from collections.abc import Callable
from functools import partial
from urllib.parse import unquote, urlsplit

import mistune
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from epiwidgets.lesson.blocks import with_plain_dollars
from epiwidgets.lesson.notebook import Cell, Lesson
from epiwidgets.render.maths import typeset

SOURCE = re.compile(r"""(<(?:img|video|audio|source)\b[^>]*?\ssrc=)("[^"]*"|'[^']*'|[^\s>]+)""")
LINK = re.compile(r"""<a\b([^>]*?)\shref=("[^"]*"|'[^']*')([^>]*)>(.*?)</a>""", re.S)
mimetypes.add_type("image/webp", ".webp")


class _Renderer(IPythonRenderer):
    image = mistune.HTMLRenderer.image  # `Typesetter` finds pictures


_markdown = MarkdownWithMath(_Renderer(escape=False, exclude_anchor_links=True))


class Typesetter:
    """`link` gives the address for a notebook's path, or "" if a link to it would lead nowhere."""

    def __init__(self, lesson: Lesson, link: Callable[[str], str] = lambda _path: "") -> None:
        self.lesson, self._link = lesson, link
        self._reported: set[str] = set()

    def markdown(self, text: str, cell: Cell) -> str:
        return self.html(_markdown.render(with_plain_dollars(text)), cell)

    def html(self, page: str, cell: Cell) -> str:
        page = typeset(page, partial(self.report, cell))
        page = SOURCE.sub(partial(self._with_source, cell), page)
        return LINK.sub(partial(self._linked, cell), page)

    def report(self, cell: Cell, trouble: str) -> None:
        """Tell the lecturer of something that cannot be shown. The rest of the lesson still is."""
        if (line := f"malaria-lab: {self.lesson.where(cell)}: {trouble}.") not in self._reported:
            self._reported.add(line)
            print(line, file=sys.stderr)

    def _with_source(self, cell: Cell, found: re.Match[str]) -> str:
        address = _unquoted(found[2])
        if address.startswith("attachment:") and (pasted := cell.pasted(address)):
            return f'{found[1]}"{html.escape(pasted)}"'
        if address.startswith("attachment:") or _is_local(address):
            return f'{found[1]}"{self._inlined(address, cell) or html.escape(address)}"'
        return found[0]

    def _linked(self, cell: Cell, found: re.Match[str]) -> str:
        before, address, after, words = found[1], _unquoted(found[2]), found[3], found[4]
        if not _is_local(address):
            return found[0]
        path = unquote(urlsplit(address).path)
        if path.endswith(".ipynb"):
            there = html.escape(self._link(path))
        else:
            there = self._inlined(address, cell)
            after += f' download="{html.escape(path.rpartition("/")[2])}"'
        return f'<a{before} href="{there}"{after}>{words}</a>' if there else words

    def _inlined(self, address: str, cell: Cell) -> str:
        path = self.lesson.path.parent / unquote(urlsplit(address).path)
        if not path.is_file():
            self.report(cell, f"there is no file {unquote(address)!r}")
            return ""
        kind = mimetypes.guess_type(path)[0] or "application/octet-stream"
        return data_address(kind, path.read_bytes())


def data_address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def _unquoted(attribute: str) -> str:
    return html.unescape(attribute.strip("\"'"))


def _is_local(address: str) -> bool:
    return not re.match(r"[A-Za-z][\w+.-]*:|[/#?]|$", address)
