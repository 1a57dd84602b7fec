"""Data that are written in a sentence."""

import re

from engine.formats.tables.sheet import Sheet
from engine.formats.tables.table import FoundTable, Region

_MORTALITY = re.compile(
    r"(?:(?<![\w/])M|(?i:natural mortality|mortalidad natural))\)?\s*[=:]\s*"
    r"([0-2][.,][0-9]+)(?![0-9]|\s*[-–,;]\s*[0-9])"
)
_LARGEST_SHEET = 200_000


def stated_mortality(sheet: Sheet) -> list[FoundTable]:
    """A table of one number for a cell that says "M = 0.2"."""
    tables = []
    for row, cells in sheet.rows.items() if sheet.size < _LARGEST_SHEET else ():
        for column, text in cells.items():
            if isinstance(text, str) and "M" in text.upper() and len(found := _MORTALITY.findall(text)) == 1:
                own = Sheet(sheet.file, sheet.name)
                own.put(row, column, "M")
                own.put(row, column + 1, float(found[0].replace(",", ".")))
                tables.append(FoundTable(own, Region((row, column, row, column + 1), 1, transposed=True)))
    return tables
