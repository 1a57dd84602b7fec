"""Terms of an objective. Each adds its value to `terms` and its gradient to the adjoint of its input."""

import math
from typing import NamedTuple

from engine.base.arrays import Floats, Rows
from engine.compiled.decorators import stage
from engine.compiled.tables import columns
from engine.curves.vector_math import log_in_place

# weight ((θ[parameter] - θ[centre] - mean) / σ)² + sigma_count ln σ, with ln σ = θ[log_sigma].
# θ[0] is always 0, so a row that leaves out `centre` or `log_sigma` is a plain normal prior.
PRIOR = columns(parameter=int, centre=int, mean=float, weight=float, log_sigma=int, sigma_count=float, term=int)

# `seen` is the row of numbers at age that the sample is drawn from, and `matrix` turns ages into bins.
SAMPLE = columns(seen=int, matrix=int, rescaled=bool, term=int)


class Compositions(NamedTuple):
    """The multinomial -Σ counts ln(predicted + floor), for samples that share their bins."""

    samples: Rows
    floor: float
    matrices: Floats  # [matrix, age, bin]; none means that the bins are the ages
    d_matrices: Floats  # none unless the matrices are estimated
    counts: Floats  # [sample, bin], as are the next three
    observable: Floats  # 1, or 0 in a bin that was not observed
    predicted: Floats
    scratch: Floats
    scale: Floats  # [sample]


@stage
def priors(rows: Rows, theta: Floats, terms: Floats, d_theta: Floats) -> None:
    for row in rows:
        residual = theta[row.parameter] - theta[row.centre] - row.mean
        weight = row.weight * math.exp(-2 * theta[row.log_sigma])
        terms[row.term] += weight * residual * residual + row.sigma_count * theta[row.log_sigma]
        d_theta[row.parameter] += 2 * weight * residual
        d_theta[row.centre] -= 2 * weight * residual
        d_theta[row.log_sigma] += row.sigma_count - 2 * weight * residual * residual


@stage
def multinomial(data: Compositions, seen: Floats, terms: Floats, d_seen: Floats) -> None:
    _predict_proportions(data, seen)
    log_in_place(data.scratch)
    for i in range(data.samples.size):
        total = 0.0
        for b in range(data.counts.shape[1]):
            total += data.counts[i, b] * data.scratch[i, b]
        terms[data.samples[i].term] -= total
    _multinomial_adjoint(data, seen, d_seen)


@stage
def _predict_proportions(data: Compositions, seen: Floats) -> None:
    predicted, matrices = data.predicted, data.matrices
    ages, bins = seen.shape[1], predicted.shape[1]
    for i in range(data.samples.size):
        source, matrix = data.samples[i].seen, data.samples[i].matrix
        if matrices.shape[0] == 0:
            for b in range(bins):
                predicted[i, b] = seen[source, b]
        else:
            # Two ages to a pass, after any odd one, which halves the passes over the bins.
            odd = seen[source, 0] * (ages % 2)
            for b in range(bins):
                predicted[i, b] = odd * matrices[matrix, 0, b]
            for a in range(ages % 2, ages, 2):
                young, old = seen[source, a], seen[source, a + 1]
                for b in range(bins):
                    predicted[i, b] += young * matrices[matrix, a, b] + old * matrices[matrix, a + 1, b]
        total = 0.0
        if data.samples[i].rescaled:
            for b in range(bins):
                total += predicted[i, b] * data.observable[i, b]
        else:
            for a in range(ages):
                total += seen[source, a]
        scale = data.scale[i] = 1 / total
        for b in range(bins):
            predicted[i, b] *= scale * data.observable[i, b]
            data.scratch[i, b] = predicted[i, b] + data.floor


@stage
def _multinomial_adjoint(data: Compositions, seen: Floats, d_seen: Floats) -> None:
    d_binned, matrices = data.scratch, data.matrices
    ages, bins = seen.shape[1], d_binned.shape[1]
    for i in range(data.samples.size):
        source, matrix, scale = data.samples[i].seen, data.samples[i].matrix, data.scale[i]
        d_total = 0.0
        for b in range(bins):
            d_binned[i, b] = -scale * data.counts[i, b] / (data.predicted[i, b] + data.floor)
            d_total -= d_binned[i, b] * data.predicted[i, b]
        if data.samples[i].rescaled:
            for b in range(bins):
                d_binned[i, b] += d_total * data.observable[i, b]
        else:
            for a in range(ages):
                d_seen[source, a] += d_total
        if matrices.shape[0] == 0:
            for b in range(bins):
                d_seen[source, b] += d_binned[i, b]
            continue
        for a in range(ages):
            total = 0.0
            for b in range(bins):
                total += d_binned[i, b] * matrices[matrix, a, b]
            d_seen[source, a] += total
        if data.d_matrices.shape[0]:
            for a in range(ages):
                for b in range(bins):
                    data.d_matrices[matrix, a, b] += d_binned[i, b] * seen[source, a]
