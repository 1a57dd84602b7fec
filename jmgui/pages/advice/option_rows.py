"""The controls for catch options: one of them, and a list that can grow."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QToolButton, QWidget

from engine.analyses.advice.catch_options import basis_title
from engine.base.text import tr
from engine.results.review import Basis, Option
from jmgui.widgets.basics import STRETCH, Choice, button, column, holding, row
from jmgui.widgets.entries import NumberEntry


class OptionEdit(QWidget):
    """`usual` says where the value starts when the basis changes."""

    entered = Signal(object)
    refused = Signal(str)

    def __init__(self, bases: Sequence[Basis]) -> None:
        super().__init__()
        self.basis, self.value = Choice((basis_title(basis), basis) for basis in bases), NumberEntry(70)
        self.usual: dict[Basis, float] = {}
        self.basis.setAccessibleName(tr("Option"))
        self.value.setAccessibleName(tr("Value"))
        self.setLayout(layout := row(self.basis, self.value))
        layout.setContentsMargins(0, 0, 0, 0)
        self.basis.currentIndexChanged.connect(lambda: self._enter(self.usual.get(self.basis.value, 1.0)))
        self.value.entered.connect(self._enter)
        self.value.refused.connect(self.refused)

    def show_value(self, option: Option) -> None:
        self.basis.show_value(option.basis)
        self.value.show_value(option.value)

    def _enter(self, value: float) -> None:
        self.entered.emit(Option(self.basis.value, value))


class OptionList(QWidget):
    entered = Signal(object)
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.edits: list[OptionEdit] = []
        self.usual: dict[Basis, float] = {}
        self._options: tuple[Option, ...] = ()
        self._lines: list[QWidget] = []
        add = button(tr("Add an option"), lambda: self.entered.emit((*self._options, Option(Basis.MULTIPLE))))
        self._layout = column(row(add, STRETCH))
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(2)
        self.setLayout(self._layout)

    def show_value(self, options: tuple[Option, ...]) -> None:
        """Lines are hidden and not deleted, since one may be in the middle of its own signal."""
        self._options = options
        while len(self.edits) < len(options):
            self._add_line(len(self.edits))
        for number, line in enumerate(self._lines):
            line.setVisible(number < len(options))
        for edit, option in zip(self.edits, options, strict=False):
            edit.usual = self.usual
            edit.show_value(option)

    def _add_line(self, number: int) -> None:
        edit, remove = OptionEdit(list(Basis)), QToolButton(autoRaise=True)
        remove.setText("✕")
        remove.setToolTip(tr("Remove"))
        remove.setAccessibleName(tr("Remove"))
        remove.clicked.connect(lambda: self._put(number))
        edit.entered.connect(partial(self._put, number))
        edit.refused.connect(self.refused)
        self.edits.append(edit)
        self._lines.append(holding(row(edit, remove)))
        self._layout.insertWidget(number, self._lines[-1])

    def _put(self, number: int, *option: Option) -> None:
        self.entered.emit((*self._options[:number], *option, *self._options[number + 1 :]))
