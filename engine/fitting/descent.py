"""Preconditioned L-BFGS within bounds, compiled so that a step costs little more than its gradient.

The recursion is algorithm 7.4 of Nocedal and Wright (2006). Where changes in the objective are lost in
rounding, a step is judged by its slope instead, after Hager and Zhang (2005).
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from engine.base.arrays import Floats, Rows, Singles
from engine.compiled.decorators import kernel, stage
from engine.compiled.tables import columns
from engine.curves.vector_math import largest_magnitude
from engine.fitting.tiles import NO_TILES, TiledFactor, unwhiten, whiten

Evaluate = Callable[[Any, Floats, Floats, Floats], float]
RUNNING, REACHED, STALLED = 0, 1, 2

_STATE = columns(value=float, largest=float, gain=float, pairs=int, newest=int, evaluations=int)
_HISTORY = 12
_LONGEST_STEP = 2.0
_MOST_BACKTRACKS = 25
_ROUNDING = 1e-11


class Preconditioner(NamedTuple):
    """RᵀR for the lower triangle R of `root`, or else the solves of `tiles`."""

    root: Singles
    tiles: TiledFactor

    @property
    def size(self) -> int:
        return len(self.root) + len(self.tiles.order)


NO_PRECONDITIONER = Preconditioner(np.zeros((0, 0), np.float32), NO_TILES)


class Search(NamedTuple):
    """Where the `hessian` is empty, the diagonal `scale` stands in for its inverse."""

    state: Rows
    x: Floats
    gradient: Floats
    lower: Floats
    upper: Floats
    scale: Floats
    hessian: Preconditioner
    singles: Singles  # [in or out, parameter], for products with the root
    direction: Floats
    scaled: Floats
    trial: Floats
    trial_gradient: Floats
    reported: Floats
    steps: Floats  # [pair, parameter], as is the next
    gradient_changes: Floats
    curvatures: Floats  # [pair], as is the next
    shares: Floats


def new_search(x: Floats, bounds: Floats, reported_size: int) -> Search:
    n = x.size
    return Search(
        np.zeros(1, _STATE), np.clip(x, *bounds), np.zeros(n), bounds[0], bounds[1], np.ones(n),
        NO_PRECONDITIONER, np.zeros((2, n), np.float32), np.zeros(n), np.zeros(n), np.zeros(n), np.zeros(n),
        np.zeros(reported_size),
        np.zeros((_HISTORY, n)), np.zeros((_HISTORY, n)), np.zeros(_HISTORY), np.zeros(_HISTORY),
    )  # fmt: skip


@kernel
def descend(evaluate: Evaluate, work: Any, search: Search, evaluations: int, tolerance: float) -> int:
    """Goes on from `search.x`, whose value and gradient must be current, for about so many evaluations."""
    state = search.state[0]
    last = state.evaluations + evaluations
    while True:
        state.largest = _free_gradient(search)
        if state.largest < tolerance:
            return REACHED
        if state.evaluations >= last:
            return RUNNING
        _find_direction(search)
        if not _take_step(evaluate, work, search):
            if state.pairs == 0:
                return STALLED
            state.pairs, state.gain = 0, 1.0


@stage
def _is_held(search: Search, i: int) -> bool:
    x, slope = search.x[i], search.gradient[i]
    return bool(((x <= search.lower[i]) & (slope > 0)) | ((x >= search.upper[i]) & (slope < 0)))


@stage
def _free_gradient(search: Search) -> float:
    for i in range(search.x.size):
        search.direction[i] = search.gradient[i] * (not _is_held(search, i))
    return largest_magnitude(search.direction)


@stage
def _find_direction(search: Search) -> None:
    state, direction = search.state[0], search.direction
    for back in range(state.pairs):
        k = (state.newest - back) % _HISTORY
        search.shares[k] = _dot(search.steps[k], direction) / search.curvatures[k]
        _add_multiple(direction, -search.shares[k], search.gradient_changes[k])
    _precondition(search, direction)
    for i in range(direction.size):
        direction[i] = state.gain * search.scaled[i]
    for back in range(state.pairs - 1, -1, -1):
        k = (state.newest - back) % _HISTORY
        share = _dot(search.gradient_changes[k], direction) / search.curvatures[k]
        _add_multiple(direction, search.shares[k] - share, search.steps[k])
    for i in range(direction.size):
        direction[i] *= -1.0 * (not _is_held(search, i))


@stage
def _precondition(search: Search, vector: Floats) -> None:
    root, tiles, singles = search.hessian.root, search.hessian.tiles, search.singles
    if tiles.order.size:
        whiten(tiles, vector)
        unwhiten(tiles, search.scaled)
        return
    if root.size == 0:
        for i in range(vector.size):
            search.scaled[i] = search.scale[i] * vector[i]
        return
    for i in range(vector.size):
        singles[0, i], singles[1, i] = vector[i], 0.0
    for row in range(vector.size):
        total = np.float32(0)
        for i in range(row + 1):
            total += root[row, i] * singles[0, i]
        for i in range(row + 1):
            singles[1, i] += total * root[row, i]
    for i in range(vector.size):
        search.scaled[i] = singles[1, i]


@stage
def _take_step(evaluate: Evaluate, work: Any, search: Search) -> bool:
    state, x, trial = search.state[0], search.x, search.trial
    if not _dot(search.gradient, search.direction) < 0:
        return False
    length = _LONGEST_STEP / max(_LONGEST_STEP, largest_magnitude(search.direction))
    for _ in range(_MOST_BACKTRACKS):
        for i in range(x.size):
            trial[i] = min(max(x[i] + length * search.direction[i], search.lower[i]), search.upper[i])
        value = evaluate(work, trial, search.trial_gradient, search.reported)
        state.evaluations += 1
        slope = end_slope = 0.0
        for i in range(x.size):
            slope += search.gradient[i] * (trial[i] - x[i])
            end_slope += search.trial_gradient[i] * (trial[i] - x[i])
        rise = value - state.value
        lost_in_rounding = abs(rise) <= _ROUNDING * (1 + abs(value)) and end_slope < -0.9 * slope
        if slope < 0 and abs(value) + abs(end_slope) < np.inf and (rise <= 1e-4 * slope or lost_in_rounding):
            _accept(search, value, end_slope - slope)
            return True
        parabola = -slope / (2 * (rise - slope))
        length *= min(parabola, 0.5) if parabola > 0.1 else 0.1
    return False


@stage
def _accept(search: Search, value: float, curvature: float) -> None:
    state = search.state[0]
    if curvature > 0:
        k = state.newest = (state.newest + 1) % _HISTORY
        state.pairs = min(state.pairs + 1, _HISTORY)
        search.curvatures[k] = curvature
        scaled_square = 0.0
        for i in range(search.x.size):
            search.steps[k, i] = search.trial[i] - search.x[i]
        for i in range(search.x.size):
            moved = (search.steps[k, i] != 0) | (not _is_held(search, i))
            change = search.gradient_changes[k, i] = (search.trial_gradient[i] - search.gradient[i]) * moved
            scaled_square += change * change * search.scale[i]
        # A Hessian already has the right size.
        state.gain = 1.0 if search.hessian.root.size + search.hessian.tiles.order.size else curvature / scaled_square
    else:
        state.gain *= 2
    state.value = value
    for i in range(search.x.size):
        search.x[i], search.gradient[i] = search.trial[i], search.trial_gradient[i]


@stage
def _dot(left: Floats, right: Floats) -> float:
    total = 0.0
    for i in range(left.size):
        total += left[i] * right[i]
    return total


@stage
def _add_multiple(target: Floats, factor: float, source: Floats) -> None:
    for i in range(target.size):
        target[i] += factor * source[i]
