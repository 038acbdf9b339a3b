"""The stocks that a list of branches states: when they were read, and what came since."""

import datetime as dt
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from perv_core.files.case.places import over_capacity
from perv_core.files.case.updating import Base, Overlay, age_in_pes
from perv_core.files.tables.conversion import tidy
from perv_core.files.tables.rows import Row, Table
from perv_core.messages import msg
from perv_core.model import Settings
from perv_core.model.facts import StockReading, moment_of

_END_OF_DAY = dt.time(23, 59)


def stock_from_ullage(table: Table, row: Row, capacity: float | None) -> None:
    room = row.values.pop("ullage", None)
    if "ullage" in row.bad:
        row.bad += ("stock",)
    if room is None or "stock" in row.values or not capacity or capacity == math.inf:
        return
    if room > capacity:
        table.fault(row, "ullage", over_capacity(room, capacity))
        row.bad += ("stock",)
    else:
        row.values["stock"] = tidy(capacity - room)


@dataclass(frozen=True)
class Stated:
    table: Table
    settings: Settings
    overlay: Overlay
    base: Base | None
    has_tickets: Callable[[str], bool]  # of a branch, which then tell its deliveries

    def readings(self, rows: list[Row]) -> list[StockReading]:
        """Takes a stock out of its row where it is a fact to add to those that are known."""
        if self.table.has("ullage"):
            self.table.supplied.add("stock")
        if self.settings.start_date is None and self.table.has("read_on") and rows:
            doubt = msg("The case has no first day, so all readings count as new.")
            self.table.warn_of_column("read_on", doubt)
        found: list[StockReading] = []
        for row in rows:
            stock_from_ullage(self.table, row, self.overlay.value(row, "capacity"))
            if "id" in row.values:
                found += self._of_row(row)
        return found

    def _of_row(self, row: Row) -> Iterator[StockReading]:
        values, start = row.values, self.settings.start_date
        read_on = values.get("read_on")
        if "delivered_on" in values and not self.has_tickets(values["id"]):
            if not self.table.has("stock"):
                yield from self._left_full(row)
            elif read_on is not None and "stock" in values:
                self._add_later_delivery(row, read_on)
        if start is None or "stock" not in values:
            return
        if read_on is not None and "stock_age" not in values:
            values["stock_age"] = age_in_pes(read_on, self.settings)
            if (start - read_on).days > 365:
                doubt = msg("This reading is over a year old. Check its date.")
                self.table.warn(row, "read_on", doubt)
            elif read_on > start and self.base is None:
                doubt = msg("It is after the first day, {date}, and counts as then.", date=start)
                self.table.warn(row, "read_on", doubt)
        elif self.base and self.base.file_date:
            days = values.get("stock_age", 0) * self.settings.pe_days
            read_on = self.base.file_date - dt.timedelta(min(days, 36_500))
            values["stock_age"] = age_in_pes(read_on, self.settings)
        if self.base and read_on is not None:
            yield from self._as_fact(row, read_on, is_ahead=read_on > start)

    def _as_fact(self, row: Row, day: dt.date, *, is_ahead: bool) -> Iterator[StockReading]:
        values, old = row.values, self.overlay.old(row)
        capacity = self.overlay.value(row, "capacity") or math.inf
        if (old is None and not is_ahead) or "stock" in row.filled or values["stock"] > capacity:
            return
        stated = values.pop("stock"), values.pop("stock_age")
        known = old and (old.values.get("stock"), old.values.get("stock_age", 0))
        if is_ahead or stated != known:
            # One from a day that is still to be driven waits for it, as a monitor's would.
            yield self._reading(row, moment_of(day), stated[0], "" if old and is_ahead else "case")

    def _left_full(self, row: Row) -> Iterator[StockReading]:
        level = self.overlay.value(row, "fill_to")
        level = level if isinstance(level, float) else self.overlay.value(row, "capacity")
        if level and not self.overlay.value(row, "on_call"):
            doubt = msg("There is no stock, so this delivery was taken to have filled the tank.")
            self.table.warn(row, "delivered_on", doubt)
            moment = dt.datetime.combine(row.values["delivered_on"], _END_OF_DAY)
            yield self._reading(row, moment, level, "case")

    def _reading(self, row: Row, moment: dt.datetime, stock: float, source: str) -> StockReading:
        product, tank = (self.overlay.value(row, name) or "" for name in ("product", "tank"))
        return StockReading(row.values["id"], moment, stock, product, tank, source)

    def _add_later_delivery(self, row: Row, read_on: dt.date) -> None:
        values = row.values
        if values["delivered_on"] <= read_on:
            return
        if "last_delivery" in values:
            stock = tidy(values["stock"] + values["last_delivery"])
            capacity = self.overlay.value(row, "capacity") or stock
            values["stock"] = min(stock, max(values["stock"], capacity))
            doubt = msg("This delivery came after the reading, and was added to it.")
        else:
            doubt = msg("This delivery came after the reading, so the stock may be too low.")
        self.table.warn(row, "delivered_on", doubt)
