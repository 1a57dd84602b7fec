"""What each column of a found table is, and a first proposal of that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.base.problems import InputError
from engine.base.text import plain_words
from engine.data.blank import FLEET_NAME
from engine.data.dataset import Dataset
from engine.formats.numbers import is_missing, is_number
from engine.formats.tables import headings
from engine.formats.tables.finder import FoundTable, Region, find_region
from engine.formats.tables.headings import Role
from engine.formats.tables.sheet import Sheet, Value, text_of, year_of

_OLDEST_LIKELY_FIRST_AGE = 5


@dataclass(frozen=True)
class Column:
    """Columns with the same role, owner and bin are summed."""

    heading: str
    role: Role
    owner: str = ""
    bin: float | None = None
    factor: float = 1.0


@dataclass(frozen=True)
class Mapping:
    """`first_year` numbers the rows of a table that has no years."""

    sheet: str
    region: Region
    columns: tuple[Column, ...]
    first_year: int | None = None
    decimal: str | None = None
    extend_years: bool = True


def propose(table: FoundTable, dataset: Dataset | None = None) -> Mapping:
    columns = [Column(heading, _key_role(table, number, heading)) for number, heading in enumerate(table.headings)]
    years = [number for number, column in enumerate(columns) if column.role is Role.YEAR]
    for number in sorted(years, key=lambda n: not headings.names_years(columns[n].heading))[1:]:
        columns[number] = replace(columns[number], role=Role.CATCH)
    figures = [number for number, column in enumerate(columns) if column.role is Role.CATCH]
    if any(columns[number].heading for number in figures):
        for number in [number for number in figures if not columns[number].heading]:
            columns[number] = replace(columns[number], role=Role.IGNORED)
            figures.remove(number)
    by_bin = _binned_role(table, columns, figures)
    previous = Column("", Role.CATCH)
    for number in figures:
        column = (
            _binned(columns[number], by_bin, columns, table, dataset)
            if by_bin
            else _series(columns[number], previous, table, dataset)
        )
        columns[number] = previous = column
    return Mapping(table.sheet.name, table.region, tuple(_without_double_counts(table, columns)))


def recalled(sheets: Sequence[Sheet], remembered: Sequence[Mapping]) -> Mapping | None:
    """The first remembered mapping whose headings are found again, with its range grown to the new rows."""
    regions = [find_region(sheet) for sheet in sheets] if remembered else []
    for mapping in remembered:
        wanted = [plain_words(column.heading) for column in mapping.columns]
        for sheet, found in sorted(zip(sheets, regions, strict=True), key=lambda pair: pair[0].name != mapping.sheet):
            for region in filter(None, (found, _grown(sheet, mapping.region))):
                if any(wanted) and [plain_words(heading) for heading in FoundTable(sheet, region).headings] == wanted:
                    return replace(mapping, sheet=sheet.name, region=region)
    return None


def known_name(name: str, names: Sequence[str]) -> str:
    """The dataset's spelling of a name, if it has one. "Fleet 2" may stand for the second."""
    key = plain_words(name).replace(" ", "")
    for known in names:
        if plain_words(known).replace(" ", "") == key:
            return known
    words = plain_words(name).split()
    if (
        len(words) == 2
        and headings.names_fleets(words[0])
        and words[1].isdecimal()
        and 1 <= int(words[1]) <= len(names)
    ):
        numbered = any(headings.names_fleets(known) for known in names)
        return name if numbered else names[int(words[1]) - 1]
    return name


def _grown(sheet: Sheet, region: Region) -> Region:
    top, left, bottom, right = region.box
    while region.transposed and year_of(sheet.at(top, right + 1)):
        right += 1
    while not region.transposed and any(year_of(sheet.at(bottom + 1, column)) for column in range(left, right + 1)):
        bottom += 1
    return replace(region, box=(top, left, bottom, right))


def _key_role(table: FoundTable, number: int, heading: str) -> Role:
    """CATCH stands for any column of figures, for now."""
    values = [value for value in table.column(number) if value is not None and not is_missing(text_of(value))]
    years = [year for value in values if (year := year_of(value))]
    if not values:
        return Role.IGNORED
    if years and (headings.names_years(heading) or (2 * len(years) > len(values) and _mostly_in_steps(years))):
        return Role.YEAR
    if headings.bin_kind(heading, whole=True):
        return Role.BIN
    texts = [text_of(value) for value in values]
    repeats = len(set(texts)) < len(texts)
    if 2 * sum(map(_is_text, values)) > len(values):
        return Role.NAME if headings.names_source(heading) or (repeats and _years_repeat(table)) else Role.IGNORED
    if headings.names_source(heading) and repeats and _years_repeat(table) and not headings.value_role(heading):
        return Role.NAME
    row_numbers = texts == [str(row) for row in range(1, len(texts) + 1)] and plain_words(heading) in (
        "",
        "id",
        "no",
        "row",
        "x",
    )
    return Role.IGNORED if row_numbers else Role.CATCH


