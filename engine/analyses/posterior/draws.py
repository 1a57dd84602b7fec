"""The model at draws of its parameters: from the posterior, or else from the normal approximation at the mode."""

from collections.abc import Iterator
from itertools import cycle, islice
from typing import TYPE_CHECKING

import numpy as np

from engine.base.arrays import Floats
from engine.base.problems import InputError
from engine.base.text import tr
from engine.fit_run import prepare, set_up, stamped
from engine.fitting.monitor import Monitor
from engine.models.interface import Fittable
from engine.project import Run
from engine.results.result import Result

if TYPE_CHECKING:
    from engine.fitting.minimiser import Minimiser

_AT_ONCE = 50


def has_posterior(run: Run) -> bool:
    """One of the present fit that passed its screen."""
    return run.posterior is not None and run.posterior.passed


def at_the_mode(run: Run, monitor: Monitor) -> tuple[Fittable, Floats, "Minimiser"]:
    """The model, its estimates, and a minimiser that holds their curvature, which a result does not keep."""
    model, minimiser = prepare(run, run.fitted_result().parameters, monitor)
    refit = minimiser.run()
    monitor.check()
    if not refit.converged:
        raise InputError(
            tr("The standard errors of “{name}” cannot be computed, and draws start from them.", name=run.name)
        )
    return model, model.start(refit.parameters), minimiser


def drawn_results(run: Run, count: int, seed: int, monitor: Monitor) -> Iterator[Result]:
    """Without errors. A posterior's saved draws are taken in a random order, and again if they are too few."""
    from engine.fitting.minimiser import Estimate

    generator = np.random.default_rng(seed)
    if run.posterior and has_posterior(run):
        model = set_up(run, run.fitted_result().parameters)
        draws: Iterator[Floats] = cycle(generator.permutation(run.posterior.saved_parameters))
    else:
        model, x, minimiser = at_the_mode(run, monitor)
        draws = _normal_draws(model, x, minimiser, generator)
    for x in islice(draws, count):
        monitor.check()
        yield stamped(run, model.describe(Estimate.given(x)))


def _normal_draws(
    model: Fittable, x: Floats, minimiser: "Minimiser", generator: np.random.Generator
) -> Iterator[Floats]:
    """Cut off at the bounds, and without those at which the model cannot be computed."""
    assert minimiser.curvature
    while True:
        drawn = np.clip(
            x + minimiser.curvature.spread(generator.normal(size=(_AT_ONCE, x.size))), *model.objective.bounds
        )
        if not (sound := [own for own in drawn if np.isfinite(model.objective(own)[0])]):
            raise InputError(tr("The model cannot be computed at draws from its covariance. Sample its posterior."))
        yield from sound
