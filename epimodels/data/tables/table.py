"""Finding the table in a file: under its titles, and above its totals and notes."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from epimodels.data.dialogue.description import Description, listed
from epimodels.data.dialogue.report import Ambiguity, plain, quoted
from epimodels.data.notation import dates, units, values, words
from epimodels.data.tables import cells, workbooks
from epimodels.data.tables.wide import across
from epimodels.data.time.time_columns import has_time
from epimodels.i18n import N_, _
from epimodels.support.checks import count

if TYPE_CHECKING:
    import pandas as pd

MAX_TITLE_ROWS = 200
NOTE = re.compile(
    r"#(?![A-Z/0]+[!?]$|N/[AD]$)|[*†(]|\D[^:]*:"
    r"|(source|fonte|fuente|not[ae]s?|obs|legenda?|gerado|generated|export\w*)\b",
    re.I,
)
FIGURE = re.compile(r"[<>≤≥~≈±(\[]? ?\d")  # the start of a count, even if it cannot be read
SEPARATORS = {
    "\t": N_("tabs"),
    ";": N_("semicolons"),
    "|": N_("bars"),
    ",": N_("commas"),
    cells.SPACES: N_("spaces"),
}
Header = Callable[[Sequence[str], Sequence[str]], bool]  # is this the header, given the next row?


class Table(NamedTuple):
    rows: pd.DataFrame  # text, indexed by line number
    title: str  # whatever stood above the header
    asides: list[list[str]]  # the totals and notes below it
    units: dict[str, str]  # from a row of words just under the header


def find(
    source: cells.Source, tests: Sequence[Header], needs: str, description: Description
) -> Table:
    """Try each sheet, or each separator, with each test in turn, until a header turns up."""
    data = workbooks.unpacked(cells.content(source), description)
    book, given = workbooks.sheets(data), description.given
    if book is not None:
        keyword, label, options = "sheet", _("Sheet"), listed(book)
        candidates = {
            name: sheet.rows for name, sheet in book.items() if sheet.visible or keyword in given
        }
        if keyword in given and given[keyword] not in book:
            raise Ambiguity(
                _("There is no sheet called {name}.", name=quoted(given[keyword])), keyword, options
            )
    else:
        text, encoding = cells.decoded(data, description)
        keyword, label = "separator", _("Separator")
        options = {_(name): mark for mark, name in SEPARATORS.items()}
        marks = SEPARATORS if keyword in given else [m for m in SEPARATORS if m in text] or ","
        data = text.encode()
        candidates = {mark: cells.separated(data, mark) for mark in marks}
    if keyword in given:
        candidates = {
            description.pick(keyword, label, options, None): candidates.get(
                given[keyword], lambda: iter(())
            )
        }
    description.preview = _top(next(iter(candidates.values()), lambda: iter(())), 8, quietly=True)

    found = _headers(candidates, tests, given.get("header"), every=book is not None)
    if not found:
        raise ValueError(
            _("No table was found. It needs a row of headers, with {needs}.", needs=needs)
        )
    if len(found) > 1:
        raise Ambiguity(_("Several sheets hold a table."), keyword, listed(found))
    ((name, line),) = found.items()
    description.record(keyword, label, options, name)
    if book is None:
        cells.require_few_cells(data, name)
    top = _top(candidates[name], line + 20)
    description.preview = [(n, row) for n, row in top if n >= line - 3][:10]
    lines = {f"{n}: {' '.join(row)[:40]}": n for n, row in top}
    description.record("header", _("Line of the headers"), lines, line)
    description.report.notes.append(
        _("Sheet {name}, with its headers on line {line}.", name=quoted(name), line=line)
        if book is not None
        else _(
            "{encoding} text, separated by {separator}, with its headers on line {line}.",
            encoding=encoding,
            separator=_(SEPARATORS[name]),
            line=line,
        )
    )
    header = dict(top)[line]
    below = [row for n, row in top if n > line and not _is_aside(row)]
    if book is None and _has_row_names(header, below, name):
        header = ["", *header]
    return _gather(candidates[name](), line, header, description, ragged=name != cells.SPACES)


def is_dated_header(header: Sequence[str], row: Sequence[str]) -> bool:
    wide = across(header)
    others = [name for i, name in enumerate(header) if name and not (wide and i in wide[1])]
    if not is_any_header(others, None) or (
        len(header) < 2 and words.time_part(header[0]) != "date"
    ):
        return False
    if wide:
        return any(
            values.readings(cell) or cell in values.DASHES for cell in row[wide[1][0] :]
        ) and not _is_note(row)
    return has_time(header, row) or (len(row) == len(header) + 1 and has_time(header, row[1:]))


def is_any_header(header: Sequence[str], row: Sequence[str] | None) -> bool:
    """Words alone, above as many cells, of which some are numbers."""
    fits = row is None or (
        len(row) == len(header) > 1 and all(header[1:]) and any(map(values.readings, row))
    )
    worded = not any(values.readings(name) or dates.is_date(name) for name in header)
    return fits and worded and not any(name.endswith(":") for name in header[:1])


def _top(rows: cells.Rows, size: int, quietly: bool = False) -> list[tuple[int, list[str]]]:
    top = []
    try:
        for line, row in itertools.islice(rows(), size):
            if any(row):
                top.append((line, row))
    except ValueError:
        if not quietly:
            raise
    return top


def _headers(
    candidates: Mapping[str, cells.Rows], tests: Sequence[Header], wanted: object, every: bool
) -> dict[str, int]:
    """The line of the header in each sheet that has one, or under the first separator that gives one."""
    found: dict[str, int] = {}
    problem = None
    line = None if wanted is None else count("header", wanted, 1, 100_000)
    for test in tests:
        for name, rows in candidates.items():
            try:
                top = _top(rows, (line or 0) + MAX_TITLE_ROWS)
            except ValueError as error:
                problem = error
                continue
            if line is None:
                here = _header_line(top, test)
            else:
                top = [(n, row) for n, row in top if n >= line]
                usable = (
                    len(top) > 1
                    and top[0][0] == line
                    and (len(top[0][1]) > 1 or len(candidates) == 1)
                )
                here = (
                    line
                    if usable and (test is tests[-1] or _header_line(top, test) == line)
                    else None
                )
            if here and (every or not found):
                found[name] = here
        if found:
            return found
        if problem:
            raise problem
    return found


def _header_line(top: Sequence[tuple[int, list[str]]], is_header: Header) -> int | None:
    found: list[tuple[bool, int, int]] = []
    for i, (line, header) in enumerate(top):
        if found and not _is_aside(header):
            break
        # A row of units, a total or an undated row may come between the header and the data.
        below = [row for _line, row in top[i + 1 : i + 5] if not _is_aside(row)][:1]
        if (
            below
            and (len(header) > 1 or len(below[0]) == 1 == len(top[-1][1]))
            and is_header(header, below[0])
        ):
            # Titles can pass for headers. Prefer the row that fits the data, and names its dates.
            spare = len(below[0]) - len(header)
            fits = (
                not any(below[0][len(header) + (spare == 1) :])
                and spare >= -1
                and not header[0].startswith("##")
            )
            dated = bool(across(header)) or any(map(words.time_part, header))
            found.append((fits, line if dated else -line, line))
    return max(found)[-1] if found else None


def _has_row_names(header: Sequence[str], below: Sequence[Sequence[str]], separator: str) -> bool:
    """R writes a name before each row, and no header for it. A decimal comma can look the same."""
    if (
        not below
        or any(len(row) != len(header) + 1 for row in below)
        or not any(row[-1] for row in below)
    ):
        return False
    counted = [row[0] for row in below[:2]] == ["1", "2"]
    first = words.time_part(header[0])
    if separator == ",":
        return counted and (
            not first or dates.is_date(below[0][1]) or bool(dates.YEAR.fullmatch(below[0][1]))
        )
    return (
        counted
        or (len({row[0] for row in below}) == len(below) and not first)
        or dates.is_date(below[0][1])
    )


def _gather(
    rows: Iterator[tuple[int, list[str]]],
    header_line: int,
    header: list[str],
    description: Description,
    ragged: bool,
) -> Table:
    import pandas as pd

    report, size = description.report, 0
    title: list[str] = []
    body: dict[int, list[str]] = {}
    asides: dict[int, list[str]] = {}
    noted: list[int] = []
    # A row called "unknown" has no date, unless the dates run across and it is a place.
    placed = bool(across(header)) and words.place_rank(header[0]) is not None
    for line, row in rows:
        cells.require_cells(size := size + len(row))
        if line < header_line:
            title.append(" ".join(row))
        elif line == header_line or not any(row):
            continue
        elif row == header or (_is_aside(row, placed) and not _is_named(row, header)):
            asides[line] = row
            if words.UNDATED.fullmatch(plain(row[0])):
                report.warnings.append(_("Line {line} has no date, and was left out.", line=line))
            elif _is_note(row) and any(map(values.readings, row[1:])):
                noted.append(line)
        elif any(row[len(header) :]) or (len(row) < len(header) and not ragged):
            raise ValueError(
                _(
                    "Line {line} has {found} cells, but there are {wanted} headers. Look for a "
                    "stray separator, or a decimal comma outside quotation marks.",
                    line=line,
                    found=len(row),
                    wanted=len(header),
                )
            )
        else:
            body[line] = row[: len(header)] + [""] * (len(header) - len(row))
    if not body:
        raise ValueError(_("There are no rows of data under line {line}.", line=header_line))
    if noted:
        report.warnings.append(
            _("Line {line} holds a number, but looks like a note and was left out.", line=noted[0])
        )
    if asides:
        lines = ", ".join(map(str, list(asides)[:8])) + ("…" if len(asides) > 8 else "")
        report.notes.append(_("Lines left out as totals or notes: {lines}.", lines=lines))
    names = [name or _("column {number}", number=i) for i, name in enumerate(header, 1)]
    names = [f"{name} ({i + 1})" if names.index(name) < i else name for i, name in enumerate(names)]
    frame = pd.DataFrame(list(body.values()), list(body), names, object)
    used = [name for name, given in zip(names, header, strict=True) if given or frame[name].any()]
    under = asides.get(header_line + 1, [])
    stated = {
        name: cell for name, cell in zip(names, under, strict=False) if not values.readings(cell)
    }
    return Table(frame[used], "\n".join(title), list(asides.values()), stated)


def _is_named(row: Sequence[str], header: Sequence[str]) -> bool:
    """Whether a full row of figures only has the name of a note or a total.

    Fonte Boa and Ann are places, and "Total cases" beside a date is what was counted.
    """
    if len(row) != len(header) or not all(row) or not any(map(values.readings, row[1:])):
        return False
    totals = [(name, plain(cell)) for name, cell in zip(header[:3], row, strict=False)]
    totals = [(name, word) for name, word in totals if words.TOTAL.fullmatch(word)]
    if not totals:
        return _is_note(row) and words.place_rank(header[0]) is not None and row[0][0] != "#"
    return all(
        "tota" not in word
        if words.place_rank(name) is not None
        else not words.time_part(name)
        and words.is_measured(word.partition(" ")[2])
        and any(map(dates.is_date, row))
        for name, word in totals
    )


def _is_figure(cell: str) -> bool:
    return bool(FIGURE.match(cell)) and not (units.stated_rain(cell) or units.stated_degrees(cell))


def _is_note(row: Sequence[str]) -> bool:
    filled = [cell for cell in row if cell]
    if not filled or not NOTE.match(filled[0]):
        return not filled
    return (
        not any(map(dates.is_date, filled[:1] if len(filled) < 3 else filled[:4]))
        and sum(bool(values.readings(cell)) for cell in filled) < 2
    )


def _is_aside(row: Sequence[str], placed: bool = False) -> bool:
    """Whether a row is a total, a note, a rule or a line of units, and not data."""
    labels = [plain(cell) for cell in row[:3] if cell and not cell[0].isdecimal()]
    if any(map(words.TOTAL.fullmatch, labels)):
        return True
    if row[0][:1].isdecimal():
        return False
    if (
        not placed
        and words.UNDATED.fullmatch(plain(row[0]))
        and not any(map(dates.is_date, row[1:4]))
    ):
        return True
    return _is_note(row) or not (
        any(values.readings(cell) or dates.is_date(cell) or dates.month(cell) for cell in row)
        or (len(figures := row[1:]) <= 2 * sum(map(_is_figure, figures)) > 0)
    )
