"""A report as an editable Word document, whose captions, contents and page numbers are Word's own fields."""

import io
import re
from collections.abc import Sequence
from html import escape
from typing import Any

from docx import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt, RGBColor

from engine.base.text import shortened, tr
from engine.project import Run
from jmgui.report.blocks import Block, Contents, Grid, Heading, Paragraph, Picture, Title, listed_headings, title_of

_WIDTH = Cm(17)
_LETTERS_ACROSS, _NARROWEST_WRAPPED = 115, 16
_CELL, _NOTE, _GRID = "Table text", "Table note", "Table Grid"
# LibreOffice shows the contents' page numbers as saved, and ours are not known. It passes over what is wrapped in this,
# and so sees a list of page references, which it does keep up to date.
_FOR_WORD_ALONE = (
    '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
    ' xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml">'
    '<mc:Choice Requires="w15">%s</mc:Choice><mc:Fallback/></mc:AlternateContent>'
)
_NAVY, _GREY, _BLACK = (RGBColor.from_string(code) for code in ("0B3C5D", "333333", "000000"))
# The size, the space before and the space after, in points, and the colour.
_STYLES = {
    "Normal": (9.5, 0, 3, _BLACK),
    "Title": (18, 0, 3, _NAVY),
    "Subtitle": (10, 0, 4, _GREY),
    "Heading 1": (12.5, 6, 2, _NAVY),
    "Heading 2": (11, 6, 2, _NAVY),
    "TOC Heading": (12.5, 6, 2, _NAVY),
    "toc 1": (10, 4, 0, _BLACK),
    "toc 2": (10, 1, 0, _BLACK),
    "Caption": (8, 2, 3, _GREY),
    "Header": (8, 0, 0, _GREY),
    "Footer": (8, 0, 0, _GREY),
    _CELL: (7.5, 0, 0, _BLACK),
    _NOTE: (7, 2, 2, _GREY),
}


def as_word(blocks: Sequence[Block], _runs: Sequence[Run]) -> bytes:
    title, headings = title_of(blocks), listed_headings(blocks)
    document = _blank_document(title)
    for place, block in enumerate(blocks):
        if isinstance(block, Title):
            document.add_paragraph(_printable(block.text), "Title")
            document.add_paragraph(_printable(" · ".join(filter(None, [block.authors, block.dateline]))), "Subtitle")
        elif isinstance(block, Heading):
            if block.opens_part:
                _set_header(document.add_section(), title, block.text)
            _add_heading(document, block, place if place in headings else None)
        elif isinstance(block, Paragraph):
            paragraph = document.add_paragraph()
            if block.lead:
                paragraph.add_run(_printable(block.lead) + " ", "Strong")
            paragraph.add_run(_printable(block.text))
        elif isinstance(block, Contents):
            _add_contents(document, headings)
        elif isinstance(block, Picture):
            holder = document.add_paragraph()
            holder.add_run().add_picture(io.BytesIO(block.png), width=_WIDTH)
            holder.paragraph_format.keep_with_next = True
            _add_caption(document, block)
        else:
            _add_caption(document, block).paragraph_format.keep_with_next = True
            _add_table(document, block)
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def _blank_document(title: Title) -> Any:
    document: Any = Document()
    page, properties = document.sections[0], document.core_properties
    page.page_width, page.page_height, page.left_margin, page.right_margin = Cm(21), Cm(29.7), Cm(2), Cm(2)
    page.top_margin, page.bottom_margin, page.header_distance, page.footer_distance = Cm(1.8), Cm(1.6), Cm(1), Cm(0.9)
    properties.title, properties.author = (_printable(text)[:250] for text in (title.text, title.authors))
    properties.comments = ""
    _set_styles(document.styles)
    _set_header(page, title, tr("Summary"))
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    _add_field(footer, "PAGE", "1")
    return document


def _set_styles(styles: Any) -> None:
    for name, (size, before, after, colour) in _STYLES.items():
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, "toc" in name)
        style.font.name, style.font.size, style.font.color.rgb = "Calibri", Pt(size), colour
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
    for border in styles[_GRID].element.xpath(".//w:tblBorders/*"):
        border.set(qn("w:color"), "BBBBBB")
    for margin in styles[_GRID].element.xpath(".//w:tblCellMar/w:left | .//w:tblCellMar/w:right"):
        margin.set(qn("w:w"), "50")
    styles["Caption"].font.bold = styles["Subtitle"].font.italic = False
    styles["toc 1"].font.bold, styles["toc 2"].paragraph_format.left_indent = True, Cm(0.6)
    for name, leader in (
        ("toc 1", WD_TAB_LEADER.DOTS),
        ("toc 2", WD_TAB_LEADER.DOTS),
        ("Header", WD_TAB_LEADER.SPACES),
    ):
        stops = styles[name].paragraph_format.tab_stops
        stops.clear_all()
        stops.add_tab_stop(_WIDTH, WD_TAB_ALIGNMENT.RIGHT, leader)


