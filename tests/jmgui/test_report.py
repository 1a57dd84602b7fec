from html import escape

import docx
import openpyxl
import pypdf
import pytest

from engine.base.version import VERSION
from tests.support import small, small_result

NAME = "=1+1 <b>Año</b> & {x}"


@pytest.fixture
def save(user, tmp_path):
    user.give(small().changed(result=small_result(), name=NAME))
    page = user.show(user.window.report_page)

    def save(kind, suffix, *sections):
        for key, box in page.sections.items():
            user.tick(box, key in sections or not sections)
        user.answers.append(path := tmp_path / f"report{suffix}")
        user.press(f"Save as {kind}…", page)
        user.wait(lambda: not page.busy)
        assert page.status.text() == f"Written: {path}"
        return path

    return save


def assert_reproducible(text):
    for wanted in (VERSION, small().dataset.fingerprint[:12], "Converged", "Steepness"):
        assert wanted in text


def test_html_is_self_contained_and_names_stay_text(save):
    text = save("HTML", ".html").read_text(encoding="utf-8")
    assert_reproducible(text)
    assert escape(NAME) in text
    assert "<b>Año" not in text
    assert text.count("src=") == text.count('src="data:image/png') > 10
    assert "Mohn" in text


def test_word_has_editable_tables_and_only_the_chosen_sections(save):
    document = docx.Document(save("Word", ".docx", "results", "settings"))
    assert [p.text for p in document.paragraphs if p.style.name.startswith("Heading")] == [
        f"Run: {NAME}",
        "Results",
        "Settings",
    ]
    cells = [cell.text for table in document.tables for row in table.rows for cell in row.cells]
    assert_reproducible(" ".join(cells))
    assert len(document.inline_shapes) == 3


def test_pdf_holds_its_text(save):
    pages = pypdf.PdfReader(save("PDF", ".pdf", "advice", "settings")).pages
    text = " ".join(word for page in pages for word in page.extract_text().split())
    assert_reproducible(text)
    assert "<b>Año</b>" in text
    assert "Risk for" in text


def test_the_workbook_has_unrounded_results_and_no_formula(save):
    cells = [cell for sheet in openpyxl.load_workbook(save("Workbook", ".xlsx")) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == NAME} == {"s"}
    ssb = small_result().stocks[0].ssb.values[-1]
    assert any(cell.value == pytest.approx(ssb, rel=1e-14) for cell in cells if isinstance(cell.value, float))
