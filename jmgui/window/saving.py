"""Saving and exporting."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

import engine
from engine.base.problems import InputError
from engine.base.text import tr
from engine.formats.csv_text import write_result_tables
from engine.formats.jjm.write import data_path_beside
from engine.formats.writing import is_reserved, write_file, write_files
from engine.project import Project
from jmgui.environment.bundled import RESOURCES
from jmgui.environment.preferences import add_recent_file
from jmgui.jobs.services import Services
from jmgui.widgets import dialogs


class Saving(QObject):
    """`written` carries what was written and left out; `busy` says what is going on, or nothing."""

    written = Signal(str)
    busy = Signal(str)
    about_to_save = Signal()

    def __init__(self, window: QWidget, services: Services) -> None:
        super().__init__(window)
        self._window, self._services, self._document = window, services, services.document

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = dialogs.ask_save_path(
            self._window, tr("Save project"), _file_name(self._document.title, ".jmproj"), f"{tr('Project')} (*.jmproj)"
        )
        return path is not None and self._save_to(path)

    def export_workbook(self) -> None:
        self._export(tr("Excel workbook"), ".xlsx")

    def export_jjm(self) -> None:
        self._export(tr("JJM control file"), ".ctl")

    def export_results(self) -> None:
        result = self._document.run.result
        if result and (folder := dialogs.ask_folder(self._window, tr("Folder for the result tables"))):
            folder /= _file_name(self._document.run.name, "")
            if dialogs.may_replace(self._window, folder):
                self._write(folder, lambda: write_result_tables(result, folder, overwrite=True))

    def save_tutorial_workbook(self) -> None:
        source = RESOURCES / "examples" / "tutorial.xlsx"
        if path := dialogs.ask_save_path(self._window, tr("Save"), source.name, f"{tr('Excel workbook')} (*.xlsx)"):
            with dialogs.reporting(self._window):
                write_file(path, source.read_bytes())
                self.written.emit(tr("Written: {path}", path=path))

    def save_update_tutorial_files(self) -> None:
        source = RESOURCES / "examples" / "update-tutorial"
        if folder := dialogs.ask_folder(self._window, tr("Folder for the tutorial's files")):
            folder /= source.name
            if dialogs.may_replace(self._window, folder):
                self._write(
                    folder, lambda: write_files({folder / own.name: own.read_bytes() for own in source.iterdir()})
                )

    def may_discard(self) -> bool:
        self.about_to_save.emit()
        if not self._document.modified:
            return True
        answer = dialogs.ask_choice(
            self._window,
            tr("“{name}” has work that is not saved.", name=self._document.title),
            [tr("Save"), tr("Discard")],
        )
        return answer == 1 or (answer == 0 and self.save())

    def _save_to(self, path: Path) -> bool:
        self.about_to_save.emit()
        with dialogs.reporting(self._window):
            engine.save(self._document.project, path)
            self._document.mark_saved(path)
            add_recent_file(path)
            return True
        return False

    def _export(self, kind: str, suffix: str) -> None:
        self.about_to_save.emit()
        run = self._document.run
        path = dialogs.ask_save_path(self._window, tr("Export"), _file_name(run.name, suffix), f"{kind} (*{suffix})")
        if path and (suffix != ".ctl" or dialogs.may_replace(self._window, data_path_beside(path))):
            self._write(path, lambda: engine.save(Project((run,)), path, overwrite=True))

    def _write(self, path: Path, write: Callable[[], list[str] | None]) -> None:
        def ended(outcome: list[str] | InputError | None) -> None:
            self.busy.emit("")
            if isinstance(outcome, InputError):
                dialogs.show_error(self._window, outcome)
            else:
                self.written.emit("\n".join([tr("Written: {path}", path=path), *(outcome or ())]))

        self.written.emit("")
        self.busy.emit(tr("Writing {name}…", name=path.name))
        self._services.jobs.start(lambda _: write(), ended, ended)


def _file_name(name: str, suffix: str) -> str:
    stem = re.sub(r'[\\/:*?"<>|]', "_", name).strip(". ") or "jmgui"
    return "_" * is_reserved(stem) + stem + suffix
