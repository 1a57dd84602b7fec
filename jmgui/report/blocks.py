"""The pieces of a report. All their text is plain, so that a name that a user typed stays text."""

import re
from dataclasses import dataclass

from engine.base.text import significant
from engine.results.tables import TextTable
from jmgui.plots.marks import Chart


@dataclass(frozen=True)
class Heading:
    text: str
    level: int


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Grid:
    caption: str
    table: TextTable

    def texts(self) -> list[list[str]]:
        """Rounded for reading, the headings first."""
        return [[_text(value) for value in row] for row in (self.table.headings, *self.table.rows)]

    def numeric_columns(self) -> list[bool]:
        texts = self.texts()[1:]
        return [
            all(re.fullmatch(r"[-+<>.\de]{0,15}", row[n]) for row in texts) for n in range(len(self.table.headings))
        ]


@dataclass(frozen=True)
class Picture:
    """`png` is filled in on the window's thread."""

    caption: str
    chart: Chart
    png: bytes = b""
    aspect: float = 1.0


Block = Heading | Paragraph | Grid | Picture


def _text(value: object) -> str:
    if isinstance(value, float):
        return significant(value, 5 if abs(value) >= 100 else 3)
    text = "" if value is None else str(value)
    # HTML would drop an indent of plain spaces.
    return "\N{NO-BREAK SPACE}" * (len(text) - len(text.lstrip())) + text.lstrip()
