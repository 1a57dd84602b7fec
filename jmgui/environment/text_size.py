"""Larger text, for a projector, and the widths that grow with it."""

from functools import cache

from PySide6.QtGui import QFont
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from jmgui.environment.fonts import paper_font
from jmgui.environment.preferences import remember, remembered
from jmgui.environment.theme import is_printing

_LARGER, _PRINTED_DOTS = 1.3, 12
_USUAL_WIDTH = "usual_width"


def wants_larger_text() -> bool:
    return remembered("text") == "larger"


def apply_text_size(larger: bool) -> None:
    remember("text", "larger" if larger else "")
    font = QFont(_usual_font())
    font.setPointSizeF(font.pointSizeF() * (_LARGER if larger else 1))
    if (growth := font.pointSizeF() / QApplication.font().pointSizeF()) != 1:
        QApplication.setFont(font)
        for widget in QApplication.allWidgets():
            if pixels := widget.property(_USUAL_WIDTH):
                fix_width(widget, pixels)
            elif isinstance(widget, QPushButton):
                widget.setMinimumWidth(round(widget.minimumWidth() * growth))


def text_scale() -> float:
    return QApplication.font().pointSizeF() / _usual_font().pointSizeF()


def fix_width(widget: QWidget, pixels: float) -> None:
    """`pixels` is its width with text of the usual size."""
    widget.setProperty(_USUAL_WIDTH, pixels)
    widget.setFixedWidth(round(pixels * text_scale()))


def plot_font() -> QFont:
    """A report is the same whatever the screen and the size of the window's text."""
    dots_per_point = QApplication.primaryScreen().logicalDotsPerInch() / 72
    return paper_font(_PRINTED_DOTS / dots_per_point) if is_printing() else QApplication.font()


def plot_scale() -> float:
    return 1.0 if is_printing() else text_scale()


@cache
def _usual_font() -> QFont:
    return QApplication.font()
