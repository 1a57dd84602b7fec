"""A Markdown file, set out for reading."""

import re
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from jmgui.environment.theme import colour

_MARGIN = 16


class MarkdownView(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self._folder = Path()
        self.document().setDocumentMargin(_MARGIN)

    def show_file(self, path: Path, heading: str = "") -> None:
        """`heading` is spelt as in a link to it."""
        self._folder = path.parent
        self.setMarkdown(path.read_text("utf-8"))
        self._style_tables()
        for block in self._blocks():
            self._space_out(block)
        self._fit_images()
        found = (block for block in self._blocks() if block.blockFormat().headingLevel() and _slug(block) == heading)
        target = next(found, self.document().begin())
        self.setTextCursor(QTextCursor(target))
        # Asking for the size lays out the whole page, so that the scroll bar has its range.
        layout = self.document().documentLayout()
        layout.documentSize()
        self.verticalScrollBar().setValue(round(layout.blockBoundingRect(target).top()) - _MARGIN)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_images()

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _space_out(self, block: QTextBlock) -> None:
        cursor, style = QTextCursor(block), block.blockFormat()
        if style.hasProperty(QTextFormat.Property.BlockCodeFence):
            style.setBackground(colour("faint", 0.25))
            style.setNonBreakableLines(False)
        elif not cursor.currentTable():
            style.setTopMargin(20 if style.headingLevel() and block.position() else 3 if block.textList() else 8)
            style.setBottomMargin(3 if block.textList() else 8)
        cursor.setBlockFormat(style)

    def _style_tables(self) -> None:
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                style = table.format()
                style.setBorder(1)
                style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                style.setBorderBrush(colour("faint"))
                style.setBorderCollapse(True)
                style.setCellSpacing(0)
                style.setCellPadding(4)
                table.setFormat(style)

    def _fit_images(self) -> None:
        """Scaled here, since Qt would leave them too wide, or scale them coarsely."""
        room, ratio = self.width() - 2 * _MARGIN - 24, self.devicePixelRatioF()
        for style in self.document().allFormats():
            name = style.toImageFormat().name() if style.isImageFormat() else ""
            if name and not (image := QImage(str(self._folder / name))).isNull():
                width = round(min(image.width(), room) * ratio)
                image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
                image.setDevicePixelRatio(ratio)
                self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
        self.document().markContentsDirty(0, self.document().characterCount())


def _slug(heading: QTextBlock) -> str:
    return re.sub(r"[^\w\- ]", "", heading.text().lower()).replace(" ", "-")
