"""A found table as plain rows: upright, years first, numbers parsed."""

import math
from dataclasses import replace

import numpy as np

from engine.formats.tables.entries import keyed_rows
from engine.formats.tables.finder import FoundTable
from engine.formats.tables.headings import Role, names_total
from engine.formats.tables.mapping import Column, propose
from engine.results.tables import TextTable


def tidy(table: FoundTable, decimal: str | None = None) -> TextTable:
    """Columns that a heading row assigns to the same fleet are summed. Unheaded extras and remarks are left out."""
    mapping = propose(table)
    columns = [
        replace(c, role=Role.CATCH) if c.role is Role.IGNORED and names_total(c.heading) else c for c in mapping.columns
    ]
    groups: dict[object, list[int]] = {}
    for number, column in enumerate(columns):
        if column.role.holds_values:
            groups.setdefault(column.heading if table.fleet_row else number, []).append(number)
    keys = {
        role: next((c.heading for c in columns if c.role is role), None) for role in (Role.YEAR, Role.NAME, Role.BIN)
    }
    rows = []
    for row in keyed_rows(table, replace(mapping, columns=tuple(columns))):
        figures = [
            [table.sheet.number(*table.position(row.number, n), decimal or table.decimal) for n in group]
            for group in groups.values()
        ]
        own = [value for value, heading in zip(row[1:], keys.values(), strict=True) if heading is not None]
        rows.append([*own, *(math.nan if np.isnan(values).all() else float(np.nansum(values)) for values in figures)])
    titles = ["year" if role is Role.YEAR else heading for role, heading in keys.items() if heading is not None]
    return TextTable(titles + [_title(columns[group[0]], group[0]) for group in groups.values()], rows)


def _title(column: Column, number: int) -> str:
    return column.heading or f"column {number + 1}"
