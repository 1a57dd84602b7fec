"""One transition of the No-U-Turn sampler (Hoffman and Gelman 2014), in the multinomial form of Betancourt (2017).

The chain moves in u, which `walls` turn into the bounded parameters x. Momenta and forces are whitened by the metric.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from engine.base.arrays import Floats, Rows, Singles
from engine.compiled.decorators import kernel, stage
from engine.compiled.tables import columns
from engine.fitting.descent import Evaluate
from engine.fitting.tiles import TiledFactor, unwhiten, whiten

MOST_DEPTH = 10
UNIFORMS = 2**MOST_DEPTH + 2 * MOST_DEPTH
# x = u + softness (softplus((lower - u) / softness) - softplus((u - upper) / softness)), which is u away from both.
WALL = columns(parameter=int, lower=float, upper=float, softness=float)
OUTCOME = columns(
    potential=float, objective=float, energy=float, acceptance=float, steps=int, depth=int, divergent=bool, turned=bool
)

_DIVERGENCE = 1000.0
_OUT_OF_REACH = 36.0
_FIRST, _LAST, _SUM = range(3)
_BACK, _FRONT, _CANDIDATE, _DRAW = range(4)


class Metric(NamedTuple):
    """Whitens by (I + directionsᵀ diag(stretches) directions) L⁻¹."""

    factor: TiledFactor
    directions: Singles  # [direction, parameter], orthonormal
    stretches: Singles


class Chain(NamedTuple):
    """Between transitions, all but the tree's arrays are those of the last draw."""

    outcome: Rows
    metric: Metric
    walls: Rows
    tilts: Floats
    u: Floats
    x: Floats
    gradient: Floats  # of the potential in u
    reported: Floats
    normals: Floats
    uniforms: Floats
    places: Floats  # [end of the path, candidate or draw, parameter]
    momenta: Floats  # [end, parameter], as is the next
    forces: Floats
    trees: Floats  # [open tree, first or last or summed momentum, parameter]
    velocity: Floats


def new_chain(u: Floats, metric: Metric, walls: Rows, tilts: Floats, reported_size: int) -> Chain:
    n, own = u.size, metric._replace(factor=metric.factor.for_another_thread())
    return Chain(
        np.zeros(1, OUTCOME), own, walls, tilts, u.copy(), np.zeros(n), np.zeros(n), np.zeros(reported_size),
        np.zeros(n), np.zeros(UNIFORMS), np.zeros((4, n)), np.zeros((2, n)), np.zeros((2, n)),
        np.zeros((MOST_DEPTH + 2, 3, n)), np.zeros(n),
    )  # fmt: skip


@kernel
def transition(evaluate: Evaluate, work: Any, chain: Chain, step: float, most_depth: int) -> None:
    """Takes its randomness from `normals` and `uniforms`. With a depth of 0 it only evaluates the chain at its `u`."""
    outcome, n = chain.outcome[0], chain.u.size
    _whiten(chain.metric, chain.gradient)
    start = outcome.potential
    for i in range(n):
        chain.places[_BACK, i] = chain.places[_FRONT, i] = chain.places[_DRAW, i] = chain.u[i]
        chain.momenta[_BACK, i] = chain.momenta[_FRONT, i] = chain.trees[0, _SUM, i] = chain.normals[i]
        chain.forces[_BACK, i] = chain.forces[_FRONT, i] = -chain.metric.factor.vector[i]
        start += chain.normals[i] ** 2 / 2
    outcome.energy, outcome.acceptance, outcome.steps, outcome.depth = start, 0.0, 0, 0
    outcome.divergent = outcome.turned = False
    weight, candidate_energy = 0.0, start
    while outcome.depth < most_depth and not (outcome.turned or outcome.divergent):
        end = int(chain.uniforms[2 * outcome.depth] < 0.5)
        for i in range(n):
            chain.trees[0, _FIRST, i], chain.trees[0, _LAST, i] = chain.momenta[1 - end, i], chain.momenta[end, i]
        new_weight, top = -np.inf, 0
        for leaf in range(1 << outcome.depth):
            energy = _leapfrog(evaluate, work, chain, end, step if end == _FRONT else -step)
            outcome.steps += 1
            if not abs(energy) < np.inf or energy - start > _DIVERGENCE:
                outcome.divergent = True
                break
            outcome.acceptance += math.exp(min(start - energy, 0.0))
            new_weight = _log_sum(new_weight, start - energy)
            if chain.uniforms[2 * MOST_DEPTH + outcome.steps] < math.exp(start - energy - new_weight):
                candidate_energy = energy
                _copy_place(chain.places, _CANDIDATE, end)
            top = _add_leaf(chain, end, top, leaf)
            if outcome.turned:
                break
        if not (outcome.turned or outcome.divergent):
            if chain.uniforms[2 * outcome.depth + 1] < math.exp(new_weight - weight):
                outcome.energy = candidate_energy
                _copy_place(chain.places, _DRAW, _CANDIDATE)
            weight, outcome.turned = _log_sum(weight, new_weight), _join(chain.trees, 0)
            outcome.depth += 1
    outcome.acceptance /= max(outcome.steps, 1)
    for i in range(n):
        chain.u[i] = chain.places[_DRAW, i]
    _evaluate_at_u(evaluate, work, chain)


