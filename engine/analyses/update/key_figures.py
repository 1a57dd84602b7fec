"""The few figures by which the runs of an update are compared."""

import math
from contextlib import suppress
from dataclasses import replace
from enum import Enum
from typing import NamedTuple

import numpy as np

from engine.analyses.advice.advice import Advice, advise
from engine.analyses.advice.catch_options import Forecast
from engine.base.problems import InputError
from engine.base.text import tr
from engine.project import Project, Run
from engine.results.result import Result
from engine.results.review import AdviceOptions
from engine.results.verdict import status_title


class Advised(Enum):
    """What stands for the advised catch."""

    FMSY = "fmsy"
    BIOMASS_RULE = "biomass-rule"
    INDEX_RULE = "index-rule"
    OPTION = "option"

    @property
    def title(self) -> str:
        return {
            Advised.FMSY: tr("Catch at Fmsy"),
            Advised.BIOMASS_RULE: tr("Catch by the biomass rule"),
            Advised.INDEX_RULE: tr("Catch by the index rule"),
            Advised.OPTION: tr("Catch of the first option"),
        }[self]


class KeyFigures(NamedTuple):
    """Of one stock. `catch` is the advised one, for `year`."""

    bmsy: float = math.nan
    fmsy: float = math.nan
    catch: float = math.nan
    year: int | None = None


def key_figures(run: Run, options: AdviceOptions, advised: Advised) -> list[KeyFigures]:
    """For each stock of a fitted run, with its own Bmsy. They are blank where no advice can be given."""
    run = run.changed(advice=replace(options, bmsy_run=None))
    found = [KeyFigures()] * len(run.fitted_result().stocks)
    for number in range(len(found)):
        with suppress(InputError):
            advice = advise(Project((run,)), run, number)
            found[number] = KeyFigures(advice.bmsy, float(advice.points.fmsy[-1]), *_advised(advice, advised))
    return found


def ssb_and_f(result: Result, stock: int | None, year: int) -> tuple[float, float]:
    """With no `stock`, the sum of all, and their F weighted by biomass."""
    if not result.first_year <= year <= result.last_year:
        return math.nan, math.nan
    stocks, row = result.stocks if stock is None else [result.stocks[stock]], year - result.first_year
    ssb, f, biomass = np.array([[own.series(name).values[row] for name in ("ssb", "f", "biomass")] for own in stocks]).T
    return float(ssb.sum()), float(f @ biomass / biomass.sum())


def state_title(run: Run) -> str:
    if run.result is None:
        return tr("Not fitted")
    return tr("Out of date") if run.out_of_date else status_title(run.result.convergence.status)


def _advised(advice: Advice, advised: Advised) -> tuple[float, int]:
    next_year = advice.projector.first_year
    if advised is Advised.OPTION:
        forecast = Forecast(advice)
        return next((float(own.catch) for own in forecast.outcomes), math.nan), forecast.projector.first_year + 1
    if advised is Advised.FMSY:
        return float(advice.projector.at_f(advice.projected_fmsy)[1][0]), next_year
    biomass_rule, index_rule = advice.rulings.values()
    return (biomass_rule if advised is Advised.BIOMASS_RULE else index_rule).catch, next_year
