"""Reference points, projections, risk and control rules for the current run."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from engine.analyses.advice import tables
from engine.analyses.advice.advice import Advice, advise
from engine.analyses.advice.projection import state_covariances
from engine.base.arrays import Floats
from engine.base.problems import InputError
from engine.base.text import tr
from engine.project import Run
from engine.results.tables import TextTable
from jmgui.jobs.job import Job, Latest
from jmgui.jobs.services import Services
from jmgui.pages.advice.options_form import OptionsForm
from jmgui.pages.page import Page
from jmgui.plots import review_charts as charts
from jmgui.plots.figure import Figure
from jmgui.plots.marks import Chart
from jmgui.plots.stock_charts import warning_of
from jmgui.widgets.basics import STRETCH, Note, column, configured, row, scrolling, tab_bar
from jmgui.widgets.table_view import TableView

View = tuple[Callable[[Advice], Chart] | None, Callable[[Advice], TextTable] | None]


class AdvicePage(Page):
    help_place = "advice"

    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self._job = Latest(services.jobs)
        self._job_for: object = None
        self._dragged: Run | None = None
        self._views: dict[str, View] = {
            tr("Projections and risk"): (charts.projection_chart, tables.risk_table),
            tr("Status"): (charts.status_chart, tables.status_table),
            tr("Per recruit"): (charts.per_recruit_chart, None),
            tr("By year"): (charts.reference_chart, tables.reference_table),
            tr("Control rules"): (None, tables.rules_table),
        }
        self.options, self.tab_bar = OptionsForm(self.document, self._drag), tab_bar(self._views)
        self.status, self.figure, self.table = Note(), Figure(), TableView()
        side = configured(scrolling(self.options), fixedWidth=max(self.options.sizeHint().width() + 18, 285))
        main = column(row(self.tab_bar, STRETCH), self.status, self.figure, self.table)
        main.setStretchFactor(self.figure, 2)
        main.setStretchFactor(self.table, 1)
        self.setLayout(row(side, main))
        self.tab_bar.currentChanged.connect(self.refresh_now)

    def refresh(self) -> None:
        run, self._dragged = self._dragged or self.document.run, None
        chart, table = list(self._views.values())[self.tab_bar.currentIndex()]
        self.options.setEnabled(run.is_fitted)
        try:
            advice = advise(self.document.project, run, min(run.advice.stock, len(run.fitted_result().stocks) - 1))
        except InputError as error:
            advice = None
            self.status.say(str(error), "error" if run.is_fitted else "muted")
        if run.is_fitted:
            self.options.refresh(run, advice)
            self._ensure_errors(run)
        self.figure.setVisible(chart is not None)
        self.table.setVisible(table is not None)
        self.figure.show_chart(
            replace(chart(advice), warning=warning_of(advice.projector.result)) if advice and chart else Chart()
        )
        self.table.show_table(table(advice) if advice and table else TextTable([], []))
        if advice:
            waiting = [tr("Computing the uncertainty of the fit…")] * (run.current_review.covariances is None)
            proposals = [tr("The rules are proposals, not agreed advice.")] * (chart is None)
            self.status.say(" ".join([*waiting, *tables.caveats(advice), *proposals]), "warning")

    def _drag(self, run: Run) -> None:
        self._dragged = run
        self.refresh_soon()

    def _ensure_errors(self, run: Run) -> None:
        if run.current_review.covariances is None and self._job_for != (wanted := (run.id, run.result)):
            self._job_for = wanted
            self._job.start(partial(self._work, run), partial(self._arrived, run), lambda _: self._arrived(run, ()))

    def _work(self, run: Run, job: Job) -> tuple[Floats, ...]:
        self.services.compiler.make_ready(run.model.key, job.monitor)
        return state_covariances(run, job.monitor)

    def _arrived(self, run: Run, covariances: tuple[Floats, ...]) -> None:
        self._job_for = None
        self.document.add_to_review(run, covariances=covariances)
