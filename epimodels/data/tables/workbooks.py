"""From a packed file to rows of text: .xlsx, .xls, .ods, and a zip or gzip of one table."""

import datetime
import gzip
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple
from xml.parsers import expat

from epimodels.data.dialogue.description import Description, listed
from epimodels.data.tables.cells import Rows, TooLarge, require_cells
from epimodels.i18n import _

MAX_UNPACKED = 200_000_000
ZIP, GZIP, OLD_EXCEL = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
TABLE_NAME = re.compile(r"(.*/)?[^./][^/]*\.(csv|tsv|txt|dat|xlsx|xls|ods)", re.I)


class Sheet(NamedTuple):
    rows: Rows
    visible: bool


def unpacked(data: bytes, description: Description) -> bytes:
    """The table in a zip or gzip file. Anything else comes back as it is."""
    with _guarded(data):
        if data.startswith(GZIP):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_UNPACKED + 1)
            _require_unpacked(len(data))
            return data
        if not data.startswith(ZIP) or _maker(archive := _archive(data)):
            return data
    if not (names := [*filter(TABLE_NAME.fullmatch, archive.namelist())]):
        raise ValueError(_("The zip file holds no table. It needs a CSV file or a workbook."))
    likely = [name for name in names if not name.lower().endswith(".txt")] or names
    name = description.pick(
        "member",
        _("File in the zip"),
        listed(names),
        likely[0] if len(likely) == 1 else None,
        _("The zip file holds several tables."),
    )
    if archive.getinfo(name).flag_bits & 1:
        raise ValueError(_("The zip file has a password. Unpack it first."))
    with _guarded(data), archive.open(name) as file:
        return file.read(MAX_UNPACKED)


def sheets(data: bytes) -> dict[str, Sheet] | None:
    """The sheets of a workbook by name, or None if this is no workbook."""
    with _guarded(data):
        if data.startswith(OLD_EXCEL):
            return _xls(data)
        maker = _maker(_archive(data)) if data.startswith(ZIP) else None
        return maker(data) if maker else None


@contextmanager
def _guarded(data: bytes) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            yield
    except TooLarge:
        raise
    except ImportError:  # as in a browser's Python
        raise ValueError(
            _("This kind of workbook cannot be read here. Save it again as .xlsx or CSV.")
        ) from None
    except Exception:  # the libraries pass on whatever their zip and XML parsers raise
        raise ValueError(
            _(
                "This Excel file is too old or password-protected, or damaged. Save it again as "
                ".xlsx or CSV."
            )
            if data.startswith(OLD_EXCEL)
            else _("The workbook or zip file is damaged. Save it again as .xlsx or CSV.")
        ) from None


def _archive(data: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    _require_unpacked(sum(item.file_size for item in archive.infolist()))
    return archive


def _require_unpacked(size: int) -> None:
    if size > MAX_UNPACKED:
        raise TooLarge(
            _(
                "The file unpacks to more than the limit of 200 MB. Save the rows that you need "
                "as CSV."
            )
        )


def _maker(archive: zipfile.ZipFile) -> Callable[[bytes], dict[str, Sheet]] | None:
    names = set(archive.namelist())
    return _xlsx if "[Content_Types].xml" in names else _ods if "content.xml" in names else None


def _xlsx(data: bytes) -> dict[str, Sheet]:
    import openpyxl

    def cells(sheet: Any) -> Iterable[Iterable[object]]:
        sheet.reset_dimensions()  # some programs state a wrong size
        yield from sheet.iter_rows(values_only=True)

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    return {
        s.title: Sheet(_rows(data, cells, s), s.sheet_state == "visible") for s in book.worksheets
    }


def _xls(data: bytes) -> dict[str, Sheet]:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return moment.time() if cell.value < 1 else moment
        return (
            xlrd.error_text_from_code[cell.value]
            if cell.ctype == xlrd.XL_CELL_ERROR
            else cell.value
        )

    def cells(sheet: Any) -> Iterable[Iterable[object]]:
        return (map(value, row) for row in sheet.get_rows())

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    return {s.name: Sheet(_rows(data, cells, s), not s.visibility) for s in book.sheets()}


def _ods(data: bytes) -> dict[str, Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    def cells(name: str) -> Iterable[Iterable[object]]:
        return book.get_sheet_by_name(name).to_python(skip_empty_area=False)

    _require_small_ods(data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {
        s.name: Sheet(_rows(data, cells, s.name), s.visible == SheetVisibleEnum.Visible)
        for s in book.sheets_metadata
    }


def _require_small_ods(data: bytes) -> None:
    """One cell may say that it repeats a million times, and the library would lay them all out."""
    earlier = row = column = height = width = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal earlier, row, column, height, width
        if tag == "table:table":
            earlier, row, height, width = earlier + height * width, 0, 0, 0
        elif tag == "table:table-row":
            row, column = row + int(attributes.get("table:number-rows-repeated", 1)), 0
        elif tag.endswith("table-cell"):
            column += int(attributes.get("table:number-columns-repeated", 1))
            if any(name.startswith("office:") or name == "table:formula" for name in attributes):
                height, width = row, max(width, column)

                require_cells(earlier + height * width)

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    with _archive(data).open("content.xml") as file:
        parser.ParseFile(file)


def _rows(data: bytes, cells: Callable[[Any], Iterable[Iterable[object]]], sheet: Any) -> Rows:
    def rows() -> Iterator[tuple[int, list[str]]]:
        try:
            for line, row in enumerate(cells(sheet), 1):
                yield line, [_text(cell) for cell in row]
        except Exception:
            with _guarded(data):
                raise

    return rows


def _text(cell: object) -> str:
    match cell:
        case None:
            return ""
        case datetime.date():
            return cell.isoformat()[:16].replace("T", " ").removesuffix(" 00:00")
        case float() if cell.is_integer():
            return str(int(cell))
        case float():  # a fourth decimal keeps 1.234 from looking like a thousand
            return f"{cell!r}0" if re.search(r"\.\d{3}$", repr(cell)) else repr(cell)
    return unicodedata.normalize("NFC", str(cell)).strip()
