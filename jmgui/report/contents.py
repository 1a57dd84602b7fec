"""What goes into a report: the figures and tables of the working group's annex."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import count

import numpy as np

from engine.analyses.advice import tables as advice_tables
from engine.analyses.advice.advice import advise
from engine.analyses.advice.catch_options import Forecast, assumptions, option_caveats, options_table
from engine.analyses.advice.state import review_with_covariances
from engine.analyses.cautions import cautions_of
from engine.analyses.comparison import comparability_warning, objective_comparison, parameter_comparison
from engine.analyses.diagnostics.scorecard import diagnose, merged, scorecard
from engine.analyses.differences import run_differences, settings_listing
from engine.base.cells import Kind, Table
from engine.base.problems import InputError
from engine.base.text import tr
from engine.base.version import VERSION
from engine.data.tables import column_labels, values_of
from engine.fitting.monitor import Monitor
from engine.project import Project, Run
from engine.results.review import Check
from engine.results.tables import TextTable
from engine.results.verdict import verdict
from jmgui.plots import comparison_charts, data_charts, fit_charts, fit_views, review_charts
from jmgui.plots.marks import Chart
from jmgui.plots.stock_charts import SERIES, warning_of
from jmgui.report.blocks import Block, Grid, Heading, Paragraph, Picture

Blocks = Iterator[Block]


def section_titles() -> dict[str, str]:
    return {
        "data": tr("Data"),
        "fits": tr("Fits to the data"),
        "results": tr("Results"),
        "diagnostics": tr("Diagnostics"),
        "advice": tr("Status and advice"),
        "settings": tr("Settings"),
    }


def completed(run: Run, sections: Collection[str], monitor: Monitor) -> Run:
    """With the retrospective and the errors of projections, where the report needs them and the run lacks them."""
    review = review_with_covariances(run, monitor) if "advice" in sections else run.current_review
    for check in (Check.RETROSPECTIVE, Check.RESIDUALS) if "diagnostics" in sections else ():
        if all(each.check is not check for each in review.diagnostics):
            review = replace(review, diagnostics=merged(review.diagnostics, list(diagnose(run, check, monitor))[-1]))
    return run.changed(review=review)


def contents(title: str, project: Project, runs: Sequence[Run], sections: Collection[str]) -> list[Block]:
    """Each run has a result. One that did not converge is named and marked, and none of its estimates is given."""
    builders: dict[str, Callable[[Project, Run], Blocks]] = {
        "data": _data,
        "fits": _fits,
        "results": _results,
        "diagnostics": _diagnostics,
        "advice": _advice,
        "settings": _settings,
    }
    blocks, described = [Heading(title, 1), *_overview(project, runs)], set()
    for run in (run for run in runs if run.is_fitted):
        blocks.append(Heading(tr("Run: {name}", name=run.name), 2))
        for key, heading in section_titles().items():
            if key in sections and not (key == "data" and run.dataset.fingerprint in described):
                blocks += [Heading(heading, 3), *(_marked(block, run) for block in builders[key](project, run))]
        described.add(run.dataset.fingerprint)
    figures, tables = count(1), count(1)
    return [
        replace(block, caption=tr("Figure {number}. {text}", number=next(figures), text=block.caption))
        if isinstance(block, Picture)
        else replace(block, caption=tr("Table {number}. {text}", number=next(tables), text=block.caption))
        if isinstance(block, Grid)
        else block
        for block in blocks
        if not (isinstance(block, Picture) and not block.chart.panels)
        and not (isinstance(block, Grid) and not block.table.rows)
    ]


def _marked(block: Block, run: Run) -> Block:
    warning = warning_of(run.fitted_result())
    if isinstance(block, Picture):
        return replace(block, chart=replace(block.chart, warning=warning))
    return replace(block, caption=f"{block.caption} {warning}".strip()) if isinstance(block, Grid) else block


def _overview(project: Project, runs: Sequence[Run]) -> Blocks:
    yield Paragraph(tr("Written by jmgui {version} on {date}.", version=VERSION, date=date.today().isoformat()))
    simulated = tr("SIMULATED DATA") if any(run.dataset.simulated for run in runs) else ""
    if simulated:
        yield Paragraph(tr("SIMULATED DATA: this report is not for advice."))
    rows = [
        [
            run.name,
            run.model.title,
            run.note,
            run.dataset.fingerprint[:12],
            f"{verdict(run.result, with_warnings=not run.is_fitted)} (jmgui {run.result.version})",
        ]
        for run in runs
        if run.result
    ]
    for run in (run for run in runs if not run.is_fitted):
        yield Paragraph(tr("NOT CONVERGED: “{name}” is listed below, but none of its results is given.", name=run.name))
    yield Grid(
        tr("The runs."),
        TextTable([tr("Run"), tr("Model"), tr("Note"), tr("Fingerprint of the data"), tr("Convergence")], rows),
    )
    runs = [run for run in runs if run.is_fitted]
    yield Grid(
        tr("Cautions: reasons to doubt a fit although it has converged."),
        TextTable([tr("Run"), tr("Caution")], [[run.name, each.message] for run in runs for each in cautions_of(run)]),
    )
    results = {run.name: run.fitted_result() for run in runs}
    yield Grid(
        f"{tr('The objective by component.')} {comparability_warning(results)} {simulated}".strip(),
        objective_comparison(results),
    )
    if len(runs) > 1:
        entries = [
            comparison_charts.Entry(name, result, number) for number, (name, result) in enumerate(results.items())
        ]
        yield Picture(tr("The runs compared."), Chart(comparison_charts.series_panels(entries, SERIES), simulated))
        changes = [
            [run.name, parent.name, "; ".join(run_differences(parent, run))]
            for run in runs
            if (parent := project.by_id(run.parent))
        ]
        yield Grid(
            tr("How each run differs from its parent."),
            TextTable([tr("Run"), tr("Parent"), tr("Differences")], changes),
        )


def _data(_project: Project, run: Run) -> Blocks:
    dataset = run.dataset
    yield from [Paragraph(dataset.description)] * bool(dataset.description)
    yield Picture(tr("Catch by fleet."), data_charts.table_chart(dataset, Table(Kind.CATCH)))
    yield Picture(tr("The years that each source covers."), data_charts.coverage_chart(dataset))
    weights = [
        panel
        for part in dataset.names[: len(dataset.stocks) + len(dataset.fleets)]
        for panel in data_charts.table_chart(dataset, Table(Kind.WEIGHT, part)).panels
    ]
    yield Picture(tr("Weights at age."), Chart(weights))
    for kind, caption in (
        (Kind.CATCH, tr("Catch by fleet ({unit}).", unit=dataset.units.biomass_label)),
        (Kind.INDEX, tr("The indices.")),
    ):
        rows = [
            [year, *row]
            for year, row in zip(dataset.years.tolist(), values_of(dataset, Table(kind)).tolist(), strict=True)
            if not np.isnan(row).all()
        ]
        yield Grid(
            caption, TextTable([tr("Year"), *(name.replace("_", " ") for name in column_labels(dataset, kind))], rows)
        )


def _fits(_project: Project, run: Run) -> Blocks:
    result = run.fitted_result()
    yield Picture(tr("Fits to the indices."), fit_views.series_fits(Kind.INDEX, result))
    yield Picture(tr("Fits to mean age and length."), fit_views.means(result))
    for number, fit in enumerate(result.composition_fits):
        yield Picture(f"{fit_charts.composition_title(fit)}.", fit_views.by_year(number, result))


def _results(_project: Project, run: Run) -> Blocks:
    result = run.fitted_result()
    summary = fit_views.stock(result)
    yield Picture(
        tr("Summary of the stock."),
        replace(
            summary,
            panels=[*summary.panels, *filter(lambda panel: panel.marks, [fit_charts.all_catches_panel(result)])],
        ),
    )
    yield Picture(tr("Selectivity by year, relative to each year's peak."), fit_views.selectivity_heat(result))
    yield Picture(tr("Stock and recruits."), fit_views.stock_recruit(result))
    yield Picture(tr("Exploitation."), fit_views.surfaces(result))
    yield Grid(
        tr("The last year's state and the main parameters, with standard errors."),
        parameter_comparison({run.name: result}),
    )
    units = result.units
    headings = [
        tr("Year"),
        f"{tr('SSB')} ({units.biomass_label})",
        tr("SE"),
        f"{tr('Recruits')} ({units.numbers_label})",
        tr("SE"),
        f"F {result.f_ages}".strip(),
        f"{tr('Biomass')} ({units.biomass_label})",
    ]
    for stock in result.stocks:
        columns = (
            stock.ssb.values,
            stock.ssb.errors,
            stock.recruitment.values,
            stock.recruitment.errors,
            stock.f.values,
            stock.biomass.values,
        )
        rows = [
            [year, *(None if own is None else float(own[n]) for own in columns)]
            for n, year in enumerate(result.years.tolist())
        ]
        yield Grid(tr("Estimates for {stock}.", stock=stock.name), TextTable(headings, rows))


def _diagnostics(_project: Project, run: Run) -> Blocks:
    table = scorecard(run.current_review.diagnostics)
    rows = [[*row[2:5], tr("yes") if row[0] == "✔" else tr("NO"), row[5]] for row in table.rows]
    yield Grid(
        tr("Scorecard. The thresholds are rules of thumb."),
        TextTable([*table.headings[2:5], tr("Within"), table.headings[5]], rows),
    )
    yield from (
        Picture(f"{each.check.title}.", review_charts.diagnostic_chart(each)) for each in run.current_review.diagnostics
    )


def _advice(project: Project, run: Run) -> Blocks:
    for number, stock in enumerate(run.fitted_result().stocks):
        try:
            forecast = Forecast(advice := advise(project, run, number))
        except InputError as error:
            yield Paragraph(str(error))
            continue
        basis = advice_tables.basis(advice)
        yield Grid(tr("Status of {stock}.", stock=stock.name), advice_tables.status_table(advice))
        yield Picture(
            tr("Status of {stock}, and its SSB had there been no fishing.", stock=stock.name),
            review_charts.status_chart(advice),
        )
        yield Picture(
            tr("Equilibrium curves of {stock}, with the last year's selectivity.", stock=stock.name),
            review_charts.per_recruit_chart(advice),
        )
        yield Picture(tr("Projections of {basis}", basis=basis), review_charts.projection_chart(advice))
        yield Grid(
            " ".join([tr("Risk for {basis}", basis=basis), *advice_tables.caveats(advice)]),
            advice_tables.risk_table(advice),
        )
        caption = tr("Catch options for {basis}", basis=assumptions(forecast))
        yield Grid(" ".join([caption, *option_caveats(forecast)]), options_table(forecast))
        yield Grid(
            tr("Control rules for {stock}. They are proposals, not agreed advice.", stock=stock.name),
            advice_tables.rules_table(advice),
        )
        yield Grid(
            tr(
                "Reference points of {stock} by year; biomass in {unit}.",
                stock=stock.name,
                unit=run.dataset.units.biomass_label,
            ),
            advice_tables.reference_table(advice),
        )


def _settings(_project: Project, run: Run) -> Blocks:
    caption = tr(
        "Settings of {model}. Data are used with a weight of 1 unless stated. Their fingerprint is {fingerprint}.",
        model=run.model.title,
        fingerprint=run.dataset.fingerprint,
    )
    yield Grid(caption, TextTable([tr("Of"), tr("Settings")], list(settings_listing(run).items())))
