"""Draws from the posterior of a fit, and the screen that they must pass before anything rests on them."""

from dataclasses import dataclass

import numpy as np

from engine.base.arrays import Flags, Floats, FrozenArrays
from engine.results.parameters import ParameterName

# The screen of SPRFMO's working group.
HIGHEST_RHAT, LEAST_ESS, LEAST_ENERGY_FRACTION = 1.01, 400, 0.3
PROBABILITIES = (0.025, 0.25, 0.5, 0.75, 0.975)
SCREENED_SERIES = ("ssb", "recruitment")
MOST_SAVED = 1000


@dataclass(frozen=True, eq=False)
class DrawnStock(FrozenArrays):
    """By saved draw. The first three are by [draw, year] over the last years, and `bmsy` is the mean of the last ten.

    `states` are the vectors that projections start from, with the selectivity averaged over `selectivity_years`.
    """

    ssb: Floats
    f: Floats
    fmsy: Floats
    bmsy: Floats
    sigmas: Floats  # [draw, regime], of recruitment
    states: Floats
    selectivity_years: int

    @property
    def ssb_ratio(self) -> Floats:
        return self.ssb / self.bmsy[:, None]

    @property
    def f_ratio(self) -> Floats:
        return self.f / self.fmsy


@dataclass(frozen=True, eq=False)
class Posterior(FrozenArrays):
    """Its quantities are the `parameters`, on the scale of the search, and then by [screened series, stock, year].

    Every figure is of all the `draws`, of which only some are `saved`, by [chain, draw, quantity].
    """

    parameters: tuple[ParameterName, ...]
    saved: Floats
    quantiles: Floats  # [probability, quantity]
    sd: Floats  # [quantity], as are the next five
    mode: Floats
    errors: Floats  # by the delta method
    rhat: Floats
    ess_bulk: Floats
    ess_tail: Floats
    priors: Floats  # [mean or sd, parameter]; NaN where it is flat
    bounds: Floats  # [lower or upper, parameter]
    energy_fractions: Floats  # [chain]
    draws: int
    divergences: int
    depth_hits: int
    mean_objective: float
    seed: int
    acceptance: float
    seconds: float
    # The positions of the parameters that stood out most where paths diverged.
    suspects: tuple[int, ...] = ()
    cut_short: bool = False
    stocks: tuple[DrawnStock, ...] = ()

    @property
    def chains(self) -> int:
        return len(self.saved)

    @property
    def saved_parameters(self) -> Floats:
        """By [draw, parameter], the chains taking turns."""
        return self.saved[:, :, : len(self.parameters)].swapaxes(0, 1).reshape(-1, len(self.parameters))

    def series(self, values: Floats, name: str, years: int) -> Floats:
        """By [..., stock, year], from any of its tables by [..., quantity]."""
        own = values[..., len(self.parameters) :]
        return own.reshape(*own.shape[:-1], len(SCREENED_SERIES), -1, years)[..., SCREENED_SERIES.index(name), :, :]

    @property
    def shortfall(self) -> Floats:
        return shortfall(np.array([self.rhat, self.ess_bulk, self.ess_tail]), len(self.parameters))

    @property
    def failing(self) -> Flags:
        return self.shortfall > 1

    @property
    def passed(self) -> bool:
        smooth = not (self.divergences or self.depth_hits) and (self.energy_fractions >= LEAST_ENERGY_FRACTION).all()
        return bool(smooth and self.chains > 1 and not self.failing.any())


def shortfall(mixing: Floats, parameters: int) -> Floats:
    """About how many times as many draws each quantity needs, from its R-hat, bulk ESS and tail ESS.

    A series that never moves is fixed by the model, but a parameter that never moves is stuck.
    """
    needed = np.fmax((mixing[0] - 1) / (HIGHEST_RHAT - 1), LEAST_ESS / np.fmin(mixing[1], mixing[2]))
    return np.where(np.isnan(needed), np.where(np.arange(needed.size) < parameters, np.inf, 0.0), needed)
