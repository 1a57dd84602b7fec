"""From biology, mortality settings and catches to the population's tables."""

import math
from operator import or_
from typing import NamedTuple

import numpy as np

from engine.base.arrays import Flags, Floats, Integers, Rows
from engine.compiled.tables import table
from engine.data.dataset import Fleet
from engine.models.jjm.as_fitted import log_variance
from engine.models.jjm.build.recruitment import RecruitmentBuilder
from engine.models.jjm.kernels.penalties import F_CEILING, F_PULL
from engine.models.jjm.kernels.population import FLEET_YEAR, STOCK_YEAR, Population
from engine.models.jjm.layout import LOG_BOUNDS, UNLOGGED, Layout, Row, set_owner
from engine.models.jjm.programs import CEILING, CEILING_AGES, CEILING_SOFTNESS, CEILING_WEIGHT
from engine.models.jjm.settings import FPenalty, Mortality
from engine.models.shared.unknown_catch import filled_catch, ties_of_unknown_f

MORTALITY_BOUNDS = (0.02, 4.8)
_LOG_F_OF_NO_CATCH = -14.0
_LOG_F_AT_REST = -40.0
_CAP_ON_F = 5.0


def catch_floor(layout: Layout) -> float:
    return 1e-300 if layout.annex else 1e-4


def build_population(layout: Layout, recruitment: RecruitmentBuilder, blocks: dict[str, Integers]) -> Population:
    dataset, sets = layout.dataset, layout.settings.mortality
    shape = (len(dataset.stocks), layout.row_count, layout.age_count)
    by_set = [
        _add_mortality_set(layout, mortality, set_owner(number, len(sets))) for number, mortality in enumerate(sets)
    ]
    parameter, base, spawning_weight = np.zeros(shape, np.int64), np.zeros(shape), np.zeros(shape)
    year_of_row = np.maximum(np.arange(layout.row_count) - layout.first_row, 0)
    shared: list[list[Row]] = [[] for _ in dataset.stocks]
    for number, stock in enumerate(dataset.stocks):
        for row, year in enumerate(year_of_row):
            which = layout.regime(number, dataset.first_year + year).mortality
            parameter[number, row], base[number, row] = by_set[which].parameter, by_set[which].base
            shared[number].append(by_set[which].shared)
            if sets[which].from_table:
                base[number, row] += np.log(stock.natural_mortality[year])
        spawning_weight[number] = (stock.weight * stock.maturity)[year_of_row]
    spawning_weight[:, 1 : layout.first_row, 0] = 0.0
    shares = np.array([dataset.before_spawning(stock) for stock in dataset.stocks])[:, :, year_of_row]
    fleet_years = table(FLEET_YEAR, _fleet_years(layout, blocks))
    stock_years = np.stack(
        [
            table(STOCK_YEAR, map(or_, _stock_years(layout, recruitment, number), own))
            for number, own in enumerate(shared)
        ]
    )
    return Population(
        stock_years, fleet_years, layout.first_row, *dataset.f_positions, parameter, base, spawning_weight,
        np.ascontiguousarray(shares[:, 0]), np.ascontiguousarray(shares[:, 1]),
        np.zeros(shape), np.zeros(shape), np.zeros(shape), np.zeros(shape), np.zeros(shape), np.zeros(shape),
        np.zeros(shape), np.zeros(shape), np.zeros(shape[:2]), np.zeros(shape[:2]), np.zeros(fleet_years.size),
    )  # fmt: skip


def build_f_ceilings(layout: Layout) -> Rows:
    limit = {"age_from": CEILING_AGES.start, "age_to": min(CEILING_AGES.stop, layout.age_count), "ceiling": CEILING}
    limit |= {"softness": CEILING_SOFTNESS, "weight": CEILING_WEIGHT, "term": layout.ledger.term("fpen")}
    applies = not layout.annex and layout.conventions.f_penalty is FPenalty.CEILING
    return table(F_CEILING, [limit | {"stock": stock} for stock in range(len(layout.dataset.stocks) * applies)])


def build_f_pulls(layout: Layout) -> Rows:
    pull = {"fleet_years": len(layout.dataset.fleets) * len(layout.years), "centre": 0.2, "weight": 1e-4}
    applies = layout.conventions.f_penalty is FPenalty.LIGHT
    return table(F_PULL, [pull | {"term": layout.ledger.term("fpen")}] * applies)


class _MortalitySet(NamedTuple):
    """ln M at an age is the sum of its `base`, its `parameter`, and the `shared` parameters of all ages."""

    parameter: Integers
    base: Floats
    shared: Row


