"""The Report page, and the four formats that it saves."""

import re
import threading
from html import escape

import docx
import openpyxl
import pypdf
import pytest
from PySide6.QtCore import Qt

import engine
from engine.base.version import VERSION
from engine.project import Paper
from jmgui.report import pdf
from tests.engine.analyses.test_update import last_year
from tests.support import small, small_result

NAME = "=1+1 <b>Año</b> & {x}"
SUMMARY = ["Status", "Outlook", "Cautions", "What changed since last year"]


@pytest.fixture
def page(user):
    user.give(small().changed(result=small_result(), name=NAME))
    return user.show(user.window.report_page)


@pytest.fixture
def save(user, page, tmp_path):
    def save(kind, suffix, *sections):
        for key, box in page.form.sections.items():
            user.tick(box, key in sections or not sections)
        user.answers.append(path := tmp_path / f"report{suffix}")
        user.press(f"Save as {kind}…", page)
        user.wait(lambda: not page.busy)
        assert page.status.text() == f"Written: {path}"
        return path

    return save


def test_a_pdf_is_typeset_on_the_windows_thread(save, monkeypatch):
    threads, typeset = set(), pdf._Layout._typeset
    monkeypatch.setattr(pdf._Layout, "_typeset", lambda *own: (threads.add(threading.get_ident()), typeset(*own))[1])
    save("PDF", ".pdf", "settings")
    assert threads == {threading.main_thread().ident}


def texts_of(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


def assert_reproducible(text):
    for wanted in (VERSION, small().dataset.fingerprint[:12], "Converged", "Steepness"):
        assert wanted in text


def test_html_is_self_contained_and_names_stay_text_in_every_caption(save):
    text = save("HTML", ".html").read_text(encoding="utf-8")
    assert_reproducible(text)
    assert "<b>Año" not in text
    assert text.count("src=") == text.count('src="data:image/png') > 10
    assert "Mohn" in text
    captions = re.findall(r'<p class="caption">(.*?)</p>', text)
    assert len(captions) > 20
    assert all(escape(NAME) in caption for caption in captions)


def test_word_has_fields_editable_tables_and_only_the_chosen_sections(save):
    document = docx.Document(save("Word", ".docx", "results", "settings"))
    headings = [p.text for p in document.paragraphs if p.style.name.startswith("Heading")]
    assert headings == [*SUMMARY, f"Annex 1. Run: {NAME}", "Results", "Settings", "Provenance"]
    cells = [cell.text for table in document.tables for row in table.rows for cell in row.cells]
    assert_reproducible(" ".join(cells))
    fields = [field.text.split() for field in document.element.xpath("//w:instrText")]
    assert [words[0] for words in fields].count("TOC") == 1
    assert [words[1] for words in fields if words[0] == "PAGEREF"] == document.element.xpath(
        "//w:bookmarkStart/@w:name"
    )
    numbered = [words[1] for words in fields if words[0] == "SEQ"]
    assert (numbered.count("Figure"), numbered.count("Table")) == (len(document.inline_shapes), len(document.tables))
    assert document.sections[-1].header.paragraphs[0].text.endswith("Provenance")


def test_pdf_has_vector_figures_and_contents_that_give_the_right_pages(save):
    pages = texts_of(path := save("PDF", ".pdf", "advice", "settings"))
    assert_reproducible(" ".join(pages))
    assert "<b>Año</b>" in pages[0]
    assert "Spawning biomass" in pages[0]
    assert not any(page.images for page in pypdf.PdfReader(path).pages)
    contents = next(text for text in pages if "Contents" in text)
    for heading in ("Cautions", "Status and advice", "Settings", "Provenance"):
        assert heading in pages[int(re.search(rf"{heading} (\d+)", contents)[1]) - 1]
    assert small().dataset.fingerprint[:12] not in " ".join(pages[:2])


def test_the_workbook_has_unrounded_results_and_no_formula(save):
    cells = [cell for sheet in openpyxl.load_workbook(save("Workbook", ".xlsx")) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == NAME} == {"s"}
    ssb = small_result().stocks[0].ssb.values[-1]
    assert any(cell.value == pytest.approx(ssb, rel=1e-14) for cell in cells if isinstance(cell.value, float))


def test_the_summary_alone_opens_on_the_users_words_and_has_the_chosen_table(user, page, save):
    user.type(page.paper.title, "Advice for 2019")
    user.type(page.paper.authors, "A. Assessor")
    page.paper.text.setPlainText("We advise <no> increase.\n\nNor a fall.")
    user.tick(page.form.summary_alone, True)
    user.choose(page.form.outlook, "Catch options")
    pages = texts_of(save("PDF", ".pdf"))
    text = " ".join(pages)
    assert len(pages) <= 2
    assert re.search("Advice for 2019 A. Assessor .* We advise <no> increase. Nor a fall. Status", pages[0])
    assert ("P(SSB < Blim)" in text, "Contents" in text, "Provenance" in text) == (True, False, False)

    user.tick(page.form.summary_alone, False)
    assert not page.status.text()


def test_a_long_text_runs_on_and_loses_no_word(user, page, save):
    page.paper.text.setPlainText(" ".join(words := [f"w{number}" for number in range(2500)]))
    user.tick(page.form.summary_alone, True)
    assert set(re.findall(r"w\d+", " ".join(texts_of(save("PDF", ".pdf"))))) == set(words)


def test_typing_is_one_step_of_undo_until_the_project_is_saved(user, page, tmp_path):
    user.type(page.paper.title, "Hake")
    assert (user.document.project.paper, user.document.history.count()) == (Paper("Hake"), 1)
    user.document.mark_saved(tmp_path / "a.jmproj")
    user.qtbot.keyClicks(page.paper.title, " 2027")
    assert user.document.modified
    user.document.undo()
    assert (page.paper.title.text(), user.document.modified) == ("Hake", False)
    user.document.redo()
    assert page.paper.title.text() == "Hake 2027"


def test_last_years_run_can_be_chosen(user, page, save):
    old = last_year().changed(id="old")
    user.give(user.run, old.changed(result=engine.fit(old)))
    user.show(page)
    user.tick(page.form.summary_alone, True)
    assert "No run of an earlier year" in save("HTML", ".html").read_text("utf-8")
    user.choose(page.form.last_years[user.run.id], old.name)
    assert f"SSB {old.dataset.last_year}, then" in save("HTML", ".html").read_text("utf-8")
    page.form.runs.item(0).setCheckState(Qt.CheckState.Unchecked)
    assert not page.form.last_years


def test_stopping_among_the_figures_writes_nothing(user, page, tmp_path):
    user.answers.append(path := tmp_path / "a.pdf")
    user.press("Save as PDF…", page)
    page.progress.valueChanged.connect(lambda done: done == 2 and page.stop_button.click())
    user.wait(lambda: not page.busy and user.window.services.jobs.idle)
    assert (page.status.text(), path.exists()) == ("Stopped.", False)


def test_a_file_that_cannot_be_written_is_said_so(user, page, tmp_path):
    (path := tmp_path / "a.xlsx").mkdir()
    user.answers.append(path)
    user.press("Save as Workbook…", page)
    user.wait(lambda: not page.busy)
    assert (page.status.tone, "a.xlsx" in page.status.text()) == ("error", True)
