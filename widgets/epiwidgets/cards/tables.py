"""Tables, for a page or a spreadsheet. Text stays text."""

import csv
import io
import itertools
import re
from collections.abc import Iterable, Sequence

from epimodels.i18n import _
from epiwidgets.cards.text import figure, prose

Rows = Iterable[Sequence[object]]


def html_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table of cells that are HTML already. It scrolls sideways on a narrow page."""
    head = "".join(f'<th scope="col">{cell}</th>' for cell in header)
    body = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    return (
        f'<div class="ml-table" tabindex="0"><table><thead><tr>{head}</tr></thead>'
        f"<tbody>{body}</tbody></table></div>"
    )


class Table:
    """A table of words and numbers for a lesson. The rows numbered in `headings` are bold."""

    def __init__(
        self, header: Sequence[str], rows: Iterable[Sequence[str]], headings: Sequence[int] = ()
    ) -> None:
        self.header, self.rows, self.headings = list(header), [list(row) for row in rows], headings

    def pieces(self, most: int) -> list["Table"]:
        """Tables of up to `most` rows, cut at the headings if it is too long for one."""
        count = len(self.rows)
        groups = itertools.pairwise(sorted({0, *(self.headings if count > most else ()), count}))
        spans = [
            (at, min(at + most, end)) for start, end in groups for at in range(start, end, most)
        ]
        return [
            Table(self.header, self.rows[start:end], [row - start for row in self.headings])
            for start, end in spans
        ]

    def _repr_html_(self) -> str:
        rows = (
            [f"<b>{prose(cell)}</b>" if i in self.headings else prose(cell) for cell in row]
            for i, row in enumerate(self.rows)
        )
        return html_table([*map(prose, self.header)], rows)

    def __repr__(self) -> str:
        return "\n".join(" | ".join(row).rstrip(" |") for row in [self.header, *self.rows])


def annotated(rows: Rows, notes: Sequence[str]) -> Rows:
    """`rows`, with what a reader must know of them in one more column, so that the file stands alone."""
    header, *body = rows
    pairs = itertools.zip_longest(body, notes)
    filled = ([*(row or [""] * len(header)), note or ""] for row, note in pairs)
    return [[*header, _("About this table")], *filled]


def for_spreadsheet(rows: Rows) -> str:
    """As a spreadsheet in the page's language expects: with a decimal comma go semicolons."""
    if "," not in figure(0.5):
        return to_csv(rows)
    return to_csv(rows, ";", ",")


def to_csv(rows: Rows, separator: str = ",", point: str = ".") -> str:
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator).writerows(
        [_cell(value, separator, point) for value in row] for row in rows
    )
    return buffer.getvalue()


def _cell(value: object, separator: str, point: str) -> object:
    """Numbers as numbers. Text that a spreadsheet would run as a formula gets an apostrophe.

    So does what would start a cell if the file were opened with another separator, unless it is a number.
    """
    if isinstance(value, str):
        others = re.escape(",;\t\r\n".replace(separator, ""))
        text = re.sub(
            rf"""([{others}]["\s]*)(?=[=@]|[+-](?![\d.]+\)?(?:$|[{others}])))""", r"\1'", value
        )
        starts = value.lstrip().startswith(("=", "+", "-", "@")) or value[:1] in ("\t", "\r")
        return f"'{text}" if starts else text
    return f"{value:.10g}".replace(".", point) if isinstance(value, float) else value
