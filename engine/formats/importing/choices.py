"""The user's changes to a plan."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.base.text import shortened, tr
from engine.data.blank import FLEET_NAME, STOCK_NAME
from engine.data.dataset import Dataset, unused_name
from engine.formats.importing.index_names import INDEX_NAME
from engine.formats.importing.names import Names, known_name
from engine.formats.importing.plan import Line, Plan
from engine.formats.importing.propose import keys_of, propose_again
from engine.formats.importing.units import unit_choices
from engine.formats.tables.finder import find_tables
from engine.formats.tables.mapping import Column, Role
from engine.formats.tables.sheet import Sheet, box_name
from engine.formats.tables.table import FoundTable, Region
from engine.formats.tables.words import name_in


def names_in(plan: Plan, dataset: Dataset | None) -> Names:
    return Names.of(dataset).with_owners(plan.used())


def with_meaning(
    plan: Plan, chosen: Sequence[tuple[int, Sequence[int]]], changes: dict[str, Any], dataset: Dataset | None
) -> Plan:
    """`chosen` are lines, each with some of its columns. Naming the last holder of a name renames all that is its."""
    before = plan
    for number, columns in chosen:
        line = plan.lines[number]
        edited = chosen_columns(line.mapping.columns, columns, changes, names_in(plan, dataset))
        plan = plan.with_choice(number, replace(line, mapping=replace(line.mapping, columns=edited)))
    old = {before.lines[number].mapping.columns[at].owner for number, columns in chosen for at in columns}
    if "month" in changes:
        for owner in old:
            plan = plan.with_month(owner, changes["month"])
    elif "owner" in changes and len(old) == 1 and changes["owner"] not in names_in(before, dataset).all:
        anchors = (Role.CATCH, Role.INDEX, Role.MATURITY)
        was, remains = (
            [piece for piece in each.used() if piece.owner in old and piece.role in anchors] for each in (before, plan)
        )
        if was and not remains and old.isdisjoint(Names.of(dataset).all):
            plan = plan.with_fields(old.pop(), owner=changes["owner"])
    return plan


def chosen_columns(
    columns: Sequence[Column], chosen: Sequence[int], changes: dict[str, Any], names: Names
) -> tuple[Column, ...]:
    """A column that gets a new role gets an owner and a unit that suit it."""
    if "owner" in changes:
        changes = changes | {"owner": known_name(changes["owner"], names.all) or changes["owner"]}
    edited = list(columns)
    for number in chosen:
        column = replace(columns[number], **changes, reason=tr("As you chose."), doubtful=False)
        if "role" in changes and column.role.holds_values:
            unit = column.unit if column.unit in unit_choices(column.role) else ""
            factor = column.factor if columns[number].role in (column.role, Role.IGNORED) else 1.0
            column = replace(column, owner=_owner_for(column, names), unit=unit, factor=factor)
        edited[number] = column
    return tuple(edited)


def with_columns(line: Line, columns: tuple[Column, ...], names: Names) -> Line:
    """A change of the columns that say which row is which makes other series, so these are proposed anew."""
    keys, before = (
        {column.at: column.role for column in each if column.role.is_key} for each in (columns, line.mapping.columns)
    )
    mapping = replace(line.mapping, columns=columns)
    if keys != before:
        plain = tuple(Column(at, heading, keys.get(at, Role.IGNORED)) for at, heading in enumerate(line.table.headings))
        add_rows = mapping.add_rows or Role.PERIOD in keys.values()
        mapping = propose_again(line.table, replace(mapping, columns=plain, add_rows=add_rows), names)
    return replace(line, mapping=mapping)


def line_for(sheet: Sheet, region: Region | None, names: Names, old: Line | None = None) -> Line:
    """For a range, or else the sheet's clearest table. Columns that are as in the `old` line keep their meaning."""
    whole = Region((0, 0, max(sheet.height - 1, 0), max(sheet.width - 1, 0)), 1)
    table = FoundTable(sheet, region) if region else find_tables(sheet).main or FoundTable(sheet, whole)
    title = f"{shortened(sheet.title)} {box_name(table.region.box)}"
    if old and table.heading_texts == old.table.heading_texts and table.width == old.table.width:
        return replace(old, title=title, table=table)
    keys = (
        replace(keys_of(table), decimal=old.mapping.decimal, corrections=old.mapping.corrections)
        if old
        else keys_of(table)
    )
    return Line(title, table, propose_again(table, keys, names))


def _owner_for(column: Column, names: Names) -> str:
    role, own = column.role, column.owner or (name_in(column.heading) if column.bin is None else "")
    own = known_name(own, names.all) or own
    fleet = names.fleets[0] if names.fleets else unused_name(FLEET_NAME, list(names.all))
    stock = names.stocks[0] if names.stocks else STOCK_NAME
    if role.is_biology:
        return own if own in (names.stocks if role.is_of_stock else names.all) else stock
    if role.is_of_index:
        if own and own not in names.fleets + names.stocks:
            return own
        return (
            names.indices[0] if names.indices and role is not Role.INDEX else unused_name(INDEX_NAME, list(names.all))
        )
    return own if own and own not in names.stocks + names.indices * role.is_of_fleet else fleet
