"""From data and settings to the workspace of the U and F models."""

import math

import numpy as np

from engine.base.arrays import Floats, Integers
from engine.base.cells import Kind
from engine.compiled.tables import table
from engine.curves.likelihoods import PRIOR
from engine.curves.selectivity import new_selectivities
from engine.data.dataset import Dataset, Fleet, Index
from engine.data.usage import index_weight
from engine.fitting.ledger import Ledger
from engine.models.ifop import dynamics
from engine.models.ifop.kernel import SCALED, SIGHTING, Workspace
from engine.models.ifop.settings import IfopIndex, IfopSettings, IfopSource, Shape, USettings
from engine.models.shared.closed_q import SHARED_Q
from engine.models.shared.samples import NO_FLOOR, Samples
from engine.models.shared.unknown_catch import filled_catch, ties_of_unknown_f

COMPONENTS = (
    "catch_like",
    "age_like_fsh",
    "ind_like",
    "age_like_ind",
    "initial_like",
    "rec_like",
    "exploitation_penalty",
)
_LOG_F_AT_REST = -30.0
_STARTING_RATE = 0.1
_CV_OF_EXACT_LANDINGS = 0.003
RATE = "exploitation_rate"
Row = dict[str, float]


class Builder:
    """`sightings[source][year position]` is the row of what a source saw.

    With `frees_rates`, the U model estimates each year's rate and holds it tightly to the landings. That is the same
    fit, but an error in an early year no longer grows with each year of hard fishing after it.
    """

    def __init__(self, dataset: Dataset, settings: IfopSettings, frees_rates: bool = False) -> None:
        self.frees_rates = frees_rates
        self.dataset, self.settings, self.ledger = dataset, settings, Ledger(COMPONENTS)
        self.samples = Samples(dataset, Kind.AGES, NO_FLOOR)
        self.sightings: dict[str, Integers] = {}
        self._rows: dict[str, list[Row]] = {
            name: [] for name in ("priors", "logistic", "bell", "sightings", "shared_q", "scaled")
        }
        self._weights: list[Floats] = []
        # Block 0 selects every age.
        self._block_count = 1
        own = {use.name: self._add_blocks(use) for use in settings.sources}
        self.blocks = {use.name: own[use.borrows or use.name] for use in settings.sources}
        stock = self._stock()
        for number, fleet in enumerate(dataset.fleets):
            self._add_fleet(number, fleet, stock)
        for index, use in zip(dataset.indices, settings.indices, strict=True):
            self._add_index(index, use, stock)
        self.work = self._workspace(stock)

    def _workspace(self, stock: dynamics.Stock) -> Workspace:
        dataset, rows, ages = self.dataset, self._rows, len(self.dataset.ages)
        misread = dataset.ageing_error.T[None].copy() if self.settings.use_ageing_error else np.zeros((0, ages, ages))
        theta, weight = self.ledger.start(), np.concatenate(self._weights)
        curves = new_selectivities(
            dataset.first_age, (self._block_count, ages), logistic=rows["logistic"], bell=rows["bell"]
        )
        return Workspace(
            theta, np.zeros_like(theta), self.ledger.estimated(), np.zeros(self.ledger.term_count),
            table(PRIOR, rows["priors"]), curves, stock, np.array(dataset.stocks[0].weight),
            self.samples.build(misread), table(SHARED_Q, rows["shared_q"]), table(SCALED, rows["scaled"]),
            table(SIGHTING, rows["sightings"]), weight, np.zeros_like(weight), np.zeros_like(weight),
            np.zeros(len(weight)), np.zeros(len(weight)), np.zeros(len(weight)),
        )  # fmt: skip

    def _add_blocks(self, use: IfopSource) -> Integers:
        dataset, ledger = self.dataset, self.ledger
        if not use.estimates_selectivity:
            return np.zeros(len(dataset.years), np.int64)
        sample = next(source.ages for source in dataset.sources if source.name == use.name)
        shares = np.nan_to_num(sample.values[sample.sampled])
        peak = (
            float(dataset.ages[(shares / shares.sum(axis=1, keepdims=True)).sum(axis=0).argmax()])
            if shares.size
            else dataset.ages.mean()
        )
        starts, first_block, span = (
            [dataset.first_year, *use.changes],
            self._block_count,
            dataset.last_age - dataset.first_age,
        )
        bounds = (dataset.first_age - 2.0, dataset.last_age + 2.0)
        for year in starts:
            if use.shape is Shape.LOGISTIC:
                first = ledger.add("slope", use.name, 0.3, labels=[year], bounds=(math.log(0.1), math.log(10)))
                ledger.add("a50", use.name, peak, labels=[year], bounds=bounds, logarithmic=False)
            else:
                first = ledger.add("mode", use.name, peak + 0.5, labels=[year], bounds=bounds, logarithmic=False)
                ledger.add(
                    "spread",
                    use.name,
                    math.log(1 + span / 8),
                    labels=[year],
                    bounds=(math.log(0.1 + span / 25), math.log(5 * span)),
                )
            self._rows["logistic" if use.shape is Shape.LOGISTIC else "bell"].append(
                {"block": self._block_count, "parameter": first, "count": span + 1}
            )
            self._block_count += 1
        return first_block + np.searchsorted(starts, dataset.years, side="right") - 1

    def _stock(self) -> dynamics.Stock:
        dataset, settings, biology = self.dataset, self.settings, self.dataset.stocks[0]
        mortality, pope = settings.mortality.table(dataset), isinstance(settings, USettings)
        of_f, of_m = dataset.before_spawning(biology)
        if pope and not biology.spawning_shares:
            # The whole catch is taken at mid-year.
            of_f = (of_f >= 0.5).astype(float)
        survivorship = np.exp(-np.append(0, mortality[0, :-1].cumsum()))
        survivorship[-1] /= -np.expm1(-mortality[0, -1])
        spawning_weight, landings = (
            biology.weight * biology.maturity,
            np.array([filled_catch(fleet.catch) for fleet in dataset.fleets]),
        )
        years = self._years(math.log(landings.sum(axis=0).max() / _STARTING_RATE / (survivorship @ biology.weight[0])))
        first_deviation = self._add_deviations(
            "initial_deviation", dataset.ages.tolist(), settings.sigma_initial, "initial_like"
        )
        log_f = np.array([self._add_log_rates(fleet) if pope else self._add_log_f(fleet) for fleet in dataset.fleets])
        by_year, by_factor = mortality.shape, (4, *mortality.shape)
        return dynamics.Stock(
            pope,
            float(settings.steepness),
            *dataset.f_positions,
            float(survivorship * np.exp(-of_m[0] * mortality[0]) @ spawning_weight[0]),
            first_deviation,
            self.ledger.term("exploitation_penalty"),
            table(dynamics.YEAR, years),
            survivorship,
            mortality,
            spawning_weight,
            np.array(of_f),
            np.array(of_m),
            np.zeros(by_year),
            np.zeros(by_year),
            np.zeros(by_year),
            np.zeros(by_year),
            np.zeros(by_factor),
            np.zeros(by_factor),
            np.zeros(by_factor),
            np.zeros(len(years)),
            np.zeros(len(years)),
            np.array([self.blocks[fleet.name] for fleet in dataset.fleets]),
            log_f,
            landings,
            np.zeros_like(landings),
            np.zeros_like(landings),
            np.array([fleet.weight for fleet in dataset.fleets]),
        )

    def _years(self, log_r0: float) -> list[Row]:
        dataset, starts, name = self.dataset, self.settings.regime_starts, self.dataset.stocks[0].name
        owners = [name, *(f"{name}, {year}–" for year in starts)]
        r0, lag = (
            [self.ledger.add("r0", owner, log_r0, bounds=(log_r0 - 10, log_r0 + 10)) for owner in owners],
            max(dataset.first_age, 1),
        )
        first = self._add_deviations(
            "recruitment_deviation", dataset.years[lag:].tolist(), self.settings.sigma_r, "rec_like"
        )
        regimes = np.searchsorted(starts, dataset.years, side="right").tolist()
        return [
            {"log_r0": r0[regime], "parent": max(y - lag, -1), "deviation": first + y - lag if y >= lag else 0}
            for y, regime in enumerate(regimes)
        ]

    def _add_deviations(self, kind: str, labels: list[int], sigma: float, component: str) -> int:
        first = self.ledger.add(kind, self.dataset.stocks[0].name, 0.0, labels=labels, bounds=(-15.0, 15.0))
        self._rows["priors"] += [
            {"parameter": first + n, "weight": 0.5 / sigma**2, "term": self.ledger.term(component)}
            for n in range(len(labels))
        ]
        return first

    def _add_log_f(self, fleet: Fleet) -> Integers:
        """As the paper counts them, years with no landings have an F too. A prior holds it at next to nothing."""
        start = np.where(fleet.catch != 0, math.log(0.01), _LOG_F_AT_REST)
        positions = self.ledger.add(
            "f", fleet.name, start, labels=self.dataset.years.tolist(), bounds=(-40.0, 2.5)
        ) + np.arange(start.size)
        term = self.ledger.term("catch_like", fleet.name)
        self._rows["priors"] += [
            {"parameter": at, "mean": _LOG_F_AT_REST, "weight": 1.0, "term": term}
            for at in positions[fleet.catch == 0].tolist()
        ]
        self._rows["priors"] += ties_of_unknown_f(fleet.catch, positions, term)
        return positions

    def _add_log_rates(self, fleet: Fleet) -> Integers:
        """0 in a year whose rate follows from its landings. One with no known landings has no such rate."""
        free = (fleet.catch != 0) & (self.frees_rates or np.isnan(fleet.catch).any())
        positions, years = np.zeros(free.size, np.int64), self.dataset.years[free].tolist()
        if years:
            first = self.ledger.add(RATE, fleet.name, math.log(0.01), labels=years, bounds=(-40.0, 1.0))
            positions[free] = first + np.arange(len(years))
            self._rows["priors"] += ties_of_unknown_f(
                fleet.catch, positions, self.ledger.term("catch_like", fleet.name)
            )
        return positions

    def _add_sightings(
        self, source: Fleet | Index, years: Integers, factor: int, weight: Floats, values: Floats, cv: Floats
    ) -> None:
        rows, self.sightings[source.name] = self._rows["sightings"], np.zeros(len(values), np.int64)
        self.sightings[source.name][years] = len(rows) + np.arange(years.size)
        for y in years.tolist():
            fitted = {"log_value": math.log(values[y]), "weight": 0.5 / cv[y] ** 2} if values[y] > 0 else {}
            rows.append({"year": y, "factor": factor, "block": self.blocks[source.name][y]} | fitted)
        self._weights.append(np.where(np.isnan(values)[:, None] & isinstance(source, Index), 1.0, weight)[years])
        if source.ages.sampled.any():
            term = self.ledger.term("age_like_fsh" if isinstance(source, Fleet) else "age_like_ind", source.name)
            self.samples.add(source, self.sightings[source.name], term)

    def _add_fleet(self, number: int, fleet: Fleet, stock: dynamics.Stock) -> None:
        cv = np.full_like(fleet.catch, _CV_OF_EXACT_LANDINGS) if stock.pope else fleet.catch_cv
        self._add_sightings(fleet, np.arange(fleet.catch.size), dynamics.CAUGHT_PER_RATE, fleet.weight, fleet.catch, cv)
        if stock.log_f[number].any():
            term = self.ledger.term("catch_like", fleet.name)
            self._rows["scaled"] += [
                {"sighting": k, "fleet": number, "term": term}
                for k in self.sightings[fleet.name][fleet.catch > 0].tolist()
            ]

    def _add_index(self, index: Index, use: IfopIndex, stock: dynamics.Stock) -> None:
        observed, first = ~np.isnan(index.values), len(self._rows["sightings"])
        late = observed & use.contracts & (self.dataset.years >= use.break_year)
        years = np.concatenate(
            [np.flatnonzero(own) for own in (observed & ~late, late, ~observed & index.ages.sampled)]
        )
        spawners = use.borrows is None and use.shape is Shape.SPAWNERS
        factor, weight = (
            (dynamics.TO_SPAWNING, stock.spawning_weight) if spawners else (dynamics.TO_MID_YEAR, index_weight(index))
        )
        self._add_sightings(index, years, factor, weight, index.values, index.errors / index.values)
        term = self.ledger.term("ind_like", index.name)
        if (observed & ~late).any():
            self._rows["shared_q"].append({"start": first, "stop": first + (observed & ~late).sum(), "term": term})
        if late.any():
            scale = {
                "log_q": self.ledger.add("eta", index.name, 0.0),
                "power": self.ledger.add("lambda", index.name, 0.0, logarithmic=False),
            }
            self._rows["scaled"] += [
                {"sighting": k, "fleet": -1, "term": term} | scale for k in self.sightings[index.name][late].tolist()
            ]
