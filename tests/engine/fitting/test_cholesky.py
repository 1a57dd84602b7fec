import numpy as np
import pytest

from engine.fitting.cholesky import factorise, panels_in_place
from engine.fitting.monitor import Stopped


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
    assert factorise(panels_in_place(matrix), np.zeros(500), lambda: None) is None
    matrix[position, position] = sound
    solved = factorise(panels_in_place(matrix), np.zeros(500), lambda: None).solve(whole)
    np.testing.assert_allclose(solved, np.linalg.cholesky(whole).T, atol=1e-9)


def test_it_can_be_stopped():
    turns = iter(range(3))

    def check():
        if next(turns, None) is None:
            raise Stopped

    with pytest.raises(Stopped):
        factorise(panels_in_place(definite(700)), np.zeros(700), check)
