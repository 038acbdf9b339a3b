"""Whatever is done after "now", the past stays, nothing is planned before it, and no truck
delivers what it does not hold. The checks use only the plans' own figures and the map."""

import datetime as dt
import math
import random
from collections import Counter
from dataclasses import replace

import pytest

from perv_core import plan_edits as edits
from perv_core import solve
from perv_core.data_edits.orders import new_orders, with_orders
from perv_core.data_edits.project import with_problem
from perv_core.evaluation import evaluate, rank
from perv_core.files.project import open_project, save_project
from perv_core.messages import InputError
from perv_core.model import Project
from perv_core.model.facts import moment_of
from perv_core.rules.fleet import keeps_load
from perv_core.week import cycle
from perv_core.week.now import is_done_by, place_of, set_now
from perv_core.week.passing import planned_deliveries
from perv_core.week.planning import plan_week
from perv_core.week.replanning import Breakdown, replan
from tests.core.search.random_weeks import trade_week

SEARCH = {"iterations": 60, "threads": 1}
SLACK = 1e-4


def stops_of(plan):
    for route, trip in zip(plan.routes, plan.trips, strict=True):
        for k, stop in enumerate(route.stops):
            yield route, stop, (trip.arrivals[k], trip.starts[k], trip.ends[k])


def past_of(plan):
    done = ((r.vehicle, s.branch, s.quantity, times) for r, s, times in stops_of(plan) if s.done)
    return sorted(done)


def units_of(route, trip):
    units = Counter()
    for stop, named in zip(route.stops, trip.products, strict=True):
        units.update(dict(named) or {"": stop.quantity})
    return units


def loads_of(problem, plan):
    """The most that each trip under way can have left with, by product."""
    loads = {}
    for route, trip in zip(plan.routes, plan.trips, strict=True):
        if route.begun:
            truck = problem.vehicle(route.vehicle)
            units = units_of(route, trip)
            most = {name: count * (1 + trip.reserve) for name, count in units.items()}
            if keeps_load(problem, truck):
                most = dict.fromkeys(units, truck.capacity)
            loads[route.vehicle, route.shift, route.begun] = most
    return loads


def check(project, past, loads, by_hand):
    problem, plan = project.problem, project.plan
    hour = problem.today.hour
    assert past_of(plan) == past
    for route, stop, (arrives, _, _) in stops_of(plan):
        midnight = 24 * problem.settings.pe_days * (route.pe - 1)
        assert stop.done or midnight + arrives >= hour - SLACK
    overloaded = {broken.route for broken in plan.violations if broken.rule == "load"}
    for number, (route, trip) in enumerate(zip(plan.routes, plan.trips, strict=True)):
        if route.pe == 1 and not route.begun:
            loads_at = [at.starts for at in trip.loadings if at.starts <= trip.arrivals[0]]
            assert next(iter(loads_at), trip.departure) >= hour - SLACK
        if not (route.begun and route.to_come):
            continue
        if k := route.done:
            ends = [problem.place(name) for name in route.branches[k - 1 : k + 1]]
            least = float(problem.travel.hours(*ends))
            if problem.distances:  # in which the way past another place may be the shorter
                least = math.dist(*problem.positions[ends]) / problem.settings.speed - 0.01
            assert trip.arrivals[k] >= trip.ends[k - 1] + least - SLACK
        most = loads[route.vehicle, route.shift, route.begun]
        too_much = any(n > most.get(p, 0) + 0.02 for p, n in units_of(route, trip).items())
        # A drag may break any rule, but then the plan says so.
        assert not too_much or (by_hand and number in overloaded)


def drag(project, dice):
    problem, plan = project.problem, project.plan
    number = dice.randrange(len(plan.routes))
    cargo = edits.Cargo(((number, dice.choice(plan.routes[number].branches)),))
    onto = dice.randrange(len(plan.routes))
    target = dice.choice(
        [
            edits.OnRoute(onto),
            edits.OnRoute(onto, 0),
            edits.NewTrip(1, dice.choice(problem.fleet).id),
            edits.InPe(1),
            edits.Out(),
        ]
    )
    cargo = dice.choice([cargo, cargo, edits.Cargo.of_route(plan, number)])
    move = edits.propose(problem, plan, cargo, target)
    return replace(project, plan=edits.apply(problem, move)) if move else project


