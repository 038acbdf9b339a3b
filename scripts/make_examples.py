"""Remake resources/examples: a small week for each of three trades.

    python scripts/make_examples.py

The towns and their positions are GeoNames'. The customers, their demand, the deliveries, the
weather and the fleets are made up. The heating dealer is also saved as a project, with the record
of three weeks that were planned and driven against its made-up tanks.
"""

import datetime
import itertools
import math
import shutil
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

import numpy as np

from perv_core.data_edits.project import with_problem
from perv_core.files import write_case
from perv_core.files.project import save_project
from perv_core.model import (
    Branch,
    Days,
    Depot,
    Item,
    Order,
    Problem,
    Product,
    Project,
    Settings,
    Vehicle,
)
from perv_core.model.facts import NEVER_READ, Ticket
from perv_core.model.forecasts import Temperature
from perv_core.streets import world
from perv_core.streets.geometry import metres_between
from perv_core.week.cycle import close
from perv_core.week.facts import with_facts
from perv_core.week.planning import plan_week

TARGET = Path(__file__).parents[1] / "resources" / "examples"
MONDAY = datetime.date(2027, 1, 4)
DAY = datetime.timedelta(1)
RECORDED_WEEKS = 3
FIRST_RECORDED = MONDAY - 7 * RECORDED_WEEKS * DAY
FIRST_TICKET = datetime.date(2025, 9, 1)
SUNDAY, WEEKEND = Days(frozenset({6})), Days(frozenset({5, 6}), holidays=True)
STEMS = "Ash Birch Brook Cold Elm Fern Fox Hazel High Holly Long Mill Oak Rook Stone Thorn"
YORK, TOULOUSE, UTRECHT = (-1.13, 53.98), (1.41, 43.65), (5.06, 52.11)
HEATING_BELOW = 15.5  # °C
Town = tuple[str, float, float]


def names(chance: Random, endings: str, count: int) -> list[str]:
    pairs = itertools.product(STEMS.split(), endings.split(","))
    return chance.sample([stem + ending for stem, ending in pairs], count)


def towns_around(centre: tuple[float, float], km: tuple[int, int], thousands: range) -> list[Town]:
    """Those between two distances from the centre, and of such a size."""
    towns = world.towns()
    away = metres_between(towns.points, centre) / 1000
    return [
        (towns.names[number], *towns.points[number].round(4).tolist())
        for number in np.flatnonzero((km[0] < away) & (away < km[1]))
        if towns.thousands[number] in thousands
    ]


@dataclass
class Tank:
    """The truth about a heated home, which the planner learns only from its tickets."""

    capacity: int
    per_degree_day: float
    level: float

    def burn(self, temperature: float, chance: Random) -> None:
        use = self.per_degree_day * (1 + max(0, HEATING_BELOW - temperature))  # and hot water
        self.level = max(0, self.level - use * chance.uniform(0.7, 1.3))

    def fill(self) -> int:
        litres = round(self.capacity - self.level)
        self.level = self.capacity
        return litres


def weather(chance: Random) -> dict[datetime.date, float]:
    """Seasons with spells of a few days, up to a week's forecast."""
    days, spell = {}, 0.0
    for number in range((MONDAY - FIRST_TICKET).days + 7):
        day = FIRST_TICKET + number * DAY
        spell = 0.8 * spell + chance.gauss(0, 1.5)
        season = math.cos(2 * math.pi * (day.timetuple().tm_yday - 25) / 365)
        days[day] = round(10 - 6.5 * season + spell, 1)
    return days


def heating_oil() -> Project:
    """Managed tanks that are known by their tickets, beside customers who phone."""
    chance = Random(1)
    branches, days = homes(chance), weather(chance)
    tanks = {
        branch.id: Tank(size, size / chance.uniform(520, 900), size * chance.uniform(0.4, 1))
        for branch in branches
        if (size := int(branch.items[0].capacity))
    }
    numbers, tickets = map(str, itertools.count(10001)), []
    for day in (day for day in days if day < FIRST_RECORDED):
        for name, tank in tanks.items():
            if day.weekday() < 5 and tank.level < chance.uniform(0.2, 0.35) * tank.capacity:
                moment = datetime.datetime.combine(day, datetime.time())
                tickets.append(Ticket(name, moment, tank.fill(), ticket=next(numbers)))
            tank.burn(days[day], chance)
    told = tuple(itertools.starmap(Temperature, days.items()))
    project = with_facts(
        None, replace(heating_dealer(), branches=branches, tickets=tuple(tickets), weather=told)
    )
    for _ in range(RECORDED_WEEKS):
        project = plan_week(project, iterations=4000, threads=1)
        driven = drive(project, tanks, days, chance)
        tickets = [replace(ticket, ticket=next(numbers)) for ticket in driven]
        project = close(with_facts(project, replace(project.problem, tickets=tuple(tickets))))
    called = replace(project.problem, orders=calls(project.problem, chance))
    return replace(with_problem(project, called), kept=())


