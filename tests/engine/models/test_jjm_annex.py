"""The 2010 formulation, and the annex's seven models."""

import math
from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.data.blank import blank_dataset
from engine.data.dataset import Composition
from engine.data.tables import with_part
from engine.fitting.minimiser import Estimate
from engine.models.jjm.annex import annex_models, annex_preset, with_annex_errors
from engine.models.jjm.assessment import Assessment
from engine.project import Run, default_run
from tests.support import EXAMPLE, reference, setting

WEIGHT, MATURITY, M, H = [0.2, 0.5, 1.0], [0.0, 0.5, 1.0], 0.23, 0.8
CATCH, INDEX, AGES = [30.0, 0.0, 45.0], [math.nan, 80.0, 60.0], [20.0, 50.0, 30.0]
R0, MEAN, Q = 500.0, 450.0, 0.2
DEVIATIONS = {1976: 0.1, 1977: -0.2, 1978: 0.3, 1979: 0.05}
F, ETA = {1977: 0.1, 1978: 0.0, 1979: 0.2}, [-1.0, 0.3, 0.2]


def tiny_run():
    """1977-1979, ages 2 to 4+, one fleet aged in its last year, and one index in mid-year."""
    weight, unsampled = np.tile(WEIGHT, (3, 1)), [math.nan] * 3
    dataset = replace(blank_dataset("tiny", (1977, 1979), (2, 4), indices=["Index"]), spawning_month=11.5)
    dataset = with_part(dataset, "Stock", weight=weight, maturity=np.tile(MATURITY, (3, 1)))
    ages = Composition(np.array([unsampled, unsampled, AGES]), np.full(3, 20.0))
    dataset = with_part(dataset, "Fleet", weight=weight, catch=np.array(CATCH), ages=ages)
    run = default_run(with_part(dataset, "Index", weight=weight, values=np.array(INDEX), errors=0.2 * np.array(INDEX)))
    run = run.changed(settings=annex_preset(run.dataset, run.settings))
    return setting(
        run, {"fleets.0.selectivity.flat_from_age": 4, "fleets.0.selectivity.curvature_sigma": math.sqrt(0.5 / 25)}
    )


def by_hand():
    """Tables 5 to 7 of the annex, one number at a time."""
    selectivity = [math.exp(eta) / (sum(map(math.exp, ETA)) / 3) for eta in ETA]
    survival = math.exp(-M)
    unfished = [R0, R0 * survival, R0 * survival**2 / (1 - survival)]
    b0 = sum(n * math.exp(-M * 10.5 / 12) * w * m for n, w, m in zip(unfished, WEIGHT, MATURITY, strict=True))
    numbers = [MEAN * math.exp(DEVIATIONS[1976]), *unfished[1:]]
    z, ssb, terms = [M] * 3, {1975: b0, 1976: b0}, dict.fromkeys(("catch_like", "ind_like", "rec_like"), 0.0)
    for year, catch, index in zip(F, CATCH, INDEX, strict=True):
        alive = [n * math.exp(-rate) for n, rate in zip(numbers, z, strict=True)]
        numbers = [MEAN * math.exp(DEVIATIONS[year]), alive[0], alive[1] + alive[2]]
        z = [M + F[year] * s for s in selectivity]
        ssb[year] = sum(numbers[a] * math.exp(-z[a] * 10.5 / 12) * WEIGHT[a] * MATURITY[a] for a in range(3))
        caught = [(z[a] - M) / z[a] * (1 - math.exp(-z[a])) * numbers[a] for a in range(3)]
        if catch:
            terms["catch_like"] += 200 * math.log(catch / sum(c * w for c, w in zip(caught, WEIGHT, strict=True))) ** 2
        if not math.isnan(index):
            seen = sum(numbers[a] * selectivity[a] * math.exp(-z[a] / 2) * WEIGHT[a] for a in range(3))
            terms["ind_like"] += 12.5 * math.log(index / (Q * seen)) ** 2
        parents = ssb[year - 2]
        terms["rec_like"] += (
            1.4 * math.log(numbers[0] / (4 * H * R0 * parents / (b0 * (1 - H) + (5 * H - 1) * parents))) ** 2
        )
    terms["rec_like"] += 1.4 * sum(deviation**2 for deviation in DEVIATIONS.values())
    terms["age_like_fsh"] = -20 * sum(
        o / sum(AGES) * math.log(c / sum(caught)) for o, c in zip(AGES, caught, strict=True)
    )
    terms["sel_like_fsh"] = 25 * (ETA[2] + ETA[0] - 2 * ETA[1]) ** 2
    # Fixes the free scale of the selectivity parameters, and is 0 at any optimum.
    terms["residual"] = 20 * math.log(sum(map(math.exp, ETA)) / 3) ** 2
    return terms


def test_the_2010_objective_term_by_term():
    run = tiny_run()
    model = Assessment(run.dataset, run.settings)
    values = {
        "mean_recruitment": lambda _: math.log(MEAN),
        "r0": lambda _: math.log(R0),
        "q": lambda _: math.log(Q),
        "recruitment_deviation": lambda year: DEVIATIONS[int(year)],
        "f": lambda year: math.log(F[int(year)]),
        "selectivity": lambda label: ETA[int(label[-1]) - 2],
    }
    x = np.array([values[name.kind](name.label) for name in model.ledger.names()])
    result = model.describe(Estimate.given(x))
    assert result.components == pytest.approx(dict.fromkeys(result.components, 0.0) | by_hand(), rel=1e-10, abs=1e-12)


def test_the_2010_formulation_keeps_f_under_5():
    run = tiny_run()
    model = Assessment(run.dataset, run.settings)
    upper = [
        bound for name, bound in zip(model.ledger.names(), model.ledger.bounds()[1], strict=True) if name.kind == "f"
    ]
    assert np.exp(upper) == pytest.approx([5, 5])


def test_the_seven_models_can_be_built_on_the_2012_data():
    dataset = with_annex_errors(engine.load(reference("jjm/legacy-2012/mod0.0.dat")).run().dataset)
    results = [engine.fit(Run("", dataset, settings)) for settings in annex_models(dataset)]
    indices = [result.components["ind_like"] for result in results]

    assert [result.converged for result in results] == [True] * 7
    assert results[0].objective == pytest.approx(results[3].objective, abs=1e-6)
    assert len({round(result.objective, 3) for result in results}) == 6
    # As in Table 12: doubling the acoustic CVs relieves the indices more than doubling those of the CPUE.
    assert indices[4] < indices[5] < indices[3]


def test_the_example_has_the_seven_models_and_two_regimes():
    project = engine.load(EXAMPLE)
    assert [run.name for run in project.runs[1:8]] == [f"Model {number}" for number in range(1, 8)]
    assert len(project.run().settings.stocks[0].regimes) == 2
    assert project.run().dataset.simulated
    # Table 1 of the annex, 1970.
    assert [fleet.catch[0] for fleet in project.run().dataset.fleets] == [175.208, 7.938, 4.711, 0]
    assert [run.model.key for run in project.runs] == ["jjm"] * 8 + ["tisvpa"]
    assert all(engine.fit(run).converged for run in project.runs)
