"""Any fitted runs, overlaid and tabulated."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QTabBar

from engine.analyses.comparison import comparability_warning, objective_comparison, parameter_comparison
from engine.project import Run
from engine.results.tables import TextTable
from engine.results.verdict import status_title
from engine.text import tr
from jmgui.jobs.services import Services
from jmgui.pages.page import Page
from jmgui.plots import comparison_charts as charts
from jmgui.plots.marks import Chart
from jmgui.plots.stock_charts import SERIES
from jmgui.widgets.basics import STRETCH, Choice, Note, button, column, quiet, row
from jmgui.widgets.outlet import Outlet

_Checked, _Unchecked = Qt.CheckState.Checked, Qt.CheckState.Unchecked
View = Callable[[list[charts.Entry], charts.Entry | None], Chart | TextTable]


class ComparePage(Page):
    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self._left_out: set[str] = set()
        self._listed: list[tuple[str, str, bool]] = []
        self.runs, self.relative_to, self.bands = QListWidget(), Choice(), QCheckBox(tr("95% bands"))
        self.tab_bar, self.warning, self.outlet = (
            QTabBar(expanding=False, drawBase=False),
            Note(tone="warning"),
            Outlet(),
        )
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
        for title in self._views:
            self.tab_bar.addTab(title)
        self.runs.setFixedWidth(175)
        self.relative_to.setFixedWidth(175)
        ticks = row(button(tr("All"), lambda: self._tick_all(True)), button(tr("None"), lambda: self._tick_all(False)))
        plots = column(row(self.tab_bar, STRETCH), self.warning, self.outlet, grow=self.outlet)
        layout = row(column(self.runs, ticks, self.relative_to, self.bands), plots)
        layout.setStretchFactor(plots, 1)
        self.setLayout(layout)
        self.runs.itemChanged.connect(self._ticked)
        for signal in (self.tab_bar.currentChanged, self.relative_to.currentIndexChanged, self.bands.toggled):
            signal.connect(self.refresh_now)

    def refresh(self) -> None:
        runs = self.document.project.runs
        self._list(runs)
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
            self.outlet.present(
                Chart(caption=tr("Tick the runs to compare. “Fit all” fits those that have no result yet."))
            )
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

    def _list(self, runs: tuple[Run, ...]) -> None:
        listed = [(run.id, run.name, run.result is not None) for run in runs]
        with quiet(self.runs):
            if listed != self._listed:
                self._listed = listed
                self.runs.clear()
                for _, name, fitted in listed:
                    item = QListWidgetItem(name if fitted else tr("{name} (not fitted)", name=name), self.runs)
                    item.setFlags(
                        Qt.ItemFlag.ItemIsUserCheckable | Qt.ItemFlag.ItemIsEnabled
                        if fitted
                        else Qt.ItemFlag.NoItemFlags
                    )
            for number, (run_id, _, fitted) in enumerate(listed):
                self.runs.item(number).setCheckState(
                    _Checked if fitted and run_id not in self._left_out else _Unchecked
                )

    def _ticked(self, item: QListWidgetItem) -> None:
        run_id = self._listed[self.runs.row(item)][0]
        self._left_out = self._left_out - {run_id} if item.checkState() == _Checked else self._left_out | {run_id}
        self.refresh_now()

    def _tick_all(self, ticked: bool) -> None:
        self._left_out = set() if ticked else {run_id for run_id, _, _ in self._listed}
        self.refresh_now()


def _title(run: Run) -> str:
    if run.result is None or run.is_fitted:
        return run.name
    state = tr("Out of date") if run.out_of_date else status_title(run.result.convergence.status)
    return f"{run.name} ({state.lower()})"
