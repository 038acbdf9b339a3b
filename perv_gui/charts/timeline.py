"""The vehicles' days as bars against the clock."""

import math

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QToolTip

from perv_core.evaluation.timetable import Activity, Doing, Workday, workdays
from perv_core.model import Plan, Problem
from perv_gui.base import theme
from perv_gui.base.i18n import amount, clock, day_name, tooltip, tr
from perv_gui.map.details import about_route
from perv_gui.state import display
from perv_gui.state.document import WHOLE_WEEK, Document
from perv_gui.state.lazy_panel import LazyPanel
from perv_gui.widgets.parts import column
from perv_gui.widgets.symbols import small_font

ROW, RULER, LEGEND, MARGIN = 18, 16, 17, 22
MIDDLE = Qt.AlignmentFlag.AlignVCenter


def _titles() -> dict[Doing, str]:
    return {
        "driving": tr("Driving"),
        "unloading": tr("Unloading"),
        "waiting": tr("Waiting"),
        "loading": tr("Loading"),
        "break": tr("Break"),
        "night": tr("Night on the road"),
    }


def _paint_spell(painter: QPainter, box: QRectF, doing: Doing, colour: str) -> None:
    """Each has a shape of its own, since the colour is the route's."""
    look = theme.colours()
    if doing == "driving":
        painter.fillRect(box.adjusted(0, 4, 0, -4), theme.tint(colour, 0.6))
    elif doing == "unloading":
        painter.fillRect(box.adjusted(0, 0, max(0, 2 - box.width()), 0), QColor(colour))
    elif doing == "waiting":
        painter.setPen(QPen(QColor(look.muted), 2, Qt.PenStyle.DotLine))
        painter.drawLine(
            QPointF(box.left(), box.center().y()), QPointF(box.right(), box.center().y())
        )
    elif doing in ("break", "night"):
        painter.fillRect(box, theme.tint(look.muted, 0.3 if doing == "break" else 0.14))
        if box.width() >= 9:
            name = "coffee" if doing == "break" else "weather-night"
            theme.paint_icon(painter, box.toRect(), name, look.text)
    else:
        painter.fillRect(box, theme.tint(look.muted, 0.15))
        painter.fillRect(box, QBrush(QColor(look.muted), Qt.BrushStyle.BDiagPattern))


def _hours_shown(problem: Problem, plan: Plan, days: list[Workday]) -> tuple[int, int]:
    trips = [plan.trips[index] for day in days for index in day.routes]
    first = min((trip.departure for trip in trips), default=days[0].vehicle.start_time)
    back = max((trip.back for trip in trips), default=0)
    ends = [end for day in days if day.routes for end, _ in day.shift_ends(problem, plan)]
    # A shift far longer than any work would squeeze the bars.
    shift = min(max(ends, default=0), 2 * back - first + 8)
    return math.floor(first), math.ceil(max(back, shift, first + 1))


