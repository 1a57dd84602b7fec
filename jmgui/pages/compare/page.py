"""Any fitted runs, overlaid and tabulated."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtWidgets import QCheckBox

from engine.analyses.comparison import comparability_warning, objective_comparison, parameter_comparison
from engine.analyses.update.bridge import chain_to
from engine.analyses.update.key_figures import state_title
from engine.base.text import tr
from engine.project import Run
from engine.results.tables import TextTable
from jmgui.jobs.services import Services
from jmgui.pages.compare.update_view import UpdateView
from jmgui.pages.page import Page
from jmgui.plots import comparison_charts as charts
from jmgui.plots.marks import Chart
from jmgui.plots.outlet import Outlet
from jmgui.plots.stock_charts import SERIES
from jmgui.widgets.basics import STRETCH, Choice, Note, button, column, holding, row, tab_bar
from jmgui.widgets.tick_list import Option, TickList

View = Callable[[list[charts.Entry], charts.Entry | None], Chart | TextTable]


class ComparePage(Page):
    help_place = "window#compare"

    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self._left_out: set[str] = set()
        self.runs, self.relative_to, self.bands = TickList(), Choice(), QCheckBox(tr("95% bands"))
        self.warning, self.outlet = Note(tone="warning"), Outlet()
        self._views: dict[str, View] = {
            tr("Time series"): lambda entries, base: Chart(
                charts.series_panels(entries, SERIES, base, self.bands.isChecked())
            ),
            tr("Total biomass"): lambda entries, base: Chart(
                charts.series_panels(entries, ["biomass"], base, self.bands.isChecked())
            ),
            tr("Selectivity"): lambda entries, base: Chart(charts.selectivity_panels(entries, base)),
            tr("Index fits"): lambda entries, base: Chart(charts.index_panels(entries, base)),
            tr("Objective"): lambda entries, _: objective_comparison({entry.name: entry.result for entry in entries}),
            tr("Parameters"): lambda entries, _: parameter_comparison({entry.name: entry.result for entry in entries}),
        }
        self.update_view = UpdateView(services, self.refresh_now)
        self.tab_bar = tab_bar([*self._views, tr("Key figures"), tr("Waterfall")])
        self.runs.setFixedWidth(175)
        self.relative_to.setFixedWidth(175)
        ticks = row(
            button(tr("All¦runs"), lambda: self._tick_all(True)), button(tr("None¦runs"), lambda: self._tick_all(False))
        )
        plots = column(row(self.tab_bar, STRETCH), self.warning, self.outlet, self.update_view, grow=self.outlet)
        plots.setStretchFactor(self.update_view, 1)
        self._side = holding(column(self.runs, ticks, self.relative_to, self.bands))
        layout = row(self._side, plots)
        layout.setStretchFactor(plots, 1)
        self.setLayout(layout)
        self.runs.changed.connect(self._ticked)
        for signal in (self.tab_bar.currentChanged, self.relative_to.currentIndexChanged, self.bands.toggled):
            signal.connect(self.refresh_now)
        services.fits.changed.connect(self._fits_changed)

    def show_waterfall(self) -> None:
        self.tab_bar.setCurrentIndex(len(self._views) + 1)

    def show_key_figures(self, runs: Sequence[Run]) -> None:
        self._left_out = {run.id for run in self.document.project.runs} - {run.id for run in runs}
        self.tab_bar.setCurrentIndex(len(self._views))
        self.refresh_now()

    def refresh(self) -> None:
        runs = self.document.project.runs
        options = [
            Option(run.id, run.name if run.result else tr("{name} (not fitted)", name=run.name), run.result is not None)
            for run in runs
        ]
        self.runs.offer(options, {run.id for run in runs} - self._left_out)
        beyond = self.tab_bar.currentIndex() - len(self._views)
        self._side.setVisible(beyond < 1)
        self.update_view.setVisible(beyond >= 0)
        for widget in (self.outlet, self.relative_to, self.bands):
            widget.setVisible(beyond < 0)
        if beyond < 0:
            self._overlay(runs)
            return
        self.warning.say("")
        if beyond:
            self.update_view.show_waterfall(chain_to(self.document.project, self.document.run))
        elif ticked := [run for run in runs if run.id not in self._left_out]:
            self.update_view.show_summary(ticked)
        else:
            self.update_view.say(_nothing_ticked())

    def _fits_changed(self) -> None:
        if self.update_view.isVisible():
            self.refresh_now()

    def _overlay(self, runs: Sequence[Run]) -> None:
        fitted = {
            run.id: charts.Entry(_title(run), run.result, number, not run.is_fitted)
            for number, run in enumerate(runs)
            if run.result
        }
        self.relative_to.offer(
            [
                (tr("Absolute values"), None),
                *((tr("Relative to {name}", name=entry.name), key) for key, entry in fitted.items()),
            ]
        )
        entries, base = (
            [entry for key, entry in fitted.items() if key not in self._left_out],
            fitted.get(self.relative_to.value),
        )
        if not entries:
            self.warning.say("")
            self.outlet.present(Chart(caption=_nothing_ticked()))
            return
        content = list(self._views.values())[self.tab_bar.currentIndex()](entries, base)
        simulated = tr("SIMULATED DATA") if any(entry.result.simulated for entry in entries) else ""
        if isinstance(content, Chart):
            mixed_units = len({entry.result.units for entry in entries}) > 1
            self.warning.say(
                tr("These runs have different units; the axes give the first run's.") if mixed_units else ""
            )
            self.outlet.present(
                replace(content, warning=simulated, caption=tr("Relative to {name}", name=base.name) if base else "")
            )
        else:
            self.warning.say(comparability_warning({entry.name: entry.result for entry in entries}))
            self.outlet.present(TextTable([simulated, *content.headings[1:]], content.rows), decimals=1)

    def _ticked(self) -> None:
        self._left_out = {option.key for option in self.runs.options if option.available} - set(self.runs.ticked())
        self.refresh_now()

    def _tick_all(self, ticked: bool) -> None:
        self._left_out = set() if ticked else {option.key for option in self.runs.options}
        self.refresh_now()


def _nothing_ticked() -> str:
    return tr("Tick the runs to compare. “Fit all” fits those that have no result yet.")


def _title(run: Run) -> str:
    if run.result is None or run.is_fitted:
        return run.name
    return f"{run.name} ({state_title(run).lower()})"