@stage
def _leapfrog(evaluate: Evaluate, work: Any, chain: Chain, end: int, step: float) -> float:
    """Moves one end of the path, and returns its energy."""
    vector, momenta, forces, kinetic = chain.metric.factor.vector, chain.momenta, chain.forces, 0.0
    for i in range(chain.u.size):
        momenta[end, i] += step / 2 * forces[end, i]
        vector[i] = momenta[end, i]
    _stretch(chain.metric)
    unwhiten(chain.metric.factor, chain.velocity)
    for i in range(chain.u.size):
        chain.u[i] = chain.places[end, i] = chain.places[end, i] + step * chain.velocity[i]
    _evaluate_at_u(evaluate, work, chain)
    _whiten(chain.metric, chain.gradient)
    for i in range(chain.u.size):
        forces[end, i] = -vector[i]
        momenta[end, i] += step / 2 * forces[end, i]
        kinetic += momenta[end, i] ** 2
    return float(chain.outcome[0].potential + kinetic / 2)


@stage
def _evaluate_at_u(evaluate: Evaluate, work: Any, chain: Chain) -> None:
    outcome, u, x, gradient, potential = chain.outcome[0], chain.u, chain.x, chain.gradient, 0.0
    for i in range(u.size):
        x[i] = u[i]
    for wall in chain.walls:
        i = wall.parameter
        below, above = _softplus((wall.lower - u[i]) / wall.softness), _softplus((u[i] - wall.upper) / wall.softness)
        x[i] = min(max(u[i] + wall.softness * (below - above), wall.lower), wall.upper)
    outcome.objective = evaluate(work, x, gradient, chain.reported)
    for i in range(u.size):
        gradient[i] += chain.tilts[i]
        potential += chain.tilts[i] * x[i]
    for wall in chain.walls:
        i = wall.parameter
        below, above = _softplus((wall.lower - u[i]) / wall.softness), _softplus((u[i] - wall.upper) / wall.softness)
        if below + above > 0:
            # dx/du is exp(-below - above) times a constant.
            slope = math.exp(-below - above) * -math.expm1((wall.lower - wall.upper) / wall.softness)
            gradient[i] = gradient[i] * slope + (math.exp(-below) - math.exp(-above)) / wall.softness
            potential += below + above
    outcome.potential = outcome.objective + potential


@stage
def _whiten(metric: Metric, gradient: Floats) -> None:
    whiten(metric.factor, gradient)
    _stretch(metric)


@stage
def _stretch(metric: Metric) -> None:
    vector, directions = metric.factor.vector, metric.directions
    for k in range(directions.shape[0]):
        along = np.float32(0)
        for i in range(directions.shape[1]):
            along += directions[k, i] * vector[i]
        along *= metric.stretches[k]
        for i in range(directions.shape[1]):
            vector[i] += along * directions[k, i]


@stage
def _add_leaf(chain: Chain, end: int, top: int, leaf: int) -> int:
    """Opens a tree above the `top` one, joins those that are then complete, and returns the new top."""
    trees = chain.trees
    top += 1
    for i in range(chain.u.size):
        trees[top, _FIRST, i] = trees[top, _LAST, i] = trees[top, _SUM, i] = chain.momenta[end, i]
    while leaf & 1 and not chain.outcome[0].turned:
        leaf, top = leaf >> 1, top - 1
        chain.outcome[0].turned = _join(trees, top)
    return top


@stage
def _join(trees: Floats, k: int) -> bool:
    """Adds the next tree to tree k. Whether the two turn back, or either does with the nearest point of the other."""
    whole_first = whole_last = early_first = early_last = late_first = late_last = 0.0
    for i in range(trees.shape[2]):
        first, inner, early = trees[k, _FIRST, i], trees[k, _LAST, i], trees[k, _SUM, i]
        following, last, late = trees[k + 1, _FIRST, i], trees[k + 1, _LAST, i], trees[k + 1, _SUM, i]
        whole_first += (early + late) * first
        whole_last += (early + late) * last
        early_first += (early + following) * first
        early_last += (early + following) * following
        late_first += (inner + late) * inner
        late_last += (inner + late) * last
    for i in range(trees.shape[2]):
        trees[k, _LAST, i] = trees[k + 1, _LAST, i]
        trees[k, _SUM, i] += trees[k + 1, _SUM, i]
    return min(whole_first, whole_last, early_first, early_last, late_first, late_last) <= 0


@stage
def _copy_place(places: Floats, target: int, source: int) -> None:
    for i in range(places.shape[1]):
        places[target, i] = places[source, i]


@stage
def _log_sum(one: float, other: float) -> float:
    return max(one, other) + math.log1p(math.exp(-abs(one - other)))


@stage
def _softplus(x: float) -> float:
    return 0.0 if x < -_OUT_OF_REACH else max(x, 0.0) + math.log1p(math.exp(-abs(x)))
