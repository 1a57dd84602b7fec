"""The choices behind advice. They belong to the run, and can be undone."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFormLayout, QSlider, QWidget

from engine.analyses.advice.advice import MOST_YEARS, Advice
from engine.analyses.advice.rules import indices_of
from engine.base.paths import value_at, with_value
from engine.base.problems import SettingPath
from engine.base.text import significant, tr, year_ranges
from engine.project import Run
from jmgui.document.document import Document
from jmgui.widgets.basics import Choice, Note, WholeNumber, column, label, quiet
from jmgui.widgets.entries import Entry, NumberEntry, numbers_entry, years_entry

# The slider counts in hundredths of last year's catch.
_HIGHEST_PERCENT = 400
_FROM_A_FILE = "file"


class OptionsForm(QWidget):
    """`on_drag` gets the run with the catch under the slider, which becomes an edit only on release."""

    def __init__(self, document: Document, on_drag: Callable[[Run], None], on_file_wanted: Callable[[], None]) -> None:
        super().__init__()
        self._document, self._on_drag, self._last_catch = document, on_drag, 0.0
        self._on_file_wanted = on_file_wanted
        self.controls: dict[SettingPath, Any] = {}
        self.slider, self.error = QSlider(Qt.Orientation.Horizontal), Note(tone="error")
        self._form, self._indices, self._boxes = QFormLayout(self), column(), dict[str, QCheckBox]()
        self._form.setVerticalSpacing(3)
        self._form.setContentsMargins(0, 0, 4, 0)
        self._form.addRow(self.error)
        self._add(tr("Stock"), Choice(), "stock")
        self._add(tr("Bmsy from"), Choice(), "bmsy_run")
        self._add(tr("SPR of F%"), NumberEntry(), "spr")
        self._form.addRow(label(tr("Projections"), bold=True))
        self._add(tr("Years"), WholeNumber(2, MOST_YEARS), "years")
        self._add(tr("Recruitment of"), Choice(), "regime")
        self._add(tr("Selectivity of"), Choice(), "selectivity_years")
        self._add(tr("Multiples of F"), numbers_entry(), "multiples")
        self._add(tr("Fixed catch"), NumberEntry(), "catch")
        self._form.addRow(self.slider)
        self._add_rules()
        self.slider.setAccessibleName(tr("Fixed catch"))
        self.slider.setRange(0, _HIGHEST_PERCENT)
        self.slider.valueChanged.connect(self._slid)
        self.slider.sliderReleased.connect(self._slid)

    def refresh(self, run: Run, advice: Advice | None) -> None:
        result, options = run.fitted_result(), run.advice
        stock = min(options.stock, len(result.stocks) - 1)
        regimes = result.stocks[stock].regimes
        others = [
            (other.name, other.id)
            for other in self._document.project.runs
            if (other.is_fitted or other.id == options.bmsy_run) and other.id != run.id
        ]
        self.controls["stock",].offer((own.name, number) for number, own in enumerate(result.stocks))
        self.controls["bmsy_run",].offer([(tr("This run"), None), *others, (tr("A file…"), _FROM_A_FILE)])
        years = result.years.tolist()
        self.controls["selectivity_years",].offer(
            [(str(years[-1]), 0), *((year_ranges(years[-count - 1 : -1]), count) for count in range(1, len(years)))]
        )
        self.controls["regime",].offer(
            (f"{regime.years[0]:.0f}–{regime.years[-1]:.0f}", None if regime is regimes[-1] else n)
            for n, regime in enumerate(regimes)
        )
        self._last_catch = _rounded(advice.last_catch) if advice else self._last_catch
        for path, control in self.controls.items():
            value = value_at(options, path)
            with quiet(control):
                if isinstance(control, WholeNumber):
                    control.setValue(value)
                else:
                    control.show_value(self._last_catch if value is None and isinstance(control, Entry) else value)
        if not self.slider.isSliderDown() and self._last_catch:
            with quiet(self.slider):
                self.slider.setValue(
                    100
                    if options.catch is None
                    else round(min(100 * options.catch / self._last_catch, _HIGHEST_PERCENT))
                )
        self._show_indices([fit.source for fit in indices_of(result, stock)], options.index_rule.left_out)

    def _add_rules(self) -> None:
        self._form.addRow(label(tr("Control rules"), bold=True))
        self._add(tr("Last limit"), NumberEntry(), "last_limit")
        self._form.addRow(label(tr("Biomass rule"), bold=True))
        self._add(tr("Lower share of Bmsy"), NumberEntry(), "biomass_rule", "lower_share")
        self._add(tr("Largest change"), NumberEntry(), "biomass_rule", "most_change")
        self._form.addRow(label(tr("Index rule"), bold=True))
        titles = {
            "floor_index": tr("Index at the floor"),
            "floor_catch": tr("Catch at the floor"),
            "ceiling_index": tr("Index at the ceiling"),
        }
        titles |= {
            "ceiling_catch": tr("Catch at the ceiling"),
            "most_cut": tr("Largest cut"),
            "most_rise": tr("Largest rise"),
        }
        for field, title in titles.items():
            self._add(title, NumberEntry(), "index_rule", field)
        self._add(tr("Years averaged"), WholeNumber(1, 50), "index_rule", "years_averaged")
        self._add(tr("Years left out"), WholeNumber(0, 10), "index_rule", "lag")
        self.controls["index_rule", "lag"].setToolTip(tr("The last years, whose indices the rule does not use"))
        self._add(tr("Reference years"), years_entry(), "index_rule", "reference_years")
        self.controls["index_rule", "reference_years"].setPlaceholderText(tr("All¦years"))
        self._form.addRow(label(tr("Indices to combine")))
        self._form.addRow(self._indices)

    def _add(self, title: str, control: Choice | WholeNumber | Entry, *path: str) -> None:
        self.controls[path] = control
        control.setMaximumWidth(130)
        self._form.addRow(title, control)
        if isinstance(control, Choice):
            control.currentIndexChanged.connect(lambda: self._set(path, control.value))
        elif isinstance(control, WholeNumber):
            control.valueChanged.connect(partial(self._set, path))
        else:
            control.entered.connect(partial(self._set, path))
            control.refused.connect(lambda reason: self.error.say(f"{title}: {reason}"))

    def _show_indices(self, names: list[str], left_out: tuple[str, ...]) -> None:
        if names != list(self._boxes):
            for box in self._boxes.values():
                box.hide()
                box.deleteLater()
            self._boxes = {name: QCheckBox(name.replace("&", "&&")) for name in names}
            for box in self._boxes.values():
                self._indices.addWidget(box)
                box.clicked.connect(self._leave_out_unticked)
        for name, box in self._boxes.items():
            box.setChecked(name not in left_out)

    def _leave_out_unticked(self) -> None:
        elsewhere = [name for name in self._document.run.advice.index_rule.left_out if name not in self._boxes]
        unticked = [name for name, box in self._boxes.items() if not box.isChecked()]
        self._set(("index_rule", "left_out"), (*elsewhere, *unticked))

    def _slid(self) -> None:
        run, catch = self._document.run, _rounded(self._last_catch * self.slider.value() / 100)
        if self.slider.isSliderDown():
            self._on_drag(run.changed(advice=replace(run.advice, catch=catch)))
        else:
            self._set(("catch",), catch)

    def _set(self, path: SettingPath, value: Any) -> None:
        if value == _FROM_A_FILE:
            self._on_file_wanted()
            return
        run = self._document.run
        options = replace(run.advice, catch=None, regime=None, last_limit=None) if path == ("stock",) else run.advice
        self.error.say("")
        if (options := with_value(options, path, value)) != run.advice:
            self._document.edit_run(tr("Change the advice"), run.changed(advice=options))


def _rounded(catch: float) -> float:
    return float(significant(catch))
