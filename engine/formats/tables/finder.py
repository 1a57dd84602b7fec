"""Finds the table in a sheet, among titles, notes and other tables."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import filterfalse, pairwise

from engine.base.problems import InputError, mismatch
from engine.base.text import listed, tr
from engine.formats.numbers import decimal_mark, is_missing, is_number
from engine.formats.tables import headings
from engine.formats.tables.sheet import BadCell, Box, Sheet, Value, text_of, year_of

_WIDEST_GAP = 3
_LARGEST_YEAR_STEP = 10
_MOST_HEADING_ROWS = 8


@dataclass(frozen=True)
class Region:
    """`box` includes the headings. If `transposed`, years run across, and the headings are its first columns."""

    box: Box
    heading_rows: int
    transposed: bool = False


class FoundTable:
    """A region seen upright. Rows count from the first under the headings, and columns from its edge."""

    def __init__(self, sheet: Sheet, region: Region) -> None:
        self.sheet, self.region = sheet, region
        top, left, bottom, right = region.box
        bottom, right = min(bottom, len(sheet.rows) - 1), min(right, sheet.width - 1)
        height, width = max(bottom - top + 1, 0), max(right - left + 1, 0)
        height, self.width = (width, height) if region.transposed else (height, width)
        self.height = max(height - region.heading_rows, 0)

    def position(self, row: int, column: int) -> tuple[int, int]:
        top, left = self.region.box[:2]
        row += self.region.heading_rows
        return (top + column, left + row) if self.region.transposed else (top + row, left + column)

    def at(self, row: int, column: int) -> Value:
        return self.sheet.at(*self.position(row, column))

    def column(self, column: int) -> list[Value]:
        return [self.at(row, column) for row in range(self.height)]

    @cached_property
    def decimal(self) -> str | None:
        texts = [value for column in range(self.width) for value in self.column(column) if isinstance(value, str)]
        only_points = not any("," in text and is_number(text) for text in texts)
        return decimal_mark(texts) or (self.sheet.decimal if only_points else None)

    @cached_property
    def heading_texts(self) -> list[list[str]]:
        """[heading row, column]"""
        return [
            [text_of(self.at(row, column)) for column in range(self.width)]
            for row in range(-self.region.heading_rows, 0)
        ]

    @cached_property
    def fleet_row(self) -> list[str] | None:
        """The heading row that assigns each column to a fleet, if there are several and one says so."""
        rows = self.heading_texts if len(self.heading_texts) > 1 else []
        return next(
            (row for row in rows if row and headings.names_fleets(row[0]) and headings.names_source(row[0])), None
        )

    @cached_property
    def headings(self) -> list[str]:
        if self.fleet_row:
            return self.fleet_row
        rows = [row for row in self.heading_texts if not all(headings.names_unit(text) for text in row[1:] if text)]
        return [
            " ".join(dict.fromkeys(filterfalse(is_missing, texts)))
            for texts in zip(*rows or self.heading_texts, strict=True)
        ] or [""] * self.width

    @cached_property
    def context(self) -> str:
        """The words around the table that may say what it holds."""
        above = [
            text_of(value)
            for row in self.sheet.rows[max(self.region.box[0] - 4, 0) : self.region.box[0]]
            for value in row
        ]
        return " ".join([*dict.fromkeys(filter(None, above)), self.sheet.name, self.sheet.file.rpartition(".")[0]])


def first_table(sheets: list[Sheet], name: str | None = None) -> FoundTable:
    """Of the sheet of that name, or of the first sheet that has years, or else numbers."""
    file = sheets[0].file if sheets else ""
    if name is not None:
        named = [sheet for sheet in sheets if sheet.name.strip().casefold() == name.strip().casefold()]
        if not named:
            names = listed([sheet.name for sheet in sheets if sheet.name], 20)
            expected = tr("one of: {names}", names=names) if names else tr("none, as a text file has no sheets")
            raise InputError(mismatch(tr("{file}, sheet", file=file), f"“{name}”", expected))
        sheets = named
    for find in (_by_years, _by_numbers):
        for sheet in sheets:
            if region := find(sheet):
                return FoundTable(sheet, region)
    raise InputError(
        mismatch(file, tr("no table of numbers"), tr("years down a column or along a row, with numbers beside them"))
    )


def find_region(sheet: Sheet) -> Region | None:
    return _by_years(sheet) or _by_numbers(sheet)


def _by_years(sheet: Sheet) -> Region | None:
    width = sheet.width
    across = [[sheet.at(row, column) for row in range(len(sheet.rows))] for column in range(width)]
    upright = Sheet("", "", across)
    runs = [
        (score, True, -first, -at, last) for at, line in enumerate(across) for score, first, last in _year_runs(line)
    ]
    runs += [
        (score, False, -first, -at, last)
        for at, line in enumerate(sheet.rows)
        for score, first, last in _year_runs(line)
    ]
    for _, down, first, at, last in sorted(runs, reverse=True)[:20]:
        if region := _around(sheet if down else upright, -first, last, -at):
            top, left, bottom, right = region.box
            return region if down else replace(region, box=(left, top, right, bottom), transposed=True)
    return None


def _year_runs(line: list[Value]) -> Iterator[tuple[float, int, int]]:
    """Stretches of years, each with a score for how much it looks like the years of a table."""
    runs: list[list[tuple[int, int]]] = []
    for position, value in enumerate(line):
        if year := year_of(value):
            if not runs or not _joined(line, runs[-1][-1], (position, year)):
                runs.append([])
            runs[-1].append((position, year))
    for run in runs:
        first, years = run[0][0], [year for _, year in run]
        headed = any(headings.names_years(text_of(value)) for value in line[max(first - 3, 0) : first])
        steps = sum(abs(later - earlier) <= _LARGEST_YEAR_STEP for earlier, later in pairwise(years))
        if headed or (steps >= max(0.6 * (len(years) - 1), 1) and len(set(years)) > 1):
            yield (steps + 1) * (3 if headed else 1), first, run[-1][0]


def _joined(line: list[Value], earlier: tuple[int, int], later: tuple[int, int]) -> bool:
    """A second table starts its years again after a gap; a blank or mistyped year does not end the first."""
    between = line[earlier[0] + 1 : later[0]]
    if not between:
        return True
    carries_on = 0 < abs(later[1] - earlier[1]) <= len(between) + 1
    if any(between):
        return len(between) <= _WIDEST_GAP and (
            carries_on or (any(headings.names_years(text_of(value)) for value in between) and later[1] > earlier[1])
        )
    starts_group = any(map(year_of, line[later[0] + 1 : later[0] + 2]))
    return carries_on or (
        len(between) <= _WIDEST_GAP and (starts_group or abs(later[1] - earlier[1]) <= _LARGEST_YEAR_STEP)
    )


def _around(sheet: Sheet, first: int, last: int, year_column: int) -> Region | None:
    def used(column: int) -> bool:
        return any(sheet.at(row, column) is not None for row in range(first - 1, last + 1))

    def starts_table(column: int) -> bool:
        return all(year_of(sheet.at(row, column)) for row in (first, min(first + 1, last)))

    def edge(step: int) -> int:
        column = year_column
        while used(column + step) or (used(column + 2 * step) and not starts_table(column + 2 * step)):
            column += step
        return column

    left, right = edge(-1), edge(1)
    beside = [column for column in range(left, right + 1) if column != year_column]
    if not any(_is_figure(sheet.at(row, column)) for column in beside for row in range(first, last + 1)):
        return None
    is_sparse = any(
        sheet.at(row, year_column) is None and any(sheet.at(row, c) is not None for c in beside)
        for row in range(first, last)
    )
    while _continues(sheet, last + 1, year_column, beside, is_sparse):
        last += 1
    top = _top_of_headings(sheet, first, left, right)
    return Region((top, left, last, right), first - top)


def _continues(sheet: Sheet, row: int, year_column: int, beside: list[int], is_sparse: bool) -> bool:
    """In long form the year may be written only once for all its rows. A mistyped year is kept, to be reported."""
    year, values = sheet.at(row, year_column), [sheet.at(row, column) for column in beside]
    if year is not None:
        return text_of(year)[:1].isdigit() and len(text_of(year)) <= 5 and any(map(_is_figure, values))
    return is_sparse and any(map(_is_figure, values))


def _top_of_headings(sheet: Sheet, first: int, left: int, right: int) -> int:
    top = first
    for row in range(first - 1, max(first - 1 - _MOST_HEADING_ROWS, -1), -1):
        texts = [text_of(sheet.at(row, column)) for column in range(left, right + 1)]
        filled = list(filter(None, texts))
        if not filled and top == first:
            continue
        nearest = top == first
        is_title = (
            len(set(filled)) <= 1
            and (bool(texts[0]) or not nearest)
            and not (nearest and headings.names_years(texts[0]))
        )
        # A title or a note that happens to hold the delimiter covers few of the columns.
        is_note = not nearest and (
            texts[0].startswith("#") or texts[0].endswith(":") or (bool(texts[0]) and len(filled) <= len(texts) / 2)
        )
        complete = not nearest and _stands_alone([text_of(sheet.at(top, column)) for column in range(left, right + 1)])
        if not filled or is_title or is_note or (complete and texts[0] and not headings.names_years(texts[0])):
            break
        top = row
    return top


def _stands_alone(texts: list[str]) -> bool:
    """Names the years and each other column once, so that nothing above is needed."""
    return any(map(headings.names_years, texts)) and len(set(texts)) == len(texts) and all(texts)


def _by_numbers(sheet: Sheet) -> Region | None:
    """The tallest block of rows that are mostly numbers."""
    best, start = range(0), 0
    for number, row in enumerate([*sheet.rows, []]):
        filled = [value for value in row if value is not None]
        figures = sum(map(_is_figure, filled))
        if not figures or 2 * (figures + sum(isinstance(v, str) and is_missing(v) for v in filled)) < len(filled):
            best, start = max(best, range(start, number), key=len), number + 1
    if not best:
        return None
    columns = [column for column in range(sheet.width) if any(sheet.at(row, column) is not None for row in best)]
    if len(best) * len(columns) < 2:
        return None
    left, right, first = columns[0], columns[-1], best.start
    bins = [headings.bin_of(text_of(sheet.at(first, column))) for column in columns[1:]]
    if (
        len(best) > 1
        and len(bins) > 1
        and all(a is not None and b is not None and b - a >= 0.5 and (2 * a).is_integer() for a, b in pairwise(bins))
    ):
        return Region((first, left, best[-1], right), 1)
    top = _top_of_headings(sheet, first, left, right)
    return Region((top, left, best[-1], right), first - top)


def _is_figure(value: Value) -> bool:
    return isinstance(value, float | BadCell) or (isinstance(value, str) and is_number(value))
