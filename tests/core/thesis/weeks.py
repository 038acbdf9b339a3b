"""Small made-up weeks with every feature that a case can have, in random mixes."""

import numpy as np

from perv_core.model import (
    Branch,
    Control,
    Days,
    Depot,
    Item,
    Matrix,
    Problem,
    Product,
    Settings,
    Vehicle,
)
from perv_core.thesis.initial import Builder
from perv_core.thesis.parameters import Parameters
from perv_core.thesis.repair import repair
from perv_core.thesis.week import model_of

FEATURES = (
    "depots", "mixed", "one_way", "durations", "shifts", "hours", "closed", "depot_stock",
    "holding", "products", "fast", "oversize", "free", "missing_roads",
)  # fmt: skip


def week(seed, features=None, count=14):
    random = np.random.default_rng(seed)
    if features is None:
        features = [name for name in FEATURES if random.random() < 0.35]

    def given(feature, value, otherwise=None, chance=1.0):
        return value if feature in features and random.random() < chance else otherwise

    def item(product):
        capacity = random.uniform(20, 60) * given("oversize", 8, 1, 0.15)
        lasts = given("fast", random.uniform(1.5, 3), random.uniform(5, 10), 0.3)
        stock, holding = capacity * random.uniform(0.15, 1), given("holding", 0.03, 0)
        return Item(capacity, stock, capacity / lasts, holding_cost=holding, product=product)

    def day(feature):
        return given(feature, Days(pes=frozenset({int(random.integers(1, 5))})), Days(), 0.3)

    products = given("products", (Product("a"), Product("b", 0.5)), ())
    depots = [
        Depot(
            f"D{number}",
            *random.uniform(20, 80, 2),
            reload_minutes=20,
            stock=given("depot_stock", 300),
            supply=given("depot_stock", 100),
            holding_cost=given("holding", 0.02, 0),
        )
        for number in range(given("depots", 2, 1))
    ]
    branches = []
    for number in range(count):
        opens = given("hours", random.uniform(8, 12), None, 0.5)
        branches.append(
            Branch(
                f"B{number}",
                *random.uniform(0, 100, 2),
                tuple(item(product.id) for product in products) or (item(""),),
                service_minutes=10,
                open_from=opens,
                open_until=opens and opens + 3,
                closed=day("closed"),
            )
        )
    vehicles = [
        Vehicle(
            f"T{number}",
            given("mixed", random.uniform(100, 260), 220),
            depots[number % len(depots)].id,
            shift_hours=given("shifts", 7),
            max_trips=given("mixed", 1, None, 0.3),
            cost_per_km=given("mixed", random.uniform(0.7, 1.5), 1),
            fixed_cost=given("mixed", 15, 0),
            off=day("closed"),
        )
        for number in range(3)
    ]
    ids = tuple(place.id for place in (*depots, *branches))
    points = np.array([(place.x, place.y) for place in (*depots, *branches)])
    km = np.linalg.norm(points[:, None] - points, axis=2) * random.uniform(1, 2, (len(ids),) * 2)
    km[(random.random(km.shape) < given("missing_roads", 0.1, 0)) & (km > 0)] = np.inf
    return Problem(
        depots,
        branches,
        vehicles,
        Settings(periods=4, look_ahead=0, refill=given("free", "free", "full")),
        products,
        distances=given("one_way", Matrix(ids, km)) or given("missing_roads", Matrix(ids, km)),
        durations=given("durations", Matrix(ids, km * random.uniform(0.6, 1.2, km.shape))),
    )


def started(problem, initial="tsp"):
    """A drivable initial solution."""
    schedule = Builder(model_of(problem), Parameters(), Control()).build(initial)
    repair(schedule)
    return schedule
