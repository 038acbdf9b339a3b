"""How the window shows a plan: who is urgent, who is left out, and the figures it quotes."""

import datetime
import math
from collections.abc import Iterable
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from perv_core import stock
from perv_core.model import Cost, Item, Order, Plan, Problem, Project, Route, Trip, Vehicle, derived
from perv_core.model.schema.common import STATUS
from perv_core.rules.fleet import hold_of
from perv_core.rules.order_times import at_its_turn, next_pes
from perv_core.week.changes import who_moved
from perv_gui.base import theme
from perv_gui.base.i18n import amount, clock, date, money, number, pe_name, say, tr
from perv_gui.state.document import WHOLE_WEEK
from perv_gui.widgets.symbols import Shape


class Urgency(IntEnum):
    URGENT = 0
    DUE = 1
    OPTIONAL = 2

    @property
    def shape(self) -> Shape:
        shapes: tuple[Shape, ...] = ("triangle", "diamond", "circle")
        return shapes[self]

    @property
    def colour(self) -> str:
        look = theme.colours()
        return (look.urgent, look.due, look.optional)[self]

    @property
    def title(self) -> str:
        return (tr("Due at once"), tr("Due this week"), tr("Can wait"))[self]


@derived
def critical_pes(problem: Problem) -> NDArray[np.int64]:
    """By when each branch is due, for its stock or for an order."""
    pes = stock.outlook(problem).critical_pe.copy()
    for order in problem.active_orders:
        number, last = problem.branch_index[order.branch], next_pes(problem, order)[1]
        pes[number] = min(pes[number], last or stock.NEVER)
    return pes


@derived
def urgencies(problem: Problem) -> NDArray[np.intp]:
    pes = np.array(critical_pes(problem))
    for name, ledger in served_today(problem).items():
        pes[problem.branch_index[name]] = max(pes[problem.branch_index[name]], ledger.deadline)
    return np.searchsorted([1, problem.settings.periods], pes)


@derived
def served_today(problem: Problem) -> dict[str, stock.Ledger]:
    """The branches whose stop is done, as it left them. Their rows show the morning's stock."""
    ledgers: dict[str, stock.Ledger] = {}
    for trip in problem.today.trips if problem.today else ():
        for stop in trip.done:
            if stop.branch not in ledgers:
                ledgers[stop.branch] = stock.Ledger(problem, problem.branch_index[stop.branch])
            ledgers[stop.branch].deliver(stop)
    return ledgers


def status_name(status: str) -> str:
    return say(STATUS.choices[status])


def need(problem: Problem, branch: str) -> str:
    pe = int(critical_pes(problem)[problem.branch_index[branch]])
    if pe <= problem.settings.periods:
        return tr("Due by {pe}", pe=pe_name(problem, pe))
    if problem.branch(branch).status != "active":
        return status_name(problem.branch(branch).status)
    if problem.branch(branch).on_call and branch not in problem.orders_at:
        return tr("On call, with no open order")
    return tr("Can wait until after this week")


def tank_name(item: Item) -> str:
    """Such as "diesel, tank 2"; empty for a branch's one unnamed product."""
    tank = item.tank and tr("tank {tank}", tank=item.tank)
    return ", ".join(filter(None, (item.product, tank)))


def order_day(problem: Problem, day: datetime.date | int) -> str:
    if isinstance(day, int):
        return tr("PE {pe}", pe=problem.calendar.number(day))
    if isinstance(day, datetime.datetime):
        return f"{date(day, short=True)} {clock(day.hour + day.minute / 60)}"
    return date(day, short=True)


def order_days(problem: Problem, order: Order) -> tuple[str, str]:
    """Its first and its last, or nothing for no limit. A standing order's are its next turn's."""
    turn = at_its_turn(problem, order, 1 - problem.driven_pes)

    def shown(day: datetime.date | int | None) -> str:
        if order.every and isinstance(day, int):
            day = problem.calendar.date(day) or day
        return "" if day is None else order_day(problem, day)

    return shown(turn.start), shown(turn.until)


def every(problem: Problem, pes: int) -> str:
    days = pes * problem.settings.pe_days
    return {1: tr("every day"), 7: tr("every week")}.get(days, tr("every {days} days", days=days))


def drivers_of(problem: Problem, plan: Plan, routes: Iterable[int]) -> str:
    """The names of those who drive these routes."""
    names = dict.fromkeys(plan.trips[index].driver for index in routes)
    return ", ".join(problem.driver_label(name) for name in names if name)


def order_line(problem: Problem, order: Order) -> str:
    """Such as "Order 17: 500 L diesel, Tue 5 Jan to Thu 7 Jan"."""
    parts = (amount(order.quantity), problem.settings.unit) if order.quantity else (tr("fill"),)
    goods = " ".join(filter(None, (*parts, problem.order_product(order))))
    if order.min_quantity:
        goods = tr("{start} to {end}", start=amount(order.min_quantity), end=goods)
    start, until = order_days(problem, order)
    if start and until:
        days = until if start == until else tr("{start} to {end}", start=start, end=until)
    elif until:
        days = tr("by {day}", day=until)
    else:
        days = tr("from {day}", day=start) if start else tr("any day")
    if order.every:
        days = f"{days}, {every(problem, order.every)}"
    return tr("Order {id}: {goods}, {days}", id=order.id, goods=goods, days=days)


