"""The sampler's metric: the Hessian, averaged over draws, and stretched where the draws still spread unlike it."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from engine.base.arrays import Floats
from engine.base.machine import single_threaded_algebra
from engine.fitting.band import Band
from engine.fitting.cholesky import Factor
from engine.fitting.curvature import ridged_factor
from engine.fitting.monitor import Monitor
from engine.fitting.objective import Objective
from engine.fitting.sampling.nuts import Metric
from engine.fitting.sampling.walls import Walls
from engine.fitting.tiles import tiled

_LEAST_TILE = 0.03
_MOST_DIRECTIONS = 20


class MeanHessian:
    """A one-sided penalty is either on or off at the mode, and the mean over draws knows how often it is each."""

    def __init__(self, objective: Objective, walls: Walls, band: Band, monitor: Monitor) -> None:
        self._objective, self._walls, self._band, self._monitor = objective, walls, band, monitor
        self._slopes, self._diagonal, self._count = (
            np.zeros((band.move_count, objective.size)),
            np.zeros(objective.size),
            0,
        )
        self._factor: Factor | None = None

    def add(self, places: Sequence[Floats]) -> None:
        for u in places:
            x, slope = self._walls.bounded(u), self._walls.slope(u)
            slopes = self._objective.slopes(x, self._band.move_of, slope, self._monitor)[0]
            if np.isfinite(slopes.sum()):
                slopes *= slope
                self._slopes += slopes
                self._diagonal += self._walls.curvature(u, self._objective(x)[1])
                self._count += 1
        self._factor = None

    @property
    def factor(self) -> Factor:
        if self._factor is None:
            band, mean = self._band, self._slopes / max(self._count, 1)
            diagonal = band.diagonal(mean) + self._diagonal[band.order] / max(self._count, 1)
            self._factor = ridged_factor(partial(band.panel, mean), diagonal, self._monitor.check)[0]
        return self._factor

    def spread(self, normals: Floats) -> Floats:
        """Standard normal rows as steps in u."""
        return self.factor.solve_transposed(normals.T)[np.argsort(self._band.order)].T

    def metric(self, places: Floats | None = None, gradients: Floats | None = None) -> Metric:
        """Stretched to suit the draws at those places, by [draw, parameter], if there are any."""
        order, size = self._band.order, self._objective.size
        directions, stretches = np.zeros((0, size)), np.zeros(0)
        if places is not None and gradients is not None:
            whitened = self.factor.times_transposed(places.T[order]), self.factor.solve(gradients.T[order])
            with single_threaded_algebra():
                directions, stretches = _stretches(*(own - own.mean(axis=1, keepdims=True) for own in whitened))
        singles = (np.ascontiguousarray(own, dtype=np.float32) for own in (directions, stretches))
        return Metric(tiled(self.factor, order, _LEAST_TILE), *singles)


def _stretches(places: Floats, gradients: Floats) -> tuple[Floats, Floats]:
    """From whitened draws by [parameter, draw].

    A standard normal's gradient equals its place, so their difference shows the directions that the metric misjudges,
    even in few draws. In these, the metric becomes the geometric mean of the draws' covariance and of the inverse of
    the gradients', as in nutpie: on a curved ridge the first alone would force short steps.
    """
    misfit = places - gradients
    strengths, mixtures = np.linalg.eigh(misfit.T @ misfit)
    count = min(_MOST_DIRECTIONS, int((strengths > 1e-9 * misfit.shape[1]).sum()))
    basis = np.linalg.qr(misfit @ mixtures[:, len(strengths) - count :])[0]
    of_places, of_gradients = ((own := basis.T @ each) @ own.T + np.eye(count) for each in (places, gradients))
    root = np.linalg.cholesky(of_gradients)
    values, vectors = np.linalg.eigh(root.T @ of_places @ root)
    half = np.linalg.solve(root.T, vectors * values.clip(1e-300) ** 0.25)
    variances, directions = np.linalg.eigh(half @ half.T)
    return (basis @ directions).T, np.sqrt(variances.clip(1e-12)) - 1
