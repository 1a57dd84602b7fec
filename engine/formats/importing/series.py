"""A table cut into series, the units that evidence is weighed for: one column, or a run of columns by age or length."""

import math
import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from engine.base.arrays import Floats
from engine.base.text import listed, tr
from engine.data.limits import MAX_SERIES
from engine.formats.importing.vetoes import OF_CATCH, OF_SURVEY, VETOES
from engine.formats.tables import headings
from engine.formats.tables.headings import Axis
from engine.formats.tables.mapping import Column, Mapping, Role
from engine.formats.tables.reading import Reader, Values
from engine.formats.tables.rows import Row, holds_figures, numbers_rows
from engine.formats.tables.sheet import text_of
from engine.formats.tables.table import FoundTable
from engine.formats.tables.words import Topic, month_in, month_named, name_in, topics_in, unit_in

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
    # It is taken for a composition on evidence too weak to stand alone.
    is_guess: bool = False
    is_sum_of_bins: bool = False
    parts: list["Series"] = field(default_factory=list)
    follows: "Series | None" = None

    @property
    def heading(self) -> str:
        return self.texts[0]

    @property
    def title(self) -> str:
        return " ".join(self.heading.split()) or self.table.letter(self.columns[0].at)

    @property
    def has_negatives(self) -> bool:
        return any(value < 0 for value in self.values.values())

    @property
    def all_parts(self) -> set["Series"]:
        return {each for part in self.parts for each in (part, *part.parts)}

    @property
    def portion(self) -> Topic:
        """CATCH for the whole catch, or else LANDINGS or DISCARDS."""
        found = self.nearest(*OF_CATCH)[1] & {Topic.LANDINGS, Topic.DISCARDS}
        is_sum = any(Topic.DISCARDS in part.said for part in self.parts) and Topic.DISCARDS not in self.said
        return next(iter(found)) if len(found) == 1 and not is_sum else Topic.CATCH

    @property
    def is_of_catch(self) -> bool:
        side = self.nearest(*OF_CATCH, *OF_SURVEY, Topic.STOCK, Topic.FLEET)[1]
        return bool(side & (OF_CATCH | {Topic.FLEET})) and not side & (OF_SURVEY | {Topic.STOCK})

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
        return frozenset(year for (year, _), value in self.values.items() if year and value >= 0)

    @cached_property
    def grid(self) -> Floats:
        """By year and bin."""
        years, bins = (sorted({key[at] or 0 for key in self.values}) for at in (0, 1))
        rows, columns = ({label: at for at, label in enumerate(labels)} for labels in (years, bins))
        grid = np.full((len(years), len(bins)), np.nan)
        for (year, own_bin), value in self.values.items():
            grid[rows[year or 0], columns[own_bin or 0]] = value if value >= 0 else math.nan
        return grid

    @cached_property
    def numbers(self) -> Floats:
        return np.asarray(self.grid[~np.isnan(self.grid)])

    def nearest(self, *topics: Topic, start: int = 0) -> tuple[str, frozenset[Topic]]:
        """The nearest text that raises any of the topics, with all that it raises."""
        texts = (text for text in self.texts[start:] if not topics_in(text).isdisjoint(topics))
        return (text := next(texts, "")), topics_in(text)

    def stated_unit(self, units: Container[str]) -> str:
        return next(filter(None, (unit_in(text, units) for text in self.texts)), "")

    def stated_month(self) -> float | None:
        return next(filter(None, map(month_in, self.texts)), None)

    def take(self, role: Role, reason: str, doubtful: bool = False) -> None:
        self.role, self.reason, self.doubtful = role, reason, doubtful

    def leave(self, reason: str, ask: bool = False) -> None:
        """With `ask`, it may well be data, and the user should say."""
        self.take(Role.IGNORED, reason, ask)

    def doubt(self, reason: str) -> None:
        self.reason, self.doubtful = f"{self.reason} {reason}".strip(), True

    def ask_whose(self, names: Sequence[str]) -> None:
        """It keeps its role, but is not used while it has no owner."""
        self.owner = ""
        self.doubt(tr("Nothing says whose it is, among: {names}.", names=listed(names)))

    def mapped(self) -> list[Column]:
        fields = {
            name: getattr(self, name) for name in ("role", "owner", "unit", "month", "factor", "reason", "doubtful")
        }
        return [replace(column, **fields) for column in self.columns]


def with_roles(everything: list[Series], *roles: Role) -> list[Series]:
    """With none named, all that are in use."""
    return [series for series in everything if series.role in roles or (not roles and series.role.holds_values)]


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
    # A label that all rows share, such as the species, is more of a title than a name.
    constants = [
        column[0]
        for at, column in zip(keys.keys(Role.NAME), zip(*reader.by_labels, strict=True), strict=False)
        if len(set(column)) == 1 and not topics_in(table.headings[at]) & {Topic.SURVEY, Topic.FLEET}
    ]
    around = constants + around
    if word := _part_of_year(table, around):
        groups = [
            (f"{word} {each.bin:g}", [replace(each, bin=None)]) if each.bin else (text, [each])
            for text, group in groups
            for each in group
        ]
    row_axis = next((table.full_headings[at] + " " + _first_text(table, at) for at in keys.keys(Role.BIN)), None)
    too_many = len(reader.by_labels) * len(groups) > MAX_SERIES
    found = []
    for labels in list(reader.by_labels)[: 1 if too_many else None]:
        worded = [
            "" if label in constants else _worded(label, table.headings[at])
            for label, at in zip(labels, keys.keys(Role.NAME), strict=True)
        ]
        month = _month_of_rows(table, keys, reader.by_labels[labels])
        for heading, group in groups:
            columns = [
                replace(column, labels=labels, heading=" ".join(filter(None, (*worded, column.heading))))
                for column in group
            ]
            values = reader.values(
                [replace(column, role=Role.AGES if keys.add_rows else column.role) for column in columns]
            )[0]
            if labels and all(map(math.isnan, values.values())):
                continue
            series = Series(
                table, columns, ["\t".join(filter(None, (*worded, heading))), *around], values, None, is_dated
            )
            series.month = month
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


def _part_of_year(table: FoundTable, around: list[str]) -> str:
    """ "month" or "quarter", if that is what the headings 1, 2, 3… count."""
    bins, words = (
        [each.value for each in table.bins if each],
        headings.words_of(" ".join([*table.headings[:3], *around])),
    )
    for word, count, pattern in (
        ("month", 12, r"month\w*|mes|meses|mensual\w*"),
        ("quarter", 4, r"quarter\w*|trimestr\w+"),
    ):
        if bins == list(range(1, count + 1)) and re.search(rf"\b({pattern})\b", words) and not headings.axis_in(words):
            return word
    return ""


def _worded(label: str, heading: str) -> str:
    """A code means something only with its heading: the "M" of a column "Sex" is no mortality."""
    is_code = len(label) == 1 or label.isdecimal()
    return (
        f"{heading} {label}"
        if is_code and (headings.names_source(heading) or headings.names_part_of_year(heading))
        else label
    )


def _month_of_rows(table: FoundTable, keys: Mapping, rows: list[Row]) -> float | None:
    """The usual month, where a column gives that of each year."""
    for at in keys.keys(Role.PERIOD):
        is_month = headings.words_of(table.headings[at]).startswith("m")
        texts = (text_of(table.at(row.number, at)) for row in rows[:200])
        months = [
            float(text)
            if is_month and text.isdecimal()
            else month_named(text) or month_named(f"{table.headings[at]} {text}")
            for text in texts
        ]
        if known := [month for month in months if month and month <= 12]:
            return float(np.median(known))
    return None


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
