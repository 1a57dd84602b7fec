"""The language of all visible text: the system's, unless the user has chosen one."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from engine.base.text import set_translator, translator
from engine.formats.writing import write_text
from jmgui.environment.bundled import RESOURCES, data_folder

if TYPE_CHECKING:
    from PySide6.QtCore import QTranslator

SYSTEM, ENGLISH = "", "en"
# Each in its own words, so that it can be found from any other.
LANGUAGES = {ENGLISH: "English", "es": "Español"}
_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")


@dataclass(frozen=True)
class _Translation:
    """A plain value, so that it can be sent to a study's workers."""

    language: str

    def __call__(self, text: str) -> str:
        return _catalogue(self.language).translate("jmgui", text) or text


def chosen_language() -> str:
    try:
        chosen = _choice_file().read_text("utf-8", "replace").strip()
    except OSError:
        return SYSTEM
    return chosen if chosen in LANGUAGES else SYSTEM


def choose_language(language: str) -> None:
    """Kept apart from the other preferences, so that an English command line need not load Qt to read it."""
    write_text(_choice_file(), language)


def current_language() -> str:
    wanted = [os.environ.get("JMGUI_LANGUAGE", ""), chosen_language()]
    return _first_known(wanted) or _first_known(_system_languages()) or ENGLISH


def apply_language() -> str:
    language = current_language()
    set_translator(_translation(language))
    return language


@contextmanager
def speaking(language: str) -> Iterator[None]:
    usual = translator()
    set_translator(_translation(language))
    try:
        yield
    finally:
        set_translator(usual)


def _translation(language: str) -> Callable[[str], str]:
    return str if language == ENGLISH else _Translation(language)


def _first_known(names: list[str]) -> str | None:
    return next((name[:2].lower() for name in names if name[:2].lower() in LANGUAGES), None)


def _system_languages() -> list[str]:
    if named := next(filter(None, map(os.environ.get, _VARIABLES)), None):
        return named.split(":")
    if os.name == "posix" and os.uname().sysname != "Darwin":
        return []
    from PySide6.QtCore import QLocale

    return QLocale.system().uiLanguages()


def _choice_file() -> Path:
    return data_folder() / "language.txt"


@cache
def _catalogue(language: str) -> "QTranslator":
    from PySide6.QtCore import QTranslator

    catalogue = QTranslator()
    catalogue.load(str(RESOURCES / "translations" / f"jmgui_{language}.qm"))
    return catalogue
