"""A report as an editable Word document."""

import io
import re
from collections.abc import Sequence
from html import escape
from typing import Any

from engine.project import Run
from jmgui.report.blocks import Block, Grid, Heading, Paragraph, Picture
from jmgui.report.web_page import title_of


def as_word(blocks: Sequence[Block], _runs: Sequence[Run]) -> bytes:
    from docx import Document
    from docx.enum.style import WD_STYLE_TYPE
    from docx.shared import Cm, Pt

    document: Any = Document()
    page, cell_style = document.sections[0], document.styles.add_style("Table text", WD_STYLE_TYPE.PARAGRAPH)
    page.page_width, page.page_height, page.left_margin, page.right_margin = Cm(21), Cm(29.7), Cm(2), Cm(2)
    page.top_margin, page.bottom_margin = Cm(1.8), Cm(2)
    document.core_properties.title, document.core_properties.author, document.core_properties.comments = (
        _printable(title_of(blocks))[:250],
        "",
        "",
    )
    document.styles["Normal"].font.name = cell_style.font.name = "Calibri"
    document.styles["Normal"].paragraph_format.space_after = Pt(4)
    cell_style.paragraph_format.line_spacing = 1
    cell_style.font.size, cell_style.paragraph_format.space_after = Pt(8), Pt(0)
    page.footer.paragraphs[0].alignment = 1
    page.footer.paragraphs[0]._p.append(
        _word_xml('<w:fldSimple {} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>')
    )
    for block in blocks:
        if isinstance(block, Heading):
            document.add_heading(_printable(block.text), block.level - 1)
        elif isinstance(block, Paragraph):
            document.add_paragraph(_printable(block.text))
        elif isinstance(block, Picture):
            holder = document.add_paragraph()
            holder.add_run().add_picture(io.BytesIO(block.png), width=Cm(17))
            holder.paragraph_format.keep_with_next = True
            document.add_paragraph(_printable(block.caption), "Caption")
        else:
            document.add_paragraph(_printable(block.caption), "Caption").paragraph_format.keep_with_next = True
            _add_word_table(document, block, cell_style.style_id)
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def _printable(text: str) -> str:
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f]", " ", text)


def _word_xml(template: str) -> Any:
    from docx.oxml import parse_xml
    from docx.oxml.ns import nsdecls

    return parse_xml(template.replace("{}", nsdecls("w"), 1))


def _add_word_table(document: Any, block: Grid, style: str) -> None:
    """Rows are written as XML, since python-docx takes milliseconds for each cell."""
    texts, numeric = block.texts(), block.numeric_columns()
    table = document.add_table(0, len(numeric), "Table Grid")
    needs = [
        min(max(6, *(len(row[n]) for row in texts[1:]), *map(len, texts[0][n].split())) + 5, 42)
        for n in range(len(numeric))
    ]
    table.autofit = False
    for column, need in zip(table.columns, needs, strict=True):
        column.width = int(6_120_000 * need / sum(needs))
    for number, row in enumerate(texts):
        # A short table stays on one page.
        together = "<w:keepNext/>" * (number < len(texts) - 1 and (len(texts) < 25 or number < 3))
        bold, shade, repeat = (
            ("<w:rPr><w:b/></w:rPr>", '<w:tcPr><w:shd w:val="clear" w:fill="E8EEF3"/></w:tcPr>', "<w:tblHeader/>")
            if number == 0
            else ("", "", "")
        )
        cells = "".join(
            f'<w:tc>{shade}<w:p><w:pPr><w:pStyle w:val="{style}"/>{together}'
            f'<w:jc w:val="{"right" if right else "left"}"/></w:pPr>'
            f'<w:r>{bold}<w:t xml:space="preserve">{escape(_printable(text))}</w:t></w:r></w:p></w:tc>'
            for text, right in zip(row, numeric, strict=True)
        )
        table._tbl.append(_word_xml(f"<w:tr {{}}><w:trPr><w:cantSplit/>{repeat}</w:trPr>{cells}</w:tr>"))
    document.add_paragraph()
