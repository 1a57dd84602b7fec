"""Draws a report's figures with the widget that draws them on screen. It must run on the window's thread."""

import math
from dataclasses import replace

from PySide6.QtCore import QBuffer, QIODevice, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from jmgui.environment import theme
from jmgui.plots.export import picture
from jmgui.plots.figure import Figure
from jmgui.report.blocks import Picture

# Printed 17 cm wide, this gives text of about 7.5 points at 340 dots an inch.
_WIDTH, _SCALE, _TALLEST = 760, 3, 900


def draw(block: Picture) -> QImage:
    panels = block.chart.panels
    columns = 1 if len(panels) == 1 else 2 if len(panels) in (2, 4) or len(panels[0].title) > 26 else 3
    is_tall = panels[0].y_ticks is not None
    height = (
        490 if is_tall else min(40 + math.ceil(len(panels) / columns) * (300 if len(panels) <= 2 else 165), _TALLEST)
    )
    with theme.for_print():
        figure = Figure(columns)
        figure.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        figure.resize(_WIDTH, height)
        figure.show()
        figure.show_chart(block.chart)
        # Axes learn the width of their labels by being painted, and the layout follows.
        for _ in range(2):
            picture(figure, 1)
            for target in (figure.scene(), *figure.views):
                QApplication.sendPostedEvents(target)
        image = picture(figure, _SCALE)
    figure.hide()
    figure.deleteLater()
    return image


def with_image(block: Picture, image: QImage) -> Picture:
    """Can run on any thread."""
    content = QBuffer()
    content.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(content, "PNG")  # type: ignore[call-overload]
    return replace(block, png=bytes(content.data().data()), aspect=image.height() / image.width())
