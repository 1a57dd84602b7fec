"""What JJM needs of the data, given settings that are sound in themselves."""

from collections.abc import Iterator

import numpy as np

from engine.data.dataset import Dataset, Index, Measure
from engine.data.tables import Cell, Kind, Table
from engine.data.validation import missing_values
from engine.models.jjm.as_fitted import as_fitted
from engine.models.jjm.settings import Formulation, JjmSettings
from engine.problems import Place, Problem, mismatch
from engine.text import tr


def unmet_needs(dataset: Dataset, settings: JjmSettings) -> Iterator[Problem]:
    with np.errstate(all="ignore"):
        dataset, settings = as_fitted(dataset, settings)
    yield from missing_values(dataset, Table(Kind.CATCH))
    yield from missing_values(dataset, Table(Kind.CATCH_CV))
    if settings.use_ageing_error:
        yield from missing_values(dataset, Table(Kind.AGEING_ERROR))
    yield from _biology(dataset, settings)
    yield from _sources(dataset)
    yield from _uninformed_selectivities(dataset, settings)
    if fits_zero_catches(dataset, settings):
        found = tr("catches of 0, fitted as jjms does, which can pull the stock's size down")
        yield Place(tr("Zero catches"), ("exact_zero_catch",)).problem(
            found, tr("them taken as exact, unless matching jjms"), blocking=False
        )


def fits_zero_catches(dataset: Dataset, settings: JjmSettings) -> bool:
    exact = settings.exact_zero_catch or settings.formulation is Formulation.ANNEX_2010
    return not exact and any(
        use.totals.used and (fleet.catch == 0).any() for fleet, use in zip(dataset.fleets, settings.fleets, strict=True)
    )


def _biology(dataset: Dataset, settings: JjmSettings) -> Iterator[Problem]:
    for stock, own in zip(dataset.stocks, settings.stocks, strict=True):
        for kind in (Kind.WEIGHT, Kind.MATURITY):
            yield from missing_values(dataset, Table(kind, stock.name))
        if any(settings.mortality[regime.mortality].from_table for regime in own.regimes):
            yield from missing_values(dataset, Table(Kind.MORTALITY, stock.name))
        for row in np.flatnonzero((stock.weight * stock.maturity)[:, 1:].sum(axis=1) == 0)[:1]:
            table = Table(Kind.MATURITY, stock.name)
            expected = tr("maturity and weight above 0 at some age after the first")
            yield Problem(
                mismatch(f"{table.title}, {dataset.years[row]}", tr("no spawners"), expected), Cell(table, int(row), 1)
            )
        catches = [
            fleet.catch for fleet, use in zip(dataset.fleets, settings.fleets, strict=True) if use.stock == stock.name
        ]
        if not np.any(catches):
            where = Table(Kind.CATCH, stock.name).title
            yield Problem(
                mismatch(where, tr("no catch"), tr("a catch above 0 in some year")), Cell(Table(Kind.CATCH), 0, 0)
            )


def _sources(dataset: Dataset) -> Iterator[Problem]:
    for source in dataset.sources:
        if not isinstance(source, Index) or source.measure is Measure.BIOMASS:
            needed = ~np.isnan(source.values) if isinstance(source, Index) else np.ones(len(dataset.years), bool)
            table = Table(Kind.WEIGHT, source.name)
            yield from missing_values(dataset, table, needed[:, None])
            for row in np.flatnonzero(needed & (source.weight.sum(axis=1) == 0))[:1]:
                yield Problem(
                    mismatch(
                        f"{table.title}, {dataset.years[row]}", tr("only zeros"), tr("a weight above 0 at some age")
                    ),
                    Cell(table, int(row), 0),
                )
        for kind, composition in ((Kind.AGES, source.ages), (Kind.LENGTHS, source.lengths)):
            sizes = composition.sampled[:, None] & (np.arange(composition.values.shape[1] + 1) == 0)
            yield from missing_values(dataset, Table(kind, source.name), sizes)
    if dataset.length_bins.size == 1 and any(source.lengths.sampled.any() for source in dataset.sources):
        yield Problem(mismatch(tr("Number of length bins"), 1, tr("at least 2")))


def _uninformed_selectivities(dataset: Dataset, settings: JjmSettings) -> Iterator[Problem]:
    informed = {
        settings.selectivity_owner(s.name) for s in dataset.sources if s.ages.sampled.any() or s.lengths.sampled.any()
    }
    for group in ("fleets", "indices"):
        for number, source in enumerate(getattr(settings, group)):
            if source.borrows is None and source.selectivity.estimated and source.name not in informed:
                place = Place(source.name, (group, number)).at(tr("selectivity"), "selectivity", "estimated")
                found = tr("that it is estimated with no compositions to inform it")
                yield place.problem(found, tr("it fixed, or borrowed from another"), blocking=False)
