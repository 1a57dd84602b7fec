"""Reads a JJM control file, and the data file that it names, as a run."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Any

import numpy as np

from engine.base.cells import Kind, Table
from engine.base.problems import InputError, SettingPath, mismatch
from engine.base.rules import FINITE, Rule, whole
from engine.base.text import shortened, tr
from engine.data import limits
from engine.data.dataset import Stock
from engine.formats.jjm.read_dat import DataFile, read_dat
from engine.formats.jjm.tokens import ANY_WHOLE, Tokens
from engine.models.jjm import settings as jjm
from engine.models.jjm.checks import setting_problems
from engine.models.jjm.defaults import default_selectivity
from engine.models.jjm.vocabulary import wording
from engine.project import Project, Run

CHECK_VALUE = 123456789


def read_ctl(path: Path) -> Project:
    tokens = Tokens(path)
    data = read_dat(_find_data_file(tokens))
    try:
        run = _Reader(tokens, data).read()
    except InputError as error:
        if not data.older:
            raise
        raise InputError(
            f"{error} "
            + tr("The data file is in the older layout, whose control files differ: open the .dat by itself.")
        ) from None
    return Project((run,), (*data.notes, *tokens.finish()))


def _find_data_file(tokens: Tokens) -> Path:
    line, title = tokens.line, tr("Data file")
    given = PureWindowsPath(tokens.word(title, tr("the name of a .dat file")))
    folder = tokens.path.absolute().parent
    try:
        for place in ((folder / given.as_posix()).parent, folder, folder.parent / "input"):
            exact = [place / given.name]
            # Windows, where most of these files are written, ignores case.
            similar = (
                sorted(p for p in place.iterdir() if p.name.casefold() == given.name.casefold())
                if place.is_dir()
                else []
            )
            for candidate in exact + similar:
                if candidate.is_file():
                    return candidate
    except OSError:
        pass
    found = tr("“{name}”, which is not there", name=shortened(str(given), 80))
    raise tokens.error(line, mismatch(title, found, tr("a file beside the control file or in ../input/")))


class _Reader:
    """Reads the values in the file's order, noting the line of each setting. The model's own checks then judge them."""

    def __init__(self, tokens: Tokens, data: DataFile) -> None:
        self._tokens, self._dataset = tokens, data.dataset
        self._lines: dict[SettingPath, int] = {}
        self._count = whole(0, len(data.dataset.years))
        self._indices: list[SettingPath] = [("indices", n) for n in range(len(data.dataset.indices))]
        self._sources: list[SettingPath] = [*(("fleets", n) for n in range(len(data.dataset.fleets))), *self._indices]

    def read(self) -> Run:
        tokens, dataset = self._tokens, self._dataset
        name = tokens.word(tr("Model name"), tr("a name"))
        count = tokens.integer(tr("Number of stocks"), whole(1, limits.MAX_STOCKS))
        stocks = tokens.names(count, tr("Names of the stocks"), [source.name for source in dataset.sources])
        self._lines["stocks",] = tokens.line
        fished, lenders = self._sharing(stocks)
        regime_counts = tokens.integers(count, tr("Number of regimes"), whole(1, len(dataset.years)))
        curve = list(jjm.RecruitmentCurve)[tokens.integer(tr("Recruitment curve"), whole(1, 4)) - 1]
        misread = tokens.integer(tr("Use of ageing error"), whole(0, 1))
        peeled = self._whole(tr("Years to peel"), [("peeled_years",)])[0]
        regimes, sets = self._regimes(regime_counts)
        walks = self._walks(tr("Random walk in M"), [("stocks", n, "mortality_walk") for n in range(count)])
        catchability = self._catchability()
        self._refuse_hard_wired_weights()
        projection = self._whole(tr("Projection years"), [("projection_years",)])[0]
        sources = [
            {"name": source.name, "stock": stock, "borrows": lender, "selectivity": self._selectivity(number)}
            for number, (source, stock, lender) in enumerate(zip(dataset.sources, fished, lenders, strict=True))
        ]
        settings = jjm.JjmSettings(
            stocks=tuple(map(jjm.StockSettings, stocks, regimes, walks)),
            fleets=tuple(_built(jjm.SourceSettings, own) for own in sources[: len(dataset.fleets)]),
            indices=tuple(
                _built(jjm.IndexSettings, own | q)
                for own, q in zip(sources[len(dataset.fleets) :], catchability, strict=True)
            ),
            curve=curve,
            use_ageing_error=bool(misread),
            peeled_years=peeled,
            projection_years=projection,
            **sets,
        )
        return self._checked(name, self._biology(stocks), settings)

    def _checked(self, name: str, stocks: list[Stock], settings: jjm.JjmSettings) -> Run:
        self._tokens.integer(tr("Check value"), whole(CHECK_VALUE, CHECK_VALUE))
        dataset = replace(self._dataset, stocks=tuple(stocks))
        for problem in setting_problems(dataset, settings):
            known = (problem.setting[:length] for length in range(len(problem.setting), 0, -1))
            raise self._tokens.error(
                next((self._lines[path] for path in known if path in self._lines), 1), problem.message
            )
        stocks = [
            replace(stock, natural_mortality=self._stated_mortality(settings, own))
            for stock, own in zip(stocks, settings.stocks, strict=True)
        ]
        return Run(name, replace(dataset, stocks=tuple(stocks)), settings)

    def _row(self, title: str, paths: Sequence[SettingPath], rule: Rule = FINITE) -> list[float]:
        values = self._tokens.numbers(len(paths), title, rule).tolist()
        self._lines.update(zip(paths, self._tokens.lines_back(len(paths)), strict=True))
        return list(values)

    def _whole(self, title: str, paths: Sequence[SettingPath], rule: Rule = ANY_WHOLE) -> list[int]:
        return [int(value) for value in self._row(title, paths, rule)]

    def _sharing(self, stocks: list[str]) -> tuple[list[str], list[str | None]]:
        dataset, tokens, count = self._dataset, self._tokens, len(self._sources)
        fished = tokens.integers(
            count, lambda at: tr("Stock of {name}", name=dataset.sources[at].name), whole(1, len(stocks))
        )
        kinds = [
            tokens.integer(
                tr("Selectivity used by {name}, kind (1 fleet, 2 index)", name=source.name),
                whole(1, 2 if source in dataset.indices else 1),
            )
            for source in dataset.sources
        ]
        lenders: list[str | None] = []
        for source, path, kind in zip(dataset.sources, self._sources, kinds, strict=True):
            group = dataset.fleets if kind == 1 else dataset.indices
            title = tr("Selectivity used by {name}, number", name=source.name)
            lender = group[self._whole(title, [(*path, "borrows")], whole(1, len(group)))[0] - 1]
            lenders.append(None if lender is source else lender.name)
        return [stocks[number - 1] for number in fished], lenders

    def _regimes(self, counts: list[int]) -> tuple[list[tuple[jjm.Regime, ...]], dict[str, Any]]:
        paths: list[SettingPath] = [
            ("stocks", stock, "regimes", n) for stock, count in enumerate(counts) for n in range(count)
        ]
        recruitment_of, sets = self._map(tr("Recruitment map"), "recruitment", len(paths))
        recruitment = tuple(
            map(jjm.Recruitment, self._priors(tr("Steepness"), sets, "steepness"), self._priors("σR", sets, "sigma"))
        )
        phases = self._tokens.integers(len(paths), tr("Phase of R0"))
        lengths = self._tokens.integers(len(paths), tr("Number of curve-fitting years"), self._count)
        years = [
            self._whole(tr("Curve-fitting years"), [(*p, "curve_years", n) for n in range(k)])
            for p, k in zip(paths, lengths, strict=True)
        ]
        shifts = iter(self._whole(tr("First years of regimes"), [(*path, "first_year") for path in paths if path[-1]]))
        growth_of, sets = self._map(tr("Growth map"), "growth", len(paths))
        titles = {
            "asymptotic_length": "L∞",
            "rate": "K",
            "first_length": tr("Length at the first age"),
            "length_cv": tr("CV of length"),
        }
        growth = tuple(map(jjm.Growth, *(self._priors(title, sets, field) for field, title in titles.items())))
        mortality_of, sets = self._map(tr("Mortality map"), "mortality", len(paths))
        regimes = iter(
            jjm.Regime(
                next(shifts) if path[-1] else None,
                tuple(years[n]),
                recruitment_of[n],
                growth_of[n],
                mortality_of[n],
                phases[n] > 0,
                phases[n],
            )
            for n, path in enumerate(paths)
        )
        by_stock = [tuple(next(regimes) for _ in range(count)) for count in counts]
        return by_stock, {"recruitment": recruitment, "growth": growth, "mortality": self._mortality(sets)}

    def _map(self, title: str, field: str, regimes: int) -> tuple[list[int], list[SettingPath]]:
        chosen = self._tokens.integers(regimes, title, whole(1, regimes + limits.MAX_STOCKS))
        return [number - 1 for number in chosen], [(field, number) for number in range(max(chosen))]

    def _priors(self, title: str, owners: Sequence[SettingPath], field: str) -> list[jjm.Prior]:
        values = self._row(title, [(*owner, field, "value") for owner in owners])
        cvs = self._row(tr("{name}, CV", name=title), [(*owner, field, "cv") for owner in owners])
        phases = self._tokens.integers(len(owners), tr("{name}, phase", name=title))
        return [jjm.Prior(value, cv, phase > 0, phase) for value, cv, phase in zip(values, cvs, phases, strict=True)]

    def _mortality(self, sets: list[SettingPath]) -> tuple[jjm.Mortality, ...]:
        rates, ages = self._priors("M", sets, "rate"), self._dataset.ages.tolist()
        counts = self._tokens.integers(len(sets), tr("Number of age steps in M"), whole(0, len(ages)))
        steps = [[(*path, "age_steps", n) for n in range(count)] for path, count in zip(sets, counts, strict=True)]
        positions = [
            self._whole(tr("Positions of the age steps in M"), [(*s, "age") for s in own], whole(1, len(ages)))
            for own in steps
        ]
        values = [self._row(tr("M of the age steps"), [(*step, "value") for step in own]) for own in steps]
        phases = self._tokens.integers(len(sets), tr("Phase of the age steps in M"))
        return tuple(
            jjm.Mortality(rate, False, tuple(map(jjm.AgeStep, [ages[p - 1] for p in at], own)), phase > 0, phase)
            for rate, at, own, phase in zip(rates, positions, values, phases, strict=True)
        )

    def _walks(self, title: str, owners: Sequence[SettingPath]) -> list[jjm.Walk]:
        phases = self._tokens.integers(len(owners), tr("{name}, phase", name=title))
        counts = self._tokens.integers(len(owners), tr("{name}, number of years", name=title), self._count)
        steps = self._steps(title, [(*owner, "steps") for owner in owners], counts)
        return [jjm.Walk(own, phase > 0, phase) for own, phase in zip(steps, phases, strict=True)]

    def _steps(self, title: str, owners: Sequence[SettingPath], counts: list[int]) -> list[tuple[jjm.Step, ...]]:
        steps = [[(*owner, n) for n in range(count)] for owner, count in zip(owners, counts, strict=True)]
        years = [self._whole(tr("{name}, years", name=title), [(*step, "year") for step in own]) for own in steps]
        sigmas = [self._row(tr("{name}, sigmas", name=title), [(*step, "sigma") for step in own]) for own in steps]
        return [tuple(map(jjm.Step, *own)) for own in zip(years, sigmas, strict=True)]

    def _catchability(self) -> list[dict[str, object]]:
        indices = self._indices
        columns: dict[str, Sequence[object]] = {
            "catchability": self._priors("q", indices, "catchability"),
            "power": self._priors(tr("Power of q"), indices, "power"),
            "catchability_walk": self._walks(tr("Steps in q"), [(*index, "catchability_walk") for index in indices]),
            "youngest_age": self._whole(tr("Youngest age of q"), [(*index, "youngest_age") for index in indices]),
            "oldest_age": self._whole(tr("Oldest age of q"), [(*index, "oldest_age") for index in indices]),
        }
        return [{field: column[n] for field, column in columns.items()} for n in range(len(indices))]

    def _refuse_hard_wired_weights(self) -> None:
        line, title = self._tokens.line, tr("The flag labelled “junk”")
        if self._tokens.integer(title, whole(0, 1)):
            found = tr("1, which replaces the weights by a length-weight curve built into jjms")
            raise self._tokens.error(line, mismatch(title, found, tr("0, with the weights given in the files")))

    def _selectivity(self, number: int) -> jjm.Selectivity:
        source, path, ages = (
            self._dataset.sources[number],
            (*self._sources[number], "selectivity"),
            self._dataset.ages.tolist(),
        )
        title = tr("Selectivity of {name}", name=source.name)

        def values(*fields: str) -> dict[str, object]:
            names = {field: wording((*path, field)).title for field in fields}
            return {field: self._row(f"{title}, {name}", [(*path, field)])[0] for field, name in names.items()}

        form = list(jjm.Form)[self._tokens.integer(tr("{name}, form", name=title), whole(1, 3)) - 1]
        fields: dict[str, Any] = {"form": form}
        if form is not jjm.Form.LOGISTIC:
            fields["flat_from_age"] = ages[
                self._tokens.integer(tr("{name}, number of ages", name=title), whole(1, len(ages))) - 1
            ]
        phase = self._tokens.integer(tr("{name}, phase", name=title))
        if form is jjm.Form.FREE:
            fields |= values("curvature_sigma", "descent_sigma")
        count = self._tokens.integer(tr("{name}, number of changes", name=title), self._count)
        fields["changes"] = self._steps(tr("{name}, changes", name=title), [(*path, "changes")], [count])[0]
        if form is jjm.Form.FREE:
            fields["by_age"] = tuple(
                self._row(tr("{name}, values by age", name=title), [(*path, "by_age", n) for n in range(len(ages))])
            )
        else:
            fields |= values("slope", "a50") if form is jjm.Form.LOGISTIC else values("p1", "p2", "p3")
        return replace(default_selectivity(self._dataset, source), estimated=phase > 0, phase=phase, **fields)

    def _biology(self, names: list[str]) -> list[Stock]:
        years, ages = len(self._dataset.years), len(self._dataset.ages)
        weights, maturities = (
            [np.tile(self._tokens.numbers(ages, Table(kind, name).title, kind.rule), (years, 1)) for name in names]
            for kind in (Kind.WEIGHT, Kind.MATURITY)
        )
        return [
            Stock(name, weight, maturity, weight * np.nan)
            for name, weight, maturity in zip(names, weights, maturities, strict=True)
        ]

    def _stated_mortality(self, settings: jjm.JjmSettings, stock: jjm.StockSettings) -> Any:
        """The M of the settings as a table, for the models that read it from the data."""
        table = np.zeros((len(self._dataset.years), len(self._dataset.ages)))
        for row, year in zip(table, self._dataset.years, strict=True):
            mortality = settings.mortality[stock.regimes[stock.regime_of(year)].mortality]
            row[:] = mortality.rate.value
            for step in mortality.age_steps:
                row[step.age - self._dataset.first_age :] = step.value
        return table


def _built(kind: Any, fields: dict[str, Any]) -> Any:
    return kind(**fields)
