"""Undoes a move, or keeps it, at a cost that depends on the move and not on the plan."""

from perv_core.compiled import inline, step
from perv_core.search.layout import CELL_WORDS, Search, Table

CHANGED, UNSAVED, TIMED = 1, 2, 4


@inline
def touch(s: Search, cell: int) -> None:
    """Call before changing a cell. The totals need no call."""
    marks = s.marks
    if not marks[cell] & CHANGED:
        marks[cell] |= CHANGED
        s.changed[s.run.changed] = cell
        s.run.changed += 1


@inline
def _copy(source: Table, target: Table, cell: int) -> None:
    for word in range(CELL_WORDS):
        target[cell, word] = source[cell, word]


@step
def undo(s: Search) -> None:
    kept, cells, marks, changed = s.kept, s.cells, s.marks, s.changed
    for k in range(s.run.changed):
        _copy(kept, cells, changed[k])
        marks[changed[k]] &= UNSAVED
    _copy(kept, cells, len(cells) - 1)
    s.run.changed = 0


@step
def keep(s: Search) -> None:
    kept, cells, marks, changed = s.kept, s.cells, s.marks, s.changed
    for k in range(s.run.changed):
        cell = changed[k]
        _copy(cells, kept, cell)
        if not marks[cell] & UNSAVED:
            s.unsaved[s.run.unsaved] = cell
            s.run.unsaved += 1
        marks[cell] = marks[cell] & TIMED | UNSAVED
    _copy(cells, kept, len(cells) - 1)
    s.run.changed = 0


@step
def save_best(s: Search) -> None:
    """Call after `keep`."""
    for k in range(s.run.unsaved):
        _copy(s.cells, s.best, s.unsaved[k])
        s.marks[s.unsaved[k]] &= TIMED
    _copy(s.cells, s.best, len(s.cells) - 1)
    s.run.unsaved = 0
    s.run.best, s.run.best_late = s.totals.cost + s.totals.late, s.totals.late
