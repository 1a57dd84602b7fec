"""The Hessian, from differences of the gradient, and the standard errors that follow by the delta method."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from engine.base.arrays import Flags, Floats, Integers, Singles
from engine.base.machine import on_all_cores, single_threaded_algebra, slices
from engine.fitting.band import Band
from engine.fitting.cholesky import Factor, Panels, factorise, panels_in_place
from engine.fitting.descent import NO_PRECONDITIONER, Preconditioner
from engine.fitting.monitor import Monitor
from engine.fitting.objective import Objective
from engine.fitting.tiles import tiled

# A pivot this small, against its diagonal entry, is within the error of the differences.
_LEAST_PIVOT = 1e-7
_LEAST_CURVATURE = 1e-7
_LEAST_TILE = 1e-5
_QUANTITIES_AT_ONCE = 144
# Products with the root go by strips, which skip the zeros above its diagonal.
_STRIP = 256


@dataclass(frozen=True)
class Curvature(ABC):
    """The covariance is rootᵀ root. Where the Hessian is not positive definite, a `ridge` was added to its diagonal."""

    factor: Factor
    ridge: Floats
    held: Flags
    series_size: int

    @property
    def definite(self) -> bool:
        return not self.ridge.any()

    @abstractmethod
    def spread(self, rows: Floats) -> Floats:
        """rows @ root, which turns standard normal rows into steps that have the covariance."""

    @abstractmethod
    def gathered(self, rows: Floats) -> Floats:
        """rows @ rootᵀ"""

    @abstractmethod
    def slopes(self, quantities: Integers) -> Floats:
        """By [parameter, reported quantity]."""

    @abstractmethod
    def covariance_of(self, quantities: Integers) -> Floats: ...

    @abstractmethod
    def parameter_errors(self) -> Floats: ...

    @abstractmethod
    def series_errors(self) -> Floats: ...

    @abstractmethod
    def preconditioner(self) -> Preconditioner: ...


@dataclass(frozen=True)
class FullCurvature(Curvature):
    root: Singles
    jacobian: Floats  # [parameter, reported quantity]

    def spread(self, rows: Floats) -> Floats:
        singles, product = rows.astype(np.float32), np.zeros(rows.shape)

        def fill(own: slice) -> None:
            product[:, own] = singles[:, own.start :] @ self.root[own.start :, own]

        on_all_cores(fill, slices(len(self.root), _STRIP))
        return np.asarray(product * ~self.held)

    def gathered(self, rows: Floats) -> Floats:
        singles, product = (rows * ~self.held).astype(np.float32), np.zeros(rows.shape)

        def fill(own: slice) -> None:
            product[:, own] = singles[:, : own.stop] @ self.root[own, : own.stop].T

        on_all_cores(fill, slices(len(self.root), _STRIP))
        return product

    def slopes(self, quantities: Integers) -> Floats:
        return self.jacobian[:, quantities]

    def covariance_of(self, quantities: Integers) -> Floats:
        return _inner_products(self._whitened[:, quantities])

    def parameter_errors(self) -> Floats:
        return np.where(self.held, 0.0, np.sqrt(np.einsum("ij,ij->j", self.root, self.root).astype(float)))

    def series_errors(self) -> Floats:
        return np.sqrt(np.einsum("ij,ij->j", self._whitened, self._whitened))[: self.series_size]

    def preconditioner(self) -> Preconditioner:
        return NO_PRECONDITIONER._replace(root=self.root)

    @cached_property
    def _whitened(self) -> Floats:
        return self.factor.solve(self.jacobian)


@dataclass(frozen=True)
class BandedCurvature(Curvature):
    band: Band
    reported_slopes: Floats  # [move, reported quantity]

    def spread(self, rows: Floats) -> Floats:
        return np.asarray(self.factor.solve_transposed(rows.T)[np.argsort(self.band.order)].T * ~self.held)

    def gathered(self, rows: Floats) -> Floats:
        return self.factor.solve((rows * ~self.held).T[self.band.order]).T

    def slopes(self, quantities: Integers) -> Floats:
        return self._slopes_in_order(quantities)[np.argsort(self.band.order)]

    def covariance_of(self, quantities: Integers) -> Floats:
        return _inner_products(self.factor.solve(self._slopes_in_order(quantities)))

    def parameter_errors(self) -> Floats:
        return np.where(self.held, 0.0, self._errors[0][np.argsort(self.band.order)])

    def series_errors(self) -> Floats:
        return self._errors[1]

    def preconditioner(self) -> Preconditioner:
        return NO_PRECONDITIONER._replace(tiles=tiled(self.factor, self.band.order, _LEAST_TILE))

    def _slopes_in_order(self, quantities: Integers) -> Floats:
        slopes = self.band.jacobian(self.reported_slopes, quantities)
        slopes[self.held[self.band.order]] = 0.0
        return slopes

    @cached_property
    def _errors(self) -> tuple[Floats, Floats]:
        """Of the parameters and of the series, together since the first cannot be shared among the cores."""
        parameters, series = np.zeros(len(self.held)), np.zeros(self.series_size)

        def of_parameters() -> None:
            parameters[:] = self.factor.inverse_diagonal()

        def of_series(quantities: Integers) -> None:
            slopes = self._slopes_in_order(quantities)
            self.factor.substitute(slopes, int(slopes.any(axis=1).argmax()))
            series[quantities] = np.einsum("ij,ij->j", slopes, slopes)

        by_year = np.argsort(-self.band.reported_years[: self.series_size], kind="stable")
        shares = [partial(of_series, by_year[own]) for own in slices(self.series_size, _QUANTITIES_AT_ONCE)]
        tasks: list[Callable[[], None]] = [of_parameters, *shares]
        on_all_cores(lambda task: task(), tasks)
        return np.sqrt(parameters), np.sqrt(series)


def _inner_products(columns: Floats) -> Floats:
    with single_threaded_algebra():
        return columns.T @ columns


def bytes_for_curvature(objective: Objective, band: Band | None) -> int:
    """The differences, the factor and its inverse or its tiles, and the Jacobian with its solution."""
    if band is None:
        return objective.size * (12 * objective.size + 16 * objective.reported_size)
    return band.move_count * (20 * objective.size + 8 * objective.reported_size)


def measure_curvature(objective: Objective, x: Floats, held: Flags, band: Band | None, monitor: Monitor) -> Curvature:
    """`held` parameters are treated as fixed."""
    if band is None:
        hessian, jacobian = objective.slopes(x, np.arange(x.size), np.ones(x.size), monitor)
        hessian[held], hessian[:, held], jacobian[held] = 0.0, 0.0, 0.0
        diagonal = np.where(held, 1.0, hessian.diagonal())
        factor, ridge = ridged_factor(panels_in_place(hessian), diagonal, monitor.check)
        return FullCurvature(factor, ridge, held, objective.series_size, factor.inverse(), jacobian)
    slopes, reported = objective.slopes(x, band.move_of, np.ones(x.size), monitor)
    free = ~held[band.order]

    def panel(rows: slice) -> Floats:
        own = band.panel(slopes, rows)
        return own * free[rows, None] * free[rows.stop - own.shape[1] : rows.stop] if held.any() else own

    factor, ridge = ridged_factor(panel, np.where(free, band.diagonal(slopes), 1.0), monitor.check)
    return BandedCurvature(factor, ridge[np.argsort(band.order)], held, objective.series_size, band, reported)


def ridged_factor(panels: Panels, diagonal: Floats, check: Callable[[], None]) -> tuple[Factor, Floats]:
    """Of the matrix with that diagonal, and the least ridge that it needed. The last resort is the ridge alone."""
    least, unit = np.maximum(_LEAST_PIVOT * diagonal, _LEAST_CURVATURE), np.nan_to_num(np.abs(diagonal), posinf=0) + 1

    def ridged(ridge: Floats, rows: slice) -> Floats:
        panel = panels(rows)
        np.fill_diagonal(panel[:, -len(panel) :], (diagonal + ridge)[rows])
        return panel

    for share in (0.0, *np.logspace(-4, 6, 11)):
        if factor := factorise(partial(ridged, share * unit), least, check):
            return factor, share * unit
    factor = factorise(lambda rows: np.diag(unit[rows]), 0 * unit, check)
    assert factor
    return factor, unit
