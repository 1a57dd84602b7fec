"""The sampler on densities whose answers are known, and its diagnostics against ArviZ."""

import math
import warnings
from typing import NamedTuple

import numba
import numpy as np
import pytest
from scipy import stats

from engine.fitting.band import Band
from engine.fitting.ledger import UNBOUNDED, Ledger
from engine.fitting.monitor import Monitor, Stopped
from engine.fitting.objective import Objective
from engine.fitting.sampling.chains import Chains
from engine.fitting.sampling.metric import MeanHessian
from engine.fitting.sampling.mixing import energy_fractions, mixing
from engine.fitting.sampling.sampler import Sampler
from engine.fitting.sampling.walls import Walls
from engine.results.posterior import shortfall
from tests.support import assert_gradient_agrees


class Density(NamedTuple):
    """xᵀ precision x / 2 + slopes · x + Σ rates exp(x), and a funnel of the others under the first."""

    precision: np.ndarray
    slopes: np.ndarray
    rates: np.ndarray
    funnel: float


@numba.njit(nogil=True)
def evaluate(work, x, gradient, reported):
    value = 0.0
    for i in range(x.size):
        pull = 0.0
        for j in range(x.size):
            pull += work.precision[i, j] * x[j]
        growth = work.rates[i] * math.exp(x[i]) if work.rates[i] else 0.0
        value += x[i] * (pull / 2 + work.slopes[i]) + growth
        gradient[i] = pull + work.slopes[i] + growth
    for i in range(1, x.size if work.funnel else 0):
        value += x[i] ** 2 * math.exp(-2 * x[0]) / 2 + x[0]
        gradient[i] += x[i] * math.exp(-2 * x[0])
        gradient[0] += 1 - x[i] ** 2 * math.exp(-2 * x[0])
    reported[0] = x[0] + x[x.size - 1]
    return value


def objective_of(precision, slopes=0.0, rates=0.0, bounds=None, tilts=(), funnel=0.0):
    size, ledger = len(precision), Ledger(["all"])
    for own in bounds or [UNBOUNDED] * size:
        ledger.add("x", "", 0.0, bounds=own)
    for position, tilt in enumerate(tilts, 1):
        ledger.tilt(position, tilt)
    work = Density(np.array(precision, float), np.zeros(size) + slopes, np.zeros(size) + rates, funnel)
    return Objective(evaluate, work, ledger, 1)


def sampled(objective, mode, errors, draws=None, seed=1, **options):
    sampler = Sampler(objective, 1, options.pop("monitor", Monitor()), **options)
    return sampler.run(np.array(mode, float), np.array(errors, float), None, 4, draws, seed)


def assert_follows(found, column, distribution):
    """Each tenth holds its share, within four Monte Carlo errors."""
    values, size = found.draws.values[:, :, column].ravel(), min(found.mixing[1:, column])
    shares = np.array([0.025, *np.arange(0.1, 1, 0.1), 0.975])
    below = (values[:, None] < distribution.ppf(shares)).mean(axis=0)
    assert (np.abs(below - shares) < 4 * np.sqrt(shares * (1 - shares) / min(size, values.size))).all(), below


def test_the_test_density_has_the_right_gradient():
    assert_gradient_agrees(objective_of(np.eye(3) + 0.2, 0.3, 0.5, funnel=1.0), np.array([0.3, -0.2, 0.9]))


def test_a_correlated_normal_of_very_unequal_scales():
    scales = np.geomspace(1e-3, 3, 30)
    covariance = np.outer(scales, scales) * 0.95 ** np.abs(np.subtract.outer(range(30), range(30)))
    found = sampled(objective_of(np.linalg.inv(covariance)), np.zeros(30), scales, draws=6000)
    values = found.draws.values.reshape(-1, 31)
    assert shortfall(found.mixing, 30).max() <= 1
    np.testing.assert_allclose(
        np.cov(values[:, :30].T) / np.outer(scales, scales), covariance / np.outer(scales, scales), atol=0.1
    )
    assert found.draws.outcomes["objective"].mean() == pytest.approx(15, abs=0.4)
    assert_follows(found, 30, stats.norm(0, math.sqrt(covariance[[0, 0, -1, -1], [0, -1, 0, -1]].sum())))


def test_bounds_only_truncate():
    """A normal cut near its mode, one whose mode is on the bound, a flat range, and an exponential."""
    bounds = [(-0.5, 2.0), (1.0, np.inf), (2.0, 5.0), (-np.inf, 0.0)]
    objective = objective_of(np.diag([1.0, 1, 0, 0]), slopes=[0, 0, 0, -20.0], bounds=bounds)
    found = sampled(objective, [0, 1, 3, 0], [1, 0, 50, 0], draws=12000)
    expected = [
        stats.truncnorm(-0.5, 2),
        stats.truncnorm(1, np.inf),
        stats.uniform(2, 3),
        stats.weibull_max(1, scale=0.05),
    ]
    for column, (distribution, (low, high)) in enumerate(zip(expected, bounds, strict=True)):
        assert_follows(found, column, distribution)
        assert low <= found.draws.values[:, :, column].min() < found.draws.values[:, :, column].max() <= high


