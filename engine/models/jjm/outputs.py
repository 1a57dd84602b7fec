"""From an evaluated workspace to a result."""

import math

import numpy as np

from engine.arrays import Floats, Integers
from engine.curves.recruit_curve import RecruitCurve
from engine.data.dataset import Fleet, Index
from engine.data.tables import Kind
from engine.fitting.minimiser import Estimate
from engine.models.jjm.as_fitted import log_variance
from engine.models.jjm.build_observations import ObservationBuilder
from engine.models.jjm.build_recruitment import RecruitmentBuilder
from engine.models.jjm.kernels.objective import REPORTED_SERIES, Workspace
from engine.models.jjm.layout import Layout
from engine.models.shared.outputs import biology_of, named_series, pooled_weight
from engine.results.result import (
    RegimeResult,
    Result,
    SelectivityResult,
    SeriesFit,
    StockResult,
)


class Outputs:
    def __init__(
        self,
        layout: Layout,
        work: Workspace,
        recruitment: RecruitmentBuilder,
        blocks: dict[str, Integers],
        seen: ObservationBuilder,
    ) -> None:
        self._layout, self._work, self._recruitment, self._blocks, self._seen = layout, work, recruitment, blocks, seen

    def result(self, value: float, reported: Floats, estimate: Estimate) -> Result:
        layout, dataset, work = self._layout, self._layout.dataset, self._work
        observed: list[Fleet | Index] = [
            *dataset.fleets,
            *(index for index in dataset.indices if not np.isnan(index.values).all()),
        ]
        return Result(
            "jjm",
            dataset.first_year,
            dataset.last_year,
            dataset.first_age,
            dataset.last_age,
            value,
            terms=layout.ledger.terms(work.terms),
            convergence=estimate.convergence,
            parameters=layout.ledger.groups(work.theta, estimate.parameter_errors),
            stocks=self.stocks(reported, estimate.reported_errors),
            series_fits=tuple(map(self._series_fit, observed)),
            composition_fits=(
                *self._seen.samples[Kind.AGES].fits(work.ages),
                *self._seen.samples[Kind.LENGTHS].fits(work.lengths),
            ),
            selectivities=tuple(
                SelectivityResult(
                    name, layout.settings.selectivity_owner(name) or name, work.selectivities.values[blocks]
                )
                for name, blocks in self._blocks.items()
            ),
            formulation=layout.settings.formulation.value,
        )

    def stocks(self, reported: Floats, errors: Floats | None = None) -> tuple[StockResult, ...]:
        shape = (len(REPORTED_SERIES), len(self._layout.dataset.stocks), -1)
        return tuple(
            self._stock(n, reported.reshape(shape)[:, n], None if errors is None else errors.reshape(shape)[:, n])
            for n in range(shape[1])
        )

    def _stock(self, number: int, series: Floats, errors: Floats | None) -> StockResult:
        population, rows = self._work.population, slice(self._layout.first_row, None)
        natural = population.natural_mortality[number, rows]
        regimes = range(len(self._recruitment.regimes[number]))
        return StockResult(
            self._layout.dataset.stocks[number].name,
            **named_series(REPORTED_SERIES, series, errors),
            numbers=population.numbers[number, rows],
            fishing_mortality=population.total_mortality[number, rows] - natural,
            natural_mortality=natural,
            biology=biology_of(self._layout.dataset, number, self._catch_weight(number)),
            regimes=tuple(self._regime(number, regime) for regime in regimes),
        )

    def _catch_weight(self, stock: int) -> Floats:
        work, count = self._work, len(self._layout.dataset.fleets) * len(self._layout.years)
        rows, shape = work.population.fleet_years[:count], (-1, len(self._layout.years), self._layout.age_count)
        own = rows["stock"] == stock
        rates = work.population.f_level[:count][own, None] * work.selectivities.values[rows["block"][own]]
        return pooled_weight(rates.reshape(shape), work.observations.weight[:count][own].reshape(shape))

    def _regime(self, stock: int, number: int) -> RegimeResult:
        layout, population, theta = self._layout, self._work.population, self._work.theta
        settings, own, curve = (
            layout.settings.stocks[stock],
            self._recruitment.regimes[stock][number],
            layout.settings.curve,
        )
        years = [year for year in layout.years if settings.regime_of(year) == number]
        fitted = {year for regime in settings.regimes for year in regime.curve_years}
        spawners = population.ssb[stock, [layout.ssb_row(year - layout.dataset.first_age) for year in years]]
        unfished, steepness = float(population.ssb[stock, own.unfished_row]), math.exp(theta[own.steepness])
        recruits = population.numbers[stock, [layout.row(year) for year in years], 0]
        shape = RecruitCurve(
            curve.code, math.exp(theta[own.scale(curve)]), unfished, steepness, math.exp(theta[own.sigma])
        )
        return RegimeResult(np.array(years), spawners, recruits, np.isin(years, list(fitted)).astype(float), shape)

    def _series_fit(self, source: Fleet | Index) -> SeriesFit:
        if isinstance(source, Fleet):
            kind, values, cv = Kind.CATCH, source.catch, source.catch_cv
        else:
            kind, values, cv = Kind.INDEX, source.values, source.errors / source.values
        known = ~np.isnan(values)
        predicted = self._work.observations.predicted()[self._seen.seen_rows[source.name][known]]
        log_sd = np.sqrt(log_variance(cv[known], self._layout.settings.formulation))
        return SeriesFit(
            source.name, kind, self._layout.dataset.years[known].astype(float), values[known], predicted, log_sd
        )
