"""What a procedure makes of the stock in the loop, short of assessing it."""

from collections.abc import Callable

import numpy as np

from engine.analyses.advice import formulas
from engine.analyses.strategies import noise, outlook
from engine.analyses.strategies.operating_model import OperatingModel, index_lags
from engine.analyses.strategies.procedures import Decision, biomass_decision, curve_catch
from engine.analyses.strategies.world import World
from engine.base.arrays import Floats
from engine.results.strategy_settings import Procedure, Shape

# Is given the world at the start of the year to advise on, and the last advice.
Manager = Callable[[World, Floats], Decision]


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
        last = max(last_seen(world), 0)
        window = np.arange(max(last + 1 - procedure.years_averaged, 0), last + 1)
        scales = np.where(window <= last - lags, means, np.nan)
        indicator = formulas.indicator_of(world.indices[:, used, window[0] : last + 1] / scales)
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
        if procedure.shape is Shape.BIOMASS_RULE:
            return biomass_decision(procedure, outlook.standings(world, error), depletion)
        f = procedure.target * (np.ones(1) if procedure.shape is Shape.CONSTANT_F else references.fmsy)
        catches = error[:, None] * outlook.fleet_catches(world, f)
        total = catches.sum(axis=1)
        return Decision(total, depletion, shares=catches / np.maximum(total, 1e-200)[:, None])

    return decide
