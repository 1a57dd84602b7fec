"""The sheets of any spreadsheet or text file. The content decides the reader, whatever the file's ending."""

import datetime
import io
import math
import warnings
import zipfile
from pathlib import Path
from typing import Any

from engine.base.problems import InputError
from engine.base.text import shortened, tr
from engine.data.limits import MAX_CELLS
from engine.formats.files import check_unpacked_size, read_bytes
from engine.formats.tables.read_ods import read_ods
from engine.formats.tables.read_text import read_delimited
from engine.formats.tables.sheet import BadCell, Box, Sheet, Value, check_cell_count

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_spreadsheet(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(4) in (_ZIP, _OLD_OFFICE)
    except OSError:
        return False


def read_sheets(path: Path) -> list[Sheet]:
    if not is_spreadsheet(path):
        return [read_delimited(path)]
    content = read_bytes(path)
    try:
        if content.startswith(_OLD_OFFICE):
            return _read_xls(path.name, content)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_unpacked_size(path, archive)
            _check_cell_counts(path.name, archive)
            return (
                read_ods(path.name, archive) if "content.xml" in archive.namelist() else _read_xlsx(path.name, content)
            )
    except InputError:
        raise
    except Exception as error:  # The libraries raise whatever their parsers happen to.
        reason = shortened(str(error), 120)
        raise InputError(
            tr(
                "{file} cannot be read as a spreadsheet ({reason}). It may be damaged or have a password: save it "
                "again as .xlsx.",
                file=path.name,
                reason=reason,
            )
        ) from None


def _check_cell_counts(file: str, archive: zipfile.ZipFile) -> None:
    """By the tags of filled cells, which takes a second where parsing them would take a minute."""
    for member in archive.infolist():
        if member.file_size > MAX_CELLS and "worksheets/" in member.filename:
            with archive.open(member) as content:
                count = 0
                while piece := content.read(2**22):
                    count += piece.count(b"</v>") + piece.count(b"</is>")
                    check_cell_count(file, count)


def _read_xlsx(file: str, content: bytes) -> list[Sheet]:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        return [_read_xlsx_sheet(file, book, page) for page in book.worksheets]


def _read_xlsx_sheet(file: str, book: Any, page: Any) -> Sheet:
    """Through openpyxl's parser, as its read-only sheets hide merged cells and formulas and trust the stored size."""
    from openpyxl.utils import range_boundaries
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    class Parser(WorkSheetParser):
        def parse_cell(self, element: Any) -> Any:
            cell: Any = super().parse_cell(element)
            if cell["value"] is None and element.find(FORMULA_TAG) is not None and element.get("t") != "str":
                cell["value"] = BadCell("=", is_formula=True)
            return cell

    sheet = Sheet(file, page.title)
    with page._get_source() as source:
        parser: Any = Parser(
            source, page._shared_strings, data_only=True, epoch=book.epoch, date_formats=book._date_formats
        )
        for _, cells in parser.parse():
            for cell in cells:
                is_error = cell["data_type"] == "e" and isinstance(cell["value"], str)
                sheet.put(
                    cell["row"] - 1, cell["column"] - 1, BadCell(cell["value"]) if is_error else _value(cell["value"])
                )
    merged: list[Any] = (
        [range_boundaries(box.ref) for box in parser.merged_cells.mergeCell] if parser.merged_cells else []
    )
    sheet.spread_merged((top - 1, left - 1, bottom - 1, right - 1) for left, top, right, bottom in merged)
    return sheet


def _read_xls(file: str, content: bytes) -> list[Sheet]:
    import xlrd

    book, sheets = (
        xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()),
        [],
    )
    for page in book.sheets():
        sheet = Sheet(file, page.name)
        for row in range(page.nrows):
            for column, cell in enumerate(page.row(row)):
                value = cell.value
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    value = BadCell(xlrd.error_text_from_code.get(value, "#N/A"))
                elif cell.ctype == xlrd.XL_CELL_DATE:
                    value = xlrd.xldate_as_datetime(value, book.datemode)
                sheet.put(row, column, _value(bool(value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else value))
        merged: list[Box] = [(top, left, bottom - 1, right - 1) for top, bottom, left, right in page.merged_cells]
        sheet.spread_merged(merged)
        sheets.append(sheet)
    return sheets


def _value(value: Any) -> Value:
    if value is None or isinstance(value, str | BadCell):
        return value
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return float(value) if type(value) in (int, float) and math.isfinite(value) else str(value).upper()
