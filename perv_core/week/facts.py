"""Laying dated facts over a project. Its stocks, open orders, record and forecast follow."""

import datetime
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, replace
from typing import TypeVar

from perv_core.data_edits.project import with_settled
from perv_core.data_edits.served_orders import with_orders_dated, with_orders_served
from perv_core.data_edits.stated import (
    items_with_facts,
    repeated_stocks,
    stated_stocks,
    with_statements,
)
from perv_core.data_edits.stocks import with_stocks
from perv_core.model import Problem, Project
from perv_core.model.facts import Fact, StockReading, Ticket
from perv_core.model.tickets import by_item, with_readings, with_tickets
from perv_core.model.weeks import Week
from perv_core.week.record.older import with_marked_stops
from perv_core.week.record.writing import rewritten
from perv_core.week.ticking import with_tickets_ticked

Row = TypeVar("Row", Ticket, StockReading)
DAY = datetime.timedelta(1)


def with_facts(project: Project | None, problem: Problem) -> Project:
    """The project with the tables of `problem`, or with `None` a new one.

    The tickets and readings of `problem` are added to the project's, and may repeat them. A stock
    in its branches that is not the project's own becomes a reading. Its orders may include served
    ones, which stay closed. The order of such calls, and their number, make no difference.

    While there is a plan, facts of the days that it has yet to drive wait until those are marked
    or closed, or until the week is planned again.
    """
    if project is None:
        return Project(_new_case(problem))
    old = shown = project.problem
    tickets = () if problem.tickets is old.tickets else _named(problem, problem.tickets)
    readings = () if problem.readings is old.readings else _named(problem, problem.readings)
    if tickets or readings:
        project = with_marked_stops(project)
        old = project.problem
    if old.history is not shown.history:
        own = set(shown.history)
        added = (row for row in problem.history if row not in own)
        problem = replace(problem, history=(*old.history, *added), tickets=old.tickets)
    undated = {(r.branch, r.product, r.tank): r.stock for r in readings if r.source == "undated"}
    if same := repeated_stocks(old, problem, undated, "undated"):
        readings = tuple(
            r
            for r in readings
            if r.source != "undated" or (r.branch, r.product, r.tank) not in same
        )
    if project.weeks:  # whose own stops an exported case only repeats
        tickets = tuple(ticket for ticket in tickets if ticket.source != "marked")
    if not (tickets or readings or old.tickets or old.readings):
        stated = with_statements(old, problem, typed=False, same_rows=False)
        return with_settled(project, with_stocks(stated))
    problem = _dated(problem, tickets, readings)
    first = (by_item(tickets).keys() | by_item(readings).keys()) - items_with_facts(old)
    stated_before = stated_stocks(old if old.settings.start_date else problem, first)
    if old.settings.start_date is None:  # so its stocks have no date, and any reading is newer
        stated_before = [r for r in stated_before if (r.branch, r.product) not in by_item(readings)]
    problem = replace(
        problem,
        tickets=with_tickets(old.tickets, tickets),
        readings=with_readings(old.readings, (*stated_before, *readings)),
        waiting_from=waiting_from(project),
        served_orders=old.served_orders,
        closable_from=old.closable_from,
    )
    problem = with_statements(old, problem, typed=False, same_rows=False)
    problem = with_orders_dated(old, problem)
    project = settled(project, problem, weeks_around(project.weeks, _days_changed(old, problem)))
    return with_tickets_ticked(project) if tickets else project


def settled(project: Project, problem: Problem, weeks: Iterable[int]) -> Project:
    """The project with the facts of `problem`, and all that follows. Those weeks have changed."""
    problem, record = rewritten(problem, project.weeks, weeks)
    problem = with_stocks(with_orders_served(problem))
    if project.plan and _plans_alike(project.problem, problem):
        return replace(project, problem=problem, weeks=record)
    return with_settled(replace(project, weeks=record), problem)


def _plans_alike(old: Problem, new: Problem) -> bool:
    """Only facts that wait have come. The plan then keeps its look-ahead, and nothing is fitted."""
    apart = ("tickets", "readings", "waiting_from", "closable_from", "served_orders")
    names = (field.name for field in fields(Problem) if field.name not in apart)
    if any(getattr(old, name) != getattr(new, name) for name in names):
        return False
    before, now = ({k: own for k, own in p.timelines.facts.items() if own} for p in (old, new))
    return before == now


