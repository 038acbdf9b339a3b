"""The shifts table and the drivers, as each truck's shifts in each PE and who may work them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from perv_core.model.calendar import Calendar
from perv_core.model.parts import Shift, Vehicle

if TYPE_CHECKING:
    from perv_core.model.problem import Problem

Span = tuple[float, float]
Spans = tuple[Span, ...]
ByPe = dict[int, Spans]


class Duty(NamedTuple):
    """A shift that a truck could make, whether or not its drivers are off."""

    span: Span | None  # with none, its usual hours
    drivers: tuple[int, ...] = ()  # the positions of those who may work it, and are not off


class Rotas:
    """A line may name a vehicle, a driver or both. Whoever has lines works only within them."""

    def __init__(self, problem: Problem) -> None:
        self._calendar = problem.calendar
        self._names = problem.truck_names
        self._drivers = problem.drivers
        self._trucks = {truck.id: truck for truck in problem.fleet}
        by_vehicle: dict[str, list[Shift]] = {}
        self._by_driver: dict[str, list[Shift]] = {}
        for line in problem.shifts:
            by_vehicle.setdefault(line.vehicle, []).append(line)
            self._by_driver.setdefault(line.driver, []).append(line)
        self.of_trucks = {
            truck: shifts_by_pe((s for n in names for s in by_vehicle.get(n, ())), self._calendar)
            for truck, names in self._names.items()
            if truck in self._trucks and not names.isdisjoint(by_vehicle)
        }
        self._crews: dict[str, tuple[tuple[int, ByPe | None, bool], ...]] = {}
        self._of_drivers: dict[tuple[Shift, ...], ByPe] = {}
        self._off: dict[int, list[bool]] = {}
        self._duties: dict[tuple[str, int], tuple[Duty, ...]] = {}

    def duties(self, truck: Vehicle, pe: int, listed_pe: int) -> tuple[Duty, ...]:
        """In order. `listed_pe` is the PE whose lines of the rota stand for this one."""
        rota = self.of_trucks.get(truck.id)
        own = None if rota is None else rota.get(listed_pe, ())
        if not self._drivers:
            return (Duty(None),) if own is None else tuple(map(Duty, own))
        if pe != listed_pe:
            return self._staffed(truck, own, pe, listed_pe)
        if (truck.id, pe) not in self._duties:
            self._duties[truck.id, pe] = self._staffed(truck, own, pe, pe)
        return self._duties[truck.id, pe]

    def _staffed(
        self, truck: Vehicle, own: Spans | None, pe: int, listed_pe: int
    ) -> tuple[Duty, ...]:
        if pe not in self._off:
            self._off[pe] = [self._calendar.covers(driver.off, pe) for driver in self._drivers]
        anyone: dict[Span | None, list[int]] = {}
        named: dict[Span | None, list[int]] = {}
        for number, rota, is_named in self._crew(truck.id):
            spans: Iterable[Span | None] = (None,) if own is None else own
            if rota is not None:
                spans = _shared(rota.get(listed_pe, ()), own)
            for span in spans:
                available = anyone.setdefault(span, [])
                if not self._off[pe][number]:
                    available.append(number)
                    if is_named:
                        named.setdefault(span, []).append(number)
        in_order = sorted(anyone, key=lambda span: span or (truck.start_time, 0))
        return tuple(Duty(span, tuple(named.get(span) or anyone[span])) for span in in_order)

    def _crew(self, truck: str) -> tuple[tuple[int, ByPe | None, bool], ...]:
        """Each driver who may take it, their rota on it, and whether that names the truck."""
        if truck not in self._crews:
            self._crews[truck] = tuple(self._list_crew(self._names[truck]))
        return self._crews[truck]

    def _list_crew(self, names: Collection[str]) -> Iterator[tuple[int, ByPe | None, bool]]:
        for number, driver in enumerate(self._drivers):
            if driver.vehicles and not any(name in names for name in driver.vehicles):
                continue
            if driver.id not in self._by_driver:
                yield number, None, False
                continue
            lines = tuple(s for s in self._by_driver[driver.id] if s.vehicle in ("", *names))
            if lines not in self._of_drivers:
                self._of_drivers[lines] = shifts_by_pe(lines, self._calendar)
            yield number, self._of_drivers[lines], any(line.vehicle for line in lines)


def _shared(spans: Spans, others: Spans | None) -> Spans:
    if others is None:
        return spans
    pairs = ((max(a, c), min(b, d)) for a, b in spans for c, d in others)
    return tuple((start, end) for start, end in pairs if start < end)


def shifts_by_pe(shifts: Iterable[Shift], calendar: Calendar) -> ByPe:
    """One rota by the PE in which its shifts begin, in hours after that PE's first midnight.

    A window that is longer than a PE has a shift in each, which may run a day into the next.
    """
    assert calendar.start_date is not None
    first_day = calendar.start_date
    pe_hours = 24 * calendar.pe_days
    spans = sorted(
        ((shift.date - first_day).days * 24 + shift.start, shift.start, shift.hours)
        for shift in shifts
    )
    following = [*(begins for begins, _, _ in spans[1:]), float("inf")]
    found: ByPe = {}
    for (begins, hour, hours), next_begins in zip(spans, following, strict=False):
        length = min(hours, next_begins - begins)
        pe = int(begins // pe_hours) + 1
        start = round(begins - hour) - (pe - 1) * pe_hours + hour
        end = round(start + length, 9)
        while end > start:
            found[pe] = (*found.get(pe, ()), (start, min(end, pe_hours + 24)))
            if length <= pe_hours:
                break
            pe += 1
            start = 0.0
            end -= pe_hours
    return found
