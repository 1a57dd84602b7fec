"""Follows the tutorial in the real window and writes its images, in each language, and the README's.

Run `python docs/screenshots.py` from the project's root, under a display of at least 1366 × 768.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QAction, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLineEdit, QTabBar, QWidget

ROOT = Path(__file__).resolve().parents[1]
# The window must be this checkout's, even where another jmgui is installed.
sys.path.insert(0, str(ROOT))

from engine.analyses.advice.state import current_covariances  # noqa: E402
from engine.base.text import tr  # noqa: E402
from jmgui.environment import theme  # noqa: E402
from jmgui.environment.language import ENGLISH, LANGUAGES  # noqa: E402
from jmgui.pages.data.import_dialog import ImportDialog  # noqa: E402
from jmgui.widgets import dialogs  # noqa: E402
from jmgui.window import files  # noqa: E402
from jmgui.window.application import new_window  # noqa: E402
from jmgui.window.main_window import MainWindow  # noqa: E402

IMAGES = ROOT / "docs" / "images"
_PATIENCE_SECONDS, _DRAWING_SECONDS = 600, 1.0
_COLOURS, _EXACT_COLOURS, _VISIBLE_STEP = 256, 80, 10
Camera = Callable[[str, QWidget], None]


class Tutorial:
    """The steps of tutorial.md, by mouse and keyboard. `camera` gets each view that the page has an image of."""

    def __init__(self, window: MainWindow, folder: Path, camera: Camera = lambda *_: None) -> None:
        self._window, self._document, self._folder, self._camera = window, window.document, folder, camera
        self._workbook = folder / "tutorial.xlsx"

    def follow(self) -> None:
        self.import_tables()
        self.check_data()
        self.set_up_model()
        self.fit()
        self.ask_what_if()
        self.diagnose()
        self.advise()
        self.write_report()
        self.save()

    def import_tables(self) -> None:
        with patch.object(dialogs, "ask_save_path", return_value=self._workbook):
            trigger(self._window, tr("Save the tutorial's workbook…"))
        wait_until(self._workbook.exists)
        # It names a folder of this computer, which no image may show.
        self._window.statusBar().clearMessage()
        self._import()

    def check_data(self) -> None:
        page, problems = self._window.data_page, self._window.problems
        click(problems.viewport(), problems.visualItemRect(problems.item(0)).center())
        press(self._window, tr("Close"))
        self._camera("data", self._window)
        for _ in range(2):
            QTest.keyClick(page.grid, Qt.Key.Key_0)
            QTest.keyClick(page.grid.focusWidget(), Qt.Key.Key_Return)
            QApplication.processEvents()
        assert not self._document.run.problems, self._document.run.problems
        click_item(page.kinds, tr("Overview"))
        QTest.keyClick(page.overview.simulated, Qt.Key.Key_Space)

    def set_up_model(self) -> None:
        page = self._open(self._window.model_page)
        click_item(page.tree, tr("Natural mortality"))
        enter(page.form.controls["mortality", 0, "rate", "value"], "0.25")
        click_item(page.tree, "Trawl")
        choose(page.form.controls["fleets", 1, "selectivity", "form"], tr("Logistic"))
        self._camera("model", self._window.pages)

    def fit(self) -> None:
        fit_current_run(self._window)
        self._camera("fit", self._window)

    def ask_what_if(self) -> None:
        page, base = self._open(self._window.what_if_page), self._document.run
        enter(page.sliders[0].entry, "0.3")
        wait_until(page.keep_button.isEnabled)
        self._camera("what-if", self._window.pages)
        click(page.keep_button)
        wait_until(lambda: not self._window.services.fits.busy)
        self._open(self._window.compare_page)
        click_item(self._window.runs.tree, base.name)
        assert self._document.run.id == base.id

    def diagnose(self) -> None:
        page = self._open(self._window.diagnostics_page)
        click(page.check_button)
        wait_until(lambda: not page.busy)
        self._camera("diagnostics", self._window.pages)

    def advise(self) -> None:
        page = self._open(self._window.advice_page)
        wait_until(lambda: current_covariances(self._document.run))
        enter(page.options.controls["catch",], "300000")
        self._camera("advice", self._window.pages)

    def write_report(self) -> None:
        page = self._open(self._window.report_page)
        with patch.object(dialogs, "ask_save_path", return_value=self._folder / "report.pdf"):
            press(page, tr("Save as {format}…", format="PDF"))
        wait_until(lambda: not page.busy)
        assert (self._folder / "report.pdf").exists(), page.status.text()

    def save(self) -> None:
        with patch.object(dialogs, "ask_save_path", return_value=self._folder / "tutorial.jmproj"):
            trigger(self._window, tr("Save"))
        assert not self._document.modified

    def _open(self, page: Any) -> Any:
        bar: QTabBar = self._window.pages.tabBar()
        click(bar, bar.tabRect(self._window.pages.indexOf(page)).center())
        return page

    def _import(self) -> None:
        """The dialog runs an event loop of its own, so a timer works it from within."""
        failures: list[Exception] = []
        before = self._document.project

        def work_dialog() -> None:
            if isinstance(dialog := QApplication.activeModalWidget(), ImportDialog) and not dialog.edits.busy:
                timer.stop()
                try:
                    assert dialog.outcome, dialog.verdict.text()
                    self._camera("import", dialog)
                    click(dialog.import_button)
                except Exception as error:
                    failures.append(error)
                    dialog.reject()

        timer = QTimer(interval=20)
        timer.timeout.connect(work_dialog)
        timer.start()
        with patch.object(files, "ask_import_paths", return_value=[self._workbook]):
            press(self._window, tr("Import from Excel or CSV…"))
        wait_until(lambda: failures or self._document.project is not before)
        if failures:
            raise failures[0]


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("The window never reached the next step of the tutorial.")
        QApplication.processEvents()
        # Unlike QTest.qWait, this lets go of the GIL, which the jobs need.
        time.sleep(0.005)


def click(widget: QWidget, at: QPoint | None = None) -> None:
    assert widget.isVisible()
    assert widget.isEnabled()
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=at or widget.rect().center())
    QApplication.processEvents()


def press(within: QWidget, title: str) -> None:
    (button,) = (each for each in within.findChildren(QAbstractButton) if each.text() == title and each.isVisible())
    click(button)


def trigger(window: MainWindow, title: str) -> None:
    (action,) = (each for each in window.menuBar().findChildren(QAction) if each.text() == title)
    action.trigger()


def click_item(view: Any, title: str) -> None:
    """The first of that title in a list or a tree."""
    item = view.findItems(title, Qt.MatchFlag.MatchExactly | Qt.MatchFlag.MatchRecursive)[0]
    click(view.viewport(), view.visualItemRect(item).center())


def choose(box: QComboBox, title: str) -> None:
    assert box.findText(title) >= 0, title
    box.setCurrentIndex(box.findText(title))
    box.activated.emit(box.currentIndex())
    QApplication.processEvents()


def enter(field: QLineEdit, text: str) -> None:
    field.setFocus()
    field.selectAll()
    QTest.keyClicks(field, text)
    QTest.keyClick(field, Qt.Key.Key_Return)
    QApplication.processEvents()


def fit_current_run(window: MainWindow) -> None:
    click(window.fit_button)
    wait_until(lambda: not window.services.fits.busy)
    assert window.document.run.is_fitted, window.fit_page.verdict.text()


def photograph(widget: QWidget, path: Path) -> None:
    drawn = time.monotonic() + _DRAWING_SECONDS
    wait_until(lambda: time.monotonic() > drawn)
    path.parent.mkdir(parents=True, exist_ok=True)
    if not _with_palette(widget.grab().toImage()).save(str(path), quality=0):
        raise OSError(f"{path} could not be written.")


def _with_palette(image: QImage) -> QImage:
    """Qt's own palette would tint the greys. This has the commonest colours, then those that differ visibly."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    colours = colours[np.argsort(-counts)]
    palette, rest = colours[:_EXACT_COLOURS].tolist(), colours[_EXACT_COLOURS:]
    while rest.size and len(palette) < _COLOURS:
        palette.append(int(rest[0]))
        channels = rest.view(np.uint8).reshape(-1, 4).astype(int)
        rest = rest[np.abs(channels - channels[0]).max(axis=1) > _VISIBLE_STEP]
    return image.convertToFormat(QImage.Format.Format_Indexed8, palette)


def write_images(language: str, folder: Path) -> None:
    os.environ |= {"JMGUI_LANGUAGE": language, "JMGUI_DATA_DIR": str(folder / "user"), "QT_SCALE_FACTOR": "1"}
    _application = QApplication(["jmgui"])
    window = new_window()
    theme.apply_look(theme.LIGHT)
    window.resize(1366, 768)
    window.show()
    window.activateWindow()
    try:
        Tutorial(window, folder, lambda name, widget: photograph(widget, IMAGES / language / f"{name}.png")).follow()
        if language == ENGLISH:
            window.files.open_example("jack-mackerel")
            wait_until(lambda: window.document.title == "jack-mackerel")
            fit_current_run(window)
            photograph(window, IMAGES / "fit.png")
    finally:
        window.services.shut_down()


if __name__ == "__main__":
    if sys.argv[1:]:
        with tempfile.TemporaryDirectory() as scratch:
            write_images(sys.argv[1], Path(scratch))
    else:
        # The language is chosen once for a process.
        for each in LANGUAGES:
            subprocess.run([sys.executable, __file__, each], check=True)
