"""The branch table: who is about to run out, and when the plan serves them."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

import numpy as np

from perv_core.data_edits.rows import WHOLE, Row
from perv_core.demand.learnt import learnt_k_factors
from perv_core.files.tables.columns import ITEM_COLUMNS, OTHER
from perv_core.model import Plan, Problem
from perv_core.model.facts import OLDEST_READING
from perv_core.stock import NEVER, outlook
from perv_core.stock.review import basis, is_borrowed
from perv_gui.base import habits, i18n, theme
from perv_gui.base.i18n import MISSING, amount, number, pe_name, say, tooltip, tr
from perv_gui.state import display
from perv_gui.state.document import WHOLE_WEEK, Document
from perv_gui.tables.fields import LEARNT_K, Field
from perv_gui.tables.model import TableModel, comparable
from perv_gui.tables.search import Entry, branch_entries
from perv_gui.tables.stocks import Stock, covers, least_covers, stocks_in, tank_of

ESTIMATED = ("demand", "demand_sd", "delivery_cost", "emergency_cost")
FAR_DAYS = 99  # a later deadline has no room for its date
SUMMED = ("capacity", "stock", "min_stock", "demand")


def filters() -> dict[str, str]:
    return {
        "all": tr("All"),
        "due": tr("Due this week"),
        "late": tr("With a shortfall"),
        "planned": tr("Planned"),
        "unplanned": tr("Not planned"),
        "shown": tr("On the day shown"),
    }


class BranchModel(TableModel):
    """A branch of several products has one row, which opens into a row for each."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, "branches")
        self.sorted_by, self.filter = "critical_pe", "all"
        self.opened: set[str] = set()
        self.plan: Plan | None = None
        self.planned: dict[str, list[int]] = {}
        self.short: set[str] = set()

    def take(self, problem: Problem) -> None:
        self.problem, self.plan, self.view = problem, self.document.plan, outlook(problem)
        self._first: list[int] = self.view.demand.first.tolist()
        planned: dict[str, set[int]] = defaultdict(set)
        for route in self.plan.routes if self.plan else ():
            for stop in route.stops:
                planned[stop.branch].add(route.pe)
        self.planned = {name: sorted(pes) for name, pes in planned.items()}
        self.short = display.short_branches(self.plan)

    def listed(self) -> list[Row]:
        keys = least_covers(self.problem), display.critical_pes(self.problem)
        by_urgency = np.lexsort(keys).tolist()
        rows = []
        for part in self.in_order(self.found(self._filtered(by_urgency))):
            branch = self.problem.branches[part]
            rows.append(self.top_row(part))
            if branch.id in self.opened and len(branch.items) > 1:
                rows += [Row(part, item) for item in range(len(branch.items))]
        return rows

    def _filtered(self, parts: list[int]) -> list[int]:
        if self.filter == "all":
            return parts
        if self.filter == "due":
            due = display.urgencies(self.problem) < display.Urgency.OPTIONAL
            return [part for part in parts if due[part]]
        names: Collection[str] = self.short if self.filter == "late" else self.planned
        if self.filter == "shown" and self.document.pe != WHOLE_WEEK:
            names = {name for name, pes in self.planned.items() if self.document.pe in pes}
        wanted, branches = self.filter != "unplanned", self.problem.branches
        return [part for part in parts if (branches[part].id in names) == wanted]

    def search_entries(self) -> list[Entry]:
        return branch_entries(self.problem)

    def in_order(self, parts: list[int]) -> list[int]:
        if self.sorted_by == "critical_pe":
            return parts[::-1] if self.descending else parts
        return super().in_order(parts)

    def sort_key(self, part: int, key: str) -> Any:
        row = self.top_row(part)
        if key == "level":
            return min((share for share, _ in self.bars(row)), default=None)
        if key == "name":
            return comparable(self.label(row))
        value = self.value(row, key)
        return self._estimate(row, key) if value is None else comparable(value)

    def top_row(self, part: int) -> Row:
        return Row(part, WHOLE if len(self.problem.branches[part].items) > 1 else 0)

    def is_product(self, row: Row) -> bool:
        return row != self.top_row(row.part)

    def open_rows(self, names: Collection[str], opened: bool) -> None:
        self.opened = self.opened | set(names) if opened else self.opened - set(names)
        self.refresh()

    def _items(self, row: Row) -> slice:
        """The planned stocks that a row stands for or, as one of twin tanks, is a part of."""
        first, end = self._first[row.part], self._first[row.part + 1]
        if self.is_product(row):
            product = self.problem.branches[row.part].items[row.item].product
            for k in range(first, end):
                if self.view.demand.items[k].product == product:
                    return slice(k, k + 1)
        return slice(first, end)

    def _stocks(self, row: Row) -> list[Stock]:
        stocks = stocks_in(self.problem, self._items(row))
        if not (stocks and self.is_product(row)):
            return stocks
        return tank_of(self.problem.branches[row.part], row.item, stocks[0])

    def capacity(self, row: Row) -> float:
        items = self.problem.branches[row.part].items
        if row.item == WHOLE:
            return sum(item.capacity for item in items)
        return items[row.item].capacity

    def bars(self, row: Row) -> list[tuple[float, float]]:
        """For each product, its stock and its safety level as shares of its capacity."""
        return [
            (stock / item.full_scale, (item.min_stock + safety) / item.full_scale)
            for item, stock, safety in self._stocks(row)
        ]

    def urgency(self, row: Row) -> display.Urgency:
        pe = self._critical_pe(row)
        return display.Urgency((pe > 1) + (pe > self.problem.settings.periods))

    def _critical_pe(self, row: Row) -> int:
        if self.is_product(row):
            return int(self.view.items.critical_pe[self._items(row).start])
        return int(display.critical_pes(self.problem)[row.part])

    def label(self, row: Row) -> str:
        branch = self.problem.branches[row.part]
        name = self.problem.label(branch.id)
        if self.is_product(row):
            return f"{name} · {display.tank_name(branch.items[row.item]) or MISSING}"
        return name

    def value(self, row: Row, key: str) -> Any:
        branch, span = self.problem.branches[row.part], self._items(row)
        match key:
            case "level":
                return sum(stock for _, stock, _ in self._stocks(row))
            case "cover":
                return float(covers(self.problem)[span].min())
            case "safety":
                return sum(safety for _, _, safety in self._stocks(row))
            case "planned":
                return self.planned.get(branch.id)
        if key == LEARNT_K:
            learnt = learnt_k_factors(self.problem)[span]
            return float(learnt[0]) if len(learnt) == 1 and np.isfinite(learnt[0]) else None
        if key.startswith(OTHER):
            return dict(branch.other).get(key.removeprefix(OTHER))
        if key not in ITEM_COLUMNS:
            return super().value(row, key)
        if row.item == WHOLE or (key in SUMMED and not branch.items[row.item].capacity):
            return None
        value = getattr(branch.items[row.item], key)
        return None if value == np.inf else value

    def _estimate(self, row: Row, key: str) -> float | None:
        span, demand = self._items(row), self.view.demand
        if key == "demand":
            return float(demand.mean[span].mean(axis=1).sum())
        if key == "demand_sd":
            return float(np.sqrt(demand.variance[span].mean(axis=1).sum()))
        if key in ESTIMATED:
            return float(getattr(self.view, key)[row.part])
        total = sum(getattr(item, key) for item in demand.items[span]) if key in SUMMED else np.inf
        return None if total == np.inf else total

    def fallback(self, row: Row, field: Field) -> str:
        estimate = self._estimate(row, field.key) if self._stocks(row) else None
        if estimate is None:
            return super().fallback(row, field)
        span = self._items(row)
        borrowed = any(is_borrowed(self.problem, k) for k in range(span.start, span.stop))
        return f"≈ {amount(estimate)}" if borrowed and field.key == "demand" else amount(estimate)

    def text(self, row: Row, field: Field) -> str:
        branch, key = self.problem.branches[row.part], field.key
        if key == "name" and self.is_product(row):
            return display.tank_name(branch.items[row.item]) or MISSING
        if key == "name":
            return self.label(row)
        if key == "critical_pe" and branch.status != "active":
            return display.status_name(branch.status)
        if key == "critical_pe":
            pe = self._critical_pe(row)
            own = branch.critical_pe is not None and not self.is_product(row)
            return MISSING if pe >= NEVER else self._deadline(pe) + "*" * own
        if key == "level" and not self._stocks(row):
            return tr("on call")
        if key in ("level", "stock", "stock_age") and self._was_never_read(row):
            return MISSING
        if key in ("cover", "safety") and branch.on_call:
            return ""
        if key == "level" and habits.current().percent_stocks:
            return i18n.stock(self.value(row, key), self.capacity(row))
        if key in ("level", "safety"):
            value = self.value(row, key)
            return number(value, 1 if value < 10 and round(value, 1) % 1 else 0)
        if key == LEARNT_K:
            learnt = self.value(row, key)
            return "" if learnt is None else number(learnt, 2)
        if key == "cover":
            cover = self.value(row, key)
            return number(cover, 1 if cover < 100 else 0)
        if self.is_product(row) and key not in ITEM_COLUMNS:
            return ""
        if key.startswith(OTHER):
            return self.value(row, key) or ""
        if key == "planned":
            pes = self._days(self.planned.get(branch.id, []))
            return f"⚠{pes}" if branch.id in self.short else pes
        return super().text(row, field)

    def _was_never_read(self, row: Row) -> bool:
        items = self.problem.branches[row.part].items
        own = items if row.item == WHOLE else [items[row.item]]
        return all(item.stock_age > OLDEST_READING for item in own)

    def _deadline(self, pe: int) -> str:
        """Such as "Wed (3)", or after this week "12 Jan (9)". The tooltip has it in full."""
        calendar = self.problem.calendar
        text = number(calendar.number(pe))
        if pe * self.problem.settings.pe_days > FAR_DAYS or not calendar.start_date:
            return text
        return f"{i18n.brief_day(self.problem, pe)} ({text})"

    def _days(self, pes: list[int]) -> str:
        """The first, and how many follow."""
        if not pes:
            return ""
        return i18n.brief_day(self.problem, pes[0]) + (f"+{len(pes) - 1}" if pes[1:] else "")

    def typed(self, row: Row, field: Field) -> str:
        if field.column and not self.can_edit(row, field):
            return ""
        return super().typed(row, field)

    def can_edit(self, row: Row, field: Field) -> bool:
        if field.key == "level" or field.key in ITEM_COLUMNS:
            return row.item != WHOLE
        return field.column is not None and not self.is_product(row)

    def ink(self, row: Row, field: Field) -> str | None:
        look = theme.colours()
        if field.key == "planned":
            return look.bad if self.problem.branches[row.part].id in self.short else None
        if field.key == "critical_pe":
            return (look.bad, look.text, look.muted)[self.urgency(row)]
        return super().ink(row, field) if field.column and field.key != "level" else None

    def tip(self, row: Row, field: Field) -> str:
        branch, span = self.problem.branches[row.part], self._items(row)
        lines = [
            tr(
                "{product}: {stock} of {capacity}",
                product=display.tank_name(item) or tr("Stock"),
                stock=amount(stock),
                capacity=amount(item.full_scale),
            )
            for item, stock, _ in self._stocks(row)
        ]
        if self._was_never_read(row):
            lines.append(tr("It has no reading yet, and counts as empty."))
        elif age := max(item.stock_age for item in self.view.demand.items[span]):
            lines.append(tr("An estimate. PEs since the last reading: {count}", count=age))
        borrowed = (k for k in range(span.start, span.stop) if is_borrowed(self.problem, k))
        lines += dict.fromkeys(say(basis(self.problem, k)) for k in borrowed)
        orders = self.problem.orders_at.get(branch.id, ())
        lines += [display.order_line(self.problem, order) for order in orders]
        lines.append(display.need(self.problem, branch.id))
        if pes := self.planned.get(branch.id):
            days = ", ".join(pe_name(self.problem, pe) for pe in pes)
            lines.append(tr("Planned for {days}", days=days))
        if branch.critical_pe is not None:
            lines.append(tr("* You set this deadline yourself."))
        if self.plan and branch.id in self.short:
            lines += [say(s.reason) for s in self.plan.shortfalls if s.branch == branch.id]
        if field.key in ESTIMATED and self.value(row, field.key) is None and row.item != WHOLE:
            lines.append(tr("A grey figure is an estimate. Type over it to set your own."))
        return tooltip(*lines, title=self.label(row))
