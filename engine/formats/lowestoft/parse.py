"""One Lowestoft file: a table by year and age, or a tuning file of surveys."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from engine.base.arrays import Floats
from engine.base.problems import InputError, at_line, mismatch
from engine.base.text import shortened, tr
from engine.data import limits
from engine.formats.files import read_text
from engine.formats.numbers import PLAIN_NUMBER

_EARLIEST_YEAR = 1800
_MOST_TITLE_LINES = 6
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]+,[0-9]+")


@dataclass(frozen=True)
class Block:
    """`values[year, age]`, NaN where missing."""

    name: str
    first_year: int
    first_age: int
    values: Floats

    @property
    def years(self) -> range:
        return range(self.first_year, self.first_year + self.values.shape[0])

    @property
    def ages(self) -> range:
        return range(self.first_age, self.first_age + self.values.shape[1])


@dataclass(frozen=True)
class TableFile:
    title: str
    type_code: int
    format_code: int
    block: Block
    notes: list[str]


@dataclass(frozen=True)
class Survey:
    """`time` is the fraction of the year at its middle. A negative age marks an index of biomass."""

    block: Block
    time: float


@dataclass(frozen=True)
class TuningFile:
    surveys: list[Survey]
    notes: list[str]


def parse_file(path: Path, strict: bool = True) -> TableFile | TuningFile | None:
    """None for a file of another kind. Unless `strict`, also for a damaged one."""
    try:
        lines = _Lines(path)
    except InputError:
        return None
    try:
        if lines.has_years(1) and lines.leading(0) and lines.leading(3)[:1] in ([1], [2], [3], [5]):
            return _table(lines)
        if lines.has_years(2) and len(lines.leading(3)) >= 4 and len(lines.leading(0)) == 1:
            return _tuning(lines)
    except InputError:
        if strict:
            raise
    return None


class _Lines:
    """The lines after the title, without the blank ones."""

    def __init__(self, path: Path) -> None:
        self.name = path.name
        self.notes: list[str] = []
        # A spreadsheet may have quoted any cell.
        title, *rest = read_text(path).replace('"', "").split("\n")
        self.title = title.strip()
        self._lines = [(number, line.strip()) for number, line in enumerate(rest, 2) if line.strip(" \t,;")]
        self._next = 0
        if self._lines and not self.title and not self.leading(0):
            self.title = self._lines.pop(0)[1]
        self._is_comment = self.title.startswith("#") and any(line.startswith("#") for _, line in self._lines)
        for _ in range(_MOST_TITLE_LINES - 1):
            if self._lines and not self.leading(0):
                self.title += " " + self._lines.pop(0)[1]

    @property
    def finished(self) -> bool:
        return self._next >= len(self._lines)

    def leading(self, position: int) -> list[float]:
        """The numbers with which a line starts."""
        words = _words(self._lines[position][1]) if position < len(self._lines) else []
        count = next((at for at, word in enumerate(words) if not PLAIN_NUMBER.fullmatch(word)), len(words))
        return [float(word) for word in words[:count]]

    def has_years(self, position: int) -> bool:
        years = self.leading(position)[:2]
        return not self._is_comment and len(years) == 2 and _EARLIEST_YEAR <= years[0] <= years[1] <= limits.MAX_YEAR

    def text(self) -> str:
        self._next += 1
        return self._lines[self._next - 1][1]

    def numbers(self, count: int, title: str) -> Floats:
        """The first values of the next line. Any surplus is ignored."""
        expected = tr("a row of length {count}", count=count)
        if self.finished:
            raise self.error(title, tr("the end of the file"), expected)
        line = self.text().rstrip(",; \t")
        # Where one value is wanted, "0,25" is not a 0 with a surplus.
        words = [line] if count == 1 and _DECIMAL_COMMA.fullmatch(line) else _words(line)[:count]
        for word in words:
            if not (PLAIN_NUMBER.fullmatch(word) and np.isfinite(float(word))) and word.upper() not in ("NA", "NAN"):
                raise self.error(title, f"“{shortened(word)}”", tr("a number with a decimal point, or NA"))
        if len(words) < count:
            raise self.error(title, tr("a row of length {count}", count=len(words)), expected)
        return np.array([float(word) if PLAIN_NUMBER.fullmatch(word) else np.nan for word in words])

    def rows(self, width: int, titles: list[str]) -> Floats:
        """Some files have more columns than they declare, but a row longer than the others may have slipped."""
        first = self._next
        values = np.array([self.numbers(width, title) for title in titles])
        lengths = [len(self.leading(position)) for position in range(first, self._next)]
        if max(lengths) > width and len(set(lengths)) > 1:
            self._note(
                first + lengths.index(max(lengths)),
                tr("This row is longer than others. Values after the last age are left out."),
            )
        return values

    def note_further_row(self, width: int) -> None:
        """Such as a year that was added without changing the heading."""
        if len(self.leading(self._next)) >= width:
            self._note(self._next, tr("This row is after the last year of the heading, and is left out."))

    def _note(self, position: int, message: str) -> None:
        self.notes.append(at_line(self.name, self._lines[position][0], message))

    def span(self, title: str, most: int) -> range:
        first, last = self.numbers(2, title)
        if not (first <= last < first + most and first.is_integer() and last.is_integer()):
            raise self.error(
                title, f"{first:g} {last:g}", tr("the first and the last, at most {most} apart", most=most - 1)
            )
        return range(int(first), int(last) + 1)

    def error(self, title: str, found: str, expected: str) -> InputError:
        line = self._lines[self._next - 1][0]
        return InputError(at_line(self.name, line, mismatch(title, found, expected)))


def _words(line: str) -> list[str]:
    """Commas part values only where spaces do not, so that a decimal comma is never taken for one."""
    words = [word for word in re.split(r",?\s+|;", line.rstrip(",")) if word]
    return words[0].split(",") if len(words) == 1 else words


def _table(lines: _Lines) -> TableFile:
    codes = lines.leading(0)
    lines.text()
    years, ages = lines.span(tr("Years"), limits.MAX_YEARS), lines.span(tr("Ages"), limits.MAX_AGES)
    layout = int(lines.numbers(1, tr("Format code"))[0])
    width = len(ages) if layout in (1, 2) else 1
    titles = [tr("Year {year}", year=year) for year in years] if layout in (1, 5) else [tr("Values")]
    values = np.broadcast_to(lines.rows(width, titles), (len(years), len(ages)))
    lines.note_further_row(width)
    return TableFile(
        lines.title,
        int(codes[1]) if len(codes) > 1 else 0,
        layout,
        Block(lines.name, years[0], ages[0], _without_negatives(values)),
        lines.notes,
    )


def _tuning(lines: _Lines) -> TuningFile:
    lines.text()
    surveys = []
    while not lines.finished:
        name = lines.text().strip(" \t,;")
        if lines.finished and surveys:
            break
        years = lines.span(tr("{name}, years", name=name), limits.MAX_YEARS)
        timing = lines.numbers(4, tr("{name}, codes and timing", name=name))[2:]
        if not ((timing >= 0) & (timing <= 1)).all():
            raise lines.error(
                tr("{name}, codes and timing", name=name), f"{timing[0]:g} {timing[1]:g}", tr("fractions of the year")
            )
        ages = lines.span(tr("{name}, ages", name=name), limits.MAX_AGES)
        rows = _without_negatives(lines.rows(len(ages) + 1, [f"{name}, {year}" for year in years]))
        lines.note_further_row(len(ages) + 1)
        effort = np.where(rows[:, :1] > 0, rows[:, :1], np.nan)
        surveys.append(Survey(Block(name, years[0], ages[0], rows[:, 1:] / effort), float(timing.mean())))
    return TuningFile(surveys, lines.notes)


def _without_negatives(values: Floats) -> Floats:
    return np.where(values < 0, np.nan, values)
