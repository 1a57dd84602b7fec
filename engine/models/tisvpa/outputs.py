"""From TISVPA's solution to a result."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from engine.base.arrays import Floats
from engine.base.cells import Kind
from engine.base.text import tr
from engine.curves.recruit_curve import MEAN, RecruitCurve
from engine.data.dataset import Dataset
from engine.models.shared.outputs import biology_of, derived_parameter
from engine.models.tisvpa.inner import Solution, Vpa
from engine.models.tisvpa.kernel import HIGHEST_SHARE
from engine.models.tisvpa.outer import Profiled, index_sd, residual_sd
from engine.results.parameters import ParameterGroup
from engine.results.result import (
    ALL_FLEETS,
    CATCH_AT_AGE,
    Convergence,
    LossProfile,
    RegimeResult,
    Result,
    SelectivityResult,
    Series,
    SeriesFit,
    Status,
    StockResult,
    Surface,
    Term,
)

SERIES = ("ssb", "recruitment", "biomass", "f")
# An undetermined fit still gives the years whose biomass moves by less than this when the terminal f moves threefold.
_SETTLED = 0.1


def series_of(vpa: Vpa, solution: Solution) -> Floats:
    """[series, year]"""
    dataset, stock = vpa.inputs.dataset, vpa.inputs.dataset.stocks[0]
    of_f, of_m = dataset.before_spawning(stock)
    spawners = solution.numbers * np.exp(-of_f * solution.fishing - of_m * vpa.inputs.mortality)
    ssb, biomass = (spawners * stock.weight * stock.maturity).sum(axis=1), (solution.numbers * stock.weight).sum(axis=1)
    return np.array(
        [ssb, solution.numbers[:, 0], biomass, solution.fishing[:, slice(*dataset.f_positions)].mean(axis=1)]
    )


def result_of(vpa: Vpa, profiled: Profiled, draws: Floats | None = None) -> Result:
    """`draws[draw, series, year]` are the bootstrap's."""
    dataset, best, cells, grid = vpa.inputs.dataset, profiled.best, vpa.cells, profiled.grid
    shown = _shown_years(vpa, profiled)
    series: dict[str, Any] = {
        name: Series(
            values * shown,
            *(
                ()
                if draws is None
                else (draws[:, n].std(axis=0, ddof=1), np.percentile(draws[:, n], [2.5, 97.5], axis=0))
            ),
        )
        for n, (name, values) in enumerate(zip(SERIES, series_of(vpa, best), strict=True))
    }
    tables: dict[str, Any] = {
        "numbers": best.numbers * shown[:, None],
        "fishing_mortality": best.fishing * shown[:, None],
        "natural_mortality": vpa.inputs.mortality,
    }
    sources, terminal_f = (
        [CATCH_AT_AGE, *(tuning.name for tuning in vpa.inputs.tunings)],
        np.array([each.terminal_f for each in grid]),
    )
    losses, true_ages = (
        np.array([each.losses for each in grid]).reshape(len(grid), len(sources)),
        dataset.ages[: vpa.true_ages].astype(float),
    )
    selection = best.factors[cells.positions[1]][:, np.minimum(np.arange(len(dataset.ages)), vpa.true_ages - 1)]
    trace = np.array([[n, each.total, each.change] for n, each in enumerate([*grid, best], 1)])
    return Result(
        *dataset.extent,
        best.total,
        terms=tuple(
            Term("index_loss" if n else "catch_loss", name if n else "", best.losses[n])
            for n, name in enumerate(sources)
        ),
        convergence=Convergence(profiled.status, best.change, trace),
        parameters=tuple(_parameters(vpa, best)),
        stocks=(
            StockResult(
                dataset.stocks[0].name,
                **series,
                **tables,
                biology=replace(
                    biology_of(dataset, 0, vpa.inputs.catch_weight, 0.5),
                    before_spawning=np.array(dataset.before_spawning(dataset.stocks[0])),
                ),
                regimes=_mean_recruitment(dataset, series),
                f_positions=dataset.f_positions,
            ),
        ),
        series_fits=tuple(_series_fits(vpa, best)),
        selectivities=(SelectivityResult(ALL_FLEETS, ALL_FLEETS, selection),),
        surfaces=(
            Surface("catch", False, dataset.ages.astype(float), vpa.inputs.catch),
            Surface("residual", False, true_ages, best.residuals),
            Surface(
                "cohort_factor", False, true_ages, np.where(cells.windowed, best.factors[cells.positions[2]], np.nan)
            ),
        ),
        profiles=(
            LossProfile("", terminal_f, losses.sum(axis=1)),
            *(LossProfile(name, terminal_f, losses[:, n]) for n, name in enumerate(sources)),
        ),
        notes=(
            tr(
                "This is a TISVPA-type reconstruction, after Vasilyev; it has not been checked against the original "
                "program."
            ),
            *vpa.inputs.notes,
        ),
        warnings=tuple(_warnings(vpa, profiled)),
        has_likelihood=False,
        formulation=vpa.settings.loss.value,
    )


