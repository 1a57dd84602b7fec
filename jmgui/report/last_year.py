"""What has changed between last year's run and this year's: the estimates, the data and the settings."""

import math
from collections.abc import Iterator, Mapping, Sequence

from engine.analyses.advice.tables import rounded_to
from engine.analyses.differences import cell_changes, data_differences, run_differences
from engine.base.text import listed, tr
from engine.data.dataset import Dataset
from engine.project import Project, Run
from engine.results.result import StockResult
from engine.results.tables import TextTable
from jmgui.report.blocks import Block, Grid, Paragraph
from jmgui.report.captions import attributed, names_of
from jmgui.report.reported_stock import stock_title

_MOST_SETTINGS_NAMED = 3


def last_years_run(project: Project, run: Run) -> Run | None:
    """Its furthest fitted ancestor that ends in an earlier year."""
    line = [run]
    while (parent := project.by_id(line[-1].parent)) and parent not in line:
        line.append(parent)
    return next((own for own in reversed(line) if can_be_last_years(own, run)), None)


def can_be_last_years(earlier: Run, run: Run) -> bool:
    return earlier.is_fitted and earlier.dataset.last_year < run.dataset.last_year


def what_changed(runs: Sequence[Run], last_years: Mapping[str, Run]) -> Iterator[Block]:
    """`last_years` holds last year's run by the `id` of this year's."""
    pairs = [(last_years[run.id], run) for run in runs if run.id in last_years]
    if alone := [run for run in runs if run.id not in last_years]:
        yield Paragraph(tr("There is no run of an earlier year to compare with."), lead=f"{names_of(alone)}.")
    yield from _revisions(pairs)
    yield from _in_brief(pairs)


def _revisions(pairs: Sequence[tuple[Run, Run]]) -> Iterator[Block]:
    """A table for the runs that have the same years and unit."""
    groups: dict[tuple[int, int, str], list[tuple[Run, Run]]] = {}
    for old, new in pairs:
        then, now = old.fitted_result(), new.fitted_result()
        if then.units.biomass == now.units.biomass and then.last_year in now.years:
            groups.setdefault((then.last_year, now.last_year, now.units.biomass_label), []).append((old, new))
        else:
            text = tr("Its estimates cannot be set beside those of “{name}”: units or years differ.", name=old.name)
            yield Paragraph(text, lead=f"{new.name}.")
    for (then_year, year, unit), group in groups.items():
        headings = [tr("Run"), tr("Last year's run")]
        for name in (tr("SSB"), "F"):
            headings += [
                tr("{quantity} {year}, then", quantity=name, year=then_year),
                tr("{quantity} {year}, now", quantity=name, year=then_year),
                tr("Revision (%)"),
                f"{name} {year}",
            ]
        caption = tr("Estimates then and now, with SSB in {unit}.", unit=unit)
        table = TextTable(headings, [row for old, new in group for row in _rows(old, new)])
        notes = tuple(dict.fromkeys(note for old, new in group if (note := _why_no_f(old, new))))
        yield from attributed([Grid(caption, table, notes=notes)], [new for _, new in group])


def _rows(old: Run, new: Run) -> Iterator[list[object]]:
    then, now = old.fitted_result(), new.fitted_result()
    shared_year = then.last_year - now.first_year

    def revised(earlier: Sequence[StockResult], later: Sequence[StockResult], name: str, digits: int) -> list[float]:
        before, after, latest = (
            sum(float(stock.series(name).values[at]) for stock in stocks)
            for stocks, at in ((earlier, -1), (later, shared_year), (later, -1))
        )
        change = round(100 * (after / before - 1), 1) + 0.0 if before else math.nan
        return [rounded_to(before, digits), rounded_to(after, digits), change, rounded_to(latest, digits)]

    if len(then.stocks) != len(now.stocks):
        yield [new.name, old.name, *revised(then.stocks, now.stocks, "ssb", 4), *[None] * 4]
        return
    by_name = {stock.name: stock for stock in then.stocks}
    same_names = set(by_name) == {stock.name for stock in now.stocks}
    for number, stock in enumerate(now.stocks):
        earlier = by_name[stock.name] if same_names else then.stocks[number]
        f = [None] * 4 if _why_no_f(old, new) else revised([earlier], [stock], "f", 3)
        yield [stock_title(new, stock), old.name, *revised([earlier], [stock], "ssb", 4), *f]


def _why_no_f(old: Run, new: Run) -> str:
    then, now = old.fitted_result(), new.fitted_result()
    if len(then.stocks) != len(now.stocks):
        return tr("“{name}” has other stocks, so SSB is summed over them and F is not compared.", name=old.name)
    if then.f_ages != now.f_ages:
        return tr("“{name}” takes the mean of F over other ages, so F is not compared.", name=old.name)
    return ""


def _in_brief(pairs: Sequence[tuple[Run, Run]]) -> Iterator[Paragraph]:
    """What several runs have in common is said once."""
    said: dict[str, list[Run]] = {}
    for old, new in pairs:
        said.setdefault(_data_in_brief(old.dataset, new.dataset), []).append(new)
    for old, new in pairs:
        said.setdefault(_settings_in_brief(old, new), []).append(new)
    return (Paragraph(text, lead=f"{names_of(runs)}.") for text, runs in said.items())


def _data_in_brief(old: Dataset, new: Dataset) -> str:
    """A value counts as revised only where last year had one."""
    revised = {
        change.table.kind.title.lower(): None for change in cell_changes(old, new) if not math.isnan(change.before)
    }
    added, removed = ([name for name in one.names if name not in other.names] for one, other in ((new, old), (old, new)))
    sentences = [tr("The data now end in {year}.", year=new.last_year)]
    sentences += [tr("Added: {name}", name=listed(added)) + "."] if added else []
    sentences += [tr("Removed: {name}", name=listed(removed)) + "."] if removed else []
    sentences.append(
        tr("Earlier values were revised in: {tables}.", tables=listed(list(revised), most=8))
        if revised
        else tr("No earlier value was revised.")
    )
    return " ".join(sentences)


def _settings_in_brief(old: Run, new: Run) -> str:
    lines = run_differences(old, new)[len(data_differences(old.dataset, new.dataset)) :]
    if not lines:
        return tr("The settings are the same.")
    named = lines if len(lines) <= _MOST_SETTINGS_NAMED else [line.rpartition(": ")[0] for line in lines]
    return tr("Settings that differ: {names}.", names=listed(named, _MOST_SETTINGS_NAMED))
