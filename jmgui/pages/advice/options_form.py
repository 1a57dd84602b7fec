"""The choices behind advice. They belong to the run, and can be undone. Each tab shows those that act on it."""

import math
from collections.abc import Callable
from dataclasses import replace
from enum import Flag, auto
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFormLayout, QSlider, QWidget

from engine.analyses.advice.advice import MOST_YEARS, Advice
from engine.analyses.advice.catch_options import INTERMEDIATE_BASES, TRIGGER_OVER_LIMIT
from engine.analyses.advice.rules import index_rule_presets, indices_of
from engine.base.paths import value_at, with_value
from engine.base.problems import SettingPath
from engine.base.text import exact, significant, tr, year_ranges
from engine.project import Run
from engine.results.review import Basis, IndexRule
from jmgui.document.document import Document
from jmgui.environment.text_size import fix_width
from jmgui.pages.advice.option_rows import OptionEdit, OptionList
from jmgui.widgets.basics import Choice, Note, WholeNumber, column, holding, label, quiet
from jmgui.widgets.entries import Entry, NumberEntry, numbers_entry, typed_number, years_entry

# The slider counts in hundredths of last year's catch.
_HIGHEST_PERCENT = 400
_FROM_A_FILE = "file"


class Tab(Flag):
    RISK = auto()
    OPTIONS = auto()
    STATUS = auto()
    PER_RECRUIT = auto()
    BY_YEAR = auto()
    RULES = auto()


