"""The pages that stand alone: status, its figures, the outlook, cautions, and what has changed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.analyses.cautions import cautions_of
from engine.base.text import tr
from engine.project import Run
from engine.results.series_titles import series_titles
from engine.results.tables import TextTable
from jmgui.plots.marks import Chart, Line, Mark, Panel
from jmgui.plots.review_charts import status_chart
from jmgui.plots.stock_charts import series_marks
from jmgui.report.blocks import Block, Grid, Heading, Paragraph, Picture
from jmgui.report.captions import attributed, names_of, under
from jmgui.report.last_year import what_changed
from jmgui.report.outlook import outlook_tables
from jmgui.report.reported_stock import ReportedStock, runs_of
from jmgui.report.status import status_in_words
from jmgui.report.subject import Subject

# More intervals than this hide one another.
_MOST_BANDS = 3
_KOBE_COLUMNS = 3


def summary(subject: Subject) -> Iterator[Block]:
    for title, part in (
        (tr("Status"), _status),
        (tr("Outlook"), outlook_tables),
        (tr("Cautions"), _cautions),
        (tr("What changed since last year"), what_changed),
    ):
        subject.monitor.check()
        yield from under(Heading(title, 1), part(subject))


def _status(subject: Subject) -> Iterator[Block]:
    stocks = subject.stocks
    yield from (Paragraph(status_in_words(own), lead=f"{own.name}.") for own in stocks)
    yield Paragraph(
        tr(
            "SSB is the spawning biomass and F the fishing mortality. Bmsy and Fmsy are their levels at the maximum"
            " sustainable yield."
        )
    )
    for units in dict.fromkeys(own.result.units for own in stocks):
        alike = [own for own in stocks if own.result.units == units]
        yield from attributed([_history(alike)], runs_of(alike))
    yield from _kobe_plots(stocks)


def _history(stocks: Sequence[ReportedStock]) -> Picture:
    first, panels = stocks[0].result, []
    has_bands = len(stocks) <= _MOST_BANDS and any(own.stock.ssb.interval() for own in stocks)
    for quantity, general in (("ssb", tr("SSB")), ("f", tr("Fishing mortality")), ("recruitment", tr("Recruits"))):
        title, unit = series_titles(first, quantity)
        marks = [
            mark
            for colour, own in enumerate(stocks)
            for mark in series_marks(own.name, own.result, own.stock.series(quantity), colour, len(stocks) > 1)
            if has_bands or isinstance(mark, Line)
        ]
        is_shared = all(series_titles(own.result, quantity)[0] == title for own in stocks)
        panels.append(Panel(title if is_shared else general, "", unit, marks))
    catches: list[Mark] = []
    for colour, own in enumerate(stocks):
        if own.forecast:
            known = slice(-1 if own.lacks_last_catch else None)
            catches.append(Line(own.name, own.result.years[known], own.forecast.advice.catches[known], colour=colour))
    panels += [Panel(tr("Fitted catch"), "", first.units.biomass_label, catches)] if catches else []
    caption = " ".join([tr("Summary of the stock."), *[tr("Bands are 95% intervals.")] * has_bands])
    return Picture(caption, Chart(panels), columns=2, aspect=0.48)


def _kobe_plots(stocks: Sequence[ReportedStock]) -> Iterator[Block]:
    charts = {
        own: status_chart(own.forecast.advice)
        for own in stocks
        if own.forecast and not math.isnan(own.forecast.advice.bmsy)
    }
    panels = [
        replace(chart.panels[0], title=own.name, x_label=tr("SSB / Bmsy"), y_label=tr("F / Fmsy"))
        for own, chart in charts.items()
    ]
    if len(stocks) == 1 and charts:
        panels.append(charts[stocks[0]].panels[1])
    caption = tr(
        "Kobe plot. In the green corner, at lower right, the stock is above Bmsy and fishing is below Fmsy. Bmsy is"
        " the mean of the last ten years, and Fmsy is each year's own."
    )
    for year in dict.fromkeys(own.result.last_year for own in charts if own.lacks_last_catch):
        caption += " " + tr("The F of {year} rests on no catch.", year=year)
    aspect = 0.04 + (0.33 if len(panels) <= _KOBE_COLUMNS else 0.26) * math.ceil(len(panels) / _KOBE_COLUMNS)
    picture = Picture(caption, Chart(panels), columns=_KOBE_COLUMNS, aspect=aspect)
    yield from attributed([picture], runs_of(list(charts)))


def _cautions(subject: Subject) -> Iterator[Block]:
    runs = subject.runs
    raised: dict[str, list[Run]] = {}
    for run in runs:
        for caution in cautions_of(run):
            raised.setdefault(caution.message, []).append(run)
    if not raised:
        yield Paragraph(tr("The checks of the data, the fit and its retrospective raised no caution."))
    table = TextTable([tr("Run"), tr("Caution")], [[names_of(own), message] for message, own in raised.items()])
    yield from attributed([Grid(tr("Reasons to doubt a fit although it has converged."), table)], runs)
