import itertools
import math
from dataclasses import replace

import numpy as np

from perv_core import Project, solve
from perv_core.model import Branch, Days, Depot, Item, Problem, Round, Settings, Vehicle
from perv_core.rounds.design import design
from perv_core.rounds.guide import named, regularity_of
from perv_core.simulation.what_if import with_settings
from perv_core.thesis.generator import generate
from perv_core.week import cycle
from perv_core.week.passing import planned_deliveries

FOR_EVER = 1e9


def tiny(seed):
    """A full tank lasts a whole number of PEs, and is refilled when it is just empty."""
    random = np.random.default_rng(seed)
    rows = zip(random.uniform(-50, 50, (6, 2)), random.integers(3, 12, (6, 2)), strict=True)
    branches = [
        Branch(f"B{k}", *at, (Item(int(use * lasts), int(use * lasts), int(use), 0),))
        for k, (at, (use, lasts)) in enumerate(rows)
    ]
    settings = Settings(load_reserve=0, safety="none")
    return Problem([Depot("D", 0, 0)], branches, [Vehicle("T", 120)], settings)


def cost_a_pe(branches):
    items = [branch.items[0] for branch in branches]
    period = min(120 // sum(i.demand for i in items), *(i.capacity // i.demand for i in items))
    tours = (
        [(0, 0), *((b.x, b.y) for b in way), (0, 0)] for way in itertools.permutations(branches)
    )
    return min(sum(map(math.dist, tour, tour[1:])) for tour in tours) / period


def least_cost(branches):
    if not branches:
        return 0
    first, *rest = branches
    return min(
        cost_a_pe([first, *others]) + least_cost([b for b in rest if b not in others])
        for size in range(len(rest) + 1)
        for others in itertools.combinations(rest, size)
    )


def test_the_design_is_mostly_the_best_of_all_partitions_and_never_far_from_it():
    """It is an annealing, and it gives up the steady design only for a gain of 1%."""
    gaps = []
    for problem in map(tiny, range(20)):
        found = sum(own.cost / own.period for own in design(problem, 7, FOR_EVER, 2000))
        gaps.append(found / least_cost(list(problem.branches)) - 1)
    assert -1e-5 < min(gaps) <= max(gaps) < 0.01
    assert sum(gap < 1e-5 for gap in gaps) >= 17


def test_each_branch_is_on_one_round_that_an_admitted_truck_can_drive_in_its_shift():
    problem = generate("s060b01", 2)
    trucks = [Vehicle("T", 1000, shift_hours=3.5), Vehicle("Van", 400, cost_per_km=0.9)]
    branches = [replace(b, vehicles=("Van",) * (k < 9)) for k, b in enumerate(problem.branches)]
    problem = replace(problem, branches=branches, vehicles=trucks)
    rounds = design(problem, 21, 200, 300)
    assert sorted(b for own in rounds for b in own.branches) == list(range(60))
    for own in rounds:
        truck = trucks[own.kind]
        assert own.hours <= (truck.shift_hours or 24) and own.rate * own.period <= truck.capacity
        assert truck.id == "Van" or min(own.branches) >= 9


def test_a_weekend_makes_a_period_of_nine_days_worth_only_seven():
    """Two branches that share a truck only every 7 PEs, and would each last 9."""
    branches = [Branch(n, x, 0, (Item(90, 90, 10, 0),)) for n, x in (("A", 50), ("B", -10))]
    branches[1] = replace(branches[1], x=0, y=40)
    problem = replace(tiny(0), branches=branches, vehicles=[Vehicle("T", 140)])
    weekends = with_settings(problem, days_off=Days(weekdays=frozenset({5, 6})))
    assert [own.period for own in design(problem, 7, FOR_EVER, 500)] == [9, 9]
    assert [own.period for own in design(weekends, 7, FOR_EVER, 500)] == [7]


def test_known_rounds_are_kept_and_follow_the_case():
    problem = generate("s040b01", 2)
    known = named(problem, design(problem, 21, FOR_EVER, 3000))
    assert set(named(problem, design(problem, 21, FOR_EVER, 100, known))) == set(known)
    stale = (Round("Gone", known[0].branches, 3), Round("T1", ("Closed",), 3), *known[1:])
    rounds = design(problem, 21, FOR_EVER, 0, stale)
    assert sorted(b for own in rounds for b in own.branches) == list(range(40))


def test_rounds_guide_a_plan_only_where_asked_or_suited():
    problem = generate("s040b01")
    assert regularity_of(problem) > 0
    for settings in ({"look_ahead": 0}, {"regularity": 0}, {"refill": "free"}):
        assert regularity_of(with_settings(problem, **settings)) == 0
    assert regularity_of(with_settings(problem, look_ahead=0, regularity=0.7)) == 0.7


def test_a_project_keeps_its_rounds_and_strict_regularity_drives_them():
    start = problem = generate("s040a01", 2, reserve=0.1)
    problem = replace(problem, vehicles=[replace(v, max_trips=None) for v in start.vehicles])
    first_day = np.datetime64("2027-01-04").item()
    project = Project(with_settings(problem, regularity=1.0, start_date=first_day))
    for _ in range(4):
        problem, known = project.problem, project.latest_rounds
        plan = solve(problem, iterations=8000, threads=1, rounds=known)
        assert plan.feasible
        deliveries = planned_deliveries(problem, plan)
        project = cycle.close_week(replace(project, plan=plan), deliveries, 0)
        assert project.rounds == plan.run.rounds != ()
    rounds = {frozenset(own.branches) for own in plan.run.rounds}
    assert plan.routes and all(frozenset(route.branches) in rounds for route in plan.routes)
