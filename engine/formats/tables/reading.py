"""The numbers of a mapped table, in pieces that each have one meaning and one owner."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from engine.base.problems import InputError, mismatch
from engine.base.text import listed, shortened, tr
from engine.formats.numbers import AmbiguousNumber, is_missing, parse_number
from engine.formats.tables.mapping import Column, Mapping, Role
from engine.formats.tables.rows import Fault, Row, keyed_rows
from engine.formats.tables.sheet import BadCell, cell_name, text_of
from engine.formats.tables.table import FoundTable

# By year and bin, where None stands for all of them. NaN was marked as missing, and a blank has no entry.
Values = dict[tuple[int | None, float | None], float]
_MOST_ASKED_SINGLY = 8
_MARKS_OF_MISSING = (-1, -9, -99, -999, -9999)
_LARGEST_NUMBER = 1e30
_DASHES = ("-", "--", "–", "—")


@dataclass(frozen=True, eq=False)
class Piece:
    """`columns` are positions in the mapping, and `first` is the first of them. With an `obstacle` it is not used."""

    columns: tuple[int, ...]
    first: Column
    values: Values
    plus_group: float | None = None
    sums: str = ""
    obstacle: str = ""
    years_with_faults: frozenset[int] = frozenset()

    @property
    def role(self) -> Role:
        return self.first.role

    @property
    def owner(self) -> str:
        return self.first.owner

    @property
    def is_used(self) -> bool:
        return self.role.holds_values and not self.obstacle

    @cached_property
    def years(self) -> list[int]:
        return sorted({year for (year, _), value in self.values.items() if year is not None and not math.isnan(value)})

    @cached_property
    def bins(self) -> list[float]:
        return sorted({at for (_, at), value in self.values.items() if at is not None and not math.isnan(value)})


@dataclass
class Reading:
    """`faults` are the bad cells, which count as missing. `doubt` is a number that needs the decimal mark."""

    pieces: list[Piece] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubt: AmbiguousNumber | None = None


def read_table(table: FoundTable, mapping: Mapping) -> Reading:
    reader = Reader(table, mapping)
    groups: dict[object, list[int]] = defaultdict(list)
    # A column that may be data is listed by itself, so that it can be given a meaning; but not by the dozen.
    singly = sum(_is_asked(column) for column in mapping.columns) <= _MOST_ASKED_SINGLY
    for number, column in enumerate(mapping.columns):
        if column.role.holds_values:
            groups[column.role, column.owner or (column.reason, column.labels)].append(number)
        elif column.role is Role.IGNORED and column.reason:
            groups[column.reason, column.labels, column.owner, singly and _is_asked(column) and number + 1].append(
                number
            )
    pieces = [reader.piece(numbers) for numbers in groups.values()]
    if not any(piece.role.holds_values for piece in pieces):
        return Reading(pieces)
    return Reading(pieces, sorted(set(reader.faults)), reader.notes(), reader.doubt)


def _is_asked(column: Column) -> bool:
    return column.role is Role.IGNORED and column.doubtful and column.bin is None


def fault_message(table: FoundTable, fault: Fault) -> str:
    value = table.sheet.at(fault.row, fault.column)
    found = f"“{shortened(text_of(value))}”" if value is not None else tr("a blank")
    if isinstance(value, BadCell) and value.is_formula:
        found = tr("a formula with no stored value")
    return mismatch(table.sheet.where(fault.row, fault.column), found, fault.expected)


def is_remark(value: object) -> bool:
    """Words in place of a number, such as "no survey"."""
    return isinstance(value, str) and sum(map(str.isalpha, value)) > 1 and not any(map(str.isdigit, value))


def scaled(value: float, factor: float) -> float:
    """Dividing by 1000 gives 16.208 where multiplying by 0.001 gives 16.208000000000002."""
    return (
        value / round(1 / factor) if 0 < factor < 1 and math.isclose(1 / round(1 / factor), factor) else value * factor
    )


class Reader:
    def __init__(self, table: FoundTable, mapping: Mapping) -> None:
        self._table, self._mapping = table, mapping
        self._decimal = mapping.decimal or table.decimal
        self._corrected = {(row, column): text for row, column, text in mapping.corrections}
        self._rows = keyed_rows(table, mapping)
        self.by_labels: dict[tuple[str, ...], list[Row]] = defaultdict(list)
        for row in self._rows.kept:
            self.by_labels[row.labels].append(row)
        self.faults = list(self._rows.faults)
        self.doubt: AmbiguousNumber | None = None
        self._remarks: dict[str, str] = {}
        self._negatives: list[str] = []
        self._bad_years: set[int] = set()

    def piece(self, numbers: Sequence[int]) -> Piece:
        columns = [self._mapping.columns[number] for number in numbers]
        role, doubt_before, self.doubt = columns[0].role, self.doubt, None
        self._bad_years = set()
        values, repeated, added = self.values(
            columns[:1] if role is Role.IGNORED and columns[0].bin is None and not columns[0].owner else columns
        )
        bins = [column.bin if role.has_bins else None for column in columns]
        sums = [tr("Sum of {columns}.", columns=" + ".join(self._names(columns)))] * (len(set(bins)) < len(bins))
        sums += [tr("The rows of each year are added up.")] * added
        open_ended = [column.bin for column in columns if column.open_ended]
        open_ended += [row.bin for row in self.by_labels[columns[0].labels] if row.open_ended]
        obstacle = self._obstacle(columns, values, repeated) if role.holds_values else ""
        self.doubt = self.doubt or doubt_before
        plus_group = max(filter(None, open_ended), default=None)
        return Piece(
            tuple(numbers),
            columns[0],
            values,
            plus_group,
            " ".join(sums) * role.holds_values,
            obstacle,
            frozenset(self._bad_years),
        )

    def values(self, columns: Sequence[Column]) -> tuple[Values, bool, bool]:
        """Also whether rows that differ stand for the same thing, and whether such rows were added up."""
        values: Values = {}
        repeated = added = False
        for column in columns:
            own: Values = {}
            keeps_bins = column.role.has_bins or column.role is Role.IGNORED
            for row in self.by_labels[column.labels]:
                if (value := self._number(row, column)) is None:
                    continue
                key = (row.year, (row.bin if column.bin is None else column.bin) if keeps_bins else None)
                if key not in own:
                    own[key] = value
                elif self._mapping.add_rows and column.role.adds_up and not column.role.is_of_index:
                    own[key], added = _sum(own[key], value), True
                elif math.isnan(own[key]):
                    own[key] = value
                elif not math.isnan(value):
                    repeated |= own[key] != value or column.role.adds_up
            for key, value in own.items():
                value = scaled(value, column.factor)
                values[key] = _sum(values[key], value) if key in values else value
        return values, repeated, added

    def notes(self) -> list[str]:
        notes = [
            tr("“{text}” ({cell}) is read as missing.", text=shortened(text), cell=cell)
            for text, cell in list(self._remarks.items())[:10]
        ]
        if self._negatives:
            notes.append(tr("Negative numbers are read as missing: {cells}.", cells=listed(self._negatives)))
        return notes + [self._rows.summary_note] * bool(self._rows.summaries)

    def _names(self, columns: Sequence[Column]) -> list[str]:
        names = [shortened(column.heading, 20) or self._table.letter(column.at) for column in columns]
        if len(labels := list(dict.fromkeys(" ".join(column.labels) for column in columns))) > 1:
            names = labels
        elif len(set(names)) < len(names):
            names = [self._table.letter(column.at) for column in columns]
        return names if len(names) < 7 else [*names[:3], "…", names[-1]]

    def _obstacle(self, columns: list[Column], values: Values, repeated: bool) -> str:
        role = columns[0].role
        bins = [column.bin if role.has_bins else None for column in columns]
        if self.doubt:
            return str(self.doubt)
        if all(map(math.isnan, values.values())):
            return tr("It holds no numbers.")
        if (repeated or not role.is_biology) and any(year is None for year, _ in values):
            return tr("It has no years. Give the year of its first row.")
        if repeated:
            return tr("Several rows stand for the same year. Say which column tells them apart, or add them up.")
        if not columns[0].owner:
            return tr("Say whose it is.")
        if len(set(bins)) < len(bins) and not role.adds_up:
            return tr("Several columns stand for the same thing, and cannot be added up. Leave out all but one.")
        if role.is_composition and any(at is None for _, at in values):
            return tr("Give each of its columns an age or a length.")
        if role.has_bins and not role.is_lengths and any(at is not None and at % 1 for _, at in values):
            return tr("Its ages are not whole numbers.")
        return ""

    def _number(self, row: Row, column: Column) -> float | None:
        """None for a blank. What is odd is recorded only for a column in use."""
        position, is_used = self._table.position(row.number, column.at), column.role.holds_values
        value = self._corrected.get(position, self._table.sheet.at(*position))
        if value is None or value in _DASHES:
            return None
        try:
            number = value if isinstance(value, float) else parse_number(text_of(value) or "NA", self._decimal)
            if abs(number) > _LARGEST_NUMBER:
                raise InputError
        except AmbiguousNumber as doubt:
            if is_used and not self.doubt:
                self.doubt = AmbiguousNumber(doubt.text, self._table.sheet.where(*position))
            return parse_number(doubt.text, "," if "," in doubt.text else ".")
        except InputError:
            if is_used and is_remark(value):
                self._remarks.setdefault(text_of(value), cell_name(*position))
            elif is_used:
                self.faults.append(Fault(*position, tr("a number or a blank")))
                self._bad_years.update(filter(None, [row.year]))
            return math.nan
        if number < 0 and is_used and not is_missing(text_of(value)):
            self._negatives.append(cell_name(*position))
        # An unallocated catch may be negative, and must count when its total is checked.
        return math.nan if number < 0 and (is_used or number in _MARKS_OF_MISSING) else number


def _sum(first: float, second: float) -> float:
    """A part that is missing adds nothing."""
    return second if math.isnan(first) else first if math.isnan(second) else first + second
