"""How a run uses each source of data: switched on or off, weighted, and with lengths turned into ages."""

from dataclasses import dataclass, replace
from enum import Enum
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from engine.base.arrays import Floats, Integers
from engine.data.dataset import Composition, Dataset, Index, Measure, Source

AnySource = TypeVar("AnySource", bound=Source)


class Conversion(Enum):
    NONE = "none"
    GROWTH_CURVE = "growth-curve"
    KEY = "key"


@dataclass(frozen=True)
class GrowthCurve:
    """Length = asymptotic_length (1 - exp(-rate (age - age_at_zero)))."""

    asymptotic_length: float
    rate: float
    age_at_zero: float

    def length_at(self, ages: ArrayLike) -> Floats:
        return self.asymptotic_length * -np.expm1(-self.rate * (np.asarray(ages, dtype=float) - self.age_at_zero))


# Table 9 of SPRFMO's 2010 annex.
GROWTH_PRESETS = {
    "Peru": GrowthCurve(68.8, 0.165, -0.902),
    "Kochkin (1994)": GrowthCurve(74.2, 0.11, -0.89),
    "Gili et al. (1995)": GrowthCurve(70.8, 0.094, -0.896),
}


def jack_mackerel_weights(ages: Integers) -> Floats:
    """In kg at mid-year, for simulations: Gili's growth, and the length-weight curve of `jjms`."""
    return np.round(7.779e-6 * GROWTH_PRESETS["Gili et al. (1995)"].length_at(ages + 0.5) ** 3.089, 3)


@dataclass(frozen=True)
class SeriesUse:
    """A catch or an index. `weight` multiplies its term of the objective."""

    used: bool = True
    weight: float = 1.0
    cv_multiplier: float = 1.0


@dataclass(frozen=True)
class CompositionUse:
    """`weight` multiplies the sample sizes."""

    used: bool = True
    weight: float = 1.0


@dataclass(frozen=True)
class LengthUse(CompositionUse):
    """Converted lengths stand in as ages, in the years that have no age sample."""

    conversion: Conversion = Conversion.NONE
    curve: GrowthCurve = GROWTH_PRESETS["Gili et al. (1995)"]
    key: str = ""


def with_compositions_as_used(
    dataset: Dataset, source: AnySource, ages: CompositionUse, lengths: LengthUse
) -> AnySource:
    aged, measured = _weighted(source.ages, ages), _weighted(source.lengths, lengths)
    if lengths.conversion is Conversion.NONE or not measured.sampled.any():
        return replace(source, ages=aged, lengths=measured)
    converted = np.nan_to_num(measured.values) @ conversion_matrix(dataset, lengths)
    filled = ~aged.sampled & (converted.sum(axis=1) > 0)
    merged = Composition(
        np.where(filled[:, None], converted, aged.values), np.where(filled, measured.sample_size, aged.sample_size)
    )
    return replace(source, ages=merged, lengths=Composition.empty(*measured.values.shape))


def conversion_matrix(dataset: Dataset, use: LengthUse) -> Floats:
    """[length bin, age]: the share of each length that goes to each age."""
    if use.conversion is Conversion.GROWTH_CURVE:
        return _slices(dataset, use.curve)
    key = np.nan_to_num(next(key.values for key in dataset.keys if key.name == use.key))
    totals = key.sum(axis=1, keepdims=True)
    return np.asarray(key / np.where(totals > 0, totals, 1))


def _slices(dataset: Dataset, curve: GrowthCurve) -> Floats:
    """Age a takes the lengths that the curve passes between ages a and a + 1; the end ages take all beyond.

    A bin that straddles a birthday is divided in proportion.
    """
    bins = dataset.length_bins
    birthdays = curve.length_at(dataset.ages[1:])
    widths = np.gradient(bins) if bins.size > 1 else np.ones(1)
    younger = np.clip((birthdays - bins[:, None]) / widths[:, None] + 0.5, 0, 1)
    return np.diff(younger, axis=1, prepend=0, append=1)


def _weighted(composition: Composition, use: CompositionUse) -> Composition:
    if not use.used:
        return Composition.empty(*composition.values.shape)
    return composition if use.weight == 1 else Composition(composition.values, composition.sample_size * use.weight)


def index_weight(index: Index) -> Floats:
    """An index in numbers counts the ages that its sample of that year covers, or else all that it ever covers."""
    if index.measure is Measure.BIOMASS:
        return index.weight
    covered = ~np.isnan(index.ages.values)
    return np.where(index.ages.sampled[:, None], covered, covered.any(axis=0) | ~covered.any()).astype(float)