def _add_mortality_set(layout: Layout, mortality: Mortality, owner: str) -> _MortalitySet:
    prior, bounds = mortality.rate, (math.log(MORTALITY_BOUNDS[0]), math.log(MORTALITY_BOUNDS[1]))
    rate, follows = (
        layout.add_with_prior("m_table_factor" if mortality.from_table else "m", owner, prior, bounds),
        layout.conventions.age_steps_follow_m,
    )
    layout.ledger.tilt(rate, UNLOGGED)
    parameter, base = np.full(layout.age_count, 0 if follows else rate), np.zeros(layout.age_count)
    shared: Row = {"level": rate if follows else 0}
    for step in mortality.age_steps:
        start, estimated = math.log(step.value / prior.value), mortality.age_steps_estimated
        offset = layout.ledger.add(
            "m_age_factor", owner, start, labels=[step.age], estimated=estimated, bounds=(-3.0, 3.0)
        )
        position = step.age - layout.dataset.first_age
        if follows and position == 0:
            shared["first_age_factor"] = offset
        else:
            parameter[position:], base[position:] = offset, 0.0 if follows else math.log(prior.value)
        if estimated:
            layout.add_prior(offset, 0.5 / prior.cv**2, layout.ledger.term("post_priors"))
    return _MortalitySet(parameter, base, shared)


def _stock_years(layout: Layout, recruitment: RecruitmentBuilder, stock: int) -> list[Row]:
    settings = layout.settings.stocks[stock]
    steps = settings.mortality_walk.active_steps
    first_step = layout.add_steps("m_step", settings.name, steps, "post_priors")
    step_of = {step.year: first_step + offset for offset, step in enumerate(steps)}
    restarts = {regime.first_year for regime in settings.regimes}
    rows: list[Row] = [{"mean": recruitment.regimes[stock][0].r0}]
    for year in layout.recruit_years:
        rows.append({"mean": recruitment.of_year(stock, year).mean, "deviation": recruitment.deviation(stock, year)})
        if year > layout.years.start and year not in restarts:
            rows[-1] |= {"carry": 1.0, "step": step_of.get(year, 0)}
    return rows


def _fleet_years(layout: Layout, blocks: dict[str, Integers]) -> list[Row]:
    """Fleet by fleet and year by year, followed by any fishing during the spin-up."""
    rows: list[Row] = []
    for fleet, use in zip(layout.dataset.fleets, layout.settings.fleets, strict=True):
        exact = layout.annex or layout.settings.exact_zero_catch or not use.totals.used
        resting = (fleet.catch == 0) & exact
        unfitted = resting | np.isnan(fleet.catch)
        weights = np.where(unfitted, 0.0, 0.5 / log_variance(fleet.catch_cv, layout.settings.formulation))
        log_catch, log_f = np.log(filled_catch(fleet.catch) + catch_floor(layout)), _add_log_f(layout, fleet, resting)
        layout.priors += ties_of_unknown_f(fleet.catch, log_f, layout.ledger.term("fpen"))
        shared = {"stock": layout.stock_of[fleet.name], "term": layout.ledger.term("catch_like", fleet.name)}
        rows += [
            shared
            | {
                "row": layout.first_row + y,
                "log_f": log_f[y],
                "block": block,
                "log_catch": log_catch[y],
                "weight": weights[y],
            }
            for y, block in enumerate(blocks[fleet.name])
        ]
    firsts = [row for row in rows[:: len(layout.years)] if layout.settings.stocks[int(row["stock"])].fished_before]
    return rows + [first | {"row": row, "weight": 0.0} for first in firsts for row in range(1, layout.first_row)]


def _add_log_f(layout: Layout, fleet: Fleet, resting: Flags) -> Integers:
    """In `resting` years F is fixed at next to nothing."""
    ledger, years, positions = layout.ledger, layout.dataset.years, np.zeros(resting.size, np.int64)
    start = np.where(fleet.catch == 0, _LOG_F_OF_NO_CATCH, -4.0)[~resting]
    capped = layout.annex or layout.conventions.f_under_five
    bounds = (_LOG_F_AT_REST, math.log(_CAP_ON_F)) if capped else LOG_BOUNDS
    positions[~resting] = ledger.add("f", fleet.name, start, labels=list(years[~resting]), bounds=bounds) + np.arange(
        start.size
    )
    positions[resting] = ledger.add(
        "f", fleet.name, _LOG_F_AT_REST, labels=list(years[resting]), estimated=False
    ) + np.arange(resting.sum())
    for position in positions[(fleet.catch == 0) & ~resting]:
        layout.add_prior(position, 100.0, ledger.term("fpen"), mean=_LOG_F_OF_NO_CATCH)
    return positions
