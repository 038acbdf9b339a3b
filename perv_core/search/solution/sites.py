"""The visit rules in the kernels, and the table of refills that the quick planners use."""

from perv_core.jit.compiled import entry, inline
from perv_core.jit.reference import by_reference
from perv_core.rules import visit
from perv_core.rules.visit import Site
from perv_core.search.layout.records import Table
from perv_core.search.layout.state import Stocks

# Stands for never in the table's short fields.
FAR = 1000


@inline
def site_of(stocks: Stocks, branch: int) -> Site:
    row = stocks.sites[branch]
    first = row.first_stock
    end = row.end_stock
    return Site(
        stocks.stocks[first:end],
        stocks.used[first:end],
        stocks.refilled[first:end],
        stocks.last_chance[branch],
        stocks.next_chance[branch],
        row.judged,
        row.least_drop,
        row.least_early_drop,
        row.flexible,
        row.on_call,
    )


@entry
def tabulate_refills(all_stocks: Stocks, visits: Table, levels: Table) -> None:
    """Fills in [branch, PE] of `VISIT`: a refill's load, and the deadline and run-out after it."""
    stocks = by_reference(all_stocks)
    horizon = visits.shape[1]
    for branch in range(len(visits)):
        site = by_reference(site_of(stocks, branch))
        row = stocks.sites[branch]
        for pe in range(row.begins, horizon):
            cell = visits[branch, pe]
            for k in range(len(site.stocks)):
                stock = site.stocks[k]
                opening = stocks.opening[row.first_stock + k]
                level = visit.level_at(site, k, opening, row.begins + 1, pe + 1)
                used = site.used[k][pe] - site.used[k][row.begins]
                cell.load += stock.size * visit.refill_of(stock, level)
                cell.brought += stock.size * visit.refill_of(stock, opening - used)
                # What whole packs leave unfilled is as if no stock had ever run out.
                found = opening - used if stock.pack > 0 else level
                levels[k] = found + visit.refill_of(stock, found)
            cell.deadline = min(visit.next_deadline(site, levels, pe + 1) - 1, horizon)
            cell.dry = min(visit.runs_dry(site, levels, pe + 1) - 1, FAR)
