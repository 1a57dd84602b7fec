"""The Hessian, from differences of the gradient, and the standard errors that follow by the delta method."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.base.arrays import Flags, Floats, Integers, Singles
from engine.base.machine import single_threaded_algebra
from engine.fitting.cholesky import Factor, factorise
from engine.fitting.monitor import Monitor
from engine.fitting.objective import Objective

# A pivot this small, against its diagonal entry, is within the error of the differences.
_LEAST_PIVOT = 1e-7
_LEAST_CURVATURE = 1e-7
_MOVES_OF_A_ROUGH_DIAGONAL = 53
_PROBES, _SUSPECTS, _PROBE_STEP = 8, 4, 1e-6
# Of a variance, so half as much of a standard error.
_LARGEST_DRIFT = 0.008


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

    @cached_property
    def reported_errors(self) -> Floats:
        assert self.factor
        return np.linalg.norm(self.factor.solve(self.jacobian), axis=0)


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


def holds_at(curvature: Curvature, objective: Objective, x: Floats) -> bool:
    """Whether the reported errors are still right at a point close by.

    Closeness does not ensure that: a one-sided penalty that switches on or off changes the Hessian by a step.
    Random probes find the quantities most at risk, and the curvature along these is measured again.
    """
    root, jacobian, free, gradient = curvature.root, curvature.jacobian, ~curvature.held, objective(x)[1]
    per_error = 1 / np.where(curvature.reported_errors > 0, curvature.reported_errors, np.inf)

    def times_hessian(rows: Singles) -> Floats:
        return (
            np.array([objective(x + _PROBE_STEP * row.astype(float))[1] - gradient for row in rows])
            * free
            / _PROBE_STEP
        )

    def times_covariance(rows: Floats) -> Singles:
        return rows.astype(np.float32) @ root.T @ root

    with single_threaded_algebra():
        probes = np.random.default_rng(0).choice(np.array([-1, 1], np.float32), (_PROBES, x.size)) @ root * free
        misses = (times_covariance(times_hessian(probes)) - probes) @ jacobian * per_error
        suspects = np.argsort(-np.linalg.norm(misses, axis=0))[:_SUSPECTS]
        slopes = (jacobian[:, suspects] * per_error[suspects]).T
        directions = times_covariance(slopes)
        drifts = np.sum(directions * (times_hessian(directions) - slopes), axis=1)
    return bool((np.abs(drifts) < _LARGEST_DRIFT).all())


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
