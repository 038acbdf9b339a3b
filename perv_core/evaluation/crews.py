"""Gives each shift a driver, and times it after the shifts that its truck and driver had before."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from perv_core.messages import msg
from perv_core.model import Problem, Route, Violation
from perv_core.rules import crew
from perv_core.rules.crew import Worker
from perv_core.rules.day import HOUR_SLACK
from perv_core.rules.drivers import drivers_at_the_start
from perv_core.rules.hours import opening_hours
from perv_core.rules.loading import EXCESS_PRICE
from perv_core.rules.shifts import duties_of, shifts_of, with_driver

if TYPE_CHECKING:
    from perv_core.evaluation.itineraries import Itinerary

# What tips the choice between drivers who cost the same: a whole week's hours used, another
# truck than the last time, and a later row of the table.
USED_WEEK = 1e-3
OTHER_TRUCK = 1e-5
LATER_ROW = 1e-8
# Small enough for those to count beside it.
UNFIT = 1e6


class _Shift:
    """One shift of the plan, with an itinerary for each way in which its truck may load."""

    def __init__(self, problem: Problem, routes: Sequence[Route], ways: list[Itinerary]) -> None:
        own = [routes[number] for number in ways[0].routes]
        self.ways = ways
        self.truck = ways[0].truck
        self.terms = ways[0].shift
        self.pe = own[0].pe
        self.turn = self.pe, self.terms.start, problem.fleet_index[self.truck.id], own[0].shift
        duties = duties_of(problem, self.truck, self.pe)
        self.allowed = duties[own[0].shift].drivers if own[0].shift < len(duties) else ()
        self.named = next((problem.driver_index[r.driver] for r in own if r.driver), None)
        self.prices: dict[object, float] = {}


def staff(problem: Problem, routes: Sequence[Route], days: list[list[Itinerary]]) -> None:
    """A route's own driver stays. The others are matched, PE by PE, at the least cost."""
    shifts = sorted((_Shift(problem, routes, ways) for ways in days), key=lambda one: one.turn)
    week = _Week(problem)
    for pe, own in groupby(shifts, key=lambda one: one.pe):
        week.work(pe, list(own))