def _is_text(value: Value) -> bool:
    return isinstance(value, str) and not is_number(value)


def _mostly_in_steps(years: list[int]) -> bool:
    return len(set(years)) > 1 and bool((np.abs(np.diff(years)) <= 10).mean() >= 0.6)


def _years_repeat(table: FoundTable) -> bool:
    for number in range(table.width):
        years = [year for value in table.column(number) if (year := year_of(value))]
        if headings.names_years(table.headings[number]) or _mostly_in_steps(years):
            return len(set(years)) < table.height - 1
    return False


def _binned_role(table: FoundTable, columns: list[Column], figures: list[int]) -> Role | None:
    """What the values are, if they run over ages or lengths."""
    bins = [found for number in figures if (found := headings.bin_of(columns[number].heading)) is not None]
    keys = [column.heading for column in columns if column.role is Role.BIN]
    if not keys and (len(bins) < 2 or 2 * len(bins) < len(figures)):
        return None
    said = headings.value_role(table.context)
    if said and said.has_bins:
        return said
    words = " ".join(text for row in table.heading_texts for text in row)
    by_values = Role.LENGTHS if min(bins, default=0) > _OLDEST_LIKELY_FIRST_AGE else Role.AGES
    return (
        headings.bin_kind(" ".join(keys)) or headings.bin_kind(words) or headings.bin_kind(table.context) or by_values
    )


def _binned(column: Column, role: Role, columns: list[Column], table: FoundTable, dataset: Dataset | None) -> Column:
    said, long_form = headings.value_role(column.heading), any(other.role is Role.BIN for other in columns)
    own_bin = None if long_form else headings.bin_of(column.heading)
    if said and said.has_bins:
        role = said
    elif own_bin is None and not long_form:
        role = Role.SAMPLE_SIZE if said is Role.SAMPLE_SIZE else Role.IGNORED
    elif headings.names_total(column.heading):
        role = Role.IGNORED
    parts = (
        (dataset.stocks if role in (Role.MATURITY, Role.MORTALITY) else dataset.sources + dataset.stocks)
        if dataset
        else ()
    )
    names = [part.name for part in parts]
    if long_form and not any(other.role is Role.NAME for other in columns) and not (said and said.has_bins):
        name = known_name(column.heading, names)
        if name in names or sum(other.role.holds_values for other in columns) > 1:
            return Column(column.heading, role, name)
    around = f" {plain_words(column.heading)} {plain_words(table.context)} "
    mentioned = [name for name in names if f" {plain_words(name)} " in around]
    return Column(column.heading, role, (mentioned or names or [FLEET_NAME])[0], own_bin)


def _series(column: Column, previous: Column, table: FoundTable, dataset: Dataset | None) -> Column:
    fleets, indices = (
        [part.name for part in group] for group in ((dataset.fleets, dataset.indices) if dataset else ((), ()))
    )
    said, name = headings.value_role(column.heading), headings.owner_in(column.heading)
    if headings.names_total(column.heading) and table.width > 2:
        return replace(column, role=Role.IGNORED)
    if said in (Role.INDEX_CV, Role.INDEX_ERROR):
        owner = known_name(name, fleets + indices) if name else previous.owner
        of_catch = owner in fleets or (owner == previous.owner and previous.role is Role.CATCH)
        return Column(
            column.heading, (Role.CATCH_CV if said is Role.INDEX_CV else Role.IGNORED) if of_catch else said, owner
        )
    if known_name(name, fleets) in fleets:
        role = Role.CATCH
    elif known_name(name, indices) in indices and not headings.names_fleets(name):
        role = Role.INDEX
    else:
        role = Role.INDEX if (said or headings.value_role(table.context)) is Role.INDEX else Role.CATCH
    names, unnamed = (fleets, "Catch") if role is Role.CATCH else (indices, "Index")
    return Column(column.heading, role, known_name(name, names) or (names or [unnamed])[0])


def _without_double_counts(table: FoundTable, columns: list[Column]) -> list[Column]:
    """Where a fleet has a column of totals beside the columns that make it up, only the total is kept."""
    for owner in {column.owner for column in columns if column.role is Role.CATCH}:
        members = [
            number for number, column in enumerate(columns) if column.role is Role.CATCH and column.owner == owner
        ]
        if len(members) < 3:
            continue
        try:
            values = np.nan_to_num(
                [
                    [table.sheet.number(*table.position(row, n), table.decimal or ".") for row in range(table.height)]
                    for n in members
                ]
            )
        except InputError:
            continue
        for total, own in zip(members, values, strict=True):
            if own.any() and np.isclose(2 * own, values.sum(axis=0), rtol=0.005)[own > 0].mean() > 0.9:
                columns = [
                    replace(c, role=Role.IGNORED) if n in members and n != total else c for n, c in enumerate(columns)
                ]
                break
    return columns
