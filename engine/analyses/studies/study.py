"""What a study is, and how its replicates are run."""

import math
import multiprocessing
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, ProcessPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from engine.base.machine import core_count, single_threaded_algebra
from engine.base.problems import InputError
from engine.base.text import Translator, in_english, tr, translating, translator
from engine.compiled.kernel_cache import cache_folder, is_cached
from engine.fit_run import load_kernels, plain_fit, prepare
from engine.fitting.monitor import Monitor
from engine.models.registry import MODELS
from engine.project import Run
from engine.results.criteria import bic
from engine.results.parameters import ParameterGroup
from engine.results.result import Result
from engine.results.verdict import status_title

MOST_REPLICATES = 100_000
_POLL_SECONDS = 0.05
_JOBS_AHEAD = 256


@dataclass(frozen=True)
class Trial:
    """One fit to make, and the true values of what is scored."""

    run: Run
    truth: Mapping[str, float]
    start: tuple[ParameterGroup, ...] = ()


class Scenario(Protocol):
    """Must be picklable, to reach a worker."""

    @property
    def name(self) -> str: ...

    def trials(self, seed: int, estimators: Sequence[str]) -> list[Trial]: ...


@dataclass(frozen=True)
class Study:
    title: str
    scenarios: tuple[Scenario, ...]
    estimators: tuple[str, ...]
    usual_estimators: tuple[str, ...]


@dataclass(frozen=True)
class Outcome:
    """`failure` is empty if the fit converged; else its status in English, or why it was refused."""

    scenario: str
    replicate: int
    estimator: str
    failure: str
    truth: dict[str, float]
    estimates: dict[str, float] = field(default_factory=dict)
    objective: float = math.nan
    n_parameters: int = 0
    bic: float = math.nan


def scores(result: Result) -> dict[str, float]:
    """The last year's state, summed over stocks, and the parameters that studies look at."""
    stocks, found = (
        result.stocks,
        {g.kind: float(g.values[0]) for g in reversed(result.parameters) if g.kind in ("r0", "r_init", "kappa", "q")},
    )
    found |= {
        name: float(sum(stock.series(name).values[-1] for stock in stocks))
        for name in ("ssb", "recruitment", "biomass")
    }
    found["f"] = float(np.mean([stock.f.values[-1] for stock in stocks]))
    return found | {name: float(series.values[-1]) for name, series in stocks[0].more.items()}


def run_replicate(
    scenario: Scenario, replicate: int, seed: int, estimators: Sequence[str], translate: Translator
) -> list[Outcome]:
    """A worker starts with no translator, so each job brings the caller's."""
    with single_threaded_algebra(), translating(translate):
        trials = zip(estimators, scenario.trials(seed, estimators), strict=True)
        return [_outcome(scenario.name, replicate, name, trial) for name, trial in trials]


def _outcome(scenario: str, replicate: int, estimator: str, trial: Trial) -> Outcome:
    known = (scenario, replicate, estimator)
    try:
        result = (
            prepare(trial.run, trial.start, Monitor())[1].run(errors=False)
            if trial.start
            else plain_fit(trial.run, errors=False)
        )
    except InputError as error:
        return Outcome(*known, str(error), dict(trial.truth))
    failure, estimates = "" if result.converged else in_english(status_title, result.convergence.status), scores(result)
    criterion = bic(result) if result.has_likelihood else math.nan
    return Outcome(
        *known,
        failure,
        dict(trial.truth),
        {name: estimates.get(name, math.nan) for name in trial.truth},
        result.objective,
        result.n_parameters,
        criterion,
    )


def run_study(
    study: Study,
    estimators: Sequence[str],
    replicates: int,
    seed: int,
    executor: Executor,
    should_stop: Callable[[], bool] = lambda: False,
) -> Iterator[list[Outcome]]:
    """Yields each replicate's outcomes as they come. Its data depend on the seed, its scenario and its number alone."""
    jobs = (
        (scenario, number, replicate)
        for replicate in range(1, replicates + 1)
        for number, scenario in enumerate(study.scenarios)
    )
    running: set[Any] = set()
    try:
        while not should_stop():
            while len(running) < _JOBS_AHEAD and (job := next(jobs, None)):
                own_seed = int(np.random.SeedSequence([seed, *job[1:]]).generate_state(1)[0])
                running.add(executor.submit(run_replicate, job[0], job[2], own_seed, tuple(estimators), translator()))
            if not running:
                return
            done, running = wait(running, _POLL_SECONDS, FIRST_COMPLETED)
            yield from (future.result() for future in done)
    finally:
        for future in running:
            future.cancel()


@contextmanager
def study_executor(scheduler: str | None = None, workers: int | None = None) -> Iterator[Executor]:
    """Processes on all local cores, or the Dask cluster at `scheduler`."""
    if scheduler is None:
        _fill_kernel_cache()
        pool = _processes(workers or core_count())
        try:
            yield pool
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError(tr("A scheduler needs Dask. Install jmgui with its extra “dask”.")) from None
    try:
        client = Client(scheduler, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(
            tr("The Dask scheduler at {address} cannot be reached: {reason}", address=scheduler, reason=error)
        ) from None
    with client:
        yield client.get_executor(pure=False)


def _fill_kernel_cache() -> None:
    """No worker may compile: a kernel just compiled and one read from the cache can differ in the last digit."""
    if cache_folder() and (missing := [model for model in MODELS if not is_cached(model)]):
        with _processes(min(len(missing), core_count())) as pool:
            list(pool.map(load_kernels, missing))


def _processes(count: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"))
