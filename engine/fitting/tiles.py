"""A Cholesky factor thinned for compiled solves: tiles of 8 by 8 in single precision, without those that are near 0.

It is only ever a preconditioner or a sampler's metric, where a rough factor costs steps and cannot change the answer.
"""

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from engine.base.arrays import Floats, Integers, Singles
from engine.base.machine import on_all_cores
from engine.compiled.decorators import stage
from engine.fitting.cholesky import BLOCK, Factor

_SIDE = 8


class Sweep(NamedTuple):
    """Step k replaces one piece of the vector by the sum of the tiles from `starts[k]`, each times its source piece."""

    targets: Integers
    starts: Integers
    sources: Integers  # [tile]
    tiles: Singles  # [tile, column, row]


class TiledFactor(NamedTuple):
    """Of the matrix with its rows in `order` and each divided by its `scale`. Its `vector` serves one thread."""

    order: Integers
    scale: Floats
    forward: Sweep
    backward: Sweep
    vector: Singles

    def for_another_thread(self) -> "TiledFactor":
        return self._replace(vector=self.vector.copy())


_NONE = np.zeros(0, np.int64)
_NO_SWEEP = Sweep(_NONE, _NONE, _NONE, np.zeros((0, _SIDE, _SIDE), np.float32))
NO_TILES = TiledFactor(_NONE, np.zeros(0), _NO_SWEEP, _NO_SWEEP, np.zeros(0, np.float32))


def tiled(factor: Factor, order: Integers, least: float) -> TiledFactor:
    """Keeps the tiles whose norm is at least `least`, once every row of the factor has been scaled to a norm of 1."""
    found: dict[int, tuple[Any, ...]] = {}

    def cut(block: int) -> None:
        factor.check()
        whole = factor.rows(block)
        scale, spare = np.linalg.norm(whole, axis=1), -len(whole) % _SIDE
        padded = np.pad((whole / scale[:, None]).astype(np.float32), ((0, spare), (0, spare)))
        padded[len(whole) :, whole.shape[1] :] = np.eye(spare)
        grid = padded.reshape(len(padded) // _SIDE, _SIDE, -1, _SIDE).swapaxes(1, 2)
        rows = block * BLOCK // _SIDE + np.arange(grid.shape[0])
        columns = factor.first_column(block) // _SIDE + np.arange(grid.shape[1])
        large = np.einsum("rcij,rcij->rc", grid, grid) >= least**2
        down, across = np.nonzero((large & (columns < rows[:, None])) | (columns == rows[:, None]))
        found[block] = scale, rows[down], columns[across], grid[down, across]

    on_all_cores(cut, range(len(factor.panels)))
    scale, rows, columns, tiles = (np.concatenate([found[block][part] for block in sorted(found)]) for part in range(4))
    inverses = np.linalg.inv(np.tril(tiles[rows == columns]).astype(float)).astype(np.float32)
    forward = _sweep_of(rows, columns, tiles, inverses, 1)
    backward = _sweep_of(columns, rows, tiles.swapaxes(1, 2), inverses.swapaxes(1, 2), -1)
    return TiledFactor(order, scale, forward, backward, np.zeros(len(inverses) * _SIDE, np.float32))


def _sweep_of(targets: Integers, sources: Integers, tiles: Singles, inverses: Singles, direction: int) -> Sweep:
    """Substitution, with the inverse of each diagonal tile already multiplied into its row."""
    turn = np.argsort(direction * targets, kind="stable")
    targets, sources = targets[turn], sources[turn]
    ready = -(tiles[turn].swapaxes(1, 2) @ inverses.swapaxes(1, 2)[targets])
    ready[targets == sources] = inverses.swapaxes(1, 2)[::direction]
    starts = np.append(0, np.cumsum(np.bincount(targets)[::direction]))
    return Sweep(targets[starts[:-1]], starts, sources, ready)


@stage
def whiten(factor: TiledFactor, gradient: Floats) -> None:
    """Leaves L⁻¹ gradient in the factor's vector."""
    for i in range(gradient.size):
        factor.vector[i] = gradient[factor.order[i]] / factor.scale[i]
    for i in range(gradient.size, factor.vector.size):
        factor.vector[i] = 0.0
    _sweep(factor.forward, factor.vector)


@stage
def unwhiten(factor: TiledFactor, step: Floats) -> None:
    """Writes L⁻ᵀ times the factor's vector into `step`."""
    _sweep(factor.backward, factor.vector)
    for i in range(step.size):
        step[factor.order[i]] = factor.vector[i] / factor.scale[i]


@stage
def _sweep(sweep: Sweep, vector: Singles) -> None:
    for k in range(sweep.targets.size):
        _replace_piece(vector, sweep.targets[k], sweep.tiles, sweep.sources, sweep.starts[k], sweep.starts[k + 1])


def _generate_piece(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
    """In vector instructions, which numba's own loops do not become when they are this short."""
    vector, tiles, sources = (
        context.data_model_manager[signature.args[at]].get(builder, arguments[at], "data") for at in (0, 2, 3)
    )
    target, first, end = (arguments[at] for at in (1, 4, 5))
    piece, lanes, whole = ir.VectorType(ir.FloatType(), _SIDE), ir.VectorType(ir.IntType(32), _SIDE), first.type

    def piece_at(data: Any, number: Any) -> Any:
        return builder.bitcast(builder.gep(data, [builder.mul(number, whole(_SIDE))]), piece.as_pointer())

    totals = [cgutils.alloca_once_value(builder, piece(None)) for _ in range(_SIDE // 2)]
    with cgutils.for_range(builder, end, first) as loop:
        source = builder.mul(builder.load(builder.gep(sources, [loop.index])), whole(_SIDE))
        for column in range(_SIDE):
            value = builder.load(builder.gep(vector, [builder.add(source, whole(column))]))
            spread = builder.shuffle_vector(
                builder.insert_element(piece(None), value, whole(0)), piece(None), lanes(None)
            )
            at = builder.add(builder.mul(loop.index, whole(_SIDE)), whole(column))
            product = builder.fmul(builder.load(piece_at(tiles, at), align=4), spread, flags=["contract"])
            total = totals[column % len(totals)]
            builder.store(builder.fadd(builder.load(total), product, flags=["contract"]), total)
    one, two, three, four = map(builder.load, totals)
    builder.store(builder.fadd(builder.fadd(one, two), builder.fadd(three, four)), piece_at(vector, target), align=4)


_replace_piece: Any = intrinsic(
    lambda _context, vector, _target, tiles, sources, _first, _end: (
        types.void(vector, types.int64, tiles, sources, types.int64, types.int64),
        _generate_piece,
    )
)
