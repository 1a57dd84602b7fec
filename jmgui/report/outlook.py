"""The summary's table of what each policy would do: risks over the years, or next year's catch options."""

from collections.abc import Iterator, Sequence

from engine.analyses.advice import tables
from engine.analyses.advice.catch_options import Forecast, assumptions, option_caveats, options_table
from engine.base.text import tr
from engine.results.review import CatchOptions
from engine.results.tables import TextTable
from jmgui.report.blocks import Block, Grid
from jmgui.report.captions import attributed
from jmgui.report.reported_stock import ReportedStock, runs_of
from jmgui.report.subject import Outlook, Subject


def outlook_tables(subject: Subject) -> Iterator[Block]:
    """Stocks whose tables have the same years and units share one."""
    stocks = subject.stocks
    outlook = subject.choices.outlook or _natural(stocks)
    groups: dict[tuple[str, ...], dict[ReportedStock, Grid]] = {}
    for own in stocks:
        if own.forecast:
            grid = _risks(own.forecast) if outlook is Outlook.RISK else _options(own.forecast)
            groups.setdefault(tuple(grid.table.headings), {})[own] = grid
    for group in groups.values():
        yield from attributed([_stacked(group)], runs_of(list(group)))


def _natural(stocks: Sequence[ReportedStock]) -> Outlook:
    has_options = any(own.lacks_last_catch or own.run.advice.catch_options != CatchOptions() for own in stocks)
    return Outlook.OPTIONS if has_options else Outlook.RISK


def _risks(forecast: Forecast) -> Grid:
    advice = forecast.advice
    caption = tr("SSB under each policy, the chance that it exceeds Bmsy, and the catch. F × 1 keeps the present F.")
    return Grid(caption, tables.risk_table(advice), notes=(tables.basis(advice), *tables.caveats(advice)))


def _options(forecast: Forecast) -> Grid:
    caption = tr("Catch options, and the SSB that each leaves.")
    return Grid(caption, options_table(forecast), notes=(assumptions(forecast), *option_caveats(forecast)))


def _stacked(grids: dict[ReportedStock, Grid]) -> Grid:
    first = next(iter(grids.values()))
    if len(grids) == 1:
        return first
    rows = [
        ["" if number else own.name, *row] for own, grid in grids.items() for number, row in enumerate(grid.table.rows)
    ]
    notes = [grid.notes[0] for grid in grids.values()]
    for caveat in dict.fromkeys(caveat for grid in grids.values() for caveat in grid.notes[1:]):
        names = [own.name for own, grid in grids.items() if caveat in grid.notes]
        notes.append(caveat if len(names) == len(grids) else f"{'; '.join(names)}: {caveat}")
    return Grid(first.caption, TextTable([tr("Run"), *first.table.headings], rows), notes=tuple(notes))
