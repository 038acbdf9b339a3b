from collections import Counter

from perv_core import load, solve
from perv_core.model import Project
from perv_core.week import replanning
from perv_core.week.replanning import Breakdown

SEARCH = {"iterations": 3000, "threads": 1}


def stops(plan):
    return {(name, route.pe, route.vehicle) for route in plan.routes for name in route.branches}


def test_correcting_moves_only_a_broken_vehicles_stops_and_adds_none():
    problem = load("demo")
    week = Project(problem, solve(problem, **SEARCH))
    before = stops(week.plan)
    [(busiest, _)] = Counter(vehicle for _, _, vehicle in before).most_common(1)
    plan = replanning.replan(week, [Breakdown(busiest, 5)], "correct", **SEARCH).plan
    assert plan.feasible
    assert {stop for stop in before if stop[2] != busiest} <= stops(plan)
    assert not Counter(stop[0] for stop in stops(plan)) - Counter(stop[0] for stop in before)
    assert replanning.replan(week, [], "correct", **SEARCH).plan == week.plan
