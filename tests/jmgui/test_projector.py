"""The frame: its toolbar, larger text, empty pages, and messages that go when they stop being true."""

from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from engine.base.cells import Cell, Kind, Table
from engine.results.tables import TextTable
from jmgui.environment import text_size
from jmgui.environment.theme import tint
from jmgui.widgets.digits import grouped
from jmgui.widgets.table_view import TableView
from tests.support import setting, small


@pytest.fixture
def usual_text_afterwards():
    yield
    text_size.apply_text_size(False)


def paste_catch(user, value):
    page = user.show(user.window.data_page)
    page.go_to(Cell(Table(Kind.CATCH), 2, 0))
    QApplication.clipboard().setText(str(value))
    page.grid.paste()
    user.wait(lambda: page.grid.cells.values[2, 0] == value)
    return page


def test_every_tool_has_an_icon_and_works_its_action(fitted):
    window = fitted.window
    assert all(not each.icon().isNull() for each in window.toolbar.actions() if each.text())
    fitted.press("Duplicate run", window.toolbar)
    fitted.press("Runs", window.toolbar)
    assert (window.runs.isVisible(), window.run_name.text()) == (False, f"{small().name} copy")
    fitted.click(window.toolbar.widgetForAction(window.menus.undo))
    assert (len(fitted.document.project.runs), window.run_name.text()) == (1, small().name)


@pytest.mark.usefixtures("usual_text_afterwards")
def test_larger_text_reaches_the_plots_and_is_remembered(fitted):
    figure = fitted.window.fit_page.outlet.figure
    fitted.wait(lambda: figure.views)
    usual = figure.views[0].title.font().pointSizeF()
    fitted.press("Larger text", fitted.window.toolbar)
    fitted.wait(lambda: figure.views[0].title.font().pointSizeF() == pytest.approx(1.3 * usual))
    assert text_size.wants_larger_text()
    fitted.press("Larger text", fitted.window.toolbar)
    fitted.wait(lambda: figure.views[0].title.font().pointSizeF() == pytest.approx(usual))


@pytest.mark.parametrize("name", ["fit", "what_if", "compare", "diagnostics", "advice", "simulate"])
def test_an_empty_page_offers_the_fit_that_it_needs(user, name):
    user.give(small())
    page = user.show(getattr(user.window, f"{name}_page"))
    page.refresh_now()
    user.press("Fit this run", page)
    user.wait(lambda: user.run.result)
    page.refresh_now()
    with pytest.raises(StopIteration):
        user.press("Fit this run", page)


def test_a_refusal_and_the_grids_line_follow_the_correction(user):
    user.give(small())
    paste_catch(user, -5)
    user.click(user.window.fit_button)
    assert "cannot be fitted yet" in user.window.notice.text()
    page = paste_catch(user, 12345)
    assert not user.window.notice.isVisible()
    assert ("12345 is far from" in page.message.text(), page.message.tone) == (True, "warning")
    assert page.grid.cells.index(2, 0).data() == "12\u202f345"
    user.document.undo()
    user.wait(lambda: "-5" in page.message.text())


def test_written_goes_once_the_run_is_no_longer_what_was_written(fitted, tmp_path):
    fitted.answers.append(tmp_path / "data.xlsx")
    fitted.press("Export workbook…", fitted.show(fitted.window.data_page))
    fitted.wait(lambda: "data.xlsx" in fitted.window.notice.text())
    fitted.document.edit_run("M", setting(fitted.run, {"mortality.0.rate.value": 0.4}))
    assert not fitted.window.notice.isVisible()


def test_the_verdict_never_comes_before_its_plots(user):
    user.give(small())
    page, seen = user.window.fit_page, []
    say = page.verdict.say
    page.verdict.say = lambda text, tone: (seen.append((text[:9], page.outlet.figure.is_drawn)), say(text, tone))
    user.fit()
    assert {drawn for verdict, drawn in seen if verdict == "Converged"} == {True}


def test_buttons_and_tabs_stay_put(fitted):
    window, compare = fitted.window, fitted.show(fitted.window.compare_page)
    watched = [window.fit_all_button, window.fit_button, compare.tab_bar, *window.runs.buttons.values()]

    def places():
        QApplication.processEvents()
        return [each.mapTo(window, QPoint()) for each in watched]

    before = places()
    fitted.press("Duplicate", window.runs)
    compare.show_waterfall()
    fitted.click(window.fit_button)
    assert places() == before


def test_titles_stay_apart_at_the_smallest_size(fitted):
    fitted.window.resize(1, 1)
    for page in (fitted.window.fit_page, fitted.window.what_if_page):
        fitted.show(page).grab()
        views = getattr(page, "outlet", page).figure.views
        parts = [part for view in views for part in (view.title, view.vb)]
        assert len(views) >= 4
        assert not any(a.sceneBoundingRect().intersects(b.sceneBoundingRect()) for a, b in combinations(parts, 2))


def test_thousands_are_grouped_on_screen_but_not_years_names_or_copies(qtbot):
    assert grouped("h1_20261: 123456.78901 t in 2026") == "h1_20261: 123\u202f456.78901 t in 2026"
    qtbot.addWidget(view := TableView())
    view.show_table(TextTable(["Year", "SSB"], [[2025.0, 9500.0], [2026.0, 1250000.0]]))
    cells = [view.model().index(row, column).data() for row in (0, 1) for column in (0, 1)]
    assert cells == ["2025", "9\u202f500", "2026", "1\u202f250\u202f000"]
    view.copy_all()
    assert "\t1250000" in QApplication.clipboard().text()


def test_the_tutorial_works_beside_a_dialog_and_outlives_it(user):
    user.press("Ten-minute tutorial")
    manual, dialog = user.window.manual, QDialog(user.window, modal=True)
    dialog.resize(400, 300)
    dialog.show()
    user.wait(lambda: manual.windowHandle().transientParent() is dialog.windowHandle())
    QApplication.processEvents()
    assert not manual.geometry().intersects(dialog.geometry())

    manual.go_to("window")
    # Through its window, where Qt turns away the input that a dialog blocks.
    at = manual.back_button.mapTo(manual, manual.back_button.rect().center())
    QTest.mouseClick(manual.windowHandle(), Qt.MouseButton.LeftButton, pos=at)
    assert (manual.places, manual.topic_choice.isVisible()) == (["tutorial"], True)
    dialog.reject()
    assert (manual.isVisible(), manual.windowHandle().transientParent()) == (True, user.window.windowHandle())


def test_a_line_that_is_marked_as_a_warning_is_amber(qtbot):
    qtbot.addWidget(view := TableView())
    view.show_table(TextTable(["", "Check"], [["✔", "Jitter"], ["⚠", "Residuals"]]))
    shades = [view.model().index(row, 1).data(Qt.ItemDataRole.BackgroundRole) for row in (0, 1)]
    assert shades == [None, tint("warning")]
