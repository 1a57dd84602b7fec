"""The closed loop: each year a procedure advises, and the fleets fish."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from engine.analyses.strategies.managers import Manager, manager_of
from engine.analyses.strategies.operating_model import OperatingModel
from engine.analyses.strategies.procedures import Account, Decision, account_after, advice_from
from engine.analyses.strategies.world import World
from engine.base.arrays import Floats, missing
from engine.fitting.monitor import Monitor
from engine.results.strategy_settings import Procedure

# More at once would leave the processor's cache.
_DRAWS_AT_ONCE = 500
_NOT_TAKEN = 1e-6


class Paths(NamedTuple):
    """Each array has an axis of draws first, and then those named."""

    ssb: Floats  # [stock, past and projected year], as are the arrays down to catch
    f: Floats
    recruits: Floats
    vulnerable: Floats
    catch: Floats
    indices: Floats  # [index, past and projected year]
    indicator: Floats  # [projected year], as are the rest
    rule_catch: Floats  # NaN where the rule gave no figure
    advice: Floats
    limit: Floats
    capped: Floats  # 1 where some fleet could not take its catch


def joined(parts: Iterable[Paths]) -> Paths:
    return Paths(*map(np.concatenate, zip(*parts, strict=True)))


def simulate(model: OperatingModel, procedure: Procedure, monitor: Monitor = Monitor()) -> Paths:
    """For a procedure that does not refit."""
    parts = (model.part(slice(first, first + _DRAWS_AT_ONCE)) for first in range(0, model.draws, _DRAWS_AT_ONCE))
    return joined(run_years(part, procedure, manager_of(part, procedure), monitor) for part in parts)


def run_years(
    model: OperatingModel,
    procedure: Procedure,
    decide: Manager,
    monitor: Monitor,
    observe: Callable[[World], None] = lambda _world: None,
) -> Paths:
    """`observe` is called at the end of each year."""
    world, conditions, last = World(model), model.conditions, np.full(model.draws, model.first_advice)
    indicator, rule_catch, advice, limit, capped = missing(5, model.draws, conditions.years)
    account = Account(last)
    for ahead in range(conditions.years):
        monitor.check()
        world.begin_year()
        # With a long lag, the first years were advised on before the procedure began.
        decision = decide(world, last) if ahead + 1 >= conditions.advice_lag else Decision(last)
        advice[:, ahead] = advice_from(procedure, decision, last)
        account = account_after(procedure, conditions, account, advice[:, ahead], last, decision.indicator)
        wanted = account.limit[:, None] * _shares(world, procedure, decision)
        capped[:, ahead] = (world.fish(wanted) > _NOT_TAKEN * wanted).any(axis=1)
        indicator[:, ahead], rule_catch[:, ahead], limit[:, ahead] = decision.indicator, decision.catch, account.limit
        last = advice[:, ahead]
        observe(world)
    catch = np.einsum("sf,dfy->dsy", model.membership, world.catches)
    return Paths(
        world.ssb, world.f, world.recruits, world.vulnerable, catch, world.indices,
        indicator, rule_catch, advice, limit, capped,
    )  # fmt: skip


def _shares(world: World, procedure: Procedure, decision: Decision) -> Floats:
    """[draw, fleet]. With implementation error they need not add up to 1."""
    model = world.model
    shares: Floats = model.shares[None] if decision.shares is None else decision.shares
    if not procedure.implementation_error:
        return shares
    drawn, fleet = model.each.stray_shares[:, world.ahead, None], model.conditions.straying_fleet
    return np.where(np.array(model.fishery.fleets) == fleet, drawn, shares) if fleet else shares * drawn
