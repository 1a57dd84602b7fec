"""The bundled font, so that a report looks the same everywhere, and has letters where the system offers none."""

from functools import cache

from PySide6.QtGui import QFont, QFontDatabase

from jmgui.environment.bundled import RESOURCES

_FAMILY = "DejaVu Sans"


@cache
def load_fonts() -> None:
    """The window also falls back on them for signs that the system's font lacks."""
    for path in sorted((RESOURCES / "fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFontFromData(path.read_bytes())


def paper_font(points: float) -> QFont:
    load_fonts()
    font = QFont(_FAMILY)
    font.setPointSizeF(points)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
