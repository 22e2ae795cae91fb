"""A cell's Markdown as blocks, each with the roles that its author gave it.

A role is a cell's tag, or a comment on the line above a block, as in <!-- key -->. The comment
<!-- slide: Some words. --> gives a shorter form of the block, for slides and worksheets.
"""

import re
from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import NamedTuple


class Role(StrEnum):
    KEY = "key"  # a key point
    NOTES = "notes"  # said in a lecture, and not shown
    PAGE = "page"  # of use only on the page, as a link to the next lesson is
    GIVEN = "given"  # needed for the questions, and so printed on a worksheet
    EXPERIMENT = "experiment"  # to try in the explorer that was last shown
    ASK = "ask"  # to think about
    NEW_SLIDE = "new-slide"
    FOLD = "fold"  # off the main line, as a paper's audit is
    IN_CODE = "in-code"  # for JupyterLab alone
    GLOSSARY = "glossary"
    ROUTE = "route"  # the front page's table of lessons, which is generated


class Kind(StrEnum):
    """Each is the pattern that such a block starts with. The first that matches is taken."""

    HEADING = r"#{1,6} "
    ANSWER = r"<details"
    MATHS = r"\$\$|\\begin\{|\\\\\["
    STEPS = r"\d+[.)] "
    LIST = r"[-*+] "
    TABLE = r"<table|[^\n]*\|[^\n]*\n[ |:]*-[ |:-]*(\n|\Z)"
    QUOTE = r">"
    CODE = r"```|~~~|    "
    PICTURE = r"(?s:.*?)(!\[|<img|<svg)"
    PARAGRAPH = r""


class Prose(NamedTuple):
    kind: Kind
    text: str
    roles: frozenset[Role]
    slide: str = ""

    @property
    def short(self) -> str:
        return self.slide or self.text

    def items(self) -> list[str]:
        """The numbered steps of its short form, or else all of that."""
        numbered = re.match(Kind.STEPS, self.short)
        return re.split(rf"(?m)^{Kind.STEPS}", self.short)[1:] if numbered else [self.short]

    @property
    def summary(self) -> str:
        """What an answer says while it is folded."""
        return "".join(re.findall(r"(?s)<summary.*?>(.*?)</summary>", self.text)[:1]).strip()

    def unfolded(self) -> "Prose":
        """What an answer holds."""
        inside = re.sub(
            r"(?s)\A<details.*?>\s*(<summary.*?</summary>)?|</details>\Z", "", self.text
        )
        return _prose(inside.strip(), self.roles, self.slide)


class Piece(NamedTuple):
    """A block of the source, a role's comment, or a slide's words, and where its text is."""

    text: str
    start: int
    end: int
    comment: str = ""  # "role" or "slide"


_ROLES = "|".join(Role)
_COMMENT = re.compile(
    rf"<!--\s*(?:slide:\s*(?P<slide>.*?)|(?P<role>(?:{_ROLES})(?:[, ]+(?:{_ROLES}))*))\s*-->[ \t]*\n?",
    re.S,
)
# A blank line or a # inside one of these does not end a block.
_WHOLE = (
    r"^ *(?P<fence>```+|~~~+).*?^ *(?P=fence)|`[^`\n]+`|\\[\\$]|\$\$.*?\$\$"
    r"|\\begin\{(?P<name>[a-z]+\*?)\}.*?\\end\{(?P=name)\}"
    r"|<(?P<tag>details|div|table|figure|center|svg|pre|style|script|[ou]l)\b.*?</(?P=tag)>"
)
_END = r"\n\s*\n|\n(?=#{1,6} |<!--|<details)|\Z"
_SCANNER = re.compile(rf"{_WHOLE}|<!--.*?-->|(?P<end>{_END})", re.S | re.M)
_DOLLAR = re.compile(
    r"^ *(```+|~~~+).*?^ *\1|`[^`\n]+`|(?P<dollar>\\{1,2}\$)|\$\$.*?\$\$|\$(?:\\.|[^$\n\\])+\$",
    re.S | re.M,
)
_GOES_ON = re.compile(rf"[ \t]+\S|{Kind.STEPS}|{Kind.LIST}")


def roles_in(words: Iterable[str]) -> frozenset[Role]:
    return frozenset(Role(word) for word in words if word in set(Role))


def blocks(source: str, tags: frozenset[Role] = frozenset()) -> list[Prose]:
    found: list[Prose] = []
    roles, slide = tags, ""
    for piece in pieces(source):
        if piece.comment == "role":
            roles |= roles_in(re.split("[, ]+", piece.text))
        elif piece.comment == "slide":
            slide = piece.text
        elif not re.fullmatch(r"(?s)<!--((?!-->).)*-->", piece.text):
            found.append(_prose(piece.text, roles, slide))
            roles, slide = tags, ""
    if slide:  # with no block under it, it is for the slides alone
        found.append(_prose("", roles, slide))
    return found


def without_roles(source: str) -> str:
    """The Markdown as a page shows it."""
    for piece in reversed([piece for piece in pieces(source) if piece.comment]):
        start = source.rindex("<!--", 0, piece.start)
        source = f"{source[:start]}\n{source[source.index('-->', piece.end) + 3 :]}"
    return source.strip("\n")


def with_plain_dollars(source: str) -> str:
    """Markdown drops the backslash of \\$, and two such dollars would then be taken for maths."""
    return _DOLLAR.sub(lambda found: "<span>&#36;</span>" if found["dollar"] else found[0], source)


def pieces(source: str) -> Iterator[Piece]:
    at = 0
    while start := re.compile(r"^.*\S|\S", re.M).search(source, at):
        at = start.start()
        if comment := _COMMENT.match(source, at):
            name = str(comment.lastgroup)
            yield Piece(comment[name], *comment.span(name), name)
            at = comment.end()
        else:
            text = source[at : _end_of_block(source, at)].rstrip()
            yield Piece(text, at, at := at + len(text))


def _end_of_block(source: str, start: int) -> int:
    first_line = start + len(source[start:].partition("\n")[0])
    if re.match(Kind.HEADING, source[start:]):
        return first_line
    listed = re.match(f"{Kind.STEPS}|{Kind.LIST}", source[start:])
    ends = (found for found in _SCANNER.finditer(source, start) if found.lastgroup == "end")
    return next(end.start() for end in ends if not (listed and _GOES_ON.match(source, end.end())))


def _prose(text: str, roles: frozenset[Role], slide: str) -> Prose:
    return Prose(next(kind for kind in Kind if re.match(kind, text or slide)), text, roles, slide)
