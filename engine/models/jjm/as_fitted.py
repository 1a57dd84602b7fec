"""Switches, weights, conversions and peeling, applied to the inputs so that the model proper never sees them."""

from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.data.dataset import Dataset, Fleet, Index, Measure
from engine.data.usage import SeriesUse, with_compositions_as_used
from engine.data.years import with_years
from engine.models.jjm.adaptation import within_years
from engine.models.jjm.settings import Formulation, JjmSettings, SourceSettings


def as_fitted(dataset: Dataset, settings: JjmSettings) -> tuple[Dataset, JjmSettings]:
    dataset = data_as_used(dataset, settings)
    if settings.peeled_years:
        dataset = with_years(dataset, dataset.first_year, dataset.last_year - settings.peeled_years)
        settings = replace(within_years(settings, dataset.first_year, dataset.last_year), peeled_years=0)
    return dataset, settings


def data_as_used(dataset: Dataset, settings: JjmSettings) -> Dataset:
    fleets = (
        _fleet(dataset, *pair, settings.formulation) for pair in zip(dataset.fleets, settings.fleets, strict=True)
    )
    indices = (
        _index(dataset, *pair, settings.formulation) for pair in zip(dataset.indices, settings.indices, strict=True)
    )
    return replace(dataset, fleets=tuple(fleets), indices=tuple(indices))


def log_variance(cv: Floats, formulation: Formulation) -> Floats:
    return cv**2 if formulation is Formulation.ANNEX_2010 else np.log1p(cv**2)


def index_weight(index: Index) -> Floats:
    """An index in numbers counts the ages that its sample of that year covers, or else all that it ever covers."""
    if index.measure is Measure.BIOMASS:
        return index.weight
    covered = ~np.isnan(index.ages.values)
    return np.where(index.ages.sampled[:, None], covered, covered.any(axis=0) | ~covered.any()).astype(float)


def _fleet(dataset: Dataset, fleet: Fleet, use: SourceSettings, formulation: Formulation) -> Fleet:
    fleet = with_compositions_as_used(dataset, fleet, use.ages, use.lengths)
    if use.totals == SeriesUse():
        return fleet
    catch = fleet.catch if use.totals.used else np.zeros_like(fleet.catch)
    return replace(fleet, catch=catch, catch_cv=_equivalent_cv(fleet.catch_cv, use.totals, formulation))


def _index(dataset: Dataset, index: Index, use: SourceSettings, formulation: Formulation) -> Index:
    index = with_compositions_as_used(dataset, index, use.ages, use.lengths)
    if use.totals == SeriesUse():
        return index
    values = index.values if use.totals.used else np.full_like(index.values, np.nan)
    return replace(index, values=values, errors=values * _equivalent_cv(index.errors / values, use.totals, formulation))


def _equivalent_cv(cv: Floats, use: SeriesUse, formulation: Formulation) -> Floats:
    """The CV that gives the weighted term."""
    variance = log_variance(cv * use.cv_multiplier, formulation) / use.weight
    return np.sqrt(variance if formulation is Formulation.ANNEX_2010 else np.expm1(np.minimum(variance, 600)))
