"""What a move is predicted to change is what the evaluator finds afterwards."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from perv_core.evaluation import evaluate
from perv_core.model import Branch, Depot, Item, Matrix, Problem, Settings, Vehicle
from perv_core.thesis.moves import NOBODY
from perv_core.thesis.schedule import Schedule
from perv_core.thesis.state import OUT
from perv_core.thesis.week import model_of
from tests.core.thesis.weeks import FEATURES, started, week


def random_move(schedule, random):
    """An insertion, a removal, a simple exchange or a cross exchange; None if it is no move."""
    model, route_of = schedule.model, schedule.state.route_of
    visit, other = random.integers(len(route_of), size=2).tolist()
    source, target = int(route_of[visit]), int(route_of[other])
    if random.random() < 0.6:
        other = NOBODY
        target = target if random.random() < 0.7 else int(random.integers(len(model.week.slots)))
    for node, route in ((visit, target), (other, source)):
        if node == NOBODY:
            continue
        if route == OUT:
            # The later visits of a branch are sized for its earlier ones having been made.
            if np.count_nonzero(model.branch == model.branch[node]) > 1:
                return None
        elif np.isinf(model.week.price[node, model.week.slots["pe"][route]]):
            return None
    full = schedule.state.tallies["size"][target] == schedule.state.tours.shape[1]
    return None if source == target or full else ((source, target), (visit, other))


def recount(schedule):
    """The evaluator's cost, overload and overtime, with the penalties of missing visits."""
    plan = evaluate(schedule.model.problem, schedule.routes())

    def broken(*rules):
        return sum(violation.amount for violation in plan.violations if violation.rule in rules)

    missed = schedule.model.penalty[schedule.missing].sum()
    return np.array([plan.cost.total + missed, broken("load"), broken("shift", "opening_hours")])


# A missing road and an overdrawn depot are penalties here, and have no cost to recount.
COUNTABLE = [name for name in FEATURES if name not in ("missing_roads", "depot_stock")]


@settings(max_examples=40, deadline=None, derandomize=True, database=None)
@given(st.integers(0, 10**6), st.sets(st.sampled_from(COUNTABLE)), st.integers(1, 4))
def test_every_predicted_change_equals_a_recount(seed, features, kind):
    random = np.random.default_rng(seed)
    model = model_of(week(seed, features))
    routes, stops = np.arange(len(model.week.slots)), {}
    for visit, able in enumerate(model.able(np.arange(len(model.branch)), routes)):
        if able.any():
            stops.setdefault(int(routes[able][0]), []).append(visit)
    schedule, made = Schedule(model, stops), 0
    before = recount(schedule)
    while made < 15:
        if (move := random_move(schedule, random)) is None:
            continue
        predicted = schedule.change(*move, kind, make=False)
        assert schedule.change(*move, kind, make=True) == predicted
        after = recount(schedule)
        assert predicted == pytest.approx(after - before, abs=1e-4)
        before, made = after, made + 1


@pytest.mark.parametrize("feature", ["missing_roads", "depot_stock"])
def test_a_schedule_is_drivable_when_the_evaluator_says_so(feature):
    verdicts = set()
    for seed in range(4):
        schedule = started(week(seed, [feature, "holding"], count=35))
        random = np.random.default_rng(seed)
        for _ in range(60):
            if move := random_move(schedule, random):
                schedule.change(*move, 4, make=True)
                plan = evaluate(schedule.model.problem, schedule.routes())
                assert schedule.drivable == (not plan.violations)
                if schedule.drivable:
                    assert schedule.total == pytest.approx(plan.cost.total)
                verdicts |= {violation.rule for violation in plan.violations} or {"drivable"}
    assert {"drivable", "no_road" if feature == "missing_roads" else feature} <= verdicts


def one_truck(km):
    """A schedule's model in which visit k is place k + 1 of the table, and the depot is place 0."""
    ids = tuple(str(number) for number in range(len(km)))
    branches = [Branch(name, 0, 0, (Item(10, 0, 1, 0),), delivery_cost=1) for name in ids[1:]]
    parts = [Depot("0", 0, 0)], branches, [Vehicle("T", 1000)], Settings(periods=1)
    return model_of(Problem(*parts, distances=Matrix(ids, km)))


def length(km, visits):
    places = [0, *(visit + 1 for visit in visits)]
    return km[places, np.roll(places, -1)].sum()


def edges(visits):
    places = [-1, *visits]
    return {frozenset(pair) for pair in zip(places, np.roll(places, -1).tolist(), strict=True)}


def after_move(model, visits, moving, kind):
    schedule = Schedule(model, {0: visits})
    routes = (0, OUT) if moving in visits else (OUT, 0)
    schedule.change(routes, (moving, NOBODY), kind, make=True)
    return schedule.stops()[0]


@pytest.mark.parametrize("one_way", [False, True])
@pytest.mark.parametrize(("visits", "moving"), [([0, 1, 2, 3, 4, 5, 6], 7), (list(range(8)), 3)])
def test_a_higher_type_changes_one_arc_more_and_is_never_longer(one_way, visits, moving):
    gains = np.zeros(3)
    for seed in range(6):
        km = np.random.default_rng(seed).uniform(1, 100, (9, 9)) * (1 - np.eye(9))
        km = km if one_way else km + km.T
        model = one_truck(km)
        tours = [after_move(model, visits, moving, kind) for kind in (1, 2, 3, 4)]
        for kind, tour in enumerate(tours, 1):
            assert sorted(tour) == sorted({*visits} ^ {moving})
            assert len(edges(visits) - edges(tour)) <= kind + (moving in visits)
        steps = -np.diff([length(km, tour) for tour in tours])
        assert (steps >= -1e-9).all()
        gains += steps
    assert (gains > 0).all()


@pytest.mark.parametrize("seed", range(6))
def test_insertions_of_types_1_and_2_are_the_best_of_their_kind(seed):
    km = np.random.default_rng(seed).uniform(1, 100, (6, 6)) * (1 - np.eye(6))
    km, visits = km + km.T, [0, 1, 2, 3]
    model = one_truck(km)
    for kind in (1, 2):
        within = [t for t in permutations(range(5)) if len(edges(visits) - edges(t)) <= kind]
        found = length(km, after_move(model, visits, 4, kind))
        assert found == pytest.approx(min(length(km, tour) for tour in within))


def test_the_list_holds_the_cheapest_routes_in_order():
    schedule = started(week(3, [], count=40))
    model, listed = schedule.model, schedule.best_routes(2)
    for visit, source in enumerate(schedule.state.route_of.tolist()):
        costs = sorted(
            (schedule.change((source, route), (visit, NOBODY), 1, make=False)[0], route)
            for route in schedule.stops()
            if route != source and model.able(np.array([visit]), np.array([route])).all()
        )
        assert listed[visit].tolist() == ([route for _, route in costs] + [OUT, OUT])[:2]
