import numba
import numpy as np
import pytest

from engine.fitting.cholesky import factorise, panels_in_place
from engine.fitting.monitor import Stopped
from engine.fitting.tiles import tiled, unwhiten, whiten


def definite(size):
    square = np.random.default_rng(size).normal(size=(size, size))
    return square @ square.T + np.eye(size)


@pytest.mark.parametrize("size", [1, 95, 96, 97, 500])
def test_solutions_and_inverse_agree_with_lapack(size):
    matrix, right = definite(size), np.random.default_rng(0).normal(size=(size, 150))
    lower = np.linalg.cholesky(matrix)
    factor = factorise(panels_in_place(matrix), np.zeros(size), lambda: None)
    np.testing.assert_allclose(factor.solve(right), np.linalg.solve(lower, right), atol=1e-10)
    np.testing.assert_allclose(factor.inverse(), np.linalg.inv(lower), atol=1e-5)


@pytest.mark.parametrize("position", [0, 250, 499])
def test_a_failure_leaves_the_matrix_fit_for_another_try(position):
    matrix = definite(500)
    whole, sound = matrix.copy(), matrix[position, position]
    matrix[position, position] = -1.0
    panels = panels_in_place(matrix)
    assert factorise(panels, np.zeros(500), lambda: None) is None
    matrix[position, position] = sound
    solved = factorise(panels, np.zeros(500), lambda: None).solve(whole)
    np.testing.assert_allclose(solved, np.linalg.cholesky(whole).T, atol=1e-9)


def test_it_can_be_stopped():
    turns = iter(range(3))

    def check():
        if next(turns, None) is None:
            raise Stopped

    with pytest.raises(Stopped):
        factorise(panels_in_place(definite(700)), np.zeros(700), check)


def banded(size, border):
    """With rows of uneven reach, and its panels."""
    rows, columns = np.indices((size, size))
    reach = np.where(np.arange(size) // 96 == 4, 330, 120)[:, None]
    kept = (columns <= rows) & ((rows - columns < reach) | (rows >= size - border))
    lower = np.random.default_rng(1).normal(0, 0.05, (size, size)) * kept + np.eye(size)
    matrix = lower @ lower.T

    def panel(own):
        return matrix[own, np.flatnonzero(matrix[own].any(axis=0))[0] // 96 * 96 : own.stop].copy()

    return matrix, panel


@pytest.mark.parametrize(("size", "border"), [(900, 0), (901, 7), (960, 130)])
def test_a_band_with_a_border_agrees_with_lapack(size, border):
    matrix, panels = banded(size, border)
    factor, lower = factorise(panels, np.zeros(size), lambda: None), np.linalg.cholesky(matrix)
    right = np.random.default_rng(0).normal(size=(size, 5))
    assert factor.first_column(7) > 0
    np.testing.assert_allclose(factor.solve(right), np.linalg.solve(lower, right), atol=1e-8)
    np.testing.assert_allclose(factor.solve_transposed(right), np.linalg.solve(lower.T, right), atol=1e-8)
    np.testing.assert_allclose(factor.times_transposed(right), lower.T @ right, atol=1e-10)
    np.testing.assert_allclose(factor.inverse_diagonal(), np.linalg.inv(matrix).diagonal(), rtol=1e-8)


@numba.njit
def solved_by_tiles(factor, right, solution):
    whiten(factor, right)
    unwhiten(factor, solution)


def test_tiles_solve_the_matrix_in_its_own_order():
    matrix, panels = banded(901, 7)
    generator = np.random.default_rng(0)
    order, right, solution = generator.permutation(901), generator.normal(size=901), np.zeros(901)
    tiles = tiled(factorise(panels, np.zeros(901), lambda: None), order, 1e-9)
    solved_by_tiles(tiles, right, solution)
    expected = np.linalg.solve(matrix, right[order])
    np.testing.assert_allclose(solution[order], expected, atol=1e-5 * np.abs(expected).max())
    assert len(tiles.forward.tiles) < 0.4 * (901 / 8) ** 2 / 2
