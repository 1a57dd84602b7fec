"""The six scenarios of Wor and others' draft on Length-SRA, with the values that gave its results."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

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
_WEIGHT = 0.08 * _GROWTH.length_at(_AGES) ** 3
_FECUNDITY = np.maximum(_WEIGHT - 10, 0)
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


def estimator_settings(variant: Variant, first_year: int = _FIRST_SEEN) -> SraSettings:
    return SraSettings(
        first_year,
        first_year + _YEARS - _FIRST_SEEN,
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
        generator, key, rates = np.random.default_rng(seed), self._key(), self._rates_at_length()
        numbers = np.zeros((_YEARS, _AGES.size))
        numbers[0] = _R0 * _UNFISHED
        for t in range(_YEARS - 1):
            survivors = numbers[t] * _SURVIVAL * (1 - key @ rates[t])
            numbers[t + 1] = [
                _recruits(numbers[t]) * generator.lognormal(0, _SIGMA_R),
                *survivors[:-2],
                survivors[-2:].sum(),
            ]
        seen = numbers[_FIRST_SEEN - 1 :]
        exact = rates[_FIRST_SEEN - 1 :] * (seen @ key)
        catch = exact * generator.lognormal(0, _CATCH_SD, exact.shape)
        catch *= (exact.sum(axis=1) / catch.sum(axis=1))[:, None]
        index, weight = (
            seen @ (_VULNERABILITY * _WEIGHT) * generator.lognormal(0, _INDEX_SD, len(seen)),
            np.tile(_WEIGHT, (len(seen), 1)),
        )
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
        landed = (rates[_FIRST_SEEN - 1 :] @ key.T * seen) @ _WEIGHT
        dataset = with_part(
            dataset, "Fleet", weight=weight, catch=landed, lengths=Composition(catch, np.full(len(seen), 100.0))
        )
        dataset = with_part(dataset, "Survey", weight=weight, values=index, errors=_INDEX_SD * index, month=1.0)
        return replace(dataset, simulated=True, units=Units("t", "thousands")), numbers

    def _trial(self, dataset: Dataset, numbers: Floats, variant: Variant) -> Trial:
        """Each variant is scored by its own definitions. The draft's true Rinit has a factor of exp(σR²/2)."""
        r_init = _recruits(numbers[_FIRST_SEEN - 2]) * (
            math.exp(_SIGMA_R**2 / 2) if variant is Variant.AS_PUBLISHED else 1
        )
        selectivity = relative_to_peak(self._rates_at_length()[-1:] @ self._key().T)
        survival = np.full_like(selectivity, _SURVIVAL)
        msy, u_msy = sustainable_yields(
            selectivity, survival, _WEIGHT[None], _FECUNDITY[None], _R0, _KAPPA, _SSB_PER_RECRUIT, variant
        )
        ssb = float(numbers[-1] @ _FECUNDITY)
        truth = {"r0": _R0, "r_init": r_init, "kappa": _KAPPA, "depletion": ssb / (_R0 * _SSB_PER_RECRUIT)}
        truth |= {"msy": float(msy[0]), "u_msy": float(u_msy[0]), "q": 1.0, "ssb": ssb}
        start = tuple(
            ParameterGroup(kind, "Stock", ("",), np.log([value]), None, True, True)
            for kind, value in (("r0", 120), ("r_init", r_init), ("kappa", 8))
        )
        return Trial(Run(variant.value, dataset, estimator_settings(variant)), truth, start)

    def _key(self) -> Floats:
        return length_given_age(_BINS, _GROWTH.length_at(_AGES), _LENGTH_CV, Variant.AS_PUBLISHED)

    def _rates_at_length(self) -> Floats:
        """[year, bin], with the selectivity of Thompson (1994)."""
        harvest = np.concatenate([np.repeat((0.01, 0.05), (15, 5)), np.repeat(*_HARVESTS[self.name[1]])])
        spans = [22, *[2] * 14]
        middle, dome = (
            np.repeat(values, spans)[:, None]
            for values in ((_MIDDLES, _DOMES) if self.name[0] == "V" else ([4] * 15, [0.001] * 15))
        )
        short = 0.9 * (middle - _BINS)
        return harvest[:, None] * ((1 - dome) / dome) ** dome / (1 - dome) * np.exp(dome * short) / (1 + np.exp(short))


def _recruits(parents: Floats) -> float:
    ssb = float(parents @ _FECUNDITY)
    return _KAPPA / _SSB_PER_RECRUIT * ssb / (1 + (_KAPPA - 1) * ssb / (_R0 * _SSB_PER_RECRUIT))


def length_sra_study() -> Study:
    return Study(tr("Length-SRA: six scenarios"), tuple(map(SraScenario, SCENARIOS)), ("D", "P"), ("D",))
