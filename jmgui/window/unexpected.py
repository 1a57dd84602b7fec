"""What happens on an error that nobody foresaw: the work is copied, and the log is shown."""

import logging
import platform
import sys
import threading
from contextlib import suppress
from logging.handlers import RotatingFileHandler

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication, QDialog, QPlainTextEdit, QWidget

from engine.base.text import tr
from engine.base.version import VERSION
from jmgui.environment.bundled import data_folder
from jmgui.jobs.autosave import Autosave
from jmgui.widgets.basics import STRETCH, Note, button, column, row

_LOG = logging.getLogger("jmgui")
_MOST_LOG_BYTES, _MOST_LINES_SHOWN = 500_000, 2000


class ErrorDialog(QDialog):
    """Not modal, so that the project can be saved even if the error keeps coming."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Unexpected error"))
        self.log = QPlainTextEdit(readOnly=True, maximumBlockCount=_MOST_LINES_SHOWN, tabChangesFocus=True)
        self.log.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.log.setPlainText(
            f"jmgui {VERSION}; Python {platform.python_version()}; Qt {qVersion()}; {platform.platform()}"
        )
        advice = Note(
            tr(
                "An unexpected error stopped the last step. Your work is kept: save it, and go on. If you report the "
                "error, include this log and say what you were doing."
            )
        )
        copy = button(tr("Copy the log"), lambda: QApplication.clipboard().setText(self.log.toPlainText()))
        place = Note(tr("It is also in {path}", path=data_folder() / "errors.log"), "muted")
        self.setLayout(column(advice, self.log, place, row(STRETCH, copy, button(tr("Close"), self.close))))
        self.resize(760, 420)


class ErrorWatch(QObject):
    """Takes over the uncaught exceptions of every thread, and whatever jobs log, for as long as it lives."""

    _logged = Signal(str)

    def __init__(self, window: QWidget, autosave: Autosave) -> None:
        super().__init__(window)
        self._window, self._autosave = window, autosave
        self.dialog: ErrorDialog | None = None
        self._logged.connect(self._show, Qt.ConnectionType.QueuedConnection)
        handlers: list[logging.Handler] = [_Forwarder(self)]
        with suppress(OSError):
            data_folder().mkdir(parents=True, exist_ok=True)
            handlers.append(RotatingFileHandler(data_folder() / "errors.log", "a", _MOST_LOG_BYTES, 1, "utf-8"))
        for handler in handlers + [logging.StreamHandler()] * (sys.stderr is not None):
            handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
            _LOG.addHandler(handler)
        sys.excepthook = lambda kind, error, trace: _LOG.error("Uncaught error", exc_info=(kind, error, trace))
        threading.excepthook = lambda failure: _LOG.error("Uncaught error on a thread", exc_info=failure.exc_value)

    def report(self, text: str) -> None:
        """From any thread."""
        self._logged.emit(text)

    def _show(self, text: str) -> None:
        self._autosave.write_now()
        self.dialog = self.dialog or ErrorDialog(self._window)
        self.dialog.log.appendPlainText(f"\n{text}")
        self.dialog.show()


class _Forwarder(logging.Handler):
    def __init__(self, watch: ErrorWatch) -> None:
        super().__init__(logging.ERROR)
        self._watch = watch

    def emit(self, record: logging.LogRecord) -> None:
        self._watch.report(self.format(record))
