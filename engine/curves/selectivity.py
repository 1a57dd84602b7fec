"""Selectivity at age, a row for each block of years, in four forms.

`theta` is the vector of all parameters. An adjoint adds to `d_theta` what `d_log_values` implies.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.base.arrays import Floats, Rows
from engine.compiled.decorators import stage
from engine.compiled.forward_arrays import flat
from engine.compiled.tables import columns, table
from engine.curves.vector_math import clear, copy_into, exp_in_place, log_in_place

_LN19 = math.log(19.0)
_PEAK_CORRECTION = -2 * math.log(0.95)

# Each block reads consecutive parameters from `parameter` on. Ages from position `count` repeat the one before.
FREE = columns(
    block=int, parameter=int, count=int, mean_from=int, mean_to=int, level_weight=float, level_term=int,
    curvature_weight=float, descent_weight=float, descent_from=int, term=int,
)  # fmt: skip
LOGISTIC = columns(block=int, parameter=int, count=int)
DOUBLE_LOGISTIC = columns(block=int, parameter=int, count=int, rise_follows_width=bool)
# exp(-(age - mode)² / (2 sd²)), from the mode and ln sd.
BELL = columns(block=int, parameter=int)
CHANGE = columns(block=int, weight=float, term=int)


class Selectivities(NamedTuple):
    free: Rows
    logistic: Rows
    double_logistic: Rows
    bell: Rows
    changes: Rows
    smoothed: Rows  # like `free`, but only penalties, on blocks of any form
    first_age: float
    values: Floats  # [block, age], as are the next three
    log_values: Floats
    d_values: Floats
    d_log_values: Floats
    log_level: Floats  # [free block]: ln mean exp of its parameters
    log_scale: Floats  # [free block]: ln of what brings its mean to 1


def new_selectivities(first_age: int, shape: tuple[int, int], **rows: Sequence[Mapping[str, float]]) -> Selectivities:
    """`shape` is blocks by ages. A block that no row names selects every age fully."""
    kinds = {"free": FREE, "logistic": LOGISTIC, "double_logistic": DOUBLE_LOGISTIC, "bell": BELL, "changes": CHANGE}
    tables = {name: table(kind, rows.get(name, ())) for name, kind in (kinds | {"smoothed": FREE}).items()}
    arrays = {name: np.zeros(shape) for name in ("values", "log_values", "d_values", "d_log_values")}
    by_block = {name: np.zeros(len(tables["free"])) for name in ("log_level", "log_scale")}
    return Selectivities(**tables, **arrays, **by_block, first_age=float(first_age))


@stage
def selectivity(curves: Selectivities, theta: Floats) -> None:
    values, logs = curves.values, curves.log_values
    ages = values.shape[1]
    for row in curves.free:
        b, first, last = row.block, row.parameter, row.count - 1
        for a in range(ages):
            logs[b, a] = theta[first + min(a, last)]
    for row in curves.logistic:
        slope, midpoint = math.exp(theta[row.parameter]), theta[row.parameter + 1]
        for a in range(ages):
            logs[row.block, a] = _log_logistic(slope * (curves.first_age + min(a, row.count - 1) - midpoint))
    for row in curves.double_logistic:
        rise, rise_width, fall_width = _limbs(row, theta)
        for a in range(ages):
            past_rise = curves.first_age + min(a, row.count - 1) - rise
            up, down = _LN19 * past_rise / rise_width, _LN19 * (1 - (past_rise - rise_width) / fall_width)
            logs[row.block, a] = _log_logistic(up) + _log_logistic(down) + _PEAK_CORRECTION
    for row in curves.bell:
        for a in range(ages):
            distance = (curves.first_age + a - theta[row.parameter]) * math.exp(-theta[row.parameter + 1])
            logs[row.block, a] = -distance * distance / 2
    copy_into(values, logs)
    exp_in_place(values)
    _scale_free_blocks(curves)
    clear(curves.d_values)
    clear(curves.d_log_values)


@stage
def _scale_free_blocks(curves: Selectivities) -> None:
    values, logs = curves.values, curves.log_values
    for i in range(curves.free.size):
        row = curves.free[i]
        b, own, scaled = row.block, 0.0, 0.0
        for a in range(row.count):
            own += values[b, a]
        for a in range(row.mean_from, row.mean_to):
            scaled += values[b, a]
        curves.log_level[i] = own / row.count
        scale = curves.log_scale[i] = (row.mean_to - row.mean_from) / scaled
        for a in range(values.shape[1]):
            values[b, a] *= scale
    log_in_place(curves.log_level)
    log_in_place(curves.log_scale)
    for i in range(curves.free.size):
        b, log_scale = curves.free[i].block, curves.log_scale[i]
        for a in range(values.shape[1]):
            logs[b, a] += log_scale


@stage
def selectivity_penalties(curves: Selectivities, terms: Floats) -> None:
    """Curvature, descent and change between blocks. Adds their gradient to `d_log_values`."""
    logs, d_logs = curves.log_values, curves.d_log_values
    ages = logs.shape[1]
    for i in range(curves.free.size):
        row = curves.free[i]
        _shape_penalty(curves, row, terms)
        terms[row.level_term] += row.level_weight * curves.log_level[i] ** 2
    for row in curves.smoothed:
        _shape_penalty(curves, row, terms)
    for row in curves.changes:
        b, weight, steps = row.block, row.weight, 0.0
        for a in range(ages):
            step = logs[b, a] - logs[b - 1, a]
            steps += step * step
            d_logs[b, a] += 2 * weight * step
            d_logs[b - 1, a] -= 2 * weight * step
        terms[row.term] += weight * steps


@stage
def _shape_penalty(curves: Selectivities, row: Rows, terms: Floats) -> None:
    logs, d_logs = curves.log_values, curves.d_log_values
    ages = logs.shape[1]
    b, bend_weight, drop_weight, bends, drops = row.block, row.curvature_weight, row.descent_weight, 0.0, 0.0
    for a in range(2, ages):
        bend = logs[b, a] - 2 * logs[b, a - 1] + logs[b, a - 2]
        bends += bend * bend
        pull = 2 * bend_weight * bend
        d_logs[b, a] += pull
        d_logs[b, a - 1] -= 2 * pull
        d_logs[b, a - 2] += pull
    for a in range(row.descent_from, row.count):
        drop = max(logs[b, a - 1] - logs[b, a], 0.0)
        drops += drop * drop
        d_logs[b, a - 1] += 2 * drop_weight * drop
        d_logs[b, a] -= 2 * drop_weight * drop
    terms[row.term] += bend_weight * bends + drop_weight * drops


@stage
def selectivity_adjoint(curves: Selectivities, theta: Floats, d_theta: Floats) -> None:
    values, d_logs = curves.values, curves.d_log_values
    ages = values.shape[1]
    for i in range(values.size):
        flat(d_logs)[i] += flat(curves.d_values)[i] * flat(values)[i]
    _free_adjoint(curves, d_theta)
    for row in curves.bell:
        for a in range(ages):
            past_mode, precision = curves.first_age + a - theta[row.parameter], math.exp(-2 * theta[row.parameter + 1])
            d_theta[row.parameter] += d_logs[row.block, a] * past_mode * precision
            d_theta[row.parameter + 1] += d_logs[row.block, a] * past_mode * past_mode * precision
    for row in curves.logistic:
        slope, midpoint = math.exp(theta[row.parameter]), theta[row.parameter + 1]
        for a in range(ages):
            x = slope * (curves.first_age + min(a, row.count - 1) - midpoint)
            d_x = d_logs[row.block, a] / (1 + math.exp(x))
            d_theta[row.parameter] += d_x * x
            d_theta[row.parameter + 1] -= d_x * slope
    for row in curves.double_logistic:
        rise, rise_width, fall_width = _limbs(row, theta)
        d_rise = d_rise_width = d_log_fall_width = 0.0
        for a in range(ages):
            past_rise = curves.first_age + min(a, row.count - 1) - rise
            up, down = _LN19 * past_rise / rise_width, _LN19 * (1 - (past_rise - rise_width) / fall_width)
            d_up, d_down = d_logs[row.block, a] / (1 + math.exp(up)), d_logs[row.block, a] / (1 + math.exp(down))
            d_rise += _LN19 * (d_down / fall_width - d_up / rise_width)
            d_rise_width += _LN19 * d_down / fall_width - d_up * up / rise_width
            d_log_fall_width += d_down * (_LN19 - down)
        if row.rise_follows_width:
            d_theta[row.parameter] += (d_rise + d_rise_width) * rise_width
            d_theta[row.parameter + 1] += d_rise
        else:
            d_theta[row.parameter] += d_rise * rise
            d_theta[row.parameter + 1] += d_rise_width * rise_width
        d_theta[row.parameter + 2] += d_log_fall_width


@stage
def _free_adjoint(curves: Selectivities, d_theta: Floats) -> None:
    values, d_logs = curves.values, curves.d_log_values
    for i in range(curves.free.size):
        row = curves.free[i]
        b, first, count, total, own = row.block, row.parameter, row.count, 0.0, 0.0
        for a in range(values.shape[1]):
            total += d_logs[b, a]
        d_mean = total / (row.mean_to - row.mean_from)
        for a in range(row.mean_from, row.mean_to):
            d_logs[b, a] -= d_mean * values[b, a]
        for a in range(count):
            own += values[b, a]
        d_level = 2 * row.level_weight * curves.log_level[i] / own
        for a in range(count):
            d_theta[first + a] += d_logs[b, a] + d_level * values[b, a]
        for a in range(count, values.shape[1]):
            d_theta[first + count - 1] += d_logs[b, a]


@stage
def _limbs(row: Rows, theta: Floats) -> tuple[float, float, float]:
    """Age at half the rise, and the widths of the rise and the fall."""
    first, second, fall_width = (
        math.exp(theta[row.parameter]),
        theta[row.parameter + 1],
        math.exp(theta[row.parameter + 2]),
    )
    if row.rise_follows_width:
        return first + second, first, fall_width
    return first, math.exp(second), fall_width


@stage
def _log_logistic(x: float) -> float:
    return min(x, 0.0) - math.log1p(math.exp(-abs(x)))
