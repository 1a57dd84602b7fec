"""Marks the control that the keyboard is on. Fusion's own mark on a button or a slider is too faint to find."""

from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QSlider, QWidget

from jmgui.theme import colour


class FocusRing(QWidget):
    """Lies over a control until that loses the focus."""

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
