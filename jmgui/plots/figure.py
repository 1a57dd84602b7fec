"""The widget that draws a chart."""

import html
import math
from dataclasses import replace
from functools import partial

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QGraphicsTextItem, QMenu, QToolButton, QToolTip

from engine.base.text import tr
from jmgui.environment.theme import colour
from jmgui.plots import export
from jmgui.plots.items import heat_colours
from jmgui.plots.marks import INK, MUTED, Chart, Heat, Line, Mark, Points
from jmgui.plots.panel_view import PanelView
from jmgui.widgets.basics import configured

_PANEL_ASPECT = 1.5
_MARGIN, _GAP = 4, 6


class Figure(pg.GraphicsView):
    """Panels in a grid, under a line of warning and legend. A double click enlarges one, and another goes back."""

    chart = Chart()
    _ready = False

    def __init__(self, columns: int = 0) -> None:
        super().__init__()
        self.views: list[PanelView] = []
        self._columns = columns
        self._due: list[int] = []
        self._top = 0.0
        self._pace = QTimer(self, singleShot=True)
        self._pace.timeout.connect(self._draw_next)
        self._enlarged: int | None = None
        self._heading, self._heading_html, self._warning = QGraphicsTextItem(), "", ""
        self.scene().addItem(self._heading)
        self._menu_button = configured(
            QToolButton(self, autoRaise=True), text="⋯", toolTip=tr("Copy or save this plot")
        )
        self._menu_button.clicked.connect(self._open_menu_at_button)
        self.scene().sigMouseMoved.connect(self._show_reading)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._menu_button.setAccessibleName(self._menu_button.toolTip())
        self.setAntialiasing(True)
        self.setMinimumSize(200, 120)
        self._ready = True
        self.show_chart(Chart())

    @property
    def is_drawn(self) -> bool:
        return not self._due

    def show_chart(self, chart: Chart, pause: int | None = None) -> None:
        """At once; or one panel to a turn of the event loop, with `pause` milliseconds between them."""
        if len(chart.panels) != len(self.chart.panels):
            self._enlarged = None
        self.chart = chart
        count = len(self.shown_chart().panels)
        self._due = list(dict.fromkeys(number for number in (*self._due, *range(count)) if number < count))
        for view in self.views[count:]:
            view.hide()
        if self.backgroundBrush().color() != colour("paper"):
            self.setBackground(colour("paper"))
        if pause is None:
            self._top = 0.0
            self.finish_drawing()
        elif not self._pace.isActive() or pause != self._pace.interval():
            self._pace.start(pause)
        self._arrange()

    def finish_drawing(self) -> None:
        while self._due:
            self._draw_next()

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
            self._top = 0.0
            self._arrange()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if self._ready and event.type() == QEvent.Type.PaletteChange:
            self.show_chart(self.chart)

    def _open_menu_at_button(self) -> None:
        self.menu().popup(self._menu_button.mapToGlobal(self._menu_button.rect().bottomLeft()))

    def _draw_next(self) -> None:
        if not self._due:
            return
        number = self._due.pop(0)
        while len(self.views) <= number:
            self.views.append(PanelView())
            self.scene().addItem(self.views[-1])
        self.views[number].show_panel(self.shown_chart().panels[number])
        self.views[number].show()
        self._arrange()
        if self._due:
            self._pace.start()

    def _arrange(self) -> None:
        self._menu_button.move(self.width() - self._menu_button.sizeHint().width(), 0)
        # A warning stays until the last panel that it was about has gone.
        if self.chart.warning or not self._due:
            self._warning = self.chart.warning
        if (heading := self._heading_text()) != self._heading_html:
            self._heading_html = heading
            self._heading.setHtml(heading)
        if self._heading.textWidth() != (room := max(self.width() - 30, 50)):
            self._heading.setTextWidth(room)
        # Closing up behind a heading that has shrunk would redraw every panel at once.
        top = self._top = max(self._top, self._heading.boundingRect().height() if heading else _MARGIN)
        count = len(self.shown_chart().panels)
        columns = min(self._columns, count) or min(range(1, count + 1), key=partial(self._misfit, count), default=1)
        width = (self.width() - 2 * _MARGIN + _GAP) / columns
        height = (self.height() - top - _MARGIN + _GAP) / max(math.ceil(count / columns), 1)
        for number, view in enumerate(self.views[:count]):
            line, place = divmod(number, columns)
            if number not in self._due:
                view.place(QRectF(_MARGIN + place * width, top + line * height, width - _GAP, height - _GAP))

    def _misfit(self, count: int, columns: int) -> float:
        """Less for the grid that gives the largest panels of a pleasant shape."""
        return -min(self.width() / columns, _PANEL_ASPECT * self.height() / math.ceil(count / columns))

    def _heading_text(self) -> str:
        chart = self.shown_chart()
        marks = {mark.name: mark for panel in chart.panels for mark in panel.marks if mark.in_legend}
        parts = [f"<b>{_coloured(self._warning, 'error')}</b>"] if self._warning else []
        parts += [_legend_entry(mark) for mark in marks.values()]
        parts += [_coloured(chart.caption, MUTED)] if chart.caption else []
        return " &nbsp;&nbsp; ".join(parts)

    def _view_at(self, point: QPointF) -> int | None:
        return next(
            (n for n, view in enumerate(self.views) if view.isVisible() and view.sceneBoundingRect().contains(point)),
            None,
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