def test_a_tilt_makes_the_prior_flat_in_the_value_and_not_its_log():
    """The likelihood exp(-2 v) v³ is then a gamma of shape 4, where it would else be one of shape 3."""
    found = sampled(objective_of([[0.0, 0], [0, 0]], -3.0, 2.0, tilts=[-1.0]), [0.4, 0.4], [0.6, 0.6], draws=8000)
    assert_follows(found, 0, stats.loggamma(4, loc=-math.log(2)))
    assert_follows(found, 1, stats.loggamma(3, loc=-math.log(2)))


def test_the_force_through_the_walls_agrees_with_finite_differences():
    objective = objective_of(
        np.eye(3) + 0.3, 0.2, 0.1, bounds=[(-1, 1), (0, np.inf), (-np.inf, 0.5)], tilts=[-1.0, 2.0]
    )
    walls = Walls(objective.bounds, np.array([0.8, 0.0, 0.4]))
    hessian = MeanHessian(objective, walls, Band(objective.timeline(), np.inf), Monitor())
    hessian.add([np.zeros(3)])
    chains, metric = Chains(objective, walls, [np.random.SeedSequence(1)], Monitor()), hessian.metric()

    def potential(u):
        chain = chains._chain_at(u, metric)[0]
        np.testing.assert_allclose(chain.x, walls.bounded(u))
        return chain.outcome["potential"][0], chain.gradient, None

    assert_gradient_agrees(potential, u := np.array([-1.1, 0.2, 0.45]))
    np.testing.assert_allclose(walls.free(walls.bounded(u), np.zeros(3)), u)


def test_a_funnel_fails_the_screen_or_diverges():
    found = sampled(objective_of(np.diag([1 / 9, *[0] * 9]), funnel=1.0), np.zeros(10), np.ones(10), draws=2000)
    assert found.draws.outcomes["divergent"].any() or shortfall(found.mixing, 10).max() > 1


def test_it_goes_on_until_the_screen_is_passed():
    found = sampled(objective_of([[0.0]], -0.2, 1.0), [-1.6], [2.2])
    assert shortfall(found.mixing, 1).max() <= 1
    assert not found.draws.outcomes["divergent"].any()
    assert_follows(found, 0, stats.loggamma(0.2))


def test_the_draws_depend_on_the_seed_and_not_on_the_cores(monkeypatch):
    objective, runs = objective_of(np.eye(5) + 0.5), []
    for cores, seed in ((1, 7), (3, 7), (3, 8)):
        for module in ("fitting.sampling.chains", "fitting.objective", "base.machine"):
            monkeypatch.setattr(f"engine.{module}.core_count", lambda cores=cores: cores)
        runs.append(sampled(objective, np.zeros(5), np.ones(5), 200, seed).draws.values)
    np.testing.assert_array_equal(runs[0], runs[1])
    assert not (runs[1] == runs[2]).any()


def test_it_can_be_stopped_or_ended_with_the_draws_so_far():
    objective, seen = objective_of(np.eye(2)), []
    with pytest.raises(Stopped):
        sampled(objective, [0, 0], [1, 1], monitor=Monitor(lambda: bool(seen)), on_progress=seen.append)
    found = sampled(objective, [0, 0], [1, 1], on_progress=seen.append, has_enough=lambda: seen[-1].draws is not None)
    assert (found.stopped, found.draws.length) == (True, 25)


@pytest.mark.parametrize(("chains", "length"), [(4, 500), (3, 101), (2, 9)])
def test_the_diagnostics_are_those_of_arviz(chains, length):
    with warnings.catch_warnings(action="ignore"):
        import arviz

    generator = np.random.default_rng(length)
    noise = generator.normal(size=(chains, length, 8))
    for at in range(1, length):
        noise[:, at] += noise[:, at - 1] * [0, 0.5, 0.97, -0.6, 0.5, 0.5, 0.3, 0.8]
    noise[0, :, 4] += 1
    noise[1, :, 5] *= 3
    noise[:, :, 6], noise[:, :, 7] = np.exp(3 * noise[:, :, 6]), noise[:, :, 7].round(1)
    theirs = [
        [arviz.rhat(own), arviz.ess(own, method="bulk"), arviz.ess(own, method="tail")]
        for own in np.moveaxis(noise, 2, 0)
    ]
    np.testing.assert_allclose(mixing(noise).T, theirs, rtol=1e-8)
    np.testing.assert_allclose(energy_fractions(noise[:, :, 1]), arviz.bfmi(noise[:, :, 1]))


def test_a_parameter_that_never_moves_fails_and_such_a_series_does_not():
    figures = mixing(np.ones((4, 50, 2)))
    assert shortfall(figures, 1).tolist() == [np.inf, 0.0]
