"""Seeded, made-up weeks that mix every column and setting of the model."""

import datetime
from dataclasses import replace

import numpy as np

from perv_core.model import (
    Branch,
    Days,
    Depot,
    Driver,
    Item,
    Matrix,
    Order,
    Problem,
    Product,
    Settings,
    Shift,
    Vehicle,
)

MONDAY = datetime.date(2027, 1, 4)


class Dice:
    def __init__(self, *seed):
        self.random = np.random.default_rng(seed)

    def happens(self, chance):
        return bool(self.random.random() < chance)

    def sometimes(self, chance, value, usual=None):
        return value if self.happens(chance) else usual

    def number(self, low, high):
        return round(float(self.random.uniform(low, high)), 2)

    def whole(self, low, high):
        return int(self.random.integers(low, high + 1))

    def one_of(self, *choices):
        return choices[self.whole(0, len(choices) - 1)]


def random_week(seed, count=None, **settings):
    """With the thesis's model, and the fleets, hours and depots of real networks."""
    dice = Dice(seed)
    sometimes, number = dice.sometimes, dice.number
    names = sometimes(0.2, ("a", "b"), ("",))
    windows, large, holding, limited = map(dice.happens, (0.3, 0.25, 0.3, 0.2))

    def item(product):
        capacity = number(50, 300) * sometimes(0.15 * large, 4, 1) / len(names)
        stock, demand = capacity * number(0.1, 1), capacity / number(2.5, 12)
        return Item(capacity, stock, demand, holding_cost=0.02 * holding, product=product)

    depots = tuple(
        Depot(f"D{k}", number(0, 60), number(0, 60), "", sometimes(0.5, 20, 0))
        if not limited
        else Depot(f"D{k}", number(0, 60), number(0, 60), stock=900, supply=400, holding_cost=0.01)
        for k in range(dice.whole(1, 2))
    )
    branches = tuple(
        Branch(
            f"B{k}",
            number(0, 60),
            number(0, 60),
            tuple(map(item, names)),
            service_minutes=sometimes(0.5, 15, 0),
            open_from=sometimes(0.3 * windows, 10.0),
            open_until=sometimes(0.3 * windows, 12.0),
            closed=Days(pes=frozenset(sometimes(0.1, [2], []))),
        )
        for k in range(count or dice.whole(2, 24))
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
        for k in range(dice.whole(1, 3))
    )
    usual = {
        "periods": dice.whole(1, 5),
        "look_ahead": sometimes(0.4, 3, 0),
        "refill": sometimes(0.25, "free", "full"),
        "safety": sometimes(0.3, "none", "economic"),
        "min_fill": sometimes(0.5, 0.4, 0),
    }
    return Problem(
        depots,
        branches,
        vehicles,
        Settings(**usual | settings),
        products=tuple(
            Product(name, size) for name, size in zip(names, (1, 0.5), strict=False) if name
        ),
        distances=sometimes(0.25, _one_way_roads(depots + branches, dice.random)),
    )


def _one_way_roads(places, random):
    points = np.array([(place.x, place.y) for place in places])
    km = np.linalg.norm(points[:, None] - points, axis=2)
    km = (km * random.uniform(1, 1.6, km.shape)).round(1)
    km[random.random(km.shape) < 0.02] = np.inf
    return Matrix(tuple(place.id for place in places), km)


def trade_week(seed):
    """A small `random_week` with a calendar, and some of the rules of real trades."""
    dice = Dice(seed, 1)
    problem = random_week(seed, count=dice.whole(2, 10), start_date=MONDAY)
    for chance, rule in RULES:
        if dice.happens(chance):
            problem = rule(problem, dice)
    return problem


def each(problem, table, change):
    return replace(problem, **{table: [replace(r, **change(r)) for r in getattr(problem, table)]})


def each_item(problem, change):
    return each(
        problem, "branches", lambda b: {"items": tuple(replace(i, **change(i)) for i in b.items)}
    )


def with_settings(problem, **settings):
    return replace(problem, settings=replace(problem.settings, **settings))


