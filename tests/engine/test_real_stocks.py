"""The invented folders and the real stocks, on default settings. docs/validation.md gives the figures."""

from functools import cache

import numpy as np
import pytest

import engine
from engine.analyses.cautions import cautions_of
from tests.support import DATA, fitted, reference

STORED_FITS = {
    "ices/blue-whiting": "ices/blue-whiting.ssb.csv",
    "ices/gb-haddock": "ices/gb-haddock.ssb.csv",
    "ices/icelandic-herring": "ices/icelandic-herring.ssb.csv",
    "ices/nscod": "ices/nscod/sam_results.csv",
    "ices/snema-yellowtail": "ices/snema-yellowtail.ssb.csv",
    "asap/gb-haddock.dat": "asap/gb-haddock.results.csv",
    "asap/snema-yellowtail.dat": "asap/snema-yellowtail.results.csv",
}
OTHERS = ["ices/cod-in3", "ices/ns-herring", "ices/ns-turbot", "ices/plaice-7e", "asap/wham-example.dat"]


@cache
def real(name):
    return fitted(engine.load(reference(name)).run())


@cache
def invented(name):
    return fitted(engine.load(DATA / "cases" / "folders" / name).run())


def ssb(run):
    return run.result.stocks[0].ssb.values


def stored_ssb(name):
    """By the years of our fit, with NaN where it has none."""
    stored = np.genfromtxt(reference(STORED_FITS[name]), delimiter=",", names=True, case_sensitive="lower")
    return np.interp(real(name).result.years, stored["year"], stored["ssb"], left=np.nan, right=np.nan)


def last_ratio(name):
    ratios = ssb(real(name)) / stored_ssb(name)
    return ratios[~np.isnan(ratios)][-1]


@pytest.mark.parametrize("name", [*STORED_FITS, *OTHERS])
def test_every_real_stock_converges(name):
    assert real(name).is_fitted


@pytest.mark.parametrize("name", STORED_FITS)
def test_a_stock_more_than_twofold_from_its_stored_fit_carries_a_caution(name):
    assert 0.5 < last_ratio(name) < 2 or cautions_of(real(name))


def test_the_u_model_converges_on_cod():
    assert engine.fit(real("ices/nscod").with_model("u")).converged


@pytest.mark.parametrize(("name", "truth"), [("no-landings-line", 10_676), ("f-share-differs", 10_019)])
def test_an_odd_folder_is_as_near_its_truth_as_the_plain_one(name, truth):
    """The assumed errors leave the last recruits drawn towards their mean, by about the same in each."""
    assert ssb(invented(name))[-1] / truth == pytest.approx(ssb(invented("control"))[-1] / 11_959, rel=0.015)


def test_the_first_ssb_is_recovered_and_the_last_lies_within_one_standard_error():
    assert [ssb(invented(name))[0] for name in ("control", "share-by-year")] == pytest.approx([14_744] * 2, rel=0.01)
    assert abs(ssb(invented("control"))[-1] - 11_959) < invented("control").result.stocks[0].ssb.errors[-1]


@pytest.mark.parametrize("name", ["no-ages-but-tonnes", "no-catch-at-all"])
def test_a_year_without_ages_or_without_any_catch(name):
    assert ssb(invented(name)) == pytest.approx(ssb(invented("control")), rel=0.02)
    assert ["no catch in 2008" in own.message for own in cautions_of(invented(name))] == [True] * ("at-all" in name)


def test_a_survey_a_year_past_the_catch_is_used():
    run = invented("year-after-catch")
    catch, index = run.result.series_fits
    assert (catch.years[-1], index.years[-1], cautions_of(run)) == (2020, 2021, [])
    assert "2021 has an index but no catch" in run.result.notes[0]