def _set_header(section: Any, title: Title, part: str) -> None:
    section.header.is_linked_to_previous = False
    right = " · ".join(filter(None, [title.warning, shortened(part)]))
    section.header.paragraphs[0].text = f"{shortened(title.text, 60)}\t{right}"


def _add_heading(document: Any, heading: Heading, place: int | None) -> None:
    """One that has a `place` in the contents is bookmarked for them."""
    if place is None:
        document.add_paragraph(_printable(heading.text), "TOC Heading")
        return
    paragraph = document.add_heading("", heading.level)
    paragraph._p.append(_word_xml(f'<w:bookmarkStart {{}} w:id="{place}" w:name="_Toc{place}"/>'))
    paragraph.add_run(_printable(heading.text))
    paragraph._p.append(_word_xml(f'<w:bookmarkEnd {{}} w:id="{place}"/>'))


def _add_contents(document: Any, headings: dict[int, Heading]) -> None:
    """Only the word processor knows the pages, so the field is marked for it to bring up to date."""
    for number, (place, heading) in enumerate(headings.items()):
        paragraph = document.add_paragraph(style=f"toc {heading.level}")
        if number == 0:
            _begin_field(paragraph, r'TOC \o "1-2" \h \z', is_contents=True)
        link = _word_xml(f'<w:hyperlink {{}} w:anchor="_Toc{place}"/>')
        link.append(paragraph.add_run(_printable(heading.text))._r)
        paragraph._p.append(link)
        paragraph.add_run("\t")
        _add_field(paragraph, rf"PAGEREF _Toc{place} \h", "")
    _end_field(document.paragraphs[-1], is_contents=True)


def _add_caption(document: Any, block: Grid | Picture) -> Any:
    paragraph = document.add_paragraph(style="Caption")
    paragraph.add_run(f"{block.kind} ")
    _add_field(paragraph, rf"SEQ {block.kind} \* ARABIC", str(block.number))
    paragraph.add_run(".")
    for run in paragraph.runs:
        run.bold = True
    paragraph.add_run(f" {_printable(block.caption)}")
    return paragraph


def _add_field(paragraph: Any, instruction: str, shown: str) -> None:
    _begin_field(paragraph, instruction)
    paragraph.add_run(shown)
    _end_field(paragraph)


def _begin_field(paragraph: Any, instruction: str, is_contents: bool = False) -> None:
    for part in (
        f'<w:fldChar w:fldCharType="begin" w:dirty="{int(is_contents)}"/>',
        f'<w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
    ):
        _add_field_part(paragraph, part, is_contents)


def _end_field(paragraph: Any, is_contents: bool = False) -> None:
    _add_field_part(paragraph, '<w:fldChar w:fldCharType="end"/>', is_contents)


def _add_field_part(paragraph: Any, part: str, is_contents: bool) -> None:
    paragraph._p.append(_word_xml(f"<w:r {{}}>{_FOR_WORD_ALONE % part if is_contents else part}</w:r>"))


def _printable(text: str) -> str:
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f]", " ", text)


def _word_xml(template: str) -> Any:
    return parse_xml(template.replace("{}", nsdecls("w"), 1))


def _column_needs(texts: list[list[str]]) -> list[int]:
    """In letters. Where the page is too narrow for all, the widest columns give way, since their text can wrap."""
    needs = [max(6, *map(len, cells), *map(len, heading.split())) + 3 for heading, *cells in zip(*texts, strict=True)]
    caps = range(_LETTERS_ACROSS, _NARROWEST_WRAPPED, -1)
    cap = next((cap for cap in caps if sum(min(need, cap) for need in needs) <= _LETTERS_ACROSS), _NARROWEST_WRAPPED)
    return [min(need, cap) for need in needs]


def _add_table(document: Any, block: Grid) -> None:
    """Rows are written as XML, since python-docx takes milliseconds for each cell."""
    texts, numeric = block.texts(), block.numeric_columns()
    style = document.styles[_CELL].style_id
    table = document.add_table(0, len(numeric), _GRID)
    needs = _column_needs(texts)
    table.autofit = False
    for column, need in zip(table.columns, needs, strict=True):
        column.width = int(_WIDTH * block.share_of_width() * need / sum(needs))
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
    document.add_paragraph(_printable(" ".join(block.notes)), _NOTE)
