"""Weighs the evidence for all tables, and proposes a line for each."""

import re
from collections.abc import Sequence
from dataclasses import replace

from engine.base.text import plain_words, shortened, tr
from engine.formats.importing.by_bin import weigh_by_bin
from engine.formats.importing.by_year import weigh_by_year
from engine.formats.importing.cutting import series_of
from engine.formats.importing.names import Names
from engine.formats.importing.owners import assign_owners
from engine.formats.importing.plan import Line
from engine.formats.importing.series import Series
from engine.formats.importing.vetoes import OF_CATCH
from engine.formats.tables.mapping import Column, Mapping, Memory, Role
from engine.formats.tables.rows import key_columns, keyed_rows
from engine.formats.tables.sheet import box_name, text_of
from engine.formats.tables.table import FoundTable
from engine.formats.tables.words import Topic, topics_in

_DATE = re.compile(r"[0-9]{1,4}[./-][0-9]{1,2}[./-][0-9]{1,4}|[0-9]{4}[-/ ]?[QT][1-4]")


def propose(tables: Sequence[FoundTable], known: Names, memories: Sequence[Memory] = ()) -> list[Line]:
    keys = [keys_of(table) for table in tables]
    sheets = {(table.sheet.file, table.sheet.name) for table in tables}
    files = [file for file, _ in sheets]
    weighed = [
        _weighed(table, own, known, files.count(table.sheet.file) > 1) for table, own in zip(tables, keys, strict=True)
    ]
    assign_owners([series for own in weighed for series in own], known)
    lines = []
    for table, own, series in zip(tables, keys, weighed, strict=True):
        is_alone = sum(other.sheet is table.sheet for other in tables) == 1
        title = shortened(table.sheet.title) + ("" if is_alone else f" {box_name(table.region.box)}")
        if table.sheet.name and len(set(files)) > 1:
            title = f"{shortened(table.sheet.file)}, {title}"
        lines.append(_recalled(Line(title, table, _mapping(own, series)), memories))
    return lines


def propose_again(table: FoundTable, keys: Mapping, known: Names) -> Mapping:
    """For one table, whose range or key columns the user has changed."""
    series = _weighed(table, keys, known, shares_file=False)
    assign_owners(series, known)
    return _mapping(keys, series)


def keys_of(table: FoundTable) -> Mapping:
    """The months or quarters of a catch add up to its year, while a survey's are surveys of their own."""
    keys = Mapping(tuple(key_columns(table)))
    is_by_date = any(_DATE.fullmatch(text_of(table.at(0, at))) for at in keys.keys(Role.YEAR))
    if not keys.keys(Role.PERIOD) and not is_by_date:
        return keys
    rows = keyed_rows(table, keys).kept
    if len({row[1:] for row in rows}) == len(rows):
        return keys
    topics = frozenset().union(*map(topics_in, [*table.headings, *table.titles, table.sheet.title]))
    if Topic.SURVEY in topics and not topics & OF_CATCH:
        return Mapping(
            tuple(replace(each, role=Role.NAME) if each.role is Role.PERIOD else each for each in keys.columns)
        )
    return replace(keys, add_rows=True)


def memory_of(line: Line) -> Memory:
    return Memory(_signature(line), replace(line.mapping, corrections=()))


def _weighed(table: FoundTable, keys: Mapping, known: Names, shares_file: bool) -> list[Series]:
    everything = series_of(table, keys, shares_file)
    for series in everything:
        if series.axis and not series.reason:
            weigh_by_bin(series, everything)
    weigh_by_year(everything, known)
    return everything


def _mapping(keys: Mapping, everything: list[Series]) -> Mapping:
    columns = [column for series in everything for column in series.mapped()]
    covered = {column.at for column in columns}
    rest: list[Column] = [column for column in keys.columns if column.at not in covered]
    ordered = sorted(rest + columns, key=lambda column: (bool(column.labels), 0 if column.labels else column.at))
    return replace(keys, columns=tuple(ordered))


def _signature(line: Line) -> str:
    """Any table by year and age has the headings of any other, so its titles must be the same too."""
    table = line.table
    words = [column.heading for column in line.mapping.columns]
    if any(table.bins) or line.mapping.keys(Role.BIN) or table.width < 3:
        words.append(re.sub("[0-9]", "", " ".join([*table.titles, table.sheet.title])))
    return "|".join(map(plain_words, [*words, table.sheet.name]))


def _recalled(line: Line, memories: Sequence[Memory]) -> Line:
    signature = _signature(line) if memories else ""
    for memory in memories:
        if memory.signature == signature and all(column.at < line.table.width for column in memory.mapping.columns):
            reason = tr("Read as you chose the last time.")
            columns = tuple(
                replace(
                    each, reason=each.reason and reason, doubtful=each.factor != 1 or bool(memory.mapping.first_year)
                )
                for each in memory.mapping.columns
            )
            return replace(line, mapping=replace(memory.mapping, columns=columns), edited=1)
    return line
