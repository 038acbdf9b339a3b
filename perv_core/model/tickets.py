"""Which tickets count: each once, less its credits, however often and in whatever order it came."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from perv_core.model.facts import Key, StockReading, Ticket, is_timed
from perv_core.model.long_table import long_table, remembered
from perv_core.model.parts import Record

Row = TypeVar("Row", Ticket, StockReading, Record)
LATEST_CREDIT = datetime.timedelta(92)  # after its original, unless it bears that one's number
SAME_QUANTITY = 1e-6


def by_item(rows: tuple[Row, ...]) -> dict[Key, list[Row]]:
    """The result is shared, and must not be changed."""

    def grouped() -> dict[Key, list[Row]]:
        groups = defaultdict(list)
        for row in rows:
            groups[row.branch, row.product].append(row)
        return dict(groups)

    return remembered(rows, "by item", grouped)


def as_table(groups: dict[Key, list[Row]]) -> tuple[Row, ...]:
    """The reverse of `by_item`, in an order that does not depend on how the groups came about."""
    groups = {key: groups[key] for key in sorted(groups) if groups[key]}
    table = long_table(row for rows in groups.values() for row in rows)
    remembered(table, "by item", lambda: groups)
    return table


def with_tickets(known: tuple[Ticket, ...], new: Iterable[Ticket]) -> tuple[Ticket, ...]:
    """Every version of a ticket is kept, so that an old file cannot undo a correction."""
    groups = dict(by_item(known))
    for key, rows in by_item(tuple(new)).items():
        groups[key] = _united(groups.get(key, []), rows)
    return known if groups == by_item(known) else as_table(groups)


def with_readings(
    known: tuple[StockReading, ...], new: Iterable[StockReading]
) -> tuple[StockReading, ...]:
    """One of the same tank, moment and source is a correction, and replaces the old one."""
    groups = dict(by_item(known))
    for key, rows in by_item(tuple(new)).items():
        latest = {(row.date, row.tank, row.source): row for row in (*groups.get(key, ()), *rows)}
        groups[key] = [latest[moment] for moment in sorted(latest)]
    return known if groups == by_item(known) else as_table(groups)


def _identity(row: Ticket) -> Hashable:
    if row.ticket:
        return row.ticket, row.date.date(), row.delivered
    return row.date, row.delivered, row.vehicle


def _detail(row: Ticket) -> tuple[Any, ...]:
    return row.after is not None, is_timed(row), bool(row.order), bool(row.vehicle), bool(row.left)


def _united(known: list[Ticket], new: list[Ticket]) -> list[Ticket]:
    rows: dict[Hashable, Ticket] = {}
    rebilled: dict[Hashable, Ticket] = {}
    by_hand: Counter[Ticket] = Counter()
    for batch in (known, new):
        by_hand |= Counter(row for row in batch if row.source)
        rebilled |= _rebilled(batch)
        for row in batch:
            if not row.source:
                old = rows.setdefault(name := _identity(row), row)
                if old is not row and old != row and _detail(row) >= _detail(old):
                    rows[name] = row
    office = [*rows.values(), *rebilled.values()]
    if not all(row.ticket for row in office):  # one export may lack the numbers that another has
        numbered = {(row.date.date(), row.delivered) for row in office if row.ticket}
        office = [r for r in office if r.ticket or (r.date.date(), r.delivered) not in numbered]
    return in_order([*office, *by_hand.elements()])


def _rebilled(rows: Sequence[Ticket]) -> dict[Hashable, Ticket]:
    """With no number, a repeated row is one delivery, unless it was credited and billed again."""
    credited = Counter(-row.delivered for row in rows if row.delivered < 0 and not row.ticket)
    if not credited:
        return {}
    same = Counter(row for row in rows if row.delivered in credited and not row.ticket)
    return {_identity(row): row for row, count in same.items() if count > credited[row.delivered]}


def in_order(rows: Iterable[Ticket]) -> list[Ticket]:
    """One item's rows as they are stored. Versions of one number stay in the order they came."""

    def place(row: Ticket) -> tuple[Any, ...]:
        if row.ticket and not row.source:
            return len(row.ticket), row.ticket, row.delivered < 0
        return 0, row.date, row.source, row.vehicle, row.delivered

    return sorted(rows, key=place)


def counted(tickets: tuple[Ticket, ...]) -> dict[Key, list[Ticket]]:
    """Each item's deliveries, oldest first. The result is shared, and must not be changed."""
    return remembered(
        tickets, "counted", lambda: {key: _counted(own) for key, own in by_item(tickets).items()}
    )


def _counted(rows: list[Ticket]) -> list[Ticket]:
    by_hand = [row for row in rows if row.source]
    office = [row for row in rows if row.delivered >= 0 and not row.source]
    partial = []
    if len(by_hand) + len(office) < len(rows):
        credits = [row for row in rows if row.delivered < 0 and not row.source]
        partial = [one for one in credits if not _cancel(office, one)]
    office = list({row.ticket or at: row for at, row in enumerate(office)}.values())
    for credit in partial:
        _reduce(office, credit)
    if corrected := {row.date.date() for row in by_hand if row.source == "corrected"}:
        office = [row for row in office if row.date.date() not in corrected]
    return sorted(office + by_hand, key=lambda row: row.date)


def _original(rows: list[Ticket], fitting: Iterable[int], credit: Ticket) -> int | None:
    """The one of its number, or else the latest that is not after it."""
    day = credit.date.date()
    ranked = [
        (is_named, rows[at].date.date(), rows[at].after == credit.after, -at)
        for at in fitting
        for is_named in [bool(credit.ticket) and rows[at].ticket == credit.ticket]
        if is_named or day - LATEST_CREDIT <= rows[at].date.date() <= day
    ]
    return -max(ranked)[-1] if ranked else None


def _cancel(rows: list[Ticket], credit: Ticket) -> bool:
    """Removes the ticket that the credit takes back in full, if there is one."""
    own = [at for at, row in enumerate(rows) if credit.ticket and row.ticket == credit.ticket]
    equal = (
        at
        for at in own or range(len(rows))
        if abs(rows[at].delivered + credit.delivered) < SAME_QUANTITY
    )
    if (at := _original(rows, equal, credit)) is not None:
        del rows[at]
    return at is not None


def _reduce(rows: list[Ticket], credit: Ticket) -> None:
    """A credit that finds no original waits for it."""
    larger = (at for at, row in enumerate(rows) if row.delivered > -credit.delivered)
    if (at := _original(rows, larger, credit)) is not None:
        rows[at] = replace(rows[at], delivered=round(rows[at].delivered + credit.delivered, 9))


def without_credits(history: tuple[Record, ...]) -> tuple[Record, ...]:
    """The history, with each negative delivery set against its original."""

    def netted() -> tuple[Record, ...] | None:
        keys = {(r.branch, r.product) for r in history if r.delivered and r.delivered < 0}
        if not keys:
            return None
        rows = [row for row in history if (row.branch, row.product) not in keys]
        for key in sorted(keys):
            own = by_item(history)[key]
            given = [Ticket(r.branch, r.date, r.delivered) for r in own if r.delivered]  # type: ignore[arg-type]
            others = [
                replace(r, delivered=None) for r in own if (r.stock, r.consumed) != (None,) * 2
            ]
            net = [
                Record(key[0], t.date.date(), None, None, t.delivered, key[1])
                for t in _counted(given)
            ]
            rows += sorted(others + net, key=lambda row: row.date)
        return long_table(rows)

    found = remembered(history, "netted", netted)
    return history if found is None else found
