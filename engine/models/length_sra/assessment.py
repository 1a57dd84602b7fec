"""Length-SRA set up for one dataset and its settings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from engine.arrays import Floats
from engine.compiled import table
from engine.curves.likelihoods import PRIOR
from engine.curves.recruit_curve import BEVERTON_HOLT, RecruitCurve
from engine.data.dataset import Dataset, Measure
from engine.data.tables import Kind
from engine.fitting.ledger import Ledger
from engine.fitting.minimiser import Estimate
from engine.fitting.objective import Objective
from engine.models.length_sra import inputs, kernel
from engine.models.length_sra.equilibrium import relative_to_peak, sustainable_yields
from engine.models.length_sra.settings import SraSettings, Variant
from engine.models.shared.closed_q import SHARED_Q
from engine.models.shared.outputs import biology_of, derived_parameter, named_series
from engine.results.parameters import ParameterGroup
from engine.results.result import (
    ALL_FLEETS,
    RegimeResult,
    Result,
    SelectivityResult,
    Series,
    SeriesFit,
    StockResult,
    Surface,
)
from engine.text import tr

_PUBLISHED_DEVIATION_SD = 2.0
_HIGHEST_STARTING_RATE = 0.5
Row = dict[str, float]


def _normal_constant(sd: Floats | float) -> float:
    return float(np.sum(np.log(sd) + math.log(2 * math.pi) / 2))


class SraAssessment:
    def __init__(self, dataset: Dataset, settings: SraSettings) -> None:
        self.dataset, self._settings = inputs.data_as_used(dataset, settings), settings
        self.ledger, self._published = Ledger(kernel.COMPONENTS), settings.variant is Variant.AS_PUBLISHED
        self._constants: dict[int, float] = {}
        self._indices = [
            (i, use)
            for i, use in zip(self.dataset.indices, settings.indices, strict=True)
            if not np.isnan(i.values).all()
        ]
        self.work = self._workspace()

    @cached_property
    def objective(self) -> Objective:
        return Objective(kernel.evaluate, self.work, self.ledger, len(kernel.REPORTED_SERIES) * len(self.dataset.years))

    def start(self, earlier: Sequence[ParameterGroup] = ()) -> Floats:
        """The smallest stock, in steps of a half, that can easily give every catch."""
        theta, scales = self.ledger.start(), [kernel.LOG_R0, kernel.LOG_R_INIT]
        highest = np.array([self._settings.log_r0.upper, self._settings.log_r_init.upper])
        while (theta[scales] < highest).any():
            self.objective(theta[self.work.estimated])
            if self.work.rate.max() < _HIGHEST_STARTING_RATE:
                break
            theta[scales] = np.minimum(theta[scales] + math.log(1.5), highest)
        self.ledger.carry_over(earlier, theta)
        return theta[self.work.estimated]

    def restarts(self, x: Floats) -> Iterator[Floats]:
        generator, first = np.random.default_rng(0), self.start()
        for _ in range(self._settings.starts - 1):
            jitter = generator.normal(0, 0.3, x.size)
            jitter[:2] = generator.uniform(0, 2, 2)
            yield first + jitter

    def stocks_at(self, x: Floats) -> tuple[StockResult, ...]:
        return self.describe(Estimate.given(x)).stocks

    def describe(self, estimate: Estimate) -> Result:
        value, _, reported = self.objective(estimate.x)
        dataset, work = self.dataset, self.work
        fits = list(self._index_fits())
        return Result(
            "",
            dataset.first_year,
            dataset.last_year,
            dataset.first_age,
            dataset.last_age,
            value,
            terms=self.ledger.terms(work.terms),
            convergence=estimate.convergence,
            parameters=(
                *self.ledger.groups(work.theta, estimate.parameter_errors),
                *(
                    derived_parameter("q", fit.source, math.exp(work.log_q[group["start"]]))
                    for fit, group in zip(fits, work.shared_q, strict=True)
                ),
            ),
            stocks=(self._stock(named_series(kernel.REPORTED_SERIES, reported, estimate.reported_errors)),),
            series_fits=tuple(fits),
            selectivities=(SelectivityResult(ALL_FLEETS, ALL_FLEETS, relative_to_peak(work.rate_at_age)),),
            surfaces=(
                Surface("exploitation", True, dataset.length_bins, work.rate),
                Surface("selectivity", True, dataset.length_bins, relative_to_peak(work.rate)),
            ),
            notes=tuple(self._notes()),
            warnings=tuple(self._warnings()),
            formulation=self._settings.variant.value,
        )

    def _workspace(self) -> kernel.Workspace:
        dataset, settings, biology = self.dataset, self._settings, self.dataset.stocks[0]
        survival, fecundity = np.exp(-settings.mortality.table(dataset)), biology.weight * biology.maturity
        unfished, first = (
            np.append(1, rates[:-1].cumprod()) for rates in (survival[0], survival[0] * (1 - settings.initial_rate))
        )
        oldest = survival[0, -1] * (1 - settings.initial_rate)
        unfished[-1] /= 1 - survival[0, -1]
        first[-1] *= 1 + oldest if self._published else 1 / (1 - oldest)
        cohorts, sd = (
            len(dataset.years) + len(dataset.ages) - 1,
            _PUBLISHED_DEVIATION_SD if self._published else settings.sigma_r,
        )
        priors = self._add_parameters(cohorts, sd)
        groups, points, point_weight = self._index_tables()
        constants, theta = np.zeros(self.ledger.term_count), self.ledger.start()
        constants[list(self._constants)] = list(self._constants.values())
        means, catch = settings.growth.length_at(dataset.ages), inputs.catch_at_length(dataset, settings)
        return kernel.Workspace(
            theta,
            np.zeros_like(theta),
            self.ledger.estimated(),
            constants,
            np.zeros_like(constants),
            table(PRIOR, priors),
            table(SHARED_Q, groups),
            table(kernel.POINT, points),
            float(unfished @ fecundity[0]),
            0.5 / sd**2,
            0.0 if self._published else 0.01,
            1 / settings.roughness_divisor if self._published else 0.0,
            inputs.length_given_age(dataset.length_bins, means, settings.length_cv, settings.variant),
            first,
            np.zeros(cohorts),
            np.zeros(cohorts),
            survival,
            np.array(biology.weight),
            fecundity,
            np.zeros_like(survival),
            np.zeros_like(survival),
            np.zeros_like(survival),
            catch,
            np.zeros_like(catch),
            np.zeros_like(catch),
            np.zeros_like(catch),
            np.zeros(len(catch)),
            point_weight,
            np.zeros(len(points)),
            np.zeros(len(points)),
            np.zeros(len(points)),
        )

    def _add_parameters(self, cohorts: int, deviation_sd: float) -> list[Row]:
        settings, ledger, name, centre = (
            self._settings,
            self.ledger,
            self.dataset.stocks[0].name,
            math.log(self._settings.kappa_median),
        )
        for kind, span in (("r0", settings.log_r0), ("r_init", settings.log_r_init)):
            ledger.add(kind, name, span.lower, bounds=(span.lower, span.upper))
        ledger.add(
            "kappa",
            name,
            min(max(centre, settings.log_kappa.lower), settings.log_kappa.upper),
            bounds=(settings.log_kappa.lower, settings.log_kappa.upper),
        )
        ledger.add(
            "recruitment_deviation",
            name,
            0.0,
            labels=range(settings.last_year - cohorts + 1, settings.last_year + 1),
            bounds=(-5.0, 5.0),
        )
        self._constants[ledger.term("J_dev")] = cohorts * _normal_constant(deviation_sd)
        self._constants[ledger.term("J_kappa")] = _normal_constant(settings.kappa_log_sd)
        if self._published:
            self._constants[ledger.term("J_const")] = -math.log(
                4 * math.prod(span.upper - span.lower for span in (settings.log_r0, settings.log_r_init))
            )
        return [
            {
                "parameter": kernel.LOG_KAPPA,
                "mean": centre,
                "weight": 0.5 / settings.kappa_log_sd**2,
                "term": ledger.term("J_kappa"),
            }
        ]

    def _index_tables(self) -> tuple[list[Row], list[Row], Floats]:
        groups: list[Row] = []
        points: list[Row] = []
        weights = [np.zeros((0, len(self.dataset.ages)))]
        for index, use in self._indices:
            years, term = np.flatnonzero(~np.isnan(index.values)), self.ledger.term("J_index", index.name)
            sd = (index.errors / index.values)[years]
            self._constants[term] = _normal_constant(sd)
            groups.append({"start": len(points), "stop": len(points) + years.size, "term": term})
            if use.has_q_prior:
                prior_term = self.ledger.term("J_q", index.name)
                self._constants[prior_term] = _normal_constant(use.q_log_sd)
                groups[-1] |= {
                    "prior_mean": math.log(use.q_median),
                    "prior_weight": 0.5 / use.q_log_sd**2,
                    "prior_term": prior_term,
                }
            points += [
                {"year": y, "log_value": math.log(index.values[y]), "weight": 0.5 / own**2}
                for y, own in zip(years.tolist(), sd.tolist(), strict=True)
            ]
            weights.append(
                np.array(use.vulnerability) * self.dataset.stocks[0].weight[years] ** (index.measure is Measure.BIOMASS)
            )
        return groups, points, np.concatenate(weights)

    def _stock(self, series: dict[str, Series]) -> StockResult:
        work, years = self.work, self.dataset.years.astype(float)
        r0, kappa = np.exp(work.theta[[kernel.LOG_R0, kernel.LOG_KAPPA]]).tolist()
        msy, u_msy = sustainable_yields(
            relative_to_peak(work.rate_at_age),
            work.survival,
            work.weight,
            work.fecundity,
            r0,
            kappa,
            work.ssb_per_recruit,
            self._settings.variant,
        )
        more = {
            "depletion": series.pop("depletion"),
            "yield": Series((work.rate_at_age * work.numbers * work.weight).sum(axis=1)),
        }
        more |= {"msy": Series(msy), "u": Series(work.rate_at_age.max(axis=1)), "u_msy": Series(u_msy)}
        curve = RecruitCurve(BEVERTON_HOLT, r0, r0 * work.ssb_per_recruit, kappa / (kappa + 4), self._settings.sigma_r)
        return StockResult(
            self.dataset.stocks[0].name,
            **series,
            numbers=work.numbers,
            more=more,
            biology=replace(biology_of(self.dataset, 0, work.weight, 0.0), spawning_time=0.0),
            fishing_mortality=-np.log(np.maximum(1 - work.rate_at_age, 1e-300)),
            natural_mortality=-np.log(work.survival),
            regimes=(RegimeResult(years[1:], work.ssb[:-1], work.numbers[1:, 0], np.ones(len(years) - 1), curve),),
        )

    def _index_fits(self) -> Iterator[SeriesFit]:
        for (index, _), group in zip(self._indices, self.work.shared_q, strict=True):
            known, own = ~np.isnan(index.values), slice(group["start"], group["stop"])
            predicted, sd = (
                np.exp(self.work.log_q[own]) * self.work.available[own],
                (index.errors / index.values)[known],
            )
            yield SeriesFit(
                index.name, Kind.INDEX, self.dataset.years[known].astype(float), index.values[known], predicted, sd
            )

    def _notes(self) -> Iterator[str]:
        if self._published:
            yield tr("This is the variant as published, with its known errors.")
        if self._settings.raise_to_catch and (share := inputs.unsampled_share(self.dataset)) > 0:
            yield tr(
                "{share:.0%} of the catch has no length sample, and was given the lengths of that year's other fleets.",
                share=share,
            )

    def _warnings(self) -> Iterator[str]:
        work = self.work
        if capped := int((work.rate > 1 - kernel.MARGIN).sum()):
            lost = 1 - (work.rate * work.at_length).sum() / work.catch.sum()
            yield tr(
                "Cells in which exploitation is capped: {count}. So {lost:.2%} of the fish caught are not removed.",
                count=capped,
                lost=lost,
            )
