"""The evidence of many items as arrays, so that one pass of NumPy serves them all."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from perv_core.demand.dated import Ints, weekday_of
from perv_core.demand.forecast.evidence import Evidence
from perv_core.model.travel import Floats

BLOCK_DAYS = 7, 14, 28
MOST_IDLE = 0.15  # the share of blocks with no use, above which longer ones are taken
READING_ERROR = 0.05  # of the usual total
SCRAP = 0.3  # likewise: a total that is shorter is at the mercy of its readings
TINY = 1e-9


class Totals:
    """Flat arrays, by item and then by date. An item is a row, and its mean use a day is 1.

    Totals are also gathered into blocks of a week or more, in which weekdays and a gauge's noise
    cancel. Arrays by block are [row, block], with the newest last and zeros before the oldest.
    """

    def __init__(self, items: Sequence[Evidence]) -> None:
        self.rows = len(items)
        self.count = np.array([len(each) for each in items])
        self.row = np.repeat(np.arange(self.rows), self.count)
        first, end = (
            np.concatenate([getattr(e, name) for e in items]) for name in ("first", "end")
        )
        self.days = np.arange(first.min(), end.max())  # date ordinals; `first` and `end` index it
        self.first = first - self.days[0]
        self.end = end - self.days[0]
        self.length = (end - first).astype(float)
        self.gauged = np.concatenate([each.gauged for each in items])
        self._starts = self.count.cumsum() - self.count
        self.row_first = self.first[self._starts]
        self.row_end = self.end[self._starts + self.count - 1]
        amount = np.concatenate([each.amount for each in items])
        self.unit = np.maximum(self.by_row(amount), 0) / self.by_row(self.length)
        self.amount = amount / np.where(self.unit > 0, self.unit, np.inf)[self.row]
        self._gather()

    @cached_property
    def reading_error(self) -> Floats:
        """[total]: the variance that its readings give it, in days of mean use squared.

        A few days amid months between refills are mostly error. Those of one week may all have the
        same, such as a wrong date, and so together they count as one.
        """
        usual = self.of_row(self.by_row(self.length**2) / self.by_row(self.length))
        scrap = self.gauged & (self.length < SCRAP * usual)
        alike = np.bincount(self.week, scrap)[self.week]
        return (READING_ERROR * usual) ** 2 * scrap * alike

    @cached_property
    def week(self) -> Ints:
        """[total]: the calendar week that it ends in, counted from the first."""
        return (self.end - 1 + weekday_of(self.days[:1])) // 7

    def _gather(self) -> None:
        age = self.row_end[self.row] - self.end
        days = np.full(self.rows, BLOCK_DAYS[0])
        for longer in (*BLOCK_DAYS[1:], None):
            number = age // days[self.row]
            opens = np.ones(len(age), dtype=bool)
            opens[1:] = number[1:] != number[:-1]
            opens[self._starts] = True
            self._opens = np.flatnonzero(opens)
            row = self.row[self._opens]
            self.blocks = np.bincount(row)
            idle = np.bincount(row, np.add.reduceat(self.amount, self._opens) <= 0)
            sparse = (idle > MOST_IDLE * self.blocks) & (self.blocks >= 8)
            if longer is None or not sparse.any():
                break
            days[sparse] = longer
        self.width = int(self.blocks.max())
        self._cells = np.arange(len(row)) + (row + 1) * self.width - self.blocks.cumsum()[row]
        self.cell = self._cells[opens.cumsum() - 1]  # [total]: its block, in the flattened array
        self.block_days = self.by_block(self.length)
        self.filled = self.block_days > 0
        middles = self.by_block(self.length * (self.first + self.end) / 2)
        self.middle = middles / np.maximum(self.block_days, 1)
        self.span = self.block_days.sum(axis=1) / self.blocks  # [row]: days in its mean block

    def by_row(self, values: Floats | Ints) -> Floats:
        return np.add.reduceat(values, self._starts, dtype=float)

    def of_row(self, values: Floats) -> Floats:
        """[total]: its row's value."""
        return values.repeat(self.count)

    def by_block(self, values: Floats | Ints) -> Floats:
        table = np.zeros(self.rows * self.width)
        table[self._cells] = np.add.reduceat(values, self._opens)
        return table.reshape(self.rows, self.width)

    def sums(self, daily: Floats) -> Floats:
        """[total]: the sum over its days of [row, day]."""
        running = np.zeros((self.rows, len(self.days) + 1))
        np.cumsum(daily, axis=1, out=running[:, 1:])
        first, end = self._flat_bounds
        return running.ravel()[end] - running.ravel()[first]

    def block_means(self, curves: Floats) -> Floats:
        """[row, block, curve]: the mean over each block of [curve, day].

        Days that are missing inside a block count too, which matters little to a slow curve.
        """
        running = np.pad(curves.cumsum(axis=1), ((0, 0), (1, 0))).T
        first = self.first[self._opens]
        end = np.maximum.reduceat(self.end, self._opens)
        table = np.zeros((self.rows * self.width, len(curves)))
        table[self._cells] = (running[end] - running[first]) / (end - first)[:, None]
        return table.reshape(self.rows, self.width, -1)

    def local_level(self, amount: Floats, expected: Floats) -> Floats:
        """[total]: use over the expected, in the five blocks around it."""
        used, usual = (_around(self.by_block(each)) for each in (amount, expected))
        return np.maximum(used / np.maximum(usual, TINY), 0.05).ravel()[self.cell]

    @cached_property
    def owner(self) -> Ints:
        """[row, day]: the total that it belongs to, or −1."""
        steps = np.zeros(self.rows * (len(self.days) + 1), dtype=np.intp)
        first, end = self._flat_bounds
        numbers = np.arange(1, len(first) + 1)
        steps[first] = numbers
        steps[end] -= numbers
        return steps.cumsum().reshape(self.rows, -1)[:, :-1] - 1

    @cached_property
    def _flat_bounds(self) -> tuple[Ints, Ints]:
        offset = self.row * (len(self.days) + 1)
        return offset + self.first, offset + self.end


def _around(table: Floats) -> Floats:
    sums = table.copy()
    for shift in (1, 2):
        sums[:, shift:] += table[:, :-shift]
        sums[:, :-shift] += table[:, shift:]
    return sums


def noise_of(expected: Floats, days: Floats | Ints | int) -> Floats:
    """The variance of a total over `days`, in units of an average day's."""
    days = np.maximum(days, 1)
    return days * day_noise(np.maximum(expected / days, 0.05))


def day_noise(mean: Floats) -> Floats:
    """Variance grows as the mean to the power 1.5: between a count's 1 and a share's 2."""
    return mean * np.sqrt(mean)
