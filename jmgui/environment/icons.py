"""Line drawings from resources/icons, in any of the theme's colours."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from jmgui.environment.bundled import RESOURCES
from jmgui.environment.theme import colour

_PIXELS = 96


def icon(name: str, tone: str = "ink") -> QIcon:
    """It keeps its colour, so ask again when the look changes."""
    return _drawn(name, colour(tone).name())


@cache
def _drawn(name: str, shade: str) -> QIcon:
    drawing = (RESOURCES / "icons" / f"{name}.svg").read_bytes().replace(b"currentColor", shade.encode())
    picture = QPixmap(_PIXELS, _PIXELS)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        QSvgRenderer(drawing).render(painter)
    return QIcon(picture)