def phone_order(project, dice):
    branch = dice.choice(project.problem.branches)
    product = project.problem.order_choices(branch)[0]
    quantity = None if branch.items[0].capacity else 20.0
    orders = new_orders(project.problem, branch.id, {product: quantity}, None, 1)
    project = with_problem(project, with_orders(project.problem, orders))
    places = edits.order_places(project.problem, project.plan, [orders[0].id])
    return replace(project, plan=edits.apply(project.problem, places[0])) if places else project


def edit_data(project, dice):
    problem = project.problem
    held = dice.choice(problem.branches).id
    branches = [
        replace(b, service_minutes=20, status="hold" if b.id == held else b.status)
        for b in problem.branches
    ]
    return with_problem(project, replace(problem, branches=branches))


def improve(project, dice):
    plan = solve(project.problem, start=project.plan, **SEARCH)
    assert rank(project.problem, plan) <= rank(project.problem, project.plan)
    return replace(project, plan=plan)


def plan_afresh(project, dice):
    return plan_week(
        project, dice.choice(["best", "best", "initial", "tabu"]), iterations=3, threads=1
    )


def break_down(project, dice):
    truck = dice.choice(project.problem.fleet).id
    until = project.problem.today.hour + 2
    event = dice.choice([Breakdown(truck, 1), Breakdown(truck, 0, until)])
    project = replan(project, [event], dice.choice(["correct", "chain"]), **SEARCH)
    for route, stop, (arrives, _, _) in stops_of(project.plan):
        if (route.pe, route.vehicle) == (1, truck) and not stop.done:
            assert event.until and arrives >= until - SLACK
    return project


BY_HAND = (drag, drag, phone_order, edit_data)
SEARCHES = (improve, plan_afresh, break_down)


def some_moment(project, dice):
    """While a truck is out."""
    route, trip = dice.choice(list(zip(project.plan.routes, project.plan.trips, strict=True)))
    hours = dt.timedelta(minutes=int(60 * dice.uniform(trip.departure, trip.back)) + 1)
    return moment_of(project.problem.calendar.date(route.pe)) + hours


def follow_a_day(seed, folder):
    """Returns how many stops were done, and how many of the trips under way were to come."""
    dice = random.Random(seed)
    problem = trade_week(seed)
    project = Project(problem, solve(problem, **SEARCH))
    if not project.plan.routes:
        return 0, 0
    moment = some_moment(project, dice)
    try:
        pe, hour = place_of(project, moment)
    except InputError:
        return 0, 0
    planned = planned_deliveries(problem, project.plan)
    as_planned = set_now(project, moment)
    if pe == 1:
        before, after = (
            sorted((s.branch, t[1]) for _, s, t in stops_of(p.plan)) for p in (project, as_planned)
        )
        assert [starts for _, starts in after] == pytest.approx(
            [starts for _, starts in before], abs=SLACK
        )
        assert len(as_planned.plan.violations) <= len(project.plan.violations)
    loads = loads_of(as_planned.problem, as_planned.plan)
    made = [one for one in planned if is_done_by(one, pe, hour)]
    if made and made[-1].pe == pe and dice.random() < 0.5:
        made[-1] = replace(made[-1], quantity=0.8 * made[-1].quantity, typed=True)
    project = set_now(project, moment, made)
    if project.problem.today is None:
        return 0, 0
    past = past_of(project.plan)
    to_come = sum(len(route.to_come) for route in project.plan.routes if route.begun)
    for _ in range(5):
        step = dice.choice([*BY_HAND, *SEARCHES] if project.plan.routes else [plan_afresh])
        project = step(project, dice)
        check(project, past, loads, step in BY_HAND)
        assert project.plan == evaluate(project.problem, project.plan.routes)
        if step is plan_afresh:
            assert not project.plan.violations
    save_project(project, folder / "now.perv")
    assert open_project(folder / "now.perv") == project
    assert past_of(evaluate(project.problem, ())) == past
    if project.plan.routes:
        again = set_now(project, project.problem.today.moment)
        assert set(past) <= set(past_of(again.plan))
    today = project.problem.settings.start_date
    drops = cycle.close(project).weeks[-1].drops
    recorded = {(d.vehicle, d.branch) for d in drops if d.date == today and d.delivered}
    assert {stop[:2] for stop in past} <= recorded
    return len(past), to_come


@pytest.mark.parametrize("seeds", [range(first, first + 6) for first in range(0, 24, 6)])
def test_the_past_stays_and_no_truck_delivers_what_it_does_not_hold(seeds, tmp_path):
    done, to_come = map(sum, zip(*(follow_a_day(seed, tmp_path) for seed in seeds), strict=True))
    assert done
    assert to_come
