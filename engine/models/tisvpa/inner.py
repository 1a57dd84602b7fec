"""The stock and the losses for a given f in the terminal year."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.base.arrays import Floats, Integers
from engine.fitting.monitor import Monitor
from engine.models.tisvpa.inputs import Inputs, Tuning
from engine.models.tisvpa.kernel import HIGHEST_SHARE, Cells, sweep
from engine.models.tisvpa.settings import Constraint, Loss, TisvpaSettings

_MOST_SWEEPS, _SWEEPS_AT_ONCE = 10_000, 1000
_SWEPT, _SOLVED = 1e-10, 1e-8


@dataclass(frozen=True)
class Solution:
    """Tables are by [year, age], with any plus group. `residuals` are NaN outside the used cells."""

    terminal_f: float
    factors: Floats
    change: float
    modelled: Floats
    numbers: Floats
    fishing: Floats
    residuals: Floats
    predictions: list[Floats]
    losses: list[float]
    total: float

    @property
    def usable(self) -> bool:
        return self.change < _SOLVED and np.isfinite(self.total) and self.modelled[-1].max() <= HIGHEST_SHARE


class Vpa:
    """Serves one thread."""

    def __init__(self, inputs: Inputs, settings: TisvpaSettings, monitor: Monitor) -> None:
        self.inputs, self.settings, self._monitor = inputs, settings, monitor
        self.true_ages = inputs.catch.shape[1] - settings.has_plus_group
        catch = np.array(inputs.catch[:, : self.true_ages])
        (years, ages), self.periods = catch.shape, 1 + settings.has_split
        year, age = np.meshgrid(np.arange(years), np.arange(ages), indexing="ij")
        cohort, first_cohort = year - age + ages - 1, years + self.periods * ages
        period = settings.has_split * (year + inputs.dataset.first_year >= settings.split_year)
        anchors: Integers = np.full(years + ages - 1, -1)
        np.maximum.at(anchors, cohort[catch > 0], age[catch > 0])
        self.is_anchor, real_age = anchors[cohort] == age, age + inputs.dataset.first_age
        used = (catch > 0) & ~self.is_anchor
        windowed = (
            used & settings.has_cohort_factors & (real_age >= settings.window_from) & (real_age <= settings.window_to)
        )
        self.size, self.estimated_cohorts = first_cohort + anchors.size, np.unique(cohort[windowed])
        self.cells = Cells(
            settings.catch_share, settings.constraint is Constraint.LOG_CATCH, float(settings.shrinkage), first_cohort,
            np.array([year, years + period * ages + age, first_cohort + cohort]), anchors, used, windowed, catch,
            np.exp(inputs.mortality[:, :ages] / 2), np.zeros(catch.shape), np.zeros(catch.shape), np.zeros(catch.shape),
            np.zeros(self.size), np.zeros(self.size), np.zeros(self.size), np.zeros(self.size),
        )  # fmt: skip

    @property
    def parameter_count(self) -> int:
        """Without the terminal f."""
        return len(self.cells.catch) - 1 + self.periods * (self.true_ages - 2) + max(self.estimated_cohorts.size - 1, 0)

    def solve(self, terminal_f: float, neighbour: Solution | None = None) -> Solution:
        years = len(self.cells.catch)
        factors = np.ones(self.size)
        factors[:years], factors[years : self.cells.first_cohort] = terminal_f, 1 / self.true_ages
        if neighbour:
            # A factor with no used cell keeps its start, which must not depend on the neighbour.
            moving = np.isin(np.arange(self.size), self.cells.positions[:, self.cells.used])
            factors[moving] = neighbour.factors[moving]
        for _ in range(_MOST_SWEEPS // _SWEEPS_AT_ONCE):
            self._monitor.check()
            change = sweep(self.cells._replace(catch_share=1.0), factors, _SWEEPS_AT_ONCE, _SWEPT)
            if not _SWEPT <= change < np.inf:
                break
        with np.errstate(all="ignore"):
            if self.cells.catch_share < 1 and change < _SOLVED:
                change = self._solve_by_least_squares(factors)
            return self._solution(terminal_f, factors, change)

    def _solve_by_least_squares(self, factors: Floats) -> float:
        """Plain sweeps oscillate or diverge unless the catches are believed."""
        from scipy.optimize import root

        moving = np.union1d(self.cells.positions[:2, self.cells.used], self.cells.first_cohort + self.estimated_cohorts)
        moving = np.union1d(moving, np.arange(len(self.cells.catch), self.cells.first_cohort))

        def drift(logs: Floats) -> Floats:
            self._monitor.check()
            factors[moving] = np.exp(logs)
            sweep(self.cells, factors, 1, 0.0)
            return np.nan_to_num(np.log(factors[moving]) - logs, nan=1e3, posinf=1e3, neginf=-1e3)

        # The shift keeps the solver's relative differences away from logs of exactly 0.
        shift = 10.0
        options: Any = {"xtol": 1e-14, "ftol": 1e-14, "maxiter": 25 * moving.size}
        solver: Any = root
        found = solver(
            lambda x: drift(x - shift),
            np.log(factors[moving]) + shift,
            method="lm",
            options=options,
        )
        change = float(np.abs(drift(found.x - shift)).max())
        factors[moving] = np.exp(found.x - shift)
        sweep(self.cells, factors, 0, 0.0)
        return change

    def _solution(self, terminal_f: float, factors: Floats, change: float) -> Solution:
        cells, inputs, ages = self.cells, self.inputs, self.true_ages
        modelled = cells.modelled[:, np.minimum(np.arange(inputs.catch.shape[1]), ages - 1)]
        share = np.minimum(modelled, HIGHEST_SHARE)
        numbers, fishing = inputs.catch * np.exp(inputs.mortality / 2) / share, -np.log1p(-share)
        numbers[:, :ages] = cells.numbers
        along = np.zeros(cells.numbers.shape)
        along[:-1, :-1] = np.log(cells.numbers[:-1, :-1] / cells.numbers[1:, 1:]) - inputs.mortality[:-1, : ages - 1]
        fishing[:, :ages] = np.where(self.is_anchor, fishing[:, :ages], np.nan_to_num(along).clip(0))
        residuals = np.where(cells.used, np.log(cells.implied / cells.modelled), np.nan)
        predictions = [
            self._predict(tuning, numbers * np.exp(-tuning.time * (inputs.mortality + fishing)))
            for tuning in inputs.tunings
        ]
        losses = [self.settings.catch_weight * self._loss(residuals)]
        losses += [
            t.weight * self._loss(np.log(t.values / predicted))
            for t, predicted in zip(inputs.tunings, predictions, strict=True)
        ]
        return Solution(
            terminal_f, factors, change, modelled, numbers, fishing, residuals, predictions, losses, float(sum(losses))
        )

    def _predict(self, tuning: Tuning, alive: Floats) -> Floats:
        """NaN where there is no observation to fit."""
        seen = alive if tuning.sum_weights is None else (alive * tuning.sum_weights).sum(axis=1, keepdims=True)
        ratios = np.log(tuning.values / seen)
        fitted, centre = np.isfinite(ratios), np.mean if self.settings.loss is Loss.SS else np.median
        log_q = [centre(column[own]) if own.any() else np.nan for column, own in zip(ratios.T, fitted.T, strict=True)]
        return np.where(fitted, seen * np.exp(log_q), np.nan)

    def _loss(self, residuals: Floats) -> float:
        known = residuals[~np.isnan(residuals)]
        if not known.size:
            return np.nan
        if self.settings.loss is Loss.AMD:
            return float(np.median(np.abs(known - np.median(known))))
        return float(np.mean(known**2) if self.settings.loss is Loss.SS else np.median(known**2))
