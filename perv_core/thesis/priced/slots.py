"""A numbered place for each trip that a truck may make, and what the sums need to know of it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from perv_core.evaluation.itineraries import loading_depot
from perv_core.model import Route, Vehicle
from perv_core.rules.day import Shift
from perv_core.rules.fleet import hold_of, loading_depots, vehicle_types
from perv_core.rules.shifts import shifts_of, unloading_hours
from perv_core.thesis.week import Model

Trips = dict[int, Route]  # by slot; only those with stops

SLOT = np.dtype(
    [
        *((name, "i8") for name in ("day", "pe", "type", "depot", "home")),  # PEs count from 0
        *((name, "f8") for name in ("room", "most_weight", "per_km", "per_hour", "fixed")),
        ("reload", "f8"),  # hours
        ("unloading", "f8"),  # hours for a unit of room
    ]
)


class Day(NamedTuple):
    """One shift of one truck."""

    truck: Vehicle
    shift: Shift
    slots: range  # in the order driven


class Slots:
    """A shift has the trips that the model gives the truck, at each depot where it may load."""

    def __init__(self, model: Model, given: Iterable[Route]) -> None:
        self._problem = problem = model.problem
        self.blank: list[Route] = []  # each slot's route while it has no stops
        self.days: list[Day] = []
        self._day_of: dict[tuple[str, int, int], Day] = {}
        driven = Counter((route.vehicle, route.pe) for route in given)
        rows: list[tuple[float, ...]] = []
        for (pe, number), trips in sorted(
            Counter(model.week.slots[["pe", "truck"]].tolist()).items()
        ):
            truck = problem.fleet[number]
            count = max(trips, driven[truck.id, pe + 1])
            depots = loading_depots(problem, truck)
            for turn, shift in enumerate(shifts_of(problem, truck, pe + 1)):
                first = len(rows)
                for depot in depots * count:
                    name = problem.depots[depot].id if len(depots) > 1 else ""
                    self.blank.append(Route(pe + 1, truck.id, (), name, turn))
                    rows.append(self._row(number, pe, depot))
                self.days.append(Day(truck, shift, range(first, len(rows))))
                self._day_of[truck.id, pe + 1, turn] = self.days[-1]
        self.table = np.array(rows, SLOT)

    def _row(self, number: int, pe: int, depot: int) -> tuple[float, ...]:
        problem = self._problem
        truck = problem.fleet[number]
        hold = hold_of(problem, truck)
        kind = vehicle_types(problem).type_of[number]
        where = len(self.days), pe, kind, depot, problem.depot_index[truck.depot]
        costs = truck.cost_per_km, truck.cost_per_hour, truck.fixed_cost
        hours = problem.depots[depot].reload_minutes / 60, unloading_hours(truck, 1.0)
        return *where, hold.room, hold.most_weight, *costs, *hours

    def day(self, slot: int) -> Day:
        return self.days[self.table["day"][slot]]

    def filled(self, routes: Sequence[Route]) -> Trips:
        """Routes with no slot, as on a day off, are left out."""
        trips: Trips = {}
        last: dict[range, int] = {}
        for route in routes:
            day = self._day_of.get((route.vehicle, route.pe, route.shift))
            if day is None or not route.stops:
                continue
            depot = loading_depot(self._problem, route)
            later = range(last.get(day.slots, day.slots.start - 1) + 1, day.slots.stop)
            slot = next((s for s in later if self.table["depot"][s] == depot), None)
            if slot is not None:
                trips[slot] = replace(route, depot=self.blank[slot].depot)
                last[day.slots] = slot
        return trips


def in_order(trips: Trips) -> list[Route]:
    return [trips[slot] for slot in sorted(trips)]
