"""A tab for the whole week and one for each PE, with its date, km, fleet use and troubles."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QTabBar

from perv_core.model import Locks, Plan, Problem, Project
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import pe_name, tooltip, tr
from perv_gui.state import display
from perv_gui.state.document import WHOLE_WEEK, Document
from perv_gui.widgets.batch import SMOOTH
from perv_gui.widgets.symbols import small_font

HEIGHT = 44
ICON = 14
PAD = 8
GAP = 5


@dataclass(frozen=True)
class TabContent:
    title: str
    detail: str
    fleet: str = ""
    troubles: int = 0
    locked: bool = False
    driven: bool = False


def tab_title(problem: Problem, pe: int) -> str:
    if pe != WHOLE_WEEK:
        return pe_name(problem, pe)
    return tr("Rest of the week") if problem.driven_pes else tr("Whole week")


def _parts(title: str) -> tuple[str, str]:
    """A day's date, and its PE."""
    day, _, number = title.partition(" (")
    return day, number.removesuffix(")")


def _driven_content(project: Project, pe: int) -> TabContent:
    """`pe` is 0 for the last one driven, and less for those before it."""
    problem, week = project.problem, project.open_week
    days = week.days_on(problem.calendar.date(pe)) if week else []
    km = i18n.distance(sum(day.km for day in days))
    detail = tr("Driven: {km}", km=km) if week else tr("Driven")
    return TabContent(pe_name(problem, pe), detail, driven=True)


def content_of(problem: Problem, plan: Plan | None, locks: Locks, pe: int) -> TabContent:
    content = _work_in(problem, plan, locks, pe)
    if pe == WHOLE_WEEK or not (holiday := i18n.holiday(problem, pe)):
        return content
    is_idle = plan is not None and not display.shown_routes(plan, pe)
    detail = holiday if is_idle else f"{content.detail} · {holiday}"
    return replace(content, detail=detail)


def _work_in(problem: Problem, plan: Plan | None, locks: Locks, pe: int) -> TabContent:
    week = pe == WHOLE_WEEK
    title = tab_title(problem, pe)
    if plan is None:
        critical = display.critical_pes(problem)
        due = critical <= problem.settings.periods if week else critical == pe
        return TabContent(title, tr("{count} due", count=int(due.sum())))
    routes = display.shown_routes(plan, pe)
    pes = [broken.pe for broken in plan.violations] + [short.pe for short in plan.shortfalls]
    troubles = len(pes) if week else pes.count(pe)
    if not routes:
        return TabContent(title, tr("No routes"), "", troubles, pe in locks.pes)
    used = len({plan.routes[index].vehicle for index in routes})
    distance = i18n.distance(sum(plan.trips[index].km for index in routes))
    fleet = "" if week else f"{used}/{len(problem.fleet)}"
    return TabContent(title, distance, fleet, troubles, pe in locks.pes)


