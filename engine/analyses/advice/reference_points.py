"""Reference points by year, each with that year's M, selectivity, weights and regime. F is the mean over ages."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from engine.analyses.advice.per_recruit import aged, fates, per_recruit
from engine.base.arrays import Floats, FrozenArrays
from engine.curves.recruit_curve import RecruitCurve
from engine.results.result import Result, StockResult

HIGHEST_F = 10.0
_YEARS_IN_MEAN_BMSY = 10


@dataclass(frozen=True, eq=False)
class ReferencePoints(FrozenArrays):
    """NaN in a year with no fishing, or where yield has no maximum."""

    fmsy: Floats
    bmsy: Floats
    msy: Floats
    b0: Floats
    f_spr: Floats
    unfished_ssb: Floats
    unfished_biomass: Floats
    next_unfished_ssb: float

    @property
    def mean_bmsy(self) -> float:
        """Of the last ten years, which is what status is judged against."""
        recent = self.bmsy[-_YEARS_IN_MEAN_BMSY:]
        return float(recent[~np.isnan(recent)].mean()) if not np.isnan(recent).all() else np.nan


def curves_by_year(result: Result, stock: StockResult) -> list[RecruitCurve]:
    starts = [regime.years[0] for regime in stock.regimes[1:]]
    return [stock.regimes[number].curve for number in np.searchsorted(starts, result.years, side="right")]


def equilibria(result: Result, stock: StockResult, f: Floats) -> tuple[Floats, Floats, Floats]:
    """SSB per recruit, yield per recruit and recruits, at `f[..., year]`."""
    mean = stock.fishing_mortality.mean(axis=1, keepdims=True)
    shape = stock.fishing_mortality / np.where(mean > 1e-12, mean, np.nan)
    ssb, yields = per_recruit(f[..., None] * shape, stock.natural_mortality, stock.biology, slice(None))
    curves, recruits = curves_by_year(result, stock), np.zeros_like(ssb)
    for curve in set(curves):
        own = [each == curve for each in curves]
        recruits[..., own] = curve.equilibrium(ssb[..., own])
    return ssb, yields, recruits


@lru_cache(maxsize=8)
def reference_points(result: Result, stock: StockResult, spr: float = 0.4) -> ReferencePoints:
    """Kept for the latest results, since advice is recomputed at each step of a slider that changes none of these."""
    years = np.arange(len(result.years))
    grid = np.tile(np.append(0, np.geomspace(1e-3, HIGHEST_F, 40))[:, None], years.size)
    for _ in range(7):
        _, yields, recruits = equilibria(result, stock, grid)
        best = np.nan_to_num(yields * recruits).argmax(axis=0)
        fmsy = grid[best, years]
        grid = np.linspace(grid[np.maximum(best - 1, 0), years], grid[np.minimum(best + 1, len(grid) - 1), years], 13)
    fmsy = np.where((fmsy > 0) & (fmsy < HIGHEST_F), fmsy, np.nan)
    ssb, yields, recruits = equilibria(result, stock, fmsy)
    unfished = per_recruit(np.zeros_like(stock.numbers), stock.natural_mortality, stock.biology, slice(None))[0]
    b0 = unfished * [curve.equilibrium(own) for curve, own in zip(curves_by_year(result, stock), unfished, strict=True)]
    return ReferencePoints(
        fmsy,
        ssb * recruits,
        yields * recruits,
        b0,
        _f_at_spr(result, stock, spr * unfished),
        *_unfished_history(result, stock),
    )


def _f_at_spr(result: Result, stock: StockResult, target: Floats) -> Floats:
    low, high = np.zeros_like(target), np.full_like(target, HIGHEST_F)
    for _ in range(40):
        middle = (low + high) / 2
        too_light = ~(equilibria(result, stock, middle)[0] <= target)
        low, high = np.where(too_light, middle, low), np.where(too_light, high, middle)
    return np.where(high < HIGHEST_F, high, np.nan)


def _unfished_history(result: Result, stock: StockResult) -> tuple[Floats, Floats, float]:
    """SSB and biomass had there been no fishing since the first year, and next year's SSB likewise.

    The cohorts are the same, each scaled by what the curve gives the larger stock.
    """
    biology, curves, lag, years = (
        stock.biology,
        curves_by_year(result, stock),
        max(result.first_age, 1),
        len(result.years),
    )
    fate = fates(np.zeros_like(stock.numbers), stock.natural_mortality, biology)
    numbers, ssb, biomass = np.array(stock.numbers[0]), list[float](), list[float]()
    for y in range(years + 1):
        row = min(y, years - 1)
        if y == years:
            numbers[0] = curves[-1].recruits(ssb[max(y - lag, 0)])
        elif y:
            gain = curves[y].recruits(ssb[y - lag]) / curves[y].recruits(stock.ssb.values[y - lag]) if y >= lag else 1.0
            numbers[0] = stock.numbers[y, 0] * gain
        ssb.append(numbers * fate.spawning[row] @ biology.spawning_weight[row])
        biomass.append(numbers @ biology.weight[row])
        numbers = aged(numbers * fate.surviving[row])
    return np.array(ssb[:-1]), np.array(biomass[:-1]), ssb[-1]