def _calendar(problem, dice):
    weekend = Days(weekdays=frozenset(dice.one_of({6}, {5, 6})))
    start = MONDAY + datetime.timedelta(dice.one_of(0, 0, 2))
    problem = with_settings(problem, days_off=weekend, start_date=start, periods=dice.whole(2, 7))
    shut = Days(weekdays=frozenset({dice.whole(0, 4)}))
    return each(problem, "branches", lambda b: {"closed": dice.sometimes(0.2, shut, b.closed)})


def _stocks(problem, dice):
    def change(item):
        return {
            "min_stock": item.capacity * dice.sometimes(0.5, 0.15, 0),
            "stock_age": dice.sometimes(0.2, 2, 0),
            "pattern": dice.sometimes(
                0.3, dice.one_of((1, 1, 1, 1, 2, 1, 0), (1,) * 5 + (0, 0)), ()
            ),
            "distribution": dice.one_of("normal", "normal", "gamma", "poisson", "truncated_normal"),
            "fill_to": dice.sometimes(0.15, item.capacity * 0.8),
        }

    return each_item(problem, change)


def _own_terms(problem, dice):
    def change(_):
        return {
            "emergency_cost": dice.sometimes(0.3, dice.one_of(500, 5000)),
            "critical_pe": dice.sometimes(0.1, dice.whole(1, 9)),
            "refill": dice.sometimes(0.2, dice.one_of("full", "free")),
            "min_drop": dice.sometimes(0.3, 20, 0),
        }

    return each(problem, "branches", change)


def _scarce(problem, dice):
    stock = dice.one_of(100, 400, 1500)
    return each(problem, "depots", lambda _: {"stock": stock, "supply": dice.one_of(0, 150)})


def _small_truck(problem, dice):
    small = replace(problem.vehicles[0], id="S", capacity=dice.one_of(80, 160), off=Days())
    off = Days(pes=frozenset(range(1, dice.whole(1, 4))))
    return replace(problem, vehicles=[*(replace(v, off=off) for v in problem.vehicles), small])


def _twin_tanks(problem, dice):
    def change(branch):
        first, *rest = branch.items
        twins = replace(first, tank="1"), replace(first, tank="2", stock=first.stock / 2), *rest
        return {"items": dice.sometimes(0.3, twins, branch.items)}

    return each(problem, "branches", change)


def _packs_and_weights(problem, dice):
    def change(_):
        return {"pack": dice.sometimes(0.7, dice.one_of(1, 5, 10)), "weight": dice.number(0.5, 2)}

    problem = (
        each(problem, "products", change)
        if problem.products
        else with_settings(problem, **change(0))
    )
    return each(problem, "vehicles", lambda v: {"max_weight": dice.sometimes(0.5, v.capacity)})


def _compartments(problem, dice):
    def change(truck):
        shares = dice.one_of((0.5, 0.5), (0.4, 0.3, 0.2, 0.1), (0.2,) * 5, ())
        rooms = tuple(share * truck.capacity for share in shares)
        return {"compartments": rooms, "metered": not rooms or dice.happens(0.5)}

    return each(problem, "vehicles", change)


def _orders(problem, dice):
    branches, orders = list(problem.branches), []
    for number, branch in enumerate(branches):
        on_call = dice.happens(0.3)
        if on_call:
            items = [Item(0, 0, 0, product=name) for name in {i.product: 0 for i in branch.items}]
            branches[number] = replace(branch, on_call=True, items=tuple(items), critical_pe=None)
        for _ in range(dice.one_of(1, 1, 2, 3) if on_call else dice.one_of(0, 0, 1)):
            first, product = dice.whole(1, 3), dice.one_of(*branch.items).product
            quantity = dice.one_of(30, 100, 300) if on_call else dice.one_of(None, 20, 30)
            until = dice.sometimes(0.85, first + dice.whole(0, 3))
            orders.append(Order(f"O{len(orders)}", branch.id, product, quantity, first, until))
    return replace(problem, branches=branches, orders=orders)


def _admission(problem, dice):
    names = [truck.id for truck in problem.vehicles]
    return each(
        problem, "branches", lambda _: {"vehicles": dice.sometimes(0.4, (dice.one_of(*names),), ())}
    )


