"""Opening and importing. A failure leaves the open project as it was."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

import engine
from engine.base.problems import ForeignWorkbook, InputError
from engine.base.text import tr
from engine.formats.tables.read_sheets import read_sheets
from engine.formats.tables.sheet import Sheet
from engine.project import Project, default_run
from jmgui.document.recovery import Leftover, leftovers
from jmgui.environment.bundled import RESOURCES, example_path
from jmgui.environment.preferences import add_recent_file
from jmgui.jobs.job import Latest
from jmgui.jobs.services import Services
from jmgui.pages.data.import_dialog import ImportDialog
from jmgui.pages.data.new_wizard import NewWizard
from jmgui.widgets import dialogs
from jmgui.window.saving import Saving

_TABLE_SUFFIXES = (".xls", ".xlsm", ".ods", ".csv", ".tsv", ".txt")


class Files(QObject):
    """`notified` carries what a reader assumed or a writer left out; `busy` says what is going on, or nothing."""

    notified = Signal(str)
    busy = Signal(str)
    imported = Signal(object)

    def __init__(self, window: QWidget, services: Services) -> None:
        super().__init__(window)
        self._window, self._services, self._document = window, services, services.document
        self._reading = Latest(services.jobs)
        self.saving = Saving(window, services)
        self.saving.notified.connect(self.notified)
        self.saving.busy.connect(self.busy)

    def new(self) -> None:
        wizard = NewWizard(self._window)
        if wizard.exec() and self.saving.may_discard():
            self._document.open(Project((default_run(wizard.dataset()),)), wizard.dataset().name, unsaved=True)
        wizard.deleteLater()

    def ask_and_open(self) -> None:
        if path := dialogs.ask_open_path(
            self._window, tr("Open"), f"{tr('Projects, JJM files and workbooks')} (*.jmproj *.ctl *.dat *.xlsx)"
        ):
            self.open(path)

    def ask_and_open_folder(self) -> None:
        if path := dialogs.ask_folder(self._window, tr("Folder of Lowestoft files")):
            self.open(path)

    def ask_and_import(self) -> None:
        if path := dialogs.ask_open_path(
            self._window, tr("Import"), f"{tr('Tables')} (*.xlsx {' '.join('*' + s for s in _TABLE_SUFFIXES)})"
        ):
            self.import_file(path)

    def open_example(self, name: str) -> None:
        self.open(example_path(name))

    def open(self, path: Path, run: str | None = None) -> None:
        if path.suffix.lower() in _TABLE_SUFFIXES:
            self.import_file(path)
        else:
            self._read(path, lambda: _checked(engine.load(path), run), partial(self._opened, path, run))

    def import_file(self, path: Path) -> None:
        """Our own workbook replaces the current run's data. Any other table goes through the dialog."""
        if path.suffix.lower() == ".xlsx":
            self._read(path, lambda: engine.load(path), partial(self._workbook_read, path))
        else:
            self._read(path, lambda: read_sheets(path), self._map_table)

    def offer_recovery(self) -> bool:
        """Whether a project was recovered. Cancel keeps a copy for next time."""
        for leftover in leftovers():
            question = tr(
                "jmgui closed with unsaved work on “{name}”, last copied on {time}.",
                name=leftover.title,
                time=f"{leftover.written:%Y-%m-%d %H:%M}",
            )
            answer = dialogs.ask_choice(self._window, question, [tr("Recover"), tr("Discard")])
            if answer == 1:
                leftover.discard()
            elif answer == 0:
                self._read(leftover.copy, partial(engine.load, leftover.copy), partial(self._recovered, leftover))
                return True
        return False

    def _recovered(self, leftover: Leftover, project: Project) -> None:
        if self.saving.may_discard():
            self._document.open(project, leftover.title, leftover.original, unsaved=True)
            self._services.autosave.adopt(leftover)

    def _read(self, path: Path, read: Callable[[], object], then: Callable[..., None]) -> None:
        def ended(outcome: object) -> None:
            self.busy.emit("")
            if isinstance(outcome, ForeignWorkbook):
                self._read(path, lambda: read_sheets(path), self._map_table)
            elif isinstance(outcome, InputError):
                dialogs.show_error(self._window, outcome)
            else:
                then(outcome)

        self.busy.emit(tr("Reading {name}…", name=path.name))
        self._reading.start(lambda _: read(), ended, ended)

    def _opened(self, path: Path, run: str | None, project: Project) -> None:
        if not self.saving.may_discard():
            return
        is_example = RESOURCES in path.parents
        self._document.open(
            project,
            path.absolute().stem,
            path.absolute() if path.suffix.lower() == ".jmproj" and not is_example else None,
        )
        self._document.select(project.run(run).id)
        self.notified.emit("\n".join(project.notes))
        if not is_example:
            add_recent_file(path)

    def _workbook_read(self, path: Path, project: Project) -> None:
        if self._document.is_open:
            self._document.edit_dataset(tr("Import {name}", name=path.name), project.run().dataset)
            self.notified.emit(
                "\n".join(
                    [
                        tr("The data of “{run}” are now those of {file}.", run=self._document.run.name, file=path.name),
                        *project.notes,
                    ]
                )
            )
        else:
            self._opened(path, None, project)

    def _map_table(self, sheets: list[Sheet]) -> None:
        dialog = ImportDialog(self._window, sheets, self._document.run.dataset if self._document.is_open else None)
        if dialog.exec() and (outcome := dialog.outcome):
            if self._document.is_open:
                self._document.edit_dataset(tr("Import {name}", name=sheets[0].file), outcome.dataset)
            else:
                self._document.open(Project((default_run(outcome.dataset),)), outcome.dataset.name, unsaved=True)
            self.imported.emit(dialog.first_table)
        dialog.deleteLater()


def _checked(project: Project, run: str | None) -> Project:
    """Also works out the run's problems and fingerprint, which it keeps, while still off the window's thread."""
    _ = project.run(run).problems, [each.inputs for each in project.runs]
    return project
