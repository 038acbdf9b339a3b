"""A plan in words."""

import shutil
import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby

from perv_core.cli.terminal import DONE, HAS_PROBLEMS, show
from perv_core.files.exports.journeys import Call, Journey, journeys
from perv_core.files.exports.times import clock_text, date_at, day_and_hour, spans_days, time_of_day
from perv_core.model import Plan, Problem, Shortfall
from perv_core.stock.doubts import doubts

INDENT = " " * 6
JOINER = "\N{NO-BREAK SPACE}"  # keeps a stop's words on one line


def show_week(problem: Problem, plan: Plan) -> None:
    for pe, group in groupby(journeys(problem, plan), lambda journey: journey.pe):
        day = list(group)
        date = f", {day[0].date:%a %Y-%m-%d}" if day[0].date else ""
        km = sum(journey.trip.km for journey in day)
        show(f"PE {pe}{date}: {_count(len(day), 'route')}, {km:,.0f} km")
        for journey in day:
            _show_journey(problem, journey)
        show()


def show_verdict(problem: Problem, plan: Plan) -> int:
    """Prints the cost and what is wrong. Returns the exit status that goes with them."""
    stops, cost = sum(len(route.stops) for route in plan.routes), plan.cost
    show(
        f"{_count(len(plan.routes), 'route')}, {_count(stops, 'stop')}, {plan.km:,.0f} km, "
        f"{plan.delivered:,.0f} delivered, trucks {plan.fill:.0%} full"
    )
    show(
        f"Cost: routing {cost.routing:.2f}, future {cost.future:.2f}, "
        f"holding {cost.holding:.2f}, total {cost.total:.2f}"
    )
    for doubt in doubts(problem, plan):
        show(f"In doubt: {doubt.text}")
    if plan.feasible:
        show("No shortfall and no broken rule.")
        return DONE
    if plan.shortfalls:
        show(f"{_count(len(plan.shortfalls), 'shortfall')}:")
    for short in plan.shortfalls:
        show(f"  PE {short.pe}, {problem.branch(short.branch).id}: {short.reason}{_lacking(short)}")
    if plan.violations:
        show(f"{_count(len(plan.violations), 'broken rule')}:")
    for broken in plan.violations:
        show(f"  PE {broken.pe}: {broken.message}")
    return HAS_PROBLEMS


def _lacking(short: Shortfall) -> str:
    """A tank's reason says this itself. An order to fill has no amount."""
    if not short.order:
        return ""
    late = f"at least {_count(short.pes_dry, 'PE')} late"
    return f" ({_amount(short.amount)} lacking, {late})" if short.amount else f" ({late})"


def _show_journey(problem: Problem, journey: Journey) -> None:
    trip = journey.trip
    leaves, back = (_time(problem, journey, hours) for hours in (trip.departure, trip.back))
    shift = f", shift {journey.shift + 1}," if problem.shifts else ""
    weight = f", weight {_amount(trip.weight)}" if trip.weight else ""
    show(
        f"  {journey.vehicle.id}{shift} from {journey.before[0].label}, {leaves}-{back}, "
        f"{trip.km:,.0f} km, load {_amount(trip.load)} of {_amount(trip.room)}{weight}"
    )
    _show_list(_stop(problem, journey, call) for call in journey.calls)
    _show_list(_compartments(journey), "compartments: ")
    _show_list(_events(problem, journey))


def _stop(problem: Problem, journey: Journey, call: Call) -> str:
    facts = [_amount(call.quantity)]
    for order in call.orders:
        facts.append(f"order {order.id}: {'fill' if order.quantity is None else 'exactly'}")
    if spans_days(problem, [journey.trip]):
        facts.append(_time(problem, journey, call.start))
    return f"{call.branch.label} ({', '.join(facts)})"


def _compartments(journey: Journey) -> Iterator[str]:
    for lot in journey.trip.compartments:
        if lot is None:
            yield "empty"
        else:
            receiver = lot.branch and f"for {lot.branch}", lot.tank and f"tank {lot.tank}"
            words = _amount(lot.quantity), lot.product, *receiver
            yield " ".join(filter(None, words))


def _events(problem: Problem, journey: Journey) -> Iterator[str]:
    if journey.on_board is not None:
        yield f"leaves loaded with {_amount(journey.on_board)}"
    if journey.loading_first:
        yield f"loads first at {journey.before[-1].label}"
    for start, end in journey.trip.breaks:
        yield f"break {_time(problem, journey, start)}-{clock_text(end)}"
    for start, end in journey.trip.nights:
        yield f"night {_time(problem, journey, start)}-{_time(problem, journey, end)}"
    if journey.loading_last:
        yield f"loads at {journey.after[0].label} on the way home"


def _time(problem: Problem, journey: Journey, hours: float) -> str:
    if time_of_day(hours) is None:
        return "never"
    if not spans_days(problem, [journey.trip]):
        return clock_text(hours)
    date = date_at(problem, journey.pe, hours)
    day = f"{date:%a} {date.day}" if date else f"day {day_and_hour(hours)[0] + 1}"
    return f"{day} {clock_text(hours)}"


def _show_list(entries: Iterable[str], title: str = "") -> None:
    text = ", ".join(entry.replace(" ", JOINER) for entry in entries)
    width = max(40, shutil.get_terminal_size((100, 24)).columns - len(INDENT))
    for line in textwrap.wrap(text and title + text, width, break_on_hyphens=False):
        show(INDENT + line.replace(JOINER, " "))


def _amount(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 10 else f"{value:.2g}"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + "s" * (number != 1)
