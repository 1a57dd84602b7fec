"""What a procedure makes of the stock in the loop, short of assessing it."""

from collections.abc import Callable

import numpy as np

from engine.analyses.advice import formulas
from engine.analyses.advice.formulas import Standing
from engine.analyses.advice.per_recruit import Fates, aged
from engine.analyses.advice.reference_points import HIGHEST_F
from engine.analyses.strategies import noise
from engine.analyses.strategies.operating_model import OperatingModel, index_lags
from engine.analyses.strategies.procedures import Decision, biomass_decision, curve_catch
from engine.analyses.strategies.recruits import spawning_lag
from engine.analyses.strategies.world import World
from engine.base.arrays import Floats
from engine.results.strategy_settings import Procedure, Shape

# Is given the world at the start of the year to advise on, and the last advice.
Manager = Callable[[World, Floats], Decision]
_SECANT_STEPS = 12
_SAME_SSB = 1e-5


def manager_of(model: OperatingModel, procedure: Procedure) -> Manager:
    if procedure.shape is Shape.FIXED_CATCH:
        return lambda _world, last: Decision(curve_catch(procedure, last, last))
    return (_by_indices if procedure.uses_indices else _by_shortcut)(model, procedure)


def last_seen(world: World) -> int:
    """The position of the last year whose data are in hand when this year's advice is made."""
    return world.now - world.model.conditions.advice_lag - world.model.conditions.data_lag


def _by_indices(model: OperatingModel, procedure: Procedure) -> Manager:
    fishery = model.fishery
    used = [number for number, name in enumerate(fishery.index_names) if name not in procedure.left_out]
    means = formulas.reference_means(fishery.observed[used], np.isin(model.result.years, procedure.reference_years))
    lags = np.array(list(index_lags(fishery, model.conditions).values()))[used, None]

    def decide(world: World, last_advice: Floats) -> Decision:
        last = last_seen(world)
        window = np.arange(max(last + 1 - procedure.years_averaged, 0), last + 1)
        values = np.where(window <= last - lags, world.indices[..., window][:, used], np.nan)
        indicator = formulas.indicator_of(values / means)
        return Decision(curve_catch(procedure, indicator, last_advice), indicator)

    return decide


def _by_shortcut(model: OperatingModel, procedure: Procedure) -> Manager:
    # The first year has the whole of the error's variance, as every later one does.
    spread = np.where(np.arange(model.conditions.years), np.sqrt(1 - procedure.error_rho**2), 1) * procedure.error_sd
    errors = np.exp(noise.autocorrelated(model.each.normals * spread, procedure.error_rho))
    references = model.references

    def decide(world: World, last_advice: Floats) -> Decision:
        error = errors[:, world.ahead]
        depletion = error * world.ssb[..., max(last_seen(world), 0)].sum(axis=1) / references.b0.sum(axis=1)
        if procedure.shape.has_curve:
            return Decision(curve_catch(procedure, depletion, last_advice), depletion)
        outlook = _Outlook(world, error)
        if procedure.shape is Shape.BIOMASS_RULE:
            return biomass_decision(procedure, outlook.standings(), depletion)
        catches = outlook.catches(procedure.target * (1 if procedure.shape is Shape.CONSTANT_F else references.fmsy))
        total = catches.sum(axis=1)
        return Decision(total, depletion, shares=catches / np.maximum(total, 1e-200)[:, None])

    return decide


class _Outlook:
    """The year to advise on as a shortcut sees it: the true numbers, all out by one factor. F is by [draw, stock]."""

    def __init__(self, world: World, error: Floats) -> None:
        self._world, self._model, self._error = world, world.model, error[:, None]
        self._numbers = world.numbers * error[:, None, None]
        self._rates = world.model.references.f_shares[..., None] * world.selectivity
        self._shape = np.einsum("sf,dfa->dsa", world.model.membership, self._rates)

    def catches(self, f: Floats | float) -> Floats:
        """[draw, fleet]"""
        model = self._model
        caught = Fates(np.asarray(f)[..., None] * self._shape, model.each.natural, model.biology).caught
        per_rate = (self._numbers * caught / np.maximum(self._shape, 1e-200))[:, model.fishery.fleet_stock]
        return np.asarray(np.einsum("dfa,dfa,fa->df", per_rate, self._rates, model.fleet_weight))

    def standings(self) -> list[Standing]:
        world, model, now = self._world, self._model, self._world.now
        present, fmsy, unfished = world.f[..., now - 1], model.references.fmsy, model.each.unfished_ssb
        limit = self._error * (world.ssb[..., :now] / unfished[..., :now]).min(axis=2) * unfished[..., now]
        ssb, later = self._ssb(present)
        rates = (self._replacement_f(present, np.log(later / ssb)), np.minimum(present, fmsy), fmsy)
        columns = [ssb, limit, model.references.bmsy, *(self.catches(f) @ model.membership.T for f in rates)]
        return [Standing(*own) for own in np.moveaxis(np.array(columns), 2, 0)]

    def _ssb(self, f: Floats) -> tuple[Floats, Floats]:
        """In this year and the next."""
        world, model, lag = self._world, self._model, spawning_lag(self._model.result)
        fate = Fates(f[..., None] * self._shape, model.each.natural, model.biology)
        fecundity = fate.spawning * model.biology.spawning_weight
        first, numbers = np.einsum("dsa,dsa->ds", self._numbers, fecundity), aged(self._numbers * fate.surviving)
        numbers[..., 0] = model.curve.recruits(
            first if lag == 1 else self._error * world.ssb[..., max(world.now + 1 - lag, 0)]
        )
        return first + 1e-200, np.einsum("dsa,dsa->ds", numbers, fecundity) + 1e-200

    def _replacement_f(self, f: Floats, growth: Floats) -> Floats:
        """The F that leaves SSB level, by secants: the log of its growth is nearly straight in F."""
        slope = np.full_like(f, -1.0)
        for _ in range(_SECANT_STEPS):
            tried = np.where(np.abs(growth) < _SAME_SSB, f, np.clip(f - growth / slope, 0, HIGHEST_F))
            if not (moved := tried != f).any():
                break
            first, second = self._ssb(tried)
            grown = np.log(second / first)
            slope = np.where(moved, np.minimum((grown - growth) / np.where(moved, tried - f, 1), -1e-3), slope)
            f, growth = tried, grown
        return f
