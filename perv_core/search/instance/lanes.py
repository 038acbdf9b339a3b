"""The fleet as the search's arrays. A *lane* is a truck's first shift of each PE, or its second."""

from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from perv_core.model import Locks, Problem, Route, Vehicle
from perv_core.rules.crew import Worker
from perv_core.rules.day import Shift
from perv_core.rules.drivers import drivers_at_the_start
from perv_core.rules.fleet import (
    Hold,
    hold_of,
    keeps_load,
    kept_room,
    loading_depots,
    roams,
    vehicle_types,
)
from perv_core.rules.shifts import (
    duties_of,
    shifts_key,
    shifts_of,
    unloading_hours,
    usual_shift,
    with_driver,
)
from perv_core.search.instance.roster import Roster
from perv_core.search.layout import records
from perv_core.search.layout.records import Table

ANY_NUMBER = 10**6
NO_DRIVER = -1


class Lanes:
    """Those of one vehicle type are adjacent, and so are those of one truck."""

    def __init__(
        self,
        problem: Problem,
        start: Sequence[Route],
        locks: Locks,
        scale: float,
        whole_trucks: bool,
        roster: Roster,
    ) -> None:
        """With `whole_trucks`, the drops bring their own reserves, and none is set aside."""
        self._problem = problem
        self._scale = scale
        self._whole_trucks = whole_trucks
        self._types = vehicle_types(problem)
        self._known: dict[object, list[tuple[Shift, ...]]] = {}
        horizon = problem.settings.horizon
        counts = [max(1, *map(len, self._shifts(number))) for number in range(len(problem.fleet))]
        for route in start:
            truck = problem.fleet_index[route.vehicle]
            counts[truck] = max(counts[truck], route.shift + 1)
        order = np.argsort(self._types.type_of, kind="stable")
        self.counts = np.array(counts)  # [truck]
        self.truck = np.repeat(order, self.counts[order])  # [lane]: its position in the fleet
        self.vehicle_type = self._types.type_of[self.truck]
        self.first = np.unique(self.truck, return_index=True)[1]  # [truck]: its first lane
        self.shifts = np.zeros((len(self.truck), horizon), records.SHIFT)
        self.most_trips = np.zeros(self.shifts.shape, np.int64)
        rows: dict[object, tuple[Table, Table]] = {}
        for lane, truck in enumerate(self.truck.tolist()):
            key = id(self._shifts(truck)), lane - self.first[truck]
            if key not in rows:
                rows[key] = self._row(truck, lane - self.first[truck])
            self.shifts[lane], works = rows[key]
            self.most_trips[lane] = works * min(
                problem.fleet[truck].max_trips or ANY_NUMBER, ANY_NUMBER
            )
        self.most_trips[:, [pe - 1 for pe in locks.pes if 1 <= pe <= horizon]] = 0
        self.driver = np.full(self.shifts.shape, NO_DRIVER)  # [lane, PE]
        if problem.drivers:
            self._give_drivers(roster)
        self.vehicle_types = self._vehicle_types()

    def _give_drivers(self, roster: Roster) -> None:
        problem = self._problem
        for lane, pe in np.ndindex(self.shifts.shape):
            truck = problem.fleet[self.truck[lane]]
            position = int(lane - self.first[self.truck[lane]])
            duties = duties_of(problem, truck, pe + 1)
            if position >= len(duties) or not duties[position].drivers:
                self.most_trips[lane, pe] = 0
            elif (driver := roster.get((truck.id, pe + 1, position))) is not None:
                self.driver[lane, pe] = driver
                shift = Shift(*self.shifts[lane, pe].tolist())
                self.shifts[lane, pe] = tuple(with_driver(shift, truck, problem.drivers[driver]))

    def duties(self, first_workday: int) -> dict[str, Table]:
        """The fields of `ExtraData` for `solution.duties`."""
        problem = self._problem
        lane, pe = np.indices(self.shifts.shape).reshape(2, -1)
        truck = self.truck[lane]
        driver = self.driver.reshape(-1)
        rows = np.zeros(len(lane), records.DUTY)
        rows["workday"] = first_workday + np.arange(len(rows))
        rows["truck"] = truck
        rows["driver"] = np.where(driver == NO_DRIVER, truck, len(problem.fleet) + driver)
        workers = [*(Worker() for _ in problem.fleet), *drivers_at_the_start(problem)]
        return {
            "duties": rows[np.lexsort((lane, truck, self.shifts["start"].reshape(-1), pe))],
            "duties_in_the_po": len(self.truck) * problem.settings.periods,
            "workers": np.array([astuple(worker) for worker in workers], records.WORKER),
        }

    def _shifts(self, number: int) -> list[tuple[Shift, ...]]:
        """A truck's, by PE."""
        problem = self._problem
        truck = self._problem.fleet[number]
        key = self._types.type_of[number], shifts_key(problem, truck)
        if key not in self._known:
            pes = range(1, problem.settings.horizon + 1)
            self._known[key] = [shifts_of(problem, truck, pe) for pe in pes]
        return self._known[key]

    def _row(self, number: int, position: int) -> tuple[Table, Table]:
        """A lane's shifts, and whether it works each: a locked route may lie in a day off."""
        truck = self._problem.fleet[number]
        by_pe = self._shifts(number)
        shifts = [
            tuple(own[position] if position < len(own) else usual_shift(self._problem, truck, pe))
            for pe, own in enumerate(by_pe, 1)
        ]
        return np.array(shifts, records.SHIFT), np.array([position < len(own) for own in by_pe])

    def _vehicle_types(self) -> Table:
        problem = self._problem
        examples = self._types.examples
        rows = np.zeros(len(examples), records.VEHICLE_TYPE)
        rows["lanes"] = np.bincount(self.vehicle_type)
        rows["first_lane"] = rows["lanes"].cumsum() - rows["lanes"]
        first = self.shifts[rows["first_lane"], 0]
        rows["shift_hours"] = np.minimum(first["end"] - first["start"], first["most_hours"])
        for row, truck in zip(rows, examples, strict=True):
            row["depot"] = problem.depot_index[truck.depot]
            row["roams"] = roams(problem, truck)
            row["room"] = self._hold(truck).room * self._scale
            row["rate"] = max(truck.cost_per_km, 1e-4)
            row["fixed_cost"] = truck.fixed_cost
            row["reload_hours"] = problem.depot_of(truck).reload_minutes / 60
        return rows

    def _hold(self, truck: Vehicle) -> Hold:
        return hold_of(self._problem, truck, whole=self._whole_trucks)

    def extra_tables(self) -> dict[str, Table]:
        """The fleet's fields of `ExtraData`."""
        problem = self._problem
        examples = self._types.examples
        depots = list[int]()
        holds = np.zeros(len(examples), records.HOLD)
        compartments = np.zeros((len(examples), records.MOST_COMPARTMENTS))
        for row, rooms, truck in zip(holds, compartments, examples, strict=True):
            hold = self._hold(truck)
            row["most_weight"] = hold.most_weight
            row["metered"] = hold.metered
            row["compartments"] = len(hold.compartments)
            row["keeps_load"] = keeps_load(problem, truck)
            row["unloading"] = unloading_hours(truck, 1 / self._scale)
            row["first_depot"] = len(depots)
            depots += loading_depots(problem, truck)
            row["end_depot"] = len(depots)
            rooms[: len(hold.compartments)] = np.multiply(hold.compartments, self._scale)
        trucks = np.zeros(len(problem.fleet), records.TRUCK)
        trucks["first_lane"] = self.first
        trucks["lanes"] = self.counts
        for row, truck in zip(trucks, problem.fleet, strict=True):
            if keeps_load(problem, truck):
                row["room"], row["opening_load"] = np.multiply(
                    kept_room(problem, truck), self._scale
                )
        return {
            "holds": holds,
            "compartments": compartments,
            "loading_depots": np.array(depots, np.int64),
            "trucks": trucks,
        }
