"""exp and log over whole arrays, written without calls or branches so that the compiler vectorises them.

They are most of a gradient's cost. Both are accurate to a few units in the last place.
"""

import math
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from engine.base.arrays import Floats
from engine.compiled.decorators import exact_stage
from engine.compiled.forward_arrays import flat

# ln 2 in two parts, the first exact when multiplied by an exponent.
_LN2_HIGH = 0.693145751953125
_LN2_LOW = 1.42860682030941723212e-6
_LOG2_E = 1 / math.log(2)
# Adding this rounds to an integer and leaves it in the low bits.
_ROUNDER = 1.5 * 2.0**52
_ROUNDER_BITS = int(np.float64(_ROUNDER).view(np.int64))
_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))
_EXP_LIMIT = 700.0
_E2, _E3, _E4, _E5, _E6, _E7, _E8, _E9, _E10, _E11, _E12 = (1 / math.factorial(n) for n in range(2, 13))


def _reinterpreter(source: Any, target: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.bitcast(arguments[0], context.get_value_type(target))

    return intrinsic(lambda _context, value: (target(source), generate))


_bits_of = _reinterpreter(types.float64, types.int64)
_float_of = _reinterpreter(types.int64, types.float64)


@exact_stage
def exp_in_place(array: Floats) -> None:
    """Arguments beyond ±700 are clipped, so the result is never 0 or infinite."""
    values = flat(array)
    for i in range(values.size):
        x = values[i]
        x = -_EXP_LIMIT if x < -_EXP_LIMIT else x
        x = _EXP_LIMIT if x > _EXP_LIMIT else x
        rounded = x * _LOG2_E + _ROUNDER
        exponent = rounded - _ROUNDER
        r = x - exponent * _LN2_HIGH - exponent * _LN2_LOW
        r2 = r * r
        even = _E2 + r2 * (_E4 + r2 * (_E6 + r2 * (_E8 + r2 * (_E10 + r2 * _E12))))
        odd = _E3 + r2 * (_E5 + r2 * (_E7 + r2 * (_E9 + r2 * _E11)))
        values[i] = (1.0 + (r + r2 * (even + r * odd))) * _float_of((_bits_of(rounded) + 1023) << 52)


@exact_stage
def log_in_place(array: Floats) -> None:
    """Anything but a positive, normal, finite number gives NaN."""
    values = flat(array)
    for i in range(values.size):
        x = values[i]
        exponent = (_bits_of(x) - _ROOT_HALF_BITS) >> 52
        mantissa = _float_of(_bits_of(x) - (exponent << 52))
        power = _float_of(_ROUNDER_BITS + exponent) - _ROUNDER
        # ln m = 2 artanh(s)
        s = (mantissa - 1.0) / (mantissa + 1.0)
        s2 = s * s
        s4 = s2 * s2
        even = 1 / 3 + s4 * (1 / 7 + s4 * (1 / 11 + s4 * (1 / 15 + s4 * (1 / 19))))
        odd = 1 / 5 + s4 * (1 / 9 + s4 * (1 / 13 + s4 * (1 / 17)))
        result = power * _LN2_HIGH + (2.0 * (s + s * s2 * (even + s2 * odd)) + power * _LN2_LOW)
        values[i] = result if (x > 2.3e-308) & (x < np.inf) else np.nan


@exact_stage
def largest_magnitude(values: Floats) -> float:
    """NaN if there is one. The bits of magnitudes sort as the numbers do, and whole numbers vectorise."""
    largest = 0
    for i in range(values.size):
        largest = max(largest, _bits_of(abs(values[i])))
    return _float_of(largest)


@exact_stage
def copy_into(target: Floats, source: Floats) -> None:
    for i in range(target.size):
        flat(target)[i] = flat(source)[i]


@exact_stage
def clear(array: Floats) -> None:
    values = flat(array)
    for i in range(values.size):
        values[i] = 0.0
