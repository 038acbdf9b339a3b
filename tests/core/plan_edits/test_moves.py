from dataclasses import replace

import pytest

from perv_core import InputError, Route, Stop, evaluate
from perv_core import plan_edits as edits
from perv_core.evaluation import refill
from perv_core.model import Days, Vehicle
from perv_core.plan_edits import AtDepot, Cargo, InPe, NewTrip, OnRoute, Out

SIDE = 200**0.5


def planned(problem, *routes):
    drafts = [Route(pe, truck, tuple(map(Stop, names))) for pe, truck, names in routes]
    return evaluate(problem, refill(problem, drafts))


def outline(plan):
    return [(route.pe, route.vehicle, "".join(route.branches)) for route in plan.routes]


def moved(problem, plan, cargo, target):
    return edits.apply(problem, edits.propose(problem, plan, cargo, target))


def stop(route, branch):
    return Cargo(((route, branch),))


@pytest.fixture
def plan(square):
    return planned(square, (1, "T1", "N"), (2, "T1", "E"))


def test_a_stop_moved_to_another_pe_brings_what_fills_it_then(square, plan):
    move = edits.propose(square, plan, stop(1, "E"), OnRoute(0, 1))
    after = edits.apply(square, move)
    assert plan.routes[1].stops == (Stop("E", 90),)
    assert after.routes == (Route(1, "T1", (Stop("N", 90), Stop("E", 80))),)
    assert move.effect.km == pytest.approx(SIDE - 20)
    assert move.effect.hours == pytest.approx((SIDE - 20) / 50)
    assert move.effect.cost.future == pytest.approx(20 * 10 / 100)
    assert move.effect.troubles == ()


@pytest.mark.parametrize(("position", "order"), [(0, "NES"), (1, "NES"), (2, "ENS"), (3, "ESN")])
def test_a_position_counts_the_stops_as_they_stand(square, position, order):
    plan = planned(square, (1, "T1", "NES"))
    move = edits.propose(square, plan, stop(0, "N"), OnRoute(0, position))
    assert (move and "".join(move.routes[0].branches)) == (None if order == "NES" else order)


def test_with_no_position_a_stop_goes_where_it_adds_least(square):
    plan = planned(square, (1, "T1", "NS"))
    assert outline(moved(square, plan, stop(None, "E"), OnRoute(0))) == [(1, "T1", "NES")]


def test_a_move_that_breaks_a_rule_is_made_and_marked(square):
    plan = planned(square, (1, "T1", "NE"))
    move = edits.propose(square, plan, stop(None, "S"), OnRoute(0))
    assert move.effect.troubles == ("T1 is overloaded by 20.0 on PE 1.",)
    assert [broken.rule for broken in edits.apply(square, move).violations] == ["load"]


def test_a_rule_that_was_broken_already_is_not_blamed_on_the_move(square):
    plan = planned(square, (1, "T1", "NES"))
    assert edits.propose(square, plan, stop(0, "N"), OnRoute(0, 2)).effect.troubles == ()


def test_taking_out_a_due_branch_leaves_it_late(square, plan):
    move = edits.propose(square, plan, stop(1, "E"), Out())
    assert move.effect.troubles == ("E needs a delivery by PE 2.",)
    assert outline(edits.apply(square, move)) == [(1, "T1", "N")]


def test_a_route_moves_whole_and_keeps_its_vehicle_and_order(square):
    plan = planned(square, (1, "T1", "N"), (1, "T2", "SE"))
    after = moved(square, plan, Cargo.of_route(plan, 1), InPe(2))
    assert outline(after) == [(1, "T1", "N"), (2, "T2", "SE")]
    after = moved(square, plan, Cargo.of_route(plan, 1), NewTrip(1, "T1"))
    assert outline(after) == [(1, "T1", "N"), (1, "T1", "SE")]


def test_a_depot_takes_a_new_trip_on_a_truck_that_works(square, plan):
    resting = Vehicle("T1", 200, off=Days(pes=frozenset({3})))
    problem = replace(square, vehicles=(resting, Vehicle("T2", 200)))
    assert outline(moved(problem, plan, stop(None, "S"), AtDepot("D", 3)))[-1] == (3, "T2", "S")


def test_several_stops_each_find_their_own_place(square):
    plan = planned(square, (1, "T1", "N"), (2, "T1", "ES"))
    after = moved(square, plan, Cargo(((1, "E"), (1, "S"))), InPe(1))
    assert after.feasible
    assert sorted(sorted(route.branches) for route in after.routes) == [["E", "N"], ["S"]]


def test_a_route_never_calls_twice_at_a_branch(square, plan):
    assert edits.propose(square, plan, stop(None, "N"), OnRoute(0)) is None


def test_with_no_vehicles_there_is_no_place(square):
    problem = replace(square, vehicles=())
    assert edits.each_pe(problem, evaluate(problem, ()), stop(None, "N")) == [None] * 3


def test_places_that_keep_the_rules_come_first_and_cheapest_first(square, plan):
    places = edits.best_places(square, plan, stop(1, "E"))
    assert set(places[0].destinations[0].branches) == {"N", "E"}
    assert [move.effect.rank for move in places] == sorted(move.effect.rank for move in places)
    assert {move.destinations[0].pe for move in places if move.effect.troubles} == {3}


def test_why_not_gives_the_cost_of_each_pe_and_what_forbids_it(square, plan):
    south, west = (edits.each_pe(square, plan, stop(None, name)) for name in "SW")
    assert [move.effect.cost.total for move in south] == pytest.approx([10, SIDE - 12, 6])
    assert all("under the least" in move.effect.troubles[-1] for move in west)


def test_a_free_quantity_can_be_set_and_later_visits_make_room(square):
    problem = replace(square, settings=replace(square.settings, refill="free"))
    plan = evaluate(problem, [Route(1, "T1", (Stop("N", 30),)), Route(2, "T1", (Stop("N", 70),))])
    after = edits.set_quantity(problem, plan, 0, "N", 60)
    assert [route.load for route in after.routes] == [60, 40]
    assert moved(problem, after, stop(0, "N"), NewTrip(1, "T2")).routes[0].load == 60
    with pytest.raises(InputError, match="more than 0"):
        edits.set_quantity(problem, plan, 0, "N", 0)


@pytest.mark.parametrize(
    ("routes", "expected"),
    [
        ([(1, "T2", "SEN")], ""),
        ([(1, "T1", "NE"), (1, "T2", "S")], "S"),
        ([(1, "T1", "NEW")], "SW"),
        ([(2, "T1", "NES")], "NES"),
    ],
)
def test_moved_stops_ignore_a_change_of_truck_or_order(square, routes, expected):
    before = planned(square, (1, "T1", "NES"))
    assert edits.moved_stops(before, planned(square, *routes)) == set(expected)
