"""The catch at length and the biology that Length-SRA is conditioned on."""

import math

import numpy as np

from engine.base.arrays import Floats
from engine.data.dataset import Dataset
from engine.data.usage import GrowthCurve
from engine.data.years import with_years
from engine.models.length_sra.settings import SraSettings, Variant
from engine.models.shared.sources import with_uses_applied

_upper_tail = np.vectorize(lambda z: math.erfc(z / math.sqrt(2)) / 2, otypes=[float])


def data_as_used(dataset: Dataset, settings: SraSettings) -> Dataset:
    return with_years(with_uses_applied(dataset, settings), settings.first_year, settings.last_year)


def length_given_age(bins: Floats, means: Floats, cv: float, variant: Variant) -> Floats:
    """[age, bin]. The last bin is open above, and the first below except as published."""
    half = (bins[1] - bins[0]) / 2
    edges = np.concatenate(
        [[bins[0] - half if variant is Variant.AS_PUBLISHED else -np.inf], (bins[1:] + bins[:-1]) / 2, [np.inf]]
    )
    z = (edges - means[:, None]) / (cv * means[:, None])
    # Each tail is taken from its own side, where it keeps its precision.
    return np.where(z[:, :-1] > 0, -np.diff(_upper_tail(z)), np.diff(_upper_tail(-z)))


def catch_at_length(dataset: Dataset, settings: SraSettings) -> Floats:
    """[year, bin] in numbers, over all fleets. A fleet with no sample is given the lengths of those that have one."""
    samples = np.nan_to_num([fleet.lengths.values for fleet in dataset.fleets])
    if not settings.raise_to_catch:
        return samples.sum(axis=0)
    catches = np.array([fleet.catch for fleet in dataset.fleets])
    sampled_weight = (samples * _weight_at_length(dataset, settings.growth)).sum(axis=2)
    raised = (samples * _ratio(catches, sampled_weight)[:, :, None]).sum(axis=0)
    return raised * _ratio(catches.sum(axis=0), (catches * (sampled_weight > 0)).sum(axis=0))[:, None]


def unsampled_share(dataset: Dataset) -> float:
    """Of the catch in weight."""
    return float(
        sum(fleet.catch[~fleet.lengths.sampled].sum() for fleet in dataset.fleets)
        / sum(fleet.catch.sum() for fleet in dataset.fleets)
    )


def _weight_at_length(dataset: Dataset, growth: GrowthCurve) -> Floats:
    """[year, bin], between the stock's weights at the mean lengths of its ages, and as length cubed beyond them."""
    means, bins = growth.length_at(dataset.ages), dataset.length_bins
    return np.array([np.interp(bins, means, row / means**3) for row in dataset.stocks[0].weight]) * bins**3


def _ratio(top: Floats, bottom: Floats) -> Floats:
    return np.divide(top, bottom, out=np.zeros_like(top), where=bottom > 0)
