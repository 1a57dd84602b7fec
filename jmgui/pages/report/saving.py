"""Saves one report without holding up the window."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from engine.base.problems import InputError
from engine.project import Run
from jmgui.jobs.job import Job
from jmgui.jobs.services import Services
from jmgui.report.blocks import Block, Picture
from jmgui.report.contents import completed, contents
from jmgui.report.drawing import Drawing, draw, with_drawing
from jmgui.report.subject import Choices


class Saving(QObject):
    """Analyses and writing are jobs. Between them the figures are drawn here, one per turn of the event loop."""

    progressed = Signal(int, int)
    written = Signal()
    failed = Signal(str)

    def __init__(self, services: Services, runs: Sequence[Run], choices: Choices, path: Path, parent: QObject) -> None:
        super().__init__(parent)
        self.path, self._services, self._choices = path, services, choices
        self._project, self._title = services.document.project, services.document.title
        self._runs, self._blocks = runs, list[Block]()
        self._waiting: list[tuple[int, Picture]] = []
        self._drawings: dict[int, Drawing] = {}
        self._turn = QTimer(self, singleShot=True)
        self._turn.timeout.connect(self._draw_next)
        self._job = services.jobs.start(partial(self._gather, runs), self._gathered, self._fail)

    def stop(self) -> None:
        self._job.cancel()
        self._turn.stop()
        self.deleteLater()

    def _gather(self, runs: Sequence[Run], job: Job) -> tuple[list[Run], list[Block]]:
        monitor = job.monitor
        for key in {own.model.key for run in runs for own in self._project.lineage(run) if own.is_fitted}:
            self._services.compiler.make_ready(key, monitor)
        runs = [completed(run, self._choices, monitor) for run in runs]
        return runs, contents(self._title, self._project, runs, self._choices, monitor)

    def _gathered(self, gathered: tuple[list[Run], list[Block]]) -> None:
        self._runs, self._blocks = gathered
        for run in self._runs:
            self._services.document.add_to_review(run, **vars(run.review))
        if self.path.suffix.lower() != ".xlsx":
            self._waiting = [(place, block) for place, block in enumerate(self._blocks) if isinstance(block, Picture)]
        self._turn.start()

    def _draw_next(self) -> None:
        self.progressed.emit(len(self._drawings), len(self._drawings) + len(self._waiting) + 1)
        if self._waiting:
            place, block = self._waiting.pop(0)
            self._drawings[place] = draw(block, as_strokes=self.path.suffix.lower() == ".pdf")
            self._turn.start()
        else:
            self._job = self._services.jobs.start(self._write, lambda _: self.written.emit(), self._fail)

    def _write(self, job: Job) -> None:
        from jmgui.report.writers import write_report

        drawn = [
            with_drawing(block, self._drawings.pop(n)) if isinstance(block, Picture) and n in self._drawings else block
            for n, block in enumerate(self._blocks)
        ]
        write_report(drawn, self._runs, self.path, job.monitor)

    def _fail(self, error: InputError | None) -> None:
        self.failed.emit(str(error or ""))
