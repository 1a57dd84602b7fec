"""The controls that say what some columns are, for the review screen and for the view of one table."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QLocale, QObject, Signal
from PySide6.QtWidgets import QComboBox, QWidget

from engine.base.text import tr
from engine.formats.importing.units import unit_choices
from engine.formats.tables.mapping import Column, Role
from jmgui.environment.language import current_language
from jmgui.widgets.basics import Choice, configured, quiet


def month_choice() -> Choice:
    names = QLocale(current_language())
    return Choice([(tr("not given"), None), *((names.standaloneMonthName(at), float(at)) for at in range(1, 13))])


def shared(columns: Sequence[Column], field: str, otherwise: Any = None) -> Any:
    values = {getattr(each, field) for each in columns}
    return values.pop() if len(values) == 1 and None not in values else otherwise


class MeaningControls(QObject):
    """`chosen` carries the fields of a column that the user has set."""

    chosen = Signal(dict)

    def __init__(self, parent: QWidget, roles: Iterable[Role]) -> None:
        super().__init__(parent)
        self.role, self.unit, self.month = Choice((role.title, role) for role in roles), Choice(), month_choice()
        self.role.setMaxVisibleItems(len(Role))
        self.unit.setMinimumWidth(110)
        self.owner = configured(
            QComboBox(editable=True), minimumWidth=170, insertPolicy=QComboBox.InsertPolicy.NoInsert
        )
        self.owner.setCompleter(None)  # type: ignore[arg-type]
        self._shown_owner = ""
        self.role.activated.connect(lambda: self.chosen.emit({"role": self.role.value}))
        self.unit.activated.connect(lambda: self.chosen.emit({"unit": self.unit.value}))
        self.month.activated.connect(lambda: self.chosen.emit({"month": self.month.value}))
        self.owner.textActivated.connect(self.commit_owner)
        if typing := self.owner.lineEdit():
            typing.editingFinished.connect(self.commit_owner)

    def show_columns(self, columns: Sequence[Column], names: Iterable[str]) -> None:
        role = shared(columns, "role")
        self.role.setEnabled(bool(columns))
        self.role.show_value(role)
        self._shown_owner = shared([each for each in columns if each.role.holds_values], "owner", "")
        with quiet(self.owner):
            self.owner.clear()
            self.owner.addItems(list(dict.fromkeys(filter(None, names))))
            self.owner.setEditText(self._shown_owner)
        self.owner.setEnabled(any(each.role.holds_values for each in columns))
        units = unit_choices(role) if role else {}
        self.unit.offer([(tr("not given"), ""), *((title, unit) for unit, title in units.items())])
        self.unit.show_value(shared(columns, "unit") if units else None)
        self.unit.setEnabled(bool(units))
        is_index = role in (Role.INDEX, Role.INDEX_AGES, Role.INDEX_LENGTHS)
        self.month.setEnabled(is_index)
        self.month.show_value(shared(columns, "month") if is_index else 0)

    def commit_owner(self) -> None:
        if (name := " ".join(self.owner.currentText().split())) and name != self._shown_owner:
            self._shown_owner = name
            self.chosen.emit({"owner": name})
