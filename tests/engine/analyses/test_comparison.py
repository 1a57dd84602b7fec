import math

import numpy as np
import pytest

import engine
from engine.analyses.comparison import comparability_warning, objective_comparison
from engine.analyses.simulation import simulate_observations
from engine.results.criteria import aic, bic
from tests.support import setting, small, small_result


def test_information_criteria():
    result = small_result()
    # 40 catches, 17 + 19 index values, 18 + 9 samples of 8 ages, and 16 + 4 samples of 19 lengths.
    observations = 40 + 36 + 27 * 7 + 20 * 18
    assert result.n_parameters == 90
    assert aic(result) == pytest.approx(2 * 245.600626 + 180, abs=0.01)
    assert bic(result) == pytest.approx(2 * 245.600626 + 90 * math.log(observations), abs=0.01)


def test_runs_with_other_weights_are_not_comparable():
    other_m, reweighted = (
        engine.fit(setting(small(), change))
        for change in ({"mortality.0.rate.value": 0.33}, {"fleets.0.ages.weight": 2.0})
    )
    assert comparability_warning({"A": small_result(), "B": other_m}) == ""
    assert "Only these can: [A; B]" in comparability_warning({"A": small_result(), "B": other_m, "C": reweighted})
    rows = {row[0].strip(): row[1:] for row in objective_comparison({"A": small_result(), "B": other_m}).rows}
    assert list(rows)[:3] == ["Data", "Indices", "Ages of the catch"]
    assert rows["Total"] == [small_result().objective, other_m.objective]


def test_simulated_data_depend_on_the_seed_and_recover_the_truth():
    first, again, other = (simulate_observations(small().dataset, small_result(), seed) for seed in (1, 1, 2))
    assert first.simulated
    assert first.fingerprint == again.fingerprint != other.fingerprint
    ssb = engine.fit(small().changed(dataset=other)).stocks[0].ssb
    assert (np.abs(ssb.values - small_result().stocks[0].ssb.values) < 3 * ssb.errors).all()
