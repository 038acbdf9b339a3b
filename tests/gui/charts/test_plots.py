import datetime as dt
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from perv_core.evaluation import evaluate, refill
from perv_core.evaluation.timetable import workdays
from perv_core.model import Depot, Item, Project, Record, Route, Stop, Vehicle
from perv_core.stock import outlook
from perv_core.stock.series import daily_demand, projected_stock
from perv_gui.base import theme
from perv_gui.charts.branch import BranchPlots
from perv_gui.charts.timeline import Timeline
from perv_gui.state.document import Document


def changed(problem, name, **fields):
    branches = [replace(b, **fields) if b.id == name else b for b in problem.branches]
    return replace(problem, branches=branches)


def plan_of(problem, *routes):
    made = [Route(pe, truck, tuple(map(Stop, names))) for pe, truck, names in routes]
    return evaluate(problem, refill(problem, made))


def shown(qtbot, widget):
    qtbot.addWidget(widget)
    widget.resize(700, 150)
    widget.show()
    return widget


def test_the_band_widens_from_the_reading_and_shuts_at_a_refill(square):
    problem = changed(square, "S", items=(Item(100, 80, 10, 2, stock_age=3),))
    band, deliveries = projected_stock(problem, plan_of(problem, (2, "T1", "S")), 2)
    assert band.x.tolist() == [1, 2, 2, 3, 4]
    assert band.mean.tolist() == [50, 40, 100, 90, 80]
    assert band.mean - band.low == pytest.approx([3.92 * pes**0.5 for pes in (3, 4, 0, 1, 2)])
    assert deliveries == [(2, 60, 100)]


def test_a_part_load_adds_to_the_stock_and_keeps_its_uncertainty(square):
    problem = changed(square, "S", items=(Item(100, 50, 10, 2),))
    problem = replace(problem, settings=replace(problem.settings, refill="free"))
    band, _ = projected_stock(problem, evaluate(problem, [Route(2, "T1", (Stop("S", 25),))]), 2)
    assert band.mean.tolist() == [50, 40, 65, 55, 45]
    assert band.high[2] == pytest.approx(65 + 3.92)


def test_the_history_ends_where_the_forecast_begins(square):
    friday = dt.date(2027, 1, 8)
    history = [Record("N", friday - dt.timedelta(day), consumed=7.0) for day in range(90)]
    problem = changed(replace(square, history=history), "N", items=(Item(100, 50),))
    shown = daily_demand(problem, 0, 3)
    assert shown.start == dt.date(2027, 1, 11)
    assert (len(shown.past), shown.past[-1].tolist()) == (56, [-3, 7])
    assert shown.band.mean == pytest.approx(7)


def test_the_plots_follow_the_selection_and_mark_the_least_cost(qtbot, square):
    items = (Item(1000, 1000, 10, 2, product="a"), Item(1000, 1000, 100, 20, product="b"))
    problem = changed(square, "W", items=items, delivery_cost=40, emergency_cost=200)
    document = Document(Project(problem))
    plots = shown(qtbot, BranchPlots(document))
    assert not plots.stock.isVisible()
    document.select(["W"])
    assert plots.product.currentText() == "b"  # the one that runs out first
    assert plots.cost.minimum[0] == 9 == outlook(problem).critical_pe[3]
    document.change("", plan=plan_of(problem, (2, "T1", "W")))
    assert plots.stock.line.yData.tolist() == [1000, 900, 1000, 900, 800]
    QTest.keyClick(plots.product, Qt.Key.Key_Up)
    assert plots.stock.line.yData[1] == 990


@pytest.mark.parametrize(
    "item",
    [Item(100, 50, 0), Item(100, 0, 500), Item(100, 9, 1, stock_age=90), Item(1e9, 1e9, 1e-3)],
)
def test_odd_branches_are_drawn(qtbot, square, item):
    document = Document(Project(changed(square, "N", items=(item,))))
    plots = shown(qtbot, BranchPlots(document))
    document.select(["N"])
    for tab in (0, 1):
        plots.choice.setCurrentIndex(tab)
        plots.grab()
    assert plots.demand.line.yData == pytest.approx(item.demand)


@pytest.fixture
def long_day(square):
    problem = replace(
        changed(square, "N", open_from=9.0, service_minutes=30),
        depots=[Depot("D", 0, 0, reload_minutes=18)],
        vehicles=[Vehicle("T1", 200, shift_hours=2), Vehicle("T2", 200)],
    )
    return Project(problem, plan_of(problem, (1, "T1", "N"), (1, "T1", "E")))


def test_a_workday_is_cut_into_what_the_vehicle_does(long_day):
    busy, idle = workdays(long_day.problem, long_day.plan, 1)
    assert [
        (activity.doing, round(activity.end, 2)) for activity in busy.activities(long_day.plan)
    ] == [
        *[("driving", 9), ("unloading", 9.5), ("driving", 9.7)],
        *[("loading", 10), ("driving", 10.2), ("unloading", 10.2), ("driving", 10.4)],
    ]
    assert busy.shift_ends(long_day.problem, long_day.plan) == [pytest.approx((10, 10.4))]
    assert idle.routes == []


def test_the_timeline_draws_a_stop_tells_of_it_and_selects_it(qtbot, long_day):
    document = Document(long_day)
    timeline = shown(qtbot, Timeline(document))
    document.show_pe(1)
    bars = timeline.bars
    spot = bars.box_of(0, bars.days[0].activities(long_day.plan)[1]).center()
    picture = bars.viewport().grab().toImage()
    assert picture.pixelColor(spot.toPoint()) == QColor(theme.colours().nth(0))
    assert "Unloading 09:00 – 09:30" in bars.details_at(spot)
    QTest.mouseClick(bars.viewport(), Qt.MouseButton.LeftButton, pos=spot.toPoint())
    assert document.selection == ("N",)


def test_a_hidden_or_held_timeline_catches_up(qtbot, long_day):
    document = Document(long_day)
    timeline = shown(qtbot, Timeline(document))
    timeline.hide()
    document.change("", plan=None)
    assert timeline.bars.days
    timeline.show()
    assert not timeline.bars.days
    timeline.hold(True)
    document.undo_stack.undo()
    assert not timeline.bars.days
    timeline.hold(False)
    assert timeline.bars.days


def test_the_cost_curve_never_falls_after_its_mark(qtbot, square):
    problem = changed(
        square, "W", items=(Item(100, 100, 10, 2),), delivery_cost=40, emergency_cost=0.01
    )
    assert np.diff(outlook(problem).expected_cost_curve(3)[1])[-1] < 0
    document = Document(Project(problem))
    plots = shown(qtbot, BranchPlots(document))
    document.select(["W"])
    curve = plots.cost.listDataItems()[0]
    assert curve.yData.min() == plots.cost.minimum[1]