def _opening_hours(problem, dice):
    def change(_):
        spans = dice.one_of(((8, 12), (14, 18)), ((9, 10), (13, 14)), ((22, 30), (11, 13)), (), ())
        return {"open_hours": tuple(sorted(spans)), "open_from": None, "open_until": None}

    return each(problem, "branches", change)


def _drivers(problem, dice):
    def change(truck):
        rests, limited = dice.happens(0.5), truck.shift_hours is not None
        return {
            "unload_rate": dice.sometimes(0.5, 8),
            "cost_per_hour": dice.sometimes(0.6, 20, 0),
            "overtime_hours": dice.sometimes(0.4 * limited, 2, 0),
            "overtime_cost": dice.sometimes(0.4 * limited, 35),
            "back_by": dice.sometimes(0.4, 20),
            "max_driving_hours": dice.sometimes(0.3, 4.5),
            "break_after_hours": 2 if rests else None,
            "break_minutes": 30 if rests else 0,
        }

    return each(problem, "vehicles", change)


def _night_shift(problem, dice):
    problem = each(problem, "vehicles", lambda _: {"start_time": 21, "back_by": None})
    night = {"open_from": 1, "open_until": 4, "open_hours": ()}
    return each(problem, "branches", lambda _: dice.sometimes(0.4, night, {}))


def _long_pes(problem, dice):
    problem = with_settings(problem, pe_days=dice.whole(2, 3), speed=dice.one_of(12, 50))
    nights = {"day_hours": 9, "night_cost": 40, "shift_hours": None, "back_by": None}
    nights |= {"overtime_hours": 0, "overtime_cost": None}
    return each(problem, "vehicles", lambda _: dice.sometimes(0.6, nights, {}))


def _sources(problem, dice):
    if problem.distances is None:
        source = replace(problem.depots[0], id="Source", x=30, y=30, reload_minutes=30)
        named = each(problem, "vehicles", lambda v: {"depot": v.depot or "D0"})
        problem = replace(named, depots=[*problem.depots, source])
    names = [depot.id for depot in problem.depots]

    def change(truck):
        keeps = dice.happens(0.6)
        return {
            "loads_at": dice.one_of((names[-1],), tuple(names)),
            "keeps_load": keeps,
            "load": truck.capacity * dice.one_of(0, 0.5, 1) * keeps,
        }

    return each(problem, "vehicles", change)


def _rota(problem, dice):
    settings, truck = problem.settings, problem.vehicles[0].id
    shifts = [
        Shift(truck, settings.start_date + datetime.timedelta(day), *hours)
        for day in range(settings.periods * settings.pe_days)
        for hours in dice.one_of([(6, 14)], [(5, 13), (17, 3)], [(14, 22)], [])
    ]
    return replace(problem, shifts=shifts)


def _on(problem, pe, hour=None):
    """The first day of a PE, or a time on it."""
    day = problem.calendar.date(pe)
    return day if hour is None else datetime.datetime.combine(day, datetime.time(hour))


def _weekdays(*days):
    return Days(frozenset(days))


def _hours_by_weekday(problem, dice):
    week = (8, 17, _weekdays(0, 1, 2, 3, 4)), (9, 12, _weekdays(5))
    market = (6, 10, _weekdays(0, 2)), (14, 18, _weekdays(1, 2, 3)), (22, 28, _weekdays(4))
    eve = (8, 18), (13, 15, Days(dates=frozenset({_on(problem, 2)})))

    def change(_):
        hours = {"open_hours": dice.one_of(week, market, eve), "open_from": None}
        return dice.sometimes(0.5, hours | {"open_until": None}, {})

    return each(problem, "branches", change)


def _depot_hours(problem, dice):
    short_friday = (6, 18, _weekdays(0, 1, 2, 3)), (6, 10, _weekdays(4, 5))
    choices = ((9, 16),), ((5, 9), (13, 23)), short_friday
    return each(problem, "depots", lambda _: {"open_hours": dice.one_of(*choices)})


def _lunch(problem, dice):
    def change(truck):
        span = dice.one_of((11, 13), (9.5, 10), (12, 12.25))
        return {"lunch": (span,), "break_minutes": truck.break_minutes or 45}

    return each(problem, "vehicles", change)


