"""One panel of a figure: its axes, its title, and items that are reused from one redraw to the next."""

import html
import math
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import QApplication, QGraphicsGridLayout, QGraphicsSimpleTextItem

from jmgui.environment.theme import colour
from jmgui.plots.items import new_item, update_item
from jmgui.plots.marks import INK, MUTED, Heat, Mark, Panel

_HOVER_PIXELS = 30


class _Axis(pg.AxisItem):
    """One level of round ticks, with no SI prefixes and no thousands separators."""

    whole = False
    powers = False

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        if not 0 < high - low < math.inf:
            return []
        wanted = (high - low) / max(size / (48 if self.orientation == "bottom" else 30), 1.5)
        decade = 10 ** math.floor(math.log10(wanted))
        steps = [decade * factor for factor in (10, 5, 2, 1, 0.5, 0.2)]
        steps = [step for step in steps if step >= 1] or [1] if self.whole or self.powers else steps
        # The finest that leaves room for the labels, or finer still if that is what gives two.
        step = min((step for step in steps if step >= wanted), default=steps[0])
        step = next((own for own in steps if own <= step and math.floor(high / own) > math.ceil(low / own)), step)
        return [(step, [step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1)])]

    def tickStrings(self, values: list[float], _scale: float, _spacing: float) -> list[str]:
        if self.powers:
            return [f"{10.0**value:g}" for value in values]
        return [
            f"{value:.0f}" if 1e4 <= abs(value) < 1e9 and value % 1 == 0 else f"{value + 0.0:.7g}"
            for value in (float(f"{v:.7g}") for v in values)
        ]


