"""What projections start from, reported with the series so that the fit's own differences give its covariance."""

import math
from typing import NamedTuple

from engine.base.arrays import Floats, Integers, Rows
from engine.compiled.decorators import stage
from engine.compiled.tables import columns
from engine.models.jjm.kernels.population import Population

# The tables by age of each stock. The last two are those of fishing with each fleet's selectivity averaged over years.
NUMBERS, FISHING, NATURAL, PROJECTED, CATCH_WEIGHT = range(5)
TABLES = 5
CURVE = columns(stock=int, log_scale=int, unfished_row=int, log_steepness=int)


class LastState(NamedTuple):
    fleet_rows: Integers  # [fleet]: that of its last year
    averaged_blocks: Integers  # [fleet, year]; none unless selectivity is averaged
    curves: Rows


@stage
def report_last_state(
    state: LastState,
    stock: Population,
    selectivity: Floats,
    weight: Floats,
    theta: Floats,
    reported: Floats,
    first: int,
) -> None:
    """From `first` on: [stock, table, age], and then R0, B0 and steepness of each curve."""
    stocks, rows, ages = stock.numbers.shape
    for s in range(stocks):
        for a in range(ages):
            at, natural = first + s * TABLES * ages + a, stock.natural_mortality[s, rows - 1, a]
            reported[at + NUMBERS * ages] = stock.numbers[s, rows - 1, a]
            reported[at + FISHING * ages] = stock.total_mortality[s, rows - 1, a] - natural
            reported[at + NATURAL * ages] = natural
            reported[at + PROJECTED * ages] = reported[at + CATCH_WEIGHT * ages] = 0.0
    if state.averaged_blocks.size:
        _report_averaged_fishing(state, stock, selectivity, weight, reported, first)
    for i in range(state.curves.size):
        curve, at = state.curves[i], first + stocks * TABLES * ages + 3 * i
        reported[at] = math.exp(theta[curve.log_scale])
        reported[at + 1] = stock.ssb[curve.stock, curve.unfished_row]
        reported[at + 2] = math.exp(theta[curve.log_steepness])


@stage
def _report_averaged_fishing(
    state: LastState, stock: Population, selectivity: Floats, weight: Floats, reported: Floats, first: int
) -> None:
    (fleets, years), ages = state.averaged_blocks.shape, selectivity.shape[1]
    for fleet in range(fleets):
        row = state.fleet_rows[fleet]
        last, level = stock.fleet_years[row], 0.0
        for a in range(ages):
            level += stock.f_level[row] * selectivity[last.block, a] / ages
        for a in range(ages):
            at, rate = first + last.stock * TABLES * ages + a, 1e-200
            for year in range(years):
                rate += level * selectivity[state.averaged_blocks[fleet, year], a] / years
            total = reported[at + PROJECTED * ages] = reported[at + PROJECTED * ages] + rate
            reported[at + CATCH_WEIGHT * ages] += (weight[row, a] - reported[at + CATCH_WEIGHT * ages]) * (rate / total)
