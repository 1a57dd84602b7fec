"""All the advice on one stock, from its fit and the user's options."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.analyses.advice import rules
from engine.analyses.advice.per_recruit import fates
from engine.analyses.advice.projection import Policy, Projection, Projector, last_state
from engine.analyses.advice.reference_points import HIGHEST_F, ReferencePoints, reference_points
from engine.base.problems import InputError, Place, refuse_blocking
from engine.base.rules import NOT_NEGATIVE, PROPORTION, between, whole
from engine.base.text import exact, tr
from engine.project import Project, Run
from engine.results.review import AdviceOptions

MOST_YEARS = 100


@dataclass(frozen=True, eq=False)
class Advice:
    points: ReferencePoints
    projector: Projector
    options: AdviceOptions
    bmsy: float
    bmsy_source: str

    @cached_property
    def last_catch(self) -> float:
        stock = self.projector.stock
        caught = fates(stock.fishing_mortality[-1], stock.natural_mortality[-1], stock.biology).caught
        return float(stock.numbers[-1] * caught @ stock.biology.catch_weight[-1])

    @property
    def fixed_catch(self) -> float:
        return self.last_catch if self.options.catch is None else self.options.catch

    @property
    def last_limit(self) -> float:
        return self.last_catch if self.options.last_limit is None else self.options.last_limit

    @cached_property
    def projections(self) -> list[Projection]:
        policies = [(f"F × {exact(multiple)}", Policy.MULTIPLE, multiple) for multiple in self.options.multiples]
        policies += [] if math.isnan(fmsy := self.points.fmsy[-1]) else [(tr("Fmsy"), Policy.F, fmsy)]
        policies.append((tr("Catch {catch:.0f}", catch=self.fixed_catch), Policy.CATCH, self.fixed_catch))
        return [self.projector.project(*policy) for policy in policies]

    @cached_property
    def replacement_catch(self) -> float:
        """Next year's catch at the F that leaves SSB the same a year later; 0 if SSB falls even with no fishing."""
        projector, low, high = replace(self.projector, years=2, covariance=None), 0.0, HIGHEST_F / 5
        for _ in range(30):
            first, second = projector.project("", Policy.F, (low + high) / 2).ssb.values
            low, high = ((low + high) / 2, high) if second > first else (low, (low + high) / 2)
        return float(projector.project("", Policy.F, low).catch.values[0])

    @cached_property
    def standing(self) -> rules.Standing:
        projector, stock, fmsy = replace(self.projector, years=1), self.projector.stock, self.points.fmsy[-1]
        present, cautious, at_fmsy = (
            projector.project("", Policy.F, f) for f in (stock.f.values[-1], min(stock.f.values[-1], fmsy), fmsy)
        )
        limit = float((stock.ssb.values / self.points.unfished_ssb).min()) * self.points.next_unfished_ssb
        return rules.Standing(
            present.ssb.values[0],
            limit,
            self.bmsy,
            self.replacement_catch,
            cautious.catch.values[0],
            at_fmsy.catch.values[0],
        )

    @property
    def rulings(self) -> dict[str, rules.Ruling]:
        result = self.projector.result
        index = rules.combined_index(self.options.index_rule, result, result.stocks.index(self.projector.stock))
        return {
            tr("Biomass rule"): rules.biomass_rule(self.options.biomass_rule, self.standing, self.last_limit),
            tr("Index rule"): rules.index_rule(self.options.index_rule, index, self.last_limit),
        }


def advise(project: Project, run: Run, stock_number: int) -> Advice:
    """Projections have the fit's errors once the run's review holds its covariances."""
    result, options = run.fitted_result(), run.advice
    stock = result.stocks[stock_number]
    if stock_number != options.stock:
        options = replace(options, catch=None, regime=None, last_limit=None)
    _check(options)
    if not stock.regimes or not stock.f.values[-1] > 1e-12:
        raise InputError(
            tr("Advice on {stock} needs some fishing in the last year, to give its selectivity.", stock=stock.name)
        )
    points, covariances = reference_points(result, stock, options.spr), run.current_review.covariances or ()
    covariance = covariances[stock_number] if stock_number < len(covariances) else None
    fits = covariance is not None and covariance.shape == (last_state(stock.state, result.first_age).size,) * 2
    regime = options.regime if options.regime in range(len(stock.regimes)) else None
    projector = Projector(
        result, stock, covariance if fits else None, len(stock.regimes) - 1 if regime is None else regime, options.years
    )
    if (other := project.by_id(options.bmsy_run)) is None or other is run:
        return Advice(points, projector, options, points.mean_bmsy, run.name)
    theirs = other.fitted_result()
    if len(theirs.stocks) != len(result.stocks) or theirs.units != result.units:
        raise InputError(tr("Bmsy cannot come from “{name}”, whose stocks or units differ.", name=other.name))
    return Advice(
        points, projector, options, reference_points(theirs, theirs.stocks[stock_number]).mean_bmsy, other.name
    )


def _check(options: AdviceOptions) -> None:
    index, biomass = options.index_rule, options.biomass_rule
    checks = [
        (tr("Years to project"), [options.years], whole(2, MOST_YEARS)),
        (tr("Multiples of F"), options.multiples, between(0, 20)),
        (
            tr("Catch"),
            [options.catch or 0, options.last_limit or 0, index.floor_catch, index.ceiling_catch],
            NOT_NEGATIVE,
        ),
        (tr("SPR"), [options.spr], between(0.01, 0.99)),
        (tr("A share in a rule"), [biomass.lower_share, biomass.most_change, index.most_cut], PROPORTION),
        (tr("Largest rise"), [index.most_rise], NOT_NEGATIVE),
        (tr("Index at the ceiling"), [index.ceiling_index], between(index.floor_index, np.inf)),
    ]
    refuse_blocking(
        problem for title, values, rule in checks for value in values for problem in Place(title).check(value, rule)
    )
