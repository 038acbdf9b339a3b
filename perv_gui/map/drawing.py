"""Paints a scene's routes and places. The busier the view, the plainer the drawing."""

import numpy as np
from PySide6.QtGui import QPainter

from perv_core.model.travel import Floats
from perv_gui.base import theme
from perv_gui.map.crowding import FEW_LEGS, room_in
from perv_gui.map.geometry import Camera
from perv_gui.map.scene import Indices, Scene
from perv_gui.state.display import Urgency
from perv_gui.state.document import WHOLE_WEEK
from perv_gui.widgets import symbols
from perv_gui.widgets.batch import draw_segments, stamp

MOST_WIDE_LEGS = 900
MOST_WIDE_SEGMENTS = 5000
ROAD_GRAIN = 5  # pixels
MOST_ARROWS = 400
SHORTEST_LEG_WITH_ARROW = 34
MOST_FULL_DEPOT_LEGS = 160
DEPOT_RADIUS = 7
HALO_RADII = {"dense": 6, "plain": 10, "numbered": 14}


def paint_routes(painter: QPainter, camera: Camera, scene: Scene, *, draft: bool = False) -> None:
    segments, numbers = _in_sight(camera, scene)
    legs = int(scene.segment_ends_leg[numbers].sum())
    thin = draft or legs > MOST_WIDE_LEGS or len(segments) > MOST_WIDE_SEGMENTS
    # A week's routes cross each other: light lines with no arrows leave the stops in sight.
    is_tangled = scene.pe == WHOLE_WEEK and legs > FEW_LEGS
    width = 0 if thin else 1.3 if is_tangled else 2 if legs < 250 else 1.6
    # Many legs to and from depots would bury the rest under a star.
    starry = 2 * len(scene.routes) > MOST_FULL_DEPOT_LEGS * scene.depots
    faded = scene.segment_at_depot[numbers] & starry
    arrows = camera.to_pixels(scene.arrows)
    pointed = camera.sees(arrows.mean(axis=1)) & ~(scene.leg_at_depot & starry)
    pointed &= scene.leg_km * camera.zoom > SHORTEST_LEG_WITH_ARROW
    for colour, routes in scene.routes_by_colour().items():
        own = np.isin(scene.segment_route[numbers], routes)
        draw_segments(painter, segments[own & faded], theme.tint(colour, 0.22), 0)
        ink = theme.tint(colour, 0.7 if is_tangled else 1)
        draw_segments(painter, segments[own & ~faded], ink, width)
        if not (draft or is_tangled) and pointed.sum() <= MOST_ARROWS:
            heads = _chevrons(arrows[pointed & np.isin(scene.arrow_route, routes)])
            draw_segments(painter, heads, colour, width)


def paint_driven(painter: QPainter, camera: Camera, scene: Scene) -> None:
    """Faint, and straight from stop to stop."""
    for number, legs in scene.driven_legs().items():
        colour, width = theme.tint(theme.colours().day(number), 0.35), 1.5 * (len(legs) < 250)
        draw_segments(painter, camera.to_pixels(legs), colour, width)


def paint_lit_route(painter: QPainter, camera: Camera, scene: Scene, route: int) -> None:
    segments, _ = _in_sight(camera, scene, np.flatnonzero(scene.segment_route == route))
    draw_segments(painter, segments, theme.tint(scene.colour(route), 0.3), 8)


def _in_sight(camera: Camera, scene: Scene, among: Indices | None = None) -> tuple[Floats, Indices]:
    """Segments in pixels, and their numbers. A road's bends too small to see are cut short."""
    numbers = np.arange(len(scene.segments)) if among is None else among
    segments = camera.to_pixels(scene.segments[numbers])
    if len(scene.segments) > len(scene.arrows):
        cells = np.floor(segments / ROAD_GRAIN)
        moves = cells[:, 0] != cells[:, 1]
        kept = np.flatnonzero(moves[:, 0] | moves[:, 1] | scene.segment_ends_leg[numbers])
        starts = np.r_[0, kept[:-1] + 1][: len(kept)]
        segments, numbers = (
            np.stack([segments[starts, 0], segments[kept, 1]], axis=1),
            numbers[kept],
        )
    seen = camera.may_see(segments)
    return segments[seen], numbers[seen]


def _chevrons(segments: Floats) -> Floats:
    along = segments[:, 1] - segments[:, 0]
    along /= np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    tip, across = segments.mean(axis=1) + 8 * along, along[:, ::-1] * (3.5, -3.5)
    wings = [np.stack([tip - 6 * along + side * across, tip], axis=1) for side in (1, -1)]
    return np.concatenate(wings)


def marker_radius(crowd: int) -> float:
    return 5 if crowd < 120 else 4.2 if crowd < 350 else 3.4 if crowd < 1200 else 2.2


def paint_moved(painter: QPainter, camera: Camera, scene: Scene) -> None:
    """A halo under each moved stop, as with a highlighter."""
    look, radius = theme.colours(), HALO_RADII[room_in(camera, scene)]
    halo = symbols.mark(
        "circle", look.highlight, look.highlight, radius, painter.device().devicePixelRatioF()
    )
    stamp(painter, halo, camera.to_pixels(scene.points[scene.moved]))


def paint_places(painter: QPainter, camera: Camera, scene: Scene) -> None:
    look, density = theme.colours(), painter.device().devicePixelRatioF()
    pixels = camera.to_pixels(scene.points)
    seen = camera.sees(pixels)
    radius = marker_radius(int((seen & scene.prominent).sum()))
    faint = min(3.2, 0.7 * marker_radius(int(seen.sum())))

    def put(where: Floats, shape: symbols.Shape, colour: str, size: float, ink: float = 1) -> None:
        stamp(painter, symbols.mark(shape, colour, look.land, size, density), where, ink)

    layers = [(~scene.prominent, "", faint, 0.4 if seen.sum() > 200 else 0.6)]
    room = room_in(camera, scene)
    if room != "plain" or (scene.plan and scene.pe != WHOLE_WEEK):
        # A stop keeps its shape, and takes its route's colour.
        radius = min(radius, 2.8) if room == "dense" else radius
        layers += [(stops, colour, radius, 1) for colour, stops in scene.stops_by_colour().items()]
    else:
        layers.append((scene.prominent, "", radius, 1))
    for chosen, colour, size, ink in layers:
        for urgency in reversed(Urgency):
            where = pixels[seen & chosen & (scene.urgency == urgency)]
            put(where, urgency.shape, colour or urgency.colour, size, ink)
    put(pixels[: scene.depots], "depot", look.text, DEPOT_RADIUS)


def paint_flags(painter: QPainter, camera: Camera, scene: Scene, numbered: list[int]) -> None:
    """Marks shortfalls and locks. A numbered stop is larger, and so is its flag."""
    look, density = theme.colours(), painter.device().devicePixelRatioF()
    small = 2.5 if room_in(camera, scene) == "dense" else 4.5
    for places, shape, colour, margin in (
        (scene.short, "ring", look.bad, 3.5),
        (scene.locked, "lock", look.text, 0),
    ):
        large = np.isin(places, numbered)
        for chosen, radius in ((places[large], 8), (places[~large], small)):
            where, size = camera.to_pixels(scene.points[chosen]), radius + margin
            if shape == "lock":
                where, size = where - (radius + 2, radius), 3.4
            stamp(painter, symbols.mark(shape, colour, look.land, size, density), where)
