"""Beasley's Lagrangian heuristic for set covering, which picks simultaneous exchanges (§3.2)."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array

from perv_core.jit.compiled import entry, step

PATIENCE = 30  # subgradient steps with no better bound before the step is halved
SMALLEST_STEP = 0.005
TOLERANCE = 1e-9

_COLUMN = np.dtype(
    [("cost", "f8"), ("reduced", "f8"), ("chosen", "i8"), ("best", "i8"), ("dropped", "i8")]
)
_ROW = np.dtype([("price", "f8"), ("slope", "f8"), ("covers", "i8")])


class _Cover(NamedTuple):
    """The columns are sorted by cost."""

    columns: np.ndarray
    rows: np.ndarray
    column_start: np.ndarray
    rows_of: np.ndarray
    row_start: np.ndarray
    columns_of: np.ndarray


def cheapest_cover(costs: np.ndarray, matrix: csc_array) -> np.ndarray:
    """Columns that cover every row of a 0-1 matrix. Costs are positive, and no row is empty."""
    order = np.argsort(costs, kind="stable")
    by_column = csc_array(matrix[:, order])
    by_row = by_column.tocsr()
    by_row.sort_indices()
    columns, rows = np.zeros(len(costs), _COLUMN), np.zeros(matrix.shape[0], _ROW)
    columns["cost"] = costs[order]
    rows["price"] = columns["cost"][by_row.indices[by_row.indptr[:-1]]]
    parts = by_column.indptr, by_column.indices, by_row.indptr, by_row.indices
    _search(_Cover(columns, rows, *(part.astype(np.int64) for part in parts)))
    return order[columns["best"] == 1]


@step
def _switch(cover: _Cover, index: int, sign: int) -> None:
    """Take a column (+1) or give it up (-1)."""
    cover.columns[index].chosen += sign
    for at in range(cover.column_start[index], cover.column_start[index + 1]):
        cover.rows[cover.rows_of[at]].covers += sign


@step
def _relax(cover: _Cover) -> float:
    """Take the columns of no positive reduced cost; return the Lagrangian bound."""
    bound = 0.0
    for row in cover.rows:
        row.covers = 0
        bound += row.price
    for index in range(len(cover.columns)):
        column = cover.columns[index]
        column.chosen, column.reduced = 0, column.cost
        if column.dropped:
            continue
        for at in range(cover.column_start[index], cover.column_start[index + 1]):
            column.reduced -= cover.rows[cover.rows_of[at]].price
        if column.reduced <= 0:
            bound += column.reduced
            _switch(cover, index, 1)
    for row in cover.rows:
        row.slope = 0.0 if row.price == 0 and row.covers > 1 else 1.0 - row.covers
    return bound


@step
def _complete(cover: _Cover) -> float:
    """Cover each bare row by its cheapest column, then shed needless columns, dearest first."""
    for index in range(len(cover.rows)):
        for at in range(cover.row_start[index], cover.row_start[index + 1]):
            if cover.rows[index].covers:
                break
            if not cover.columns[cover.columns_of[at]].dropped:
                _switch(cover, cover.columns_of[at], 1)
    total = 0.0
    for index in range(len(cover.columns) - 1, -1, -1):
        if cover.columns[index].chosen:
            needed = False
            for at in range(cover.column_start[index], cover.column_start[index + 1]):
                needed |= cover.rows[cover.rows_of[at]].covers == 1
            if needed:
                total += cover.columns[index].cost
            else:
                _switch(cover, index, -1)
    return total


@entry
def _search(cover: _Cover) -> None:
    upper, lower, factor, idle = np.inf, -np.inf, 2.0, 0
    while factor > SMALLEST_STEP:
        bound = _relax(cover)
        cost = _complete(cover)
        better = cost < upper
        upper = min(upper, cost)
        for column in cover.columns:
            if better:
                column.best = column.chosen
            # A column that would lift the bound over the best cover is in no better one.
            if not column.best and bound + max(column.reduced, 0.0) > upper + TOLERANCE:
                column.dropped = 1
        idle = 0 if bound > lower + 1e-6 * upper else idle + 1
        lower = max(lower, bound)
        if idle == PATIENCE:
            factor, idle = factor / 2, 0
        norm = 0.0
        for row in cover.rows:
            norm += row.slope * row.slope
        if norm == 0 or lower >= upper - TOLERANCE:
            return
        for row in cover.rows:
            row.price = max(0.0, row.price + factor * (1.05 * upper - bound) / norm * row.slope)
