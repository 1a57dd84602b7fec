"""The stocks that a summary speaks of: each stock of each run, with its advice."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.analyses.advice.advice import advise
from engine.analyses.advice.catch_options import Forecast
from engine.base.problems import InputError
from engine.project import Project, Run
from engine.results.result import Result, StockResult
from engine.results.review import CatchOptions


@dataclass(frozen=True, eq=False)
class ReportedStock:
    """Where there is no `forecast`, the `refusal` says why."""

    run: Run
    stock: StockResult
    forecast: Forecast | None
    refusal: str = ""

    @property
    def result(self) -> Result:
        return self.run.fitted_result()

    @property
    def name(self) -> str:
        return stock_title(self.run, self.stock)

    @property
    def given(self) -> CatchOptions:
        """Holds the reference points that the user typed for this stock."""
        return self.forecast.given if self.forecast else CatchOptions()

    @property
    def lacks_last_catch(self) -> bool:
        """As in an ICES assessment, whose last year has surveys alone. That year's F then rests on no catch."""
        return self.forecast is not None and self.forecast.projector.refishes_last_year


def stock_title(run: Run, stock: StockResult) -> str:
    return f"{run.name}, {stock.name}" if len(run.fitted_result().stocks) > 1 else run.name


def reported_stocks(project: Project, runs: Sequence[Run]) -> Iterator[ReportedStock]:
    for run in runs:
        for number, stock in enumerate(run.fitted_result().stocks):
            try:
                yield ReportedStock(run, stock, Forecast(advise(project, run, number)))
            except InputError as error:
                yield ReportedStock(run, stock, None, str(error))


def runs_of(stocks: Sequence[ReportedStock]) -> list[Run]:
    return list(dict.fromkeys(own.run for own in stocks))
