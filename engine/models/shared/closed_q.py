"""The lognormal fit of indices whose catchability has a closed form."""

import math

from engine.base.arrays import Floats, Rows
from engine.compiled.decorators import stage
from engine.compiled.tables import columns

# The points from `start` up to `stop` share ln q, the plain mean of ln(observed / available). It may have a prior.
SHARED_Q = columns(start=int, stop=int, term=int, prior_mean=float, prior_weight=float, prior_term=int)


@stage
def fit_shared_q(
    groups: Rows, points: Rows, available: Floats, terms: Floats, log_q: Floats, d_log_available: Floats
) -> None:
    """`points` have a `log_value` and a `weight`. Overwrites `log_q` and `d_log_available`, by point."""
    for group in groups:
        mean = 0.0
        for k in range(group.start, group.stop):
            mean += (points[k].log_value - math.log(available[k])) / (group.stop - group.start)
        terms[group.prior_term] += group.prior_weight * (mean - group.prior_mean) ** 2
        d_mean = 2 * group.prior_weight * (mean - group.prior_mean)
        for k in range(group.start, group.stop):
            residual = points[k].log_value - math.log(available[k]) - mean
            terms[group.term] += points[k].weight * residual * residual
            log_q[k], d_log_available[k] = mean, -2 * points[k].weight * residual
            d_mean -= 2 * points[k].weight * residual
        for k in range(group.start, group.stop):
            d_log_available[k] -= d_mean / (group.stop - group.start)
