"""Sums over runs of PEs, of values that repeat each week or differ from date to date."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from perv_core.model.travel import Floats

Ints = NDArray[np.intp]
CYCLE = 7  # PEs after which the weekdays come round again, however long a PE is
FEW_ROWS = 100  # are quicker to scan than to bisect


def weekday_of(days: Ints) -> Ints:
    """Of date ordinals, of which the first is a Monday."""
    return (days - 1) % 7


@dataclass(frozen=True)
class Weekly:
    """Values that repeat. Column `(pe − 1) % CYCLE` belongs to a PE."""

    values: Floats  # [row, CYCLE]

    @cached_property
    def _sums(self) -> Floats:
        return np.pad(np.tile(self.values, 2).cumsum(axis=1), ((0, 0), (1, 0)))

    def total(self, rows: ArrayLike, from_pe: ArrayLike, pes: ArrayLike) -> Floats:
        """The sum over `pes` PEs that begin with `from_pe`. Arguments broadcast."""
        sums = self._sums
        row = np.asarray(rows)
        phase = (np.asarray(from_pe) - 1) % CYCLE
        cycles, rest = np.divmod(np.asarray(pes), CYCLE)
        return cycles * sums[row, CYCLE] + (sums[row, phase + rest] - sums[row, phase])

    def cover(self, rows: Ints, stock: Floats, from_pe: Ints, most: int) -> Ints:
        """The whole PEs whose sum stays within each stock, or `most` if that is fewer."""
        cycle = self.total(rows, 1, CYCLE)
        level = stock + 1e-9 * cycle / CYCLE
        cycles = np.floor(level / np.maximum(cycle, level / most + 1e-300))
        partial = self.total(rows[:, None], from_pe[:, None], np.arange(1, CYCLE))
        rest = (partial <= (level - cycles * cycle)[:, None]).sum(axis=1)
        return np.where(cycle > 0, np.minimum(cycles * CYCLE + rest, most), most).astype(np.intp)


class Dated:
    """A value for each PE from `first_pe` on, with `outside` before them and after."""

    def __init__(self, first_pe: int, values: Floats, outside: Weekly) -> None:
        self.first_pe = first_pe
        self.end_pe = first_pe + values.shape[1]
        self.outside = outside
        self._sums = np.zeros((len(values), values.shape[1] + 1))
        np.cumsum(values, axis=1, out=self._sums[:, 1:])

    def _before(self, rows: Ints, pe: Ints) -> Floats:
        """The sum from `first_pe` until `pe` begins; negative for an earlier one."""
        inside = np.clip(pe, self.first_pe, self.end_pe)
        total = self._sums[rows, inside - self.first_pe]
        if (inside != pe).any():
            total = total + self.outside.total(rows, inside, pe - inside)
        return total

    def total(self, rows: Ints, from_pe: ArrayLike, pes: ArrayLike) -> Floats:
        first = np.asarray(from_pe)
        return self._before(rows, first + pes) - self._before(rows, first)

    def cover(self, rows: Ints, stock: Floats, from_pe: Ints, most: int) -> Ints:
        whole = self._sums[rows, -1]
        width = self._sums.shape[1]
        level = self._before(rows, from_pe) + stock + 1e-9 * whole / width
        last = self.first_pe - 1 + self._count_within(rows, level)
        pes = last - from_pe
        if (late := last == self.end_pe).any():
            left = level[late] - whole[late]
            pes[late] += self.outside.cover(rows[late], left, last[late], most)
        if (early := last < self.first_pe).any():
            pes[early] = self.outside.cover(rows[early], stock[early], from_pe[early], most)
        return np.clip(pes, 0, most)

    def _count_within(self, rows: Ints, level: Floats) -> Ints:
        """How many of each row's sums are at most its level."""
        if len(rows) < FEW_ROWS:
            return (self._sums[rows] <= level[:, None]).sum(axis=1)
        count = np.zeros(len(rows), dtype=np.intp)
        width = self._sums.shape[1]
        for step in 2 ** np.arange(width.bit_length())[::-1]:
            more = np.minimum(count + step, width)
            count = np.where(self._sums[rows, more - 1] <= level, more, count)
        return count


class Mixed:
    """Weekly values, but for some items that have dated ones."""

    def __init__(self, weekly: Weekly, items: Ints, dated: Dated) -> None:
        self._weekly = weekly
        self._dated = dated
        self.row = np.full(len(weekly.values), -1)  # [item]: in `dated`
        self.row[items] = np.arange(len(items))

    @cached_property
    def values(self) -> Floats:
        """[item, CYCLE]: those of the first PEs."""
        return self.total(np.arange(len(self.row))[:, None], np.arange(1, CYCLE + 1), 1)

    def total(self, items: ArrayLike, from_pe: ArrayLike, pes: ArrayLike) -> Floats:
        rows = self.row[np.asarray(items)]
        dated = self._dated.total(rows, from_pe, pes)
        if (rows >= 0).all():
            return dated
        return np.where(rows >= 0, dated, self._weekly.total(items, from_pe, pes))

    def cover(self, items: Ints, stock: Floats, from_pe: Ints, most: int) -> Ints:
        pes = np.zeros(len(items), dtype=np.intp)
        dated = self.row[items] >= 0
        if dated.any():
            pes[dated] = self._dated.cover(
                self.row[items[dated]], stock[dated], from_pe[dated], most
            )
        if (plain := ~dated).any():
            pes[plain] = self._weekly.cover(items[plain], stock[plain], from_pe[plain], most)
        return pes
