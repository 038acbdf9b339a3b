"""The selected trip's load, drawn on its vehicle."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from perv_core.model import Plan, Problem
from perv_gui.base import theme
from perv_gui.base.i18n import amount, pe_name, tooltip, tr
from perv_gui.state import display
from perv_gui.state.document import Document
from perv_gui.state.lazy_panel import LazyPanel
from perv_gui.widgets.parts import column, row, text_label
from perv_gui.widgets.symbols import small_font

CAB, WHEEL, MARGIN, TALLEST = 40, 7, 8, 130
CENTRE = Qt.AlignmentFlag.AlignCenter


class Bay(NamedTuple):
    """A compartment or, on a vehicle with none, a product's part of the body. Both in room."""

    room: float
    filled: float
    lines: tuple[str, ...]
    product: str | None = None
    branch: str = ""


def has_load_rules(problem: Problem) -> bool:
    return any(vehicle.compartments or vehicle.max_weight for vehicle in problem.vehicles)


def bays_of(problem: Problem, plan: Plan, index: int) -> list[Bay]:
    route, trip = plan.routes[index], plan.trips[index]
    truck, bays = problem.vehicle(route.vehicle), []
    for room, held in zip(truck.compartments, trip.compartments, strict=False):
        if held is None:
            bays.append(Bay(room, 0, (tr("empty"), amount(room))))
            continue
        size = problem.product(held.product).size
        share = tr(
            "{stock} of {capacity}", stock=amount(held.quantity), capacity=amount(room / size)
        )
        tank = held.tank and tr("tank {tank}", tank=held.tank)
        lines = [", ".join(filter(None, (held.product, tank))), share]
        if held.branch:
            lines.append(f"{route.branches.index(held.branch) + 1}. {problem.label(held.branch)}")
        filled = held.quantity * size
        bays.append(Bay(room, filled, tuple(filter(None, lines)), held.product, held.branch))
    if bays:
        return bays
    totals: dict[str, float] = {}
    for stop, drop in zip(route.stops, trip.products, strict=True):
        for name, units in drop or (("", stop.quantity),):
            totals[name] = totals.get(name, 0.0) + units
    for name, units in totals.items():
        if room := units * problem.product(name).size:
            bays.append(Bay(room, room, tuple(filter(None, (name, amount(units)))), name))
    spare = truck.capacity - trip.load
    return [*bays, Bay(spare, 0, (tr("empty"), amount(spare)))] if spare > 1e-6 else bays


