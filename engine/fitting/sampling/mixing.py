"""Rank-normalised split R-hat and effective sample sizes, after Vehtari et al. (2021, Bayesian Analysis 16: 667)."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import fft
from scipy.special import ndtri

from engine.base.arrays import Floats
from engine.base.machine import on_all_cores, slices

LEAST_DRAWS = 4
_QUANTITIES_AT_ONCE = 32
_TAILS = (0.05, 0.95)


def mixing(draws: NDArray[Any], check: Callable[[], None] = lambda: None) -> Floats:
    """R-hat, bulk ESS and tail ESS by quantity, from [chain, draw, quantity]. NaN for one that never moved."""
    chains, length, count = draws.shape
    figures, half = np.full((3, count), np.nan), length // 2
    if length < LEAST_DRAWS:
        return figures
    total = 2 * chains * half
    # The normal scores of every whole and half rank, since tied draws share theirs.
    scores = ndtri((np.arange(2, 2 * total + 1) / 2 - 3 / 8) / (total + 1 / 4))

    def judge(own: slice) -> None:
        check()
        whole = np.ascontiguousarray(np.moveaxis(draws[:, :, own], 2, 0), dtype=float)
        split = np.concatenate([whole[:, :, :half], whole[:, :, length - half :]], axis=1)
        bulk = _normal_scores(split, scores)
        folded = _normal_scores(np.abs(split - np.median(split, axis=(1, 2), keepdims=True)), scores)
        tails = [
            _effective_size(1.0 * (split <= limit)) for limit in np.quantile(whole, _TAILS, axis=(1, 2), keepdims=True)
        ]
        moved = np.ptp(split, axis=(1, 2)) > 0
        with np.errstate(all="ignore"):
            found = np.fmax(_rhat(bulk), _rhat(folded)), _effective_size(bulk), np.fmin(*tails)
        figures[:, own] = np.where(moved, found, np.nan)

    on_all_cores(judge, slices(count, _QUANTITIES_AT_ONCE))
    return figures


def energy_fractions(energies: Floats) -> Floats:
    """E-BFMI of each chain, from [chain, draw]."""
    with np.errstate(all="ignore"):
        return np.asarray(
            (np.diff(energies) ** 2).sum(axis=1) / ((energies.T - energies.mean(axis=1)) ** 2).sum(axis=0)
        )


def _normal_scores(values: Floats, scores: Floats) -> Floats:
    flat = values.reshape(len(values), -1)
    order, at = np.argsort(flat, axis=1), np.arange(flat.shape[1])
    rises = np.diff(np.take_along_axis(flat, order, axis=1)) > 0
    first = np.maximum.accumulate(np.pad(rises, ((0, 0), (1, 0))) * at, axis=1)
    last = at[-1] - np.maximum.accumulate(np.pad(rises[:, ::-1], ((0, 0), (1, 0))) * at, axis=1)[:, ::-1]
    scored = np.empty_like(flat)
    np.put_along_axis(scored, order, scores[first + last], axis=1)
    return scored.reshape(values.shape)


def _rhat(values: Floats) -> Floats:
    length, within = values.shape[2], values.var(axis=2, ddof=1).mean(axis=1)
    return np.asarray(np.sqrt((length - 1) / length + values.mean(axis=2).var(axis=1, ddof=1) / within))


def _effective_size(values: Floats) -> Floats:
    """By Geyer's initial monotone sequence of sums of pairs of autocorrelations."""
    count, chains, length = values.shape
    means, padded = values.mean(axis=2), fft.next_fast_len(2 * length, real=True)
    spectra = fft.rfft(values - means[:, :, None], padded)
    covariances = fft.irfft((spectra.real**2 + spectra.imag**2).mean(axis=1), padded)[:, :length] / length
    within, overall = (
        covariances[:, :1] * length / (length - 1),
        covariances[:, :1] + means.var(axis=1, ddof=1)[:, None],
    )
    correlations = 1 - (within - covariances) / np.where(overall > 0, overall, np.nan)
    correlations[:, 0] = 1
    pairs = correlations[:, : max((length - 1) // 2, 1) * 2].reshape(count, -1, 2)
    sums, rows = pairs.sum(axis=2), np.arange(count)
    ends = np.minimum(np.cumprod(sums > 0, axis=1).sum(axis=1), sums.shape[1] - 1)
    counted = np.minimum.accumulate(sums, axis=1) * (np.arange(sums.shape[1]) < ends[:, None])
    rest = np.where(sums[rows, ends] >= 0, pairs[rows, ends, 0], pairs[rows, ends, 0].clip(0))
    time = np.maximum(2 * counted.sum(axis=1) - 1 + rest, 1 / np.log10(chains * length))
    return np.asarray(chains * length / np.where(overall[:, 0] > 0, time, 1))