class _Week:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._spans = opening_hours(problem).spans
        self._drivers = drivers_at_the_start(problem)
        self._trucks: dict[str, Worker] = defaultdict(Worker)
        self._last_truck: dict[int, str] = {}
        self._looks_ahead = False
        self._midnight = 0.0

    def work(self, pe: int, shifts: list[_Shift]) -> None:
        settings = self._problem.settings
        self._midnight = 24.0 * settings.pe_days * (pe - 1)
        if pe > settings.periods and not self._looks_ahead:
            self._looks_ahead = True
            for driver in self._drivers:
                driver.hours_left = driver.week_hours
        matched = self._match(shifts)
        for shift in shifts:
            driver_number = shift.named
            if driver_number is None:
                driver_number = self._choose(shift, matched.get(shift))
            self._book(shift, driver_number)

    def _match(self, shifts: list[_Shift]) -> dict[_Shift, int]:
        unnamed = [shift for shift in shifts if shift.named is None and shift.allowed]
        if not unnamed:
            return {}
        from scipy.optimize import linear_sum_assignment

        taken = {shift.named for shift in shifts}
        prices = np.full((len(unnamed), len(self._drivers)), 2 * UNFIT)
        for row, shift in zip(prices, unnamed, strict=True):
            for number in set(shift.allowed) - taken:
                row[number] = min(self._price(shift, number) - self._cost(shift, None), UNFIT)
        pairs = zip(*linear_sum_assignment(prices), strict=True)
        return {unnamed[k]: int(number) for k, number in pairs if prices[k, number] < UNFIT}

    def _choose(self, shift: _Shift, matched: int | None) -> int | None:
        """Nobody, if all who may take it are out, or resting, until it is too late."""
        if not shift.allowed:
            return None
        least = self._excess(shift, None) + HOUR_SLACK
        if matched is not None and self._excess(shift, matched) <= least:
            return matched
        best = min(shift.allowed, key=lambda number: self._price(shift, number))
        busy = self._drivers[best].free_at - self._midnight > shift.terms.start
        return None if busy and self._excess(shift, best) > least else best

    def _set_terms(self, shift: _Shift, way: Itinerary, number: int | None) -> None:
        driver = Worker()
        way.shift = shift.terms
        if number is not None:
            driver = self._drivers[number]
            way.shift = with_driver(shift.terms, shift.truck, self._problem.drivers[number])
        truck = self._trucks[shift.truck.id]
        way.times.ready = crew.ready_at(way.shift, self._midnight, truck, driver)
        way.times.hours_left = crew.hours_for(way.shift, driver)

    def _cost(self, shift: _Shift, number: int | None) -> float:
        way = shift.ways[0]
        self._set_terms(shift, way, number)
        key = way.shift, way.times.ready, way.times.hours_left
        if key not in shift.prices:
            way.time(self._spans)
            shift.prices[key] = way.times.cost + EXCESS_PRICE * way.broken_hours
        return shift.prices[key]

    def _excess(self, shift: _Shift, number: int | None) -> float:
        self._set_terms(shift, shift.ways[0], number)
        shift.ways[0].time(self._spans)
        return shift.ways[0].broken_hours

    def _price(self, shift: _Shift, number: int) -> float:
        driver = self._drivers[number]
        used = 1 - driver.hours_left / driver.week_hours if driver.week_hours < math.inf else 0.0
        changes = self._last_truck.get(number) != shift.truck.id
        ties = USED_WEEK * used + OTHER_TRUCK * changes + LATER_ROW * number
        return self._cost(shift, number) + ties

    def _book(self, shift: _Shift, number: int | None) -> None:
        slowest = crew.Outcome()
        for way in shift.ways:
            self._set_terms(shift, way, number)
            way.time(self._spans)
            way.driver = number
            way.driver_allowed = number in shift.allowed or not self._drivers
            crew.note_way(slowest, way.times.excess, way.times.back, way.times.worked)
        back = self._midnight + slowest.back
        crew.book(self._trucks[shift.truck.id], back, slowest.worked)
        if number is not None:
            crew.book(self._drivers[number], back, slowest.worked)
            self._last_truck[number] = shift.truck.id


def driver_rules(problem: Problem, first: Route, day: Itinerary) -> Iterator[Violation]:
    """`first` is the shift's first route."""
    if not problem.drivers or first.shift >= len(shifts_of(problem, day.truck, first.pe)):
        return
    names: dict[str, object] = {"vehicle": day.truck.id, "pe": problem.calendar.name(first.pe)}
    if day.driver is None:
        text = msg(
            "No driver is free for {vehicle} on {pe}: all who may take it are off, out or resting.",
            **names,
        )
        yield Violation("driver", text, first.pe, day.routes[0], amount=day.times.worked)
        return
    names["driver"] = problem.drivers[day.driver].label
    if not day.driver_allowed:
        text = msg("{driver} may not take {vehicle} on {pe}.", **names)
        yield Violation("driver", text, first.pe, day.routes[0], amount=day.times.worked)
    elif (
        day.times.ready > day.shift.start
        and day.broken_hours - day.times.over_week > day.times.over_driving + 2 * HOUR_SLACK
    ):
        text = msg("{driver} starts late on {vehicle} on {pe}, after another shift.", **names)
        yield Violation("driver", text, first.pe, day.routes[0], amount=day.broken_hours)
    if day.times.over_week > 2 * HOUR_SLACK:
        minutes = math.ceil(day.times.over_week * 60)
        text = msg(
            "{driver} is {minutes} min over the week's hours on {pe}.", minutes=minutes, **names
        )
        yield Violation("week_hours", text, first.pe, day.routes[-1], amount=day.times.over_week)
