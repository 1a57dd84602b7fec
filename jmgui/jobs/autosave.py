"""Keeps a copy of unsaved work, to be offered after a crash."""

from contextlib import suppress
from uuid import uuid4

from PySide6.QtCore import QObject, QTimer, Signal

from engine.formats.project_file import write_project
from engine.formats.writing import write_text
from engine.project import Project
from jmgui.document.document import Document
from jmgui.document.recovery import Leftover, lock_of, remove_copy
from jmgui.environment.bundled import data_folder
from jmgui.jobs.job import Job, Jobs

_DELAY_MILLISECONDS = 1000


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._jobs = document, jobs
        self._copy = data_folder() / "recovery" / f"{uuid4().hex}.jmproj"
        self._lock = lock_of(self._copy)
        self._written: Project | None = None
        self._job: Job | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self._write)
        document.changed.connect(self._follow)

    def adopt(self, leftover: Leftover) -> None:
        """Takes a recovered copy over as this window's, so that it is never without one."""
        self.clear()
        with suppress(OSError):
            self._lock.tryLock(0)
            leftover.copy.with_suffix(".txt").replace(self._copy.with_suffix(".txt"))
            leftover.copy.replace(self._copy)
        self._written = self._document.project

    def clear(self) -> None:
        self._timer.stop()
        self._jobs.finish(self._job)
        self._job = self._written = None
        remove_copy(self._copy)
        self._lock.unlock()

    def write_now(self) -> None:
        if self._document.modified and self._document.project is not self._written:
            self._write()

    def _follow(self) -> None:
        if not self._document.modified:
            self.clear()
        elif self._document.project is not self._written and not self._timer.isActive():
            self._timer.start()

    def _write(self) -> None:
        if self._job:
            self._timer.start()
            return
        project, about = self._document.project, f"{self._document.title}\n{self._document.path or ''}"
        with suppress(OSError):
            self._copy.parent.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)

        def work(_job: Job) -> None:
            write_text(self._copy.with_suffix(".txt"), about)
            write_project(project, self._copy)

        self._written, self._job = project, self._jobs.start(work, self._ended, self._ended, urgent=False)

    def _ended(self, error: object) -> None:
        self._job = None
        if error:
            self.failed.emit(str(error))