def drive(
    project: Project, tanks: dict[str, Tank], days: dict[datetime.date, float], chance: Random
) -> list[Ticket]:
    """A week as it was planned, with what each tank really took."""
    assert project.plan is not None
    tickets = []
    for pe in range(1, 8):
        day = project.problem.calendar.date(pe)
        assert day is not None
        midnight = datetime.datetime.combine(day, datetime.time())
        for route, trip in zip(project.plan.routes, project.plan.trips, strict=True):
            for name, hour in zip(route.branches, trip.starts, strict=True):
                if route.pe == pe:
                    moment = midnight + datetime.timedelta(minutes=round(60 * hour))
                    tickets.append(Ticket(name, moment, tanks[name].fill(), vehicle=route.vehicle))
        for tank in tanks.values():
            tank.burn(days[day], chance)
    return tickets


def calls(problem: Problem, chance: Random) -> tuple[Order, ...]:
    wanted = ((500, 0, 1), (1000, 1, 3), (750, 2, 2), (500, 0, 4), (900, 3, 4), (600, 7, 9))
    callers = chance.sample([b.id for b in problem.branches if b.on_call], len(wanted))
    return tuple(
        Order(str(101 + k), callers[k], "", litres, MONDAY + first * DAY, MONDAY + last * DAY)
        for k, (litres, first, last) in enumerate(wanted)
    )


