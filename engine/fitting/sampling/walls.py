"""Bounds as the sampler meets them: a change of variable that bends only near a bound, so the Hessian stays of use."""

import numpy as np

from engine.base.arrays import Floats
from engine.fitting.sampling.nuts import WALL

# No parameter is let look flatter than this to the metric, in standard errors on the scale of the search.
_WIDEST = 5.0


class Walls:
    """`errors` are the standard errors at the mode, which are 0 for a parameter that lies on a bound."""

    def __init__(self, bounds: Floats, errors: Floats) -> None:
        self._lower, self._upper = bounds
        self._softness = np.minimum(
            np.where(errors > 0, errors / 2, 1.0), np.minimum((self._upper - self._lower) / 8, 1)
        )
        bounded = np.flatnonzero(np.isfinite(bounds).any(axis=0))
        self.rows = np.zeros(bounded.size, WALL)
        for name, values in (("lower", self._lower), ("upper", self._upper), ("softness", self._softness)):
            self.rows[name] = values[bounded]
        self.rows["parameter"] = bounded

    def free(self, x: Floats, least_gap: Floats) -> Floats:
        """The u of an x, once that has been moved at least so far from its bounds."""
        gap = np.minimum(least_gap, self._softness)
        x = np.clip(x, self._lower + gap, self._upper - gap)
        from_lower, from_upper = ((x - self._lower) / self._softness, (self._upper - x) / self._softness)
        return np.asarray(x + self._softness * (np.log(-np.expm1(-from_lower)) - np.log(-np.expm1(-from_upper))))

    def bounded(self, u: Floats) -> Floats:
        below, above = self._depths(u)
        return np.clip(u + self._softness * (below - above), self._lower, self._upper)

    def slope(self, u: Floats) -> Floats:
        """dx/du"""
        return np.asarray(np.exp(-sum(self._depths(u))) * -np.expm1((self._lower - self._upper) / self._softness))

    def curvature(self, u: Floats, gradient: Floats) -> Floats:
        """What the change of variable adds to the Hessian's diagonal, given the gradient in x. It has a floor."""
        inside, under = (np.exp(-depth) for depth in self._depths(u))
        bend = gradient * self.slope(u) * (under - inside) / self._softness
        barrier = (inside * (1 - inside) + under * (1 - under)) / self._softness**2
        return np.asarray(np.maximum(bend + barrier, 0) + np.minimum((self._upper - self._lower) / 3, _WIDEST) ** -2.0)

    def _depths(self, u: Floats) -> tuple[Floats, Floats]:
        return np.logaddexp(0, (self._lower - u) / self._softness), np.logaddexp(0, (u - self._upper) / self._softness)
