"""Cells on the clipboard, as spreadsheets exchange them."""

import csv
import io

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QApplication

from engine.formats.csv_text import csv_text
from engine.results.tables import TextTable

# The decimal mark of our last copy, so that pasting it back needs no question.
# A QMimeData could carry it, but one made in Python can crash Qt at exit.
_own_copy: dict[str, str] = {}


def copy_table(table: TextTable) -> None:
    """With the system's decimal mark, which is the one that Excel expects. Empty headings are left out."""
    decimal = "," if QLocale.system().decimalPoint() == "," else "."
    text = csv_text(table, "\t", decimal)
    text = text if table.headings else text.removeprefix("\n")
    _own_copy.clear()
    _own_copy[text] = decimal
    QApplication.clipboard().setText(text)


def pasted_cells() -> tuple[list[list[str]], str | None]:
    """The rows, and their decimal mark if it is known. Text with no tabs may be parted by semicolons or spaces."""
    text = QApplication.clipboard().text().replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")
    decimal, text = _own_copy.get(text), text.removesuffix("\n")
    if "\t" not in text and ";" not in text and any(len(line.split(" ")) > 2 for line in text.split("\n")):
        return [line.split() for line in text.split("\n")], decimal
    try:
        return [row or [""] for row in csv.reader(io.StringIO(text), delimiter="\t" if "\t" in text else ";")], decimal
    except csv.Error:
        return [[text]], decimal
