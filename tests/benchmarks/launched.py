"""Starts the application as main.py does, and leaves as soon as its window is drawn with any file that was named."""

import os
import sys

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow

from jmgui.cli import run_process


def leave_when_usable():
    for window in QApplication.topLevelWidgets():
        is_shown = isinstance(window, QMainWindow) and window.windowHandle().isExposed()
        if is_shown and (window.document.is_open or not sys.argv[1:]):
            window.repaint()
            os._exit(0)


def watched_loop(_application, run_loop=QApplication.exec):
    timer = QTimer(interval=5)
    timer.timeout.connect(leave_when_usable)
    timer.start()
    return run_loop()


QApplication.exec = watched_loop
run_process()
