"""The stock and the expected cost of one product at one branch."""

import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from perv_core.model import Plan, Problem
from perv_core.stock import NEVER, outlook
from perv_core.stock.series import Band, projected_stock
from perv_gui.base import habits, theme
from perv_gui.base.i18n import amount, day_and_month, day_name, money, number, percent, tooltip, tr
from perv_gui.charts.chart import Chart
from perv_gui.widgets.symbols import label_width, small_font

LABEL_WIDTH = 50


class BranchChart(Chart):
    def __init__(self, title: str, *explanation: str) -> None:
        super().__init__()
        self.setAccessibleName(title)
        self.setToolTip(tooltip(*explanation, title=title))
        self.setMinimumSize(120, 50)
        self.getPlotItem().setContentsMargins(0, 3, 8, 0)
        self.getAxis("left").setTickDensity(1.5)

    def draw_band(self, band: Band) -> None:
        accent = theme.colours().accent
        edges = [pg.PlotCurveItem(band.x, edge) for edge in (band.low, band.high)]
        self.addItem(pg.FillBetweenItem(*edges, brush=theme.tint(accent, 0.22)))
        self.line = self.plot(band.x, band.mean, pen=self.line_pen(accent), antialias=True)

    def write(
        self, text: str, x: float, y: float, colour: str, anchor: tuple[float, float]
    ) -> None:
        words = pg.TextItem(text, colour, anchor=anchor)
        words.setFont(small_font())
        words.setPos(x, y)
        self.addItem(words)

    def shade(self, start: float, end: float, colour: str, opacity: float) -> None:
        pen, brush = pg.mkPen(None), theme.tint(colour, opacity)
        self.addItem(pg.LinearRegionItem((start, end), brush=brush, pen=pen, movable=False))

    def name_pes(self, problem: Problem, first: int, last: int, offset: float) -> None:
        calendar, room = problem.calendar, max(self.width() - 40, 120)
        width = LABEL_WIDTH if calendar.start_date else LABEL_WIDTH / 2
        ticks = []
        for pe in range(first, last + 1, math.ceil((last - first + 1) * width / room)):
            day = calendar.date(pe)
            ticks.append((pe + offset, day_and_month(day) if day else number(calendar.number(pe))))
        if calendar.start_date is None:
            ticks[0] = (ticks[0][0], day_name(problem, first))
        self.getAxis("bottom").setTicks([ticks])


class StockChart(BranchChart):
    def __init__(self) -> None:
        super().__init__(
            tr("Projected stock"),
            tr("The line is the expected stock. The real one is inside the band 19 times in 20."),
            tr("The critical PE is tinted, and the days after this week are grey."),
        )

    def show_item(self, problem: Problem, plan: Plan | None, item: int) -> None:
        self.clear()
        look, view = theme.colours(), outlook(problem)
        band, deliveries = projected_stock(problem, plan, item)
        end, row = int(band.x[-1]), view.demand.items[item]
        top = 1.28 * row.full_scale  # room for the labels
        marks = [(share * row.capacity, percent(share)) for share in (0, 0.25, 0.5, 0.75, 1)]
        in_percent = habits.current().percent_stocks and row.capacity and row.has_limit
        self.getAxis("left").setTicks([marks[::2], marks[1::2]] if in_percent else None)
        self.shade(problem.settings.periods + 1, end, look.muted, 0.1)
        if (critical := int(view.critical_pe[view.demand.owner[item]])) < end:
            self.shade(critical, critical + 1, look.due, 0.2)
        self.draw_band(band)
        safety = float(view.items.safety_stock[item])
        for level, extent, name, colour, side in (
            (row.min_stock, row.min_stock, tr("minimum"), look.bad, 0),
            (row.min_stock + safety, safety, tr("safety stock"), look.warning, 1),
        ):
            if extent > 0:
                pen = self.line_pen(colour, 1, style=Qt.PenStyle.DashLine)
                self.addItem(pg.InfiniteLine(level, 0, pen))
                self.write(name, end if side else (1 + end) / 2, level, colour, (1, 0.85))
        pe_width, written = max(self.width() - 40, 200) / end, -math.inf
        for pe, units, level in deliveries:
            self.plot(
                [pe], [level], symbol="t1", symbolBrush=look.good, symbolPen=None, symbolSize=9
            )
            if (pe - written) * pe_width >= label_width(text := amount(units, signed=True)):
                self.write(text, pe, level, look.good, (-0.05, 0.8))
                written = pe
        self.write(self.accessibleName(), end, top, look.muted, (1, 0))
        self.name_pes(problem, 1, end - 1, 0.5)
        self.setRange(xRange=(0.85, end), yRange=(0, top), padding=0)


class CostChart(BranchChart):
    def __init__(self) -> None:
        super().__init__(
            tr("Expected cost"),
            tr(
                "What it costs to wait until each day. An early delivery brings little for its "
                "cost, and a late one risks an emergency. The least cost sets the critical PE."
            ),
        )

    def show_item(self, problem: Problem, plan: Plan | None, item: int) -> None:
        self.clear()
        look, view = theme.colours(), outlook(problem)
        if view.items.critical_pe[item] >= NEVER:
            self._say_instead(tr("It has no demand."))
            return
        if problem.settings.safety == "none":
            self._say_instead(tr("This case keeps no safety stock."))
            return
        self.getAxis("left").setTicks(None)
        pes, costs = view.expected_cost_curve(item)
        # The curve goes one PE past the stock, and of equal costs the last is taken.
        least = len(pes) - 2 - int(costs[-2::-1].argmin())
        self.minimum = x, y = int(pes[least]), float(costs[least])
        shown = pes >= min(1, x)
        # Waiting until the tank is dry is no choice, however little the emergency may cost.
        is_cut_short = costs[-1] < y
        shown[-1] = not is_cut_short
        pes, costs = pes[shown], costs[shown]
        self.plot(pes, costs, pen=self.line_pen(look.accent), antialias=True)
        self.plot([x], [y], symbol="d", symbolBrush=look.due, symbolPen=look.text, symbolSize=10)
        figures = {"cost": money(problem, y), "day": day_name(problem, x)}
        text = tr("least: {cost} on {day}", **figures)
        if is_cut_short:
            text = tr("lasts until {day}: {cost}", **figures)
        self.write(text, x, y, look.text, ((x - pes[0]) / max(1, pes[-1] - pes[0]), -0.1))
        branch = view.demand.owner[item]
        if x > max(view.dry_pe[branch], 1) and view.items.min_stock[item] > 0:
            text = tr("Due sooner, for its minimum")
            self.write(text, pes[0] - 0.5, costs.max(), look.muted, (0, 0))
        self.name_pes(problem, int(pes[0]), int(pes[-1]), 0)
        span = max(float(np.ptp(costs)), 1e-3)
        self.setYRange(costs.min() - 0.4 * span, costs.max() + 0.05 * span, padding=0)
        self.setXRange(pes[0] - 0.5, pes[-1] + 0.5)

    def _say_instead(self, text: str) -> None:
        for side in ("left", "bottom"):
            self.getAxis(side).setTicks([[]])
        self.write(text, 0.5, 0.5, theme.colours().muted, (0.5, 0.5))
        self.setRange(xRange=(0, 1), yRange=(0, 1))
