"""The history table as arrays, one set for each product at each branch."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from perv_core.demand.dated import Ints
from perv_core.model import Record
from perv_core.model.travel import Floats

Key = tuple[str, str]  # branch and product
SLICE = 2000  # records read in one go: they stay in the processor's cache for each column
# A date that lies further than this from the bulk of the history has a mistyped year.
DAYS_BEFORE = 3650
DAYS_AFTER = 1100


class Series(NamedTuple):
    """One item's records, oldest first. Days are date ordinals, and an empty cell is NaN."""

    day: Ints
    consumed: Floats
    stock: Floats
    delivered: Floats

    def rows(self, kept: slice | Ints) -> "Series":
        return Series(self.day[kept], self.consumed[kept], self.stock[kept], self.delivered[kept])

    def before(self, day: int) -> "Series":
        return self.rows(slice(np.searchsorted(self.day, day)))


def by_item(records: Sequence[Record]) -> dict[Key, Series]:
    if not records:
        return {}
    branches: dict[str, int] = defaultdict(count().__next__)
    products: dict[str, int] = defaultdict(count().__next__)
    item, day = np.empty((2, len(records)), dtype=np.intp)
    figures: dict[int, Floats] = defaultdict(lambda: np.full(len(records), np.nan))
    for start in range(0, len(records), SLICE):
        span = slice(start, start + SLICE)
        rows = records[span]
        branch = _numbered([row.branch for row in rows], branches)
        item[span] = branch + len(records) * _numbered([row.product for row in rows], products)
        day[span] = np.fromiter([row.date.toordinal() for row in rows], np.intp, len(rows))
        columns = [r.consumed for r in rows], [r.stock for r in rows], [r.delivered for r in rows]
        for column, cells in enumerate(columns):
            if cells[0] is not None or cells.count(None) < len(cells):
                figures[column][span] = np.fromiter(cells, float, len(cells))
    empty = np.broadcast_to(np.nan, len(records))  # takes no memory
    whole = Series(day, *(figures.get(column, empty) for column in range(3)))
    bulk = int(np.percentile(day[:: 1 + len(day) // SLICE], 90, method="lower"))
    if (item[1:] >= item[:-1]).all():
        edges = [0, *(np.flatnonzero(item[1:] != item[:-1]) + 1).tolist(), len(item)]
        groups = [(first, whole.rows(slice(first, end))) for first, end in pairwise(edges)]
    else:
        order = np.argsort(item, kind="stable")
        parts = np.split(order, np.flatnonzero(np.diff(item[order])) + 1)
        groups = [(part[0], whole.rows(part)) for part in parts]
    return {(records[n].branch, records[n].product): _in_order(own, bulk) for n, own in groups}


def _in_order(own: Series, bulk: int) -> Series:
    if own.day[0] > own.day[-1]:  # newest first, and so within a day too
        own = own.rows(slice(None, None, -1))
    if (own.day[1:] < own.day[:-1]).any():
        own = own.rows(np.argsort(own.day, kind="stable"))
    return own.rows(slice(*np.searchsorted(own.day, (bulk - DAYS_BEFORE, bulk + DAYS_AFTER))))


def _numbered(names: list[str], numbers: dict[str, int]) -> Ints | int:
    if names[0] == names[-1] and names.count(names[0]) == len(names):
        return numbers[names[0]]
    return np.fromiter(map(numbers.__getitem__, names), np.intp, len(names))
