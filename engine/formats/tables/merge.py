"""Puts imported entries into a dataset."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from engine.base.arrays import Floats, Integers
from engine.base.problems import InputError, mismatch, one_of
from engine.base.text import tr
from engine.data.blank import FLEET_NAME, STOCK_NAME, USUAL_CATCH_CV, USUAL_INDEX_CV, USUAL_SAMPLE_SIZE, blank_dataset
from engine.data.dataset import Composition, Dataset, unused_name
from engine.data.editing import added, nearest_bins, with_length_bins
from engine.data.tables import group_of, part_named, with_part
from engine.data.years import with_years
from engine.formats.tables.entries import Key, read_entries
from engine.formats.tables.finder import FoundTable
from engine.formats.tables.headings import Role
from engine.formats.tables.mapping import Mapping, known_name

_SERIES_FIELDS = {
    Role.CATCH: "catch",
    Role.CATCH_CV: "catch_cv",
    Role.INDEX: "values",
    Role.INDEX_ERROR: "errors",
    Role.INDEX_CV: "errors",
}
_HOMES = {
    **dict.fromkeys((Role.CATCH, Role.CATCH_CV), ("fleets",)),
    **dict.fromkeys((Role.INDEX, Role.INDEX_ERROR, Role.INDEX_CV), ("indices",)),
    **dict.fromkeys((Role.AGES, Role.LENGTHS, Role.SAMPLE_SIZE), ("fleets", "indices")),
    **dict.fromkeys((Role.MATURITY, Role.MORTALITY), ("stocks",)),
    Role.WEIGHT: ("fleets", "indices", "stocks"),
}
_USUAL_AGES = (1, 10)
Cells = list[tuple[int | slice, float, float]]  # row, bin, value


@dataclass(frozen=True)
class Merged:
    dataset: Dataset
    notes: list[str]


def merged(dataset: Dataset, table: FoundTable, mapping: Mapping) -> Merged:
    """A blank in the table leaves the dataset's value as it is. An imported sample replaces that year's."""
    merger = _Merger(dataset)
    entries = read_entries(table, mapping, merger.notes)
    if not entries:
        raise InputError(
            mismatch(
                tr("Columns"), tr("no numbers to import"), tr("at least one column of catches, indices or other data")
            )
        )
    merger.merge(entries, mapping.extend_years)
    return Merged(merger.dataset, list(dict.fromkeys(merger.notes)))


def merged_into_new(table: FoundTable, mapping: Mapping) -> Merged:
    """A dataset made to the table's measure, for an import with no project open."""
    keys = list(read_entries(table, mapping, []))
    years = [key.year for key in keys if key.year is not None]
    ages = [int(key.bin) for key in keys if key.bin is not None and key.role is not Role.LENGTHS]
    if not years:
        raise InputError(mismatch(tr("Columns"), tr("no numbers by year"), tr("some, or a project opened first")))

    def owners(*roles: Role) -> list[str]:
        return list(dict.fromkeys(key.owner for key in keys if key.role in roles))

    indices, stocks = owners(Role.INDEX, Role.INDEX_ERROR, Role.INDEX_CV), owners(Role.MATURITY, Role.MORTALITY)
    fleets = [name for name in owners(Role.CATCH, Role.CATCH_CV, Role.AGES, Role.LENGTHS) if name not in indices]
    dataset = blank_dataset(
        table.sheet.file.rpartition(".")[0] or table.sheet.file,
        (min(years), max(max(years), min(years) + 1)),
        (min(ages), max(max(ages), min(ages) + 1)) if ages else _USUAL_AGES,
        stocks=stocks or [unused_name(STOCK_NAME, fleets + indices)],
        fleets=fleets or [unused_name(FLEET_NAME, indices + stocks)],
    )
    outcome = merged(dataset, table, mapping)
    guessed = (
        []
        if ages
        else [
            tr(
                "The new dataset has ages {first} to {last}; change them on the Data page.",
                first=_USUAL_AGES[0],
                last=_USUAL_AGES[1],
            )
        ]
    )
    return Merged(outcome.dataset, outcome.notes + guessed)


