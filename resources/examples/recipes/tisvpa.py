"""A fishery that obeys TISVPA's rules exactly, for the example `tisvpa` and for the model's tests."""

from dataclasses import dataclass, replace

import numpy as np

from engine.base.arrays import Floats
from engine.data.blank import blank_dataset
from engine.data.dataset import Composition, Measure
from engine.data.tables import with_part
from engine.data.usage import jack_mackerel_weights
from engine.project import Run, default_run

YEARS, TRUE_AGES, MORTALITY, FIRST_YEAR, FIRST_PERIOD = 45, 11, 0.28, 1980, 11
WINDOW, SURVEY_AGES = (3, 10), slice(1, 6)


@dataclass(frozen=True)
class Truth:
    numbers: Floats
    year_factors: Floats
    age_factors: Floats
    cohort_factors: Floats
    biomass: Floats


def simulate(seed: int, noise: float = 0.0, with_index: bool = False) -> tuple[Run, Truth]:
    """`noise` is the log sd of the catch at age and of the index."""
    generator, ages = np.random.default_rng(seed), np.arange(1, TRUE_AGES + 1)
    f = (1.9 + 0.9 * np.sin(np.arange(1, YEARS + 1) / 5)) * generator.lognormal(0, 0.12, YEARS)
    s = 1 / (1 + np.exp(-1.1 * (np.minimum(ages, TRUE_AGES - 1) - np.array([[4.0], [2.8]]))))
    s /= s.sum(axis=1, keepdims=True)
    year, age = np.indices((YEARS, TRUE_AGES))
    cohort, windowed = year - age + TRUE_AGES - 1, (age + 1 >= WINDOW[0]) & (age + 1 <= WINDOW[1]) & (year < YEARS - 1)
    g = generator.lognormal(0, 0.25, YEARS + TRUE_AGES - 1)
    g = np.where(windowed, g[cohort] / g[np.unique(cohort[windowed])].mean(), 1.0)
    share = np.minimum(f[:, None] * s[(year >= FIRST_PERIOD).astype(int), age] * g, 0.94)
    share = np.column_stack([share, share[:, -1]])
    numbers = np.zeros((YEARS, TRUE_AGES + 1))
    numbers[0] = 10_000 * np.exp(-0.45 * np.arange(TRUE_AGES + 1)) * generator.lognormal(0, 0.6, TRUE_AGES + 1)
    for y in range(1, YEARS):
        survivors = numbers[y - 1] * np.exp(-MORTALITY) * (1 - share[y - 1])
        numbers[y] = [10_000 * generator.lognormal(0, 0.6), *survivors[:-2], survivors[-2:].sum()]
    catch = share * numbers * np.exp(-MORTALITY / 2) * generator.lognormal(0, noise, numbers.shape)
    index = np.full(numbers.shape, np.nan)
    index[:, SURVEY_AGES] = (
        0.001 * numbers[:, SURVEY_AGES] * generator.lognormal(0, noise, numbers[:, SURVEY_AGES].shape)
    )
    run = _run(catch, index if with_index else None)
    return run, Truth(numbers, f, s, g, (numbers * run.dataset.stocks[0].weight).sum(axis=1))


def _run(catch: Floats, index: Floats | None) -> Run:
    dataset = blank_dataset(
        "TISVPA", (FIRST_YEAR, FIRST_YEAR + YEARS - 1), (1, TRUE_AGES + 1), indices=[] if index is None else ["Survey"]
    )
    weight, sizes = np.tile(jack_mackerel_weights(dataset.ages), (YEARS, 1)), np.full(YEARS, 50.0)
    maturity = np.tile(np.clip((dataset.ages - 2) / 3, 0, 1).round(2), (YEARS, 1))
    dataset = with_part(
        dataset, "Stock", weight=weight, maturity=maturity, natural_mortality=np.full_like(weight, MORTALITY)
    )
    dataset = with_part(
        dataset, "Fleet", weight=weight, catch=(catch * weight).sum(axis=1), ages=Composition(catch, sizes)
    )
    if index is not None:
        totals = np.nansum(index, axis=1)
        dataset = with_part(
            dataset,
            "Survey",
            weight=weight,
            values=totals,
            errors=0.2 * totals,
            ages=Composition(index, sizes),
            month=1.0,
            measure=Measure.NUMBERS,
        )
    run = default_run(replace(dataset, simulated=True), "tisvpa")
    return run.changed(
        settings=replace(
            run.settings,
            has_split=True,
            split_year=FIRST_YEAR + FIRST_PERIOD,
            window_from=WINDOW[0],
            window_to=WINDOW[1],
        )
    )
