"""The stock of the U and F models through the years, and its adjoint.

Each year's fishing is a `rate` at age: the share caught at mid-year in the U model, and F in the F model.
It sets four factors on the numbers at the start of the year.
"""

import math
from typing import NamedTuple

from engine.base.arrays import Floats, Integers, Rows
from engine.compiled.decorators import stage
from engine.compiled.tables import columns
from engine.curves.recruit_curve import BEVERTON_HOLT
from engine.curves.recruitment import log_relative_recruits

TO_YEAR_END, TO_MID_YEAR, TO_SPAWNING, CAUGHT_PER_RATE = range(4)
# `parent` is the year of the spawners, or -1 where recruits are R0.
YEAR = columns(log_r0=int, deviation=int, parent=int)
# Below this the U model's survival bends smoothly towards 0, at a price.
LEAST_SURVIVAL = 0.05
_PENALTY_WEIGHT = 1000.0


class Stock(NamedTuple):
    pope: bool
    steepness: float
    f_from: int  # the positions of the ages of mean F
    f_to: int
    ssb_per_recruit: float
    first_deviation: int
    penalty_term: int
    years: Rows
    first_survivorship: Floats  # [age]
    mortality: Floats  # [year, age], as are the arrays down to d_rate
    spawning_weight: Floats
    f_before_spawning: Floats
    m_before_spawning: Floats
    numbers: Floats
    d_numbers: Floats
    rate: Floats
    d_rate: Floats
    factors: Floats  # [factor, year, age], as are the next two
    log_slopes: Floats  # d ln factor / d rate
    d_log_factors: Floats
    ssb: Floats  # [year]
    d_ssb: Floats
    blocks: Integers  # [fleet, year], as are the arrays down to d_level
    log_f: Integers  # 0 where the landings themselves give the level
    landings: Floats
    level: Floats
    d_level: Floats
    catch_weight: Floats  # [fleet, year, age]


@stage
def run_years(stock: Stock, selectivity: Floats, theta: Floats, terms: Floats) -> None:
    numbers, factors = stock.numbers, stock.factors
    years, ages = numbers.shape
    for y in range(years):
        if y == 0:
            for a in range(ages):
                numbers[0, a] = stock.first_survivorship[a] * math.exp(
                    theta[stock.years[0].log_r0] + theta[stock.first_deviation + a]
                )
        else:
            numbers[y, 0] = math.exp(
                theta[stock.years[y].log_r0] + theta[stock.years[y].deviation] + _curve(stock, theta, y)[0]
            )
            for a in range(1, ages):
                numbers[y, a] = numbers[y - 1, a - 1] * factors[TO_YEAR_END, y - 1, a - 1]
            numbers[y, ages - 1] += numbers[y - 1, ages - 1] * factors[TO_YEAR_END, y - 1, ages - 1]
        for a in range(ages):
            stock.rate[y, a] = stock.d_rate[y, a] = 0.0
        for f in range(stock.level.shape[0]):
            level = stock.level[f, y] = (
                stock.landings[f, y] / _exploitable(stock, selectivity, f, y)
                if stock.log_f[f, y] == 0
                else math.exp(theta[stock.log_f[f, y]])
            )
            for a in range(ages):
                stock.rate[y, a] += level * selectivity[stock.blocks[f, y], a]
        stock.ssb[y] = 0.0
        for a in range(ages):
            if stock.pope:
                _pope(stock, y, a, terms)
            else:
                _baranov(stock, y, a)
            stock.ssb[y] += numbers[y, a] * factors[TO_SPAWNING, y, a] * stock.spawning_weight[y, a]


@stage
def run_years_adjoint(stock: Stock, selectivity: Floats, theta: Floats, d_selectivity: Floats, d_theta: Floats) -> None:
    numbers, d_numbers, factors, d_logs = stock.numbers, stock.d_numbers, stock.factors, stock.d_log_factors
    years, ages = numbers.shape
    for y in range(years - 1, -1, -1):
        for a in range(ages):
            d_spawners = stock.d_ssb[y] * factors[TO_SPAWNING, y, a] * stock.spawning_weight[y, a]
            d_survivors = d_numbers[y + 1, min(a + 1, ages - 1)] * factors[TO_YEAR_END, y, a] if y + 1 < years else 0.0
            d_numbers[y, a] += d_spawners + d_survivors
            d_logs[TO_SPAWNING, y, a] += d_spawners * numbers[y, a]
            d_logs[TO_YEAR_END, y, a] += d_survivors * numbers[y, a]
            for kind in range(4):
                stock.d_rate[y, a] += d_logs[kind, y, a] * stock.log_slopes[kind, y, a]
        for f in range(stock.level.shape[0]):
            _level_adjoint(stock, selectivity, f, y, d_selectivity, d_theta)
        year = stock.years[y]
        if y == 0:
            for a in range(ages):
                d_theta[year.log_r0] += d_numbers[0, a] * numbers[0, a]
                d_theta[stock.first_deviation + a] += d_numbers[0, a] * numbers[0, a]
        else:
            d_log_recruits, by_depletion = d_numbers[y, 0] * numbers[y, 0], _curve(stock, theta, y)[1]
            d_theta[year.deviation] += d_log_recruits
            d_theta[year.log_r0] += d_log_recruits * (1 - by_depletion)
            if year.parent >= 0:
                stock.d_ssb[year.parent] += d_log_recruits * by_depletion / stock.ssb[year.parent]


