"""The outcomes of a study as tables."""

from collections.abc import Sequence

import numpy as np

from engine.analyses.studies.study import Outcome
from engine.arrays import Floats
from engine.results.tables import TextTable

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
    return TextTable(
        ["scenario", "estimator", "quantity", "fits", "failed", "median_error_percent", "p2.5", "p25", "p75", "p97.5"],
        rows,
    )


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
    return TextTable(
        [
            "scenario",
            "estimator",
            "fits",
            "failed",
            "parameters",
            "objective",
            "bic",
            "ssb",
            "ssb_cv",
            "ssb_low",
            "ssb_high",
            "true_ssb",
        ],
        rows,
    )


def replicate_table(groups: dict[Group, list[Outcome]]) -> TextTable:
    rows = [
        [*key, each.replicate, quantity, truth, each.estimates.get(quantity, np.nan), each.failure]
        for key, own in groups.items()
        for each in own
        for quantity, truth in each.truth.items()
    ]
    return TextTable(["scenario", "estimator", "replicate", "quantity", "truth", "estimate", "failure"], rows)


STUDY_TABLES = {"errors": error_table, "models": model_table, "replicates": replicate_table}
