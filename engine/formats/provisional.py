"""What real stocks have and a dataset cannot hold. Each function does the nearest thing that it can, and says so."""

from dataclasses import replace

import numpy as np

from engine.base.arrays import Floats
from engine.base.text import tr, year_ranges
from engine.data.dataset import Dataset
from engine.data.tables import part_named, with_part

# How many years an index may run past the last catch.
YEARS_AFTER_CATCH = 0
_CV_OF_UNKNOWN_CATCH = 1.0


def with_spawning_shares(dataset: Dataset, of_f: Floats | None, of_m: Floats | None, notes: list[str]) -> Dataset:
    """The shares of F and M before spawning are by year and age."""
    given = [shares for shares in (of_m, of_f) if shares is not None]
    if not given:
        return dataset
    month = 1 + 12 * float(np.round(given[0].mean(), 12))
    if np.ptp(given) > 1e-9:
        notes.append(
            tr(
                "The shares of F and M before spawning differ, or vary by year or age. One spawning month, "
                "{month:.3g}, stands for them all, so SSB is approximate.",
                month=month,
            )
        )
    return replace(dataset, spawning_month=month)


def with_unknown_catches(dataset: Dataset, fleet: str, notes: list[str]) -> Dataset:
    """For a fleet whose catch is NaN in years when it did fish."""
    old = part_named(dataset, fleet)
    unknown = np.isnan(old.catch)
    if unknown.all() or not unknown.any():
        return dataset
    notes.append(
        tr(
            "{fleet} has no known catch in {years}. A value from the nearest years stands in, with a CV of {cv:g}.",
            fleet=fleet,
            years=year_ranges(dataset.years[unknown].tolist()),
            cv=_CV_OF_UNKNOWN_CATCH,
        )
    )
    catch = np.interp(dataset.years, dataset.years[~unknown], old.catch[~unknown])
    return with_part(dataset, fleet, catch=catch, catch_cv=np.where(unknown, _CV_OF_UNKNOWN_CATCH, old.catch_cv))


def with_mean_f_ages(dataset: Dataset, first: int, last: int, notes: list[str]) -> Dataset:
    if (first, last) != (dataset.first_age, dataset.last_age):
        notes.append(
            tr("The file's mean F is over ages {first}–{last}; ours is over all ages.", first=first, last=last)
        )
    return dataset
