"""A table cut into series, the units that evidence is weighed for: one column, or a run of columns by age or length."""

import math
from collections.abc import Container
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from engine.base.arrays import Floats
from engine.base.text import tr
from engine.data.limits import MAX_SERIES
from engine.formats.importing.vetoes import VETOES
from engine.formats.tables import headings
from engine.formats.tables.headings import Axis
from engine.formats.tables.mapping import Column, Mapping, Role
from engine.formats.tables.reading import Reader, Values
from engine.formats.tables.rows import holds_figures, numbers_rows, with_labels
from engine.formats.tables.table import FoundTable
from engine.formats.tables.words import Topic, month_in, name_in, topics_in, unit_in

_OLDEST_LIKELY_FIRST_AGE = 5


@dataclass(eq=False)
class Series:
    """`texts` may say what it is, nearest first: its heading, the titles, the names of sheet and file, the corner.

    The fields from `role` on are filled in as the evidence is weighed.
    """

    table: FoundTable
    columns: list[Column]
    texts: list[str]
    values: Values
    axis: Axis | None
    is_dated: bool
    role: Role = Role.IGNORED
    owner: str = ""
    unit: str = ""
    month: float | None = None
    factor: float = 1.0
    reason: str = ""
    doubtful: bool = False
    parts: list["Series"] = field(default_factory=list)
    follows: "Series | None" = None

    @property
    def heading(self) -> str:
        return self.texts[0]

    @property
    def said(self) -> frozenset[Topic]:
        return topics_in(self.heading)

    @property
    def name(self) -> str:
        return name_in(self.heading)

    @property
    def labels(self) -> tuple[str, ...]:
        return self.columns[0].labels

    @cached_property
    def years(self) -> frozenset[int]:
        return frozenset(year for (year, _), value in self.values.items() if year and not math.isnan(value))

    @cached_property
    def grid(self) -> Floats:
        """By year and bin."""
        years, bins = (sorted({key[at] or 0 for key in self.values}) for at in (0, 1))
        rows, columns = ({label: at for at, label in enumerate(labels)} for labels in (years, bins))
        grid = np.full((len(years), len(bins)), np.nan)
        for (year, own_bin), value in self.values.items():
            grid[rows[year or 0], columns[own_bin or 0]] = value
        return grid

    @cached_property
    def numbers(self) -> Floats:
        return np.asarray(self.grid[~np.isnan(self.grid)])

    def nearest(self, *topics: Topic, start: int = 0) -> tuple[str, frozenset[Topic]]:
        """The nearest text that raises any of the topics, with all that it raises."""
        texts = (text for text in self.texts[start:] if not topics_in(text).isdisjoint(topics))
        return (text := next(texts, "")), topics_in(text)

    def stated_unit(self, units: Container[str]) -> str:
        found = (unit_in(text) for text in self.texts)
        return next((unit for unit in found if unit and unit in units), "")

    def stated_month(self) -> float | None:
        return next(filter(None, map(month_in, self.texts)), None)

    def take(self, role: Role, reason: str, doubtful: bool = False) -> None:
        self.role, self.reason, self.doubtful = role, reason, doubtful

    def leave(self, reason: str, ask: bool = False) -> None:
        """With `ask`, it may well be data, and the user should say."""
        self.take(Role.IGNORED, reason, ask)

    def doubt(self, reason: str) -> None:
        self.reason, self.doubtful = f"{self.reason} {reason}".strip(), True

    def mapped(self) -> list[Column]:
        fields = {
            name: getattr(self, name) for name in ("role", "owner", "unit", "month", "factor", "reason", "doubtful")
        }
        return [replace(column, **fields) for column in self.columns]


def series_of(table: FoundTable, keys: Mapping, shares_file: bool) -> list[Series]:
    """With `shares_file`, the file has other sheets, so its name says little of this one."""
    is_dated = bool(keys.keys(Role.YEAR) or keys.first_year)
    # Rows that await their years are told apart meanwhile by their numbers.
    reader = Reader(table, keys if is_dated or table.height < 2 else replace(keys, first_year=1))
    figures = [column for column in keys.columns if not column.role.is_key and holds_figures(table, column.at)]
    groups = _grouped(table, figures)
    corner = " ".join(table.full_headings[column.at] for column in keys.columns if column.role.is_key)
    stem = table.sheet.file.rpartition(".")[0] or table.sheet.file
    around = [*sorted(table.titles, key=_is_aside), table.sheet.name, *[stem] * (not shares_file)]
    # Where rows are named, the corner says what kind of name; otherwise it is as good as a title.
    around.insert(len(around) if keys.keys(Role.NAME) else 0, corner)
    around = [text for text in [*around, *[stem] * shares_file * bool(table.fleet_row)] if text]
    row_axis = next((table.full_headings[at] + " " + _first_text(table, at) for at in keys.keys(Role.BIN)), None)
    too_many = len(reader.by_labels) * len(groups) > MAX_SERIES
    found = []
    for labels in list(reader.by_labels)[: 1 if too_many else None]:
        for heading, group in groups:
            columns = [with_labels(column, labels) for column in group]
            values = reader.values(
                [replace(column, role=Role.AGES if keys.add_rows else column.role) for column in columns]
            )[0]
            if labels and all(map(math.isnan, values.values())):
                continue
            series = Series(
                table, columns, ["\t".join(filter(None, (*labels, heading))), *around], values, None, is_dated
            )
            if group[0].bin is not None or row_axis is not None:
                series.axis = _axis(series, row_axis or "")
            if too_many:
                series.leave(tr("The table holds more than {count} series.", count=MAX_SERIES))
            elif group[0].bin is not None and row_axis is not None:
                series.leave(tr("A table of ages by lengths is entered on the Data page, as an age-length key."))
            elif len(group) == 1 and numbers_rows(table, group[0].at):
                series.leave(tr("It only numbers the rows."))
            found.append(series)
    return found


def _is_aside(title: str) -> bool:
    """A sentence that names no data, so that a word such as "days" in it means little."""
    return len(title.split()) > 6 and topics_in(title) <= VETOES


def _first_text(table: FoundTable, at: int) -> str:
    return value if isinstance(value := table.at(0, at), str) else ""


def _grouped(table: FoundTable, figures: list[Column]) -> list[tuple[str, list[Column]]]:
    """A run of bins ends where its words change, or its bins start again."""
    groups: list[tuple[str, list[Column]]] = []
    for column in figures:
        if (found := table.bins[column.at]) is None:
            groups.append((table.full_headings[column.at], [column]))
            continue
        column = replace(column, bin=found.value, open_ended=found.open_ended)
        last = next(
            (group for group in reversed(groups) if group[1][0].bin is not None and _alike(group[0], found.words)), None
        )
        if last and all(other.bin != found.value for other in last[1]):
            last[1].append(column)
        else:
            groups.append((found.words, [column]))
    return groups


def _alike(first: str, second: str) -> bool:
    return (topics_in(first), name_in(first)) == (topics_in(second), name_in(second))


def _axis(series: Series, row_heading: str) -> Axis:
    first = min((at for _, at in series.values if at is not None), default=0)
    by_values = Axis.LENGTH if first > _OLDEST_LIKELY_FIRST_AGE else Axis.AGE
    if own := headings.axis_in(row_heading or series.heading):
        return own
    # "Length at age" has both words, and then only the values can tell.
    stated = next((text for text in series.texts[1:] if headings.axis_in(text)), "")
    return by_values if "age" in headings.words_of(stated).split() else headings.axis_in(stated) or by_values
