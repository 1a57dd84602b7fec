"""The acceptance checks of the reconstruction. No run of the original program is public."""

from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.base.cells import Kind
from engine.data.dataset import Composition
from engine.data.tables import with_part
from engine.fitting.monitor import Monitor
from engine.models.tisvpa.inner import Vpa
from engine.models.tisvpa.inputs import gather
from engine.models.tisvpa.settings import Constraint, Filling, Loss, Version
from engine.results.result import Status
from engine.results.verdict import verdict
from resources.examples.recipes.tisvpa import simulate
from tests.support import reference, setting, small


def solved(run, terminal_f):
    vpa = Vpa(gather(run.dataset, run.settings), run.settings, Monitor())
    return vpa, vpa.solve(terminal_f)


def parameter(result, kind):
    return np.concatenate([group.values for group in result.parameters if group.kind == kind])


def cod():
    return engine.load(reference("ices/nscod")).run().with_model("tisvpa")


@pytest.mark.parametrize("constraint", Constraint)
@pytest.mark.parametrize("version", Version)
def test_without_noise_the_truth_is_recovered_given_the_terminal_f(version, constraint):
    run, truth = simulate(1)
    vpa, solution = solved(
        setting(run, {"version": version, "constraint": constraint, "shrinkage": 0.0}), truth.year_factors[-1]
    )
    f, s, g = (solution.factors[positions] for positions in vpa.cells.positions)
    assert solution.usable
    np.testing.assert_allclose(solution.numbers, truth.numbers, rtol=1e-6)
    np.testing.assert_allclose(f[:, 0], truth.year_factors, rtol=1e-6)
    np.testing.assert_allclose(s[[0, -1]], truth.age_factors, rtol=1e-6)
    np.testing.assert_allclose(np.where(vpa.cells.windowed, g, 1), truth.cohort_factors, rtol=1e-6)


@pytest.mark.parametrize("loss", Loss)
def test_without_noise_the_terminal_f_is_found(loss):
    run, truth = simulate(1)
    result = engine.fit(setting(run, {"loss": loss, "shrinkage": 0.0}), errors=False)
    assert result.converged
    np.testing.assert_allclose(result.stocks[0].numbers, truth.numbers, rtol=1e-5)
    np.testing.assert_allclose(parameter(result, "year_factor"), truth.year_factors, rtol=1e-5)


@pytest.mark.parametrize("shrinkage", [0.0, 1.0])
@pytest.mark.parametrize("constraint", Constraint)
def test_the_constraint_holds_on_real_catches(constraint, shrinkage):
    vpa, solution = solved(setting(cod(), {"constraint": constraint, "shrinkage": shrinkage}), 1.26)
    cells = vpa.cells
    errors = np.where(
        cells.used, solution.residuals if constraint is Constraint.LOG_CATCH else cells.implied - cells.modelled, 0
    )
    by_cohort = np.bincount(cells.positions[2][cells.windowed], errors[cells.windowed]) * (shrinkage == 0)
    assert max(np.abs(sums).max() for sums in (errors.sum(axis=0), errors.sum(axis=1), by_cohort)) < 1e-7


def test_with_noise_and_an_index_the_last_biomass_is_nearly_unbiased():
    pairs = [simulate(seed, 0.2, with_index=True) for seed in range(12)]
    assert (
        0.9
        < np.median(
            [engine.fit(run, errors=False).stocks[0].biomass.values[-1] / truth.biomass[-1] for run, truth in pairs]
        )
        < 1.15
    )


def test_the_bootstrap_covers_the_truth():
    run, truth = simulate(1, 0.2, with_index=True)
    result = engine.fit(run)
    low, high = result.stocks[0].biomass.interval()
    assert 0.17 < parameter(result, "residual_sd")[0] < 0.23
    assert ((low < truth.biomass) & (truth.biomass < high)).mean() >= 0.75
    assert "0 of 40 draws failed" in verdict(result)
    assert "reconstruction" in verdict(result)


def test_cod_with_both_surveys():
    result = engine.fit(cod(), errors=False)
    stock, sam = (
        result.stocks[0],
        np.genfromtxt(reference("ices/nscod/sam_results.csv"), delimiter=",", names=True)["ssb"][:-1],
    )
    found = [parameter(result, "terminal_f")[0], *stock.ssb.values[[0, -1]], stock.fishing_mortality[-1, 1:4].mean()]
    assert found == pytest.approx([1.260, 173_474, 114_603, 0.343], rel=0.02)
    assert ((stock.ssb.values / sam > 0.7) & (stock.ssb.values / sam < 1.4)).all()


@pytest.mark.parametrize("loss", Loss)
def test_cod_without_surveys_is_not_determined(loss):
    result = engine.fit(setting(cod(), {"loss": loss, "indices.0.used": False, "indices.1.used": False}))
    assert (result.convergence.status, result.converged) == (Status.UNDETERMINED, False)
    assert verdict(result).startswith("Terminal year not determined")
    assert np.isnan(result.stocks[0].ssb.values[[0, -1]]).tolist() == [False, True]


def test_jack_mackerel_is_near_jjm():
    """Years without samples take JJM's catch at age, so this is a check of sanity, not of independent agreement."""
    run = engine.load(reference("jjm/sprfmo-2023/h1_1.07.ctl")).run()
    jjm, dataset = engine.fit(run, errors=False), run.dataset
    stock, total = jjm.stocks[0], jjm.stocks[0].fishing_mortality + 0.28
    for fleet, curve in zip(dataset.fleets, jjm.selectivities, strict=False):
        predicted = curve.values * stock.numbers * -np.expm1(-total) / total
        dataset = with_part(
            dataset,
            fleet.name,
            ages=Composition(np.where(fleet.ages.sampled[:, None], fleet.ages.values, predicted), np.ones(54)),
        )
    run = run.changed(dataset=replace(dataset, indices=())).with_model("tisvpa")
    annex = {
        "first_year": 1980,
        "has_split": True,
        "split_year": 1991,
        "window_from": 3,
        "fixes_terminal_f": True,
        "terminal_f": 0.7,
    }
    ratio = engine.fit(setting(run, annex), errors=False).stocks[0].biomass.values / stock.biomass.values[10:]
    assert 0.75 < ratio.min() < ratio.max() < 1.25


@pytest.mark.parametrize(
    ("filling", "origin"),
    [(Filling.OTHER_FLEETS, "that year's other fleets"), (Filling.NEAREST_YEAR, "the nearest sampled year")],
)
def test_gaps_are_filled_and_said(filling, origin):
    ages = np.full((20, 8), np.nan)
    ages[-1] = 1
    run = (
        small()
        .changed(dataset=with_part(small().dataset, "Trawl", ages=Composition(ages, np.ones(20))))
        .with_model("tisvpa")
    )
    result = engine.fit(setting(run, {"filling": filling}), errors=False)
    assert f"Trawl: ages in 2002-2018 are those of {origin}." in result.notes
    landed = next(fit.observed for fit in result.series_fits if fit.kind is Kind.CATCH)
    assert landed == pytest.approx(sum(fleet.catch for fleet in run.dataset.fleets)[2:])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"window_from": 1}, "from age: found 1"),
        ({"window_to": 7}, "to age: found 7"),
        ({"has_split": True, "split_year": 2019}, "Second period"),
    ],
)
def test_settings_that_are_not_well_posed_are_refused(changes, words):
    with pytest.raises(engine.InputError, match=words):
        engine.fit(setting(small().with_model("tisvpa"), changes))
