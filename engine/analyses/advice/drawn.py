"""Status and risk over the saved draws of a posterior, each judged against its own reference points."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.analyses.advice.reference_points import YEARS_IN_MEAN_BMSY, Equilibrium, curves_by_year
from engine.analyses.advice.state import state_vector
from engine.base.arrays import Floats, known_mean
from engine.base.machine import on_all_cores, slices
from engine.curves.recruit_curve import stacked
from engine.fit_run import set_up
from engine.fitting.monitor import Monitor
from engine.models.interface import Fittable
from engine.project import Run
from engine.results.posterior import DrawnStock, Posterior
from engine.results.result import Result, StockResult

KOBE_YEARS = 20
_DRAWS_AT_ONCE = 10


def drawn_stocks(run: Run, model: Fittable, draws: Floats, monitor: Monitor) -> tuple[DrawnStock, ...]:
    from engine.fitting.minimiser import Estimate

    result, by_draw = run.fitted_result(), list[tuple[StockResult, ...]]()
    if not all(stock.regimes for stock in result.stocks):
        return ()
    for x in draws:
        monitor.check()
        by_draw.append(model.describe(Estimate.given(x)).stocks)
    states, years = _states(run, model, draws, monitor), run.advice.selectivity_years
    return tuple(
        DrawnStock(
            np.array([stock.ssb.values[-KOBE_YEARS:] for stock in own]),
            np.array([stock.f.values[-KOBE_YEARS:] for stock in own]),
            *_points(result, own, monitor),
            np.array([[regime.curve.sigma for regime in stock.regimes] for stock in own]),
            own_states,
            years,
        )
        for own, own_states in zip(zip(*by_draw, strict=True), states, strict=True)
    )


def lacks_states(run: Run) -> bool:
    """For the selectivity that its advice projects."""
    stocks = run.posterior.stocks if run.posterior and run.posterior.passed else ()
    return any(stock.selectivity_years != run.advice.selectivity_years for stock in stocks)


def posterior_with_states(run: Run, monitor: Monitor) -> Posterior | None:
    if not (posterior := run.posterior) or not lacks_states(run):
        return posterior
    states = _states(run, set_up(run, run.fitted_result().parameters), posterior.saved_parameters, monitor)
    stocks = [
        replace(stock, states=own, selectivity_years=run.advice.selectivity_years)
        for stock, own in zip(posterior.stocks, states, strict=True)
    ]
    return replace(posterior, stocks=tuple(stocks))


def _states(run: Run, model: Fittable, draws: Floats, monitor: Monitor) -> list[Floats]:
    vectors = []
    for x in draws:
        monitor.check()
        states = model.states_at(x)
        vectors.append([state_vector(own, run.dataset.first_age, run.advice.selectivity_years) for own in states])
    return [np.array(own) for own in zip(*vectors, strict=True)]


def _points(result: Result, draws: Sequence[StockResult], monitor: Monitor) -> tuple[Floats, Floats]:
    """Fmsy by [draw, year], and each draw's mean Bmsy."""
    years = min(KOBE_YEARS, len(result.years))
    fmsy, bmsy, biology = np.zeros((len(draws), years)), np.zeros((len(draws), years)), draws[0].biology

    def solve(own: slice) -> None:
        monitor.check()
        rows, shares = np.tile(np.arange(-years, 0), len(draws[own])), biology.before_spawning
        equilibrium = Equilibrium(
            np.vstack([stock.selectivity[-years:] for stock in draws[own]]),
            np.vstack([stock.natural_mortality[-years:] for stock in draws[own]]),
            replace(
                biology,
                spawning_weight=biology.spawning_weight[rows],
                catch_weight=np.vstack([stock.biology.catch_weight[-years:] for stock in draws[own]]),
                before_spawning=None if shares is None else shares[:, rows],
            ),
            stacked([curve for stock in draws[own] for curve in curves_by_year(result, stock)[-years:]]),
        )
        ssb, _, recruits = equilibrium.at(found := equilibrium.fmsy())
        fmsy[own], bmsy[own] = found.reshape(-1, years), (ssb * recruits).reshape(-1, years)

    on_all_cores(solve, slices(len(draws), _DRAWS_AT_ONCE))
    return fmsy, known_mean(bmsy[:, -YEARS_IN_MEAN_BMSY:], -1)