class OptionsForm(QWidget):
    """`on_drag` gets the run with the catch under the slider, which becomes an edit only on release."""

    def __init__(self, document: Document, on_drag: Callable[[Run], None], on_file_wanted: Callable[[], None]) -> None:
        super().__init__()
        self._document, self._on_drag, self._on_file_wanted, self._last_catch = document, on_drag, on_file_wanted, 0.0
        self.controls: dict[SettingPath, Any] = {}
        self.slider, self.error, self.presets = QSlider(Qt.Orientation.Horizontal), Note(tone="error"), Choice()
        self._form, self._indices, self._boxes = QFormLayout(self), column(), dict[str, QCheckBox]()
        self._rows: list[tuple[QWidget, Tab]] = []
        self._form.setVerticalSpacing(3)
        self._form.setContentsMargins(0, 0, 4, 0)
        self._form.addRow(self.error)
        self._add_shared()
        self._add_projections()
        self._add_catch_options()
        self._add_rules()

    def show_tab(self, tab: Tab, several_stocks: bool) -> None:
        for widget, tabs in self._rows:
            self._form.setRowVisible(widget, several_stocks if widget is self.controls["stock",] else tab in tabs)

    def refresh(self, run: Run, advice: Advice | None) -> None:
        result, options = run.fitted_result(), run.advice
        stock = min(options.stock, len(result.stocks) - 1)
        self._offer_choices(run, stock)
        if advice:
            self._show_estimates(advice)
        for path, control in self.controls.items():
            value = value_at(options, path)
            with quiet(control):
                if isinstance(control, WholeNumber):
                    control.setValue(value)
                else:
                    control.show_value(self._last_catch if value is None and path == ("catch",) else value)
        if not self.slider.isSliderDown() and self._last_catch:
            share = 1 if options.catch is None else options.catch / self._last_catch
            with quiet(self.slider):
                self.slider.setValue(round(min(100 * share, _HIGHEST_PERCENT)))
        self.presets.show_value(replace(options.index_rule, left_out=()))
        self._show_indices([fit.source for fit in indices_of(result, stock)], options.index_rule.left_out)

    def _offer_choices(self, run: Run, stock: int) -> None:
        result = run.fitted_result()
        regimes, years = result.stocks[stock].regimes, result.years.tolist()
        others = [
            (other.name, other.id)
            for other in self._document.project.runs
            if (other.is_fitted or other.id == run.advice.bmsy_run) and other.id != run.id
        ]
        self.controls["stock",].offer((own.name, number) for number, own in enumerate(result.stocks))
        self.controls["bmsy_run",].offer([(tr("This run"), None), *others, (tr("A file…"), _FROM_A_FILE)])
        self.controls["selectivity_years",].offer(
            [(str(years[-1]), 0), *((year_ranges(years[-count - 1 : -1]), count) for count in range(1, len(years)))]
        )
        self.controls["regime",].offer(
            (year_ranges(regime.years[regime.fitted > 0].astype(int)) or "–", None if regime is regimes[-1] else n)
            for n, regime in enumerate(regimes)
        )

    def _show_estimates(self, advice: Advice) -> None:
        """In grey, in the fields that are left empty."""
        self._last_catch = float(significant(advice.last_catch))
        estimates = {
            ("catch_options", "blim"): advice.estimated_blim,
            ("catch_options", "btrigger"): TRIGGER_OVER_LIMIT * advice.blim,
            ("catch_options", "fmsy"): advice.projected_fmsy,
            ("index_rule", "floor_catch"): advice.index_rule.floor_catch or 0,
            ("index_rule", "ceiling_catch"): advice.index_rule.ceiling_catch or 0,
        }
        for path, value in estimates.items():
            self.controls[path].setPlaceholderText(significant(value, 3))
        usual = {
            Basis.CATCH: self._last_catch,
            Basis.F: float(significant(advice.projector.present_f, 2)),
            Basis.CHANGE: 0.0,
        }
        for field in ("intermediate", "options"):
            self.controls["catch_options", field].usual = usual

    def _add_shared(self) -> None:
        projected = Tab.RISK | Tab.OPTIONS | Tab.RULES
        self._add(~Tab(0), tr("Stock"), Choice(), "stock")
        self._add(Tab.RISK | Tab.STATUS | Tab.RULES, tr("Bmsy from"), Choice(), "bmsy_run")
        self._add(Tab.STATUS | Tab.PER_RECRUIT | Tab.BY_YEAR, tr("Spawning ratio target"), NumberEntry(), "spr")
        self.controls["spr",].setToolTip(
            tr("The share of unfished spawning biomass per recruit (SPR) that a reference F leaves: 0.4 gives F40%")
        )
        self._add(projected, tr("Recruitment of"), Choice(), "regime")
        self._add(projected | Tab.STATUS, tr("Selectivity of"), Choice(), "selectivity_years")
        self._add(Tab.OPTIONS | Tab.RULES, tr("Current catch limit"), self._optional(), "last_limit")
        self.controls["last_limit",].setPlaceholderText(tr("Last catch"))
        self.controls["last_limit",].setToolTip(tr("The limit now in force, from which changes in catch are measured"))
        self._add(Tab.OPTIONS | Tab.RULES, tr("Blim"), self._optional(), "catch_options", "blim")

    def _add_projections(self) -> None:
        self._add(Tab.RISK, tr("Years"), WholeNumber(2, MOST_YEARS), "years")
        self._add(Tab.RISK, tr("Multiples of F"), numbers_entry(), "multiples")
        self._add(Tab.RISK, tr("Fixed catch"), NumberEntry(), "catch")
        self._add_wide(Tab.RISK, self.slider)
        self.slider.setAccessibleName(tr("Fixed catch"))
        self.slider.setRange(0, _HIGHEST_PERCENT)
        self.slider.valueChanged.connect(self._slid)
        self.slider.sliderReleased.connect(self._slid)

    def _add_catch_options(self) -> None:
        self._add(Tab.OPTIONS, tr("Btrigger"), self._optional(), "catch_options", "btrigger")
        self._add(Tab.OPTIONS, tr("Fmsy"), self._optional(), "catch_options", "fmsy")
        self._add(Tab.OPTIONS, tr("Mean recruits of"), years_entry(), "catch_options", "recruit_years")
        self.controls["catch_options", "recruit_years"].setPlaceholderText(tr("The curve"))
        self.controls["catch_options", "recruit_years"].setToolTip(
            tr("Type years, such as 2010-2020, to take the geometric mean of their recruits in place of the curve")
        )
        lists = {
            "intermediate": (tr("Intermediate year"), OptionEdit(INTERMEDIATE_BASES)),
            "options": (tr("Options"), OptionList()),
        }
        for field, (title, control) in lists.items():
            self._add_wide(Tab.OPTIONS, label(title, bold=True))
            self._add_wide(Tab.OPTIONS, control)
            self._bind(title, control, ("catch_options", field))

    def _add_rules(self) -> None:
        self._add_wide(Tab.RULES, label(tr("Biomass rule"), bold=True))
        self._add(Tab.RULES, tr("Lower share of Bmsy"), NumberEntry(), "biomass_rule", "lower_share")
        self._add(Tab.RULES, tr("Largest change"), NumberEntry(), "biomass_rule", "most_change")
        self._add_wide(Tab.RULES, label(tr("Index rule"), bold=True))
        self.presets.offer([(tr("Scaled to this stock"), IndexRule()), *index_rule_presets().items()])
        self.presets.setPlaceholderText(tr("Your own"))
        self.presets.setAccessibleName(tr("Presets"))
        self.presets.activated.connect(self._apply_preset)
        self._add_wide(Tab.RULES, self.presets)
        titles = {
            "floor_index": tr("Index at the floor"),
            "floor_catch": tr("Catch at the floor"),
            "ceiling_index": tr("Index at the ceiling"),
            "ceiling_catch": tr("Catch at the ceiling"),
            "most_cut": tr("Largest cut"),
            "most_rise": tr("Largest rise"),
        }
        for field, title in titles.items():
            self._add(Tab.RULES, title, self._optional() if "catch" in field else NumberEntry(), "index_rule", field)
        self._add(Tab.RULES, tr("Years averaged"), WholeNumber(1, 50), "index_rule", "years_averaged")
        self._add(Tab.RULES, tr("Years left out"), WholeNumber(0, 10), "index_rule", "lag")
        self.controls["index_rule", "lag"].setToolTip(tr("The last years, whose indices the rule does not use"))
        self._add(Tab.RULES, tr("Reference years"), years_entry(), "index_rule", "reference_years")
        self.controls["index_rule", "reference_years"].setPlaceholderText(tr("All¦years"))
        self._add_wide(Tab.RULES, label(tr("Indices to combine")))
        self._add_wide(Tab.RULES, holding(self._indices))

    def _optional(self) -> Entry:
        """A number that may be left empty."""

        def parse(text: str) -> float | None:
            return None if math.isnan(value := typed_number(self, text)) else value

        return Entry(parse, lambda value: "" if value is None else exact(value))

    def _add(self, tabs: Tab, title: str, control: Choice | WholeNumber | Entry, *path: str) -> None:
        fix_width(control, 125)
        self._form.addRow(title, control)
        self._rows.append((control, tabs))
        self._bind(title, control, path)

    def _add_wide(self, tabs: Tab, widget: QWidget) -> None:
        self._form.addRow(widget)
        self._rows.append((widget, tabs))

    def _bind(self, title: str, control: Any, path: SettingPath) -> None:
        self.controls[path] = control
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

    def _apply_preset(self) -> None:
        self._set(("index_rule",), replace(self.presets.value, left_out=self._document.run.advice.index_rule.left_out))

    def _slid(self) -> None:
        run, catch = self._document.run, float(significant(self._last_catch * self.slider.value() / 100))
        if self.slider.isSliderDown():
            self._on_drag(run.changed(advice=replace(run.advice, catch=catch)))
        else:
            self._set(("catch",), catch)

    def _set(self, path: SettingPath, value: Any) -> None:
        if value == _FROM_A_FILE:
            self._on_file_wanted()
            return
        run = self._document.run
        self.error.say("")
        options = run.advice.for_stock(value) if path == ("stock",) else with_value(run.advice, path, value)
        if options != run.advice:
            self._document.edit_run(tr("Change the advice"), run.changed(advice=options))
