"""Tables as CSV that a spreadsheet can open without running any of it."""

import csv
import io
import math
from pathlib import Path

from engine.base.text import exact
from engine.formats.files import write_text
from engine.results.result import Result
from engine.results.tables import TIDY_TABLES, TextTable, labelled


def csv_text(table: TextTable, delimiter: str = ",", decimal: str = ".") -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerows([_cell(value, decimal) for value in row] for row in (table.headings, *table.rows))
    return text.getvalue()


def write_csv(table: TextTable, path: Path) -> None:
    text = csv_text(table)
    # Without the mark, Excel reads accents in its legacy code page.
    write_text(path, text, "utf-8" if text.isascii() else "utf-8-sig")


def write_result_tables(result: Result, folder: Path) -> None:
    for name, build in TIDY_TABLES.items():
        if (table := build(result)).rows:
            write_csv(labelled(table, result), folder / f"{name}.csv")


def _cell(value: object, decimal: str) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else exact(value).replace(".", decimal)
    if isinstance(value, str):
        value = value.replace("\r", " ")
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    return "" if value is None else str(value)
