import numba
import numpy as np

from engine.curves.vector_math import exp_in_place, largest_magnitude, log_in_place


def test_exp_agrees_with_numpy():
    values = np.random.default_rng(0).uniform(-700, 700, (100, 101))
    expected = np.exp(values)
    numba.njit(lambda array: exp_in_place(array))(values)
    np.testing.assert_allclose(values, expected, rtol=1e-15)


def test_log_agrees_with_numpy_and_gives_nan_where_undefined():
    generator = np.random.default_rng(0)
    values = np.concatenate([np.exp(generator.uniform(-700, 700, 5000)), generator.uniform(0.5, 2, 5000)])
    expected = np.append(np.log(values), [np.nan] * 4)
    values = np.append(values, [0, -1, np.inf, np.nan])
    numba.njit(lambda array: log_in_place(array))(values)
    np.testing.assert_allclose(values, expected, rtol=2e-15)


def test_the_largest_magnitude_does_not_hide_a_nan():
    largest = numba.njit(lambda values: largest_magnitude(values))
    assert largest(np.array([1.0, -7.5, 1e-300, 0.0, 3.0])) == 7.5
    assert np.isnan(largest(np.array([1.0, np.nan, -np.inf])))
