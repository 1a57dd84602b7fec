"""What fleets catch and what indices see, and the lognormal fit of their totals."""

import math
from typing import NamedTuple

import numpy as np

from engine.base.arrays import Floats, Rows
from engine.compiled.decorators import stage
from engine.compiled.forward_arrays import flat
from engine.compiled.tables import columns
from engine.curves.vector_math import clear, exp_in_place, log_in_place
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
    total: Floats  # [seen row]: by weight
    log_predicted: Floats  # [seen row]: ln of the catch with its floor, or of the index
    survival_to_survey: Floats  # [survey, age]
    caught_per_f: Floats  # [stock, row, age]: N (1 - exp(-Z)) / Z
    d_caught_per_f: Floats

    def predicted(self) -> Floats:
        """[seen row]: the catch or the index"""
        fleet_years = self.total.size - self.surveys.size
        with np.errstate(over="ignore"):
            return np.concatenate([self.total[:fleet_years], np.exp(self.log_predicted[fleet_years:])])


@stage
def catches(data: Observations, stock: Population, selectivity: Floats) -> None:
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
        data.total[i], data.log_predicted[i] = catch, catch + data.catch_floor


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
def indices(data: Observations, stock: Population, selectivity: Floats) -> None:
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
        data.total[i] = data.log_predicted[i] = available


@stage
def fit_totals(data: Observations, stock: Population, theta: Floats, terms: Floats, d_theta: Floats) -> None:
    """Takes the logs that `catches` and `indices` left to it, starts `d_seen`, and adds the gradient by q."""
    log_in_place(data.log_predicted)
    for i in range(stock.fleet_years.size):
        fleet = stock.fleet_years[i]
        residual = data.log_predicted[i] - fleet.log_catch
        terms[fleet.term] += fleet.weight * residual * residual
        _start_d_seen(data, i, 2 * fleet.weight * residual / (data.total[i] + data.catch_floor))
    for k in range(data.surveys.size):
        survey, i = data.surveys[k], stock.fleet_years.size + k
        log_power, log_available = theta[survey.log_power], data.log_predicted[i]
        power = math.exp(log_power) if log_power else 1.0
        log_index = theta[survey.log_q] + power * log_available
        for step in range(survey.first_step, survey.first_step + survey.steps):
            log_index += theta[step]
        data.log_predicted[i], residual = log_index, log_index - survey.log_value
        terms[survey.term] += survey.weight * residual * residual

        d_log_index = 2 * survey.weight * residual
        d_theta[survey.log_q] += d_log_index
        d_theta[survey.log_power] += d_log_index * power * log_available
        for step in range(survey.first_step, survey.first_step + survey.steps):
            d_theta[step] += d_log_index
        _start_d_seen(data, i, d_log_index * power / data.total[i])


@stage
def _start_d_seen(data: Observations, i: int, d_total: float) -> None:
    for a in range(data.seen.shape[1]):
        data.d_seen[i, a] = d_total * data.weight[i, a]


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