def shown_routes(plan: Plan | None, pe: int) -> list[int]:
    """The positions in the plan of the routes of one PE, or of the whole week."""
    routes = plan.routes if plan else ()
    return [index for index, route in enumerate(routes) if pe in (WHOLE_WEEK, route.pe)]


def visits(plan: Plan | None, branches: Iterable[str]) -> list[tuple[int, str]]:
    """(route, branch) for each stop at one of these branches, in the plan's order."""
    wanted = set(branches)
    return [
        (index, stop.branch)
        for index, route in enumerate(plan.routes if plan and wanted else ())
        for stop in route.stops
        if stop.branch in wanted
    ]


def short_branches(plan: Plan | None) -> set[str]:
    return {short.branch for short in plan.shortfalls} if plan else set()


def day_colour(problem: Problem, pe: int) -> str:
    return theme.colours().day(problem.calendar.number(pe))


def route_colour(problem: Problem, route: Route, shown_pe: int) -> str:
    """The week is coloured by PE, one PE by vehicle, and an only vehicle's trips each apart."""
    if shown_pe == WHOLE_WEEK and problem.settings.periods > 1:
        return day_colour(problem, route.pe)
    if len(problem.fleet) > 1:
        return theme.colours().nth(problem.fleet_index[route.vehicle])
    return theme.colours().nth(problem.branch_index[route.stops[0].branch])


def why_idle(problem: Problem, vehicle: Vehicle, pe: int) -> str:
    if problem.is_broken(vehicle, pe):
        return tr("Broken down")
    if problem.works(vehicle, pe):
        return tr("Not used")
    is_free = not problem.is_off(vehicle, pe) and problem.rota(vehicle, pe) != ()
    return tr("No driver") if is_free else tr("Day off")


def who_moved_line(project: Project) -> str:
    if not (count := len({move.branch for move in who_moved(project)})):
        return ""
    return tr("Customers with another day or vehicle: {count}. See the call list.", count=count)


def hours(duration: float, *, signed: bool = False) -> str:
    return tr("{duration} h", duration=number(duration, 1, signed=signed))


def cost_per_unit(spent: float, delivered: float) -> float:
    return spent / delivered if delivered else math.nan


def cost_change(problem: Problem, change: Cost) -> str:
    """Such as "Costs $12 now, saves $30 later". Later is in the weeks that follow, and in stock."""
    now, later = round(change.routing, 2), round(change.future + change.holding, 2)
    first, second = money(problem, abs(now)), money(problem, abs(later))
    if now > 0:
        text = tr("Costs {money} now", money=first)
    elif now < 0:
        text = tr("Saves {money} now", money=first)
    else:
        text = tr("Costs nothing now")
    if later > 0:
        return tr("{now}, costs {money} later", now=text, money=second)
    return tr("{now}, saves {money} later", now=text, money=second) if later else text


def units(plan: Plan, route: int, position: int) -> float:
    """What a stop brings. Its `quantity` is the room for that, where products have sizes."""
    products = plan.trips[route].products[position]
    return sum(dict(products).values()) or plan.routes[route].stops[position].quantity


def load(problem: Problem, route: Route, room: float) -> str:
    """Says why the room is less than the vehicle's capacity."""
    capacity = problem.vehicle(route.vehicle).capacity
    figures = {"load": amount(route.load), "room": amount(room)}
    if amount(room) == amount(capacity):
        return tr("Load {load} of {room}", **figures)
    return tr(
        "Load {load} of {room} ({capacity} less the reserve)", capacity=amount(capacity), **figures
    )


def load_lines(problem: Problem, route: Route, trip: Trip) -> list[str]:
    lines = [load(problem, route, trip.room)]
    if (most := hold_of(problem, problem.vehicle(route.vehicle)).most_weight) < math.inf:
        lines.append(tr("{weight} of {most} kg", weight=amount(trip.weight), most=amount(most)))
    return lines


def trip_lines(problem: Problem, route: Route, trip: Trip) -> list[str]:
    """Its load and its times, with any loading away from home, break or night on the road."""
    lines = load_lines(problem, route, trip)
    if trip.driver:
        lines.append(tr("Driver: {name}", name=problem.driver_label(trip.driver)))
    lines.append(
        tr("Leaves {start}, back {end}", start=clock(trip.departure), end=clock(trip.back))
    )
    events = [
        (at.starts, at.ends, tr("Loads at {depot}", depot=depot_label(problem, at.depot)))
        for at in trip.loadings
        if problem.vehicle(route.vehicle).loads_at
    ]
    events += [(start, end, tr("Break")) for start, end in trip.breaks]
    events += [(start, end, tr("Night on the road")) for start, end in trip.nights]
    return lines + [f"{what} {clock(start)} – {clock(end)}" for start, end, what in sorted(events)]


def depot_label(problem: Problem, depot: str) -> str:
    return problem.depots[problem.depot_index[depot]].label


def branch_names(problem: Problem, branches: Iterable[str]) -> str:
    """One branch by its name, several by their count."""
    names = list(dict.fromkeys(branches))
    if len(names) == 1:
        return problem.label(names[0])
    return tr("{count} branches", count=len(names))
