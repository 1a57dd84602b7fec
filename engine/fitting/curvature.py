"""The Hessian, from differences of the gradient, and the standard errors that follow by the delta method."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from engine.arrays import Flags, Floats, Integers
from engine.fitting.monitor import Monitor
from engine.fitting.objective import Objective
from engine.machine import core_count

# Balances truncation against rounding for parameters of order 1, as logs are.
_STEP = 1e-7
_ROWS_AT_ONCE = 32
# A pivot this small, against its diagonal entry, is within the error of the differences.
_LEAST_PIVOT = 1e-7
_LEAST_CURVATURE = 1e-7
_COLOURS = 53


@dataclass(frozen=True)
class Curvature:
    """`root` is lower triangular and rootᵀ root is the covariance. Unless `definite`, a ridge was added to get it."""

    root: Floats
    definite: bool
    jacobian: Floats  # [parameter, reported quantity]
    held: Flags

    def parameter_errors(self) -> Floats:
        return np.where(self.held, 0.0, np.sqrt(np.einsum("ij,ij->j", self.root, self.root)))

    def reported_errors(self) -> Floats:
        return np.asarray(np.linalg.norm(self.root @ self.jacobian, axis=0))


def measure_curvature(objective: Objective, x: Floats, held: Flags, monitor: Monitor) -> Curvature:
    """`held` parameters are treated as fixed."""
    hessian, jacobian = _differences(objective, x, held, monitor)
    diagonal = hessian.diagonal().copy()
    for ridge in (0.0, *np.logspace(-4, 6, 11)):
        monitor.check()
        np.fill_diagonal(hessian, diagonal + ridge * (np.abs(diagonal) + 1))
        # The transpose is in LAPACK's order, and its upper factor is our lower one.
        factor, failed = linalg.lapack.dpotrf(hessian.T, lower=False)
        if not failed and (factor.diagonal() ** 2 > np.maximum(_LEAST_PIVOT * diagonal, _LEAST_CURVATURE)).all():
            monitor.check()
            root = linalg.lapack.dtrtri(factor, lower=False, overwrite_c=True)[0].T
            return Curvature(root, ridge == 0, jacobian, held)
    return Curvature(np.diag((np.abs(diagonal) + 1) ** -0.5), False, jacobian, held)


def flattest_parameters(curvature: Curvature, most: int = 8) -> Integers:
    """Those that make up the directions in which only the ridge holds the objective, worst first."""
    directions = np.random.default_rng(0).normal(size=(len(curvature.root), 8))
    for _ in range(6):
        directions = curvature.root.T @ (curvature.root @ (directions * ~curvature.held[:, None]))
        directions /= np.abs(directions).max()
    share = np.linalg.norm(directions, axis=1)
    worst = np.argsort(-share)[:most]
    return worst[share[worst] > 0.2 * share.max()]


def rough_diagonal(objective: Objective, x: Floats, gradient: Floats) -> Floats:
    """The Hessian's diagonal from a few gradients, by moving many loosely coupled parameters at once."""
    alone = np.array(objective.ledger.stands_alone())
    colours = np.where(alone, np.cumsum(alone) - 1, alone.sum() + (np.cumsum(~alone) - 1) % _COLOURS)
    everyone = np.arange(x.size)
    steps = np.random.default_rng(0).choice([-_STEP, _STEP], x.size)
    points = np.tile(x, (colours.max() + 1, 1))
    points[colours, everyone] += steps
    return np.asarray((objective.at_rows(points)[0][colours, everyone] - gradient) / steps)


def _differences(objective: Objective, x: Floats, held: Flags, monitor: Monitor) -> tuple[Floats, Floats]:
    _, gradient, reported = objective(x)
    hessian, jacobian = np.empty((x.size, x.size)), np.empty((x.size, reported.size))
    starts = iter(range(0, x.size, _ROWS_AT_ONCE))

    def fill_rows() -> None:
        work = objective.spare_work()
        for start in starts:
            monitor.check()
            rows = slice(start, min(start + _ROWS_AT_ONCE, x.size))
            points = np.tile(x, (rows.stop - start, 1))
            np.fill_diagonal(points[:, rows], x[rows] + _STEP)
            gradients, quantities = objective.at_rows(points, work)
            np.multiply(gradients - gradient, 1 / _STEP, out=hessian[rows])
            np.multiply(quantities - reported, 1 / _STEP, out=jacobian[rows])

    with ThreadPoolExecutor(core_count()) as pool:
        for task in [pool.submit(fill_rows) for _ in range(core_count())]:
            task.result()
    hessian[held], hessian[:, held], jacobian[held] = 0.0, 0.0, 0.0
    hessian[held, held] = 1.0
    return hessian, jacobian