class PeTabs(QTabBar):
    """The whole week comes first, then the PEs that were driven, and then those still to come."""

    driven_chosen = Signal(object)  # the date of a driven PE

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._contents: list[TabContent] = []
        self._driven = 0
        self._lit: int | None = None
        self.setDrawBase(False)
        self.setExpanding(True)
        self.setUsesScrollButtons(True)
        self.setAccessibleName(tr("Delivery periods"))
        self.currentChanged.connect(self._choose)
        document.pe_changed.connect(self._follow)

    def show_plan(self, plan: Plan | None) -> None:
        problem, locks = self._document.problem, self._document.locks
        pes = range(problem.settings.periods + 1)
        self.show_contents([content_of(problem, plan, locks, pe) for pe in pes])

    def show_contents(self, contents: list[TabContent]) -> None:
        """`contents` are those of the whole week, and of each PE still to come."""
        project = self._document.project
        self._driven = project.driven_pes
        driven = [_driven_content(project, pe) for pe in range(1 - self._driven, 1)]
        self._contents = contents = [contents[0], *driven, *contents[1:]]
        self.blockSignals(True)
        while self.count() > len(contents):
            self.removeTab(self.count() - 1)
        while self.count() < len(contents):
            self.addTab("")
        for index, content in enumerate(contents):
            self.setAccessibleTabName(index, f"{content.title}, {content.detail}")
            self.setTabToolTip(index, _tip(content))
            self.setTabEnabled(index, not content.driven)
        self.setTabText(0, contents[0].title)  # makes Qt measure the tabs again
        self._follow()
        self.blockSignals(False)
        self.update()

    def light(self, pe: int | None) -> None:
        if pe != self._lit:
            self._lit = pe
            self.update()

    def _follow(self) -> None:
        self.setCurrentIndex(self.index_of(self._document.pe))

    def index_of(self, pe: int) -> int:
        return pe and pe + self._driven

    def pe_at(self, point: QPoint) -> int | None:
        """Only a PE that is still to come."""
        pe = self.tabAt(point) - self._driven
        return pe if pe > 0 else None

    def _choose(self, index: int) -> None:
        self._document.show_pe(max(WHOLE_WEEK, index - self._driven))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self.tabAt(event.position().toPoint())
        if 0 < index <= self._driven and event.button() == Qt.MouseButton.LeftButton:
            self.driven_chosen.emit(self._document.problem.calendar.date(index - self._driven))
        else:
            super().mousePressEvent(event)

    def _title_font(self) -> QFont:
        font = self.font()
        font.setWeight(QFont.Weight.DemiBold)
        return font

    def tabSizeHint(self, index: int) -> QSize:
        if index >= len(self._contents):
            return QSize(0, HEIGHT)
        content = self._contents[index]
        day, number = _parts(content.title)
        title = QFontMetrics(self._title_font()).horizontalAdvance(day)
        title += GAP + QFontMetrics(small_font()).horizontalAdvance(number)
        title += ICON * (bool(content.troubles) + content.locked)
        detail = QFontMetrics(small_font()).horizontalAdvance(content.detail + content.fleet)
        return QSize(max(title, detail + ICON + 8, 80) + 2 * PAD + 6, HEIGHT)

    def minimumTabSizeHint(self, index: int) -> QSize:
        """With room for the date alone."""
        if index >= len(self._contents):
            return QSize(0, HEIGHT)
        content = self._contents[index]
        width = QFontMetrics(self._title_font()).horizontalAdvance(_parts(content.title)[0])
        width += ICON * (bool(content.troubles) + content.locked)
        return QSize(max(width, 60) + 2 * PAD + 3, HEIGHT)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(SMOOTH)
            for index, content in enumerate(self._contents):
                box = self.tabRect(index).adjusted(1, 1, -3, -3)
                if box.intersects(event.rect()):
                    self._paint_card(painter, box, index)
                    self._paint_content(painter, box.adjusted(PAD + 2, 2, -4, -2), content)

    def _paint_card(self, painter: QPainter, box: QRect, index: int) -> None:
        look, is_lit = theme.colours(), self._lit is not None and index == self.index_of(self._lit)
        chosen = is_lit or index == self.currentIndex()
        paper = look.window if self._contents[index].driven else look.base
        painter.setPen(QColor(look.accent if chosen else look.line))
        painter.setBrush(QColor(look.selection if chosen else paper))
        if is_lit:
            painter.setBrush(theme.tint(look.accent, 0.45))
        painter.drawRoundedRect(box.toRectF().translated(0.5, 0.5), 5, 5)
        # The colour of its routes in the week's map. In one PE's map, colours are the vehicles'.
        if index != WHOLE_WEEK and self._document.pe == WHOLE_WEEK:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(look.day(index)))
            painter.drawRoundedRect(QRect(box.x() + 4, box.y() + 6, 3, box.height() - 11), 1, 1)

    def _paint_content(self, painter: QPainter, box: QRect, content: TabContent) -> None:
        look, left = theme.colours(), Qt.AlignmentFlag.AlignVCenter
        top = box.adjusted(0, 0, 0, -box.height() // 2 + 2)
        bottom = box.adjusted(0, box.height() // 2 + 1, 0, 0)
        painter.setFont(self._title_font())
        painter.setPen(QColor(look.muted if content.driven else look.text))
        day, number = _parts(content.title)
        painter.drawText(top, left, day)
        beside = top.adjusted(painter.fontMetrics().horizontalAdvance(day) + GAP, 1, 0, 0)
        painter.setFont(small_font())
        painter.setPen(QColor(look.muted))
        beside.adjust(0, 0, -ICON * (bool(content.troubles) + content.locked), 0)
        if painter.fontMetrics().horizontalAdvance(number) <= beside.width():
            painter.drawText(beside, left, number)
        spot = QRect(top.right() - ICON, top.y() + 3, ICON, ICON)
        if content.troubles:
            theme.paint_icon(painter, spot, "alert", look.bad)
            spot.translate(-ICON, 0)
        if content.locked:
            theme.paint_icon(painter, spot, "lock", look.text)
        painter.setFont(small_font())
        painter.setPen(QColor(look.muted))
        painter.drawText(bottom, left, content.detail)
        if content.driven:
            spot.moveTo(
                bottom.x() + painter.fontMetrics().horizontalAdvance(content.detail) + 4,
                bottom.y() + 2,
            )
            theme.paint_icon(painter, spot, "check", look.good)
        x = bottom.x() + painter.fontMetrics().horizontalAdvance(content.detail) + 7
        end = x + ICON + painter.fontMetrics().horizontalAdvance(content.fleet)
        if content.fleet and end <= bottom.right() + 2:
            spot.moveTo(x, bottom.y() + 2)
            theme.paint_icon(painter, spot, "truck-outline", look.text)
            bottom.setLeft(x + ICON + 2)
            painter.drawText(bottom, left, content.fleet)


def _tip(content: TabContent) -> str:
    lines = [content.detail]
    if content.fleet:
        lines.append(tr("Vehicles in use: {share}", share=content.fleet))
    if content.troubles:
        lines.append(tr("Problems: {count}", count=content.troubles))
    if content.driven:
        lines.append(tr("Click to see its deliveries in History."))
    lines.append(tr("A PE is a delivery period, usually one day."))
    return tooltip(*lines, title=content.title)
