"""The list of an import: a line for each thing found, with a small plot of it."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import (
    QAbstractItemView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from engine.base.text import tr
from engine.formats.importing.listing import Entry, Status
from jmgui.environment.theme import colour
from jmgui.widgets.basics import configured, plain_tip, quiet

_PLOT_COLUMN, _PLOT_SIZE = 7, QSize(84, 24)
_WIDEST_COLUMN = 190
_LOOKS = {
    Status.SURE: ("✓", "ink"),
    Status.DOUBTFUL: ("⚠", "warning"),
    Status.ASKED: ("?", "warning"),
    Status.LEFT_OUT: ("–", "muted"),
}


class PlanList(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        configured(
            self,
            rootIsDecorated=False,
            uniformRowHeights=True,
            alternatingRowColors=True,
            selectionMode=QAbstractItemView.SelectionMode.ExtendedSelection,
        )
        self.entries: list[Entry] = []
        self.setHeaderLabels(
            [
                tr("Table"),
                tr("Columns"),
                tr("Is"),
                tr("Of"),
                tr("Years"),
                tr("Ages or lengths"),
                tr("Unit"),
                tr("Plot"),
                tr("Why"),
            ]
        )
        self.setItemDelegateForColumn(_PLOT_COLUMN, _Sketches(self))

    @property
    def chosen(self) -> list[Entry]:
        return [
            entry
            for number, entry in enumerate(self.entries)
            if (item := self.topLevelItem(number)) and item.isSelected()
        ]

    def show_entries(self, entries: Sequence[Entry]) -> None:
        """The columns that were selected stay so, whatever has become of them."""
        selected = {(entry.line, at) for entry in self.chosen if entry.piece for at in entry.piece.columns}
        scrolled, self.entries = self.verticalScrollBar().value(), list(entries)
        with quiet(self):
            self.clear()
            for number, entry in enumerate(entries):
                item = self._add(entry, is_first=number == 0 or entries[number - 1].table != entry.table)
                item.setSelected(bool(entry.piece and any((entry.line, at) in selected for at in entry.piece.columns)))
        for column in range(self.columnCount() - 1):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(self.columnWidth(column) + 6, _WIDEST_COLUMN + 40 * (column == 2)))
        self.verticalScrollBar().setValue(scrolled)

    def _add(self, entry: Entry, is_first: bool) -> QTreeWidgetItem:
        mark, tone = _LOOKS[entry.status]
        what = entry.what or (tr("Left out: what is it?") if entry.status is Status.ASKED else tr("Left out"))
        texts = [
            entry.table * is_first,
            entry.columns,
            f"{mark} {what}",
            entry.owner,
            entry.years,
            entry.bins,
            entry.unit,
            "",
            entry.reason,
        ]
        item = QTreeWidgetItem(self, texts)
        for column in range(len(texts)):
            item.setToolTip(column, plain_tip(entry.sentence))
            if column and tone != "ink":
                item.setForeground(column, colour(tone))
        return item


class _Sketches(QStyledItemDelegate):
    def __init__(self, view: PlanList) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return _PLOT_SIZE

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().paint(painter, option, index)
        entry = self._view.entries[index.row()]
        if not entry.sketch:
            return
        box = QRectF(self._view.visualRect(index)).adjusted(4, 4, -4, -4)
        first, last, top = entry.sketch[0][0], entry.sketch[-1][0], max(value for _, value in entry.sketch)
        points = [
            QPointF(
                box.left() + box.width() * (at - first) / (last - first or 1),
                box.bottom() - box.height() * value / (top or 1),
            )
            for at, value in entry.sketch
        ]
        is_selected = self._view.selectionModel().isSelected(index)
        ink = (
            self._view.palette().highlightedText().color()
            if is_selected
            else colour(0 if entry.status.is_used else "faint")
        )
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(ink, 1.5 if len(points) > 1 else 4, c=Qt.PenCapStyle.RoundCap))
        painter.drawPolyline(points) if len(points) > 1 else painter.drawPoint(points[0])
        painter.restore()
