"""The Cholesky factor, by blocks of NumPy's products on all cores.

SciPy's LAPACK would hold the GIL throughout, which freezes the window, and could not be stopped.
"""

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.base.arrays import Floats, Singles
from engine.base.machine import core_count, share_out, single_threaded_algebra

_BLOCK = 96
# Fixed, so that the last digits do not depend on the number of cores.
_COLUMNS_INVERTED_AT_ONCE, _COLUMNS_SOLVED_AT_ONCE = 2 * _BLOCK, 112


@dataclass(frozen=True)
class Factor:
    """The lower triangle L of a matrix L Lᵀ. `below` holds its blocks under the diagonal, and nothing else of use."""

    below: Floats
    inverse_diagonal_blocks: list[Floats]
    check: Callable[[], None]

    def solve(self, right: Floats) -> Floats:
        """L⁻¹ right"""
        solved = right.copy()
        columns = _blocks(0, right.shape[1], _COLUMNS_SOLVED_AT_ONCE)
        _on_all_cores(lambda own: self._substitute(solved[:, own], 0), columns)
        return solved

    def inverse(self) -> Singles:
        """L⁻¹, in single precision, which halves the time and the memory."""
        whole = np.eye(len(self.below), dtype=np.float32)
        _on_all_cores(
            lambda own: self._substitute(whole[:, own], own.start), _blocks(0, len(whole), _COLUMNS_INVERTED_AT_ONCE)
        )
        return whole

    def _substitute(self, right: NDArray[Any], first: int) -> None:
        """Overwrites `right`, whose rows before `first` are 0."""
        for rows in _blocks(first, len(right), _BLOCK):
            self.check()
            done, inverse = slice(first, rows.start), self.inverse_diagonal_blocks[rows.start // _BLOCK]
            known = self.below[rows, done].astype(right.dtype, copy=False) @ right[done]
            right[rows] = inverse.astype(right.dtype) @ (right[rows] - known)


def factorise(matrix: Floats, least_pivots: Floats, check: Callable[[], None]) -> Factor | None:
    """Reads the blocks on and above the diagonal, and overwrites those under it. None if a pivot is too small."""
    blocks = _blocks(0, len(matrix), _BLOCK)
    inverses: list[Future[Floats]] = [Future() for _ in blocks]

    def reduced(rows: slice, columns: slice) -> Floats:
        done = slice(columns.start)
        return matrix[columns, rows].T - matrix[rows, done] @ matrix[columns, done].T

    def fill(rows: slice) -> None:
        """Each row of blocks follows close behind those above it, waiting for their inverses."""
        number = rows.start // _BLOCK
        try:
            check()
            for columns, inverse in zip(blocks[:number], inverses, strict=False):
                transposed = inverse.result().T
                matrix[rows, columns] = reduced(rows, columns) @ transposed
            corner = np.linalg.cholesky(reduced(rows, rows))
            if not (corner.diagonal() ** 2 > least_pivots[rows]).all():
                raise np.linalg.LinAlgError
            inverses[number].set_result(np.tril(np.linalg.inv(corner)))
        except BaseException as error:
            inverses[number].set_exception(error)
            raise

    try:
        _on_all_cores(fill, blocks)
    except np.linalg.LinAlgError:
        return None
    return Factor(matrix, [inverse.result() for inverse in inverses], check)


def _on_all_cores(task: Callable[[slice], None], blocks: list[slice]) -> None:
    with single_threaded_algebra():
        share_out(lambda _, block: task(block), blocks, min(core_count(), len(blocks)))


def _blocks(first: int, end: int, length: int) -> list[slice]:
    return [slice(start, min(start + length, end)) for start in range(first, end, length)]
