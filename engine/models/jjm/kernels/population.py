"""Mortality, numbers at age and spawning biomass.

Time runs over rows: row 0 is the unfished equilibrium, then come the spin-up years, then from
`first_row` the years of the data. `d_x` is the derivative of the objective by `x`.
"""

import math
from typing import NamedTuple

from engine.base.arrays import Floats, Integers, Rows
from engine.compiled.decorators import stage
from engine.compiled.forward_arrays import flat
from engine.compiled.tables import columns
from engine.curves.vector_math import clear, copy_into, exp_in_place

# A stock in one row. Recruits are exp(θ[mean] + θ[deviation]); ln M has walked carry × last row's + θ[step].
# θ[level] and θ[first_age_factor] add to ln M at every age.
STOCK_YEAR = columns(mean=int, deviation=int, step=int, carry=float, level=int, first_age_factor=int)
# A fleet in one year. F is exp(θ[log_f]) times the selectivity of `block`.
FLEET_YEAR = columns(stock=int, row=int, log_f=int, block=int, log_catch=float, weight=float, term=int)


class Population(NamedTuple):
    stock_years: Rows  # [stock, row]
    fleet_years: Rows
    first_row: int
    f_from: int  # the positions of the ages of mean F
    f_to: int
    mortality_parameter: Integers  # [stock, row, age], as are the arrays down to d_numbers
    log_mortality_base: Floats
    spawning_weight: Floats
    f_before_spawning: Floats
    m_before_spawning: Floats
    natural_mortality: Floats
    total_mortality: Floats
    survival: Floats
    survival_to_spawning: Floats
    numbers: Floats
    d_total_mortality: Floats
    d_fishing: Floats  # through F summed over fleets, other than by way of Z
    d_numbers: Floats
    ssb: Floats  # [stock, row]
    d_ssb: Floats
    f_level: Floats  # [fleet year]


@stage
def mortality(stock: Population, selectivity: Floats, theta: Floats) -> None:
    natural, total = stock.natural_mortality, stock.total_mortality
    stocks, rows, ages = natural.shape
    for s in range(stocks):
        walked = 0.0
        for t in range(rows):
            year = stock.stock_years[s, t]
            walked = walked * year.carry + theta[year.step]
            shared = walked + theta[year.level] + theta[year.first_age_factor]
            for a in range(ages):
                natural[s, t, a] = (
                    stock.log_mortality_base[s, t, a] + theta[stock.mortality_parameter[s, t, a]] + shared
                )
    exp_in_place(natural)
    copy_into(total, natural)
    for i in range(stock.fleet_years.size):
        stock.f_level[i] = theta[stock.fleet_years[i].log_f]
    exp_in_place(stock.f_level)
    for i in range(stock.fleet_years.size):
        s, t, block, level = (
            stock.fleet_years[i].stock,
            stock.fleet_years[i].row,
            stock.fleet_years[i].block,
            stock.f_level[i],
        )
        for a in range(ages):
            total[s, t, a] += level * selectivity[block, a]
    flat_total, survival, to_spawning = flat(total), flat(stock.survival), flat(stock.survival_to_spawning)
    flat_natural, of_f, of_m = flat(natural), flat(stock.f_before_spawning), flat(stock.m_before_spawning)
    for i in range(flat_total.size):
        survival[i] = -flat_total[i]
        to_spawning[i] = -flat_total[i] * of_f[i] - flat_natural[i] * (of_m[i] - of_f[i])
    exp_in_place(survival)
    exp_in_place(to_spawning)
    clear(stock.d_total_mortality)
    clear(stock.d_fishing)


@stage
def mortality_adjoint(stock: Population, selectivity: Floats, d_selectivity: Floats, d_theta: Floats) -> None:
    d_total = stock.d_total_mortality
    stocks, rows, ages = d_total.shape
    for i in range(stock.fleet_years.size):
        fleet = stock.fleet_years[i]
        s, t, block, level, d_level = fleet.stock, fleet.row, fleet.block, stock.f_level[i], 0.0
        for a in range(ages):
            d_f = d_total[s, t, a] + stock.d_fishing[s, t, a]
            d_level += d_f * selectivity[block, a]
            d_selectivity[block, a] += d_f * level
        d_theta[fleet.log_f] += d_level * level
    for s in range(stocks):
        d_walked = 0.0
        for t in range(rows - 1, -1, -1):
            year, d_shared = stock.stock_years[s, t], 0.0
            for a in range(ages):
                d_log = d_total[s, t, a] * stock.natural_mortality[s, t, a]
                d_theta[stock.mortality_parameter[s, t, a]] += d_log
                d_shared += d_log
            d_theta[year.level] += d_shared
            d_theta[year.first_age_factor] += d_shared
            d_walked += d_shared
            d_theta[year.step] += d_walked
            d_walked *= year.carry


@stage
def numbers_at_age(stock: Population, theta: Floats) -> None:
    numbers, survival = stock.numbers, stock.survival
    stocks, rows, ages = numbers.shape
    plus = ages - 1
    for s in range(stocks):
        for t in range(rows):
            numbers[s, t, 0] = math.exp(theta[stock.stock_years[s, t].mean] + theta[stock.stock_years[s, t].deviation])
            before = max(t - 1, 0)
            for a in range(1, ages):
                numbers[s, t, a] = numbers[s, before, a - 1] * survival[s, before, a - 1]
            if t == 0:
                numbers[s, 0, plus] /= 1 - survival[s, 0, plus]
            else:
                numbers[s, t, plus] += numbers[s, before, plus] * survival[s, before, plus]
            ssb = 0.0
            for a in range(ages):
                ssb += numbers[s, t, a] * stock.survival_to_spawning[s, t, a] * stock.spawning_weight[s, t, a]
            stock.ssb[s, t] = ssb
    clear(stock.d_numbers)
    clear(stock.d_ssb)


@stage
def numbers_adjoint(stock: Population, d_theta: Floats) -> None:
    numbers, survival, d_numbers, d_total = stock.numbers, stock.survival, stock.d_numbers, stock.d_total_mortality
    stocks, rows, ages = numbers.shape
    plus = ages - 1
    for s in range(stocks):
        for t in range(rows - 1, -1, -1):
            for a in range(ages):
                d_spawner = stock.d_ssb[s, t] * stock.survival_to_spawning[s, t, a] * stock.spawning_weight[s, t, a]
                d_numbers[s, t, a] += d_spawner
                d_log_spawners, of_m = d_spawner * numbers[s, t, a], stock.m_before_spawning[s, t, a]
                d_total[s, t, a] -= d_log_spawners * of_m
                stock.d_fishing[s, t, a] -= d_log_spawners * (stock.f_before_spawning[s, t, a] - of_m)
            before = max(t - 1, 0)
            if t == 0:
                d_numbers[s, 0, plus] /= 1 - survival[s, 0, plus]
            else:
                d_numbers[s, before, plus] += d_numbers[s, t, plus] * survival[s, before, plus]
            d_total[s, before, plus] -= d_numbers[s, t, plus] * survival[s, before, plus] * numbers[s, before, plus]
            for a in range(plus, 0, -1):
                d_younger = d_numbers[s, t, a] * survival[s, before, a - 1]
                d_numbers[s, before, a - 1] += d_younger
                d_total[s, before, a - 1] -= d_younger * numbers[s, before, a - 1]
            d_log_recruits = d_numbers[s, t, 0] * numbers[s, t, 0]
            d_theta[stock.stock_years[s, t].mean] += d_log_recruits
            d_theta[stock.stock_years[s, t].deviation] += d_log_recruits
