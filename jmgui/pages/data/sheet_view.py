"""A sheet as it is in the file, with the chosen range tinted, and its bad and corrected cells marked."""

from collections.abc import Mapping, Set
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtWidgets import QAbstractItemView, QTableView

from engine.formats.tables.sheet import Box, Sheet, column_name, text_of
from engine.formats.tables.table import Region
from jmgui.environment.theme import colour
from jmgui.widgets.table_view import ROOT, Index, Role, shown_number

Position = tuple[int, int]


class _Model(QAbstractTableModel):
    sheet = Sheet("", "")
    region = Region((0, 0, -1, -1), 0)
    faults: Set[Position] = frozenset()
    corrections: Mapping[Position, str] = {}

    def rowCount(self, parent: Index = ROOT) -> int:
        return self.sheet.height

    def columnCount(self, parent: Index = ROOT) -> int:
        return self.sheet.width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        return column_name(section) if orientation == Qt.Orientation.Horizontal else str(section + 1)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = index.row(), index.column()
        if role in (Role.DisplayRole, Role.ToolTipRole):
            value = self.corrections.get((row, column), self.sheet.at(row, column))
            return shown_number(value) if isinstance(value, float) else text_of(value)
        top, left, bottom, right = self.region.box
        if role != Role.BackgroundRole or not (top <= row <= bottom and left <= column <= right):
            return None
        if (row, column) in self.faults:
            return colour("#e53935", 0.55)
        if (row, column) in self.corrections:
            return colour("good", 0.35)
        is_heading = (column - left if self.region.transposed else row - top) < self.region.heading_rows
        return colour(4, 0.35) if is_heading else colour(0, 0.15)


class SheetView(QTableView):
    def __init__(self) -> None:
        super().__init__(wordWrap=False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self._model = _Model(self)
        self.setModel(self._model)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.horizontalHeader().setDefaultSectionSize(84)

    @property
    def position(self) -> Position:
        return self.currentIndex().row(), self.currentIndex().column()

    def show_sheet(self, sheet: Sheet, region: Region) -> None:
        if sheet is not self._model.sheet:
            self._model.beginResetModel()
            self._model.sheet = sheet
            self._model.endResetModel()
            corner = self._model.index(max(region.box[0] - 3, 0), region.box[1])
            self.scrollTo(corner, QAbstractItemView.ScrollHint.PositionAtTop)
        self._model.region = region
        self.viewport().update()

    def mark(self, faults: Set[Position], corrections: Mapping[Position, str]) -> None:
        self._model.faults, self._model.corrections = faults, corrections
        self.viewport().update()

    def go_to(self, position: Position) -> None:
        self.setCurrentIndex(self._model.index(*position))

    def selected_box(self) -> Box | None:
        ranges = self.selectionModel().selection().toList()
        return (ranges[0].top(), ranges[0].left(), ranges[0].bottom(), ranges[0].right()) if ranges else None
