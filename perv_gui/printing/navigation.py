"""Links that open a place in a phone's navigation, and their QR codes.

A link leads to one place. Google Maps keeps only three waypoints in a phone's browser and nine
elsewhere, so a link to a whole trip could lose stops without the driver's noticing.
"""

from functools import lru_cache, partial
from urllib.parse import urlencode

import numpy as np
import segno
from PySide6.QtGui import QColor, QPainter, QPainterPath

from perv_core.model import Branch, Depot
from perv_core.model.address import address_of
from perv_gui.printing.blocks import Piece

DIRECTIONS = "https://www.google.com/maps/dir/"
VERSION, MODULES, QUIET_MODULES = 6, 41, 4  # holds any position, and survives 15% of damage
MODULE = 1.6  # 0.42 mm: five dots at 300 dpi
_LONGEST = 150  # letters of an address
SIZE = (MODULES + 2 * QUIET_MODULES) * MODULE


def coordinates(place: Depot | Branch) -> str:
    """To a metre, with the decimal point that navigators expect in any language."""
    return f"{place.y:.5f},{place.x:.5f}"


def is_rough(place: Depot | Branch) -> bool:
    """Whether its position only stands in for an address that was not found at its house."""
    return place.located not in ("", "house") and bool(place.address)


def link(place: Depot | Branch) -> str:
    """With no origin, the directions start from where the phone is."""
    destination = address_of(place).whole[:_LONGEST] if is_rough(place) else coordinates(place)
    query = {"api": 1, "destination": destination, "travelmode": "driving"}
    return f"{DIRECTIONS}?{urlencode(query)}"


def qr_code(place: Depot | Branch, left: float, top: float) -> Piece:
    return Piece(top, SIZE, partial(_draw_code, link(place), left))


def _draw_code(text: str, left: float, painter: QPainter) -> None:
    path = QPainterPath()  # filled at once, or seams would show between the rows
    runs = _dark_runs(text)
    for row, start, end in runs.tolist():
        path.addRect(start, row, end - start, 1)
    painter.translate(left, 0)
    module = SIZE / (runs[:, 2].max() + 2 * QUIET_MODULES)
    painter.scale(module, module)
    painter.translate(QUIET_MODULES, QUIET_MODULES)
    painter.fillPath(path, QColor("black"))


@lru_cache(maxsize=256)
def _dark_runs(text: str) -> np.ndarray:
    """The row, first column and end of each run of dark modules."""
    try:
        code = segno.make_qr(text, error="M", version=VERSION)
    except segno.DataOverflowError:  # an address takes more and smaller modules
        code = segno.make_qr(text, error="L")
    dark = np.array(code.matrix, dtype=np.int8)
    edges = np.diff(dark, axis=1, prepend=0, append=0)
    return np.c_[np.argwhere(edges == 1), np.argwhere(edges == -1)[:, 1]]
