"""The rows of the route list: PEs, vehicles, trips and stops, and how each one looks."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from perv_core.data_edits import locking
from perv_core.evaluation.past import begun_trip
from perv_core.evaluation.timetable import hours_worked
from perv_core.model import Plan, Problem, Route
from perv_core.rules.shifts import shifts_of
from perv_gui.base import i18n
from perv_gui.base.i18n import amount, clock, number, pe_name, say, tr
from perv_gui.state import display
from perv_gui.state.document import WHOLE_WEEK, Document
from perv_gui.widgets.rows import RowContent


class Line(NamedTuple):
    kind: Literal["pe", "vehicle", "trip", "stop"]
    pe: int
    vehicle: str = ""
    routes: tuple[int, ...] = ()  # the plan's routes that the line stands for, or is part of
    number: int = 0  # of a trip in its day or a stop in its trip, from 0
    unfolded: bool = False


def lines_of(
    problem: Problem, plan: Plan, shown_pe: int, is_unfolded: Callable[[Line], bool]
) -> Iterator[Line]:
    days: dict[int, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, route in enumerate(plan.routes):
        days[route.pe][route.vehicle].append(index)
    week = shown_pe == WHOLE_WEEK
    for pe in range(1, problem.settings.periods + 1) if week else [shown_pe]:
        if week:
            yield Line("pe", pe, routes=tuple(i for day in days[pe].values() for i in day))
        for vehicle in sorted(days[pe], key=problem.fleet_index.__getitem__):
            yield Line("vehicle", pe, vehicle, tuple(days[pe][vehicle]))
            for turn, index in enumerate(days[pe][vehicle]):
                trip = Line("trip", pe, vehicle, (index,), turn)
                unfolded = is_unfolded(trip)
                yield trip._replace(unfolded=True) if unfolded else trip
                for position in range(len(plan.routes[index].stops) if unfolded else 0):
                    yield Line("stop", pe, vehicle, (index,), position)
        for truck in problem.fleet:
            if truck.id not in days[pe] and (not week or problem.is_broken(truck, pe)):
                yield Line("vehicle", pe, truck.id)


def branches_of(plan: Plan, line: Line) -> tuple[str, ...]:
    if line.kind == "stop":
        return (plan.routes[line.routes[0]].stops[line.number].branch,)
    return tuple(name for index in line.routes for name in plan.routes[index].branches)


def content_of(document: Document, plan: Plan, line: Line) -> RowContent:
    return {"pe": _pe, "vehicle": _vehicle, "trip": _trip, "stop": _stop}[line.kind](
        document, plan, line
    )


def _pe(document: Document, plan: Plan, line: Line) -> RowContent:
    distance = i18n.distance(sum(plan.trips[index].km for index in line.routes))
    return RowContent(
        pe_name(document.problem, line.pe),
        figure=distance if line.routes else tr("No routes"),
        colour=display.day_colour(document.problem, line.pe),
        stripe=True,
        heading=True,
        locked=line.pe in document.locks.pes,
    )


def _vehicle(document: Document, plan: Plan, line: Line) -> RowContent:
    problem = document.problem
    truck = problem.vehicle(line.vehicle)
    depot = problem.depot_of(truck).label
    more = (tr("From {depot}, with room for {room}", depot=depot, room=amount(truck.capacity)),)
    note = depot if len(problem.depots) > 1 else ""
    if not line.routes:
        state = display.why_idle(problem, truck, line.pe)
        return RowContent(truck.id, note, figure=state, icon="truck-outline", faint=True, more=more)
    note = display.drivers_of(problem, plan, line.routes) or note
    worked = hours_worked(plan, line.routes)
    figure = display.hours(worked)
    if (allowed := _hours_allowed(problem, plan, line)) < math.inf:
        figure = tr("{worked} of {shift} h", worked=number(worked, 1), shift=amount(allowed))
    if problem.is_broken(truck, line.pe):
        figure = tr("Broken down")
    return RowContent(
        truck.id,
        note,
        figure=figure,
        icon="truck",
        colour=_colour(document, plan, line),
        stripe=True,
        heading=document.pe != WHOLE_WEEK,
        more=more,
    )


def _hours_allowed(problem: Problem, plan: Plan, line: Line) -> float:
    """In the shifts that the vehicle works that day, without overtime."""
    truck = problem.vehicle(line.vehicle)
    usual = truck.shift_hours or math.inf
    used = {plan.routes[index].shift for index in line.routes}
    if truck.night_hours and any(plan.trips[index].nights for index in line.routes):
        return 2 * usual
    if not (problem.shifts or truck.back_by):
        return usual * len(used)
    shifts = shifts_of(problem, truck, line.pe)
    spans = [one.end - one.start for number, one in enumerate(shifts) if number in used]
    return sum(min(usual, span) for span in spans) or math.inf


def _trip(document: Document, plan: Plan, line: Line) -> RowContent:
    index = line.routes[0]
    route, trip = plan.routes[index], plan.trips[index]
    return RowContent(
        tr("Trip {number}", number=line.number + 1),
        tr("1 stop") if len(route.stops) == 1 else tr("{count} stops", count=len(route.stops)),
        detail=i18n.distance(trip.km),
        gauge=trip.load / trip.room,
        icon="chevron-down" if line.unfolded else "chevron-right",
        colour=_colour(document, plan, line),
        stripe=True,
        indent=6,
        selected=document.selection == route.branches and not line.unfolded,
        locked=document.locks.freezes(route),
        troubles=tuple(say(broken.message) for broken in plan.violations if broken.route == index),
        more=(*display.trip_lines(document.problem, route, trip), *_on_board(document, route)),
    )


def _on_board(document: Document, route: Route) -> list[str]:
    begun = begun_trip(document.problem, route)
    if begun is None or begun.is_over:
        return []
    return [tr("On the road, with {units} on board.", units=amount(sum(begun.on_board.values())))]


def _stop(document: Document, plan: Plan, line: Line) -> RowContent:
    index = line.routes[0]
    route, trip = plan.routes[index], plan.trips[index]
    stop, arrival = route.stops[line.number], clock(trip.arrivals[line.number])
    brought = amount(display.units(plan, index, line.number))
    if stop.done:
        return RowContent(
            document.problem.label(stop.branch),
            detail=arrival,
            figure=brought,
            icon="check",
            colour=_colour(document, plan, line),
            stripe=True,
            indent=10,
            faint=True,
            selected=stop.branch in document.selection,
            more=(tr("Done. It can be corrected under Now."),),
        )
    troubles = [v.message for v in plan.violations if (v.route, v.branch) == (index, stop.branch)]
    troubles += [short.reason for short in plan.shortfalls if short.branch == stop.branch]
    return RowContent(
        document.problem.label(stop.branch),
        detail=arrival,
        figure=brought,
        note=tr("order") if stop.orders else "",
        number=str(line.number + 1),
        colour=_colour(document, plan, line),
        stripe=True,
        indent=10,
        selected=stop.branch in document.selection,
        locked=stop.fixed or locking.binds(document.locks, route, stop.branch),
        troubles=tuple(map(say, troubles)),
        more=(
            tr("Arrives at {time} with {quantity}", time=arrival, quantity=brought),
            *(
                tr("{name}: {value}", name=product, value=amount(units))
                for product, units in trip.products[line.number]
                if units
            ),
            *(display.order_line(document.problem, document.problem.order(n)) for n in stop.orders),
            *[tr("The quantity is locked.")] * stop.fixed,
            display.need(document.problem, stop.branch),
        ),
    )


def _colour(document: Document, plan: Plan, line: Line) -> str:
    return display.route_colour(document.problem, plan.routes[line.routes[0]], document.pe)
