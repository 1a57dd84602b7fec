"""Projections that keep the last year's M, selectivity and weights, with errors by the delta method."""

from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

import numpy as np

from engine.analyses.advice.per_recruit import aged, fates
from engine.analyses.advice.reference_points import HIGHEST_F
from engine.base.arrays import Floats
from engine.fit_run import prepare
from engine.fitting.monitor import Monitor
from engine.project import Run
from engine.results.result import Result, Series, StockResult, StockState

_STEP = 1e-6


class Policy(Enum):
    MULTIPLE = "multiple of the last F"
    F = "mean F"
    CATCH = "catch"


@dataclass(frozen=True)
class Projection:
    """From the year after the last. `short_years` are those in which a fixed catch cannot be taken."""

    name: str
    years: Floats
    ssb: Series
    catch: Series
    f: Floats
    short_years: tuple[int, ...] = ()


def last_state(state: StockState, first_age: int) -> Floats:
    """All that a projection depends on: N, F and M at age, the SSB of the parents to come, and each regime's curve."""
    # Parents from before the first year are taken to be those of that year.
    parents = state.ssb.take(np.arange(-max(first_age, 1), 0) + state.ssb.size, mode="clip")
    curves = [value for curve in state.curves for value in (curve.r0, curve.unfished_ssb, curve.steepness)]
    return np.concatenate([state.numbers, state.fishing_mortality, state.natural_mortality, parents, curves])


def state_covariances(run: Run, monitor: Monitor) -> tuple[Floats, ...]:
    """For each stock; none for a model with no likelihood, or where the Hessian fails."""
    result = run.fitted_result()
    if not result.has_likelihood:
        return ()
    model, minimiser = prepare(run, result.parameters, monitor)
    refit = minimiser.run()
    monitor.check()
    if not refit.converged or minimiser.curvature is None or (factor := minimiser.curvature.factor) is None:
        return ()
    x = model.start(refit.parameters)

    def states(moved: int | None) -> list[Floats]:
        monitor.check()
        return [
            last_state(state, result.first_age) for state in model.states_at(x + _STEP * (np.arange(x.size) == moved))
        ]

    base, rows = states(None), [states(None if held else n) for n, held in enumerate(minimiser.curvature.held)]
    spreads = [factor.solve((np.array([row[n] for row in rows]) - own) / _STEP) for n, own in enumerate(base)]
    return tuple(spread.T @ spread for spread in spreads)


@dataclass(frozen=True)
class Projector:
    """Without a `covariance`, errors are those of future recruitment alone."""

    result: Result
    stock: StockResult
    covariance: Floats | None
    regime: int
    years: int

    def project(self, name: str, policy: Policy, value: float) -> Projection:
        state = last_state(self.stock.state, self.result.first_age)
        steps = _STEP * (np.abs(state) + 1e-6)
        nudges = np.vstack([np.zeros(state.size + self.years), np.diag(np.append(steps, np.full(self.years, _STEP)))])
        ssb, catch, f = self._run(state + nudges[:, : state.size], nudges[:, state.size :], policy, value)
        years = self.result.last_year + 1 + np.arange(self.years)
        short = years[catch[0] < value * (1 - 1e-6)].tolist() if policy is Policy.CATCH else []
        return Projection(
            name,
            years.astype(float),
            self._with_errors(ssb, steps),
            self._with_errors(catch, steps),
            f[0],
            tuple(short),
        )

    def last_year_errors(self) -> Floats:
        """The covariance of ln SSB and ln F in the last year."""
        if self.covariance is None:
            return np.zeros((2, 2))
        ages, slopes = len(self.result.ages), np.zeros((2, len(self.covariance)))
        slopes[0, 3 * ages + max(self.result.first_age, 1) - 1] = 1 / self.stock.ssb.values[-1]
        slopes[1, ages : 2 * ages] = 1 / (ages * self.stock.f.values[-1])
        return slopes @ self.covariance @ slopes.T

    def _with_errors(self, nudged: Floats, steps: Floats) -> Series:
        by_state, by_deviation = (
            (nudged[1 : steps.size + 1] - nudged[0]) / steps[:, None],
            (nudged[steps.size + 1 :] - nudged[0]) / _STEP,
        )
        variance = self.stock.regimes[self.regime].curve.sigma ** 2 * (by_deviation**2).sum(axis=0)
        if self.covariance is not None:
            variance += (by_state * (self.covariance @ by_state)).sum(axis=0)
        return Series(nudged[0], np.sqrt(np.maximum(variance, 0)))

    def _run(self, states: Floats, deviations: Floats, policy: Policy, value: float) -> tuple[Floats, Floats, Floats]:
        """SSB, catch and F by [state, year]."""
        biology, ages, lag = self.stock.biology, len(self.result.ages), max(self.result.first_age, 1)
        numbers, fishing, natural, parents, curves = np.split(states, np.cumsum([ages, ages, ages, lag]), axis=1)
        own: Any = dict(zip(("r0", "unfished_ssb", "steepness"), curves[:, 3 * self.regime :].T, strict=False))
        curve, ssb, catch, f = replace(self.stock.regimes[self.regime].curve, **own), list(parents.T), [], []
        shape, fate = fishing / fishing.mean(axis=1, keepdims=True), fates(fishing, natural, biology)
        for deviation in deviations.T:
            numbers = aged(numbers * fate.surviving)
            numbers[:, 0] = curve.recruits(ssb[-lag]) * np.exp(deviation)
            if policy is Policy.CATCH:
                level = self._f_for_catch(numbers, shape, natural, value)
            else:
                level = value * (fishing.mean(axis=1) if policy is Policy.MULTIPLE else np.ones(len(states)))
            fate = fates(level[:, None] * shape, natural, biology)
            ssb.append(numbers * fate.spawning @ biology.spawning_weight[-1])
            catch.append(numbers * fate.caught @ biology.catch_weight[-1])
            f.append(level)
        return np.array(ssb[lag:]).T, np.array(catch).T, np.array(f).T

    def _f_for_catch(self, numbers: Floats, shape: Floats, natural: Floats, catch: float) -> Floats:
        """Newton's method from 0, which cannot overshoot as catch is concave in F."""

        def taken(level: Floats) -> Floats:
            return (
                numbers
                * fates(level[:, None] * shape, natural, self.stock.biology).caught
                @ self.stock.biology.catch_weight[-1]
            )

        level = np.zeros(len(numbers))
        for _ in range(40):
            now = taken(level)
            if ((np.abs(now - catch) <= 1e-13 * catch) | (level >= HIGHEST_F)).all():
                break
            level = np.clip(
                level + (catch - now) / np.maximum((taken(level + 1e-7) - now) / 1e-7, 1e-100), 0, HIGHEST_F
            )
        return level
