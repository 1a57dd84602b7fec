from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.data.blank import blank_dataset
from engine.data.tables import with_part
from engine.project import Project, default_run
from jmgui.pages.data.import_dialog import ImportDialog
from tests.support import reference, small


@pytest.fixture
def importing(user, monkeypatch):
    """Imports a file through the window, with `work` done in the dialog before Import is pressed."""

    def go(path, work=lambda _: None):
        shown = []

        def run_dialog(dialog):
            dialog.show()
            shown.append(dialog)
            work(dialog)
            user.click(dialog.import_button)
            return dialog.result()

        monkeypatch.setattr(ImportDialog, "exec", run_dialog)
        user.answers.append(path)
        user.press(
            "Import…" if user.document.is_open and user.show(user.window.data_page) else "Import from Excel or CSV…"
        )
        user.wait(lambda: shown)
        return user.run.dataset

    return go


def select(dialog, *numbers):
    dialog.columns.list.clearSelection()
    for number in numbers:
        dialog.columns.list.topLevelItem(number).setSelected(True)


@pytest.mark.parametrize("sheet", ["Transposed for Assessment file", "input data for CJM Asses"])
def test_sprfmo_catches(user, importing, sheet):
    def in_kilotonnes(dialog):
        user.choose(dialog.sheet, sheet)
        user.choose(dialog.columns.conversions, "t to kt, g to kg")

    dataset = importing(reference("spreadsheets/sc01-catches.xlsx"), in_kilotonnes)
    assert (dataset.first_year, dataset.last_year) == (1963, 2013)
    assert [round(fleet.catch[-2], 3) for fleet in dataset.fleets] == [16.208, 211.252, 168.883, 39.862]


def test_sprfmo_catches_from_the_transposed_copy(user, importing):
    def transposed(dialog):
        user.type(dialog.range, "A59:AZ63")
        dialog.heading_rows.setValue(1)
        user.choose(dialog.orientation, "Years run across")

    dataset = importing(reference("spreadsheets/sc01-catches.xlsx"), transposed)
    assert [round(fleet.catch[-2]) for fleet in dataset.fleets] == [16208, 211252, 168883, 39862]


def test_peruvian_catch_and_indices(importing):
    dataset = importing(reference("spreadsheets/obs_data_peru.csv"))
    (fleet,), (acoustic, cpue) = dataset.fleets, dataset.indices
    assert (fleet.name, acoustic.name, cpue.name) == ("FarNorth", "acoustic", "cpue")
    assert fleet.catch[[0, -1]].tolist() == [4.711, 52.477]
    np.testing.assert_equal([acoustic.values[[0, -1]], cpue.values[-2:]], [[np.nan, 889.7572271], [267.088545, np.nan]])


def test_hake_lengths_once_given_their_first_year(user, importing):
    def first_year(dialog):
        assert not dialog.import_button.isEnabled()
        assert "year of the first row" in dialog.message.text()
        user.type(dialog.first_year, 1975)

    dataset = importing(reference("spreadsheets/hake_catlen.txt"), first_year)
    assert dataset.length_bins.tolist() == list(range(24, 63, 2))
    assert (dataset.first_year, dataset.last_year) == (1975, 2013)
    assert dataset.fleets[0].lengths.values[0, 0] == 0.00222048264320035


def test_columns_are_summed_previewed_undone_and_remembered(user, importing, tmp_path):
    def correct(dialog):
        assert "could be 1.500 or 1500" in dialog.message.text()
        user.choose(dialog.decimal, "Comma: 1.234,5")
        select(dialog, 1, 2)
        user.type(dialog.columns.owner.lineEdit(), "Seine")
        user.type(dialog.columns.factor, "0.001")
        select(dialog, 3)
        user.choose(dialog.columns.role, "Leave out")
        assert dialog.changes.table.rows == [["Catch", "2018", "Seine", 55, 2], ["Catch", "2019", "Seine", 60, 3]]
        assert user.run.inputs == small().inputs

    user.give(small())
    text = "Año;Chile;Perú;Barcos\n2018;1.500;500;3\n2019;2.000;1.000;4\n"
    (tmp_path / "2019.csv").write_text(text, "cp1252")
    assert importing(tmp_path / "2019.csv", correct).fleets[0].catch[-2:].tolist() == [2, 3]
    user.window.menus.undo.trigger()
    assert user.run.inputs == small().inputs

    (tmp_path / "2020.csv").write_text("Informe de 2020\n" + text + "2020;3.000;1.000;5\n", "utf-8")
    dataset = importing(tmp_path / "2020.csv")
    assert (dataset.last_year, dataset.fleets[0].catch[-3:].tolist(), len(dataset.fleets)) == (2020, [2, 3, 4], 2)


def test_our_workbook_goes_out_and_comes_back_as_one_step(user, tmp_path):
    user.give(small())
    user.show(user.window.data_page)
    user.answers += [tmp_path / "a.xlsx"] * 2
    user.press("Export workbook…")
    user.wait(lambda: "Written" in user.window.notice.text())
    run = engine.load(tmp_path / "a.xlsx").run()
    engine.save(
        Project((run.changed(dataset=with_part(run.dataset, "Seine", catch=np.ones(20))),)), tmp_path / "a.xlsx"
    )
    user.press("Import…")
    user.wait(lambda: user.run.dataset.fleets[0].catch[0] == 1)
    assert user.document.history.count() == 1


def test_an_empty_template_round_trips(tmp_path):
    run = default_run(replace(blank_dataset("New", (2000, 2005), (0, 4), indices=["Survey"]), description="a\nb"))
    engine.save(Project((run,)), tmp_path / "a.xlsx")
    assert engine.load(tmp_path / "a.xlsx").run().inputs == run.inputs