def homes(chance: Random) -> tuple[Branch, ...]:
    """Around the villages near York, some on narrow lanes."""
    branches = []
    titles = names(chance, " Farm, Cottage, House, Barn, Lodge, Court, Grange, Croft", 120)
    villages = itertools.cycle(towns_around(YORK, (4, 30), range(10)))
    for number, (name, (town, x, y)) in enumerate(zip(titles, villages, strict=False), 1):
        capacity = chance.choice((1200, 1200, 1800, 2500, 2500, 5000))
        tank = Item(capacity, 0, min_stock=capacity // 10, stock_age=NEVER_READ)
        on_call = number % 5 == 0
        branches.append(
            Branch(
                f"C{number:03}",
                round(chance.gauss(x, 0.025), 4),
                round(chance.gauss(y, 0.015), 4),
                () if on_call else (tank,),
                name,
                service_minutes=10,
                min_drop=300,
                on_call=on_call,
                vehicles=("small",) if chance.random() < 0.2 else (),
                town=town,
            )
        )
    return tuple(branches)


def heating_dealer() -> Problem:
    """Two tankers with drivers' breaks, and no customer yet."""
    vehicles = [
        Vehicle(
            name,
            capacity,
            shift_hours=9,
            start_time=7,
            cost_per_km=per_km,
            type=kind,
            unload_rate=rate,
            cost_per_hour=20,
            break_after_hours=4.5,
            break_minutes=45,
        )
        for name, kind, capacity, per_km, rate in (
            ("Tanker", "large", 12000, 0.85, 220),
            ("Mini tanker", "small", 5000, 0.5, 150),
        )
    ]
    local = {"unit": "L", "currency": "£", "country": "GB"}
    settings = Settings(5, FIRST_RECORDED, days_off=WEEKEND, speed=45, pack=10, **local)
    depots = (Depot("Yard", *YORK, reload_minutes=25),)
    return Problem(depots, (), tuple(vehicles), settings, name="Heating oil", geographic=True)


def filling_stations() -> Problem:
    """Three fuels, twin tanks, and tankers with compartments and no meter."""
    chance, branches = Random(2), []
    sites = chance.sample(towns_around(TOULOUSE, (15, 70), range(5, 70)), 16)
    for number, (name, *spot) in enumerate(sorted(sites), 1):
        fuels = [("petrol", 20000), ("diesel", 25000)]
        fuels += [("diesel", 15000)] * (number % 4 == 0) + [("premium", 12000)] * (number % 3 == 0)
        tanks = []
        for tank, (fuel, capacity) in enumerate(fuels, 1):
            use = round(capacity / chance.uniform(8, 13) / (2 if fuel == "premium" else 1), -1)
            stock = round(chance.uniform(0.45, 0.85) * capacity, -1)
            floor = capacity // 10
            tanks.append(Item(capacity, stock, use, min_stock=floor, product=fuel, tank=str(tank)))
        branches.append(
            Branch(
                f"S{number:02}",
                *spot,
                tuple(tanks),
                name,
                service_minutes=20,
                min_drop=3000,
                vehicles=("rigid",) if number % 5 == 0 else (),
            )
        )
    vehicles = [
        Vehicle(
            kind.title(),
            sum(rooms),
            shift_hours=10,
            start_time=5,
            cost_per_km=per_km,
            type=kind,
            max_weight=payload,
            compartments=rooms,
            metered=False,
            unload_rate=650,
            cost_per_hour=28,
        )
        for kind, rooms, payload, per_km in (
            ("artic", (8000, 8000, 7000, 6000, 5000), 27000, 1.35),
            ("rigid", (6000, 5000, 4000, 3000), 14500, 1.0),
        )
    ]
    settings = Settings(
        6,
        MONDAY,
        days_off=SUNDAY,
        speed=55,
        load_reserve=0,
        refill="free",
        unit="L",
        currency="€",
        country="FR",
    )
    weights = {"petrol": 0.74, "diesel": 0.84, "premium": 0.75}
    products = tuple(Product(fuel, pack=100, weight=weight) for fuel, weight in weights.items())
    depots = (Depot("Terminal", *TOULOUSE, reload_minutes=40),)
    return Problem(
        depots,
        tuple(branches),
        tuple(vehicles),
        settings,
        products,
        name="Filling stations",
        geographic=True,
    )


def shops() -> Problem:
    """Whole pallets of unlike weights, delivery hours, and overtime."""
    chance, branches = Random(3), []
    sites = chance.sample(towns_around(UTRECHT, (4, 32), range(8, 200)), 36)
    for number, (name, *spot) in enumerate(sorted(sites), 1):
        items = []
        for goods, capacity in (("groceries", chance.randint(6, 10)), ("drinks", 5)):
            use = round(capacity / chance.uniform(8, 12), 2)
            stock = round(chance.uniform(0.45, 0.9) * capacity, 1)
            items.append(Item(capacity, stock, use, product=goods))
        in_town_centre = number % 4 == 0
        branches.append(
            Branch(
                f"L{number:02}",
                *spot,
                tuple(items),
                name,
                service_minutes=10,
                open_hours=((6, 10), (15, 19)) if in_town_centre else ((6, 18),),
                vehicles=("van",) if in_town_centre else (),
            )
        )
    vehicles = [
        Vehicle(
            kind.title(),
            pallets,
            count=count,
            shift_hours=8,
            start_time=5.5,
            cost_per_km=per_km,
            fixed_cost=40,
            type=kind,
            max_weight=payload,
            unload_rate=0.3,
            cost_per_hour=24,
            overtime_hours=2,
            overtime_cost=36,
            back_by=20,
        )
        for kind, count, pallets, payload, per_km in (
            ("truck", 2, 18, 9500, 1.1),
            ("van", 1, 8, 4200, 0.65),
        )
    ]
    settings = Settings(
        6,
        MONDAY,
        days_off=SUNDAY,
        speed=40,
        load_reserve=0,
        unit="pallets",
        currency="€",
        country="NL",
    )
    products = Product("groceries", pack=1, weight=380), Product("drinks", pack=1, weight=800)
    depots = (Depot("Warehouse", *UTRECHT, reload_minutes=35),)
    return Problem(
        depots, tuple(branches), tuple(vehicles), settings, products, name="Shops", geographic=True
    )


def main() -> None:
    dealer = heating_oil()
    cases = {
        "heating_oil": dealer.problem,
        "filling_stations": filling_stations(),
        "shops": shops(),
    }
    for name, problem in cases.items():
        shutil.rmtree(TARGET / name, ignore_errors=True)
        write_case(problem, TARGET / name)
    save_project(dealer, TARGET / "heating_oil.perv")


if __name__ == "__main__":
    main()
