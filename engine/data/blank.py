"""Datasets and their parts with nothing entered yet."""

from collections.abc import Sequence

import numpy as np

from engine.base.arrays import missing
from engine.data.dataset import Composition, Dataset, Fleet, Index, Stock, check_dimensions

USUAL_CATCH_CV = 0.05
USUAL_INDEX_CV = 0.3
USUAL_SAMPLE_SIZE = 50.0
# Names are data, which later imports are matched against, so these are the same in every language.
STOCK_NAME, FLEET_NAME = "Stock", "Fleet"
Shape = tuple[int, int, int]


def blank_dataset(
    name: str,
    years: tuple[int, int],
    ages: tuple[int, int],
    length_bins: Sequence[float] = (),
    *,
    stocks: Sequence[str] = (STOCK_NAME,),
    fleets: Sequence[str] = (FLEET_NAME,),
    indices: Sequence[str] = (),
) -> Dataset:
    check_dimensions(*years, *ages, len(length_bins))
    shape = (years[1] - years[0] + 1, ages[1] - ages[0] + 1, len(length_bins))
    return Dataset(
        name, *years, *ages, np.array(length_bins, dtype=float),
        stocks=tuple(blank_stock(stock, shape) for stock in stocks),
        fleets=tuple(blank_fleet(fleet, shape) for fleet in fleets),
        indices=tuple(blank_index(index, shape) for index in indices),
        spawning_month=1.0,
        ageing_error=np.eye(shape[1]),
    )  # fmt: skip


def shape_of(dataset: Dataset) -> Shape:
    """The numbers of years, ages and length bins."""
    return len(dataset.years), len(dataset.ages), dataset.length_bins.size


def blank_stock(name: str, shape: Shape) -> Stock:
    return Stock(name, missing(*shape[:2]), missing(*shape[:2]), missing(*shape[:2]))


def blank_fleet(name: str, shape: Shape) -> Fleet:
    years, ages, bins = shape
    samples = Composition.empty(years, ages), Composition.empty(years, bins)
    return Fleet(name, *samples, missing(years, ages), missing(years), np.full(years, USUAL_CATCH_CV))


def blank_index(name: str, shape: Shape) -> Index:
    years, ages, bins = shape
    samples = Composition.empty(years, ages), Composition.empty(years, bins)
    return Index(name, *samples, missing(years, ages), missing(years), missing(years), month=7.0)
