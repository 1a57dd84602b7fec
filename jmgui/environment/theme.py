"""Light and dark looks, with colours that the colour-blind can tell apart (Okabe and Ito's, then Paul Tol's)."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from jmgui.environment.preferences import remember, remembered

SYSTEM, LIGHT, DARK = "system", "light", "dark"
_SERIES = {
    LIGHT: "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #882255 #999933 #332288 #44aa99 #aa4499 #661100 #777777",
    DARK: "#56b4e9 #f0803c #1fc794 #e090bc #f0c030 #a8dcf7 #e0608f #bcbc55 #9990ee #6cd0bf #d27cc4 #d0a080 #aaaaaa",
}
_NAMED = {
    LIGHT: {
        "ink": "#202020",
        "muted": "#767676",
        "faint": "#bdbdbd",
        "paper": "#ffffff",
        "good": "#00694d",
        "warning": "#8a5a00",
        "error": "#b3261e",
        "violet": "#8447ff",
        "brown": "#a0662c",
    },
    DARK: {
        "ink": "#e6e6e6",
        "muted": "#9a9a9a",
        "faint": "#5c5c5c",
        "paper": "#1e1f22",
        "good": "#5fd6ae",
        "warning": "#f0c030",
        "error": "#ff8a80",
        "violet": "#a87cff",
        "brown": "#b98346",
    },
}
_TINTS = {"good": ("#009e73", 0.14), "warning": ("#ffb300", 0.22), "error": ("#e53935", 0.18)}
_printing = ContextVar("printing", default=False)
_ROLES = QPalette.ColorRole
_SELECTION = (_ROLES.Highlight, _ROLES.HighlightedText)


def colour(which: int | str, opacity: float = 1.0) -> QColor:
    look = DARK if not _printing.get() and QApplication.palette().window().color().lightness() < 128 else LIGHT
    series = _SERIES[look].split()
    found = QColor(series[which % len(series)] if isinstance(which, int) else _NAMED[look].get(which, which))
    found.setAlphaF(opacity)
    return found


def tint(tone: str, opacity: float = 0.0) -> QColor:
    """To lie behind a message, in either look."""
    shade, usual = _TINTS[tone]
    return colour(shade, opacity or usual)


@contextmanager
def for_print() -> Iterator[None]:
    """Light colours, whatever the window's."""
    token = _printing.set(True)
    try:
        yield
    finally:
        _printing.reset(token)


def is_printing() -> bool:
    return _printing.get()


def chosen_look() -> str:
    return remembered("look", SYSTEM)


def apply_look(look: str) -> None:
    remember("look", look)
    QApplication.setStyle("Fusion")
    QApplication.setPalette(_palette(look) if look in _NAMED else QPalette())
    # Windows all but hides the selection of a list that lacks the focus, and so which run is the current one.
    palette, groups = QApplication.palette(), QPalette.ColorGroup
    faded = [role for role in _SELECTION if palette.color(groups.Inactive, role) != palette.color(groups.Active, role)]
    for role in faded:
        palette.setColor(groups.Inactive, role, palette.color(groups.Active, role))
    if faded:
        QApplication.setPalette(palette)
    # Fusion outlines a tick box in a shade of the window's colour, which cannot be seen on a dark one.
    outlined = QApplication.palette()
    if outlined.window().color().lightness() < 128:
        outlined.setColor(_ROLES.Window, QColor("#b0b0b0"))
    for kind in ("QCheckBox", "TickList"):
        QApplication.setPalette(outlined, kind)  # type: ignore[arg-type]


def _palette(look: str) -> QPalette:
    named, window = _NAMED[look], QColor("#2b2d31" if look == DARK else "#f0f0f0")
    palette = QPalette(window, window)
    palette.setColor(_ROLES.Base, QColor(named["paper"]))
    palette.setColor(_ROLES.AlternateBase, window)
    palette.setColor(_ROLES.Highlight, QColor("#2a7ab8"))
    palette.setColor(_ROLES.HighlightedText, QColor("white"))
    palette.setColor(_ROLES.Link, QColor(_SERIES[look].split()[0]))
    palette.setColor(_ROLES.PlaceholderText, QColor(named["muted"]))
    for role in (_ROLES.Text, _ROLES.WindowText, _ROLES.ButtonText):
        palette.setColor(role, QColor(named["ink"]))
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(named["muted"]))
    return palette
