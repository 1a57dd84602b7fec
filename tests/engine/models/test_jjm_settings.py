import numpy as np
import pytest

import engine
from engine.analyses.differences import run_differences
from engine.data.editing import added, removed, renamed, with_ages
from engine.data.years import with_years
from engine.models.jjm import edits
from engine.models.jjm.settings import Prior, Step
from tests.support import setting, small, small_result


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"fleets.0.selectivity.changes": (Step(2031, 0.5),)},
            "Seine, selectivity, change, year: found 2031; expected a year from 2001 to 2019",
        ),
        ({"fleets.0.selectivity.flat_from_age": 9}, "flat from age: found 9; expected a whole number from 1 to 8"),
        ({"fleets.0.borrows": "CPUE"}, "a chain of borrowing"),
        ({"recruitment.0.steepness": Prior(1.3, 0.1)}, "steepness: found 1.3"),
        ({"mortality.0.rate": Prior(0.3, 0.0, True)}, "M, CV: found 0"),
        ({"indices.0.totals.weight": -1.0}, "Survey, weight: found -1"),
        ({"indices.0.oldest_age": 0}, "oldest age of q"),
        ({"stocks.0.regimes.0.mortality": 3}, "mortality set: found 4; expected 1"),
        ({"peeled_years": 19}, "Years to peel: found 19"),
    ],
)
def test_a_contradiction_is_refused_before_the_fit(changes, words):
    with pytest.raises(engine.InputError, match=words):
        engine.fit(setting(small(), changes))


def test_selectivity_with_no_compositions_is_a_warning():
    (problem,) = setting(small(), {"fleets.0.ages.used": False}).problems
    assert not problem.blocking
    assert problem.setting == ("fleets", 0, "selectivity", "estimated")


def test_a_peel_is_the_fit_to_data_cut_at_that_year():
    run = setting(small(), {"fleets.0.selectivity.changes": (Step(2010, 0.5), Step(2018, 0.5))})
    peeled, cut = (
        engine.fit(setting(run, {"peeled_years": 3})),
        engine.fit(run.with_dataset(with_years(run.dataset, 2000, 2016))),
    )
    assert peeled.last_year == 2016
    assert peeled.objective == pytest.approx(cut.objective, abs=1e-6)


def test_a_weight_multiplies_its_term():
    def index_term(weight):
        run = setting(small(), {"indices.1.totals.weight": weight})
        truth = run.model.set_up(run.dataset, run.settings, 0).conditioned(small_result().parameters)
        return next(term.value for term in truth.terms if (term.component, term.owner) == ("ind_like", "CPUE"))

    assert index_term(3.0) == pytest.approx(3 * index_term(1.0))


def test_an_index_switched_off_is_as_if_removed():
    off = engine.fit(setting(small(), {"indices.1.totals.used": False}))
    gone = engine.fit(small().with_dataset(removed(small().dataset, "CPUE")))
    assert (off.objective, off.n_parameters) == (pytest.approx(gone.objective, abs=1e-6), gone.n_parameters)


@pytest.mark.parametrize(
    "edit",
    [
        lambda dataset: with_ages(dataset, 2, 5),
        lambda dataset: with_years(dataset, 2005, 2015),
        lambda dataset: removed(dataset, "Seine"),
        lambda dataset: added(dataset, "indices", "New"),
    ],
)
def test_settings_follow_the_data(edit):
    run = small().with_dataset(edit(small().dataset))
    assert not [problem for problem in run.problems if problem.blocking]
    assert np.isfinite(engine.fit(run, errors=False).objective)


def test_renaming_a_fleet_keeps_who_borrows_from_it():
    run = small().with_dataset(renamed(small().dataset, "Seine", "Cerco"), {"Seine": "Cerco"})
    assert run.settings.indices[1].borrows == "Cerco"
    assert engine.fit(run).objective == pytest.approx(small_result().objective)


def test_regimes_share_out_the_curve_fitting_years():
    split = edits.with_regime_moved(edits.with_regime_added(small().settings, 0, 2010), 0, 1, 2012)
    assert [(regime.curve_years[0], regime.curve_years[-1]) for regime in split.stocks[0].regimes] == [
        (2001, 2011),
        (2012, 2017),
    ]
    own_m = edits.with_set_chosen(split, 0, 1, "mortality", 1)
    assert len(own_m.mortality) == 2
    assert edits.with_regime_removed(own_m, 0, 1) == small().settings


def test_a_run_says_how_it_differs():
    other = setting(
        small(), {"mortality.0.rate.value": 0.33, "fleets.1.selectivity.changes": (Step(2010, 0.5), Step(2011, 0.5))}
    )
    other = other.with_dataset(removed(other.dataset, "CPUE"))
    assert run_differences(small(), other) == [
        "Removed: CPUE",
        "Trawl, Selectivity, New block in: none → 2010-2011 (σ 0.5)",
        "M: 0.3 → 0.33",
    ]
