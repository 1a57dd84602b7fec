"""The control for each setting of a closed-loop test. All emit `entered` and `refused`, and have `show_value`."""

import math
from collections.abc import Callable, Iterable
from enum import Enum
from itertools import permutations, starmap
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from engine.analyses.strategies.vocabulary import choice_title
from engine.base.problems import InputError
from engine.base.text import exact, tr
from engine.results.strategy_settings import Deviations, IndexLag, Move, Shape, Split
from engine.results.strategy_settings import Signal as Seen
from jmgui.widgets.basics import Choice, label, quiet
from jmgui.widgets.entries import Entry, numbers_entry, typed_number, years_entry

_ENUMS: dict[str, type[Enum]] = {
    "shape": Shape, "signal": Seen, "recruit_noise": Deviations, "unfished_history": Deviations, "split": Split,
}  # fmt: skip
_OPTIONAL = ("most_cut", "most_rise", "effort_cap", "first_advice")


class Tick(QCheckBox):
    entered = Signal(object)
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.clicked.connect(lambda: self.entered.emit(self.isChecked()))

    def show_value(self, value: bool) -> None:
        self.setChecked(value)


class Pick(Choice):
    """Narrower than its longest entry where there is no room, though its list is not."""

    entered = Signal(object)
    refused = Signal(str)

    def __init__(self, options: Iterable[tuple[str, Any]] = ()) -> None:
        super().__init__(options)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.activated.connect(lambda: self.entered.emit(self.value))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()


class Several(QWidget):
    """A control for each of some keys, which together make one setting."""

    entered = Signal(object)
    refused = Signal(str)

    def __init__(self, make: Callable[[], Any], join: Callable[[dict[Any, Any]], object]) -> None:
        super().__init__()
        self._make, self._join, self._form = make, join, QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(2)
        self.controls: dict[Any, Any] = {}
        self._values: dict[Any, Any] = {}

    def show_value(self, values: dict[Any, Any]) -> None:
        """Rows are hidden and not deleted, since one may be in the middle of its own signal."""
        self._values = values
        for key in values:
            if key not in self.controls:
                self._add(key)
        for key, control in self.controls.items():
            self._form.setRowVisible(control, key in values)
            if key in values:
                with quiet(control):
                    control.show_value(values[key])

    def _add(self, key: Any) -> None:
        control, title = self._make(), " → ".join(key) if isinstance(key, tuple) else key
        control.setAccessibleName(title)
        control.entered.connect(lambda value: self.entered.emit(self._join(self._values | {key: value})))
        control.refused.connect(lambda reason: self.refused.emit(f"{title}: {reason}"))
        self.controls[key] = control
        self._form.addRow(label(title), control)


def number_entry(whole: bool = False, optional: bool = False) -> Entry:
    def parse(text: str) -> float | None:
        value = typed_number(entry, text)
        if math.isnan(value) and optional:
            return None
        if math.isnan(value):
            raise InputError(tr("found a blank; expected a number."))
        if whole and not value.is_integer():
            raise InputError(tr("found {found}; expected a whole number.", found=exact(value)))
        return int(value) if whole else value

    entry = Entry(parse, lambda value: "" if value is None else exact(value))
    return entry


def control_for(field: str, usual: object) -> Any:
    """`usual` is a value of the field's type."""
    if field in _ENUMS:
        return Pick((choice_title(own), own) for own in _ENUMS[field])
    if field in ("run", "straying_fleet"):
        return Pick()
    if field == "left_out":
        return Several(Tick, lambda ticks: tuple(name for name, ticked in ticks.items() if ticked))
    if field == "index_lags":
        return Several(lambda: number_entry(whole=True), lambda lags: tuple(starmap(IndexLag, lags.items())))
    if field == "movement":
        return Several(_rates_entry, lambda moves: tuple(Move(a, b, own) for (a, b), own in moves.items() if own))
    if field in _OPTIONAL or field == "failure_year":
        entry = number_entry(whole=field == "failure_year", optional=True)
        entry.setPlaceholderText(tr("none"))
        return entry
    if isinstance(usual, tuple):
        return years_entry()
    return Tick() if isinstance(usual, bool) else number_entry(whole=isinstance(usual, int))


def rates_by_pair(movement: Iterable[Move], stocks: Iterable[str]) -> dict[Any, tuple[float, ...]]:
    return dict.fromkeys(permutations(stocks, 2), ()) | {(own.source, own.target): own.rates for own in movement}


def _rates_entry() -> Entry:
    entry = numbers_entry()
    entry.setPlaceholderText(tr("Shares by age, such as 0.1 0.05"))
    return entry
