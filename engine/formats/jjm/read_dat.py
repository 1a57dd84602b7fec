"""Reads a JJM data file, in today's layout, that of 2013 to 2015, or that of 2012."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from engine.base.arrays import Floats, Integers, missing
from engine.base.cells import Kind, Table
from engine.base.problems import mismatch
from engine.base.rules import NOT_NEGATIVE, POSITIVE, PROPORTION, whole, year_in
from engine.base.text import exact, tr
from engine.data import dataset as shapes
from engine.data import limits
from engine.data.blank import STOCK_NAME, blank_stock
from engine.data.dataset import Composition, Dataset, Fleet, Index, Stock, unused_name
from engine.data.validation import INDEX_MONTH, SPAWNING_MONTH, empty_row_message
from engine.formats.jjm.tokens import Tokens

SIMULATED_MARK = "# SIMULATED DATA"


@dataclass(frozen=True)
class DataFile:
    """Only a file in an `older` layout fills the stock's weight and maturity."""

    dataset: Dataset
    older: bool
    notes: list[str]


def read_dat(path: Path) -> DataFile:
    tokens = Tokens(path)
    return tokens.first_reading([lambda: _Reader(tokens).read(), lambda: _Reader(tokens, of_2012=True).read()])


class _Reader:
    def __init__(self, tokens: Tokens, of_2012: bool = False) -> None:
        self._tokens, self._of_2012 = tokens, of_2012
        first_year = tokens.integer(tr("First year"), shapes.YEAR)
        self._years = np.arange(first_year, tokens.integer(tr("Last year"), shapes.last_year_rule(first_year)) + 1)
        first_age = tokens.integer(tr("First age"), shapes.FIRST_AGE)
        self._ages = range(first_age, tokens.integer(tr("Last age"), shapes.last_age_rule(first_age)) + 1)
        self._bins = self._even_bins() if of_2012 else self._listed_bins()

    def _listed_bins(self) -> Floats:
        tokens = self._tokens
        count = tokens.integer(tr("Number of length bins"), shapes.LENGTH_BIN_COUNT)
        bins = tokens.numbers(count, tr("Length bins"), NOT_NEGATIVE)
        for position in np.flatnonzero(np.diff(bins) <= 0)[:1] + 1:
            problem = mismatch(tr("Length bins"), bins[position], tr("a midpoint above that of the bin before"))
            raise tokens.error(tokens.lines_back(count)[position], problem)
        return bins

    def _even_bins(self) -> Floats:
        """The program never used the last midpoint."""
        first, _last, width = (self._tokens.integer(tr("Length bins"), whole(1, 10_000)) for _ in range(3))
        count = self._tokens.integer(tr("Number of length bins"), shapes.LENGTH_BIN_COUNT)
        return first + width * np.arange(count, dtype=float)

    def read(self) -> DataFile:
        tokens, years, ages = self._tokens, self._years, self._ages
        fleets = self._fleets()
        indices = self._indices([fleet.name for fleet in fleets])
        name, older = (
            unused_name(STOCK_NAME, [source.name for source in (*fleets, *indices)]),
            self._of_2012 or self._is_older(),
        )
        stock = self._older_stock(name) if older else blank_stock(name, (years.size, len(ages), 0))
        month = tokens.number(tr("Spawning month"), SPAWNING_MONTH)
        misreading = np.array(
            [
                tokens.numbers(len(ages), self._by_age(tr("Ageing error, row {age}", age=age)), PROPORTION)
                for age in ages
            ]
        )
        dataset = Dataset(
            tokens.path.stem,
            int(years[0]),
            int(years[-1]),
            ages[0],
            ages[-1],
            self._bins,
            (stock,),
            fleets,
            indices,
            month,
            misreading,
        )
        dataset = replace(
            dataset, simulated=any(line.split() == SIMULATED_MARK.split() for line in tokens.comment_lines.values())
        )
        return DataFile(dataset, older, tokens.finish())

    def _fleets(self) -> tuple[Fleet, ...]:
        tokens = self._tokens
        names = tokens.names(
            tokens.integer(tr("Number of fleets"), whole(1, limits.MAX_FLEETS)), tr("Names of the fleets"), []
        )
        every_year = np.arange(self._years.size)
        catch, cv = (
            [self._series(Table(kind, name), every_year) for name in names] for kind in (Kind.CATCH, Kind.CATCH_CV)
        )
        ages, lengths = self._compositions(names)
        return tuple(map(Fleet, names, ages, lengths, [self._weights(name) for name in names], catch, cv))

    def _indices(self, taken: list[str]) -> tuple[Index, ...]:
        tokens = self._tokens
        count = tokens.integer(tr("Number of indices"), whole(0, limits.MAX_INDICES))
        has_names = count > 0 or tokens.numbers_ahead().size == 0
        names = tokens.names(count, tr("Names of the indices"), taken) if has_names else []
        tables = [Table(Kind.INDEX, name) for name in names]
        rows = list(map(self._year_rows, tables, self._counts(tables)))
        months = tokens.numbers(count, lambda at: tr("Month of {index}", index=names[at]), INDEX_MONTH).tolist()
        values = list(map(self._series, tables, rows))
        errors = [self._series(Table(Kind.INDEX_ERROR, name), own) for name, own in zip(names, rows, strict=True)]
        ages, lengths = self._compositions(names, with_lengths=not self._of_2012)
        weights = [self._weights(name) for name in names]
        return tuple(
            Index(*fields) for fields in zip(names, ages, lengths, weights, values, errors, months, strict=True)
        )

    def _compositions(self, names: list[str], with_lengths: bool = True) -> tuple[list[Composition], list[Composition]]:
        by_age, by_length = ([Table(kind, name) for name in names] for kind in (Kind.AGES, Kind.LENGTHS))
        tables = by_age + by_length
        rows = list(
            map(
                self._year_rows,
                tables,
                self._counts(by_age) + (self._counts(by_length) if with_lengths else [0] * len(names)),
            )
        )
        sizes = [self._series(table, own, tr("sample size")) for table, own in zip(tables, rows, strict=True)]
        samples = list(map(Composition, map(self._composition_rows, tables, rows), sizes))
        return samples[: len(names)], samples[len(names) :]

    def _counts(self, tables: Sequence[Table]) -> list[int]:
        return self._tokens.integers(
            len(tables), lambda at: tr("{table}, number of years", table=tables[at].title), whole(0, self._years.size)
        )

    def _year_rows(self, table: Table, count: int) -> Integers:
        tokens, title = self._tokens, tr("{table}, list of years", table=table.title)
        years = tokens.integers(count, title, year_in(self._years[0], self._years[-1]))
        for position, year in enumerate(years):
            if year in years[:position]:
                problem = mismatch(title, tr("{year} twice", year=year), tr("each year once"))
                raise tokens.error(tokens.lines_back(count)[position], problem)
        return np.array(years, dtype=np.int64) - self._years[0]

    def _series(self, table: Table, rows: Integers, part: str = "") -> Floats:
        values = missing(self._years.size)
        values[rows] = self._tokens.numbers(
            rows.size, lambda at: f"{table.title}, {self._years[rows[at]]}, {part}".rstrip(", "), table.kind.rule
        )
        return values

    def _composition_rows(self, table: Table, rows: Integers) -> Floats:
        values = missing(self._years.size, len(self._ages) if table.kind is Kind.AGES else self._bins.size)
        for row in rows:
            line, title = self._tokens.line, f"{table.title}, {self._years[row]}"
            name = self._by_age(title) if table.kind is Kind.AGES else self._by_length(title)
            values[row] = self._tokens.numbers(values.shape[1], name, NOT_NEGATIVE)
            if not values[row].any():
                raise self._tokens.error(line, empty_row_message(table, self._years[row]))
        return values

    def _weights(self, owner: str) -> Floats:
        title = Table(Kind.WEIGHT, owner).title
        return np.array(
            [
                self._tokens.numbers(len(self._ages), self._by_age(f"{title}, {year}"), NOT_NEGATIVE)
                for year in self._years
            ]
        )

    def _is_older(self) -> bool:
        """Only the count of the remaining numbers tells; where numbers trail the file, their values must."""
        ahead, ages = self._tokens.numbers_ahead(), len(self._ages)
        current, older = 1 + ages**2, 1 + ages**2 + 2 * ages

        def ends_well(values: Floats) -> bool:
            return values.size == current and SPAWNING_MONTH.accepts(values[0]) and PROPORTION.accepts(values[1:]).all()

        if ahead.size < current + ages or (ends_well(ahead[:current]) and ahead.size != older):
            return False
        return not ends_well(ahead[:current]) or (
            ends_well(ahead[2 * ages : older]) and bool(POSITIVE.accepts(ahead[:ages]).all())
        )

    def _older_stock(self, name: str) -> Stock:
        weight, maturity = (
            np.tile(self._tokens.numbers(len(self._ages), self._by_age(title), rule), (self._years.size, 1))
            for title, rule in ((tr("Population weight"), NOT_NEGATIVE), (tr("Maturity"), PROPORTION))
        )
        return Stock(name, weight, maturity, missing(*weight.shape))

    def _by_age(self, title: str) -> Callable[[int], str]:
        return lambda at: f"{title}, " + tr("age {age}", age=self._ages[at])

    def _by_length(self, title: str) -> Callable[[int], str]:
        return lambda at: f"{title}, " + tr("length {length}", length=exact(self._bins[at]))
