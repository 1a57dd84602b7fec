"""The ordinary fit of a run, whatever its model."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from engine.data.blank import blank_dataset
from engine.data.tables import with_part
from engine.fitting.monitor import Monitor
from engine.kernel_cache import mark_cached
from engine.models.interface import Fittable
from engine.problems import refuse_blocking
from engine.project import Run, default_run
from engine.results.result import Result
from engine.version import VERSION

if TYPE_CHECKING:
    from engine.fitting.minimiser import Estimate, Minimiser


def fit(run: Run, *, errors: bool = True, start: Result | None = None, monitor: Monitor | None = None) -> Result:
    """Fits the run's model to its data, from the model's own start or from the estimates of `start`.

    Raises `InputError` for inputs that cannot be fitted. A fit that fails returns a result that says so.
    """
    model, minimiser = prepare(run, start, monitor or Monitor())
    return minimiser.run(errors=errors) if start else minimiser.run(errors=errors, restarts=model.restarts)


def prepare(run: Run, start: Result | None, monitor: Monitor) -> tuple[Fittable, "Minimiser"]:
    refuse_blocking(run.problems)
    from engine.fitting.minimiser import Minimiser

    model = run.model.set_up(run.dataset, run.settings)

    def describe(estimate: "Estimate") -> Result:
        return replace(model.describe(estimate), inputs=run.inputs, version=VERSION)

    objective = model.objective
    mark_cached(run.model.key)
    return model, Minimiser(objective, model.start(start.parameters if start else ()), describe, monitor)


def count_parameters(run: Run) -> int:
    refuse_blocking(run.problems)
    return run.model.set_up(run.dataset, run.settings).ledger.estimated().size


def load_kernels(model: str) -> None:
    """Compiles a model's kernels, or loads them from the cache, by setting it up on a token dataset."""
    ones = np.ones((4, 3))
    dataset = with_part(blank_dataset("", (2000, 2003), (1, 3)), "Stock", weight=ones, maturity=ones)
    prepare(default_run(with_part(dataset, "Fleet", weight=ones, catch=ones[:, 0]), model), None, Monitor())