class _Merger:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.notes: list[str] = []

    def merge(self, entries: dict[Key, float], extend_years: bool) -> None:
        years = [key.year for key in entries if key.year is not None]
        if extend_years and years:
            self.dataset = with_years(
                self.dataset, min(self.dataset.first_year, *years), max(self.dataset.last_year, *years)
            )
        if lengths := sorted({key.bin for key in entries if key.role is Role.LENGTHS and key.bin is not None}):
            self._adopt_bins(np.array(lengths))
        groups: dict[tuple[Role, str], Cells] = defaultdict(list)
        for key, value in entries.items():
            if key.year is None or self.dataset.first_year <= key.year <= self.dataset.last_year:
                row = slice(None) if key.year is None else key.year - self.dataset.first_year
                groups[key.role, key.owner].append((row, key.bin or 0.0, value))
            else:
                self.notes.append(
                    tr(
                        "Years outside {first}–{last} are left out.",
                        first=self.dataset.first_year,
                        last=self.dataset.last_year,
                    )
                )
        sample = "lengths" if lengths else "ages"
        for (role, name), cells in sorted(groups.items(), key=lambda group: list(Role).index(group[0][0])):
            owner = self._owner(role, name)
            if role in _SERIES_FIELDS:
                self._series(role, owner, cells)
            elif role is Role.SAMPLE_SIZE:
                old = getattr(part_named(self.dataset, owner), sample)
                self._set(owner, sample, Composition(old.values, _overwritten(old.sample_size, cells)))
            else:
                (self._composition if role in (Role.AGES, Role.LENGTHS) else self._biology)(role, owner, cells)

    def _adopt_bins(self, bins: Floats) -> None:
        if (
            not any(source.lengths.sampled.any() for source in self.dataset.sources)
            and not np.isin(bins, self.dataset.length_bins).all()
        ):
            self.dataset = with_length_bins(self.dataset, bins)
        elif not np.isin(bins, self.dataset.length_bins).all():
            self.notes.append(tr("Lengths between or beyond the dataset's bins go to the nearest bin."))

    def _owner(self, role: Role, name: str) -> str:
        homes = _HOMES[role]
        names = [part.name for group in homes for part in getattr(self.dataset, group)]
        if (name := known_name(name, names)) in names:
            return name
        if name in self.dataset.names or homes == ("stocks",):
            expected = one_of(names) if homes == ("stocks",) else tr("a name not used for something else")
            raise InputError(mismatch(role.title, f"“{name}”", expected))
        self.dataset = added(self.dataset, homes[0], name)
        return name

    def _set(self, owner: str, field: str, value: object) -> None:
        self.dataset = with_part(self.dataset, owner, **{field: value})

    def _series(self, role: Role, owner: str, cells: Cells) -> None:
        old, field = part_named(self.dataset, owner), _SERIES_FIELDS[role]
        if role is Role.INDEX_CV:
            cells = [(row, 0.0, value * old.values[row]) for row, _, value in cells]
        values = _overwritten(getattr(old, field), cells)
        self._set(owner, field, values)
        self._compare_scales(role, getattr(old, field), np.array([value for _, _, value in cells]))
        if role is Role.CATCH:
            self._set(
                owner, "catch_cv", np.where(np.isnan(old.catch_cv) & ~np.isnan(values), USUAL_CATCH_CV, old.catch_cv)
            )
        elif role is Role.INDEX:
            cv = old.errors / np.where(old.values > 0, old.values, np.nan)
            known = cv[~np.isnan(cv)]
            cv[np.isnan(cv)] = known[-1] if known.size else USUAL_INDEX_CV
            renewed = ~np.isnan(values) & (values != old.values)
            self._set(owner, "errors", np.where(renewed, cv * values, old.errors))
            if renewed.any():
                self.notes.append(
                    tr("An index value with no error of its own keeps its series' CV, or gets {cv}.", cv=USUAL_INDEX_CV)
                )

    def _compare_scales(self, role: Role, old: Floats, new: Floats) -> None:
        if (old > 0).any() and (new > 0).any():
            powers = round(float(np.log10(np.median(new[new > 0]) / np.median(old[old > 0]))))
            if abs(powers) >= 2:
                self.notes.append(
                    tr(
                        "Check the units: {what} is about {ratio:g} times its present size.",
                        what=role.title,
                        ratio=10.0**powers,
                    )
                )

    def _composition(self, role: Role, owner: str, cells: Cells) -> None:
        old, bins = getattr(part_named(self.dataset, owner), role.value), np.array([cell[1] for cell in cells])
        columns = (
            nearest_bins(bins, self.dataset.length_bins)
            if role is Role.LENGTHS
            else self._age_columns(bins, pooled=True)
        )
        if not (columns >= 0).any():
            return
        sums, given = np.zeros(old.values.shape), np.zeros(len(old.values), bool)
        for (row, _, value), column in zip(cells, columns, strict=True):
            if column >= 0:
                sums[row, column] += value
                given[row] = True
        if role is Role.AGES and group_of(self.dataset, owner) == "indices":
            sums[:, : columns[columns >= 0].min()], sums[:, columns.max() + 1 :] = np.nan, np.nan
        sums[~(np.nan_to_num(sums) != 0).any(axis=1)] = np.nan
        values = np.where(given[:, None], sums, old.values)
        unsized = given & np.isnan(old.sample_size) & ~np.isnan(sums).all(axis=1)
        if unsized.any():
            self.notes.append(tr("A new sample with no sample size of its own gets {size:g}.", size=USUAL_SAMPLE_SIZE))
        self._set(owner, role.value, Composition(values, np.where(unsized, USUAL_SAMPLE_SIZE, old.sample_size)))

    def _biology(self, role: Role, owner: str, cells: Cells) -> None:
        values = np.array(getattr(part_named(self.dataset, owner), role.value))
        for (row, _, value), column in zip(
            cells, self._age_columns(np.array([cell[1] for cell in cells]), pooled=False), strict=True
        ):
            if column >= 0:
                values[row, column] = value
        self._set(owner, role.value, values)

    def _age_columns(self, ages: Floats, pooled: bool) -> Integers:
        """-1 for an age that is left out."""
        first, last = self.dataset.first_age, self.dataset.last_age
        for age in ages[ages != np.floor(ages)][:1]:
            raise InputError(mismatch(tr("Age"), age, tr("a whole number")))
        if (ages < first).any():
            self.notes.append(tr("Ages under {age} are left out.", age=first))
        if (ages > last).any():
            self.notes.append(
                tr("Ages over {age} join the plus group.", age=last)
                if pooled
                else tr("Ages over {age} are left out.", age=last)
            )
        kept = (ages >= first) & (pooled | (ages <= last))
        return np.where(kept, np.minimum(ages, last) - first, -1).astype(np.int64)


def _overwritten(series: Floats, cells: Cells) -> Floats:
    values = np.array(series)
    for row, _, value in cells:
        values[row] = value
    return values
