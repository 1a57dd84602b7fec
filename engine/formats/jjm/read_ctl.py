"""Reads a JJM control file of any layout since 2012, and the data file that it names, as a run."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path, PureWindowsPath
from typing import Any

import numpy as np

from engine.base.cells import Kind, Table
from engine.base.machine import reachable
from engine.base.problems import SettingPath, mismatch
from engine.base.rules import FINITE, PROPORTION, Rule, whole, year_in
from engine.base.text import shortened, tr
from engine.data import limits
from engine.data.dataset import Stock
from engine.formats.jjm.program_comment import with_stated_program
from engine.formats.jjm.read_dat import DataFile, read_dat
from engine.formats.jjm.tokens import ANY_WHOLE, Tokens
from engine.models.jjm import settings as jjm
from engine.models.jjm.checks import setting_problems
from engine.models.jjm.data_needs import stated_mortality
from engine.models.jjm.defaults import default_selectivity
from engine.models.jjm.programs import FIRST_PROGRAM, with_program, with_program_of_its_time
from engine.models.jjm.vocabulary import wording
from engine.project import Project, Run

CHECK_VALUE = 123456789


def read_ctl(path: Path) -> Project:
    tokens = Tokens(path)
    data = read_dat(_find_data_file(tokens))
    name = tokens.word(tr("Model name"), tr("a name"))
    readers = [_Reader(tokens, data), _OneStockReader(tokens, data, True), _OneStockReader(tokens, data, False)]
    # Today's layout goes on with the number of stocks and their names, and the older ones with a row of numbers.
    if tokens.numbers_ahead().size < 2:
        readers = readers[:1]
    run = tokens.first_reading([partial(reader.read, name) for reader in readers])
    settings, notes = with_stated_program(tokens, run.dataset, run.settings)
    return Project((run.changed(settings=settings),), (*data.notes, *tokens.finish(), *notes))


def _find_data_file(tokens: Tokens) -> Path:
    line, title = tokens.line, tr("Data file")
    given = PureWindowsPath(tokens.word(title, tr("the name of a .dat file")))
    folder = tokens.path.absolute().parent
    try:
        for place in (reachable(folder / given.as_posix()).parent, folder, folder.parent / "input"):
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

    _FORMS = 3

    def __init__(self, tokens: Tokens, data: DataFile) -> None:
        self._tokens, self._dataset, self._data_has_biology = tokens, data.dataset, data.older
        self._lines: dict[SettingPath, int] = {}
        self._count = whole(0, len(data.dataset.years))
        self._indices: list[SettingPath] = [("indices", n) for n in range(len(data.dataset.indices))]
        self._sources: list[SettingPath] = [*(("fleets", n) for n in range(len(data.dataset.fleets))), *self._indices]

    def read(self, name: str) -> Run:
        tokens, dataset = self._tokens, self._dataset
        self._lines["stocks",] = tokens.line
        stocks, fished = self._stocks()
        lenders, regime_counts = self._lenders(), self._regime_counts(len(stocks))
        curve = list(jjm.RecruitmentCurve)[tokens.integer(tr("Recruitment curve"), whole(1, 4)) - 1]
        misread = tokens.integer(tr("Use of ageing error"), whole(0, 1))
        peeled = self._whole(tr("Years to peel"), [("peeled_years",)])[0]
        regimes, sets = self._regimes(regime_counts)
        walks = self._walks(tr("Random walk in M"), [("stocks", n, "mortality_walk") for n in range(len(stocks))])
        catchability = self._catchability()
        self._flag()
        projection = self._whole(tr("Projection years"), [("projection_years",)])[0]
        sources = [
            {"name": source.name, "stock": stock, "borrows": lender, "selectivity": (own := self._selectivity(number))}
            | {"smooths_lender": lender is not None and own.estimated}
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
        return self._checked(name, self._biology(stocks), self._with_program(settings))

    def _with_program(self, settings: jjm.JjmSettings) -> jjm.JjmSettings:
        return with_program_of_its_time(self._dataset, settings)

    def _checked(self, name: str, stocks: list[Stock], settings: jjm.JjmSettings) -> Run:
        self._tokens.integer(tr("Check value"), whole(CHECK_VALUE, CHECK_VALUE))
        dataset = replace(self._dataset, stocks=tuple(stocks))
        for problem in setting_problems(dataset, settings):
            known = (problem.setting[:length] for length in range(len(problem.setting), 0, -1))
            raise self._tokens.error(
                next((self._lines[path] for path in known if path in self._lines), 1), problem.message
            )
        stocks = [
            replace(
                stock, natural_mortality=stated_mortality(dataset, settings, number)[0], mortality_from_settings=True
            )
            for number, stock in enumerate(stocks)
        ]
        return Run(name, replace(dataset, stocks=tuple(stocks)), settings)

    def _row(self, title: str, paths: Sequence[SettingPath], rule: Rule = FINITE) -> list[float]:
        values = self._tokens.numbers(len(paths), title, rule).tolist()
        self._lines.update(zip(paths, self._tokens.lines_back(len(paths)), strict=True))
        return list(values)

    def _whole(self, title: str, paths: Sequence[SettingPath], rule: Rule = ANY_WHOLE) -> list[int]:
        return [int(value) for value in self._row(title, paths, rule)]

    def _stocks(self) -> tuple[list[str], list[str]]:
        """Their names, and the stock of each fleet and index."""
        tokens, names = self._tokens, [source.name for source in self._dataset.sources]
        count = tokens.integer(tr("Number of stocks"), whole(1, limits.MAX_STOCKS))
        stocks = tokens.names(count, tr("Names of the stocks"), names)
        fished = tokens.integers(len(names), lambda at: tr("Stock of {name}", name=names[at]), whole(1, count))
        return stocks, [stocks[number - 1] for number in fished]

    def _regime_counts(self, stocks: int) -> list[int]:
        return self._tokens.integers(stocks, tr("Number of regimes"), whole(1, len(self._dataset.years)))

    def _lenders(self) -> list[str | None]:
        dataset, tokens = self._dataset, self._tokens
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
        return lenders

    def _regimes(self, counts: list[int]) -> tuple[list[tuple[jjm.Regime, ...]], dict[str, Any]]:
        paths: list[SettingPath] = [
            ("stocks", stock, "regimes", n) for stock, count in enumerate(counts) for n in range(count)
        ]
        recruitment_of, sets = self._map(tr("Recruitment map"), "recruitment", len(paths))
        recruitment = self._recruitment(sets)
        phases = self._tokens.integers(len(paths), tr("Phase of R0"))
        lengths = self._tokens.integers(len(paths), tr("Number of curve-fitting years"), self._count)
        years = [
            self._whole(tr("Curve-fitting years"), [(*p, "curve_years", n) for n in range(k)])
            for p, k in zip(paths, lengths, strict=True)
        ]
        shifts = iter(self._whole(tr("First years of regimes"), [(*path, "first_year") for path in paths if path[-1]]))
        growth_of, sets = self._map(tr("Growth map"), "growth", len(paths))
        growth = self._growth(sets)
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

    def _recruitment(self, sets: list[SettingPath]) -> tuple[jjm.Recruitment, ...]:
        steepness = self._priors(tr("Steepness"), sets, "steepness")
        return tuple(map(jjm.Recruitment, steepness, self._priors("σR", sets, "sigma")))

    def _growth(self, sets: list[SettingPath]) -> tuple[jjm.Growth, ...]:
        titles = {
            "asymptotic_length": "L∞",
            "rate": "K",
            "first_length": tr("Length at the first age"),
            "length_cv": tr("CV of length"),
        }
        return tuple(map(jjm.Growth, *(self._priors(title, sets, field) for field, title in titles.items())))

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

    def _flag(self) -> None:
        """Until 2016 or so it held a CV that served only the early phases."""
        line, title = self._tokens.line, tr("The flag labelled “junk”")
        if self._tokens.number(title, PROPORTION) == 1:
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

        form = list(jjm.Form)[self._tokens.integer(tr("{name}, form", name=title), whole(1, self._FORMS)) - 1]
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


class _OneStockReader(_Reader):
    """The layouts until mid-2015, of one stock and one regime. That of 2012 has no steps in M by age."""

    _FORMS = 2

    def __init__(self, tokens: Tokens, data: DataFile, has_age_steps: bool) -> None:
        super().__init__(tokens, data)
        self._has_age_steps = has_age_steps

    def _with_program(self, settings: jjm.JjmSettings) -> jjm.JjmSettings:
        return with_program(settings, FIRST_PROGRAM)

    def _stocks(self) -> tuple[list[str], list[str]]:
        name = self._dataset.stocks[0].name
        return [name], [name] * len(self._sources)

    def _regime_counts(self, stocks: int) -> list[int]:
        return [1]

    def _regimes(self, counts: list[int]) -> tuple[list[tuple[jjm.Regime, ...]], dict[str, Any]]:
        dataset, recruitment = self._dataset, self._recruitment([("recruitment", 0)])
        first = self._tokens.integer(tr("First curve-fitting year"), year_in(dataset.first_year, dataset.last_year))
        last = self._tokens.integer(tr("Last curve-fitting year"), year_in(first, dataset.last_year))
        sets = {"recruitment": recruitment, "growth": self._growth([("growth", 0)])}
        return [(jjm.Regime(None, tuple(range(first, last + 1))),)], sets | {
            "mortality": self._mortality([("mortality", 0)])
        }

    def _mortality(self, sets: list[SettingPath]) -> tuple[jjm.Mortality, ...]:
        if self._has_age_steps:
            return super()._mortality(sets)
        return tuple(map(jjm.Mortality, self._priors("M", sets, "rate")))

    def _flag(self) -> None:
        self._tokens.number(tr("The flag labelled “junk”"))

    def _biology(self, names: list[str]) -> list[Stock]:
        if not self._data_has_biology:
            found = tr("a .dat in today's layout beside a .ctl of before mid-2015")
            expected = tr("a .dat of that time, which holds population weight and maturity")
            raise self._tokens.error(1, mismatch(tr("Data file"), found, expected))
        return list(self._dataset.stocks)


def _built(kind: Any, fields: dict[str, Any]) -> Any:
    return kind(**fields)
