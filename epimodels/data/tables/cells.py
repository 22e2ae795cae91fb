"""From a file's bytes to rows of text: sizes, encodings and separators."""

import codecs
import contextlib
import csv
import io
import itertools
import os
import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import IO, Any

from epimodels.data.dialogue.description import Description, listed
from epimodels.data.dialogue.report import quoted
from epimodels.i18n import _

Source = str | os.PathLike[str] | bytes | IO[Any]
Rows = Callable[[], Iterator[tuple[int, list[str]]]]  # each row, with its line number

MAX_BYTES = 50_000_000
MAX_CELLS = 10_000_000
SPACES = " "
ENCODINGS = ["UTF-8", "CP1252", "UTF-16", "CP850", "MAC-ROMAN", "CP1251"]


class TooLarge(ValueError):
    """A file is past one of the limits."""


def content(source: Source) -> bytes:
    if isinstance(source, str | os.PathLike):
        if not os.path.isfile(source):
            raise ValueError(_("There is no file called {name}.", name=os.fspath(source)))
        require_size(os.path.getsize(source))
        with open(source, "rb") as file:
            return file.read()
    if hasattr(source, "read"):
        source = source.read(MAX_BYTES + 1)
        source = source.encode() if isinstance(source, str) else source
    if not isinstance(source, bytes | bytearray | memoryview):
        raise ValueError(
            _("Give the path of a file, or its bytes, not {what}.", what=type(source).__name__)
        )
    require_size(len(source))
    return bytes(source)


def require_size(size: float) -> None:
    if size > MAX_BYTES:
        raise TooLarge(
            _(
                "The file is larger than the limit of 50 MB. Keep only the rows and columns that "
                "you need."
            )
        )


def require_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise TooLarge(_("The table has more than the limit of 10 million cells."))


def decoded(data: bytes, description: Description) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    text, name = _decoded(data, description.given.get("encoding"))
    description.record("encoding", _("Encoding"), listed(ENCODINGS), name)
    if not text.strip():
        raise ValueError(_("The file is empty."))
    if '"' not in text:
        require_cells(max(map(text.count, "\t;|\n" if ";" in text else "\t|,\n")))
    garbled = re.search(r"\S{0,30}(Ã[\xa0-\xbf]|[\xa1-\xff]{4})\S*", text[:100_000])
    if garbled and name != "UTF-8":
        description.report.warnings.append(
            _(
                "The file was read as {encoding}, and {text} looks garbled. If it is, {advice}.",
                advice=description.advice("encoding"),
                encoding=name,
                text=quoted(garbled[0]),
            )
        )
    return text, name


def _decoded(data: bytes, encoding: str | None) -> tuple[str, str]:
    marks = {
        codecs.BOM_UTF32_LE: "utf-32",
        codecs.BOM_UTF16_LE: "utf-16",
        codecs.BOM_UTF16_BE: "utf-16",
    }
    guesses = [name for mark, name in marks.items() if data.startswith(mark)][:1]
    if not guesses and (start := data[:400]).count(0) > len(start) / 3:
        guesses = ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    for name in [encoding] if encoding else guesses or ["utf-8", "cp1252", "latin-1"]:
        try:
            text = data.decode(name).replace("\ufeff", "").rstrip("\x1a\0")
        except (UnicodeError, LookupError):
            continue
        if not re.search(r"[\0-\x08]", text):
            return unicodedata.normalize("NFC", text), name.upper()
    if encoding:
        raise ValueError(
            _("The file cannot be read in the encoding {name}.", name=quoted(encoding))
        )
    raise ValueError(
        _("This is not a table. Give a CSV file, or a workbook (.xlsx, .xls or .ods).")
    )


def require_few_cells(text: bytes, separator: str) -> None:
    """Count them before any is kept, since a kept cell takes some 150 bytes."""
    if len(text) <= MAX_CELLS:
        return
    reader, total = _reader(text, separator), 0
    with contextlib.suppress(csv.Error):  # whose line is named when the rows are read
        while sizes := [*map(len, itertools.islice(reader, 10_000))]:
            require_cells(total := total + sum(sizes))


def _reader(text: bytes, separator: str) -> Any:
    lines: Any = io.TextIOWrapper(io.BytesIO(text), "utf-8")  # a StringIO would copy it, fourfold
    if separator == SPACES:
        lines = (line.replace("\t", " ").strip() for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def separated(text: bytes, separator: str) -> Rows:
    """`text` is in UTF-8."""

    def rows() -> Iterator[tuple[int, list[str]]]:
        reader, line = _reader(text, separator), 1
        try:
            for row in reader:
                if reader.line_num > line + 20 or (
                    reader.line_num > line and separator in max(row, key=len)
                ):
                    raise csv.Error
                yield line, [cell.strip(" \t\n\xa0\u200b\u202f") for cell in row]
                line = reader.line_num + 1
        except csv.Error:
            raise ValueError(
                _(
                    "Line {line} has a quotation mark that is never closed, or is far too long.",
                    line=line,
                )
            ) from None

    return rows
