"""A sheet of cells, whatever file it came from."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from engine.base.problems import InputError, mismatch
from engine.base.text import exact, tr
from engine.formats.numbers import AmbiguousNumber, parse_number

MOST_CELLS = 5_000_000
EARLIEST_YEAR, LATEST_YEAR = 1800, 2200
_YEAR = re.compile(
    r"'?([12])[.,\xa0 ]?([0-9]{3})(?:[.,]0+)?(?:\s*(?:[*†¹²³]+|\(.*\)|\[.*\]|[a-zA-Z]{1,5}\.?|[/-][0-9]{2,4}.*))?"
)
_DAY_FIRST_DATE = re.compile(r"[0-9]{1,2}[./-][0-9]{1,2}[./-]([12])([0-9]{3})")
ERROR_TEXT = re.compile(r"#[A-ZÑ¡¿/0_.]+[!?]?|#{3,}|Err:[0-9]+")


@dataclass(frozen=True)
class BadCell:
    """An error value, or a formula with no stored result. It is never read as a number."""

    text: str
    is_formula: bool = False


Value = float | str | BadCell | None
# Top, left, bottom and right, from 0 and inclusive.
Box = tuple[int, int, int, int]


@dataclass
class Sheet:
    """`decimal` is the mark that the file's own form implies, failing other evidence."""

    file: str
    name: str
    rows: list[list[Value]] = field(default_factory=list)
    decimal: str | None = None
    _size: int = 0

    @property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    @property
    def left(self) -> int:
        """The first column that holds anything."""
        return min(
            (next(at for at, value in enumerate(row) if value is not None) for row in self.rows if row), default=0
        )

    def at(self, row: int, column: int) -> Value:
        return self.rows[row][column] if 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row]) else None

    def put(self, row: int, column: int, value: Value) -> None:
        if isinstance(value, str):
            value = BadCell(value.strip()) if ERROR_TEXT.fullmatch(value.strip()) else value.strip() or None
        if value is None:
            return
        new_rows = max(row + 1 - len(self.rows), 0)
        self._size += new_rows + max(column + 1 - (0 if new_rows else len(self.rows[row])), 0)
        if self._size > MOST_CELLS:
            raise InputError(
                mismatch(self.where(row, column), tr("a larger sheet"), tr("at most {count} cells", count=MOST_CELLS))
            )
        self.rows += [[] for _ in range(new_rows)]
        self.rows[row] += [None] * (column + 1 - len(self.rows[row]))
        self.rows[row][column] = value

    def spread_merged(self, boxes: Iterable[Box]) -> None:
        """A heading or a year stands for all of its merged cells. Any other number would be counted twice."""
        height, width = len(self.rows), self.width
        for top, left, bottom, right in boxes:
            value = self.at(top, left)
            if isinstance(value, str) or (left == right and year_of(value)):
                for row in range(top, min(bottom + 1, height)):
                    for column in range(left, min(right + 1, width)):
                        self.put(row, column, value)

    def where(self, row: int, column: int) -> str:
        if self.name:
            return tr(
                "{file}, sheet “{sheet}”, cell {cell}", file=self.file, sheet=self.name, cell=cell_name(row, column)
            )
        return tr("{file}, line {line}, column {column}", file=self.file, line=row + 1, column=column + 1)

    def number(self, row: int, column: int, decimal: str | None) -> float:
        """NaN where the cell is blank or marked as missing."""
        value = self.at(row, column)
        if isinstance(value, BadCell):
            found = (
                tr("a formula with no stored value") if value.is_formula else tr("the error {error}", error=value.text)
            )
            expected = (
                tr("a number: recalculate and save the file in a spreadsheet program")
                if value.is_formula
                else tr("a number or a blank")
            )
            raise InputError(mismatch(self.where(row, column), found, expected))
        try:
            return value if isinstance(value, float) else parse_number(value or "", decimal)
        except AmbiguousNumber as error:
            raise AmbiguousNumber(error.text, self.where(row, column)) from None
        except InputError as error:
            raise InputError(f"{self.where(row, column)}: {error}") from None


def text_of(value: Value) -> str:
    if isinstance(value, float):
        return exact(value)
    return value.text if isinstance(value, BadCell) else " ".join((value or "").split())


def year_of(value: Value) -> int | None:
    """Also of "2010*", "2010 (prov.)", "2010/11" and a date."""
    if isinstance(value, str) and (match := _YEAR.fullmatch(value) or _DAY_FIRST_DATE.fullmatch(value)):
        value = float(match[1] + match[2])
    return (
        int(value)
        if isinstance(value, float) and value.is_integer() and EARLIEST_YEAR <= value <= LATEST_YEAR
        else None
    )


def column_name(column: int) -> str:
    return (column_name(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def cell_name(row: int, column: int) -> str:
    return f"{column_name(column)}{row + 1}"


def box_name(box: Box) -> str:
    return f"{cell_name(*box[:2])}:{cell_name(*box[2:])}"


def parse_box(text: str) -> Box:
    match = re.fullmatch(
        r"([A-Z]{1,3})([1-9][0-9]{0,6}):([A-Z]{1,3})([1-9][0-9]{0,6})", re.sub(r"[\s$]", "", text.upper())
    )
    if not match:
        raise InputError(mismatch(tr("Range"), f"“{text}”", tr("two corners, such as A1:F40")))
    columns = sorted(
        sum((ord(c) - ord("A") + 1) * 26**n for n, c in enumerate(reversed(match[at]))) - 1 for at in (1, 3)
    )
    rows = sorted(int(match[at]) - 1 for at in (2, 4))
    return rows[0], columns[0], rows[1], columns[1]
