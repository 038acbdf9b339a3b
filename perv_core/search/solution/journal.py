"""Undoes a move, or keeps it, at a cost that depends on the move and not on the plan."""

from perv_core.jit.compiled import inline, step
from perv_core.search.layout.records import CELL_WORDS, Table
from perv_core.search.layout.state import Search

# Marks. FRESH says that a workday's times, or a trip's cargo, are up to date.
CHANGED = 1
UNSAVED = 2
FRESH = 4


@inline
def touch(s: Search, cell: int) -> None:
    """Call before changing a cell. The totals need no call."""
    journal = s.journal
    if not journal.marks[cell] & CHANGED:
        journal.marks[cell] |= CHANGED
        journal.changed[journal.counts.changed] = cell
        journal.counts.changed += 1


@inline
def outdate(s: Search, cell: int) -> None:
    s.journal.marks[cell] &= ~FRESH


@inline
def refresh(s: Search, cell: int) -> bool:
    """Marks a cell as up to date. False if it already was."""
    if s.journal.marks[cell] & FRESH:
        return False
    s.journal.marks[cell] |= FRESH
    return True


@inline
def _copy(source: Table, target: Table, cell: int) -> None:
    for word in range(CELL_WORDS):
        target[cell, word] = source[cell, word]


@step
def undo(s: Search) -> None:
    journal = s.journal
    cells = s.solution.cells
    kept = journal.kept
    marks = journal.marks
    changed = journal.changed
    for k in range(journal.counts.changed):
        _copy(kept, cells, changed[k])
        marks[changed[k]] &= UNSAVED
    _copy(kept, cells, len(cells) - 1)
    journal.counts.changed = 0


@step
def keep(s: Search) -> None:
    journal = s.journal
    cells = s.solution.cells
    counts = s.journal.counts
    kept = journal.kept
    marks = journal.marks
    changed = journal.changed
    for k in range(counts.changed):
        cell = changed[k]
        _copy(cells, kept, cell)
        if not marks[cell] & UNSAVED:
            journal.unsaved[counts.unsaved] = cell
            counts.unsaved += 1
        marks[cell] = marks[cell] & FRESH | UNSAVED
    _copy(cells, kept, len(cells) - 1)
    counts.changed = 0


@step
def save_best(s: Search) -> None:
    """Call after `keep`."""
    journal = s.journal
    cells = s.solution.cells
    totals = s.solution.totals
    for k in range(journal.counts.unsaved):
        _copy(cells, journal.best, journal.unsaved[k])
        journal.marks[journal.unsaved[k]] &= FRESH
    _copy(cells, journal.best, len(cells) - 1)
    journal.counts.unsaved = 0
    s.run.best = totals.cost + totals.late
    s.run.best_late = totals.late
