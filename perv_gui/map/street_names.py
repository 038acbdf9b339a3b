"""The words on the ground: streets' names, houses' numbers, towns, and whom the map is by."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from perv_core.model.travel import Floats
from perv_core.streets.extract import Extract
from perv_core.streets.geometry import within
from perv_gui.base import theme
from perv_gui.map.geometry import Camera, Projection
from perv_gui.map.streets import bounds_of, extracts_in

# The zoom, in pixels per km, from which each layer's streets are named.
_NAMED_FROM = {"primary": 110, "secondary": 110, "tertiary": 160, "minor": 220, "service": 700}
_NUMBERS_FROM = 1500
_MOST_TRIED, _MOST_NUMBERS, _MOST_TOWNS = 250, 400, 150
_REPEAT_PIXELS = 320
_STRAIGHT = 0.96  # the least chord over arc of the stretch under a name
_CELL = 6
_BESIDE = 7  # pixels from a street to its name, which a route along it must not strike out
_TOWN_PIXELS = 14  # a place is named once its radius is this long
_PIXELS_PER_TOWN = 30_000


class TownName(NamedTuple):
    text: str
    x: float
    y: float


def ground_font(size: int) -> QFont:
    font = QFont()
    font.setPixelSize(size)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def town_font() -> QFont:
    font = ground_font(12)
    font.setItalic(True)
    return font


def town_names(camera: Camera, projection: Projection, *, bundled: bool = True) -> list[TownName]:
    """The most important first. They are an extract's where there is one, or else `bundled`."""
    extracts, names = extracts_in(camera, projection), []
    for extract in reversed(extracts):
        pixels = camera.to_pixels(projection.to_km(extract.place_points))
        for number in np.flatnonzero(camera.sees(pixels, 0))[:_MOST_TOWNS]:
            place = extract.places[number]
            if place.radius**2 / 2500 * camera.zoom / 1000 >= _TOWN_PIXELS:
                names.append(TownName(place.names[0], *pixels[number]))
    if bundled and projection.geographic:
        from perv_core.streets.world import large_towns

        world = large_towns()
        seen = np.flatnonzero(within(world.points, bounds_of(camera, projection, 0)))
        for extract in extracts:
            seen = seen[~within(world.points[seen], extract.bounds)]
        seen = seen[: camera.width * camera.height // _PIXELS_PER_TOWN + 3]
        pixels = camera.to_pixels(projection.to_km(world.points[seen]))
        names += [TownName(world.names[n], *at) for n, at in zip(seen, pixels, strict=True)]
    return names


def paint_street_names(
    painter: QPainter, camera: Camera, projection: Projection, look: theme.Colours, marks: Floats
) -> None:
    """They keep clear of each other, and of the `marks`, which are in pixels."""
    taken = np.zeros((camera.width // _CELL + 3, camera.height // _CELL + 3), dtype=bool)

    def take(points: Floats) -> None:
        columns, rows = (points // _CELL).astype(int).T
        for across in range(3):
            for down in range(3):
                taken[columns + across, rows + down] = True

    def is_free(points: Floats) -> bool:
        columns, rows = (points // _CELL).astype(int).T + 1
        return bool(camera.sees(points, -5).all() and not taken[columns, rows].any())

    for town in town_names(camera, projection, bundled=False):
        across = np.arange(-4 * len(town.text), 4 * len(town.text), _CELL)
        marks = np.r_[marks, np.c_[town.x + across, np.full(len(across), town.y)]]
    take(marks[camera.sees(marks, 0)])
    painter.save()
    painter.setPen(QColor(look.muted))
    for extract in extracts_in(camera, projection)[-1:]:
        painter.setFont(font := ground_font(10))
        metrics, written = QFontMetricsF(font), dict[int, list[Floats]]()
        for name, line in _named_lines(extract, camera, projection):
            text = extract.text(name)
            for start, end in _straight_stretches(line, metrics.horizontalAdvance(text), camera):
                under = np.linspace(start, end, int(math.dist(start, end) // _CELL) + 2)
                others = written.setdefault(name, [])
                if all(math.dist(start, o) > _REPEAT_PIXELS for o in others) and is_free(under):
                    take(under)
                    others.append(start)
                    _write_along(painter, text, start, end, _BESIDE + camera.zoom / 400)
                    break
        painter.setFont(ground_font(9))
        for text, spot in _house_numbers(extract, camera, projection):
            if is_free(spot[None]):
                take(spot[None])
                _write_along(painter, text, spot, spot, 0)
    painter.restore()


def paint_credit(painter: QPainter, corner: QPointF, text: str, look: theme.Colours) -> QRectF:
    """With its bottom left at `corner`. Returns the room that it takes."""
    font = ground_font(9)
    box = QRectF(corner.x(), corner.y() - 13, QFontMetricsF(font).horizontalAdvance(text) + 10, 13)
    if text:
        painter.fillRect(box, theme.tint(look.base, 0.8))
        painter.setFont(font)
        painter.setPen(QColor(look.muted))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
    return box


def _named_lines(
    extract: Extract, camera: Camera, projection: Projection
) -> Iterator[tuple[int, Floats]]:
    """Main roads first, and of each kind the longest."""
    tried, least = 0, 40 / camera.zoom / projection.km_per_unit[1]
    for name, zoom in _NAMED_FROM.items():
        if camera.zoom >= zoom and name in extract.layers:
            shapes = extract.layers[name].shapes_in(bounds_of(camera, projection), least)
            pixels = camera.to_pixels(projection.to_km(shapes.points))
            ends = np.cumsum(shapes.sizes)
            starts = ends - shapes.sizes
            order = np.argsort(-np.hypot(*(pixels[ends - 1] - pixels[starts]).T), kind="stable")
            for k in order[shapes.names[order] > 0][: _MOST_TRIED - tried]:
                tried += 1
                yield int(shapes.names[k]), pixels[starts[k] : ends[k]]


def _straight_stretches(line: Floats, width: float, camera: Camera) -> list[Floats]:
    """The ends of stretches that are in sight and `width` long, the middlemost first."""
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(line, axis=0).T))]
    if along[-1] < width:
        return []
    starts = np.arange(0, along[-1] - width + 1, max(15, along[-1] / 400))
    at = np.c_[starts, starts + width]
    ends = np.stack([np.interp(at, along, axis) for axis in line.T], axis=-1)
    straight = np.hypot(*(ends[:, 1] - ends[:, 0]).T) >= _STRAIGHT * width
    ends = ends[straight & camera.sees(ends[:, 0], -5) & camera.sees(ends[:, 1], -5)]
    return list(ends[np.argsort(np.abs(np.arange(len(ends)) - len(ends) / 2))[:12]])


def _house_numbers(
    extract: Extract, camera: Camera, projection: Projection
) -> Iterator[tuple[str, Floats]]:
    if camera.zoom >= _NUMBERS_FROM:
        houses = extract.groups["houses"]
        seen = np.flatnonzero(within(houses["points"], bounds_of(camera, projection)))
        for number in seen[:_MOST_NUMBERS]:
            spot = camera.to_pixels(projection.to_km(houses["points"][number]))
            yield extract.text(houses["number"][number])[:8], spot


def _write_along(painter: QPainter, text: str, start: Floats, end: Floats, up: float) -> None:
    across, down = end - start if end[0] >= start[0] else start - end
    painter.save()
    painter.translate(*(start + end) / 2)
    painter.rotate(math.degrees(math.atan2(down, across)))
    painter.drawText(QRectF(-300, -10 - min(up, 12), 600, 20), Qt.AlignmentFlag.AlignCenter, text)
    painter.restore()
