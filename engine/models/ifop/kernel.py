"""The objective of the U and F models."""

import math
from typing import NamedTuple

from engine.base.arrays import Floats, Integers, Rows
from engine.compiled.decorators import kernel, stage
from engine.compiled.tables import columns
from engine.curves.likelihoods import Compositions, multinomial, priors
from engine.curves.selectivity import Selectivities, selectivity, selectivity_adjoint
from engine.curves.vector_math import clear
from engine.models.ifop.dynamics import TO_YEAR_END, Stock, run_years, run_years_adjoint
from engine.models.shared.closed_q import fit_shared_q

REPORTED_SERIES = ("ssb", "recruitment", "biomass", "f", "depletion")
# What a source sees in a year: numbers × the stock's `factor` × selectivity, and their total by weight.
SIGHTING = columns(year=int, factor=int, block=int, log_value=float, weight=float)
# A sighting whose total is fitted at q = exp(θ[log_q]) total^θ[power], or as the landings of a `fleet` (else -1).
SCALED = columns(sighting=int, fleet=int, log_q=int, power=int, term=int)


class Workspace(NamedTuple):
    theta: Floats
    d_theta: Floats
    estimated: Integers
    terms: Floats
    priors: Rows
    selectivities: Selectivities
    stock: Stock
    stock_weight: Floats
    ages: Compositions
    shared_q: Rows
    scaled: Rows
    sightings: Rows
    weight: Floats  # [sighting, age], as are the next two
    seen: Floats
    d_seen: Floats
    total: Floats  # [sighting], as are the next two
    d_log_total: Floats
    log_q: Floats


@kernel
def evaluate(work: Workspace, x: Floats, gradient: Floats, reported: Floats) -> float:
    theta, d_theta, terms, stock, curves = work.theta, work.d_theta, work.terms, work.stock, work.selectivities
    for i in range(x.size):
        theta[work.estimated[i]] = x[i]
    clear(terms)
    clear(d_theta)
    clear(stock.d_numbers)
    clear(stock.d_ssb)
    clear(stock.d_level)

    selectivity(curves, theta)
    run_years(stock, curves.values, theta, terms)
    _report(work, reported)
    _sight(work)
    fit_shared_q(work.shared_q, work.sightings, work.total, terms, work.log_q, work.d_log_total)
    _fit_scaled(work)
    multinomial(work.ages, work.seen, terms, work.d_seen)
    priors(work.priors, theta, terms, d_theta)

    _sight_adjoint(work)
    run_years_adjoint(stock, curves.values, theta, curves.d_values, d_theta)
    selectivity_adjoint(curves, theta, d_theta)
    for i in range(x.size):
        gradient[i] = d_theta[work.estimated[i]]
    objective = 0.0
    for i in range(terms.size):
        objective += terms[i]
    return objective


@stage
def _sight(work: Workspace) -> None:
    stock = work.stock
    for k in range(work.sightings.size):
        row, total = work.sightings[k], 0.0
        for a in range(work.seen.shape[1]):
            work.seen[k, a] = (
                stock.numbers[row.year, a]
                * stock.factors[row.factor, row.year, a]
                * work.selectivities.values[row.block, a]
            )
            work.d_seen[k, a] = 0.0
            total += work.seen[k, a] * work.weight[k, a]
        work.total[k], work.d_log_total[k] = total, 0.0


@stage
def _sight_adjoint(work: Workspace) -> None:
    stock = work.stock
    for k in range(work.sightings.size):
        row = work.sightings[k]
        for a in range(work.seen.shape[1]):
            d_log = (work.d_seen[k, a] + work.d_log_total[k] * work.weight[k, a] / work.total[k]) * work.seen[k, a]
            stock.d_numbers[row.year, a] += d_log / stock.numbers[row.year, a]
            stock.d_log_factors[row.factor, row.year, a] += d_log
            work.selectivities.d_log_values[row.block, a] += d_log


@stage
def _fit_scaled(work: Workspace) -> None:
    for row in work.scaled:
        k, sighting = row.sighting, work.sightings[row.sighting]
        log_total = math.log(work.total[k])
        level = work.stock.level[row.fleet, sighting.year] if row.fleet >= 0 else 1.0
        work.log_q[k] = math.log(level) + work.theta[row.log_q] + work.theta[row.power] * log_total
        residual = work.log_q[k] + log_total - sighting.log_value
        work.terms[row.term] += sighting.weight * residual * residual
        pull = 2 * sighting.weight * residual
        work.d_log_total[k] = pull * (1 + work.theta[row.power])
        work.d_theta[row.log_q] += pull
        work.d_theta[row.power] += pull * log_total
        if row.fleet >= 0:
            work.stock.d_level[row.fleet, sighting.year] += pull / level


@stage
def _report(work: Workspace, reported: Floats) -> None:
    stock = work.stock
    years, ages = stock.numbers.shape
    unfished = math.exp(work.theta[stock.years[0].log_r0]) * stock.ssb_per_recruit
    for y in range(years):
        biomass = fishing = 0.0
        for a in range(ages):
            biomass += stock.numbers[y, a] * work.stock_weight[y, a]
        for a in range(stock.f_from, stock.f_to):
            fishing -= math.log(stock.factors[TO_YEAR_END, y, a]) + stock.mortality[y, a]
        reported[y], reported[years + y], reported[2 * years + y] = stock.ssb[y], stock.numbers[y, 0], biomass
        reported[3 * years + y], reported[4 * years + y] = (
            max(fishing / (stock.f_to - stock.f_from), 0.0),
            stock.ssb[y] / unfished,
        )
