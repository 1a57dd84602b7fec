"""The distribution of length at age under von Bertalanffy growth.

`theta[at:at + 4]` holds the logs of L∞, K, the length at the first age, and the CV of length.
A bin is its midpoint ± half the first bin's width, and each age's row sums to 1.
"""

import math

from engine.base.arrays import Floats
from engine.compiled.decorators import stage

_ROOT_HALF = math.sqrt(0.5)
_DENSITY_AT_ZERO = 1 / math.sqrt(2 * math.pi)
# Keeps a row defined when an age's lengths lie wholly outside the bins.
_LEAST_MASS = 1e-290


@stage
def length_key(theta: Floats, at: int, midpoints: Floats, key: Floats) -> None:
    """Overwrites `key[age, bin]`."""
    half_width = (midpoints[1] - midpoints[0]) / 2
    for a in range(key.shape[0]):
        mean = _mean_length(theta, at, a)
        sd, total = math.exp(theta[at + 3]) * mean, 0.0
        for b in range(midpoints.size):
            key[a, b] = _bin_mass(midpoints[b] - mean, half_width, sd)
            total += key[a, b]
        for b in range(midpoints.size):
            key[a, b] /= total


@stage
def length_key_adjoint(theta: Floats, at: int, midpoints: Floats, key: Floats, d_key: Floats, d_theta: Floats) -> None:
    half_width = (midpoints[1] - midpoints[0]) / 2
    asymptote, rate, first = math.exp(theta[at]), math.exp(theta[at + 1]), math.exp(theta[at + 2])
    for a in range(key.shape[0]):
        mean = _mean_length(theta, at, a)
        sd = math.exp(theta[at + 3]) * mean
        shared, fullest = 0.0, 0
        for b in range(midpoints.size):
            shared += d_key[a, b] * key[a, b]
            if key[a, b] > key[a, fullest]:
                fullest = b
        scale = key[a, fullest] / _bin_mass(midpoints[fullest] - mean, half_width, sd)
        d_mean = d_log_sd = 0.0
        for b in range(midpoints.size):
            low, high = (midpoints[b] - half_width - mean) / sd, (midpoints[b] + half_width - mean) / sd
            at_low, at_high = scale * math.exp(-low * low / 2), scale * math.exp(-high * high / 2)
            d_mass = (d_key[a, b] - shared) * _DENSITY_AT_ZERO
            d_mean += d_mass * (at_low - at_high) / sd
            d_log_sd += d_mass * (at_low * low - at_high * high)
        d_mean += d_log_sd / mean
        remaining = math.exp(-rate * a)
        d_theta[at] += d_mean * asymptote * (1 - remaining)
        d_theta[at + 1] += d_mean * (asymptote - first) * remaining * rate * a
        d_theta[at + 2] += d_mean * first * remaining
        d_theta[at + 3] += d_log_sd


@stage
def _mean_length(theta: Floats, at: int, position: int) -> float:
    asymptote = math.exp(theta[at])
    return asymptote - (asymptote - math.exp(theta[at + 2])) * math.exp(-math.exp(theta[at + 1]) * position)


@stage
def _bin_mass(offset: float, half_width: float, sd: float) -> float:
    # Taken in the upper tail, where erfc keeps its precision.
    near, far = (abs(offset) - half_width) / sd, (abs(offset) + half_width) / sd
    return (math.erfc(near * _ROOT_HALF) - math.erfc(far * _ROOT_HALF)) / 2 + _LEAST_MASS
