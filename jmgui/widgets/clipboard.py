"""Cells on the clipboard, as spreadsheets exchange them."""

import csv
import io

from PySide6.QtCore import QLocale, QMimeData
from PySide6.QtWidgets import QApplication

from engine.formats.csv_text import csv_text
from engine.results.tables import TextTable

# Says which decimal mark our own copy used, so that pasting it back needs no question.
_DECIMAL_TYPE = "application/x-jmgui-decimal-mark"


def copy_table(table: TextTable) -> None:
    """With the system's decimal mark, which is the one that Excel expects. Empty headings are left out."""
    decimal = "," if QLocale.system().decimalPoint() == "," else "."
    text = csv_text(table, "\t", decimal)
    content = QMimeData()
    content.setText(text if table.headings else text.removeprefix("\n"))
    content.setData(_DECIMAL_TYPE, decimal.encode())
    QApplication.clipboard().setMimeData(content)


def pasted_cells() -> tuple[list[list[str]], str | None]:
    """The rows, and their decimal mark if it is known. Text with no tabs may be parted by semicolons or spaces."""
    content = QApplication.clipboard().mimeData()
    text = (
        content.text().replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").removesuffix("\n") if content else ""
    )
    decimal = (
        bytes(content.data(_DECIMAL_TYPE).data()).decode() if content and content.hasFormat(_DECIMAL_TYPE) else None
    )
    if "\t" not in text and ";" not in text and any(len(line.split(" ")) > 2 for line in text.split("\n")):
        return [line.split() for line in text.split("\n")], decimal
    try:
        return [row or [""] for row in csv.reader(io.StringIO(text), delimiter="\t" if "\t" in text else ";")], decimal
    except csv.Error:
        return [[text]], decimal
