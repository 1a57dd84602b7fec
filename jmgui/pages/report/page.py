"""Picks the runs and sections of a report, and writes it."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QCheckBox, QLineEdit, QProgressBar

from engine.base.problems import InputError
from engine.base.text import tr
from engine.project import Project, Run
from jmgui.jobs.job import Job
from jmgui.jobs.services import Services
from jmgui.pages.page import Page
from jmgui.report.blocks import Block, Picture
from jmgui.report.contents import completed, contents, section_titles
from jmgui.report.drawing import draw, with_image
from jmgui.widgets import dialogs
from jmgui.widgets.basics import STRETCH, Note, button, column, configured, holding, label, row
from jmgui.widgets.tick_list import Option, TickList


class ReportPage(Page):
    """Analyses and writing are jobs. Between them the figures are drawn here, one per turn of the event loop."""

    help_place = "advice#the-report"

    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self._job: Job | None = None
        self.title, self.runs, self.status = QLineEdit(), TickList(), Note()
        self.sections = {key: configured(QCheckBox(title), checked=True) for key, title in section_titles().items()}
        kinds = {".pdf": "PDF", ".docx": "Word", ".html": "HTML", ".xlsx": tr("Workbook")}
        self.progress, self.stop_button = QProgressBar(), button(tr("Stop"), self._ended)
        saves = row(
            *(
                button(tr("Save as {format}…", format=kind), partial(self._start, suffix, kind))
                for suffix, kind in kinds.items()
            ),
            STRETCH,
        )
        choices = row(
            column(label(tr("Runs"), bold=True), self.runs),
            column(label(tr("Sections for each run"), bold=True), *self.sections.values(), STRETCH),
        )
        hint = Note(
            tr(
                "The retrospective and the errors of projections are computed if they are missing. Advice follows "
                "each run's Advice page."
            ),
            "muted",
        )
        self._controls, self._working = (
            holding(column(row(tr("Title"), self.title), choices, hint, saves)),
            holding(row(self.progress, self.stop_button)),
        )
        self._controls.setMaximumSize(760, 460)
        self._working.setMaximumWidth(760)
        self.setLayout(column(self._controls, self._working, self.status, STRETCH))

    @property
    def busy(self) -> bool:
        return self._job is not None

    def refresh(self) -> None:
        self.title.setPlaceholderText(self.document.title)
        self._controls.setEnabled(not self.busy)
        self._working.setVisible(self.busy)
        options = [
            Option(
                run.id,
                run.name if run.is_fitted else tr("{name} (needs a converged fit)", name=run.name),
                run.is_fitted,
            )
            for run in self.document.project.runs
        ]
        if options != self.runs.options:
            self.runs.offer(options, [run.id for run in self._ticked()] or [self.document.run.id])

    def _ticked(self) -> list[Run]:
        return [run for run in self.document.project.runs if run.id in self.runs.ticked() and run.is_fitted]

    def _start(self, suffix: str, kind: str) -> None:
        if not (runs := self._ticked()):
            self.status.say(tr("Tick at least one run that has a converged fit."), "error")
        elif path := dialogs.ask_save_path(self, tr("Save report"), tr("report") + suffix, f"{kind} (*{suffix})"):
            sections = [key for key, box in self.sections.items() if box.isChecked()]
            work = partial(
                self._gather, self.title.text().strip() or self.document.title, self.document.project, runs, sections
            )
            self._job = self.services.jobs.start(work, partial(self._gathered, path), self._ended)
            self.progress.setRange(0, 0)
            self.status.say(tr("Writing {name}…", name=path.name), "ink")
            self.refresh_now()

    def _gather(
        self, title: str, project: Project, runs: list[Run], sections: list[str], job: Job
    ) -> tuple[list[Run], list[Block]]:
        monitor = job.monitor
        for run in runs:
            self.services.compiler.make_ready(run.model.key, monitor)
        runs = [completed(run, sections, monitor) for run in runs]
        return runs, contents(title, project, runs, sections)

    def _gathered(self, path: Path, gathered: tuple[list[Run], list[Block]]) -> None:
        runs, blocks = gathered
        for run in runs:
            self.document.add_to_review(run, **vars(run.review))
        waiting = [
            number
            for number, block in enumerate(blocks)
            if isinstance(block, Picture) and path.suffix.lower() != ".xlsx"
        ]
        images, job = dict[int, QImage](), self._job

        def write(own: Job) -> None:
            from jmgui.report.writers import write_report

            drawn = [
                with_image(block, images.pop(n)) if isinstance(block, Picture) and n in images else block
                for n, block in enumerate(blocks)
            ]
            if not own.should_stop():
                write_report(drawn, runs, path)

        def draw_next() -> None:
            if self._job is not job:
                return
            self.progress.setRange(0, len(images) + len(waiting) + 1)
            self.progress.setValue(len(images))
            if not waiting:
                self._job = self.services.jobs.start(write, lambda _: self._ended(written=path), self._ended)
            elif isinstance(block := blocks[number := waiting.pop(0)], Picture):
                images[number] = draw(block).convertToFormat(QImage.Format.Format_RGB888)
                QTimer.singleShot(0, self, draw_next)

        draw_next()

    def _ended(self, error: InputError | None = None, written: Path | None = None) -> None:
        if self._job:
            self._job.cancel()
        self._job = None
        self.status.say(
            *(
                (tr("Written: {path}", path=written), "good")
                if written
                else (str(error or tr("Stopped.")), "error" if error else "muted")
            )
        )
        self.refresh_now()
