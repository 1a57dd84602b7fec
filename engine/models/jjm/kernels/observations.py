"""What fleets catch and what indices see, and the lognormal fit of their totals."""

import math
from typing import NamedTuple

from engine.arrays import Floats, Rows
from engine.compiled import columns, stage
from engine.curves.vector_math import clear, exp_in_place, flat
from engine.models.jjm.kernels.population import Population

# An index in one year. ln q is θ[log_q] plus the `steps` parameters from `first_step` on.
SURVEY = columns(
    stock=int, row=int, block=int, time=float, log_q=int, log_power=int, first_step=int, steps=int,
    log_value=float, weight=float, term=int,
)  # fmt: skip


class Observations(NamedTuple):
    """The rows of `seen` are the population's fleet years, then the surveys."""

    surveys: Rows
    catch_floor: float
    weight: Floats  # [seen row, age]
    seen: Floats  # catch at age, or the numbers available to an index
    d_seen: Floats
    predicted: Floats  # [seen row]: the catch or the index
    survival_to_survey: Floats  # [survey, age]
    caught_per_f: Floats  # [stock, row, age]: N (1 - exp(-Z)) / Z
    d_caught_per_f: Floats


@stage
def catches(data: Observations, stock: Population, selectivity: Floats, terms: Floats) -> None:
    """Also starts `d_seen` for the fleets."""
    per_f, numbers = flat(data.caught_per_f), flat(stock.numbers)
    survival, total = flat(stock.survival), flat(stock.total_mortality)
    for i in range(per_f.size):
        per_f[i] = numbers[i] * (1 - survival[i]) / total[i]
    ages = data.seen.shape[1]
    for i in range(stock.fleet_years.size):
        fleet = stock.fleet_years[i]
        s, t, block, level, catch = fleet.stock, fleet.row, fleet.block, stock.f_level[i], 0.0
        for a in range(ages):
            data.seen[i, a] = level * selectivity[block, a] * data.caught_per_f[s, t, a]
            catch += data.seen[i, a] * data.weight[i, a]
        data.predicted[i] = catch
        residual = math.log(catch + data.catch_floor) - fleet.log_catch
        terms[fleet.term] += fleet.weight * residual * residual
        d_catch = 2 * fleet.weight * residual / (catch + data.catch_floor)
        for a in range(ages):
            data.d_seen[i, a] = d_catch * data.weight[i, a]


@stage
def catches_adjoint(
    data: Observations, stock: Population, selectivity: Floats, d_selectivity: Floats, d_theta: Floats
) -> None:
    clear(data.d_caught_per_f)
    for i in range(stock.fleet_years.size):
        fleet = stock.fleet_years[i]
        s, t, block, level, d_log_f = fleet.stock, fleet.row, fleet.block, stock.f_level[i], 0.0
        for a in range(data.seen.shape[1]):
            d_caught = data.d_seen[i, a]
            d_log_f += d_caught * data.seen[i, a]
            d_selectivity[block, a] += d_caught * level * data.caught_per_f[s, t, a]
            data.d_caught_per_f[s, t, a] += d_caught * level * selectivity[block, a]
        d_theta[fleet.log_f] += d_log_f
    per_f, d_per_f = flat(data.caught_per_f), flat(data.d_caught_per_f)
    numbers, survival, total = flat(stock.numbers), flat(stock.survival), flat(stock.total_mortality)
    d_numbers, d_total = flat(stock.d_numbers), flat(stock.d_total_mortality)
    for i in range(per_f.size):
        share = d_per_f[i] / total[i]
        d_numbers[i] += share * (1 - survival[i])
        d_total[i] += share * (numbers[i] * survival[i] - per_f[i])


@stage
def indices(
    data: Observations, stock: Population, selectivity: Floats, theta: Floats, terms: Floats, d_theta: Floats
) -> None:
    """Also starts `d_seen` for the surveys, and adds the gradient by q and its power."""
    ages = data.seen.shape[1]
    for k in range(data.surveys.size):
        s, t, time = data.surveys[k].stock, data.surveys[k].row, data.surveys[k].time
        for a in range(ages):
            data.survival_to_survey[k, a] = -time * stock.total_mortality[s, t, a]
    exp_in_place(data.survival_to_survey)
    for k in range(data.surveys.size):
        survey, i = data.surveys[k], stock.fleet_years.size + k
        s, t, block, available = survey.stock, survey.row, survey.block, 0.0
        for a in range(ages):
            data.seen[i, a] = stock.numbers[s, t, a] * selectivity[block, a] * data.survival_to_survey[k, a]
            available += data.seen[i, a] * data.weight[i, a]
        power, log_available = math.exp(theta[survey.log_power]), math.log(available)
        log_index = theta[survey.log_q] + power * log_available
        for step in range(survey.first_step, survey.first_step + survey.steps):
            log_index += theta[step]
        data.predicted[i] = math.exp(log_index)
        residual = log_index - survey.log_value
        terms[survey.term] += survey.weight * residual * residual

        d_log_index = 2 * survey.weight * residual
        d_theta[survey.log_q] += d_log_index
        d_theta[survey.log_power] += d_log_index * power * log_available
        for step in range(survey.first_step, survey.first_step + survey.steps):
            d_theta[step] += d_log_index
        d_available = d_log_index * power / available
        for a in range(ages):
            data.d_seen[i, a] = d_available * data.weight[i, a]


@stage
def indices_adjoint(data: Observations, stock: Population, selectivity: Floats, d_selectivity: Floats) -> None:
    for k in range(data.surveys.size):
        survey, i = data.surveys[k], stock.fleet_years.size + k
        s, t, block, time = survey.stock, survey.row, survey.block, survey.time
        for a in range(data.seen.shape[1]):
            d_alive = data.d_seen[i, a] * data.survival_to_survey[k, a]
            stock.d_numbers[s, t, a] += d_alive * selectivity[block, a]
            d_selectivity[block, a] += d_alive * stock.numbers[s, t, a]
            stock.d_total_mortality[s, t, a] -= time * data.d_seen[i, a] * data.seen[i, a]
