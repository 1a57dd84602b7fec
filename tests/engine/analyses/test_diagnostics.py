from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.analyses.diagnostics import residuals, retrospective, scorecard, stability
from engine.base.cells import Kind
from engine.data.tables import with_part
from engine.fit_run import set_up, stamped
from engine.fitting.minimiser import Estimate
from engine.fitting.monitor import Monitor
from engine.results.result import CompositionFit
from engine.results.review import Check
from tests.support import setting, small, small_result


def fitted(run=None):
    return run.changed(result=engine.fit(run)) if run else small().changed(result=small_result())


def last(run, check, **options):
    return list(scorecard.diagnose(run, check, Monitor(), **options))[-1]


def test_mohns_rho_by_hand():
    # (33 - 30)/30 and (15 - 20)/20
    assert retrospective.mohn_rho(
        np.array([10.0, 20, 30, 40]), [np.array([9.0, 21, 33]), np.array([11.0, 15])]
    ) == pytest.approx((0.1 - 0.25) / 2)


def test_mase_by_hand():
    # Errors of 0.5 and 1 on logs, where repeating the last value errs by 2 and 1.
    assert retrospective.mase(np.exp([0.0, 1, 3, 2]), np.exp([np.nan, np.nan, 2.5, 3])) == pytest.approx(0.75 / 1.5)


def test_the_runs_test_by_hand():
    # Five of each sign in two runs, against 6 expected with variance 20/9: z = -2.683.
    assert residuals.runs_test(np.repeat([1.0, -1], 5)) == pytest.approx(0.003645, abs=1e-6)


def test_a_peel_equals_a_cold_fit_to_data_cut_at_that_year():
    peel = list(retrospective.fit_peels(fitted(), 2, Monitor()))[-1][2]
    cold = engine.fit(setting(small(), {"peeled_years": 2}))
    assert (peel.last_year, peel.objective) == (2017, pytest.approx(cold.objective, abs=1e-6))
    np.testing.assert_allclose(peel.stocks[0].ssb.values, cold.stocks[0].ssb.values, rtol=1e-5)


@pytest.mark.parametrize("model", ["jjm", "f"])
def test_a_hindcast_never_sees_the_value_that_it_predicts(model):
    values = small().dataset.indices[0].values * np.append(np.ones(19), 3)
    runs = (
        small().with_model(model),
        small().with_model(model).changed(dataset=with_part(small().dataset, "Survey", values=values)),
    )
    first, second = (last(fitted(run), Check.HINDCAST, peels=1).plots[0].curves[1].y[-1] for run in runs)
    assert first == pytest.approx(second, rel=1e-4)


def test_a_profile_has_the_curvature_of_the_standard_error():
    total = last(fitted(), Check.PROFILE, parameter="r0").plots[0].curves[0]
    # The ends are three standard errors out, where a parabola has risen by 4.5.
    assert total.y.argmin() == 4
    assert total.y[[0, -1]].mean() == pytest.approx(4.5, rel=0.15)


def test_a_fixed_parameter_is_profiled_by_refits():
    total = last(fitted(), Check.PROFILE, parameter="M").plots[0].curves[0]
    ends = [engine.fit(setting(small(), {"mortality.0.rate.value": m})).objective for m in total.x[[0, -1]]]
    assert total.y[0] - total.y[-1] == pytest.approx(ends[0] - ends[1], abs=0.001)
    with pytest.raises(engine.InputError, match="expected one of"):
        stability.profilable(fitted(), "nothing")


def test_jitter_offers_a_better_optimum_only_where_there_is_one():
    assert last(fitted(), Check.JITTER, starts=3).better is None
    model = set_up(small())
    worse = stamped(small(), model.describe(Estimate(model.start(), small_result().convergence)))
    assert last(small().changed(result=worse), Check.JITTER, starts=3).better.objective == pytest.approx(
        small_result().objective
    )


def test_francis_weights_settle_at_a_factor_of_1():
    run = fitted(setting(small(), {"fleets.0.ages.weight": 10.0}))
    diagnostic = last(run, Check.FRANCIS)
    refit = engine.fit(run.changed(settings=residuals.reweighted(run, diagnostic.weights)))
    assert (diagnostic.findings[0].passed, diagnostic.findings[0].meaning) == (False, "It counts too much.")
    assert [residuals.francis_weight(sample) for sample in refit.composition_fits] == pytest.approx([1] * 4, abs=0.02)


@pytest.mark.parametrize(("model", "count"), [("jjm", 7), ("u", 7), ("f", 7), ("tisvpa", 4), ("length-sra", 6)])
def test_every_model_gets_the_checks_that_suit_it(model, count):
    diagnostics = scorecard.check_all(fitted(small().with_model(model)), Monitor())
    assert len(diagnostics) == count
    assert all(each.findings and each.done == each.total for each in diagnostics)
    assert all(row[4] and row[5] for row in scorecard.scorecard(diagnostics).rows)


def test_the_spread_of_residuals_and_the_francis_weight_by_hand():
    years, fitted_shares = np.arange(2001.0, 2005), np.tile([0.5, 0.5], (4, 1))
    # Mean ages of 1.6, 1.4, 1.7 and 1.3 against 1.5, whose error is 0.1: residuals with a variance of 10/3.
    shares = np.array([[0.4, 0.6], [0.6, 0.4], [0.3, 0.7], [0.7, 0.3]])
    sample = CompositionFit("A", Kind.AGES, years, np.array([1.0, 2]), shares, fitted_shares, np.full(4, 25.0))
    run = fitted().changed(result=replace(small_result(), series_fits=(), composition_fits=(sample,)))
    runs, spread = last(run, Check.RESIDUALS).findings

    assert residuals.francis_weight(sample) == pytest.approx(0.3)
    # The 95% point of chi-square with three degrees of freedom is 7.815.
    assert (spread.value, spread.threshold, spread.passed) == (pytest.approx((10 / 3) ** 0.5), "< 1.61", False)
    # Four runs, against 3 expected with variance 2/3.
    assert (runs.value, runs.passed) == (pytest.approx(0.8897, abs=1e-4), True)


def test_leaving_out_a_source_gives_the_change_in_the_last_ssb():
    without = engine.fit(setting(small(), {"indices.0.totals.used": False})).stocks[0].ssb.values[-1]
    finding = next(own for own in last(fitted(), Check.LEAVE_OUT).findings if own.subject.endswith("Survey: index"))
    assert finding.value == pytest.approx(without / small_result().stocks[0].ssb.values[-1] - 1, abs=1e-5)


def test_the_scorecards_rho_is_that_of_the_peels():
    peels = [engine.fit(setting(small(), {"peeled_years": years})).stocks[0] for years in (1, 2)]
    full = small_result().stocks[0]
    expected = [
        np.mean([peel.series(name).values[-1] / full.series(name).values[-2 - n] - 1 for n, peel in enumerate(peels)])
        for name in ("ssb", "recruitment", "f")
    ]
    findings = last(fitted(), Check.RETROSPECTIVE, peels=2).findings
    assert [finding.value for finding in findings] == pytest.approx(expected, abs=1e-4)
    assert [finding.passed for finding in findings] == [-0.15 <= rho <= 0.2 for rho in expected]
