"""Seeded, made-up weeks that mix every feature of the model."""

import numpy as np

from perv_core.model import (
    Branch,
    Days,
    Depot,
    Item,
    Matrix,
    Problem,
    Product,
    Settings,
    Vehicle,
)


def random_week(seed, count=None, **settings):
    random = np.random.default_rng(seed)

    def sometimes(chance, value, usual=None):
        return value if random.random() < chance else usual

    def draw(low, high):
        return round(float(random.uniform(low, high)), 2)

    names = sometimes(0.2, ("a", "b"), ("",))
    windows, large, holding = (random.random(3) < (0.3, 0.25, 0.3)).tolist()
    limited = random.random() < 0.2

    def item(product):
        capacity = draw(50, 300) * sometimes(0.15 * large, 4, 1) / len(names)
        stock, demand = capacity * draw(0.1, 1), capacity / draw(2.5, 12)
        return Item(capacity, stock, demand, holding_cost=0.02 * holding, product=product)

    depots = tuple(
        Depot(f"D{k}", draw(0, 60), draw(0, 60), "", sometimes(0.5, 20, 0))
        if not limited
        else Depot(f"D{k}", draw(0, 60), draw(0, 60), stock=900, supply=400, holding_cost=0.01)
        for k in range(random.integers(1, 3))
    )
    branches = tuple(
        Branch(
            f"B{k}",
            draw(0, 60),
            draw(0, 60),
            tuple(map(item, names)),
            service_minutes=sometimes(0.5, 15, 0),
            open_from=sometimes(0.3 * windows, 10.0),
            open_until=sometimes(0.3 * windows, 12.0),
            closed=Days(pes=frozenset(sometimes(0.1, [2], []))),
        )
        for k in range(count or random.integers(2, 25))
    )
    vehicles = tuple(
        Vehicle(
            f"T{k}",
            sometimes(0.5, 450, 700),
            depots[k % len(depots)].id,
            count=sometimes(0.3, 2, 1),
            shift_hours=sometimes(0.6, 7),
            max_trips=sometimes(0.4, 1),
            cost_per_km=sometimes(0.3, 1.5, 1),
            fixed_cost=sometimes(0.2, 15, 0),
            off=Days(pes=frozenset(sometimes(0.1, [1], []))),
        )
        for k in range(random.integers(1, 4))
    )
    usual = {
        "periods": int(random.integers(1, 6)),
        "look_ahead": sometimes(0.4, 3, 0),
        "refill": sometimes(0.25, "free", "full"),
        "safety": sometimes(0.3, "none", "economic"),
        "min_fill": sometimes(0.5, 0.4, 0),
    }
    places = depots + branches
    return Problem(
        depots,
        branches,
        vehicles,
        Settings(**usual | settings),
        products=tuple(
            Product(name, size) for name, size in zip(names, (1, 0.5), strict=False) if name
        ),
        distances=sometimes(0.25, _one_way_roads(places, random)),
    )


def _one_way_roads(places, random):
    points = np.array([(place.x, place.y) for place in places])
    km = np.linalg.norm(points[:, None] - points, axis=2)
    km = (km * random.uniform(1, 1.6, km.shape)).round(1)
    km[random.random(km.shape) < 0.02] = np.inf
    return Matrix(tuple(place.id for place in places), km)
