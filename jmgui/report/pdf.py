"""A report as PDF, typeset by Qt from its HTML. Pages are broken here, to keep captions with their tables."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QFont,
    QPageLayout,
    QPageSize,
    QPainter,
    QPalette,
    QPdfWriter,
    QTextDocument,
)

from engine.project import Run
from jmgui.report.blocks import Block, Heading, Picture
from jmgui.report.web_page import STYLE, block_html, title_of

_PDF_DPI, _FOOTER = 96, 24
# A block's top margin counts only when something stands above it.
_SLACK = 20


def as_pdf(blocks: Sequence[Block], _runs: Sequence[Run]) -> bytes:
    content = QBuffer()
    content.open(QIODevice.OpenModeFlag.WriteOnly)
    pdf = QPdfWriter(content)
    pdf.setTitle(title_of(blocks))
    pdf.setResolution(_PDF_DPI)
    pdf.setPageLayout(
        QPageLayout(
            QPageSize(QPageSize.PageSizeId.A4),
            QPageLayout.Orientation.Portrait,
            QMarginsF(20, 18, 20, 12),
            QPageLayout.Unit.Millimeter,
        )
    )
    width, height, page, top = pdf.width(), pdf.height() - _FOOTER, 1, 0.0
    with QPainter(pdf) as painter:
        _draw_footer(painter, page, width, height)
        for group in _kept_together(blocks):
            document = _typeset(group, pdf, width, 0)
            needed = document.size().height() + _SLACK
            if (
                top
                and top + (needed if needed < 0.62 * height or isinstance(group[-1], Picture) else 0.3 * height)
                > height
            ):
                page, top = page + 1, 0.0
                pdf.newPage()
                _draw_footer(painter, page, width, height)
            document = _typeset(group, pdf, width, height, top)
            for number in range(document.pageCount()):
                if number:
                    page += 1
                    pdf.newPage()
                    _draw_footer(painter, page, width, height)
                _draw_page(painter, document, QRectF(0, number * height, width, height))
            top = document.documentLayout().blockBoundingRect(document.lastBlock()).bottom() % height + 8
    return bytes(content.data().data())


def _kept_together(blocks: Sequence[Block]) -> list[list[Block]]:
    """Each heading with what follows it."""
    groups: list[list[Block]] = []
    for block in blocks:
        if not groups or not isinstance(groups[-1][-1], Heading):
            groups.append([])
        groups[-1].append(block)
    return groups


def _typeset(group: list[Block], pdf: QPdfWriter, width: int, height: int, top: float = 0.0) -> QTextDocument:
    """Starting `top` down its first page; unbroken if there is no `height`."""
    document = QTextDocument()
    document.documentLayout().setPaintDevice(pdf)
    document.setDefaultFont(QFont(document.defaultFont().family(), 9))
    document.setDefaultStyleSheet(STYLE.partition("@media")[0].replace("background: #fff;", ""))
    document.setDocumentMargin(0)
    spacer = (
        f'<p style="font-size: 1px; margin: 0; line-height: {top:.0f}px; -qt-line-height-type: fixed">&nbsp;</p>'
        if top
        else ""
    )
    document.setHtml(spacer + "".join(block_html(block, width) for block in group))
    document.setPageSize(QSizeF(width, height or -1))
    return document


def _draw_page(painter: QPainter, document: QTextDocument, area: QRectF) -> None:
    context: Any = QAbstractTextDocumentLayout.PaintContext()
    context.clip, context.palette = area, QPalette(Qt.GlobalColor.white, Qt.GlobalColor.white)
    painter.save()
    painter.translate(0, -area.top())
    painter.setClipRect(area)
    document.documentLayout().draw(painter, context)
    painter.restore()


def _draw_footer(painter: QPainter, page: int, width: int, height: int) -> None:
    painter.drawText(QRectF(0, height, width, _FOOTER), Qt.AlignmentFlag.AlignCenter, str(page))
