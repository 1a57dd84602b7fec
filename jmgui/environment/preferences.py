"""What the application remembers for its user, outside any project."""

import json
from pathlib import Path

import msgspec
from PySide6.QtCore import QSettings

from engine.base.records import from_plain, to_plain
from engine.formats.tables.mapping import Memory
from jmgui.environment.bundled import data_folder

_MOST_RECENT_FILES = 8
_MOST_MEMORIES = 40


def remembered(key: str, default: str = "") -> str:
    return str(_store().value(key, default))


def remember(key: str, value: str) -> None:
    _store().setValue(key, value)


def recent_files() -> list[Path]:
    return [Path(line) for line in remembered("recent").split("\n") if line]


def add_recent_file(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files()])
    remember("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT_FILES])))


def import_memories() -> list[Memory]:
    """Latest first."""
    try:
        return from_plain(json.loads(remembered("tables", "[]")), list[Memory])
    except (ValueError, msgspec.MsgspecError):
        return []


def add_import_memories(memories: list[Memory]) -> None:
    others = [old for old in import_memories() if all(old.signature != new.signature for new in memories)]
    remember("tables", json.dumps(to_plain([*memories, *others][:_MOST_MEMORIES], list)))


def _store() -> QSettings:
    return QSettings(str(data_folder() / "preferences.ini"), QSettings.Format.IniFormat)
