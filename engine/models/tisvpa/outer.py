"""The profile over the terminal year's f, and the bootstrap around its best point."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from engine.base.arrays import Floats
from engine.models.tisvpa.inner import Solution, Vpa
from engine.models.tisvpa.inputs import Inputs
from engine.models.tisvpa.kernel import HIGHEST_SHARE
from engine.results.result import Status

_GRID = np.geomspace(0.01, 0.8, 25)
_GOLDEN = (math.sqrt(5) - 1) / 2
# A loss of medians has a corner at its minimum, which only a plain bracketing search finds to many digits.
_FINE, _COARSE = 1e-8, 1e-3


@dataclass(frozen=True)
class Profiled:
    best: Solution
    status: Status
    grid: list[Solution]


def profile(vpa: Vpa, report: Callable[[Profiled], None] = lambda _: None, quick: bool = False) -> Profiled:
    """With `quick`, for a bootstrap draw, a fixed f gets no profile and an estimated one fewer digits."""
    settings, grid, tried = vpa.settings, list[Solution](), None
    for terminal_f in [] if quick and settings.fixes_terminal_f else vpa.true_ages * _GRID:
        tried = vpa.solve(terminal_f, grid[-1] if grid else None)
        if tried.usable:
            grid.append(tried)
            report(Profiled(min(grid, key=lambda each: each.total), Status.RUNNING, list(grid)))
    if settings.fixes_terminal_f:
        fixed = vpa.solve(settings.terminal_f)
        return Profiled(fixed, Status.CONVERGED if fixed.usable else Status.NOT_CONVERGED, grid)
    if not grid:
        return Profiled(tried or vpa.solve(1.0), Status.NOT_CONVERGED, grid)
    at = int(np.argmin([each.total for each in grid]))
    if at in (0, len(grid) - 1):
        return Profiled(grid[at], Status.UNDETERMINED, grid)
    return Profiled(_refined(vpa, grid[at - 1 : at + 2], _COARSE if quick else _FINE), Status.CONVERGED, grid)


def _refined(vpa: Vpa, bracket: list[Solution], tolerance: float) -> Solution:
    """Golden sections on ln f around the best point so far, so that the result is never worse than the grid's."""
    best, low, high = bracket[1], math.log(bracket[0].terminal_f), math.log(bracket[2].terminal_f)
    while high - low > tolerance:
        middle = math.log(best.terminal_f)
        probe = middle + (1 - _GOLDEN) * (high - middle if high - middle > middle - low else low - middle)
        tried = vpa.solve(math.exp(probe), best)
        if tried.usable and tried.total < best.total:
            best, (low, high) = tried, (middle, high) if probe > middle else (low, middle)
        else:
            low, high = (low, probe) if probe > middle else (probe, high)
    return best


def residual_sd(vpa: Vpa, best: Solution) -> float:
    return math.sqrt(np.nansum(best.residuals**2) / max(vpa.cells.used.sum() - vpa.parameter_count, 1))


def index_sd(values: Floats, predicted: Floats) -> float:
    fitted = ~np.isnan(predicted)
    return math.sqrt(
        np.sum(np.log(values[fitted] / predicted[fitted]) ** 2) / max(fitted.sum() - fitted.any(axis=0).sum(), 1)
    )


def redrawn(vpa: Vpa, best: Solution, generator: np.random.Generator) -> Inputs:
    inputs = vpa.inputs
    expected = np.minimum(best.modelled, HIGHEST_SHARE) * best.numbers * np.exp(-inputs.mortality / 2)
    catch = np.where(inputs.catch > 0, expected * generator.lognormal(0, residual_sd(vpa, best), expected.shape), 0.0)
    tunings = tuple(
        replace(tuning, values=predicted * generator.lognormal(0, index_sd(tuning.values, predicted), predicted.shape))
        for tuning, predicted in zip(inputs.tunings, best.predictions, strict=True)
    )
    return replace(inputs, catch=catch, tunings=tunings)