def _mean_recruitment(dataset: Dataset, series: dict[str, Series]) -> tuple[RegimeResult, ...]:
    """A VPA fits no curve, so advice takes the geometric mean of its recruits."""
    lag = max(dataset.first_age, 1)
    spawners, recruits = series["ssb"].values[:-lag], series["recruitment"].values[lag:]
    if not (known := (recruits > 0) & (spawners > 0)).any():
        return ()
    logs = np.log(recruits[known])
    curve = RecruitCurve(MEAN, float(np.exp(logs.mean())), float(spawners[known].max()), 1.0, float(logs.std()))
    return (
        RegimeResult(
            dataset.years[lag:][known].astype(float), spawners[known], recruits[known], np.ones(logs.size), curve
        ),
    )


def _shown_years(vpa: Vpa, profiled: Profiled) -> Floats:
    """1 by year, or NaN from the first year that depends on an f that is not determined."""
    best, years = profiled.best, len(vpa.inputs.catch)
    if profiled.status is not Status.UNDETERMINED:
        return np.ones(years)
    other = min(profiled.grid, key=lambda each: abs(abs(np.log(each.terminal_f / best.terminal_f)) - np.log(3)))
    settled = (np.abs(series_of(vpa, other)[2] / series_of(vpa, best)[2] - 1) < _SETTLED) & (other is not best)
    settled[-1] = False
    return np.where(np.logical_and.accumulate(settled), 1.0, np.nan)


def _parameters(vpa: Vpa, best: Solution) -> Iterator[ParameterGroup]:
    """The age and cohort factors each have one value, or two, that follows from the others and is not counted."""
    dataset, settings, ages = vpa.inputs.dataset, vpa.settings, vpa.true_ages
    years = len(dataset.years)

    def groups(kind: str, owner: str, labels: list[int], values: Floats, following: int) -> Iterator[ParameterGroup]:
        free = len(labels) - following
        yield ParameterGroup(kind, owner, tuple(map(str, labels[:free])), values[:free], None, True, False)
        yield ParameterGroup(
            kind, owner, tuple(map(str, labels[free:])), values[free:], None, False, False, kind != "year_factor"
        )

    found = [*groups("year_factor", "", dataset.years.tolist(), best.factors[:years], settings.fixes_terminal_f)]
    for period, start in enumerate([dataset.first_year, settings.split_year][: vpa.periods]):
        found += groups(
            "age_factor", f"{start}–", dataset.ages[:ages].tolist(), best.factors[years + period * ages :][:ages], 2
        )
    if (cohorts := vpa.estimated_cohorts).size:
        year_classes = cohorts - ages + 1 + dataset.first_year - dataset.first_age
        found += groups("cohort_factor", "", year_classes.tolist(), best.factors[vpa.cells.first_cohort + cohorts], 1)
    yield derived_parameter("terminal_f", "", best.terminal_f)
    yield derived_parameter("residual_sd", "", residual_sd(vpa, best))
    yield from (group for group in found if group.labels)


def _series_fits(vpa: Vpa, best: Solution) -> Iterator[SeriesFit]:
    inputs, years = vpa.inputs, vpa.inputs.dataset.years.astype(float)
    modelled = np.minimum(best.modelled, HIGHEST_SHARE) * best.numbers * np.exp(-inputs.mortality / 2)
    observed, predicted = ((catch * inputs.catch_weight).sum(axis=1) for catch in (inputs.catch, modelled))
    yield SeriesFit(ALL_FLEETS, Kind.CATCH, years, observed, predicted, np.full(years.size, residual_sd(vpa, best)))
    for tuning, prediction in zip(inputs.tunings, best.predictions, strict=True):
        fitted = ~np.isnan(prediction)
        own, sd = fitted.any(axis=1), max(index_sd(tuning.values, prediction), 1e-9)
        observed, predicted = (np.where(fitted, table, 0).sum(axis=1)[own] for table in (tuning.values, prediction))
        yield SeriesFit(tuning.name, Kind.INDEX, years[own], observed, predicted, np.full(own.sum(), sd))


def _warnings(vpa: Vpa, profiled: Profiled) -> Iterator[str]:
    if profiled.status is Status.UNDETERMINED:
        yield tr(
            "The loss is lowest at an end of the profile, so the years that depend on the terminal f are left blank. "
            "Add an index, or fix that f."
        )
    elif profiled.status is Status.NOT_CONVERGED:
        yield tr(
            "The factors did not settle, or the last year's catch would exceed 95% of an age. Try the "
            "catch-controlled version, more shrinkage, or a lower terminal f."
        )
    if capped := int((profiled.best.modelled > HIGHEST_SHARE).sum()):
        yield tr("Cells in which the share caught is capped at 0.95: {count}.", count=capped)
    if uncaught := int((vpa.cells.anchors < 0).sum()):
        yield tr("Cohorts that were never caught, and so have no fish: {count}.", count=uncaught)
