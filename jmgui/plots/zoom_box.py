"""The area within a panel's axes, which zooms and pans."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtWidgets import QGraphicsItem

_SMALLEST_SHARE, _SMALLEST_BOX_PIXELS = 1e-4, 8


class ZoomBox(pg.ViewBox):
    """A drag draws a box to zoom to. Once zoomed it pans, unless Shift is held. The view never leaves `whole`."""

    zoomed = Signal()

    def __init__(self, parent: QGraphicsItem) -> None:
        super().__init__(parent, enableMouse=False, enableMenu=False)
        self.disableAutoRange()
        self.whole = QRectF(0, 0, 1, 1)
        self.zoom: QRectF | None = None
        self._panning = False

    def show_area(self, whole: QRectF, zoom: QRectF | None) -> None:
        self.whole = whole
        self.zoom = self._within_whole(zoom) if zoom is not None and zoom.intersects(whole) else None
        self.setRange(whole if self.zoom is None else self.zoom, padding=0)

    def magnify(self, factor: float, scene_point: QPointF) -> None:
        """What is at the point stays there."""
        still, area = self.mapSceneToView(scene_point), self.viewRect()
        self._move_to(QRectF(still + (area.topLeft() - still) / factor, area.size() / factor))

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        if event.button() != Qt.MouseButton.LeftButton or axis is not None:
            return
        event.accept()
        if event.isStart():
            self._panning = self.zoom is not None and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if self._panning:
            self._move_to(self.viewRect().translated(self.mapToView(event.lastPos()) - self.mapToView(event.pos())))
        elif not event.isFinish():
            self.updateScaleBox(event.buttonDownPos(), event.pos())
        else:
            self.rbScaleBox.hide()
            box = QRectF(event.buttonDownPos(), event.pos()).normalized()
            if min(box.width(), box.height()) >= _SMALLEST_BOX_PIXELS:
                self._move_to(self.childGroup.mapRectFromParent(box).intersected(self.whole))

    def _move_to(self, area: QRectF) -> None:
        if (
            area.width() > _SMALLEST_SHARE * self.whole.width()
            and area.height() > _SMALLEST_SHARE * self.whole.height()
        ):
            self.show_area(self.whole, self._within_whole(area))
            self.zoomed.emit()

    def _within_whole(self, area: QRectF) -> QRectF | None:
        whole, size = self.whole, area.size().boundedTo(self.whole.size())
        left = min(max(area.left(), whole.left()), whole.right() - size.width())
        top = min(max(area.top(), whole.top()), whole.bottom() - size.height())
        return None if size == whole.size() else QRectF(QPointF(left, top), size)
