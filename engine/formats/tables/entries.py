"""The numbers of a mapped table, each with its role, owner, year and bin."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from engine.base.problems import InputError, mismatch
from engine.base.text import plain_words, shortened, tr
from engine.formats.tables import headings
from engine.formats.tables.finder import FoundTable
from engine.formats.tables.headings import Role
from engine.formats.tables.mapping import Mapping
from engine.formats.tables.sheet import text_of, year_of

_ADDITIVE = (Role.CATCH, Role.AGES, Role.LENGTHS)


class Key(NamedTuple):
    """A year of None means every year."""

    role: Role
    owner: str
    year: int | None
    bin: float | None


class Row(NamedTuple):
    number: int
    year: int | None
    name: str
    bin: float | None


def read_entries(table: FoundTable, mapping: Mapping, notes: list[str]) -> dict[Key, float]:
    entries: dict[Key, float] = {}
    first_row: dict[Key, int] = {}
    summed_rows = False
    for row in keyed_rows(table, mapping):
        for number, column in enumerate(mapping.columns):
            if not column.role.holds_values:
                continue
            position = table.position(row.number, number)
            if math.isnan(value := table.sheet.number(*position, mapping.decimal or table.decimal)):
                continue
            own_bin = (row.bin if column.bin is None else column.bin) if column.role.has_bins else None
            key = Key(column.role, row.name or column.owner.strip(), row.year, own_bin)
            _check(key, column.heading, table.sheet.where(*position) if key in entries else "")
            summed_rows |= first_row.setdefault(key, row.number) != row.number
            entries[key] = entries.get(key, 0.0) + _scaled(value, column.factor)
    if summed_rows:
        notes.append(tr("Some years have several rows for the same thing. These were summed."))
    return entries


def keyed_rows(table: FoundTable, mapping: Mapping) -> Iterator[Row]:
    """Skips blank rows, totals and repeated headings. In long form, a blank year or name repeats the one above."""
    years, names, bins = (
        [n for n, column in enumerate(mapping.columns) if column.role is role]
        for role in (Role.YEAR, Role.NAME, Role.BIN)
    )
    figures = [number for number, column in enumerate(mapping.columns) if column.role.holds_values]
    year, name, count = None, "", 0
    spellings: dict[str, str] = {}
    for row in range(table.height):
        keys = [text_of(table.at(row, column)) for column in years + names + bins]
        if any(headings.names_total(key) or headings.names_years(key) for key in keys):
            continue
        if all(table.at(row, column) is None for column in figures) and not (
            years and year_of(table.at(row, years[0]))
        ):
            continue
        if years and (table.at(row, years[0]) is not None or year is None or not (names or bins)):
            year = year_of(table.at(row, years[0])) or _refuse(table, row, years[0], tr("a year"))
        elif not years and mapping.first_year is not None and not bins:
            year = mapping.first_year + count
        name = text_of(table.at(row, names[0])) or name if names else ""
        name = spellings.setdefault(plain_words(name), name)
        own_bin = headings.bin_of(text_of(table.at(row, bins[0]))) if bins else None
        if bins and own_bin is None:
            _refuse(table, row, bins[0], tr("an age or a length"))
        count += 1
        yield Row(row, year, name, own_bin)


def _scaled(value: float, factor: float) -> float:
    """Dividing by 1000 gives 16.208 where multiplying by 0.001 gives 16.208000000000002."""
    return value / round(1 / factor) if 0 < factor < 1 and 1 / round(1 / factor) == factor else value * factor


def _check(key: Key, heading: str, repeated_at: str) -> None:
    if key.year is None and key.role not in (Role.WEIGHT, Role.MATURITY, Role.MORTALITY):
        raise InputError(mismatch(tr("Years"), tr("no column of years"), tr("one, or the year of the first row")))
    if not key.owner or (key.role.has_bins and key.bin is None):
        lacking = tr("its age or length") if key.owner else tr("the name of its fleet, index or stock")
        raise InputError(mismatch(tr("Column “{heading}”", heading=heading), tr("nothing"), lacking))
    if repeated_at and key.role not in _ADDITIVE:
        found = tr(
            "a second value of {what} for {owner}, {year}", what=key.role.title, owner=key.owner, year=key.year or ""
        )
        raise InputError(mismatch(repeated_at, found, tr("one, since only catches and compositions can be summed")))


def _refuse(table: FoundTable, row: int, column: int, expected: str) -> int:
    text = text_of(table.at(row, column))
    raise InputError(
        mismatch(
            table.sheet.where(*table.position(row, column)), f"“{shortened(text)}”" if text else tr("a blank"), expected
        )
    )
