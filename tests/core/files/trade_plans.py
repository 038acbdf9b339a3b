"""The `square` case under each rule of a trade, with routes that can be checked by hand."""

import datetime
from dataclasses import replace

from perv_core import Route, Stop
from perv_core.model import Days, Depot, Item, Order, Product, Shift, Vehicle

MONDAY = datetime.date(2027, 1, 4)


def changed(square, truck, north=None, settings=None, **tables):
    first, *others = square.branches
    return replace(
        square,
        vehicles=(truck,),
        branches=(replace(first, **(north or {})), *others),
        settings=replace(square.settings, unit="L", start_date=MONDAY, **(settings or {})),
        **tables,
    )


def tanker(square):
    """N's twin tanks have room for 60 and 20, and it needs no petrol."""
    items = (
        Item(100, 40, 10, product="diesel", tank="A"),
        Item(100, 80, 10, product="diesel", tank="B"),
        Item(100, 100, 1, product="petrol"),
    )
    truck = Vehicle("T1", 143, compartments=(55, 44, 33, 11), metered=False, max_weight=110)
    problem = changed(
        replace(square, branches=square.branches[:1]),
        truck,
        {"items": items},
        {"load_reserve": 0.1},
        products=(Product("diesel", pack=10, weight=0.8), Product("petrol", pack=10)),
    )
    return problem, [Route(1, "T1", (Stop("N", 80),))]


def ordered(square):
    orders = (Order("A1", "N", quantity=50, until=1), Order("A2", "E", until=2))
    problem = changed(square, Vehicle("T1", 300), orders=orders)
    stops = Stop("N", 50, orders=("A1",)), Stop("E", 80, orders=("A2",)), Stop("S", 50)
    return problem, [Route(1, "T1", stops)]


def overnight(square):
    """N is five hours away and closed on Monday, so the truck sleeps at its gate."""
    truck = Vehicle("T1", 200, day_hours=10, break_after_hours=4, break_minutes=30)
    north = {"y": 250, "closed": Days(frozenset({0})), "open_hours": ((9, 17),)}
    problem = changed(square, truck, north, {"pe_days": 2})
    return problem, [Route(1, "T1", (Stop("E", 80), Stop("N", 90)))]


def two_shifts(square):
    """It leaves loaded, loads at P on the way home, and goes out again until after midnight."""
    truck = Vehicle("T1", 200, "D", loads_at=("P",), keeps_load=True, load=95, cost_per_hour=10)
    problem = changed(
        square,
        truck,
        depots=(*square.depots, Depot("P", 0, 5, "Plant", reload_minutes=30)),
        shifts=(Shift("T1", MONDAY, 6, 14), Shift("T1", MONDAY, 23.9, 6)),
    )
    night = Route(1, "T1", (Stop("E", 80), Stop("S", 50)), shift=1)
    return problem, [Route(1, "T1", (Stop("N", 90),)), night]


def loads_elsewhere(square):
    truck = Vehicle("T1", 200, "D", loads_at=("P",))
    depots = (*square.depots, Depot("P", 0, 5, "Plant", reload_minutes=30))
    routes = [Route(1, "T1", (Stop("N", 90),)), Route(1, "T1", (Stop("E", 80),))]
    return changed(square, truck, depots=depots), routes
