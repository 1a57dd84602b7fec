"""For the sampler, F measured on the ages that are caught.

A catch ties F to selectivity along a narrow, curved ridge, where chains crawl. With ln F = x - ln Σ share × selectivity
the ridge is nearly straight. That only shears the parameters, so the density needs no Jacobian.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.base.arrays import Floats, Rows
from engine.compiled.decorators import stage
from engine.compiled.tables import columns

# `estimated` is the position of θ[log_f] among the estimated parameters.
PIVOT = columns(log_f=int, estimated=int, block=int, total=float)


class Pivots(NamedTuple):
    rows: Rows
    shares: Floats  # [row, age]


def no_pivots() -> Pivots:
    return Pivots(np.zeros(0, PIVOT), np.zeros((0, 0)))


@stage
def pivot(pivots: Pivots, selectivity: Floats, theta: Floats, x: Floats) -> None:
    """Overwrites x with the ln F that it stands for."""
    for i in range(pivots.rows.size):
        row, total = pivots.rows[i], 0.0
        for a in range(selectivity.shape[1]):
            total += pivots.shares[i, a] * selectivity[row.block, a]
        row.total = total
        x[row.estimated] = theta[row.log_f] = theta[row.log_f] - math.log(total)


@stage
def pivot_adjoint(pivots: Pivots, d_theta: Floats, d_selectivity: Floats) -> None:
    for i in range(pivots.rows.size):
        row = pivots.rows[i]
        pull = d_theta[row.log_f] / row.total
        for a in range(d_selectivity.shape[1]):
            d_selectivity[row.block, a] -= pull * pivots.shares[i, a]
