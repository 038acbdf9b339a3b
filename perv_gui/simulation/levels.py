"""Advised stock levels, the tanks that it would pay to enlarge, and stock against driving."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Slot
from PySide6.QtWidgets import QDoubleSpinBox, QHeaderView, QPushButton, QTableView, QWidget

from perv_core.files.exports.year import LEVEL_TITLES
from perv_core.model import Problem
from perv_core.simulation.what_if import with_items
from perv_core.stock.levels import YEAR_DAYS, Advice, advise, with_advised_levels
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import amount, number, say, tr
from perv_gui.charts.chart import Chart
from perv_gui.simulation.charts import label
from perv_gui.state.document import Document
from perv_gui.state.lazy_panel import LazyPanel
from perv_gui.widgets.parts import column, paragraph, row, text_label

Index = QModelIndex | QPersistentModelIndex
TOP = QModelIndex()
PRODUCT, TEXT_COLUMNS, MONEY_COLUMNS = 1, 2, (5, 7)


class _Levels(QAbstractTableModel):
    rows: list[tuple[Any, ...]] = []  # noqa: RUF012

    def show(self, problem: Problem, advice: Advice) -> None:
        self.beginResetModel()
        self.rows = [(problem.label(level.branch), *level[1:]) for level in advice.levels]
        self.endResetModel()

    def rowCount(self, parent: Index = TOP) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = TOP) -> int:
        return len(LEVEL_TITLES)

    def headerData(self, section: int, way: Qt.Orientation, role: int = 0) -> Any:
        is_title = role == Qt.ItemDataRole.DisplayRole and way == Qt.Orientation.Horizontal
        return say(LEVEL_TITLES[section]) if is_title else None

    def data(self, index: Index, role: int = 0) -> Any:
        value, is_text = self.rows[index.row()][index.column()], index.column() < TEXT_COLUMNS
        if role == Qt.ItemDataRole.TextAlignmentRole and not is_text:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role != Qt.ItemDataRole.DisplayRole or value is None:
            return None
        if is_text:
            return value
        return number(value) if index.column() in MONEY_COLUMNS else amount(value)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if column >= 0:
            self.beginResetModel()
            empty, falling = "" if column < TEXT_COLUMNS else 0, Qt.SortOrder.DescendingOrder
            self.rows.sort(key=lambda cells: cells[column] or empty, reverse=order == falling)
            self.endResetModel()


class _Trade(Chart):
    def __init__(self) -> None:
        super().__init__(tr("Mean stock in all branches"), tr("Cost a year"))
        self.setAccessibleName(tr("Stock against driving"))

    def show_advice(self, advice: Advice) -> None:
        self.getPlotItem().clear()
        if not advice.curve:
            return
        look, (stock, holding, road) = theme.colours(), zip(*advice.curve, strict=True)
        total = [a + b for a, b in zip(holding, road, strict=True)]
        lines = (tr("Driving"), road), (tr("Holding"), holding), (tr("Both"), total)
        for nth, (name, costs) in enumerate(lines if len(stock) > 1 else ()):
            self.plot(stock, costs, pen=self.line_pen(look.nth(nth)), antialias=True)
            label(self, name, stock[0], costs[0], (0, 0.5), look.nth(nth))
        marks = (
            (tr("Now"), advice.present, (0.5, 1.3)),
            (tr("Advised"), advice.advised, (0.5, -0.3)),
        )
        for name, point, anchor in marks:
            cost = point.holding + point.road
            self.addItem(pg.ScatterPlotItem([point.stock], [cost], brush=look.text, pen=None))
            label(self, name, point.stock, cost, anchor)
        widest = max(*stock, advice.present.stock)
        highest = 1.7 * (advice.present.holding + advice.present.road)
        self.setRange(xRange=(0, 1.12 * widest or 1), yRange=(0, highest or 1), padding=0)


class LevelsPage(LazyPanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, document.problem_changed, theme.events.changed)
        self.summary, self.chart = paragraph(style="heading"), _Trade()
        self.model, self.table = _Levels(self), QTableView(sortingEnabled=True, showGrid=False)
        self.table.setModel(self.model)
        self.table.setAccessibleName(tr("Stock levels"))
        self.table.setAlternatingRowColors(True)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(22)
        header = self.table.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.holding = QDoubleSpinBox(maximum=1e9, decimals=2)
        self.holding.setKeyboardTracking(False)
        self.holding.setAccessibleName(tr("Holding a unit costs, a year"))
        self.use = QPushButton(tr("Use the advised levels"))
        foot = row(text_label(self.holding.accessibleName()), self.holding, None, self.use)
        self._spacer = QWidget()
        layout = column(self.summary, self.chart, self.table, foot, self._spacer, margin=6, gap=6)
        layout.setStretch(4, 1)
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.holding.valueChanged.connect(self._set_holding)
        self.use.clicked.connect(self._use)

    def redraw(self) -> None:
        problem = self.document.problem
        advice = advise(problem)
        items = [item for b in problem.branches if not b.on_call for item in b.items]
        self.model.show(problem, advice)
        self.table.setColumnHidden(PRODUCT, not any(item.product for item in items))
        self.chart.show_advice(advice)
        self.summary.setText(" ".join(_summary(problem, advice)))
        self.use.setEnabled(any(level.advised != level.present for level in advice.levels))
        for part in (self.chart, self.table):
            part.setVisible(bool(advice.levels))
        self._spacer.setVisible(not advice.levels)
        # One figure would overwrite costs that differ from product to product.
        costs = {item.holding_cost for item in items}
        self.holding.setEnabled(len(costs) == 1)
        self.holding.blockSignals(True)
        self.holding.setValue(sum(costs) / (len(costs) or 1) * YEAR_DAYS / problem.settings.pe_days)
        self.holding.blockSignals(False)

    @Slot(float)
    def _set_holding(self, a_year: float) -> None:
        problem = self.document.problem
        changed = with_items(problem, holding_cost=a_year * problem.settings.pe_days / YEAR_DAYS)
        self.document.edit_problem(tr("Change the holding cost"), changed)

    @Slot()
    def _use(self) -> None:
        changed = with_advised_levels(self.document.problem)
        self.document.edit_problem(self.use.text(), changed)


def _summary(problem: Problem, advice: Advice) -> list[str]:
    present, advised = advice.present, advice.advised
    saving = present.holding + present.road - advised.holding - advised.road
    if not advice.levels:
        return [tr("With no holding cost, full tanks are cheapest. Enter one below.")]
    sentences = [
        tr(
            "The advised levels hold {advised} on average, against {present} now, and should "
            "save about {money} a year.",
            advised=number(advised.stock),
            present=number(present.stock),
            money=i18n.money(problem, round(saving)),
        )
    ]
    if gains := [level.tank_saving for level in advice.levels if level.tank_saving]:
        sentences.append(
            tr(
                "Branches where larger tanks would pay: {count}, for {money} a year in all.",
                count=len(gains),
                money=i18n.money(problem, round(sum(gains))),
            )
        )
    return sentences