class Bars(QAbstractScrollArea):
    """Only the rows in sight are worked out and drawn, however large the fleet."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.plan: Plan | None = None
        self.days: list[Workday] = []
        self._first, self._last, self._names = 0.0, 1.0, 0
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName(tr("Timeline"))
        self.setFont(small_font())
        self.verticalScrollBar().setSingleStep(ROW)

    def show_plan(self) -> None:
        plan = self.plan = self._document.plan
        self.days = workdays(self._document.problem, plan, self._document.pe) if plan else []
        if plan and self.days:
            self._first, self._last = _hours_shown(self._document.problem, plan, self.days)
            longest = max((self._name(day) for day in self.days), key=len)
            self._names = min(210, self.fontMetrics().horizontalAdvance(longest) + 24)
        self._fit()

    def _name(self, day: Workday) -> str:
        problem = self._document.problem
        when = day_name(problem, day.pe) if self._document.pe == WHOLE_WEEK else ""
        who = display.drivers_of(problem, self.plan, day.routes) if self.plan else ""
        return " · ".join(filter(None, (when, day.vehicle.id, who)))

    def _fit(self) -> None:
        room = self.viewport().height() - RULER - LEGEND
        self.verticalScrollBar().setRange(0, max(0, len(self.days) * ROW - room))
        self.verticalScrollBar().setPageStep(room)
        self.viewport().update()

    def show_selection(self) -> None:
        """Scrolls to the selected branch, unless one of its stops is in sight."""
        routes = {index for index, _ in display.visits(self.plan, self._document.selection)}
        lines = [line for line, day in enumerate(self.days) if routes.intersection(day.routes)]
        bottom = self.viewport().height() - LEGEND - ROW
        if lines and not any(RULER <= self._top(line) <= bottom for line in lines):
            self.verticalScrollBar().setValue((lines[0] - 1) * ROW)
        self.viewport().update()

    def _x(self, hour: float) -> float:
        width = max(1, self.viewport().width() - self._names - MARGIN)
        return self._names + (hour - self._first) / (self._last - self._first) * width

    def _top(self, line: int) -> int:
        return RULER + line * ROW - self.verticalScrollBar().value()

    def box_of(self, line: int, activity: Activity) -> QRectF:
        left = self._x(activity.start)
        return QRectF(left, self._top(line) + 2, self._x(activity.end) - left, ROW - 4)

    def spell_at(self, point: QPointF) -> Activity | None:
        line = int((point.y() - self._top(0)) // ROW)
        inside = RULER <= point.y() < self.viewport().height() - LEGEND
        if self.plan is None or not inside or not 0 <= line < len(self.days):
            return None
        near = [
            activity
            for activity in self.days[line].activities(self.plan)
            if self.box_of(line, activity).adjusted(-2, -2, 3, 2).contains(point)
        ]
        return max(near, key=lambda activity: activity.doing == "unloading", default=None)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, whole = theme.colours(), self.viewport().rect()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(whole, QColor(look.base))
            painter.setFont(small_font())
            if self.plan is None or not self.days:
                painter.setPen(QColor(look.muted))
                text = tr("The vehicles' days appear here once the week has routes.")
                painter.drawText(whole, Qt.AlignmentFlag.AlignCenter, text)
                return
            self._paint_ruler(painter)
            self._paint_legend(painter)
            painter.setClipRect(whole.adjusted(0, RULER, 0, -LEGEND))
            first = self.verticalScrollBar().value() // ROW
            for line in range(first, min(len(self.days), first + whole.height() // ROW + 1)):
                self._paint_day(painter, self.plan, line)
                self._paint_the_past(painter, line)

    def _paint_the_past(self, painter: QPainter, line: int) -> None:
        """Today's bars are veiled up to now."""
        now = self._document.problem.today
        if now is None or self.days[line].pe != 1 or not self.days[line].routes:
            return
        look = theme.colours()
        x = self._x(min(max(now.hour, self._first), self._last))
        top = self._top(line)
        painter.fillRect(QRectF(self._names, top, x - self._names, ROW), theme.tint(look.base, 0.6))
        painter.fillRect(QRectF(x - 1, top, 2, ROW), QColor(look.accent))

    def _paint_ruler(self, painter: QPainter) -> None:
        look, hour_width = theme.colours(), self._x(1) - self._x(0)
        widest = painter.fontMetrics().horizontalAdvance(clock(10 if self._last < 24 else 34))
        step = math.ceil((widest + 12) / hour_width)
        for hour in range(int(self._first), int(self._last) + 1, step):
            x = round(self._x(hour))
            painter.setPen(QColor(look.line))
            painter.drawLine(x, RULER, x, self.viewport().height() - LEGEND)
            painter.setPen(QColor(look.muted))
            painter.drawText(x - 40, 0, 80, RULER, Qt.AlignmentFlag.AlignCenter, clock(hour))

    def _paint_legend(self, painter: QPainter) -> None:
        look, top, x = theme.colours(), self.viewport().height() - LEGEND, 6.0
        trips = self.plan.trips if self.plan else ()
        used = {"break": any(t.breaks for t in trips), "night": any(t.nights for t in trips)}
        titles = [(doing, title) for doing, title in _titles().items() if used.get(doing, True)]
        for doing, title in (*titles, (None, tr("End of shift"))):
            if doing:
                _paint_spell(painter, QRectF(x, top + 3, 14, LEGEND - 5), doing, look.muted)
            else:
                painter.fillRect(QRectF(x + 10, top + 2, 2, LEGEND - 3), QColor(look.bad))
            painter.setPen(QColor(look.muted))
            painter.drawText(QRectF(x + 18, top, 200, LEGEND), MIDDLE, title)
            x += 32 + painter.fontMetrics().horizontalAdvance(title)

    def _paint_day(self, painter: QPainter, plan: Plan, line: int) -> None:
        look, problem = theme.colours(), self._document.problem
        day, top, selection = self.days[line], self._top(line), self._document.selection
        name = self.fontMetrics().elidedText(
            self._name(day), Qt.TextElideMode.ElideRight, self._names - 10
        )
        painter.setPen(QColor(look.text if day.routes else look.muted))
        painter.drawText(6, top, self._names, ROW, MIDDLE, name)
        if not day.routes:
            state = display.why_idle(problem, day.vehicle, day.pe)
            painter.drawText(self._names + 4, top, 200, ROW, MIDDLE, state)
            return
        activities = day.activities(plan)
        for end, back in day.shift_ends(problem, plan):
            over = QRectF(self._x(end), top, max(0, self._x(back) - self._x(end)), ROW)
            painter.fillRect(over, theme.tint(look.bad, 0.3))
            painter.fillRect(QRectF(self._x(end) - 1, top + 1, 2, ROW - 2), QColor(look.bad))
        colour = display.route_colour(problem, plan.routes[day.routes[0]], self._document.pe)
        for activity in activities:
            _paint_spell(painter, self.box_of(line, activity), activity.doing, colour)
        painter.setPen(QPen(QColor(look.text), 2))
        for activity in activities:
            if activity.doing == "unloading" and activity.branch in selection:
                painter.drawRect(self.box_of(line, activity).adjusted(-1, -1, 2, 1))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.plan and (activity := self.spell_at(event.position())):
            stops = self.plan.routes[activity.route].branches
            self._document.select([activity.branch] if activity.branch else stops)

    def details_at(self, point: QPointF) -> str:
        problem = self._document.problem
        if self.plan is None or (activity := self.spell_at(point)) is None:
            return ""
        if activity.doing == "driving":
            return about_route(problem, self.plan, activity.route)
        route = self.plan.routes[activity.route]
        lines = [f"{_titles()[activity.doing]} {clock(activity.start)} – {clock(activity.end)}"]
        if activity.depot is not None:
            return tooltip(*lines, title=display.depot_label(problem, activity.depot))
        if activity.branch is None:
            return tooltip(*lines, title=route.vehicle)
        quantity = display.units(self.plan, activity.route, route.branches.index(activity.branch))
        lines.append(tr("Quantity: {quantity}", quantity=amount(quantity)))
        return tooltip(*lines, title=problem.label(activity.branch))

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), self.details_at(QPointF(event.pos())), self)
            return True
        if event.type() == QEvent.Type.Resize:
            self._fit()
        return super().viewportEvent(event)


class Timeline(LazyPanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, document.plan_changed, document.pe_changed, theme.events.changed)
        self.bars = Bars(document)
        self.setLayout(column(self.bars))
        document.selection_changed.connect(self._follow_selection)

    def redraw(self) -> None:
        self.bars.show_plan()
        self.bars.show_selection()

    def _follow_selection(self) -> None:
        if self.isVisible() and not self.stale:
            self.bars.show_selection()
        else:
            self.follow()
