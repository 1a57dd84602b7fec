"""What each step of a chain of runs did to SSB, F and the advised catch."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from engine.analyses.advice.tables import rounded_to
from engine.analyses.update.key_figures import Advised, KeyFigures, key_figures, ssb_and_f, state_title
from engine.base.text import tr
from engine.fitting.monitor import Monitor
from engine.project import Run
from engine.results.tables import TextTable


class Level(NamedTuple):
    """Where the three figures stand after a step. They are blank if its run has no converged fit."""

    title: str
    ssb: float = math.nan
    f: float = math.nan
    catch: float = math.nan
    moves_on: bool = False


@dataclass(frozen=True)
class Waterfall:
    """SSB and F are those of `year`, the first run's last, at every step. A last level moves on to the newest year."""

    stock: str
    year: int
    levels: list[Level]
    catch_title: str
    unit: str
    simulated: bool

    @property
    def titles(self) -> dict[str, str]:
        return {
            "ssb": f"{tr('SSB')} {self.year} ({self.unit})",
            "f": f"F {self.year} ({tr('per year')})",
            "catch": f"{self.catch_title} ({self.unit})",
        }

    def changes(self, figure: str) -> list[float]:
        """Each from the last level that is known."""
        changes, last = [], math.nan
        for value in (getattr(level, figure) for level in self.levels):
            changes.append(value - last)
            last = last if math.isnan(value) else value
        return changes

    def table(self) -> TextTable:
        step = tr("Step") + f": {tr('SIMULATED DATA')}" * self.simulated
        headings, columns = [step], list[list[object]]([[level.title for level in self.levels]])
        for figure, title in self.titles.items():
            values, changes = [getattr(level, figure) for level in self.levels], self.changes(figure)
            headings += [title, tr("Change (%)")]
            columns.append([rounded_to(value, 4) for value in values])
            columns.append(
                [
                    round(100 * change / (value - change), 1) + 0.0 if value != change else math.nan
                    for value, change in zip(values, changes, strict=True)
                ]
            )
        return TextTable(headings, [list(row) for row in zip(*columns, strict=True)])


def waterfalls(
    chain: Sequence[Run], advised: Advised = Advised.FMSY, monitor: Monitor | None = None
) -> list[Waterfall]:
    """One for each stock, or one for their sum if their number changes. The last run's advice options serve for all."""
    figures: list[list[KeyFigures]] = []
    for run in chain:
        (monitor or Monitor()).check()
        figures.append(key_figures(run, chain[-1].advice, advised) if run.is_fitted else [])
    names = [stock.name for stock in chain[-1].dataset.stocks]
    counts = {len(own) for own in figures if own}
    stocks = dict(enumerate(names[: min(counts)])) if len(counts) == 1 else {None: tr("All stocks")}
    return [_waterfall(chain, figures, advised, number, name) for number, name in stocks.items()]


def _waterfall(
    chain: Sequence[Run], figures: list[list[KeyFigures]], advised: Advised, stock: int | None, name: str
) -> Waterfall:
    results = [run.fitted_result() for run in chain if run.is_fitted]
    year = results[0].last_year if results else chain[0].dataset.last_year
    levels: list[Level] = []
    for run, own in zip(chain, figures, strict=True):
        title = run.bridge.change if run.bridge and levels else run.name
        if own:
            catch = sum(each.catch for each in own) if stock is None else own[stock].catch
            levels.append(Level(title, *ssb_and_f(run.fitted_result(), stock, year), catch))
        else:
            levels.append(Level(f"{title} ({state_title(run).lower()})"))
    if chain[-1].is_fitted and (last := results[-1].last_year) != year:
        title = tr("From {old} to {new}", old=year, new=last)
        levels.append(Level(title, *ssb_and_f(results[-1], stock, last), moves_on=True))
    years = " → ".join(dict.fromkeys(str(each.year) for own in figures for each in own if each.year))
    unit, simulated = chain[-1].dataset.units.biomass_label, any(run.dataset.simulated for run in chain)
    return Waterfall(name, year, levels, f"{advised.title} {years}".strip(), unit, simulated)