def _night_out(problem, dice):
    problem = with_settings(problem, speed=dice.one_of(12, 20))
    nights = {"night_hours": dice.one_of(9, 11), "night_cost": 30, "max_driving_hours": 5}
    problem = each(problem, "vehicles", lambda _: dice.sometimes(0.7, nights, {}))
    share = dice.one_of(0, 0.5)
    return each(problem, "branches", lambda _: {"remote": dice.happens(share)})


def _order_terms(problem, dice):
    def dated(order):
        hours = dice.one_of((None, None), (9, 11), (14, 16), (None, 12), (13, None))
        until = order.until and _on(problem, order.until, hours[1])
        return {"start": _on(problem, order.start, hours[0]), "until": until}

    def change(order):
        terms = dice.sometimes(0.4, dated(order), {})
        if order.quantity and dice.happens(0.3):
            terms["min_quantity"] = dice.one_of(10, 20)
        if (problem.branch(order.branch).on_call or not order.quantity) and dice.happens(0.35):
            terms["every"] = dice.one_of(2, 3, 7)
        return terms

    return each(problem if problem.orders else _orders(problem, dice), "orders", change)


def _crew(problem, dice):
    names = [truck.id for truck in problem.vehicles]
    days = Days(), Days(), _weekdays(dice.whole(0, 4)), Days(pes=frozenset({dice.whole(1, 3)}))
    drivers = [
        Driver(
            f"P{k}",
            vehicles=dice.sometimes(0.3, (dice.one_of(*names),), ()),
            off=dice.one_of(*days),
            rest_hours=dice.one_of(0, 11, 11, 20),
            max_week_hours=dice.sometimes(0.4, dice.one_of(6, 15)),
            max_driving_hours=dice.sometimes(0.2, 3.5),
            cost_per_hour=dice.sometimes(0.5, dice.one_of(10, 30)),
            last_back=dice.sometimes(0.2, _on(problem, 1, 1)),
        )
        for k in range(max(1, len(problem.fleet) + dice.whole(-1, 1)))
    ]
    problem = replace(problem, drivers=drivers)
    return _crew_rota(problem, dice) if dice.happens(0.4) else problem


def _crew_rota(problem, dice):
    """For two weeks. The first driver's is one long window in each, or lines as the last one's."""
    first_day, days = problem.settings.start_date, range(14 * problem.settings.pe_days)
    dates = [first_day + datetime.timedelta(day) for day in days]
    first, last = problem.drivers[0], problem.drivers[-1]
    lines = []
    if dice.happens(0.6):
        lines += [Shift("", dates[k], 10, 15, first.id, dates[k + 3]) for k in days[::7]]
    if not lines or first is not last:
        truck = dice.sometimes(0.3, (last.vehicles or (problem.vehicles[-1].id,))[0], "")
        if any(line.vehicle == truck for line in problem.shifts):
            truck = ""
        for date in dates:
            spans = dice.one_of([(6, 14)], [(13, 23)], [(20, 5)], [])
            lines += [Shift(truck, date, *hours, last.id) for hours in spans]
    return replace(problem, shifts=[*problem.shifts, *lines])


# New rules go last, so that each seed keeps its earlier draws.
RULES = (
    (0.5, _calendar),
    (0.5, _stocks),
    (0.3, _own_terms),
    (0.12, _scarce),
    (0.15, _small_truck),
    (0.1, _twin_tanks),
    (0.25, _packs_and_weights),
    (0.15, _compartments),
    (0.25, _orders),
    (0.15, _admission),
    (0.2, _opening_hours),
    (0.3, _drivers),
    (0.06, _night_shift),
    (0.15, _long_pes),
    (0.15, _sources),
    (0.12, _rota),
    (0.12, lambda problem, _: with_settings(problem, consumption="through_the_day")),
    (0.15, lambda problem, dice: with_settings(problem, prices=dice.one_of("average", "marginal"))),
    (0.1, _hours_by_weekday),
    (0.08, _depot_hours),
    (0.08, _lunch),
    (0.07, _night_out),
    (0.12, _order_terms),
    (0.16, _crew),
    (0.06, lambda problem, _: with_settings(problem, balance=True)),
)
