"""Sets a week's tickets against the stops that were marked as driven."""

import datetime
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from perv_core.model import Problem
from perv_core.model.facts import Key, Ticket, is_timed, moment_of
from perv_core.model.tickets import by_item, counted
from perv_core.model.weeks import MarkedStop, Week

DAY = datetime.timedelta(1)


@dataclass
class Match:
    """A stop with its tickets, if it has any, or with no `stop` a ticket from outside the plan."""

    stop: MarkedStop | None
    date: datetime.date
    tickets: list[Ticket] = field(default_factory=list)
    stands: bool = False  # it has no ticket, and went as it was marked

    @property
    def delivered(self) -> float:
        if self.stop and self.stands:
            return self.stop.delivered
        return round(sum(ticket.delivered for ticket in self.tickets), 9)


def matches(problem: Problem, weeks: Sequence[Week], number: int) -> list[Match]:
    """Those of one week, by date.

    Once a week that has tickets is closed, a stop with none was not made, unless it was typed in.
    Until then its ticket may still come.
    """
    week = weeks[number]
    day_of = _working_day(weeks[max(0, number - 1) : number + 1])
    tickets = dict(_tickets_in(problem, week, day_of))
    found = [Match(stop, stop.date) for stop in week.stops or ()]
    stops: dict[Key, list[Match]] = defaultdict(list)
    for match, stop in zip(found, week.stops or (), strict=True):
        stops[stop.branch, stop.product].append(match)
    for key in sorted(tickets):
        found += _match(stops[key], [(day_of(t), t) for t in tickets[key]], week.closed)
    by_tickets = week.closed and (bool(tickets) or _has_credited_ticket(problem, week, day_of))
    for match in found:
        if match.stop and not match.tickets:
            match.stands = match.stop.typed or not by_tickets
    return sorted(found, key=lambda match: match.date)


def _working_day(weeks: Iterable[Week]) -> Callable[[Ticket], datetime.date]:
    """A ticket after midnight is of the day before, if that day's shift was to come then."""
    late = {(s.branch, s.date + DAY) for week in weeks for s in week.stops or () if s.overnight}

    def day_of(ticket: Ticket) -> datetime.date:
        day = ticket.date.date()
        is_late = (ticket.branch, day) in late and is_timed(ticket) and ticket.date.hour < 12
        return day - DAY if is_late else day

    return day_of


def _tickets_in(
    problem: Problem, week: Week, day_of: Callable[[Ticket], datetime.date]
) -> Iterator[tuple[Key, list[Ticket]]]:
    span = moment_of(week.start), moment_of(week.end + DAY)
    for key, own in counted(problem.tickets).items():
        first, end = (bisect_left(own, moment, key=lambda ticket: ticket.date) for moment in span)
        inside = [
            ticket
            for ticket in own[first:end]
            if ticket.source != "marked" and week.start <= day_of(ticket) < week.end
        ]
        if inside:
            yield key, inside


def _has_credited_ticket(
    problem: Problem, week: Week, day_of: Callable[[Ticket], datetime.date]
) -> bool:
    keys = {(stop.branch, stop.product) for stop in week.stops or ()}
    rows = (row for key in keys for row in by_item(problem.tickets).get(key, ()))
    return any(
        r.delivered > 0 and not r.source and week.start <= day_of(r) < week.end for r in rows
    )


def _match(
    stops: list[Match], tickets: list[tuple[datetime.date, Ticket]], is_closed: bool
) -> list[Match]:
    """Gives one item's tickets to its stops, the surest pairs first. Returns the rest."""

    def is_exact(match: Match, stop: MarkedStop, day: datetime.date, ticket: Ticket) -> bool:
        return not match.tickets and stop.date == day and stop.vehicle == ticket.vehicle

    def is_same_day(match: Match, stop: MarkedStop, day: datetime.date, ticket: Ticket) -> bool:
        return not match.tickets and stop.date == day

    def is_second(match: Match, stop: MarkedStop, day: datetime.date, ticket: Ticket) -> bool:
        return any(match.date == day and ticket.vehicle == t.vehicle for t in match.tickets)

    def is_moved(match: Match, stop: MarkedStop, day: datetime.date, ticket: Ticket) -> bool:
        # A stop that may have been made is not taken for a delivery of some days before.
        may_stand = stop.delivered and (stop.typed or not is_closed)
        return not match.tickets and not (may_stand and day < stop.date - DAY)

    for fits in (is_exact, is_same_day, is_second, is_moved, is_second):
        rest = []
        for day, ticket in tickets:
            fitting = [m for m in stops if m.stop and fits(m, m.stop, day, ticket)]
            if not fitting:
                rest.append((day, ticket))
                continue
            match = min(fitting, key=lambda match: abs(match.date - day))
            match.tickets.append(ticket)
            match.date = day
        tickets = rest
    return [Match(None, day, [ticket]) for day, ticket in tickets]
