"""The Cholesky factor of a full or banded matrix, by blocks of NumPy's products on all cores.

SciPy's LAPACK would hold the GIL throughout, which freezes the window, and could not be stopped.
"""

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.base.arrays import Floats, Singles
from engine.base.machine import on_all_cores, single_threaded_algebra, slices

BLOCK = 96
# Fixed, so that the last digits do not depend on the number of cores.
_COLUMNS_INVERTED_AT_ONCE, _COLUMNS_SOLVED_AT_ONCE = 2 * BLOCK, 72

# Gives some rows of a symmetric matrix, from a column before which they are 0 up to the end of their diagonal block.
# That column is a multiple of `BLOCK`. What lies left of the diagonal block will be overwritten.
Panels = Callable[[slice], Floats]


@dataclass(frozen=True)
class Factor:
    """The lower triangle L of a matrix L Lᵀ. Each of `panels` holds a block of its rows, up to the diagonal block."""

    panels: list[Floats]
    inverse_diagonal_blocks: list[Floats]
    check: Callable[[], None]

    @property
    def size(self) -> int:
        return sum(map(len, self.panels))

    def first_column(self, block: int) -> int:
        return block * BLOCK - self.panels[block].shape[1]

    def solve(self, right: Floats) -> Floats:
        """L⁻¹ right"""
        solved = right.copy()
        on_all_cores(lambda own: self.substitute(solved[:, own]), slices(right.shape[1], _COLUMNS_SOLVED_AT_ONCE))
        return solved

    def solve_transposed(self, right: Floats) -> Floats:
        """L⁻ᵀ right"""
        solved = right.copy()
        with single_threaded_algebra():
            for block, rows in reversed(list(enumerate(slices(len(right), BLOCK)))):
                self.check()
                solved[rows] = self.inverse_diagonal_blocks[block].T @ solved[rows]
                solved[self.first_column(block) : rows.start] -= self.panels[block].T @ solved[rows]
        return solved

    def times_transposed(self, right: Floats) -> Floats:
        """Lᵀ right"""
        product = np.zeros(right.shape)
        with single_threaded_algebra():
            for block, rows in enumerate(slices(len(right), BLOCK)):
                product[self.first_column(block) : rows.stop] += self.rows(block).T @ right[rows]
        return product

    def rows(self, block: int) -> Floats:
        """Its panel with its diagonal block."""
        return np.hstack([self.panels[block], np.tril(np.linalg.inv(self.inverse_diagonal_blocks[block]))])

    def inverse(self) -> Singles:
        """L⁻¹, in single precision, which halves the time and the memory."""
        whole = np.eye(self.size, dtype=np.float32)
        on_all_cores(
            lambda own: self.substitute(whole[:, own], own.start), slices(len(whole), _COLUMNS_INVERTED_AT_ONCE)
        )
        return whole

    def substitute(self, right: NDArray[Any], first: int = 0) -> None:
        """Overwrites `right`, whose rows before `first` are 0, with L⁻¹ right."""
        for block, rows in list(enumerate(slices(len(right), BLOCK)))[first // BLOCK :]:
            self.check()
            start = self.first_column(block)
            done = slice(min(max(start, first), rows.start), rows.start)
            known = self.panels[block][:, done.start - start :].astype(right.dtype, copy=False) @ right[done]
            right[rows] = self.inverse_diagonal_blocks[block].astype(right.dtype) @ (right[rows] - known)

    def inverse_diagonal(self) -> Floats:
        """Of (L Lᵀ)⁻¹, by Takahashi's recursion, which needs the inverse only where L is not 0."""
        count = len(self.panels)
        firsts = np.array([self.first_column(block) // BLOCK for block in range(count)])
        most = max(int((firsts[block:] <= block).sum()) for block in range(count))
        # The inverse among the later blocks that still reach back, each in a slot that is used again once it does not.
        among, slots = np.zeros((most * BLOCK, most * BLOCK)), dict[int, slice]()
        free, diagonals = slices(most * BLOCK, BLOCK)[::-1], list[Floats]()
        for block in reversed(range(count)):
            self.check()
            free += [slots.pop(other) for other in list(slots) if firsts[other] > block]
            inverse, own = self.inverse_diagonal_blocks[block], free.pop()
            used = slice(max((slot.stop for slot in slots.values()), default=0))
            below = np.zeros((used.stop, len(inverse)))
            for other, slot in slots.items():
                part = self.panels[other][:, (block - firsts[other]) * BLOCK :][:, :BLOCK]
                below[slot][: len(part)] = part @ inverse
            across = -(among[used, used] @ below)
            corner, at = inverse.T @ inverse - below.T @ across, slice(own.start, own.start + len(inverse))
            among[used, at], among[at, used] = across, across.T
            among[at, at], slots[block] = corner, own
            diagonals.append(corner.diagonal())
        return np.concatenate(diagonals[::-1])


def factorise(given: Panels, least_pivots: Floats, check: Callable[[], None]) -> Factor | None:
    """None if a pivot is too small."""
    blocks = slices(len(least_pivots), BLOCK)
    finished: list[Future[tuple[Floats, Floats]]] = [Future() for _ in blocks]

    def fill(rows: slice) -> None:
        """Each row of blocks follows close behind those above it, waiting for their inverses."""
        number = rows.start // BLOCK
        try:
            check()
            whole = given(rows)
            panel = whole[:, : whole.shape[1] - len(whole)]
            for at in range(0, panel.shape[1], BLOCK):
                above, inverse = finished[number - (panel.shape[1] - at) // BLOCK].result()
                shared, own = min(at, above.shape[1]), slice(at, at + BLOCK)
                known = panel[:, at - shared : at] @ above[:, above.shape[1] - shared :].T
                panel[:, own] = (panel[:, own] - known) @ inverse.T
            corner = np.linalg.cholesky(whole[:, panel.shape[1] :] - panel @ panel.T)
            if not (corner.diagonal() ** 2 > least_pivots[rows]).all():
                raise np.linalg.LinAlgError
            finished[number].set_result((panel, np.tril(np.linalg.inv(corner))))
        except BaseException as error:
            finished[number].set_exception(error)
            raise

    try:
        on_all_cores(fill, blocks)
    except np.linalg.LinAlgError:
        return None
    return Factor([each.result()[0] for each in finished], [each.result()[1] for each in finished], check)


def panels_in_place(matrix: Floats) -> Panels:
    """Lends the blocks under the diagonal. Those above it restore them for another try."""
    lent = set[int]()

    def panel(rows: slice) -> Floats:
        if rows.start in lent:
            matrix[rows, : rows.start] = matrix[: rows.start, rows].T
        lent.add(rows.start)
        return matrix[rows, : rows.stop]

    return panel
