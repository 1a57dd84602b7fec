"""The Hessian, from differences of the gradient, and the standard errors that follow by the delta method."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Flags, Floats, Integers, Singles
from engine.fitting.cholesky import Factor, factorise
from engine.fitting.monitor import Monitor
from engine.fitting.objective import Objective

# A pivot this small, against its diagonal entry, is within the error of the differences.
_LEAST_PIVOT = 1e-7
_LEAST_CURVATURE = 1e-7
_MOVES_OF_A_ROUGH_DIAGONAL = 53


@dataclass(frozen=True)
class Curvature:
    """`root` is lower triangular and rootᵀ root is the covariance.

    Where the Hessian is not positive definite there is no `factor`, and a ridge was added to get the root.
    """

    root: Singles
    factor: Factor | None
    jacobian: Floats  # [parameter, reported quantity]
    held: Flags

    def parameter_errors(self) -> Floats:
        return np.where(self.held, 0.0, np.sqrt(np.einsum("ij,ij->j", self.root, self.root).astype(float)))


def bytes_for_curvature(objective: Objective) -> int:
    """The Hessian and its root, and the Jacobian with its solution."""
    return objective.size * (12 * objective.size + 16 * objective.reported_size)


def measure_curvature(objective: Objective, x: Floats, held: Flags, monitor: Monitor) -> Curvature:
    """`held` parameters are treated as fixed."""
    hessian, jacobian = objective.slopes(x, np.arange(x.size), np.ones(x.size), monitor)
    hessian[held], hessian[:, held], jacobian[held] = 0.0, 0.0, 0.0
    hessian[held, held] = 1.0
    diagonal = hessian.diagonal().copy()
    for ridge in (0.0, *np.logspace(-4, 6, 11)):
        np.fill_diagonal(hessian, diagonal + ridge * (np.abs(diagonal) + 1))
        if factor := factorise(hessian, np.maximum(_LEAST_PIVOT * diagonal, _LEAST_CURVATURE), monitor.check):
            return Curvature(factor.inverse(), None if ridge else factor, jacobian, held)
    return Curvature(np.diag(((np.abs(diagonal) + 1) ** -0.5).astype(np.float32)), None, jacobian, held)


def flattest_parameters(curvature: Curvature, most: int = 8) -> Integers:
    """Those that make up the directions in which only the ridge holds the objective, worst first."""
    directions = np.random.default_rng(0).normal(size=(len(curvature.root), 8)).astype(np.float32)
    for _ in range(6):
        directions = curvature.root.T @ (curvature.root @ (directions * ~curvature.held[:, None]))
        directions /= np.abs(directions).max()
    share = np.linalg.norm(directions, axis=1)
    worst = np.argsort(-share)[:most]
    return worst[share[worst] > 0.2 * share.max()]


def rough_diagonal(objective: Objective, x: Floats, monitor: Monitor) -> Floats:
    """The Hessian's diagonal from a few gradients, by moving many loosely coupled parameters at once."""
    alone = np.array(objective.ledger.stands_alone())
    move_of = np.where(alone, np.cumsum(alone) - 1, alone.sum() + (np.cumsum(~alone) - 1) % _MOVES_OF_A_ROUGH_DIAGONAL)
    signs = np.random.default_rng(0).choice([-1.0, 1.0], x.size)
    return objective.slopes(x, move_of, signs, monitor)[0][move_of, np.arange(x.size)] * signs
