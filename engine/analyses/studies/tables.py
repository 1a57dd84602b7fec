"""The outcomes of a study as tables."""

from collections.abc import Sequence

import numpy as np

from engine.analyses.studies.ifop import CONSTANT_SELECTIVITY
from engine.analyses.studies.study import Outcome
from engine.base.arrays import Floats
from engine.base.text import in_english, tr
from engine.models.registry import MODELS
from engine.results.result import Status
from engine.results.tables import TextTable
from engine.results.verdict import status_title

Group = tuple[str, str]


def grouped(
    outcomes: Sequence[Outcome], scenarios: Sequence[str], estimators: Sequence[str]
) -> dict[Group, list[Outcome]]:
    """By scenario and estimator, in an order that does not depend on which worker finished first."""
    groups: dict[Group, list[Outcome]] = {
        (scenario, estimator): [] for scenario in scenarios for estimator in estimators
    }
    for outcome in sorted(outcomes, key=lambda each: each.replicate):
        groups[outcome.scenario, outcome.estimator].append(outcome)
    return {key: own for key, own in groups.items() if own}


def percent_errors(outcomes: Sequence[Outcome], quantity: str) -> Floats:
    """Of the fits that converged."""
    errors = np.array(
        [100 * (each.estimates[quantity] / each.truth[quantity] - 1) for each in outcomes if not each.failure]
    )
    return errors[np.isfinite(errors)]


def error_table(groups: dict[Group, list[Outcome]]) -> TextTable:
    rows = []
    for key, own in groups.items():
        for quantity in own[0].truth:
            errors = percent_errors(own, quantity)
            spread = np.percentile(errors, [50, 2.5, 25, 75, 97.5]).tolist() if errors.size else [np.nan] * 5
            rows.append([*key, quantity, len(own), sum(bool(each.failure) for each in own), *spread])
    titles = {
        "quantity": tr("Quantity"),
        "fits": tr("Fits"),
        "failed": tr("Failed"),
        "median_error_percent": tr("Median error (%)"),
    }
    titles |= {f"p{share}": tr("Percentile {share}", share=share) for share in ("2.5", "25", "75", "97.5")}
    return _study_table(groups, titles, rows)


def model_table(groups: dict[Group, list[Outcome]]) -> TextTable:
    """As Table 1 of IFOP's paper: means over the converged fits, and the spread of the last year's SSB."""
    rows = []
    for key, own in groups.items():
        good = [each for each in own if not each.failure]
        ssb, figures = np.array([each.estimates.get("ssb", np.nan) for each in good]), [np.nan] * 7
        if len(good) > 1:
            means = np.mean([(each.n_parameters, each.objective, each.bic) for each in good], axis=0)
            figures = np.array(
                [*means, ssb.mean(), ssb.std(ddof=1) / ssb.mean(), *np.percentile(ssb, [2.5, 97.5])]
            ).tolist()
        rows.append([*key, len(own), len(own) - len(good), *figures, own[0].truth.get("ssb", np.nan)])
    titles = {
        "fits": tr("Fits"),
        "failed": tr("Failed"),
        "parameters": tr("Parameters"),
        "objective": tr("Objective"),
        "bic": "BIC",
        "ssb": tr("Last SSB"),
        "ssb_cv": tr("CV"),
        "ssb_low": tr("Lower 95%"),
        "ssb_high": tr("Upper 95%"),
        "true_ssb": tr("True SSB"),
    }
    return _study_table(groups, titles, rows)


def replicate_table(groups: dict[Group, list[Outcome]]) -> TextTable:
    rows = [
        [*key, each.replicate, quantity, truth, each.estimates.get(quantity, np.nan), each.failure]
        for key, own in groups.items()
        for each in own
        for quantity, truth in each.truth.items()
    ]
    titles = {
        "replicate": tr("Replicate"),
        "quantity": tr("Quantity"),
        "truth": tr("True value"),
        "estimate": tr("Estimated value"),
        "failure": tr("Failure"),
    }
    return _study_table(groups, titles, rows)


def _study_table(
    groups: dict[Group, list[Outcome]], titles: dict[str, str], rows: Sequence[Sequence[object]]
) -> TextTable:
    """Each row starts with its group."""
    return TextTable.tidy(
        {"scenario": tr("Scenario"), "estimator": tr("Estimator"), **titles},
        rows,
        estimator={name: estimator_title(name) for _, name in groups},
        quantity={name: quantity_title(name) for own in groups.values() for name in own[0].truth},
        failure={in_english(status_title, status): status_title(status) for status in Status},
    )


def estimator_title(name: str) -> str:
    if name in MODELS:
        return MODELS[name].title
    return tr("F, constant selectivity") if name == CONSTANT_SELECTIVITY else name


def quantity_title(quantity: str) -> str:
    return {
        "ssb": tr("Last SSB"),
        "recruitment": tr("Last recruitment"),
        "biomass": tr("Last biomass"),
        "f": tr("Last F"),
        "depletion": tr("Depletion"),
        "r0": "R0",
        "r_init": "Rinit",
        "kappa": "κ",
        "msy": tr("MSY"),
        "u_msy": tr("U at MSY"),
    }.get(quantity, quantity)


STUDY_TABLES = {"errors": error_table, "models": model_table, "replicates": replicate_table}
