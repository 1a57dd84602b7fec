"""Forward differences of the gradient and of the reported quantities."""

from typing import Any, NamedTuple

from engine.base.arrays import Floats, Integers
from engine.compiled.decorators import kernel
from engine.fitting.descent import Evaluate

# Balances truncation against rounding for parameters of order 1, as logs are.
_STEP = 1e-7


class Moves(NamedTuple):
    x: Floats
    gradient: Floats  # at x, as is the next
    reported: Floats
    move_of: Integers  # [parameter], as are the next two
    signs: Floats
    moved: Floats
    gradient_slopes: Floats  # [move, parameter]
    reported_slopes: Floats  # [move, reported quantity]


@kernel
def slopes(evaluate: Evaluate, work: Any, moves: Moves, first: int, end: int) -> None:
    """Fills the rows from `first` up to `end`."""
    of_gradient, of_reported = moves.gradient_slopes, moves.reported_slopes
    for k in range(first, end):
        for i in range(moves.x.size):
            moves.moved[i] = moves.x[i] + _STEP * moves.signs[i] * (moves.move_of[i] == k)
        evaluate(work, moves.moved, of_gradient[k], of_reported[k])
        for i in range(moves.x.size):
            of_gradient[k, i] = (of_gradient[k, i] - moves.gradient[i]) / _STEP
        for i in range(moves.reported.size):
            of_reported[k, i] = (of_reported[k, i] - moves.reported[i]) / _STEP
