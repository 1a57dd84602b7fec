"""The toolbar: the commonest actions of the menus, and at its right the buttons that fit."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QToolBar

from engine.base.text import tr
from jmgui.environment.icons import icon
from jmgui.environment.text_size import fix_width
from jmgui.widgets.basics import STRETCH, button, holding, row
from jmgui.window.menus import Menus

_FIT_STYLE = (
    "QPushButton {{ background: {colour}; color: white; font-weight: bold; border-radius: 4px; padding: 5px 0; }}"
)
_STYLES = Qt.ToolButtonStyle


class ToolBar(QToolBar):
    def __init__(self, menus: Menus, duplicate: QAction, fit_or_stop: Callable[[], None]) -> None:
        super().__init__(movable=False)
        self.toggleViewAction().setVisible(False)
        self._icons: dict[QAction, str] = {}
        self._busy = False
        self._add(menus.open, "open", tr("Open"))
        self._add(menus.import_tables, "import", tr("Import"))
        self._add(menus.save, "save")
        self.addSeparator()
        self._add(menus.undo, "undo")
        self._add(menus.redo, "redo")
        self._add(duplicate, "duplicate", tr("Duplicate run"))
        self.addSeparator()
        self._add(menus.runs_shown, "side-panel", tr("Runs"))
        self._add(menus.larger_text, "text-size")
        self._add(menus.help, "help", tr("Help"))
        self.fit_button = button("", fit_or_stop, tr("Fit the current run, or stop (F5)"))
        # As wide for either word, so that Fit all does not move.
        fix_width(self.fit_button, 105)
        self.fit_all_button = button(
            tr("Fit all"), menus.fit_all.trigger, tr("Fit every run that has no converged, current result")
        )
        fits = holding(row(STRETCH, self.fit_all_button, self.fit_button))
        fits.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(fits)
        self._restyle()

    def show_busy(self, busy: bool) -> None:
        if busy != self._busy:
            self._busy = busy
            self._style_fit_button()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self._restyle()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_width()

    def _add(self, action: QAction, icon_name: str, short_title: str = "") -> None:
        self._icons[action] = icon_name
        action.setIconVisibleInMenu(False)
        if short_title:
            action.setIconText(short_title)
        self.addAction(action)

    def _restyle(self) -> None:
        side = self.fontMetrics().height() + 4
        self.setIconSize(QSize(side, side))
        for action, name in self._icons.items():
            action.setIcon(icon(name))
        self.fit_all_button.setIcon(icon("fit-all"))
        self._style_fit_button()
        self._fit_width()

    def _style_fit_button(self) -> None:
        self.fit_button.setText(tr("Stop") if self._busy else tr("Fit"))
        self.fit_button.setIcon(icon("stop" if self._busy else "fit", "white"))
        self.fit_button.setStyleSheet(_FIT_STYLE.format(colour="#b3261e" if self._busy else "#0072b2"))

    def _fit_width(self) -> None:
        """The words go before the Fit button would."""
        self.setToolButtonStyle(_STYLES.ToolButtonTextBesideIcon)
        if self.sizeHint().width() > self.width():
            self.setToolButtonStyle(_STYLES.ToolButtonIconOnly)
