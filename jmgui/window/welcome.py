"""What a window shows before a project is open."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QShowEvent
from PySide6.QtWidgets import QLabel, QPushButton, QWidget

from engine.base.text import tr
from jmgui.environment.bundled import RESOURCES, example_titles
from jmgui.environment.preferences import recent_files
from jmgui.widgets.basics import STRETCH, Note, button, column, holding, label, plain_tip, row
from jmgui.window.files import Files

_COLUMN_WIDTH = 270


class Welcome(QWidget):
    def __init__(self, files: Files, show_help: Callable[[str], None]) -> None:
        super().__init__()
        self._files = files
        logo, name = QLabel(), label("jmgui", bold=True)
        logo.setPixmap(QIcon(str(RESOURCES / "icons" / "jmgui.svg")).pixmap(64))
        font = name.font()
        font.setPointSize(26)
        name.setFont(font)
        starts = [
            button(tr("Open a project or a JJM file…"), files.ask_and_open),
            button(tr("Import from Excel or CSV…"), files.ask_and_import),
            button(tr("Open a Lowestoft folder…"), files.ask_and_open_folder),
            button(tr("New…"), files.new),
        ]
        examples = [button(title, partial(files.open_example, name)) for name, title in example_titles().items()]
        self._recent = column()
        groups = (
            self._group(tr("Start"), starts),
            self._group(tr("Examples, with simulated data"), examples),
            holding(self._recent),
        )
        hint = Note(tr("A workbook, several files or a folder can also be dropped on this window."), "muted")
        hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        heading = row(STRETCH, logo, column(name, label(tr("Fisheries stock assessment"))), STRETCH)
        guides = (
            button(tr("Ten-minute tutorial"), partial(show_help, "tutorial")),
            button(tr("Coming from JJM's files"), partial(show_help, "from-jjm")),
        )
        layout = column(STRETCH, heading, row(STRETCH, *groups, STRETCH), hint, row(STRETCH, *guides, STRETCH), STRETCH)
        layout.setSpacing(24)
        self.setLayout(layout)
        starts[0].setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        while (item := self._recent.takeAt(0)) and (old := item.widget()):
            old.deleteLater()
        recent = [button(path.name, partial(self._files.open, path), plain_tip(str(path))) for path in recent_files()]
        if recent:
            self._recent.addWidget(self._group(tr("Recent"), recent))

    def _group(self, title: str, buttons: list[QPushButton]) -> QWidget:
        for each in buttons:
            each.setMinimumHeight(34)
        layout = column(label(title, bold=True), *buttons, STRETCH)
        layout.setSpacing(6)
        group = holding(layout)
        group.setMinimumWidth(_COLUMN_WIDTH)
        group.setMaximumWidth(_COLUMN_WIDTH * 3 // 2)
        return group