def caught_up(project: Project) -> Project:
    """For planning afresh: the facts that waited count, as of the first day.

    Once trips have begun they wait on, since today's tickets are in the plan as its done stops.
    """
    problem = project.problem
    if problem.today and problem.today.trips:
        return project
    if problem.waiting_from is None or not problem.timelines.waiting:
        return project
    weeks = weeks_around(project.weeks, [problem.waiting_from])
    return settled(project, replace(problem, waiting_from=None), weeks)


def weeks_around(weeks: Sequence[Week], days: Iterable[datetime.date]) -> list[int]:
    """The weeks to which a ticket of one of those days may belong."""
    days = set(days)
    return [n for n, week in enumerate(weeks) if any(week.start <= d <= week.end for d in days)]


def _days_changed(old: Problem, new: Problem) -> Iterator[datetime.date]:
    """Those of the new tickets, and of the old ones that they may correct or credit."""
    before = by_item(old.tickets)
    for key, rows in by_item(new.tickets).items():
        if rows is before.get(key):
            continue
        known = set(map(id, before.get(key, ())))
        added = [row for row in rows if id(row) not in known]
        numbers = {row.ticket for row in added if row.ticket}
        has_credit = any(row.delivered < 0 for row in added)
        for row in rows if added else ():
            if has_credit or row.ticket in numbers or id(row) not in known:
                yield row.date.date()


def waiting_from(project: Project) -> datetime.date | None:
    """The first day whose tickets would repeat stops of the plan."""
    problem = project.problem
    if project.plan is None or problem.settings.start_date is None:
        return None
    if problem.waiting_from is not None:
        return max(problem.waiting_from, problem.settings.start_date)
    # The plan was made with all that was known.
    latest = (fact for facts in problem.timelines.facts.values() for fact in facts)
    days = (f.date.date() + DAY * isinstance(f, Ticket) for f in latest if f.source != "marked")
    return max([problem.settings.start_date, *days])


def _new_case(problem: Problem) -> Problem:
    if not (problem.tickets or problem.readings):
        return problem
    tickets = with_tickets((), _named(problem, problem.tickets))
    readings = with_readings((), _named(problem, problem.readings))
    was_dated = problem.settings.start_date is not None
    problem = replace(_dated(problem, tickets, readings), tickets=tickets, readings=readings)
    keys = items_with_facts(problem)
    if not was_dated:
        keys -= by_item(readings).keys()
    # An exported project's rows show what its facts give, and state nothing more.
    rows: list[Fact] = [*tickets, *readings]
    exported = {(row.branch, row.product) for row in rows if row.source not in ("", "undated")}
    if exported:
        shown = with_stocks(problem)
        problem = with_statements(shown, problem, typed=True, same_rows=True)
    stated = stated_stocks(problem, keys - exported)
    problem = replace(problem, readings=with_readings(problem.readings, stated))
    return with_stocks(with_orders_served(with_orders_dated(None, problem)))


def _dated(
    problem: Problem, tickets: tuple[Ticket, ...], readings: tuple[StockReading, ...]
) -> Problem:
    """A case with no first day begins on the Monday that its facts lead up to."""
    if problem.settings.start_date is not None or not (tickets or readings):
        return problem
    day = max([*(t.date.date() + DAY for t in tickets), *(r.date.date() for r in readings)])
    monday = day + -day.weekday() % 7 * DAY
    return replace(problem, settings=replace(problem.settings, start_date=monday))


def _named(problem: Problem, rows: tuple[Row, ...]) -> tuple[Row, ...]:
    """A row need not name its branch's only product, and may name one that has no name."""
    names = {}
    for branch, product in by_item(rows):
        if branch in problem.branch_index:
            only, *others = problem.order_choices(problem.branch(branch))
            if not others and only != product and "" in (only, product):
                names[branch, product] = only
    if not names:
        return rows
    return tuple(
        replace(row, product=names[key]) if (key := (row.branch, row.product)) in names else row
        for row in rows
    )
