"""What JJM needs of the data, given settings that are sound in themselves."""

from collections.abc import Iterator

import numpy as np

from engine.base.cells import Kind, Table
from engine.base.problems import Place, Problem
from engine.base.text import tr
from engine.data.dataset import Dataset
from engine.data.validation import missing_values
from engine.models.jjm.as_fitted import as_fitted
from engine.models.jjm.programs import has_zero_catches
from engine.models.jjm.settings import Formulation, JjmSettings
from engine.models.shared.checks import biology_needs, catch_needs, source_needs


def unmet_needs(dataset: Dataset, settings: JjmSettings) -> Iterator[Problem]:
    with np.errstate(all="ignore"):
        dataset, settings = as_fitted(dataset, settings)
    yield from missing_values(dataset, Table(Kind.CATCH))
    yield from missing_values(dataset, Table(Kind.CATCH_CV))
    if settings.use_ageing_error:
        yield from missing_values(dataset, Table(Kind.AGEING_ERROR))
    yield from _biology(dataset, settings)
    yield from source_needs(dataset)
    yield from _uninformed_selectivities(dataset, settings)
    if fits_zero_catches(dataset, settings):
        found = tr("catches of 0, fitted as the later programs do, which can pull the stock's size down")
        yield Place(tr("Zero catches"), ("exact_zero_catch",)).problem(
            found, tr("them taken as exact, unless matching that program"), blocking=False
        )


def fits_zero_catches(dataset: Dataset, settings: JjmSettings) -> bool:
    exact = settings.exact_zero_catch or settings.formulation is Formulation.ANNEX_2010
    return not exact and has_zero_catches(dataset, settings)


def _biology(dataset: Dataset, settings: JjmSettings) -> Iterator[Problem]:
    for stock, own in zip(dataset.stocks, settings.stocks, strict=True):
        yield from biology_needs(
            dataset, stock, any(settings.mortality[regime.mortality].from_table for regime in own.regimes)
        )
        fleets = zip(dataset.fleets, settings.fleets, strict=True)
        yield from catch_needs(stock, [fleet for fleet, use in fleets if use.stock == stock.name])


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
