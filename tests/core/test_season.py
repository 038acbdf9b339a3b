"""A made-up oil dealer's autumn, run from its files against stocks that the planner never sees."""

import csv
import datetime
import math
import random

import perv_core

DAY = datetime.timedelta(1)
FIRST = datetime.date(2027, 11, 1)
WEEKS = 9
TRUCK = 1500


def degree_days(day):
    usual = 14 + 21 * math.cos((day.timetuple().tm_yday - 20) / 58.13)
    return round(max(0, usual + random.Random(day.toordinal() // 4).gauss(0, 5)), 1)


def days(first, end):
    return [first + k * DAY for k in range((end - first).days)]


class Tank:
    def __init__(self, number):
        self.dice = dice = random.Random(number)
        self.id = f"T{number}"
        self.place = {"x": dice.uniform(-20, 20), "y": dice.uniform(-20, 20)}
        self.size = dice.choice([275, 330, 550])
        self.k_factor = 1500 / self.size * dice.uniform(0.8, 1.3)
        self.office_k_factor = round(self.k_factor * dice.uniform(0.85, 1.2), 2)
        self.stock = self.size * dice.uniform(0.4, 1)
        self.tickets = []

    def use(self, day):
        self.stock -= (0.5 + degree_days(day) / self.k_factor) * self.dice.uniform(0.7, 1.3)

    def fill(self, day):
        quantity = round(self.size - self.stock, 1)
        self.stock += quantity
        self.tickets.append({"Account": self.id, "Date": day, "Delivered": quantity})
        return quantity

    @property
    def row(self):
        figures = {"K-Factor": self.office_k_factor, "Base use": 0.5, "min_stock": "10%"}
        return {"id": self.id, **self.place, "capacity": self.size, **figures}


def saved(folder, table, rows):
    path = folder / f"{table}.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return table, path


def test_a_season_has_no_run_out_and_no_short_truck_and_its_drops_are_large(tmp_path):
    tanks = {tank.id: tank for tank in map(Tank, range(28))}
    for number, tank in enumerate(tanks.values()):
        for day in days(FIRST - 400 * DAY, FIRST):
            if tank.stock < 0.3 * tank.size:
                tank.fill(day)
            tank.use(day)
        if number % 5 == 0:  # a new customer
            del tank.tickets[:-1]

    def weekly(monday):
        tickets = [ticket for tank in tanks.values() for ticket in tank.tickets]
        known = days(FIRST - 400 * DAY, monday + 5 * DAY)
        weather = [{"Date": day, "HDD 65": degree_days(day)} for day in known]
        return [saved(tmp_path, "tickets", tickets), saved(tmp_path, "weather", weather)]

    settings = {
        "start_date": FIRST,
        "days_off": "Sat Sun",
        "load_reserve": "auto",
        "run_out": "empty",
    }
    files = [
        saved(tmp_path, "depots", [{"id": "Yard", "x": 0, "y": 0}]),
        saved(tmp_path, "vehicles", [{"id": "Truck", "capacity": TRUCK}]),
        saved(tmp_path, "settings", [{"name": k, "value": v} for k, v in settings.items()]),
        saved(tmp_path, "branches", [tank.row for tank in tanks.values()]),
    ]
    project = perv_core.update(None, [*files, *weekly(FIRST)]).project
    drops = []
    loads = []
    for week in range(WEEKS):
        monday = FIRST + 7 * week * DAY
        assert project.problem.settings.start_date == monday
        project = perv_core.plan_week(project, iterations=1500, threads=1)
        assert project.plan.feasible
        for pe, day in enumerate(days(monday, monday + 7 * DAY), 1):
            for route in (route for route in project.plan.routes if route.pe == pe):
                own = [
                    (s.quantity, tanks[s.branch].fill(day), tanks[s.branch].size)
                    for s in route.stops
                ]
                drops += own
                loads.append(sum(real for _, real, _ in own))
            for tank in tanks.values():
                tank.use(day)
                assert tank.stock > 0
        done = perv_core.update(project, weekly(monday + 7 * DAY))
        assert not any("whole forecast" in warning for warning in done.warnings)
        project = perv_core.close(done.project)

    delivered = sum(loads)
    assert max(loads) <= TRUCK
    assert delivered / len(loads) > 0.7 * TRUCK
    assert sum(abs(planned - real) for planned, real, _ in drops) < 0.05 * delivered
    assert delivered > 0.55 * sum(size for *_, size in drops)
