"""Small building blocks of the pages."""

import html
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QPalette, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QListWidget,
    QPushButton,
    QScrollArea,
    QSpinBox,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from jmgui.environment.theme import colour

AnyObject = TypeVar("AnyObject", bound=QObject)
STRETCH = None
Part = QWidget | QLayout | str | None


class Note(QLabel):
    """Wrapped plain text in one of the theme's named colours. It hides itself when empty."""

    def __init__(self, text: str = "", tone: str = "ink") -> None:
        super().__init__(text, wordWrap=True)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.tone = tone
        self._paint()
        if not text:
            self.hide()

    def say(self, text: str, tone: str | None = None) -> None:
        self.tone = tone or self.tone
        self.setText(text)
        self._paint()
        self.setHidden(not text)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.ApplicationPaletteChange, QEvent.Type.PaletteChange):
            self._paint()
        return super().event(event)

    def keep_lines(self, count: int) -> None:
        """So that what lies below does not jump as the text changes."""
        self.setMinimumHeight(count * self.fontMetrics().lineSpacing() + 2)

    def _paint(self) -> None:
        palette, wanted = self.palette(), colour(getattr(self, "tone", "ink"))
        if palette.color(QPalette.ColorRole.WindowText) != wanted:
            palette.setColor(QPalette.ColorRole.WindowText, wanted)
            self.setPalette(palette)


class Choice(QComboBox):
    """Holds a value for each entry. Scrolling a page past it does not change it."""

    def __init__(self, options: Iterable[tuple[str, Any]] = ()) -> None:
        super().__init__()
        self.values: list[Any] = []
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.offer(options)

    @property
    def value(self) -> Any:
        return self.values[self.currentIndex()] if self.currentIndex() >= 0 else None

    def offer(self, options: Iterable[tuple[str, Any]]) -> None:
        """Keeps the present value if it is still among the options."""
        pairs, present = list(options), self.value
        if pairs != [(self.itemText(number), value) for number, value in enumerate(self.values)]:
            with quiet(self):
                self.clear()
                self.values = [value for _, value in pairs]
                self.addItems([title for title, _ in pairs])
                self.setCurrentIndex(self.values.index(present) if present in self.values else 0)

    def show_value(self, value: Any) -> None:
        with quiet(self):
            self.setCurrentIndex(self.values.index(value) if value in self.values else -1)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class WholeNumber(QSpinBox):
    def __init__(self, low: int, high: int, value: int = 0) -> None:
        super().__init__(minimum=low, maximum=high, value=value)
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


@contextmanager
def quiet(*objects: QObject) -> Iterator[None]:
    """While the program, and not the user, sets their values."""
    before = [each.blockSignals(True) for each in objects]
    try:
        yield
    finally:
        for each, blocked in zip(objects, before, strict=True):
            each.blockSignals(blocked)


def configured(widget: AnyObject, /, **properties: object) -> AnyObject:
    """Sets Qt properties that the type stubs of PySide's constructors leave out."""
    for name, value in properties.items():
        getattr(widget, f"set{name[0].upper()}{name[1:]}")(value)
    return widget


def button(text: str, action: Callable[[], object], tip: str = "") -> QPushButton:
    made = configured(QPushButton(text.replace("&", "&&"), autoDefault=False), toolTip=tip)
    made.clicked.connect(lambda: action())
    return made


class TabBar(QTabBar):
    """Fusion's tabs cut the accent off a capital. A style sheet would not follow a change of colours."""

    def __init__(self, taller_by: int = 6, **properties: Any) -> None:
        super().__init__(expanding=False, **properties)
        self._taller_by = taller_by

    def tabSizeHint(self, index: int) -> QSize:
        return (super().tabSizeHint(index) + QSize(0, self._taller_by)).expandedTo(QSize(60, 0))


def tab_bar(titles: Iterable[str]) -> QTabBar:
    made = TabBar(drawBase=False)
    for title in titles:
        made.addTab(title)
    return made


def side_list(titles: Iterable[str]) -> QListWidget:
    """As wide as its longest title, with the first one chosen."""
    made = configured(QListWidget(), spacing=2)
    made.addItems(list(titles))
    made.setFixedWidth(made.sizeHintForColumn(0) + 16)
    made.setCurrentRow(0)
    return made


def scrolling(content: QWidget | None = None) -> QScrollArea:
    made = configured(
        QScrollArea(widgetResizable=True), frameShape=QFrame.Shape.NoFrame, focusPolicy=Qt.FocusPolicy.NoFocus
    )
    if content:
        made.setWidget(content)
    return made


def label(text: str, bold: bool = False) -> QLabel:
    made = QLabel(text, textFormat=Qt.TextFormat.PlainText)
    font = made.font()
    font.setBold(bold)
    made.setFont(font)
    return made


def plain_tip(text: str) -> str:
    """For a tool tip, which would take a user's "<b>" for markup."""
    return f"<p>{html.escape(text)}</p>".replace("\n", "<br>") if text else ""


def row(*parts: Part) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts)


def column(*parts: Part, grow: Part = None) -> QBoxLayout:
    layout = _filled(QVBoxLayout(), parts)
    if isinstance(grow, QWidget | QLayout):
        layout.setStretchFactor(grow, 1)
    return layout


def holding(layout: QLayout, margin: int = 0) -> QWidget:
    widget = QWidget()
    layout.setContentsMargins(margin, margin, margin, margin)
    widget.setLayout(layout)
    return widget


def _filled(layout: QBoxLayout, parts: Sequence[Part]) -> QBoxLayout:
    for part in parts:
        if part is STRETCH:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(label(part) if isinstance(part, str) else part)
    return layout
