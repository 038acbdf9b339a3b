"""Sheets as the pages of a PDF."""

from collections.abc import Iterable

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF
from PySide6.QtGui import QPainter, QPdfWriter

from perv_gui.base.i18n import tr
from perv_gui.printing.blocks import FOOTER, MARGIN, WIDTH, Block, paginate, paper
from perv_gui.printing.pen import RIGHT, SMALL, painting, write


def print_pdf(title: str, sheets: Iterable[tuple[str, Iterable[Block]]]) -> bytes:
    """Each sheet starts a page, and has its name and its own page numbers in the footer."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("PERV Planner")
    writer.setResolution(96)
    writer.setPageSize(paper().size)
    writer.setPageMargins(QMarginsF())
    with painting(writer) as painter:
        for count, (name, blocks) in enumerate(sheets):
            pages = paginate(blocks)
            for number, page in enumerate(pages, 1):
                if count or number > 1:
                    writer.newPage()
                which = tr("Page {number} of {pages}", number=number, pages=len(pages))
                draw_page(painter, page, name, which)
    return bytes(buffer.data().data())


def draw_page(painter: QPainter, page: list[Block], name: str, which: str) -> None:
    _, left, height = paper()
    painter.save()
    painter.translate(left, MARGIN)
    write(painter, QRectF(0, height + 8, WIDTH - 120, FOOTER), name, SMALL)
    write(painter, QRectF(0, height + 8, WIDTH, FOOTER), which, SMALL, RIGHT)
    for block in page:
        block.draw(painter)
        painter.translate(0, block.height)
    painter.restore()
