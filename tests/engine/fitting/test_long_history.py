"""The banded Hessian of a long history, against the whole one."""

import numpy as np
import pytest

from engine.analyses.what_if import Refitter
from engine.fit_run import prepare
from engine.fitting.monitor import Monitor
from engine.models.jjm import edits
from engine.models.jjm.settings import Prior, Step
from engine.results.result import Status
from tests.support import repeated, setting, small, undetermined


def long_run(times=16, **changes):
    blocks = tuple(Step(year, 0.3) for year in (2003, 2004, 2010))
    return setting(repeated(setting(small(), {"fleets.0.selectivity.changes": blocks}), times), changes)


def fitted_as(run, monkeypatch, least_size_of_a_band):
    monkeypatch.setattr("engine.fitting.minimiser._WORTH_A_BAND", least_size_of_a_band)
    minimiser = prepare(run, (), Monitor())[1]
    return minimiser.run(), minimiser.band


def with_late_regime(run):
    return run.changed(settings=edits.with_regime_added(run.settings, 0, 2150))


RUNS = {
    "plain": long_run,
    "M and steepness estimated": lambda: long_run(
        **{"mortality.0.rate": Prior(0.3, 0.05, True), "recruitment.0.steepness": Prior(0.7, 0.1, True)}
    ),
    "a second regime": lambda: with_late_regime(long_run()),
}


@pytest.mark.parametrize("case", RUNS)
def test_the_errors_are_those_of_the_whole_hessian(case, monkeypatch):
    run = RUNS[case]()
    (banded, band), (whole, no_band) = (fitted_as(run, monkeypatch, size) for size in (0, np.inf))
    assert (banded.converged, whole.converged, no_band) == (True, True, None)
    assert band.move_count < whole.n_parameters / 2
    assert banded.objective == pytest.approx(whole.objective, abs=1e-6)
    for name in ("ssb", "recruitment", "biomass", "f"):
        np.testing.assert_allclose(banded.stocks[0].series(name).errors, whole.stocks[0].series(name).errors, rtol=1e-3)
    for own, other in zip(banded.parameters, whole.parameters, strict=True):
        if own.estimated:
            np.testing.assert_allclose(own.raw_errors, other.raw_errors, rtol=1e-3)
    own, other = (result.stocks[0].state_covariance.matrix for result in (banded, whole))
    scale = np.sqrt(np.outer(other.diagonal(), other.diagonal())) + 1e-12
    np.testing.assert_allclose(own / scale, other / scale, atol=2e-3)


def test_a_band_that_is_too_narrow_is_widened(monkeypatch):
    run = long_run()
    whole = fitted_as(run, monkeypatch, np.inf)[0]
    monkeypatch.setattr("engine.models.jjm.build.timeline._REACH_PER_AGE", 0.75)
    banded, band = fitted_as(run, monkeypatch, 0)
    assert band.reach > 12
    np.testing.assert_allclose(banded.stocks[0].ssb.errors, whole.stocks[0].ssb.errors, rtol=1e-3)


def test_fish_that_live_long_get_a_wider_band_or_the_whole_hessian(monkeypatch):
    run = long_run(**{"mortality.0.rate": Prior(0.05, 0.1)})
    (banded, band), (whole, _) = (fitted_as(run, monkeypatch, size) for size in (0, np.inf))
    assert band is None or band.reach > 20
    np.testing.assert_allclose(banded.stocks[0].ssb.errors, whole.stocks[0].ssb.errors, rtol=1e-3)


def test_a_hessian_that_fails_still_names_its_parameters(monkeypatch):
    result, band = fitted_as(repeated(undetermined(), 16), monkeypatch, 0)
    assert (result.convergence.status, band is None) == (Status.HESSIAN_FAILED, False)
    assert {name.owner for name in result.convergence.at_fault} == {"Trawl"}


def test_a_what_if_follows_with_the_tiles_of_a_band(monkeypatch):
    run = long_run()
    monkeypatch.setattr("engine.fitting.minimiser._WORTH_A_BAND", 0)
    refitter, changed = Refitter(None), setting(run, {"mortality.0.rate.value": 0.31})
    refitter.renew_hessian(run, Monitor())
    followed = refitter.refit(changed, Monitor())
    assert followed.convergence.trace[-1, 0] < 60
    assert followed.objective == pytest.approx(fitted_as(changed, monkeypatch, np.inf)[0].objective, abs=1e-4)
