"""A whole fit of TISVPA."""

import time
from dataclasses import replace

import numpy as np

from engine.base.arrays import Floats
from engine.base.text import tr
from engine.data.blank import USUAL_SAMPLE_SIZE, blank_fleet, shape_of
from engine.data.dataset import Composition, Dataset
from engine.data.tables import part_named, with_part
from engine.fitting.monitor import Monitor, Stage, Stopped
from engine.models.tisvpa.inner import Vpa
from engine.models.tisvpa.inputs import gather
from engine.models.tisvpa.outer import Profiled, profile, redrawn
from engine.models.tisvpa.outputs import result_of, series_of
from engine.models.tisvpa.settings import TisvpaSettings
from engine.results.result import Result, Status

_FEWEST_DRAWS = 5


def solve(dataset: Dataset, settings: TisvpaSettings, errors: bool, monitor: Monitor) -> Result:
    vpa, began = Vpa(gather(dataset, settings), settings, monitor), time.perf_counter()
    latest, reported_at = list[Profiled](), -np.inf if monitor.at_start else began

    def report(profiled: Profiled, stage: Stage = Stage.SEARCH) -> None:
        nonlocal reported_at
        latest[:] = [profiled]
        if monitor.on_progress and (stage is Stage.ERRORS or time.perf_counter() - reported_at >= monitor.interval):
            monitor.on_progress(stage, result_of(vpa, replace(profiled, status=Status.RUNNING)))
            reported_at = time.perf_counter()

    with np.errstate(all="ignore"):
        try:
            profiled, draws = profile(vpa, report), None
            profiled_at = time.perf_counter()
            if errors and settings.bootstrap_draws and profiled.status is Status.CONVERGED:
                report(profiled, Stage.ERRORS)
                draws = _bootstrap(vpa, profiled, monitor)
        except Stopped:
            if not latest:
                raise
            return result_of(vpa, replace(latest[0], status=Status.STOPPED))
        result = result_of(vpa, profiled, draws if draws is not None and len(draws) >= _FEWEST_DRAWS else None)
    if draws is not None:
        failed = settings.bootstrap_draws - len(draws)
        text = tr(
            "Bootstrap: {failed} of {count} draws failed or were not determined.",
            failed=failed,
            count=settings.bootstrap_draws,
        )
        result = (
            replace(result, warnings=(*result.warnings, text))
            if failed
            else replace(result, notes=(text, *result.notes))
        )
    timed = replace(
        result.convergence, fit_seconds=profiled_at - began, error_seconds=time.perf_counter() - profiled_at
    )
    return replace(result, convergence=timed)


def _bootstrap(vpa: Vpa, profiled: Profiled, monitor: Monitor) -> Floats:
    generator, draws = np.random.default_rng(vpa.settings.seed), []
    for _ in range(vpa.settings.bootstrap_draws):
        other = Vpa(redrawn(vpa, profiled.best, generator), vpa.settings, monitor)
        if (refit := profile(other, quick=True)).status is Status.CONVERGED:
            draws.append(series_of(other, refit.best))
    return np.array(draws)


def simulate(dataset: Dataset, settings: TisvpaSettings, result: Result, seed: int) -> Dataset:
    """One draw of the bootstrap, as a dataset with a single fleet."""
    vpa = Vpa(gather(dataset, settings), settings, Monitor())
    terminal_f = next(float(group.values[0]) for group in result.parameters if group.kind == "terminal_f")
    drawn = redrawn(vpa, vpa.solve(terminal_f), np.random.default_rng(seed))
    dataset, sizes = drawn.dataset, np.full(len(drawn.catch), USUAL_SAMPLE_SIZE)

    def sample(numbers: Floats) -> Composition:
        return Composition(np.where((numbers > 0).any(axis=1, keepdims=True), numbers, np.nan), sizes)

    fleet = replace(
        blank_fleet(dataset.fleets[0].name, shape_of(dataset)), weight=drawn.catch_weight, ages=sample(drawn.catch)
    )
    dataset = replace(
        dataset, fleets=(replace(fleet, catch=(drawn.catch * drawn.catch_weight).sum(axis=1)),), simulated=True
    )
    for tuning in drawn.tunings:
        totals = np.where(np.isnan(tuning.values).all(axis=1), np.nan, np.nansum(tuning.values, axis=1))
        ages = sample(tuning.values) if tuning.sum_weights is None else part_named(dataset, tuning.name).ages
        dataset = with_part(dataset, tuning.name, values=totals, ages=ages)
    return dataset
