"""Use between stock readings, from gauges that are noisy, stick, and show an empty tank."""

import numpy as np
from numpy.typing import NDArray

from perv_core.demand.dated import Ints
from perv_core.model.travel import Floats

# Shares of the highest reading.
USUAL_NOISE = 0.1
WORST_NOISE = 0.3
EMPTY, HEEL = 0.01, 0.1  # a stock that rests under the heel is out of the pump's reach
STILL_DAYS = 5  # readings that repeat for so long say nothing of the days between them
END_DAYS = 21
LONGEST_STUCK = 60  # days; after that the branch is believed to use nothing


def quantile(values: Floats | Ints, share: float) -> float:
    """The lower one. NumPy's own takes ten times as long on a short array."""
    rank = int(share * (len(values) - 1))
    return float(np.partition(values, rank)[rank])


class Gauge:
    """One item's readings, of which each day's first counts, and its deliveries by day."""

    def __init__(self, day: Ints, stock: Floats, delivery_day: Ints, delivered: Floats) -> None:
        self._top = float(stock.max())
        opens = np.ones(len(day), dtype=bool)
        opens[1:] = day[1:] > day[:-1]
        self.day = day[opens]
        self._stock = stock[opens]
        received = np.concatenate([[0.0], delivered.cumsum()])
        before = received[np.searchsorted(delivery_day, self.day)]
        self._brought = before[1:] - before[:-1]
        if not opens.all():
            self._infer_deliveries(day, stock, opens)
        self._used = self._stock[:-1] + self._brought - self._stock[1:]
        self._days = self.day[1:] - self.day[:-1]
        rises = -self._used[self._used < 0]
        small = rises[rises <= USUAL_NOISE * self._top]
        self._jitter = quantile(small, 0.5) if len(small) > max(2, len(rises) / 3) else 0.0
        self._empty = self._empty_readings()
        self.stuck_since: int | None = None

    def _infer_deliveries(self, day: Ints, stock: Floats, opens: NDArray[np.bool_]) -> None:
        """With several readings a day, a jump shows the size of a delivery that has no ticket."""
        steps = np.diff(stock)
        least = max(USUAL_NOISE * self._top, 6 * quantile(np.abs(steps), 0.5))
        jumps = np.where(
            (steps > min(least, WORST_NOISE * self._top)) & (np.diff(day) <= 1), steps, 0
        )
        seen = np.bincount(opens.cumsum()[:-1] - 1, jumps, len(self.day))[: len(self._brought)]
        # The day before or after may hold the ticket of a delivery near midnight.
        near = np.convolve(self._brought * (seen == 0), [1, 1, 1])[1:-1] if len(seen) else seen
        self._brought = np.where((self._brought > 0) | (near > 0), self._brought, seen)

    def _empty_readings(self) -> NDArray[np.bool_]:
        empty = self._stock <= max(EMPTY * self._top, min(self._jitter, HEEL * self._top))
        resting = (self._used == 0) & (self._stock[1:] <= HEEL * self._top)
        if resting.any():
            empty |= (self._stock <= self._stock[1:][resting].min()) & (
                self._stock <= self._stock.min() + EMPTY * self._top
            )
        return empty

    def was_dry(self, days: Ints) -> NDArray[np.bool_]:
        """Whether each day is known to have begun or ended with nothing in stock."""
        dry = self.day[self._empty]
        return np.isin(days, dry) | np.isin(days + 1, dry)

    def totals(self) -> tuple[Ints, Ints, Floats]:
        """The first day, the end and the amount of each span whose use can be trusted."""
        if not len(self._used):
            return self.day[:0], self.day[:0], self._used
        falls = self._used > 0
        if falls.all() and not self._empty.any() and (self._stock[1:] != self._stock[:-1]).all():
            return self.day[:-1], self.day[1:], self._used  # nothing to mend
        kept = np.ones(len(self.day), dtype=bool)
        usual = quantile(self._used[falls] / self._days[falls], 0.5) if falls.any() else 0.0
        self._skip_glitches(kept, usual)
        self._skip_repeats(kept)
        read = np.flatnonzero(kept)
        first = self.day[read[:-1]]
        end = self.day[read[1:]]
        used = np.concatenate([[0.0], self._used.cumsum()])[read]
        amount = used[1:] - used[:-1]
        amount[np.abs(amount) < 1e-9 * self._top] = 0
        # A rise beyond the gauge's noise was a delivery that nobody wrote down.
        noise = min(max(USUAL_NOISE * self._top, 8 * self._jitter), WORST_NOISE * self._top)
        sound = (amount >= 0) | (usual * (end - first) - amount <= noise)
        # A span that ended dry shows only the least that was wanted.
        dry = self._empty[read[1:]]
        if dry.any() and (sound & ~dry & (amount > 0)).any():
            rate = amount[sound & ~dry].sum() / (end - first)[sound & ~dry].sum()
            sound &= ~dry | (amount >= rate * (end - first))
        else:
            sound &= ~dry | (amount > 0)
        first = first[sound]
        end = end[sound]
        amount = amount[sound]
        if self._jitter:
            _steady_end(amount, end - first)
            _steady_end(amount[::-1], (end - first)[::-1])
        return first, end, amount

    def _skip_glitches(self, kept: NDArray[np.bool_], usual: float) -> None:
        """A false reading, or one taken after its day's delivery, makes a rise beside a plunge."""
        excess = self._used - usual * self._days
        large = np.abs(excess) > np.maximum(USUAL_NOISE * self._top, 5 * self._jitter)
        rise = np.minimum(self._used[:-1], self._used[1:]) < 0
        cancel = np.abs(excess[:-1] + excess[1:]) < 0.5 * np.abs(excess[:-1])
        kept[1:-1] = ~(large[:-1] & large[1:] & rise & cancel)

    def _skip_repeats(self, kept: NDArray[np.bool_]) -> None:
        """A gauge that stood still and then moved gives one total for the whole time."""
        still = (self._stock[1:] == self._stock[:-1]) & ~self._empty[1:]
        still &= (self._brought == 0) | (self._days == 1)  # unless it is read at each refill
        if not still.any() or (still.all() and self._brought.any()):
            return
        edges = np.flatnonzero(np.diff(still, prepend=False, append=False)).reshape(-1, 2)
        lengths = self.day[edges[:, 1]] - self.day[edges[:, 0]]
        for (first, last), days in zip(edges.tolist(), lengths.tolist(), strict=True):
            if days < STILL_DAYS or self._brought[first:last].all():
                continue
            if days <= LONGEST_STUCK and (first > 0 or last < len(still)):
                kept[first + 1 : last + 1] = False
            if last == len(still) and first > 0:
                self.stuck_since = int(self.day[first])


def _steady_end(amount: Floats, days: Ints) -> None:
    """Moves a noisy gauge's first reading onto the line through those near it.

    The error of any other reading cancels between two totals.
    """
    time = np.concatenate([[0], days[:END_DAYS].cumsum()])
    if len(time := time[time <= END_DAYS]) < 5:
        return
    used = np.concatenate([[0], amount[: len(time) - 1].cumsum()])
    offset = time - time.mean()
    amount[0] -= used.mean() - time.mean() * (offset @ used) / (offset @ offset)
