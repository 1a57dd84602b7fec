import logging
import sys
import threading

import pytest
from PySide6.QtCore import Qt, QTimer, QUrl
from PySide6.QtWidgets import QApplication

import engine
from jmgui.environment.bundled import MANUAL, data_folder
from jmgui.window.manual import topics
from jmgui.window.unexpected import ErrorWatch
from tests.support import small


def heading_in_view(manual):
    return manual.view.textCursor().block().text()


def test_the_manual_lists_every_page_of_the_docs():
    assert set(topics()) == {path.stem for path in MANUAL.glob("*.md")}


@pytest.mark.parametrize(
    ("number", "heading"),
    list(
        enumerate(
            [
                "Data",
                "Model",
                "Fit",
                "What if",
                "Compare",
                "Diagnostics",
                "Advice",
                "The Strategies page",
                "Simulation studies",
                "The report",
            ]
        )
    ),
)
def test_f1_opens_the_help_of_the_page(fitted, number, heading):
    fitted.show(fitted.window.pages.widget(number))
    fitted.qtbot.keyClick(fitted.window, Qt.Key.Key_F1)
    manual = fitted.window.manual
    assert manual.isVisible()
    assert heading_in_view(manual) == heading
    assert manual.view.viewport().rect().contains(manual.view.cursorRect())


def test_links_search_and_back(user):
    user.press("Ten-minute tutorial")
    manual = user.window.manual
    assert manual.contents.currentItem().text() == "Tutorial"
    manual.view.anchorClicked.emit(QUrl("data.md#our-workbook"))
    assert heading_in_view(manual) == "Our workbook"
    user.type(manual.search, "Hurtado-Ferro")
    assert (manual.contents.currentItem().text(), manual.view.textCursor().selectedText()) == (
        "Diagnostics",
        "Hurtado-Ferro",
    )
    user.type(manual.search, "kraken")
    assert manual.note.text() == "“kraken” is not in the manual."
    user.click(manual.back_button)
    assert heading_in_view(manual) == "Our workbook"


@pytest.fixture
def watch(user, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    monkeypatch.setattr(logging.getLogger("jmgui"), "handlers", [])
    yield ErrorWatch(user.window, user.window.services.autosave)
    for handler in logging.getLogger("jmgui").handlers:
        handler.close()


@pytest.mark.qt_no_exception_capture
@pytest.mark.parametrize("where", ["window", "job"])
def test_an_unexpected_error_shows_its_log_and_the_work_is_kept(user, watch, where):
    def fail(*_):
        raise ZeroDivisionError("planted")

    user.give(small())
    user.document.edit_run("Rename", user.run.changed(name="Unsaved"))
    if where == "window":
        QTimer.singleShot(0, fail)
    else:
        user.window.services.jobs.start(fail)
    user.wait(lambda: watch.dialog and watch.dialog.isVisible())
    user.press("Copy the log", watch.dialog)
    assert "ZeroDivisionError: planted" in QApplication.clipboard().text()
    assert "in fail" in (data_folder() / "errors.log").read_text("utf-8")
    user.wait(lambda: list(data_folder().glob("recovery/*.jmproj")))
    assert engine.load(next(data_folder().glob("recovery/*.jmproj"))).run().name == user.run.name == "Unsaved"
