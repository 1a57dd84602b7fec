"""Work by keyboard: the order of Tab, and a ring on the control that it is on."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLayout, QScrollArea, QSlider, QWidget

from jmgui.environment.theme import colour


class FocusRing(QWidget):
    """Lies over a control until that loses the focus. Fusion's own mark is too faint to find."""

    def __init__(self, control: QWidget) -> None:
        super().__init__(control)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.resize(control.size())
        control.installEventFilter(self)
        self.show()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self.hide()
            self.deleteLater()
        elif event.type() == QEvent.Type.Resize and isinstance(watched, QWidget):
            self.resize(watched.size())
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(colour("ink"), 2))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 3, 3)


def tab_as_laid_out(*parts: QWidget) -> None:
    """Qt goes by the order of making, which puts a form that was rebuilt after everything else."""
    for first, second in pairwise(stop for part in parts for stop in _stops(part)):
        QWidget.setTabOrder(first, second)


def _stops(part: QWidget | QLayout | None) -> Iterator[QWidget]:
    if isinstance(part, QLayout):
        for item in filter(None, map(part.itemAt, range(part.count()))):
            yield from _stops(item.widget() or item.layout())
    elif part is None or not part.isVisible():
        return
    elif isinstance(part, QScrollArea):
        yield from _stops(part.widget())
    elif part.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield part
    elif part.layout():
        yield from _stops(part.layout())
    else:
        for child in part.children():
            yield from _stops(child) if isinstance(child, QWidget) else ()


def show_focus_rings() -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    application.focusChanged.connect(_ring_if_by_keyboard)


def _ring_if_by_keyboard(_left: QWidget | None, entered: QWidget | None) -> None:
    if (
        isinstance(entered, QAbstractButton | QComboBox | QSlider)
        and entered.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)
        and not QApplication.mouseButtons()
    ):
        FocusRing(entered)
