"""The branches whose forecast needs a look, beside the chosen one's history and forecast."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem

from perv_core.demand.daily import daily_of
from perv_core.model import Problem
from perv_core.stock import demand_of, review
from perv_core.stock.series import daily_demand, total_daily_use
from perv_gui.base import theme
from perv_gui.base.i18n import amount, say, tr
from perv_gui.charts.demand import DemandChart, DriverChart
from perv_gui.forecast.overrule import OverruleForm
from perv_gui.state.document import Document
from perv_gui.state.lazy_panel import LazyPanel
from perv_gui.widgets.parts import (
    HORIZONTAL,
    column,
    holding,
    paint_hint,
    paragraph,
    row,
    searchable_box,
    split,
    text_label,
)

DRIVER_DAYS = 14  # that the sentence on drivers looks ahead
MOST_PRODUCTS = 4  # whose totals are listed
AXIS_WIDTH = 52  # pixels; the same in both plots, so that their days line up


class _Findings(QListWidget):
    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.count():
            paint_hint(self, tr("No branch disagrees with its forecast, and none lacks a history."))


def _totals(problem: Problem) -> str:
    """A figure that the office can hold against its own."""
    totals = total_daily_use(problem, 7) if problem.branches else {}
    if not totals:
        return ""
    largest = sorted(totals, key=totals.__getitem__, reverse=True)[:MOST_PRODUCTS]
    unit = problem.settings.unit
    goods = [" ".join(filter(None, (amount(totals[name]), unit, name))) for name in largest]
    if len(totals) > MOST_PRODUCTS:
        goods.append("…")
    return tr(
        "Use a day in the next 7 days, at all branches but those on call or on hold: {goods}",
        goods="; ".join(goods),
    )


class ForecastPage(LazyPanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, document.problem_changed, theme.events.changed)
        self.findings, self.count = _Findings(), text_label(style="heading")
        self.findings.setAccessibleName(tr("To look at"))
        self.findings.setWordWrap(True)
        self.findings.setAlternatingRowColors(True)
        self.findings.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.findings.setStyleSheet("QListWidget::item { padding: 5px; }")
        self.choice = searchable_box([], tr("Branch"), tr("Which branch?"))
        self.span = QComboBox()
        self.span.setAccessibleName(tr("Days shown"))
        self.span.addItem(tr("Recent weeks"), (None, 28))
        self.span.addItem(tr("A year back"), (364, 91))
        self.span.addItem(tr("Three years back"), (1092, 364))
        self.totals = paragraph()
        self.basis, self.warning = paragraph(), paragraph()
        self.demand, self.drivers, self.form = DemandChart(), DriverChart(), OverruleForm(document)
        self._key: tuple[str, str] | None = None
        self._titles: list[str] = []
        self._lay_out()
        self.findings.currentRowChanged.connect(self._choose_finding)
        self.choice.activated.connect(self._choose)
        self.span.activated.connect(self._draw)
        document.selection_changed.connect(self._follow_selection)

    def _lay_out(self) -> None:
        for chart in (self.demand, self.drivers):
            chart.getAxis("left").setWidth(AXIS_WIDTH)
        self.choice.setMinimumWidth(280)
        top = row(text_label(tr("Demand per day at"), "heading"), self.choice, None, self.span)
        self._lower = holding(
            column(text_label(tr("What drives it"), "heading"), self.drivers, gap=4)
        )
        right = column(top, self.warning, self.basis, self.demand, self._lower, self.form, gap=6)
        right.setStretchFactor(self.demand, 5)
        right.setStretchFactor(self._lower, 3)
        left = holding(column(self.count, self.findings, self.totals, gap=4))
        self._sides = split("forecasts", HORIZONTAL, (left, 330), (holding(right), 1000), main=1)
        self._sides.splitterMoved.connect(self._draw)
        self.setLayout(column(self._sides, margin=8))

    def redraw(self) -> None:
        problem, look = self.document.problem, theme.colours()
        keys = daily_of(problem).keys
        titles = [f"{problem.label(b)} · {p}" if p else problem.label(b) for b, p in keys]
        if titles != self._titles:
            self._titles = titles
            self.choice.clear()
            self.choice.addItems(titles)
        found = review.findings(problem)
        icons = {True: theme.icon("alert", look.warning), False: theme.icon("help-circle-outline")}
        self.findings.blockSignals(True)
        self.findings.clear()
        for finding in found:
            text = f"{titles[finding.item]}\n{say(finding.text)}"
            self.findings.addItem(QListWidgetItem(icons[finding.disagrees], text))
        self.findings.blockSignals(False)
        self.count.setText(tr("To look at ({count:,})", count=len(found)))
        self.totals.setText(_totals(problem))
        if keys and self._key not in keys:
            self._key = keys[found[0].item if found else 0]
        self._sides.setEnabled(bool(keys))
        self._follow_selection()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if not self.stale:
            self._draw()

    def _follow_selection(self) -> None:
        if not (self.isVisible() and self.document.is_open):
            self.stale = True
            return
        problem, name = self.document.problem, self.document.branch
        if name is not None and not (self._key and self._key[0] == name):
            self._key = daily_of(problem).keys[demand_of(problem).first[problem.branch_index[name]]]
        self._draw()

    def _choose_finding(self, number: int) -> None:
        if number >= 0:
            self._choose(review.findings(self.document.problem)[number].item)

    def _choose(self, item: int) -> None:
        self._key = daily_of(self.document.problem).keys[item]
        self.document.select([self._key[0]])
        self._draw()

    def _draw(self) -> None:
        problem = self.document.problem
        if self._key is None or self._key not in (keys := daily_of(problem).keys):
            return
        item, (back, ahead) = keys.index(self._key), self.span.currentData()
        listed = [finding.item for finding in review.findings(problem)]
        self.findings.blockSignals(True)
        self.findings.setCurrentRow(listed.index(item) if item in listed else -1)
        self.findings.blockSignals(False)
        self.choice.setCurrentIndex(item)
        finding = review.finding(problem, item)
        self.warning.setText(say(finding.text) if finding and finding.disagrees else "")
        self.warning.setStyleSheet(f"color: {theme.colours().warning}")
        self.warning.setVisible(bool(self.warning.text()))
        text = say(review.basis(problem, item))
        if k_factor := review.learnt_k_factor(problem, item):
            text += " " + say(k_factor)
        if drivers := [say(each) for each in review.drivers(problem, item, DRIVER_DAYS)]:
            text += " " + tr("In the next two weeks: {drivers}.", drivers="; ".join(drivers))
        self.basis.setText(text)
        shown = daily_demand(problem, item, ahead, back)
        self.demand.show_days(problem, shown)
        self._lower.setVisible(self.drivers.show_days(problem, item, shown))
        self.form.show_item(item)
