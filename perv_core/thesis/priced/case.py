"""What every plan of one run shares."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from perv_core.model import Route
from perv_core.model.travel import Floats
from perv_core.stock import outlook
from perv_core.thesis.priced.patterns import Patterns
from perv_core.thesis.priced.prices import Tariff
from perv_core.thesis.priced.slots import Slots
from perv_core.thesis.state import NO_ROAD
from perv_core.thesis.week import Model


class Case:
    def __init__(self, model: Model, given: Sequence[Route], is_over: Callable[[], bool]) -> None:
        self.is_over = is_over  # the run's time, or it was stopped
        self.problem = problem = model.problem
        self.slots = Slots(model, given)
        self.tariff = Tariff(problem)
        self.patterns = Patterns(problem, self.tariff)
        self.candidates: set[int] = set(model.branch.tolist())  # due, or worth an early visit
        self.places = len(problem.depots) + np.arange(len(problem.branches))
        view = outlook(problem)
        capacity = np.maximum(view.items.fill_to, 1e-9)
        weight = view.sites.stocks["weight"] / view.items.size
        self.density = view.in_room(capacity * weight) / view.in_room(capacity)  # kg a unit of room
        km = problem.travel.km(0, self.places)
        roads = np.isfinite(km) & (km > 0)
        self.pace = 1 / problem.settings.speed  # hours a km
        if roads.any():
            self.pace = float(problem.travel.hours(0, self.places[roads]).sum() / km[roads].sum())

    def km(self, origins: np.ndarray, destinations: np.ndarray) -> Floats:
        return np.minimum(self.problem.travel.km(origins, destinations), NO_ROAD)

    def tour(self, slot: int, branches: Iterable[str]) -> np.ndarray:
        """The places of a trip, from where it loads to its truck's home."""
        row = self.slots.table[slot]
        return np.array([row["depot"], *map(self.problem.place, branches), row["home"]])

    def detours(self, tour: np.ndarray, places: np.ndarray) -> Floats:
        """[place, leg]: the km that calling there adds."""
        there = self.km(tour[:-1], places[:, None])
        return there + self.km(places[:, None], tour[1:]) - self.km(tour[:-1], tour[1:])
