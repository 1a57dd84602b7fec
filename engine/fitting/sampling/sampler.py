"""From the mode to draws that pass the screen, with nothing for the user to tune."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.base.arrays import Floats
from engine.fitting.band import Band
from engine.fitting.monitor import Monitor, Stopped
from engine.fitting.objective import Objective
from engine.fitting.sampling.chains import Chains, Draws
from engine.fitting.sampling.metric import MeanHessian
from engine.fitting.sampling.mixing import LEAST_DRAWS, mixing
from engine.fitting.sampling.walls import Walls
from engine.results.posterior import LEAST_ESS, shortfall

# After a divergence the draws are put aside, and it starts again with the shorter steps of the next.
_ACCEPTANCES = (0.9, 0.97, 0.995)
# The draws of each chain in the parts of the warm-up. The first, which only has to arrive, takes short paths.
_ARRIVING, _LEARNING, _TUNING = 30, 75, 50
_DEPTH_OF_ARRIVING, _HESSIANS = 5, 4
_FIRST_LOOK = 5 * LEAST_ESS
_MARGIN = 1.15
# It gives up at the first of these: counts, not seconds, so that the draws depend on the seed alone.
_MOST_DRAWS, _MOST_VALUES, _MOST_GRADIENTS, _MOST_WORK = 40_000, 5e7, 4e6, 3e9


class Progress(NamedTuple):
    """`planned` draws grow until the screen is passed. There are no `draws` during warm-up."""

    done: int
    planned: int
    draws: Draws | None


@dataclass(frozen=True)
class Sample:
    """`mixing` holds R-hat, bulk ESS and tail ESS of the first of the draws' values."""

    draws: Draws
    mixing: Floats
    acceptance: float
    step: float
    gradients: int
    stopped: bool


class _Interrupted(Exception):
    pass


class Sampler:
    """The screen covers the parameters and the first `screened_series` of the reported quantities.

    Once `has_enough` says so, it ends with the draws that it has; during warm-up that raises `Stopped`.
    """

    def __init__(
        self,
        objective: Objective,
        screened_series: int,
        monitor: Monitor,
        on_progress: Callable[[Progress], None] = lambda _: None,
        has_enough: Callable[[], bool] = lambda: False,
    ) -> None:
        self._objective, self._screened, self._monitor = objective, objective.size + screened_series, monitor
        self._on_progress, self._has_enough = on_progress, has_enough

    def run(self, mode: Floats, errors: Floats, band: Band | None, chains: int, draws: int | None, seed: int) -> Sample:
        """`errors` are the standard errors at the `mode`. A given number of `draws` is of all chains together."""
        objective, self._count = self._objective, chains
        self._walls, self._band = Walls(objective.bounds, errors), band or Band(objective.timeline(), np.inf)
        self._chains = Chains(objective, self._walls, np.random.SeedSequence(seed).spawn(chains), self._monitor)
        self._warm_up(self._walls.free(mode, 1 / (np.abs(objective(mode)[1]) + 1)))
        for acceptance in _ACCEPTANCES:
            self._tune(_TUNING, _ARRIVING + _LEARNING, acceptance)
            patient = bool(draws) or acceptance == _ACCEPTANCES[-1]
            if found := self._draw(math.ceil(draws / chains) if draws else None, patient):
                break
        assert found
        return Sample(*found, acceptance, self._chains.step, self._chains.gradient_count, self._has_enough())

    def _warm_up(self, centre: Floats) -> None:
        chains, hessian = self._chains, MeanHessian(self._objective, self._walls, self._band, self._monitor)
        hessian.add([centre])
        chains.start(centre, hessian.spread, hessian.metric())
        self._tune(_ARRIVING, 0, 0.7, _DEPTH_OF_ARRIVING)
        hessian.add(self._some_places(_ARRIVING // 2))
        chains.use(hessian.metric())
        self._tune(_LEARNING, _ARRIVING, 0.8)
        hessian.add(self._some_places(_LEARNING // 4))
        chains.use(hessian.metric(*(own[:, 10:].reshape(-1, centre.size) for own in (chains.places, chains.gradients))))

    def _some_places(self, first: int) -> list[Floats]:
        places = self._chains.places
        turns = np.linspace(places.shape[1] - 1, first, _HESSIANS).astype(int)
        return [places[number % len(places), at] for number, at in enumerate(turns)]

    def _tune(self, length: int, done: int, acceptance: float, *depth: int) -> None:
        def report(draws: Draws) -> None:
            if self._has_enough():
                raise Stopped
            planned = _ARRIVING + _LEARNING + _TUNING
            self._on_progress(Progress(self._count * (done + draws.length), self._count * planned, None))

        self._chains.run(length, report, acceptance, *depth)

    def _draw(self, length: int | None, patient: bool) -> tuple[Draws, Floats] | None:
        """None at the first divergence, unless `patient`."""
        most = max(int(min(_MOST_DRAWS, _MOST_VALUES / self._screened) / self._count), LEAST_DRAWS)
        wanted, kept = length or min(max(math.ceil(_FIRST_LOOK / self._count), 100), most), None
        while True:
            kept = self._extended(kept, wanted, patient)
            if kept.outcomes["divergent"].any() and not (patient or self._is_over()):
                return None
            figures = mixing(kept.values[:, :, : self._screened], self._monitor.check)
            needed = shortfall(figures, self._objective.size).max()
            hopeless = kept.outcomes["divergent"].any() or (kept.length * needed > 10 * most and kept.length > most / 8)
            if length or needed <= 1 or hopeless or kept.length >= most or self._is_over():
                return kept, figures
            wanted = min(int(kept.length * np.clip(_MARGIN * needed, 1.25, 2.5)), most)

    def _extended(self, earlier: Draws | None, wanted: int, patient: bool) -> Draws:
        latest, done = list[Draws](), earlier.length if earlier else 0

        def report(draws: Draws) -> None:
            latest[:] = [draws]
            shown = earlier if earlier and done > draws.length else draws
            self._on_progress(Progress(self._count * (done + draws.length), self._count * wanted, shown))
            if self._is_over() or (not patient and draws.outcomes["divergent"].any()):
                raise _Interrupted

        with suppress(_Interrupted):
            self._chains.run(wanted - done, report)
        return earlier.followed_by(latest[0]) if earlier else latest[0]

    def _is_over(self) -> bool:
        return self._has_enough() or self._chains.gradient_count > min(
            _MOST_GRADIENTS, _MOST_WORK / self._objective.size
        )
