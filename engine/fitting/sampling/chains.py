"""Several chains that share a metric and a step. Each has its own random numbers, so no draw depends on the cores."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numba
import numpy as np

from engine.base.arrays import Floats, Rows, Singles
from engine.base.machine import core_count, share_out
from engine.compiled.by_reference import Reference
from engine.fitting.monitor import Monitor
from engine.fitting.objective import Objective, compiled_for
from engine.fitting.sampling import nuts
from engine.fitting.sampling.walls import Walls
from engine.fitting.tiles import NO_TILES

_DRAWS_BETWEEN_REPORTS = 25


@dataclass(frozen=True)
class Draws:
    """By [chain, draw]. The `values` are the parameters and then the reported series."""

    values: Singles
    outcomes: Rows
    parameter_count: int

    @property
    def length(self) -> int:
        return int(self.values.shape[1])

    @property
    def series(self) -> Singles:
        return self.values[:, :, self.parameter_count :]

    def first(self, length: int) -> "Draws":
        return Draws(self.values[:, :length], self.outcomes[:, :length], self.parameter_count)

    def followed_by(self, more: "Draws") -> "Draws":
        return Draws(
            np.hstack([self.values, more.values]), np.hstack([self.outcomes, more.outcomes]), self.parameter_count
        )


def compiled_transition(objective: Objective) -> Any:
    metric = nuts.Metric(NO_TILES, np.zeros((0, 0), np.float32), np.zeros(0, np.float32))
    chain = Reference(nuts.new_chain(np.zeros(1), metric, np.zeros(0, nuts.WALL), np.zeros(1), 1))
    return compiled_for(nuts.transition, Reference(objective.work).type, chain.type, numba.float64, numba.int64)


class _StepTuner:
    """Dual averaging, as in section 3.2 of Hoffman and Gelman (2014)."""

    def __init__(self, step: float, acceptance: float) -> None:
        self.step, self._acceptance = step, acceptance
        self.log_mean = self._centre = math.log(step)
        self._count, self._shortfall = 0, 0.0

    def learn(self, acceptance: float) -> None:
        self._count += 1
        self._shortfall += (self._acceptance - acceptance - self._shortfall) / (self._count + 10)
        log_step = self._centre - math.sqrt(self._count) / 0.1 * self._shortfall
        self.step = math.exp(log_step)
        self.log_mean += (log_step - self.log_mean) * self._count**-0.75


class Chains:
    """After a run that tunes, `places` and `gradients` hold its draws in u by [chain, draw, parameter]."""

    def __init__(
        self, objective: Objective, walls: Walls, seeds: list[np.random.SeedSequence], monitor: Monitor
    ) -> None:
        self._objective, self._walls, self._monitor = objective, walls, monitor
        self._generators = [np.random.default_rng(seed) for seed in seeds]
        self._works = [objective.own_work() for _ in range(min(core_count(), len(seeds)))]
        self._transition = compiled_transition(objective)
        self._chains: list[tuple[nuts.Chain, Reference]] = []
        self.step, self.gradient_count = 0.5 * objective.size**-0.25, 0
        self.places = self.gradients = np.zeros((len(seeds), 0, objective.size))

    def start(self, centre: Floats, spread: Callable[[Floats], Floats], metric: nuts.Metric) -> None:
        """Each is thrown further out than a draw would lie, and drawn in again while that is absurdly improbable."""
        size = self._objective.size
        steps = spread(np.array([generator.normal(size=size) for generator in self._generators]))
        highest = self._chain_at(centre, metric)[0].outcome["potential"][0] + 10 * size + 100
        for step in steps:
            for share in (*(2 * 0.75 ** np.arange(20)), 0):
                chain = self._chain_at(centre + share * step, metric)
                if chain[0].outcome["potential"][0] < highest and np.isfinite(chain[0].gradient).all():
                    break
            self._chains.append(chain)

    def use(self, metric: nuts.Metric) -> None:
        self._chains = [self._chain_at(chain.u, metric) for chain, _ in self._chains]

    def run(
        self, length: int, on_draws: Callable[[Draws], None], acceptance: float = 0.0, most_depth: int = nuts.MOST_DEPTH
    ) -> Draws:
        """With an `acceptance` to aim for, it tunes the step. `on_draws` sees the draws so far."""
        count, size, series = len(self._chains), self._objective.size, self._objective.series_size
        draws = Draws(
            np.zeros((count, length, size + series), np.float32), np.zeros((count, length), nuts.OUTCOME), size
        )
        tuners = [_StepTuner(self.step, acceptance) for _ in range(count)]
        self.places, self.gradients = np.zeros((2, count, length if acceptance else 0, size))

        def advance(thread: int, task: tuple[int, range]) -> None:
            number, own = task
            (chain, reference), generator, tuner = self._chains[number], self._generators[number], tuners[number]
            for at in own:
                self._monitor.check()
                generator.standard_normal(out=chain.normals)
                generator.random(out=chain.uniforms)
                self._transition(self._objective.by_address, self._works[thread], reference, tuner.step, most_depth)
                draws.values[number, at, :size], draws.values[number, at, size:] = chain.x, chain.reported[:series]
                draws.outcomes[number, at] = chain.outcome[0]
                if acceptance:
                    tuner.learn(chain.outcome["acceptance"][0])
                    self.places[number, at], self.gradients[number, at] = chain.u, chain.gradient

        for first in range(0, length, _DRAWS_BETWEEN_REPORTS):
            own = range(first, min(first + _DRAWS_BETWEEN_REPORTS, length))
            share_out(advance, [(number, own) for number in range(count)], len(self._works))
            self.gradient_count += int(draws.outcomes["steps"][:, own].sum())
            on_draws(draws.first(own.stop))
        self.step = math.exp(np.mean([tuner.log_mean for tuner in tuners]))
        return draws

    def _chain_at(self, u: Floats, metric: nuts.Metric) -> tuple[nuts.Chain, Reference]:
        objective, work = self._objective, self._works[0]
        chain = nuts.new_chain(u, metric, self._walls.rows, objective.ledger.tilts(), objective.reported_size)
        reference = Reference(chain)
        self._transition(objective.by_address, work, reference, 0.0, 0)
        return chain, reference
