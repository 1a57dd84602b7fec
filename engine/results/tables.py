"""A result as tidy tables, for the window and for files."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from engine.results.parameters import kind_title
from engine.results.result import Result, Series
from engine.text import tr


class TextTable(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[Any]]


def series_table(result: Result) -> TextTable:
    names = ("ssb", "recruitment", "biomass", "f", *result.stocks[0].more)
    rows = []
    for stock in result.stocks:
        columns = [column for name in names for column in _with_errors(stock.series(name))]
        rows += [[stock.name, year, *values] for year, *values in zip(result.years.tolist(), *columns, strict=True)]
    return TextTable(["stock", "year", *(name + end for name in names for end in ("", "_se", "_low", "_high"))], rows)


def at_age_table(result: Result) -> TextTable:
    fields = ("numbers", "fishing_mortality", "natural_mortality")
    rows = [
        [stock.name, year, age, *(float(getattr(stock, field)[y, a]) for field in fields)]
        for stock in result.stocks
        for y, year in enumerate(result.years.tolist())
        for a, age in enumerate(result.ages.tolist())
    ]
    return TextTable(["stock", "year", "age", *fields], rows)


def by_year_and_age(result: Result, field: str) -> TextTable:
    """One of a stock's tables, with a column for each age."""
    rows = [
        [s.name, year, *row]
        for s in result.stocks
        for year, row in zip(result.years.tolist(), getattr(s, field).tolist(), strict=True)
    ]
    return TextTable(["stock", "year", *map(str, result.ages[:-1]), f"{result.last_age}+"], rows)


def parameter_table(result: Result) -> TextTable:
    """Those that act on the whole model come first."""
    rows = []
    for group in sorted(result.parameters, key=lambda group: (group.labels != ("",), len(group.labels) > 1)):
        errors = np.full(len(group.labels), np.nan) if group.errors is None else group.errors
        title, state = (
            kind_title(group.kind),
            tr("estimated") if group.estimated else tr("derived") if group.derived else tr("fixed"),
        )
        rows += [
            [title, group.owner, *own, state]
            for own in zip(group.labels, group.values.tolist(), errors.tolist(), strict=True)
        ]
    return TextTable(["parameter", "of", "at", "value", "se", "status"], rows)


def objective_table(result: Result) -> TextTable:
    order = list(result.components)
    terms = sorted(
        (term for term in result.terms if term.value or term.owner), key=lambda term: order.index(term.component)
    )
    rows = [[term.component, component_title(term.component), term.owner, term.value] for term in terms]
    return TextTable(["component", "meaning", "of", "value"], [*rows, ["total", tr("Total"), "", result.objective]])


def series_fit_table(result: Result) -> TextTable:
    rows = [
        [fit.source, fit.kind.value, int(year), *values]
        for fit in result.series_fits
        for year, *values in np.column_stack([fit.years, fit.observed, fit.predicted, fit.residuals]).tolist()
    ]
    return TextTable(["source", "kind", "year", "observed", "predicted", "residual"], rows)


def composition_fit_table(result: Result) -> TextTable:
    rows = []
    for fit in result.composition_fits:
        cells = np.stack([*np.meshgrid(fit.bins, fit.years)[::-1], fit.observed, fit.predicted, fit.residuals], axis=-1)
        rows += [[fit.source, fit.kind.value, int(year), *values] for year, *values in cells.reshape(-1, 5).tolist()]
    return TextTable(["source", "kind", "year", "bin", "observed", "predicted", "residual"], rows)


def selectivity_table(result: Result) -> TextTable:
    rows = [
        [curve.source, year, age, value]
        for curve in result.selectivities
        for year, row in zip(result.years.tolist(), curve.values.tolist(), strict=True)
        for age, value in zip(result.ages.tolist(), row, strict=True)
    ]
    return TextTable(["source", "year", "age", "selectivity"], rows)


def surface_table(result: Result) -> TextTable:
    rows = [
        [surface.kind, year, *cell]
        for surface in result.surfaces
        for year, row in zip(result.years.tolist(), surface.values.tolist(), strict=True)
        for cell in zip(surface.bins.tolist(), row, strict=True)
    ]
    return TextTable(["quantity", "year", "bin", "value"], rows)


def profile_table(result: Result) -> TextTable:
    rows = [
        [p.source or "total", *pair]
        for p in result.profiles
        for pair in zip(p.terminal_f.tolist(), p.loss.tolist(), strict=True)
    ]
    return TextTable(["source", "terminal_f", "loss"], rows)


TIDY_TABLES: dict[str, Callable[[Result], TextTable]] = {
    "series": series_table,
    "at_age": at_age_table,
    "parameters": parameter_table,
    "objective": objective_table,
    "series_fits": series_fit_table,
    "composition_fits": composition_fit_table,
    "selectivity": selectivity_table,
    "by_year_and_bin": surface_table,
    "terminal_profile": profile_table,
}


def labelled(table: TextTable, result: Result) -> TextTable:
    """For a file, which must say by itself that a fit did not converge or that its data are simulated."""
    marks = {} if result.converged else {"fit": result.convergence.status.value}
    marks |= {"data": "simulated"} if result.simulated else {}
    return TextTable([*table.headings, *marks], [[*row, *marks.values()] for row in table.rows])


def component_title(component: str) -> str:
    return {
        "catch_like": tr("Catches"),
        "age_like_fsh": tr("Ages of the catch"),
        "length_like_fsh": tr("Lengths of the catch"),
        "sel_like_fsh": tr("Selectivity of fleets"),
        "ind_like": tr("Indices"),
        "age_like_ind": tr("Ages of the indices"),
        "length_like_ind": tr("Lengths of the indices"),
        "sel_like_ind": tr("Selectivity of indices"),
        "rec_like": tr("Recruitment"),
        "fpen": tr("Penalty on F"),
        "post_priors_indq": tr("Priors on catchability"),
        "post_priors": tr("Other priors"),
        "residual": tr("Scaling constraints"),
        "initial_like": tr("First year's numbers"),
        "exploitation_penalty": tr("Penalty on exploitation"),
        "catch_loss": tr("Loss of the catch at age"),
        "index_loss": tr("Loss of the indices"),
        "J_index": tr("Indices"),
        "J_dev": tr("Recruitment"),
        "J_kappa": tr("Prior on κ"),
        "J_q": tr("Priors on catchability"),
        "J_U": tr("Penalty on exploitation"),
        "J_cap": tr("Penalty on capped cells"),
        "J_rough": tr("Roughness of exploitation"),
        "J_const": tr("Constant"),
    }.get(component, component)


def _with_errors(series: Series) -> list[list[float]]:
    blank = np.full(series.values.size, np.nan)
    errors = blank if series.errors is None else series.errors
    return [column.tolist() for column in (series.values, errors, *(series.interval() or (blank, blank)))]
