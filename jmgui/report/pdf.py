"""A report as PDF. Pages are filled first and painted afterwards, when the contents know their numbers."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from PySide6.QtCore import QBuffer, QIODevice, QLineF, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QPageLayout,
    QPageSize,
    QPainter,
    QPalette,
    QPdfWriter,
    QPen,
    QPicture,
    QTextDocument,
)

from engine.base.text import tr
from engine.base.version import VERSION
from engine.project import Run
from jmgui.environment.fonts import paper_font
from jmgui.report.blocks import Block, Contents, Grid, Heading, Picture, Title, listed_headings, title_of
from jmgui.report.web_page import STYLE, text_html

# Lengths are in dots.
_DPI, _HEADER, _FOOTER, _GAP, _LINE_OF_CONTENTS = 96, 28, 22, 5, 20
_TEXT_POINTS, _HEADER_POINTS = 8.5, 7.5
# A text or table taller than the first share of a page may be broken, if the second share is left to start it in.
_TALLEST_UNBROKEN, _LEAST_START = 0.5, 0.2
_ON_PAPER = """
p { margin: 0; }
table { font-size: 7pt; margin-top: 3px; margin-bottom: 2px; }
th, td { padding: 0 3px; }
.caption { font-size: 7.5pt; }
.note { font-size: 6.5pt; }
"""
_HEADING_POINTS = {"h1": 16, "h2": 11.5, "h3": 10}
_LEFT, _RIGHT = (Qt.AlignmentFlag.AlignTop | side for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight))


@dataclass
class _Page:
    part: str
    steps: list[Callable[[QPainter], None]] = field(default_factory=list)


def as_pdf(blocks: Sequence[Block], _runs: Sequence[Run]) -> bytes:
    return b"".join(pdf_in_steps(blocks))


def pdf_in_steps(blocks: Sequence[Block]) -> Generator[bytes, None, None]:
    """Yields no bytes after each block and page, and then the file.

    A window must run it on its own thread. A text document connects signals while it holds the GIL, and on another
    thread that deadlocks now and then with the window's own connecting.
    """
    content, title = QBuffer(), title_of(blocks)
    content.open(QIODevice.OpenModeFlag.WriteOnly)
    pdf = QPdfWriter(content)
    pdf.setTitle(title.text)
    pdf.setCreator(f"jmgui {VERSION}")
    pdf.setResolution(_DPI)
    margins, paper = QMarginsF(20, 11, 20, 10), QPageSize(QPageSize.PageSizeId.A4)
    pdf.setPageLayout(QPageLayout(paper, QPageLayout.Orientation.Portrait, margins, QPageLayout.Unit.Millimeter))
    layout = _Layout(pdf, blocks)
    for place in range(len(blocks)):
        layout.put(place)
        yield b""
    pages = layout.pages
    with QPainter(pdf) as painter:
        for number, page in enumerate(pages, 1):
            if number > 1:
                pdf.newPage()
            _draw_margins(painter, title, page.part, tr("Page {number} of {count}", number=number, count=len(pages)))
            for step in page.steps:
                painter.save()
                painter.translate(0, _HEADER)
                step(painter)
                painter.restore()
            yield b""
    yield bytes(content.data().data())


class _Layout:
    """Puts blocks on pages. A heading stays with what follows it, and a caption with its figure or table."""

    def __init__(self, pdf: QPdfWriter, blocks: Sequence[Block]) -> None:
        self.pages = [_Page(tr("Summary"))]
        self._pdf, self._blocks = pdf, blocks
        self._width, self._height, self._top = pdf.width(), pdf.height() - _HEADER - _FOOTER, 0.0
        self._page_of: dict[int, int] = {}

    def put(self, place: int) -> None:
        block = self._blocks[place]
        if isinstance(block, Heading) and block.opens_part:
            self._turn(block.text)
        elif self._top and not isinstance(self._blocks[place - 1], Heading):
            self._top += _GAP * isinstance(block, Heading | Grid | Picture)
            self._make_room(self._room_to_start(place))
        self._page_of[place] = len(self.pages)
        self._add(block)

    def _turn(self, part: str = "") -> None:
        self.pages.append(_Page(part or self.pages[-1].part))
        self._top = 0.0

    def _make_room(self, needed: float) -> None:
        if self._top + needed > self._height:
            self._turn()

    def _room_to_start(self, place: int) -> float:
        block = self._blocks[place]
        if isinstance(block, Contents):
            return _LINE_OF_CONTENTS
        text = self._typeset(text_html(block)).size().height()
        if isinstance(block, Heading):
            return text + _GAP + (self._room_to_start(place + 1) if place + 1 < len(self._blocks) else 0)
        if isinstance(block, Picture):
            return text + block.aspect * self._width
        return text + _GAP if text < _TALLEST_UNBROKEN * self._height else _LEAST_START * self._height

    def _add(self, block: Block) -> None:
        if isinstance(block, Contents):
            for place, heading in listed_headings(self._blocks).items():
                self._make_room(_LINE_OF_CONTENTS)
                self.pages[-1].steps.append(partial(self._draw_entry, place, heading, self._top))
                self._top += _LINE_OF_CONTENTS
            return
        if isinstance(block, Picture) and block.strokes:
            self.pages[-1].steps.append(partial(_draw_strokes, block.strokes, self._top, self._width))
            self._top += block.aspect * self._width
        self._add_text(text_html(block))

    def _add_text(self, html: str) -> None:
        document = self._typeset(html)
        if self._top + (height := document.size().height()) <= self._height:
            area = QRectF(0, 0, self._width + 1, height + 1)
            self.pages[-1].steps.append(partial(_draw_text, document, area, self._top))
            self._top += height + _GAP
            return
        # Qt breaks it into pages and repeats a table's headings. An empty line takes the room that is in use.
        fixed = f"font-size: 1px; line-height: {self._top:.0f}px; -qt-line-height-type: fixed"
        document = self._typeset(f'<p style="{fixed}">&nbsp;</p>{html}', self._height)
        for number in range(document.pageCount()):
            if number:
                self._turn()
            area = QRectF(0, number * self._height, self._width + 1, self._height)
            self.pages[-1].steps.append(partial(_draw_text, document, area, 0.0))
        self._top = document.documentLayout().blockBoundingRect(document.lastBlock()).bottom() % self._height + _GAP

    def _typeset(self, html: str, page_height: float = -1) -> QTextDocument:
        # Qt gives its own headings sizes that a style sheet cannot change.
        for tag, points in _HEADING_POINTS.items():
            opening = f'<p style="font-size: {points}pt; font-weight: bold; color: #0b3c5d">'
            html = html.replace(f"<{tag}>", opening).replace(f"</{tag}>", "</p>")
        document = QTextDocument()
        document.documentLayout().setPaintDevice(self._pdf)
        document.setDefaultFont(paper_font(_TEXT_POINTS))
        document.setDefaultStyleSheet(STYLE + _ON_PAPER)
        document.setDocumentMargin(0)
        document.setHtml(html)
        document.setPageSize(QSizeF(self._width, page_height))
        return document

    def _draw_entry(self, place: int, heading: Heading, top: float, painter: QPainter) -> None:
        font, indent = paper_font(_TEXT_POINTS), 20 * (heading.level - 1)
        font.setBold(heading.level == 1)
        painter.setFont(font)
        line = QRectF(indent, top, self._width - indent, _LINE_OF_CONTENTS)
        text, metrics = _elided(painter, heading.text, line.width() - 60), painter.fontMetrics()
        painter.drawText(line, _LEFT, text)
        painter.drawText(line, _RIGHT, str(self._page_of[place]))
        painter.setPen(QPen(QColor("#999"), 0.7, Qt.PenStyle.DotLine))
        base = top + metrics.ascent()
        painter.drawLine(QLineF(indent + metrics.horizontalAdvance(text) + 8, base, self._width - 28, base))


def _elided(painter: QPainter, text: str, room: float) -> str:
    return painter.fontMetrics().elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, int(room))


def _draw_text(document: QTextDocument, area: QRectF, top: float, painter: QPainter) -> None:
    context: Any = QAbstractTextDocumentLayout.PaintContext()
    context.clip, context.palette = area, QPalette(Qt.GlobalColor.white, Qt.GlobalColor.white)
    painter.translate(0, top - area.top())
    painter.setClipRect(area)
    document.documentLayout().draw(painter, context)


def _draw_strokes(strokes: QPicture, top: float, width: int, painter: QPainter) -> None:
    # A recording scales itself from the screen's dots to the page's.
    scale = width / strokes.width() * strokes.logicalDpiX() / _DPI
    painter.translate(0, top)
    painter.scale(scale, scale)
    strokes.play(painter)


def _draw_margins(painter: QPainter, title: Title, part: str, footer: str) -> None:
    width, height = painter.device().width(), painter.device().height()
    header = QRectF(0, 0, width, _HEADER)
    painter.save()
    painter.setFont(paper_font(_HEADER_POINTS))
    painter.setPen(QPen(QColor("#555"), 0.5))
    right = _elided(painter, " · ".join(filter(None, [title.warning, part])), 0.55 * width)
    room = width - painter.fontMetrics().horizontalAdvance(right) - 20
    painter.drawText(header, _LEFT, _elided(painter, title.text, room))
    painter.drawText(header, _RIGHT, right)
    painter.drawLine(QLineF(0, _HEADER - 12, width, _HEADER - 12))
    painter.drawText(QRectF(0, height - _FOOTER + 8, width, _FOOTER - 8), Qt.AlignmentFlag.AlignCenter, footer)
    painter.restore()