class PanelView(pg.GraphicsWidget):
    """pyqtgraph's `PlotItem` takes five times as long to build, for menus that we do not show."""

    def __init__(self) -> None:
        super().__init__()
        self.panel = Panel("", "", "", [])
        self.mark_items: list[Any] = []
        self._style: object = None
        self._place = QRectF()
        self._title = QGraphicsSimpleTextItem(self)
        font = QFont(QApplication.font())
        font.setBold(True)
        self._title.setFont(font)
        self.vb = pg.ViewBox(self, enableMouse=False, enableMenu=False)
        self.vb.disableAutoRange()
        self._axes = {side: _Axis(side, parent=self, linkView=self.vb) for side in ("left", "bottom")}
        for axis in self._axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickLength=4, hideOverlappingLabels=False)
        grid = QGraphicsGridLayout(self)
        grid.setContentsMargins(0, QFontMetrics(font).height() + 6, 10, 0)
        grid.setSpacing(0)
        for item, line, column in ((self._axes["left"], 0, 0), (self.vb, 0, 1), (self._axes["bottom"], 1, 1)):
            grid.addItem(item, line, column)

    def place(self, area: QRectF) -> None:
        if area != self._place:
            self._place = area
            self.setGeometry(area)
            self._place_title()

    def show_panel(self, panel: Panel) -> None:
        old, self.panel = self.panel.marks, panel
        kept = next(
            (n for n, (a, b) in enumerate(zip(old, panel.marks, strict=False)) if type(a) is not type(b)),
            min(len(old), len(panel.marks)),
        )
        for item in self.mark_items[kept:]:
            self.vb.removeItem(item)
        self.mark_items[kept:] = [new_item(mark) for mark in panel.marks[kept:]]
        for depth, (item, mark) in enumerate(zip(self.mark_items, panel.marks, strict=True)):
            if depth >= kept:
                self.vb.addItem(item, ignoreBounds=True)
                item.setZValue(depth)
            update_item(item, mark, panel.log_y)
        self._set_style()
        self._set_ranges()

    def reading_at(self, scene_point: QPointF) -> str:
        """The datum nearest to a point, in words."""
        point, (x_pixel, y_pixel) = self.vb.mapSceneToView(scene_point), self.vb.viewPixelSize()
        best, reading = float(_HOVER_PIXELS), ""
        for mark in self.panel.marks:
            x, y, third = mark.columns()
            if not mark.name or not x.size or not x_pixel * y_pixel:
                continue
            distances = np.nan_to_num(
                np.hypot((x - point.x()) / x_pixel, (self._scaled(y) - point.y()) / y_pixel), nan=np.inf
            )
            at = int(distances.argmin())
            if distances[at] < best or (isinstance(mark, Heat) and not reading):
                best, reading = distances[at], self._reading(mark, x[at], y[at], None if third is None else third[at])
        return reading or (self._nearest_row(point) if self.panel.data else "")

    def _nearest_row(self, point: QPointF) -> str:
        """For a panel whose `data` has a row for each datum of its first mark."""
        x, y, third = self.panel.marks[0].columns()
        assert self.panel.data is not None
        inside = np.abs(x - point.x()) + np.abs((y if third is None else third) - point.y()) * 0.2
        row = self.panel.data.rows[int(np.nan_to_num(inside, nan=np.inf).argmin())]
        return ", ".join(
            f"{title} {value:.4g}" if isinstance(value, float) else f"{title} {value}"
            for title, value in zip(self.panel.data.headings, row, strict=True)
        )

    def _reading(self, mark: Mark, x: float, y: float, third: float | None) -> str:
        rows = dict(self.panel.y_ticks or ())
        return f"{mark.name}: {x:.6g}, {rows.get(y, f'{y:.6g}')}" + ("" if third is None else f" → {third:.4g}")

    def _scaled(self, y: Any) -> Any:
        return np.log10(np.where(y > 0, y, np.nan)) if self.panel.log_y else y

    def _set_style(self) -> None:
        panel, ink = self.panel, colour(INK)
        self._place_title()
        style = (
            panel.x_label,
            panel.y_label,
            panel.x_ticks,
            panel.y_ticks,
            panel.whole_x,
            panel.log_y,
            ink.name(),
        )
        if style == self._style:
            return
        self._style = style
        self._title.setBrush(ink)
        for side, label, ticks in (("bottom", panel.x_label, panel.x_ticks), ("left", panel.y_label, panel.y_ticks)):
            axis = self._axes[side]
            axis.whole, axis.powers = side == "bottom" and panel.whole_x, side == "left" and panel.log_y
            axis.setPen(colour(MUTED))
            axis.setTextPen(ink)
            axis.setLabel(html.escape(label), color=ink.name())
            axis.setTicks(None if ticks is None else [ticks])

    def _set_ranges(self) -> None:
        extents = [mark.extent() for mark in self.panel.marks]
        x, y = (np.concatenate([np.zeros(0), *(extent[axis] for extent in extents)]) for axis in (0, 1))
        padding = 0.0 if any(isinstance(mark, Heat) for mark in self.panel.marks) else 0.03
        floor = self.panel.from_zero and not self.panel.log_y and not (y < 0).any()
        (left, right), (bottom, top) = (
            _padded(x, padding),
            _padded(np.append(y, 0) if floor else self._scaled(y), 2 * padding),
        )
        bottom = 0.0 if floor else bottom
        self.vb.setRange(QRectF(left, bottom, right - left, top - bottom), padding=0)

    def _place_title(self) -> None:
        room = max(int(self.size().width()) - 20, 10)
        self._title.setText(
            QFontMetrics(self._title.font()).elidedText(self.panel.title, Qt.TextElideMode.ElideMiddle, room)
        )
        self._title.setPos(max((self.size().width() + 30 - self._title.boundingRect().width()) / 2 - 10, 4), 2)


def _padded(values: Any, share: float) -> tuple[float, float]:
    values = np.clip(values[np.isfinite(values)], -1e100, 1e100)
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    margin = share * (high - low) if high - low > 1e-9 * max(abs(high), 1e-30) else max(abs(high) * 1e-3, 0.5)
    return low - margin, high + margin
