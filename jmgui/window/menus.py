"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from engine.text import tr
from engine.version import VERSION
from jmgui import theme
from jmgui.bundled import example_names
from jmgui.preferences import recent_files

if TYPE_CHECKING:
    from jmgui.window.main_window import MainWindow

_Key = QKeySequence.StandardKey


class Menus(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._document = window, window.services.document
        self._need_project: list[QAction] = []
        bar = window.menuBar()
        self._add_file_menu(bar.addMenu(tr("&File")))
        edit = bar.addMenu(tr("&Edit"))
        self.undo, self.redo = (
            self._add(edit, "", self._document.undo, _Key.Undo),
            self._add(edit, "", self._document.redo, _Key.Redo),
        )
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        run = bar.addMenu(tr("&Run"))
        self.fit = self._add(run, tr("Fit or stop"), window.fit_or_stop, "F5")
        self.fit_all = self._add(run, tr("Fit all"), window.fit_all, "Shift+F5")
        self.with_errors = self._add(run, tr("Compute standard errors"), self._set_errors, always=True)
        self.with_errors.setCheckable(True)
        self.with_errors.setChecked(True)
        run.addSeparator()
        run.addActions(window.runs.run_actions)
        self._need_project += window.runs.run_actions[:-1]
        self._add_view_menu(bar.addMenu(tr("&View")))
        self._add(bar.addMenu(tr("&Help")), tr("About jmgui"), self._about, always=True)
        self._document.changed.connect(self._refresh)
        self._refresh()

    def _add_file_menu(self, menu: QMenu) -> None:
        files = self._window.files
        self._add(menu, tr("New…"), files.new, _Key.New, always=True)
        self._add(menu, tr("Open…"), files.ask_and_open, _Key.Open, always=True)
        self.recent = menu.addMenu(tr("Open recent"))
        self.recent.aboutToShow.connect(self._list_recent)
        examples = menu.addMenu(tr("Open example"))
        for name in example_names():
            self._add(examples, name, partial(files.open_example, name), always=True)
        self._add(menu, tr("Open a Lowestoft folder…"), files.ask_and_open_folder, always=True)
        self._add(menu, tr("Import from Excel or CSV…"), files.ask_and_import, "Ctrl+I", always=True)
        menu.addSeparator()
        self.save = self._add(menu, tr("Save"), files.save, _Key.Save)
        self._add(menu, tr("Save as…"), files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, tr("Export workbook…"), files.export_workbook)
        self._add(menu, tr("Export JJM .ctl and .dat…"), files.export_jjm)
        self._results = self._add(menu, tr("Export result tables…"), files.export_results)
        menu.addSeparator()
        self._add(menu, tr("Quit"), self._window.close, "Ctrl+Q", always=True)

    def _add_view_menu(self, menu: QMenu) -> None:
        looks = QActionGroup(menu)
        for look, title in {
            theme.SYSTEM: tr("As the system"),
            theme.LIGHT: tr("Light"),
            theme.DARK: tr("Dark"),
        }.items():
            action = looks.addAction(self._add(menu, title, partial(theme.apply_look, look), always=True))
            action.setCheckable(True)
            action.setChecked(look == theme.chosen_look())

    def _add(
        self, menu: QMenu, title: str, action: Callable[[], object], keys: str | _Key = "", always: bool = False
    ) -> QAction:
        made = menu.addAction(title)
        made.setShortcut(QKeySequence(keys))
        made.triggered.connect(lambda: action())
        if not always:
            self._need_project.append(made)
        return made

    def _set_errors(self) -> None:
        self._window.services.fits.with_errors = self.with_errors.isChecked()

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in recent_files():
            self._add(self.recent, str(path).replace("&", "&&"), partial(self._window.files.open, path), always=True)
        if self.recent.isEmpty():
            self.recent.addAction(tr("None yet")).setEnabled(False)

    def _refresh(self) -> None:
        document, history = self._document, self._document.history
        for action in self._need_project:
            action.setEnabled(document.is_open)
        self._window.runs.run_actions[-1].setEnabled(len(document.project.runs) > 1)
        self._results.setEnabled(document.is_open and document.run.result is not None and not document.run.out_of_date)
        for action, title, step, possible in (
            (self.undo, tr("Undo"), history.undoText(), history.canUndo()),
            (self.redo, tr("Redo"), history.redoText(), history.canRedo()),
        ):
            action.setText(f"{title}: {step}".replace("&", "&&") if possible else title)
            action.setIconText(title)
            action.setEnabled(possible)

    def _about(self) -> None:
        text = tr(
            "jmgui {version}: fisheries stock assessment. JJM is the model of SPRFMO's jack mackerel working group.",
            version=VERSION,
        )
        QMessageBox.about(self._window, tr("About jmgui"), text)
