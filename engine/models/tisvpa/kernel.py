"""The inner loop of TISVPA: sweeps of the year, age and cohort factors, over the true ages.

`factors` holds f by year, then s by period and age, then g by cohort. Cell (y, a) is of cohort y - a + ages - 1.
"""

import math
from typing import NamedTuple

from engine.base.arrays import Flags, Floats, Integers
from engine.compiled.decorators import kernel, stage
from engine.curves.vector_math import clear

HIGHEST_SHARE = 0.95
_YEAR, _AGE, _COHORT = range(3)


class Cells(NamedTuple):
    catch_share: float
    in_logs: bool
    shrinkage: float
    first_cohort: int  # position in `factors`
    positions: Integers  # [year or age or cohort factor, year, age]
    anchors: Integers  # [cohort]: the age of its last catch, or -1
    used: Flags  # [year, age], as are the arrays down to implied
    windowed: Flags
    catch: Floats
    half_growth: Floats  # exp(M/2)
    modelled: Floats
    numbers: Floats
    implied: Floats
    tops: Floats  # [factor], as are the next three
    bottoms: Floats
    counts: Floats
    before: Floats


@kernel
def sweep(cells: Cells, factors: Floats, most: int, tolerance: float) -> float:
    """Until ln factors change by less than `tolerance`, and returns the last change. Leaves the cells current."""
    change = math.inf
    for _ in range(most):
        for i in range(factors.size):
            cells.before[i] = factors[i]
        _reconstruct(cells, factors)
        for kind in (_YEAR, _AGE, _COHORT):
            _update(cells, factors, kind)
            if kind == _AGE:
                _rescale_ages(cells, factors)
        _rescale_cohorts(cells, factors)
        change = 0.0
        for i in range(factors.size):
            step = abs(factors[i] / cells.before[i] - 1)
            change = max(change, step) if step < math.inf else math.inf
        if not tolerance <= change < math.inf:
            break
    _reconstruct(cells, factors)
    return change


@stage
def _reconstruct(cells: Cells, factors: Floats) -> None:
    numbers, catch, half = cells.numbers, cells.catch, cells.half_growth
    years, ages = catch.shape
    for y in range(years):
        for a in range(ages):
            cohort = factors[cells.positions[_COHORT, y, a]] if cells.windowed[y, a] else 1.0
            cells.modelled[y, a] = factors[cells.positions[_YEAR, y, a]] * factors[cells.positions[_AGE, y, a]] * cohort
            numbers[y, a] = cells.implied[y, a] = 0.0
    for cohort in range(cells.anchors.size):
        anchor, born = cells.anchors[cohort], cohort - ages + 1
        if anchor < 0:
            continue
        y = born + anchor
        numbers[y, anchor] = catch[y, anchor] * half[y, anchor] / min(cells.modelled[y, anchor], HIGHEST_SHARE)
        for a in range(anchor - 1, max(-born, 0) - 1, -1):
            y, older = born + a, numbers[born + a + 1, a + 1]
            numbers[y, a] = by_catch = (older * half[y, a] + catch[y, a]) * half[y, a]
            if cells.catch_share < 1:
                by_effort = older * half[y, a] ** 2 / (1 - min(cells.modelled[y, a], HIGHEST_SHARE))
                numbers[y, a] = by_effort * (by_catch / by_effort) ** cells.catch_share
            cells.implied[y, a] = catch[y, a] * half[y, a] / numbers[y, a]
        for a in range(anchor, min(ages, years - born) - 1):
            y = born + a
            numbers[y + 1, a + 1] = (numbers[y, a] / half[y, a] - catch[y, a]) / half[y, a]


@stage
def _update(cells: Cells, factors: Floats, kind: int) -> None:
    clear(cells.tops)
    clear(cells.bottoms)
    clear(cells.counts)
    taking_part = cells.windowed if kind == _COHORT else cells.used
    years, ages = cells.catch.shape
    for y in range(years):
        for a in range(ages):
            if taking_part[y, a]:
                others, at = 1.0, cells.positions[kind, y, a]
                for other in range(3 if cells.windowed[y, a] else 2):
                    if other != kind:
                        others *= factors[cells.positions[other, y, a]]
                top = math.log(cells.implied[y, a] / others) if cells.in_logs else cells.implied[y, a]
                cells.tops[at] += top
                cells.bottoms[at] += others
                cells.counts[at] += 1
    shrinkage = cells.shrinkage if kind == _COHORT else 0.0
    for i in range(factors.size):
        count = cells.counts[i]
        if count > 0 and cells.in_logs:
            factors[i] = math.exp(cells.tops[i] / (count + shrinkage))
        elif count > 0:
            extra = shrinkage * cells.bottoms[i] / count
            factors[i] = (cells.tops[i] + extra) / (cells.bottoms[i] + extra)


@stage
def _rescale_ages(cells: Cells, factors: Floats) -> None:
    years, ages = cells.catch.shape
    for first in range(years, cells.first_cohort, ages):
        factors[first + ages - 1] = factors[first + ages - 2]
        total = 0.0
        for i in range(first, first + ages):
            total += factors[i]
        for i in range(first, first + ages):
            factors[i] /= total


@stage
def _rescale_cohorts(cells: Cells, factors: Floats) -> None:
    """Those just updated, to a mean of 1."""
    total = count = 0.0
    for i in range(cells.first_cohort, factors.size):
        if cells.counts[i] > 0:
            total += factors[i]
            count += 1
    for i in range(cells.first_cohort, factors.size):
        if cells.counts[i] > 0:
            factors[i] *= count / total
