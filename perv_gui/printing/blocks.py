"""What a sheet is made of: blocks, each a few pieces, flowed over pages."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from PySide6.QtGui import QPageSize, QPainter

from perv_gui.base import habits

MARGIN, FOOTER = 42, 14
WIDTH = 710  # what the margins leave of A4, which is the narrower paper
TALLEST_BLOCK = 400  # a taller one is divided, so that any block fits a page under its heading


class Paper(NamedTuple):
    size: QPageSize
    left: float  # margin
    height: float  # between the top margin and the footer


def paper() -> Paper:
    sizes = QPageSize.PageSizeId
    size = QPageSize(sizes.Letter if habits.current().letter_paper else sizes.A4)
    pixels = size.sizePixels(96)
    return Paper(size, (pixels.width() - WIDTH) / 2, pixels.height() - 2 * MARGIN - FOOTER)


class Column(NamedTuple):
    left: float
    width: float

    @property
    def right(self) -> float:
        return self.left + self.width


ACROSS = Column(0, WIDTH)


class Piece(NamedTuple):
    """What no page break may divide. `draw` has the origin at its top, on the left margin."""

    top: float
    height: float
    draw: Callable[[QPainter], None]

    @property
    def bottom(self) -> float:
        return self.top + self.height


@dataclass(frozen=True)
class Block:
    pieces: Sequence[Piece]
    stays_with_next: bool = False
    heading: tuple["Block", ...] = ()  # repeated above it if it opens a page
    continued: tuple["Block", ...] = ()  # added to the heading if it is divided between pages

    @property
    def height(self) -> float:
        return max(piece.bottom for piece in self.pieces)

    def draw(self, painter: QPainter) -> None:
        for piece in self.pieces:
            painter.save()
            painter.translate(0, piece.top)
            piece.draw(painter)
            painter.restore()


def gap(top: float, height: float) -> Piece:
    return Piece(top, height, lambda _: None)


def paginate(blocks: Iterable[Block]) -> list[list[Block]]:
    pages: list[list[Block]] = [[]]
    room = paper().height
    for block in (part for whole in blocks for part in _divided(whole)):
        page = pages[-1]
        if _height([*page, block]) > room:
            moved = [block]
            while page[-1].stays_with_next and _height([page[-1], *moved]) <= 2 * TALLEST_BLOCK:
                moved.insert(0, page.pop())
            pages.append([*moved[0].heading, *moved])
        else:
            page.append(block)
    return pages


def _height(blocks: Iterable[Block]) -> float:
    return sum(block.height for block in blocks)


def _divided(block: Block) -> Iterator[Block]:
    while block.height > TALLEST_BLOCK:
        first = [piece for piece in block.pieces if piece.bottom <= TALLEST_BLOCK]
        rest = [piece for piece in block.pieces if piece.bottom > TALLEST_BLOCK]
        assert first, "a piece is taller than a block may be"
        yield replace(block, pieces=first, stays_with_next=False)
        cut = min(piece.top for piece in rest)
        raised = [piece._replace(top=piece.top - cut) for piece in rest]
        block = Block(raised, block.stays_with_next, block.heading + block.continued)
    yield block
