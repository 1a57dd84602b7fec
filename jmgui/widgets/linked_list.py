"""Sentences in amber, each with a link."""

import html
from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea

from engine.base.text import tr
from jmgui.environment.theme import colour
from jmgui.widgets.basics import Note

_MOST_LINES = 5


class LinkedList(QScrollArea):
    """As tall as its text, up to a few lines. `followed` carries the position of the sentence whose link was used."""

    followed = Signal(int)

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.sentences: list[str] = []
        self._keeps_room = False
        self.label = Note(tone="warning")
        self.label.setTextFormat(Qt.TextFormat.RichText)
        self.label.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self.label.linkActivated.connect(lambda position: self.followed.emit(int(position)))
        self.setWidget(self.label)
        self.hide()

    def show_sentences(self, sentences: Sequence[str], keeps_room: bool = False) -> None:
        """With `keeps_room` it does not shrink, so that what lies below neither jumps nor has to be drawn again."""
        if (list(sentences), keeps_room) != (self.sentences, self._keeps_room):
            self.sentences, self._keeps_room = list(sentences), keeps_room
            self._write()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self._write()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_height()

    def _write(self) -> None:
        link, style = html.escape(tr("Show")), f"color:{colour(0).name()}"
        bullet = "• " * (len(self.sentences) > 1)
        lines = (
            f'{bullet}{html.escape(text)} <a href="{n}" style="{style}">{link}</a>'
            for n, text in enumerate(self.sentences)
        )
        self.label.say("<br>".join(lines))
        self.setVisible(bool(self.sentences) or (self._keeps_room and not self.isHidden()))
        self._fit_height()

    def _fit_height(self) -> None:
        needed = self.label.heightForWidth(self.width() - self.verticalScrollBar().sizeHint().width())
        most = min(_MOST_LINES * self.fontMetrics().lineSpacing() + 8, self.window().height() // 8)
        self.setFixedHeight(max(min(needed, most) + 2, self.minimumHeight() if self._keeps_room else 2))
