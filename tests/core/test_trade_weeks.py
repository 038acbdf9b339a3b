import datetime as dt
from dataclasses import replace

import pytest

from perv_core import InputError, evaluate
from perv_core.data_edits.project import with_problem
from perv_core.data_edits.rows import Row, TableEdit, without
from perv_core.evaluation import refill
from perv_core.files import load
from perv_core.model import Depot, Order, Project, Route, Stop, Vehicle
from perv_core.week import cycle, replanning
from perv_core.week.passing import Delivery, planned_deliveries
from tests.core.files.cases import write_folder
from tests.core.files.test_trades import TRADE


@pytest.fixture
def trade(tmp_path):
    return load(write_folder(tmp_path, TRADE))


def edited(problem, table, number, **values):
    edit = TableEdit(problem, table)
    edit.set(Row(number), values)
    return edit.finish()


def test_delivered_orders_close_and_open_ones_are_carried(trade):
    short_of_the_order = Delivery(2, "", "C", "diesel", 400, False, ("1",))
    not_made = Delivery(2, "", "C", "petrol", 0, False, ("3",))
    rest = cycle.mark_driven(Project(trade), 2, [short_of_the_order, not_made]).problem
    assert [order.id for order in rest.orders] == ["2", "3"]


def test_a_delivery_from_outside_the_plan_closes_the_order_that_it_meets(trade):
    early, due = (Delivery(pe, "", "C", "diesel", 500, False) for pe in (1, 2))
    assert "1" not in cycle.mark_driven(Project(trade), 2, [early]).problem.order_index
    assert "1" not in cycle.mark_driven(Project(trade), 2, [due]).problem.order_index


def test_an_open_order_keeps_its_days(trade):
    problem = edited(trade, "orders", 0, until=4)
    rest = cycle.mark_driven(Project(problem), 1, []).problem
    assert rest.order_pes(rest.order("1")) == (1, 3)
    assert edited(rest, "orders", 0, until=5).order("1").until == 4  # as the user numbers them
    next_week = cycle.close_week(Project(problem), [], 2).problem
    assert next_week.order("1").until == dt.date(2027, 1, 7)
    assert next_week.order_pes(next_week.order("1")) == (1, 1)


def test_twin_tanks_keep_their_readings_until_a_delivery(trade):
    def tanks(*deliveries):
        branch = cycle.mark_driven(Project(trade), 1, deliveries).problem.branch("S")
        return [(item.stock, item.stock_age) for item in branch.items[:2]]

    assert tanks() == [(1000, 1), (800, 3)]
    assert tanks(Delivery(1, "", "S", "diesel", 1200, False)) == [
        (pytest.approx(2043.5, abs=0.1), 1),
        (pytest.approx(856.5, abs=0.1), 1),
    ]


def test_rules_outlive_a_breakdown_that_splits_a_row(trade):
    problem = edited(trade, "branches", 1, vehicles=("Big",))
    after = replanning.replan(Project(problem), [replanning.Breakdown("Big-1", 1)], "keep").problem
    assert after.branch("C").vehicles == ("Big-1", "Big-2")
    assert [after.rota(truck, 1) for truck in after.fleet] == [((22, 30),), ((22, 32),), None]


def test_names_follow_a_new_id(trade):
    problem = edited(trade, "vehicles", 0, id="Artic")
    assert problem.branch("C").vehicles == ("Artic-2",)
    assert [shift.vehicle for shift in problem.shifts] == ["Artic", "Artic-1", "Artic-1"]
    assert edited(trade, "vehicles", 1, type="van").branch("S").vehicles == ("van",)
    assert edited(trade, "depots", 1, id="Port").vehicles[0].loads_at == ("D", "Port")
    assert edited(trade, "branches", 1, id="K").order("1").branch == "K"
    assert edited(trade, "products", 0, id="derv").order("1").product == "derv"


def test_what_names_a_removed_row_goes_with_it(trade):
    problem = without(trade, "branches", [Row(1)])
    assert [order.id for order in problem.orders] == ["2"]
    assert without(problem, "vehicles", [Row(0)]).shifts == ()
    assert without(trade, "shifts", [Row(1)]).shifts == trade.shifts[::2]


def test_the_only_vehicle_that_may_call_cannot_be_removed(trade):
    with pytest.raises(InputError, match="S names only small"):
        without(trade, "vehicles", [Row(1)])


def test_the_capacity_follows_the_compartments(trade):
    assert edited(trade, "vehicles", 0, compartments=(700, 300)).vehicles[0].capacity == 1000
    limited = replace(trade, vehicles=(replace(trade.vehicles[0], capacity=800), trade.vehicles[1]))
    assert edited(limited, "vehicles", 0, compartments=(700, 300)).vehicles[0].capacity == 800


def test_a_planned_stop_closes_its_own_order_and_no_other(square):
    orders = Order("a", "W", "", 20, 2, 3), Order("b", "W", "", 15, until=3)
    settings = replace(square.settings, start_date=dt.date(2027, 1, 4))
    problem = replace(square, orders=orders, settings=settings)
    plan = evaluate(problem, [Route(2, "T1", (Stop("W", 20, orders=("a",)),))])
    rest = cycle.mark_driven(Project(problem, plan), 2, planned_deliveries(problem, plan))
    assert rest.problem.orders == (Order("b", "W", "", 15, until=1),)


def test_a_kept_load_is_what_the_truck_did_not_deliver(square):
    settings = replace(square.settings, start_date=dt.date(2027, 1, 4))
    trucks = (Vehicle("T", 200, "D", count=2, loads_at=("Port",), keeps_load=True, load=150),)
    depots = (*square.depots, Depot("Port", 90, 0))
    problem = replace(square, depots=depots, vehicles=trucks, settings=settings)
    plan = evaluate(problem, [Route(1, "T-2", (Stop("N", 90),))])
    (planned,) = planned_deliveries(problem, plan)
    rest = cycle.mark_driven(Project(problem, plan), 1, [replace(planned, quantity=80)])
    assert [truck.load for truck in rest.problem.fleet] == [150, 70]


def test_a_plan_follows_an_orders_new_id(square):
    problem = replace(square, orders=(Order("a", "N", "", 20),))
    project = Project(problem, evaluate(problem, [Route(1, "T1", (Stop("N", 20, orders=("a",)),))]))
    renamed = with_problem(project, edited(problem, "orders", 0, id="b"), same_rows=True)
    assert renamed.plan.routes[0].stops[0].orders == ("b",)


def test_a_refill_in_whole_packs_tells_the_stock_to_within_a_pack(square):
    settings = replace(square.settings, start_date=dt.date(2027, 1, 4), pack=20)
    problem = replace(square, settings=settings)
    plan = evaluate(problem, refill(problem, [Route(1, "T1", (Stop("N"),))]))
    (planned,) = planned_deliveries(problem, plan)

    def stock_after(quantity):
        rest = cycle.mark_driven(Project(problem, plan), 1, [replace(planned, quantity=quantity)])
        return rest.problem.branch("N").items[0].stock

    assert (planned.quantity, planned.full) == (80, True)
    assert [stock_after(quantity) for quantity in (40, 80, 100)] == [80, 90, 100]