@stage
def _level_adjoint(stock: Stock, selectivity: Floats, f: int, y: int, d_selectivity: Floats, d_theta: Floats) -> None:
    block, level, d_level = stock.blocks[f, y], stock.level[f, y], stock.d_level[f, y]
    for a in range(selectivity.shape[1]):
        d_level += stock.d_rate[y, a] * selectivity[block, a]
        d_selectivity[block, a] += stock.d_rate[y, a] * level
    if stock.log_f[f, y] != 0:
        d_theta[stock.log_f[f, y]] += d_level * level
        return
    d_exploitable = -d_level * level / _exploitable(stock, selectivity, f, y)
    for a in range(selectivity.shape[1]):
        share = d_exploitable * math.exp(-stock.mortality[y, a] / 2) * stock.catch_weight[f, y, a]
        stock.d_numbers[y, a] += share * selectivity[block, a]
        d_selectivity[block, a] += share * stock.numbers[y, a]


@stage
def _curve(stock: Stock, theta: Floats, y: int) -> tuple[float, float, float]:
    year = stock.years[y]
    if year.parent < 0:
        return 0.0, 0.0, 0.0
    depletion = stock.ssb[year.parent] / (math.exp(theta[year.log_r0]) * stock.ssb_per_recruit)
    return log_relative_recruits(BEVERTON_HOLT, depletion, stock.steepness)


@stage
def _exploitable(stock: Stock, selectivity: Floats, f: int, y: int) -> float:
    total = 0.0
    for a in range(selectivity.shape[1]):
        total += (
            stock.numbers[y, a]
            * math.exp(-stock.mortality[y, a] / 2)
            * selectivity[stock.blocks[f, y], a]
            * stock.catch_weight[f, y, a]
        )
    return total


@stage
def _pope(stock: Stock, y: int, a: int, terms: Floats) -> None:
    natural, left = stock.mortality[y, a], 1 - stock.rate[y, a]
    slope = -1 / left
    if left < LEAST_SURVIVAL:
        excess = LEAST_SURVIVAL - left
        # Logarithmic far out, where a square would swamp the search.
        terms[stock.penalty_term] += _PENALTY_WEIGHT * math.log1p(excess * excess)
        stock.d_rate[y, a] = _PENALTY_WEIGHT * 2 * excess / (1 + excess * excess)
        left, slope = LEAST_SURVIVAL**2 / (LEAST_SURVIVAL + excess), -1 / (LEAST_SURVIVAL + excess)
    half, of_f = math.exp(-natural / 2), stock.f_before_spawning[y, a]
    _set_factor(stock, TO_YEAR_END, y, a, half * half * left, slope)
    _set_factor(stock, TO_MID_YEAR, y, a, half * left, slope)
    _set_factor(
        stock,
        TO_SPAWNING,
        y,
        a,
        math.exp(of_f * math.log(left) - stock.m_before_spawning[y, a] * natural),
        of_f * slope,
    )
    _set_factor(stock, CAUGHT_PER_RATE, y, a, half, 0.0)


@stage
def _baranov(stock: Stock, y: int, a: int) -> None:
    total = stock.mortality[y, a] + stock.rate[y, a]
    half = math.exp(-total / 2)
    dying = 1 - half * half
    _set_factor(stock, TO_YEAR_END, y, a, half * half, -1.0)
    _set_factor(stock, TO_MID_YEAR, y, a, half, -0.5)
    of_f, of_m = stock.f_before_spawning[y, a], stock.m_before_spawning[y, a]
    _set_factor(stock, TO_SPAWNING, y, a, math.exp(-of_f * stock.rate[y, a] - of_m * stock.mortality[y, a]), -of_f)
    _set_factor(stock, CAUGHT_PER_RATE, y, a, dying / total, half * half / dying - 1 / total)


@stage
def _set_factor(stock: Stock, kind: int, y: int, a: int, value: float, log_slope: float) -> None:
    stock.factors[kind, y, a], stock.log_slopes[kind, y, a], stock.d_log_factors[kind, y, a] = value, log_slope, 0.0
