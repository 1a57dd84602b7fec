"""The widget that draws a chart."""

import html
import math
from dataclasses import replace
from functools import partial

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QGraphicsTextItem, QMenu, QToolButton, QToolTip

from engine.text import tr
from jmgui.plots import export
from jmgui.plots.items import heat_colours
from jmgui.plots.marks import INK, MUTED, Chart, Heat, Line, Mark, Points
from jmgui.plots.panel_view import PanelView
from jmgui.theme import colour
from jmgui.widgets.basics import configured

_PANEL_ASPECT = 1.5


class Figure(pg.GraphicsLayoutWidget):
    """Panels in a grid, under a line of warning and legend. A double click enlarges one, and another goes back."""

    chart = Chart()
    _ready = False

    def __init__(self, columns: int = 0) -> None:
        super().__init__()
        self.views: list[PanelView] = []
        self._columns, self._grid = columns, (0, 0)
        self._enlarged: int | None = None
        self._heading, self._heading_html = QGraphicsTextItem(), ""
        self.scene().addItem(self._heading)
        self._menu_button = configured(
            QToolButton(self, autoRaise=True), text="⋯", toolTip=tr("Copy or save this plot")
        )
        self._menu_button.clicked.connect(self._open_menu_at_button)
        self.scene().sigMouseMoved.connect(self._show_reading)
        self.setAntialiasing(True)
        self.setMinimumSize(200, 120)
        self._ready = True
        self.show_chart(Chart())

    def show_chart(self, chart: Chart) -> None:
        if len(chart.panels) != len(self.chart.panels):
            self._enlarged = None
        self.chart = chart
        panels = self.shown_chart().panels
        self.setBackground(colour("paper"))
        self.views += [PanelView() for _ in panels[len(self.views) :]]
        for view, panel in zip(self.views, panels, strict=False):
            view.show_panel(panel)
        self._arrange()

    def set_warning(self, warning: str) -> None:
        self.chart = replace(self.chart, warning=warning)
        self._arrange()

    def shown_chart(self) -> Chart:
        return self.chart if self._enlarged is None else replace(self.chart, panels=[self.chart.panels[self._enlarged]])

    def menu(self) -> QMenu:
        menu = QMenu(self)
        menu.addAction(tr("Copy picture"), lambda: export.copy_picture(self))
        menu.addAction(tr("Copy data"), lambda: export.copy_data(self))
        menu.addSeparator()
        for suffix, title in export.formats().items():
            menu.addAction(tr("Save as {format}…", format=title), partial(export.ask_and_save, self, suffix))
        menu.setEnabled(bool(self.chart.panels))
        menu.aboutToHide.connect(menu.deleteLater)
        return menu

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu().popup(event.globalPos())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._enlarged = self._view_at(self.mapToScene(event.position().toPoint())) if self._enlarged is None else None
        self.show_chart(self.chart)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._ready:
            self._arrange()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if self._ready and event.type() == QEvent.Type.PaletteChange:
            self.show_chart(self.chart)

    def _open_menu_at_button(self) -> None:
        self.menu().popup(self._menu_button.mapToGlobal(self._menu_button.rect().bottomLeft()))

    def _arrange(self) -> None:
        self._menu_button.move(self.width() - self._menu_button.sizeHint().width(), 0)
        if (heading := self._heading_text()) != self._heading_html:
            self._heading_html = heading
            self._heading.setHtml(heading)
        self._heading.setTextWidth(max(self.width() - 30, 50))
        self.ci.layout.setContentsMargins(4, self._heading.boundingRect().height() if heading else 4, 4, 4)
        count = len(self.shown_chart().panels)
        grid = (
            count,
            min(self._columns, count)
            or min(range(1, count + 1), key=lambda columns: self._misfit(count, columns), default=0),
        )
        if grid != self._grid:
            self._grid = grid
            self.ci.clear()
            for number, view in enumerate(self.views[:count]):
                self.ci.addItem(view, *divmod(number, grid[1]))
            self.ci.setGeometry(self.range)

    def _misfit(self, count: int, columns: int) -> float:
        """Less for the grid that gives the largest panels of a pleasant shape."""
        return -min(self.width() / columns, _PANEL_ASPECT * self.height() / math.ceil(count / columns))

    def _heading_text(self) -> str:
        chart = self.shown_chart()
        marks = {mark.name: mark for panel in chart.panels for mark in panel.marks if mark.in_legend}
        parts = [f"<b>{_coloured(chart.warning, 'error')}</b>"] if chart.warning else []
        parts += [_legend_entry(mark) for mark in marks.values()]
        parts += [_coloured(chart.caption, MUTED)] if chart.caption else []
        return " &nbsp;&nbsp; ".join(parts)

    def _view_at(self, point: QPointF) -> int | None:
        return next(
            (n for n, view in enumerate(self.views[: self._grid[0]]) if view.sceneBoundingRect().contains(point)), None
        )

    def _show_reading(self, point: QPointF) -> None:
        number = self._view_at(point)
        inside = number is not None and self.views[number].vb.sceneBoundingRect().contains(point)
        reading = self.views[number].reading_at(point) if inside and number is not None else ""
        QToolTip.showText(
            self.mapToGlobal(self.mapFromScene(point)), f"<nobr>{html.escape(reading)}</nobr>" if reading else "", self
        )


def _coloured(text: str, which: int | str) -> str:
    return f'<span style="color:{colour(which).name()}">{html.escape(text)}</span>'


def _legend_entry(mark: Mark) -> str:
    name = _coloured(mark.name.replace(" ", "\xa0"), INK)
    if isinstance(mark, Heat):
        ramp = "".join(
            _coloured("█", shade.name()) for shade in heat_colours().map([n / 7 for n in range(8)], mode="qcolor")
        )
        return f"{name}{_coloured(': 0', INK)}&nbsp;{ramp}&nbsp;{_coloured(tr('most'), INK)}"
    if isinstance(mark, Line):
        return _coloured("╍╍" if mark.dashed else "━━", mark.colour) + "&nbsp;" + name
    return _coloured(("○" if mark.hollow else "●") if isinstance(mark, Points) else "■", mark.colour) + "&nbsp;" + name
