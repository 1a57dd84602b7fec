"""Copies and saves a figure. Qt paints the scene itself, because pyqtgraph's SVG exporter fails on markers."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter, QPen
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QGraphicsPathItem

from engine.base.text import tr
from engine.formats.csv_text import write_csv
from engine.formats.writing import write_file
from jmgui.environment.theme import colour
from jmgui.widgets import dialogs
from jmgui.widgets.clipboard import copy_table


def formats() -> dict[str, str]:
    return {".png": "PNG", ".svg": "SVG", ".pdf": "PDF", ".csv": tr("data (CSV)")}


def copy_picture(figure: Any) -> None:
    QApplication.clipboard().setImage(picture(figure))


def copy_data(figure: Any) -> None:
    copy_table(figure.shown_chart().table())


def ask_and_save(figure: Any, suffix: str) -> None:
    if path := dialogs.ask_save_path(figure, tr("Save plot"), tr("plot") + suffix, f"{formats()[suffix]} (*{suffix})"):
        with dialogs.reporting(figure):
            save(figure, path)


def save(figure: Any, path: Path) -> None:
    suffix, content = path.suffix.lower(), QBuffer()
    if suffix == ".csv":
        write_csv(figure.shown_chart().table(), path)
        return
    content.open(QIODevice.OpenModeFlag.WriteOnly)
    if suffix == ".svg":
        drawing = QSvgGenerator()
        drawing.setOutputDevice(content)
        drawing.setResolution(figure.logicalDpiX())
        drawing.setSize(figure.size())
        drawing.setViewBox(figure.rect())
        _paint(figure, drawing)
    elif suffix == ".pdf":
        page = QPdfWriter(content)
        page.setResolution(figure.logicalDpiX())
        page.setPageSize(
            QPageSize(
                QSizeF(figure.size()) / figure.logicalDpiX(),
                QPageSize.Unit.Inch,
                "",
                QPageSize.SizeMatchPolicy.ExactMatch,
            )
        )
        page.setPageMargins(QMarginsF())
        _paint(figure, page)
    else:
        image: Any = picture(figure)
        image.save(content, "PNG")
    write_file(path, bytes(content.data().data()))


def picture(figure: Any, scale: int = 2) -> QImage:
    image = QImage(figure.size() * scale, QImage.Format.Format_RGB32)
    _paint(figure, image)
    return image


def _paint(figure: Any, device: QPaintDevice) -> None:
    figure.finish_drawing()
    markers = [item for item in figure.scene().items() if hasattr(item, "setExportMode")]
    scale = device.width() / figure.width()
    for item in markers:
        item.setExportMode(True, {"antialias": True, "resolutionScale": scale})
    _widen_pens(figure, scale)
    with QPainter(device) as painter:
        whole = QRectF(0, 0, device.width(), device.height())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(whole, colour("paper"))
        figure.scene().render(painter, whole, QRectF(figure.rect()))
    for item in markers:
        item.setExportMode(False)
    _widen_pens(figure, 1 / scale)


def _widen_pens(figure: Any, factor: float) -> None:
    """Pens count in the device's pixels, so that lines would thin as the scale grows."""
    for item in figure.scene().items():
        if isinstance(pen := getattr(item, "opts", {}).get("pen"), QPen):
            pen.setWidthF(pen.widthF() * factor)
        elif isinstance(item, QGraphicsPathItem):
            pen = item.pen()
            pen.setWidthF(pen.widthF() * factor)
            item.setPen(pen)
