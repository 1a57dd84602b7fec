"""The copies of unsaved work that a crash leaves behind."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile

from jmgui.environment.bundled import data_folder


@dataclass(frozen=True)
class Leftover:
    """The copy of a window that is no longer running."""

    copy: Path
    title: str
    original: Path | None
    written: datetime

    def discard(self) -> None:
        remove_copy(self.copy)


def leftovers() -> list[Leftover]:
    """Latest first."""
    found = []
    for copy in (data_folder() / "recovery").glob("*.jmproj"):
        lock = lock_of(copy)
        if lock.tryLock(0):
            with suppress(OSError):
                title, _, original = copy.with_suffix(".txt").read_text("utf-8", "replace").partition("\n")
                found.append(
                    Leftover(
                        copy, title, Path(original) if original else None, datetime.fromtimestamp(copy.stat().st_mtime)
                    )
                )
            lock.unlock()
    return sorted(found, key=lambda leftover: leftover.written, reverse=True)


def lock_of(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    # Stale only when its process is gone, however old it is.
    lock.setStaleLockTime(0)
    return lock


def remove_copy(copy: Path) -> None:
    with suppress(OSError):
        copy.unlink(missing_ok=True)
        copy.with_suffix(".txt").unlink(missing_ok=True)
