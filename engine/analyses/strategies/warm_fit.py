"""A fit to one more year of data, from the optimum of the year before."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from engine.base.problems import InputError
from engine.fit_run import plain_fit, set_up, stamped
from engine.fitting.monitor import Monitor
from engine.models.interface import Fittable
from engine.project import Run
from engine.results.parameters import ParameterGroup
from engine.results.result import Convergence, Result, Status
from engine.results.verdict import GRADIENT_LIMIT

# Evaluations between renewals of the scaling.
_ROUNDS = (1000, 1500)


def warm_fit(run: Run, optimum: Sequence[ParameterGroup], monitor: Monitor) -> Result:
    """Without errors. Where that start leads nowhere, the ordinary fit is tried, as an assessor would."""
    with suppress(InputError):
        if result := _descended(set_up(run, optimum), optimum, monitor):
            return stamped(run, result)
    return plain_fit(run, errors=False, monitor=monitor)


def _descended(model: Fittable, optimum: Sequence[ParameterGroup], monitor: Monitor) -> Result | None:
    """It stops at the verdict's limit on the gradient. The ordinary search goes on, for digits that no rule sees."""
    from engine.fitting import descent
    from engine.fitting.minimiser import Estimate
    from engine.fitting.probes import rough_diagonal

    objective = model.objective
    search = descent.new_search(model.start(_carried_on(model, optimum)), objective.bounds, objective.reported_size)
    state = search.state[0]
    state["value"], search.gradient[:], _ = objective(search.x)
    if not np.isfinite(state["value"] + search.gradient.sum()):
        return None
    for evaluations in _ROUNDS:
        search.scale[:] = 1 / (np.nan_to_num(np.abs(rough_diagonal(objective, search.x, monitor))) + 1)
        state["pairs"], state["gain"] = 0, 1.0
        if objective.descend(search, evaluations, GRADIENT_LIMIT) == descent.REACHED:
            trace = np.array([[state["evaluations"], state["value"], state["largest"]]], dtype=float)
            return model.describe(Estimate(search.x, Convergence(Status.CONVERGED, float(state["largest"]), trace)))
    return None


def _carried_on(model: Fittable, optimum: Sequence[ParameterGroup]) -> list[ParameterGroup]:
    """A new year's F and block of selectivity start as the last ones were."""
    sizes = {(own.kind, own.owner): own.labels for own in model.ledger.groups(model.ledger.start(), None)}
    groups = []
    for group in optimum:
        labels = sizes.get((group.kind, group.owner), ())
        added = len(labels) - len(group.labels)
        if group.kind in ("f", "selectivity") and 0 < added <= len(group.labels):
            group = replace(group, labels=labels, raw=np.append(group.raw, group.raw[-added:]))
        groups.append(group)
    return groups
