"""The list in which the user says what each column of an imported table is."""

import math
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from engine.base.text import exact, tr
from engine.formats.importing.choices import chosen_columns
from engine.formats.importing.names import Names
from engine.formats.tables.mapping import Column, Role
from jmgui.pages.data.meaning_controls import MeaningControls, shared
from jmgui.widgets.basics import STRETCH, Note, column, configured, plain_tip, quiet, row
from jmgui.widgets.entries import NumberEntry


class ColumnsEditor(QWidget):
    """The controls act on all the selected columns. Those given the same meaning and name are summed."""

    changed = Signal()

    def __init__(self, names: Names) -> None:
        super().__init__()
        self.columns: list[Column] = []
        self._names = names
        self.list = configured(
            QTreeWidget(),
            rootIsDecorated=False,
            selectionMode=QAbstractItemView.SelectionMode.ExtendedSelection,
            uniformRowHeights=True,
        )
        self.list.setHeaderLabels([tr("Column"), tr("Is"), tr("Of"), tr("Age or length"), "×"])
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.meaning = MeaningControls(self, Role)
        self.bin, self.factor = NumberEntry(55), NumberEntry(70)
        hint = Note(
            tr("Select one or more columns and say what they are. Columns of the same thing are summed."), "muted"
        )
        rows = (
            row(tr("Is"), self.meaning.role, tr("of"), self.meaning.owner, STRETCH),
            row(tr("Unit"), self.meaning.unit, tr("Month"), self.meaning.month, STRETCH),
            row(tr("Age or length"), self.bin, tr("Multiply by"), self.factor, STRETCH),
        )
        layout = column(hint, self.list, *rows, grow=self.list)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.list.itemSelectionChanged.connect(self._show_selected)
        self.meaning.chosen.connect(self._set)
        self.bin.entered.connect(lambda value: self._set({"bin": value}))
        self.factor.entered.connect(lambda value: self._set({"factor": value}))

    def show_columns(self, columns: Sequence[Column], letters: Sequence[str], selected: Sequence[int] = ()) -> None:
        self.columns = list(columns)
        with quiet(self.list):
            self.list.clear()
            for number, (each, letter) in enumerate(zip(columns, letters, strict=True)):
                QTreeWidgetItem(self.list, [f"{letter}  {each.heading[:30]}"]).setSelected(number in selected)
        self._describe()

    def _selected(self) -> list[int]:
        return sorted(self.list.indexOfTopLevelItem(item) for item in self.list.selectedItems())

    def _set(self, changes: dict[str, Any]) -> None:
        self.columns = list(chosen_columns(self.columns, self._selected(), changes, self._names))
        self._describe()
        self.changed.emit()

    def _describe(self) -> None:
        for number, each in enumerate(self.columns):
            own_bin = exact(each.bin) + "+" * each.open_ended if each.role.has_bins and each.bin is not None else ""
            details = [each.owner, own_bin, "" if each.factor == 1 else exact(each.factor)]
            for position, text in enumerate([each.role.title, *(details if each.role.holds_values else [""] * 3)], 1):
                if item := self.list.topLevelItem(number):
                    item.setText(position, text)
                    item.setToolTip(position, plain_tip(each.reason))
        self._show_selected()

    def _show_selected(self) -> None:
        chosen = [self.columns[number] for number in self._selected()]
        self.meaning.show_columns(chosen, [*self._names.all, *(each.owner for each in self.columns)])
        self.factor.setEnabled(any(each.role.holds_values for each in chosen))
        self.bin.setEnabled(any(each.role.has_bins for each in chosen))
        self.bin.show_value(shared(chosen, "bin", math.nan))
        self.factor.show_value(shared(chosen, "factor", math.nan))
