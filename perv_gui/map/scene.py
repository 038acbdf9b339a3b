"""What one map shows, as arrays in km: the places, and the legs of one PE or of the week."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from perv_core.data_edits import locking
from perv_core.evaluation.itineraries import loading_depot
from perv_core.model import Plan, Problem, Project, Route, Stop, Trip
from perv_core.model.project import Shape
from perv_core.model.travel import Floats
from perv_core.streets.match import credit_of
from perv_gui.map.geometry import Camera, Projection, distances_to_segments
from perv_gui.state import display

Indices = NDArray[np.intp]
Point = tuple[float, ...]
REACH = 10  # pixels within which the mouse is on something
SAME_SPOT = 2


class Scene:
    """Places are numbered as in the problem: depots first, then branches."""

    def __init__(
        self, project: Project, plan: Plan | None, pe: int, moved: Iterable[str] = ()
    ) -> None:
        self.project, self.plan, self.pe = project, plan, pe
        self.problem: Problem = project.problem
        self.depots = len(self.problem.depots)
        self.projection = Projection.of(self.problem)
        self.points = self.projection.to_km(self.problem.positions)
        self.credit = credit_of(self.problem)
        self.urgency = np.r_[np.full(self.depots, -1), display.urgencies(self.problem)]
        self.routes = {i: plan.routes[i] for i in display.shown_routes(plan, pe)} if plan else {}
        trips = plan.trips if plan else ()
        self.tours = {index: self.tour(route, trips[index]) for index, route in self.routes.items()}
        self.short = self.places(display.short_branches(plan))
        self.moved = np.array([p for p in self.places(moved) if p in self.stops], dtype=np.intp)
        self.locked = self.places(self._locked())
        self._lay_legs()
        self.beside: Callable[[], Scene | None] = lambda: None  # the scene it is compared with

    def places(self, branches: Iterable[str]) -> Indices:
        return np.array([self.problem.place(name) for name in branches], dtype=np.intp)

    def tour(self, route: Route, trip: Trip | None = None) -> list[int]:
        """It leads through the depot where the vehicle loads. Only its trip knows the exact way."""
        problem, names = self.problem, route.branches
        before: tuple[str, ...] = (problem.vehicle(route.vehicle).depot,)
        after = before
        if trip and trip.path:
            first = 1 if trip.path[1 : 1 + len(names)] == names else 2
            before, after = trip.path[:first], trip.path[first + len(names) :]
        elif (source := problem.depots[loading_depot(problem, route)].id) not in before:
            before = (*before, source)
        depots, branches = problem.depot_index, problem.branch_index
        stops = (self.depots + branches[name] for name in names)
        return [*(depots[name] for name in before), *stops, *(depots[name] for name in after)]

    def stops_of(self, route: int) -> list[int]:
        return [place for place in self.tours[route] if place >= self.depots]

    def colour(self, route: int) -> str:
        return display.route_colour(self.problem, self.routes[route], self.pe)

    def routes_by_colour(self) -> dict[str, list[int]]:
        routes = defaultdict(list)
        for route in self.routes:
            routes[self.colour(route)].append(route)
        return routes

    def stops_by_colour(self) -> dict[str, NDArray[np.bool_]]:
        """The places visited by routes of each colour; under "", shortfalls with none."""
        found = {"": np.zeros(len(self.points), dtype=bool)}
        found[""][self.short] = True
        for colour, routes in self.routes_by_colour().items():
            found[colour] = np.zeros(len(self.points), dtype=bool)
            found[colour][[place for route in routes for place in self.tours[route]]] = True
        return found

    @cached_property
    def stops(self) -> dict[int, tuple[int, int]]:
        """For each place that is visited: its first route here, and its number in that route."""
        return {
            place: (route, number)
            for route in reversed(self.tours)
            for number, place in enumerate(self.stops_of(route), start=1)
        }

    @cached_property
    def prominent(self) -> NDArray[np.bool_]:
        """The places that this map is about. With a plan, the others fade."""
        chosen = (self.urgency < 0) | (self.plan is None)
        chosen[list(self.stops)] = chosen[self.short] = True
        return chosen

    def driven_legs(self) -> dict[int, Floats]:
        """In the week's map, the legs driven so far, by the number of their PE."""
        problem, week, legs = self.problem, self.project.open_week, {}
        if week is None or self.pe:
            return {}
        for pe in range(1 - problem.driven_pes, 1):
            tours = (
                self.tour(
                    Route(
                        pe, day.vehicle, tuple(Stop(b) for b in names if b in problem.branch_index)
                    )
                )
                for day in week.days_on(problem.calendar.date(pe))
                if day.vehicle in problem.fleet_index
                for names in day.routes
            )
            if ends := [leg for tour in tours for leg in pairwise(tour)]:
                legs[problem.calendar.number(pe)] = self.points[np.array(ends)]
        return legs

    def places_at(self, camera: Camera, point: Floats) -> list[int]:
        """The nearest place within reach, and any others on its spot; branches before depots."""
        gaps = np.hypot(*(self.points - point).T) * camera.zoom
        nearest = int(np.argmin(gaps + np.where(self.prominent, 0, 3)))
        if gaps[nearest] > REACH:
            return []
        together = np.hypot(*(self.points - self.points[nearest]).T) * camera.zoom <= SAME_SPOT
        found = np.flatnonzero(together).tolist()
        return sorted(found, key=lambda p: (p < self.depots, not self.prominent[p], gaps[p]))

    def depot_at(self, camera: Camera, point: Floats) -> int | None:
        gaps = np.hypot(*(self.points[: self.depots] - point).T) * camera.zoom
        return int(gaps.argmin()) if gaps.min() <= REACH + 2 else None

    def leg_at(self, camera: Camera, point: Floats, reach: float = REACH) -> tuple[int, int] | None:
        """The nearest route within reach, and how many of its stops come before that leg."""
        if not len(self.segments):
            return None
        gaps = distances_to_segments(point, self.segments) * camera.zoom
        nearest = gaps.argmin()
        if gaps[nearest] > reach:
            return None
        route, leg = int(self.segment_route[nearest]), int(self.segment_leg[nearest])
        return route, sum(place >= self.depots for place in self.tours[route][: leg + 1])

    def _locked(self) -> set[str]:
        locks = self.project.locks
        return {
            stop.branch
            for route in self.routes.values()
            for stop in route.stops
            if stop.fixed or (locks and locking.binds(locks, route, stop.branch))
        }

    def _lay_legs(self) -> None:
        legs = np.array(
            [
                (route, leg, tour[leg], tour[leg + 1])
                for route, tour in self.tours.items()
                for leg in range(len(tour) - 1)
            ],
            dtype=np.intp,
        ).reshape(-1, 4)
        self.segments = self.points[legs[:, 2:]]
        # An arrow sits in the middle of each leg and points along it.
        self.arrows = self.segments
        self.arrow_route = legs[:, 0]
        self.leg_at_depot = legs[:, 2:].min(axis=1) < self.depots
        self.leg_km = np.hypot(*(self.segments[:, 1] - self.segments[:, 0]).T)
        if self.project.shapes and len(legs):
            roads = [self._road(start, end) for start, end in legs[:, 2:]]
            self.segments = np.concatenate(roads)
            self.arrows = np.array([road[len(road) // 2] for road in roads])
            legs = np.repeat(legs, [len(road) for road in roads], axis=0)
        self.segment_route, self.segment_leg = legs[:, 0], legs[:, 1]
        steps = np.diff(np.vstack([legs[:, :2], (-1, -1)]), axis=0)
        self.segment_ends_leg = np.count_nonzero(steps, axis=1) > 0
        self.segment_at_depot = legs[:, 2:].min(axis=1) < self.depots

    def _road(self, start: int, end: int) -> Floats:
        places = self.problem.places
        shape = self.project.shapes.get((places[start].id, places[end].id), ())
        ends = self.points[start].tolist(), self.points[end].tolist()
        return _segments_of(shape, self.projection, *map(tuple, ends))


@lru_cache(maxsize=4096)
def _segments_of(shape: Shape, projection: Projection, start: Point, end: Point) -> Floats:
    line = np.vstack([start, projection.to_km(np.reshape(shape, (-1, 2))), end])
    return np.stack([line[:-1], line[1:]], axis=1)
