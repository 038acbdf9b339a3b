"""A tanker with no meter empties each compartment into one tank."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from perv_core import evaluate, solve
from perv_core.model import Branch, Depot, Item, Problem, Route, Settings, Stop, Vehicle
from perv_core.model.tanks import largest_shares, split_drop
from perv_core.stock.twin_tanks import TankLedger

SETTINGS = Settings(periods=4, look_ahead=0, load_reserve=0, safety="none", refill="free", pack=100)


def station(name, *tanks, x=10):
    items = [Item(*tank, 0, tank=str(number)) for number, tank in enumerate(tanks, 1)]
    return Branch(name, x, 5, tuple(items), delivery_cost=200)


def case(branches, compartments, metered=False, **settings):
    truck = Vehicle("T", sum(compartments), compartments=compartments, metered=metered)
    return Problem((Depot("D", 0, 0),), branches, (truck,), replace(SETTINGS, **settings))


def test_two_compartments_cannot_be_shared_out_without_a_meter():
    twins = [station("S", (10_000, 1500, 900), (6000, 1500, 500))]
    full = [Route(1, "T", (Stop("S", 13_000),))]
    assert evaluate(case(twins, (8000, 5000), metered=True), full).violations == ()
    (broken,) = evaluate(case(twins, (8000, 5000)), full).violations
    assert broken.rule == "compartments"
    (trip,) = evaluate(case(twins, (8000, 5000, 1000)), full).trips
    held = [(lot.tank, lot.quantity) for lot in trip.compartments]
    assert held == [("1", 8000), ("2", 4500), ("1", 500)]


def test_whole_packs_give_way_where_they_would_overflow():
    tanks = station("S", (10_000, 1450, 900), (6000, 1550, 500)).items
    assert split_drop(tanks, 3000, 13_000, pack=100) == pytest.approx([8550, 4450])


def random_station(name, dice):
    sizes = [dice.choice([8000, 15_000, 25_000]) for _ in range(dice.choice([2, 2, 3]))]
    tanks = [(size, size * dice.uniform(0.3, 0.9), size * dice.uniform(0.1, 0.2)) for size in sizes]
    return station(name, *tanks, x=dice.uniform(-30, 30))


def test_no_tank_ever_takes_more_than_its_largest_share():
    for seed in range(200):
        dice = random.Random(seed)
        branch = random_station("S", dice)
        ledger = TankLedger(case([branch], (8000,)), branch)
        full = sum(tank.capacity for tank in branch.items)
        level = sum(tank.stock for tank in branch.items)
        for _ in range(4):
            level = min(level, 0.85 * full) * dice.uniform(0.2, 1)
            units = 100 * int((full - level) * dice.uniform(0.3, 1) / 100)
            parts = sorted(ledger.receive([""], [level], [units])[""].values(), reverse=True)
            bounds = largest_shares(branch.items, 100)
            assert all(p < units * b + 100 for p, b in zip(parts, bounds, strict=False)), seed
            level += units


@pytest.mark.parametrize("refill", ["free", "full"])
def test_planned_compartments_fit_their_tanks(refill):
    for seed in range(4):
        dice = random.Random(seed)
        stations = [random_station(f"S{number}", dice) for number in range(4)]
        problem = case(stations, (9000, 7000, 7000, 5000, 3950), refill=refill)
        plan = solve(problem, iterations=300, threads=1, seed=seed)
        assert plan.feasible and plan.routes, seed
        poured = Counter()
        for route, trip in zip(plan.routes, plan.trips, strict=True):
            for lot in filter(None, trip.compartments):
                poured[lot.branch, lot.tank, route.pe] += lot.quantity
        assert sum(poured.values()) == pytest.approx(plan.delivered)
        for branch in stations:
            levels = {tank.tank: tank.stock for tank in branch.items}
            for pe in range(1, 5):
                if min(levels.values()) < 0:
                    break  # its twin has served its customers
                for tank in branch.items:
                    filled = levels[tank.tank] + poured[branch.id, tank.tank, pe]
                    assert filled <= tank.capacity + 0.1, (seed, branch.id, pe)
                    levels[tank.tank] = filled - tank.demand
