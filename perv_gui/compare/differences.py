"""The table of two plans' figures, for one PE or for the week."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from perv_core.evaluation.timetable import hours_worked, money_spent
from perv_core.model import Plan, Problem
from perv_core.model.habits import priced_units, unit_cost_title
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import amount, number, percent, say, tr
from perv_gui.state import display
from perv_gui.state.document import WHOLE_WEEK


@dataclass(frozen=True)
class Figure:
    title: str
    value: float
    write: Callable[..., str] = amount
    better: int = -1  # the sign of a change for the better
    is_fault: bool = False


def figures(problem: Problem, plan: Plan, pe: int) -> list[Figure]:
    routes = display.shown_routes(plan, pe)
    trips = [plan.trips[index] for index in routes]
    room, load = sum(trip.room for trip in trips), sum(trip.load for trip in trips)
    short = {short.branch for short in plan.shortfalls if pe in (WHOLE_WEEK, short.pe)}
    spent = money_spent(problem, plan, routes)
    broken = sum(pe in (WHOLE_WEEK, one.pe) for one in plan.violations)
    # At average prices, plans are ranked by the cost of a unit.
    ranks = problem.settings.prices != "average"
    money = partial(i18n.money, problem)
    unit_cost = display.cost_per_unit(spent, load)
    total = [Figure(tr("Search total"), plan.cost.total, better=-ranks)] if pe == WHOLE_WEEK else []
    return [
        # Driving further is no worse if it delivers more, so only the cost per unit is judged.
        Figure(tr("Money spent"), spent, money, better=0),
        Figure(say(unit_cost_title(problem)), priced_units(problem) * unit_cost, money),
        Figure(tr("Delivered"), load, better=0),
        Figure(tr("Distance"), sum(trip.km for trip in trips), i18n.distance, better=0),
        *total,
        Figure(tr("Routes"), len(routes), number, better=0),
        Figure(tr("Vehicle fill"), load / room if room else 0, percent, better=1),
        Figure(tr("Hours"), hours_worked(plan, routes), _tenths, better=0),
        Figure(tr("Broken rules"), broken, number, is_fault=True),
        Figure(tr("Shortfalls"), len(short), number, is_fault=True),
    ]


def _tenths(value: float, *, signed: bool = False) -> str:
    return number(value, 1, signed=signed)


class Differences(QTableWidget):
    problems_asked = Signal(int)  # of A for 0, and of B for 1

    def __init__(self) -> None:
        super().__init__(3, 0)
        self.setAccessibleName(tr("Differences"))
        self.setVerticalHeaderLabels(["A", "B", "B − A"])
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setStyleSheet("QTableView::item { padding-right: 2px; }")
        self.verticalHeader().setStyleSheet("QHeaderView::section { border: none; }")
        self.setShowGrid(False)
        self.setCornerButtonEnabled(False)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignRight)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.itemClicked.connect(self._click)

    def show_plans(self, problem: Problem, a: Plan, b: Plan, pe: int) -> None:
        pairs = list(zip(figures(problem, a, pe), figures(problem, b, pe), strict=True))
        self.setColumnCount(len(pairs))
        self.setHorizontalHeaderLabels([first.title.replace(" ", "\n", 1) for first, _ in pairs])
        for place, (first, second) in enumerate(pairs):
            self.setItem(0, place, _figure(first))
            self.setItem(1, place, _figure(second))
            self.setItem(2, place, _change(first, second.value - first.value))

    @Slot(QTableWidgetItem)
    def _click(self, cell: QTableWidgetItem) -> None:
        if cell.data(Qt.ItemDataRole.UserRole):
            self.problems_asked.emit(cell.row())


def _figure(figure: Figure) -> QTableWidgetItem:
    cell = _cell(figure.write(figure.value))
    if figure.is_fault and figure.value:
        font = cell.font()
        font.setBold(True)
        font.setUnderline(True)
        cell.setFont(font)
        cell.setForeground(QColor(theme.colours().bad))
        cell.setToolTip(tr("Show the list of problems"))
        cell.setData(Qt.ItemDataRole.UserRole, True)
    return cell


def _cell(text: str) -> QTableWidgetItem:
    cell = QTableWidgetItem(text)
    cell.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    return cell


def _change(figure: Figure, change: float) -> QTableWidgetItem:
    cell, look = _cell(figure.write(change, signed=True)), theme.colours()
    if figure.better and cell.text()[0] in "+−":
        cell.setForeground(QColor(look.good if change * figure.better > 0 else look.bad))
    return cell
