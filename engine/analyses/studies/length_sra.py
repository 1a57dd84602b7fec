"""The six scenarios of Wor and others' draft on Length-SRA, with the values that gave its results."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from engine.analyses.studies.study import Study, Trial
from engine.base.arrays import Floats
from engine.base.text import tr
from engine.data.blank import blank_dataset
from engine.data.dataset import Composition, Dataset, Units
from engine.data.tables import with_part
from engine.data.usage import GrowthCurve
from engine.models.length_sra.equilibrium import relative_to_peak, sustainable_yields
from engine.models.length_sra.inputs import length_given_age
from engine.models.length_sra.settings import LogRange, SraIndex, SraSettings, Variant
from engine.models.shared.mortality import NaturalMortality
from engine.project import Run
from engine.results.parameters import ParameterGroup

SCENARIOS = ("CC", "CO", "CR", "VC", "VO", "VR")
_YEARS, _FIRST_SEEN, _AGES, _BINS = 50, 21, np.arange(1, 11), np.arange(1.0, 13.0)
_GROWTH, _LENGTH_CV, _SURVIVAL, _R0, _KAPPA, _SIGMA_R = GrowthCurve(10.0, 0.3, -0.1), 0.08, 0.7, 100.0, 10.0, 0.6
_INDEX_SD, _CATCH_SD = 0.2, 0.1
_VULNERABILITY = (0.0, 0.0, 0.1, 0.5, 0.9, 1.0, 1.0, 1.0, 1.0, 1.0)
WEIGHT = 0.08 * _GROWTH.length_at(_AGES) ** 3
_FECUNDITY = np.maximum(WEIGHT - 10, 0)
_UNFISHED = _SURVIVAL ** (_AGES - 1.0) / np.where(_AGES[-1] == _AGES, 1 - _SURVIVAL, 1)
_SSB_PER_RECRUIT = float(_UNFISHED @ _FECUNDITY)
# Harvest rates from year 21, each for so many years.
_HARVESTS = {
    "C": ((0.1, 0.2, 0.3, 0.2, 0.15, 0.1), (3, 5, 7, 3, 6, 6)),
    "O": ((0.1, 0.2, 0.3), (10, 10, 10)),
    "R": ((0.1, 0.12, 0.13, 0.14, 0.15), (10, 4, 4, 2, 10)),
}
# Varying selectivity: for the first 22 years, then for two years each.
_MIDDLES = (6, 5, 4, 3, 3, 3, 4, 5, 6, 6, 6, 5, 4, 3, 3)
_DOMES = (0.001, 0.001, 0.001, 0.001, 0.05, 0.1, 0.1, 0.1, 0.1, 0.05, 0.001, 0.001, 0.001, 0.001, 0.1)


class Seen(NamedTuple):
    """In one year."""

    catch_at_length: Floats
    survey: float
    landed: float


def estimator_settings(
    variant: Variant, first_year: int = _FIRST_SEEN, years: int = _YEARS + 1 - _FIRST_SEEN
) -> SraSettings:
    return SraSettings(
        first_year,
        first_year + years - 1,
        (SraIndex("Survey", _VULNERABILITY),),
        NaturalMortality(-math.log(_SURVIVAL)),
        _GROWTH,
        LogRange(3.0, 7.0),
        LogRange(3.0, 7.0),
        LogRange(1.6, 5.0),
        variant,
        raise_to_catch=False,
        length_cv=_LENGTH_CV,
        starts=1,
    )


@dataclass(frozen=True)
class SraScenario:
    """The first letter is for selectivity, Constant or Varying; the second for harvest: Contrast, One-way or Ramp."""

    name: str

    def trials(self, seed: int, estimators: Sequence[str]) -> list[Trial]:
        dataset, numbers = self.draw(seed)
        return [self._trial(dataset, numbers, Variant(name)) for name in estimators]

    def draw(self, seed: int, first_year: int = _FIRST_SEEN) -> tuple[Dataset, Floats]:
        """The data of years 21 to 50, and the true numbers by [year, age] of all 50."""
        numbers, _, seen = self.history(np.random.default_rng(seed))
        return self.dataset(seen, first_year), numbers

    def history(self, generator: np.random.Generator) -> tuple[Floats, Floats, list[Seen]]:
        """The numbers and the rates by [year, bin] of all 50 years, and what was seen from year 21."""
        rates, numbers = self._rates_at_length(), np.zeros((_YEARS, _AGES.size))
        numbers[0] = _R0 * _UNFISHED
        for t in range(_YEARS - 1):
            numbers[t + 1] = a_year_on(numbers[t], rates[t], generator)
        return numbers, rates, observed(numbers[_FIRST_SEEN - 1 :], rates[_FIRST_SEEN - 1 :], generator)

    def dataset(self, seen: Sequence[Seen], first_year: int = _FIRST_SEEN) -> Dataset:
        (catch, index, landed), weight = map(np.array, zip(*seen, strict=True)), np.tile(WEIGHT, (len(seen), 1))
        dataset = blank_dataset(
            self.name, (first_year, first_year + len(seen) - 1), (1, 10), _BINS.tolist(), indices=["Survey"]
        )
        dataset = with_part(
            dataset,
            "Stock",
            weight=weight,
            maturity=_FECUNDITY / weight,
            natural_mortality=np.full_like(weight, -math.log(_SURVIVAL)),
        )
        dataset = with_part(
            dataset, "Fleet", weight=weight, catch=landed, lengths=Composition(catch, np.full(len(seen), 100.0))
        )
        dataset = with_part(dataset, "Survey", weight=weight, values=index, errors=_INDEX_SD * index, month=1.0)
        return replace(dataset, simulated=True, units=Units("t", "thousands"))

    def start(self, numbers: Floats, variant: Variant) -> tuple[ParameterGroup, ...]:
        return tuple(
            ParameterGroup(kind, "Stock", ("",), np.log([value]), None, True, True)
            for kind, value in (("r0", 120), ("r_init", _true_r_init(numbers, variant)), ("kappa", 8))
        )

    def selectivity(self, years: int) -> Floats:
        """[year, bin], after Thompson (1994). Beyond the draft's years, one that varies repeats its cycle."""
        steps = np.append(np.zeros(22, int), 1 + np.arange(years - 22) // 2 % (len(_MIDDLES) - 1))
        middle, dome = (
            np.take(values, steps)[:, None]
            for values in ((_MIDDLES, _DOMES) if self.name[0] == "V" else ([4] * 15, [0.001] * 15))
        )
        short = 0.9 * (middle - _BINS)
        return ((1 - dome) / dome) ** dome / (1 - dome) * np.exp(dome * short) / (1 + np.exp(short))

    def _trial(self, dataset: Dataset, numbers: Floats, variant: Variant) -> Trial:
        """Each variant is scored by its own definitions."""
        msy, u_msy = true_msy(relative_to_peak(self._rates_at_length()[-1:] @ key().T), variant)
        truth = {"r0": _R0, "r_init": _true_r_init(numbers, variant), "kappa": _KAPPA}
        truth |= {"depletion": depletion(numbers[-1]), "msy": msy, "u_msy": u_msy, "q": 1.0}
        truth |= {"ssb": float(numbers[-1] @ _FECUNDITY)}
        return Trial(Run(variant.value, dataset, estimator_settings(variant)), truth, self.start(numbers, variant))

    def _rates_at_length(self) -> Floats:
        harvest = np.concatenate([np.repeat((0.01, 0.05), (15, 5)), np.repeat(*_HARVESTS[self.name[1]])])
        return harvest[:, None] * self.selectivity(_YEARS)


@cache
def key() -> Floats:
    """[age, bin]"""
    return length_given_age(_BINS, _GROWTH.length_at(_AGES), _LENGTH_CV, Variant.AS_PUBLISHED)


def a_year_on(numbers: Floats, rates: Floats, generator: np.random.Generator) -> Floats:
    survivors = numbers * _SURVIVAL * (1 - key() @ rates)
    return np.array([_recruits(numbers) * generator.lognormal(0, _SIGMA_R), *survivors[:-2], survivors[-2:].sum()])


def observed(numbers: Floats, rates: Floats, generator: np.random.Generator) -> list[Seen]:
    """Of each year of the two tables."""
    exact = rates * (numbers @ key())
    catch = exact * generator.lognormal(0, _CATCH_SD, exact.shape)
    catch *= (exact.sum(axis=1) / catch.sum(axis=1))[:, None]
    index = numbers @ (_VULNERABILITY * WEIGHT) * generator.lognormal(0, _INDEX_SD, len(numbers))
    return list(map(Seen, catch, index, (rates @ key().T * numbers) @ WEIGHT))


def depletion(numbers: Floats) -> float:
    return float(numbers @ _FECUNDITY) / (_R0 * _SSB_PER_RECRUIT)


def true_msy(selectivity: Floats, variant: Variant) -> tuple[float, float]:
    """MSY and U_MSY, for a table of one year."""
    survival = np.full_like(selectivity, _SURVIVAL)
    msy, u_msy = sustainable_yields(
        selectivity, survival, WEIGHT[None], _FECUNDITY[None], _R0, _KAPPA, _SSB_PER_RECRUIT, variant
    )
    return float(msy[0]), float(u_msy[0])


def _true_r_init(numbers: Floats, variant: Variant) -> float:
    """The draft's has a factor of exp(σR²/2)."""
    return _recruits(numbers[_FIRST_SEEN - 2]) * (math.exp(_SIGMA_R**2 / 2) if variant is Variant.AS_PUBLISHED else 1)


def _recruits(parents: Floats) -> float:
    ssb = float(parents @ _FECUNDITY)
    return _KAPPA / _SSB_PER_RECRUIT * ssb / (1 + (_KAPPA - 1) * ssb / (_R0 * _SSB_PER_RECRUIT))


def length_sra_study() -> Study:
    return Study(tr("Length-SRA: six scenarios"), tuple(map(SraScenario, SCENARIOS)), ("D", "P"), ("D",))
