"""The map as a picture: the week coloured by PE, or one PE coloured by vehicle."""

from PySide6.QtCore import QBuffer, QLineF, QRect, QRectF
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter

from perv_core.files.exports.journeys import Journey, Shapes, journeys
from perv_core.model import Plan, Problem
from perv_gui.base import i18n
from perv_gui.base.i18n import tr
from perv_gui.base.theme import LIGHT
from perv_gui.printing.frame import Frame
from perv_gui.printing.pen import BODY, SMALL, TITLE, painting, rule, stroke, write
from perv_gui.printing.routes import draw_cross, draw_map

WIDTH, HEIGHT, DENSITY = 1200, 860, 2
MAP = QRect(16, 68, 960, HEIGHT - 84)
LEGEND_LEFT, LEGEND_STEP, LEGEND_ROWS = MAP.right() + 16, 36, 19


def map_png(problem: Problem, plan: Plan, shapes: Shapes, pe: int | None) -> bytes:
    routes = [journey for journey in journeys(problem, plan) if pe in (None, journey.pe)]
    late = [problem.branch(short.branch) for short in plan.shortfalls if pe in (None, short.pe)]

    def group(journey: Journey) -> str:
        return journey.vehicle.id if pe else i18n.pe_name(problem, journey.pe)

    def colour(journey: Journey) -> str:
        if pe:
            return LIGHT.nth(problem.fleet_index[journey.vehicle.id])
        return LIGHT.day(problem.calendar.number(journey.pe))

    groups: dict[tuple[str, str], list[Journey]] = {}
    for journey in routes:
        groups.setdefault((group(journey), colour(journey)), []).append(journey)
    image = QImage(WIDTH * DENSITY, HEIGHT * DENSITY, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    with painting(image) as painter:
        painter.scale(DENSITY, DENSITY)
        title = [problem.name, i18n.pe_name(problem, pe) if pe else tr("The whole week")]
        write(painter, QRectF(16, 10, WIDTH - 32, 30), " · ".join(filter(None, title)), TITLE)
        write(painter, QRectF(16, 42, WIDTH - 32, 18), _figures(routes))
        _draw_legend(painter, groups, len(late))
        painter.translate(MAP.topLeft())
        frame = Frame(MAP.width(), MAP.height(), problem.positions, problem.geographic)
        draw_map(painter, frame, problem, routes, shapes, colour, late)
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


def _figures(routes: list[Journey]) -> str:
    return tr(
        "Routes: {routes} · stops: {stops} · {distance}",
        routes=i18n.number(len(routes)),
        stops=i18n.number(sum(len(journey.calls) for journey in routes)),
        distance=i18n.distance(sum(journey.trip.km for journey in routes)),
    )


def _draw_legend(
    painter: QPainter, groups: dict[tuple[str, str], list[Journey]], shortfalls: int
) -> None:
    def beside(y: float) -> QRectF:
        return QRectF(LEGEND_LEFT + 24, y - 8, WIDTH - LEGEND_LEFT - 30, 16)

    y = MAP.top() + 10
    for (name, colour), routes in list(groups.items())[:LEGEND_ROWS]:
        painter.setPen(stroke(colour, 4))
        painter.drawLine(QLineF(LEGEND_LEFT, y, LEGEND_LEFT + 14, y))
        write(painter, beside(y), name, BODY)
        write(painter, beside(y + 14), _figures(routes), SMALL)
        y += LEGEND_STEP
    if len(groups) > LEGEND_ROWS:
        write(painter, beside(y), tr("and {count} more", count=len(groups) - LEGEND_ROWS), SMALL)
        y += LEGEND_STEP
    if shortfalls:
        rule(painter, LEGEND_LEFT, WIDTH - 16, y - 8)
        draw_cross(painter, QRectF(LEGEND_LEFT + 2, y + 3, 10, 10))
        write(painter, beside(y + 8), tr("Shortfalls: {count}", count=shortfalls))
