"""Starts Qt and opens the window."""

import gc
import signal
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QLibraryInfo, QObject, QTimer, QTranslator
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from jmgui.environment import text_size, theme
from jmgui.environment.bundled import RESOURCES
from jmgui.environment.language import apply_language
from jmgui.widgets.keyboard import show_focus_rings
from jmgui.window.main_window import MainWindow
from jmgui.window.unexpected import ErrorWatch

_COLLECTION_MILLISECONDS = 2000


class _FileOpener(QObject):
    """macOS names a double-clicked file in an event, and not on the command line."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._window.files.open(Path(event.file()))
        return isinstance(event, QFileOpenEvent)


def run_application(path: Path | None, run: str | None) -> int:
    application = QApplication.instance() or QApplication(["jmgui"])
    QApplication.setDesktopFileName("jmgui")
    QApplication.setWindowIcon(QIcon(str(RESOURCES / "icons" / "jmgui.svg")))
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = new_window()
    ErrorWatch(window, window.services.autosave)
    if sys.platform == "darwin":
        application.installEventFilter(_FileOpener(window))
    window.show()
    QTimer.singleShot(0, window, partial(_begin, window, path, run))
    return application.exec()


def new_window() -> MainWindow:
    _translate_qt(apply_language())
    theme.apply_look(theme.chosen_look())
    text_size.apply_text_size(text_size.wants_larger_text())
    show_focus_rings()
    window = MainWindow()
    _collect_garbage_on_this_thread(window)
    # A fit's threads need the GIL only for moments, and would wait 5 ms for each.
    sys.setswitchinterval(0.0005)
    return window


def _translate_qt(language: str) -> None:
    """Its buttons, file dialogs and context menus."""
    catalogue = QTranslator(QApplication.instance())
    if catalogue.load(f"qtbase_{language}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        QApplication.installTranslator(catalogue)


def _collect_garbage_on_this_thread(window: MainWindow) -> None:
    """Python would otherwise collect on whichever thread allocates, and a Qt object freed on a job's thread crashes."""

    def collect() -> None:
        _, young, middle = gc.get_count()
        gc.collect(2 if middle > 20 and window.services.jobs.idle else 1 if young > 3 else 0)

    gc.disable()
    # The modules loaded so far stay, and a collection that walked them would stall the window.
    gc.freeze()
    window.kernels_loaded.connect(gc.freeze)
    timer = QTimer(window, interval=_COLLECTION_MILLISECONDS)
    timer.timeout.connect(collect)
    timer.start()


def _begin(window: MainWindow, path: Path | None, run: str | None) -> None:
    if not window.files.offer_recovery() and path:
        window.files.open(path, run)
    QTimer.singleShot(300, window, window.load_kernels)