class Body(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.bays: list[Bay] = []
        self.numbered = False
        self.setAccessibleName(tr("Load"))
        self.setMouseTracking(True)

    def boxes(self) -> list[QRectF]:
        height = min(TALLEST, self.height() - MARGIN - 2 * WHEEL)
        left, width = float(CAB + MARGIN + 4), self.width() - CAB - 2 * MARGIN - 4
        total, boxes = sum(bay.room for bay in self.bays), []
        for bay in self.bays:
            boxes.append(QRectF(left, MARGIN / 2, width * bay.room / total, height))
            left = boxes[-1].right()
        return boxes

    def paintEvent(self, event: QPaintEvent) -> None:
        look = theme.colours()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(look.base))
            if not self.bays:
                painter.setPen(QColor(look.muted))
                painter.drawText(self.rect(), CENTRE, tr("Select a trip, or one of its stops."))
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            boxes = self.boxes()
            _paint_chassis(painter, boxes[0].united(boxes[-1]))
            for number, (bay, box) in enumerate(zip(self.bays, boxes, strict=True), 1):
                self._paint_bay(painter, bay, box.adjusted(1, 0, -1, 0), number)

    def _paint_bay(self, painter: QPainter, bay: Bay, box: QRectF, number: int) -> None:
        look, names = theme.colours(), self._document.problem.product_names
        if bay.product is not None:
            colour = look.nth(names.index(bay.product) if bay.product in names else 0)
            empty = box.height() * max(0.0, 1 - bay.filled / bay.room)
            painter.fillRect(box.adjusted(0, empty, 0, 0), theme.tint(colour, 0.3))
        chosen = self._document.selection == (bay.branch,)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(QPen(QColor(look.text if chosen else look.muted), 2.5 if chosen else 1))
        painter.drawRoundedRect(box, 3, 3)
        font = small_font()
        painter.setFont(font)
        painter.setPen(QColor(look.muted))
        if self.numbered:
            painter.drawText(box.adjusted(4, 2, 0, 0), str(number))
        step = painter.fontMetrics().height() + 1
        top = box.center().y() - step * len(bay.lines) / 2
        painter.setPen(QColor(look.muted if bay.product is None else look.text))
        for line, text in enumerate(bay.lines):
            font.setWeight(QFont.Weight.DemiBold if text == bay.product else QFont.Weight.Normal)
            painter.setFont(font)
            fits = int(box.width()) - 4
            text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, fits)
            painter.drawText(QRectF(box.left(), top + line * step, box.width(), step), CENTRE, text)

    def _bay_at(self, point: QPointF) -> Bay | None:
        pairs = zip(self.bays, self.boxes(), strict=True)
        return next((bay for bay, box in pairs if box.contains(point)), None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        bay = self._bay_at(event.position())
        self.setToolTip(tooltip(*bay.lines) if bay else "")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (bay := self._bay_at(event.position())) and bay.branch:
            self._document.select([bay.branch])


def _paint_chassis(painter: QPainter, body: QRectF) -> None:
    """A cab and wheels, so that the front is told from the back."""
    look = theme.colours()
    cab = QRectF(MARGIN, body.top() + 0.4 * body.height(), CAB, 0.6 * body.height())
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.tint(look.muted, 0.45))
    painter.drawRoundedRect(cab, 7, 7)
    painter.fillRect(QRectF(cab.x() + 5, cab.y() + 6, 18, cab.height() / 3), QColor(look.base))
    painter.setBrush(QColor(look.muted))
    for x in (cab.center().x(), body.left() + 40, body.right() - 52, body.right() - 32):
        painter.drawEllipse(QPointF(x, body.bottom() + WHEEL), WHEEL, WHEEL)


class LoadPanel(LazyPanel):
    def __init__(self, document: Document) -> None:
        signals = document.plan_changed, document.selection_changed, document.pe_changed
        super().__init__(document, *signals, theme.events.changed)
        self._clicked: int | None = None
        self.title, self.totals = text_label(style="heading"), text_label(style="muted")
        self.body = Body(document)
        for label in (self.title, self.totals):
            label.setMinimumWidth(1)
        top = row(self.title, None, self.totals, margin=2)
        self.setLayout(layout := column(top, self.body))
        layout.setStretchFactor(self.body, 1)

    def show_route(self, index: int) -> None:
        """Of the trips that call at the selection, this is the one that was clicked."""
        self._clicked = index
        self.follow()

    def _route(self) -> int | None:
        plan, selection = self.document.plan, set(self.document.selection)
        if plan is None:
            return None
        calling = [i for i, _ in display.visits(plan, selection)]
        calling = [i for i in calling if selection <= set(plan.routes[i].branches)]
        calling.sort(key=lambda i: (i != self._clicked, plan.routes[i].pe != self.document.pe))
        return calling[0] if calling else None

    def redraw(self) -> None:
        problem, plan, index = self.document.problem, self.document.plan, self._route()
        title, totals, self.body.bays = "", "", []
        if plan is not None and index is not None:
            route, trip = plan.routes[index], plan.trips[index]
            day = [(r.pe, r.vehicle) for r in plan.routes[: index + 1]].count(
                (route.pe, route.vehicle)
            )
            parts = pe_name(problem, route.pe), route.vehicle, tr("Trip {number}", number=day)
            title, totals = " · ".join(parts), " · ".join(display.load_lines(problem, route, trip))
            self.body.bays = bays_of(problem, plan, index)
            self.body.numbered = bool(trip.compartments)
        self.title.setText(title)
        self.totals.setText(totals)
        self.body.update()
