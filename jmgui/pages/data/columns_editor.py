"""The list in which the user says what each column of an imported table is."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from engine.base.text import exact, tr
from engine.formats.tables.headings import Role
from engine.formats.tables.mapping import Column
from jmgui.widgets.basics import STRETCH, Choice, Note, column, configured, quiet, row
from jmgui.widgets.entries import NumberEntry


class ColumnsEditor(QWidget):
    """The controls act on all the selected columns. Those given the same meaning and name are summed."""

    changed = Signal()

    def __init__(self, known_names: Sequence[str]) -> None:
        super().__init__()
        self.columns: list[Column] = []
        self._known_names = list(known_names)
        self.list = configured(
            QTreeWidget(),
            rootIsDecorated=False,
            selectionMode=QAbstractItemView.SelectionMode.ExtendedSelection,
            uniformRowHeights=True,
        )
        self.list.setHeaderLabels([tr("Column"), tr("Is"), tr("Of"), tr("Age or length"), "×"])
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.role, self.owner = (
            Choice((role.title, role) for role in Role),
            configured(QComboBox(editable=True), minimumWidth=200),
        )
        self.owner.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.owner.setCompleter(None)  # type: ignore[arg-type]
        self.bin, self.factor = NumberEntry(55), NumberEntry(70)
        self.conversions = Choice(
            [
                (tr("Convert…"), None),
                (tr("t to kt, g to kg"), 0.001),
                (tr("kt to t"), 1000.0),
                (tr("Fish to millions"), 1e-6),
                (tr("No change"), 1.0),
            ]
        )
        hint = Note(
            tr("Select one or more columns and say what they are. Columns of the same thing are summed."), "muted"
        )
        first, second = (
            row(tr("Is"), self.role, tr("of"), self.owner, STRETCH),
            row(tr("Age or length"), self.bin, STRETCH, tr("Multiply by"), self.factor, self.conversions),
        )
        layout = column(hint, self.list, first, second, grow=self.list)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.list.itemSelectionChanged.connect(self._show_selected)
        self.role.activated.connect(lambda: self._set(role=self.role.value))
        self.owner.textActivated.connect(self._set_owner)
        if typing := self.owner.lineEdit():
            typing.textEdited.connect(self._set_owner)
        self.bin.entered.connect(lambda value: self._set(bin=value))
        self.factor.entered.connect(lambda value: self._set(factor=value))
        self.conversions.activated.connect(self._convert)

    def show_columns(self, columns: Sequence[Column], letters: Sequence[str]) -> None:
        """The columns of the commonest kind start selected, ready for a change of units."""
        self.columns = list(columns)
        roles = [each.role for each in columns if each.role.holds_values]
        with quiet(self.list, self.owner):
            self.list.clear()
            self.owner.clear()
            self.owner.addItems(
                list(dict.fromkeys([*self._known_names, *(each.owner for each in columns if each.owner)]))
            )
            commonest = max(set(roles), key=roles.count, default=None)
            for each, letter in zip(columns, letters, strict=True):
                QTreeWidgetItem(self.list, [f"{letter}  {each.heading[:30]}"]).setSelected(each.role is commonest)
        self._describe()
        self._show_selected()

    def _selected(self) -> list[int]:
        return sorted(self.list.indexOfTopLevelItem(item) for item in self.list.selectedItems())

    def _set_owner(self, name: str) -> None:
        self._set(owner=" ".join(name.split()))

    def _convert(self) -> None:
        if factor := self.conversions.value:
            self._set(factor=factor)
        self.conversions.show_value(None)

    def _set(self, **changes: Any) -> None:
        for number in self._selected():
            edited = replace(self.columns[number], **changes)
            needs_owner = "role" in changes and edited.role.holds_values and not edited.owner
            self.columns[number] = replace(edited, owner=edited.heading) if needs_owner else edited
        self._describe()
        if "owner" not in changes:
            self._show_selected()
        self.changed.emit()

    def _describe(self) -> None:
        for number, each in enumerate(self.columns):
            own_bin = exact(each.bin) if each.role.has_bins and each.bin is not None else ""
            details = (
                [each.owner, own_bin, "" if each.factor == 1 else exact(each.factor)]
                if each.role.holds_values
                else ["", "", ""]
            )
            for position, text in enumerate([each.role.title, *details], 1):
                if item := self.list.topLevelItem(number):
                    item.setText(position, text)

    def _show_selected(self) -> None:
        chosen = [self.columns[number] for number in self._selected()]

        def shared(field: str, otherwise: Any) -> Any:
            values = {getattr(each, field) for each in chosen}
            return values.pop() if len(values) == 1 and None not in values else otherwise

        self.role.setEnabled(bool(chosen))
        for control in (self.owner, self.factor, self.conversions):
            control.setEnabled(any(each.role.holds_values for each in chosen))
        self.bin.setEnabled(any(each.role.has_bins for each in chosen))
        self.role.show_value(shared("role", None))
        self.owner.setEditText(shared("owner", ""))
        self.bin.show_value(shared("bin", math.nan))
        self.factor.show_value(shared("factor", math.nan))
