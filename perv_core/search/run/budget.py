"""One thread's allowance, in iterations if they are limited and otherwise in seconds."""

from collections.abc import Callable

from perv_core.model import Control

# Long enough that waiting for the GIL costs little, short enough to answer Stop.
CHUNK_SECONDS = 0.02
FIRST_CHUNK = 20


class Budget:
    """The clock sizes the chunks. With an iteration count it decides nothing else."""

    def __init__(self, control: Control, reserve: float, halted: Callable[[], bool]) -> None:
        self._control = control
        self._halted = halted
        self._began = control.seconds
        self._seconds = control.seconds_left - reserve
        self._busy = 0.0
        self.iterations = 0

    @property
    def counted(self) -> bool:
        return self._control.iterations is not None

    def halted(self) -> bool:
        return self._halted() or self._control.seconds - self._began >= self._seconds

    @property
    def used(self) -> float:
        """From 0 to 1."""
        if self.halted() or self._control.iterations == 0:
            return 1.0
        if self.counted:
            return self.iterations / self.size
        return (self._control.seconds - self._began) / self._seconds

    @property
    def size(self) -> float:
        """The iterations that the whole budget is good for."""
        if self._control.iterations is not None:
            return max(1, self._control.iterations)
        return max(1.0, self._seconds * self._rate)

    def between(self, earlier: float, later: float) -> int:
        """The iterations from one share of the budget to another."""
        size = self.size
        return round(later * size) - round(earlier * size)

    @property
    def _rate(self) -> float:
        return self.iterations / self._busy if self._busy else FIRST_CHUNK / CHUNK_SECONDS

    def spend(self, work: Callable[[int], None], most: int) -> None:
        """Runs one chunk, of at most so many iterations."""
        count = min(most, max(1, round(self._rate * CHUNK_SECONDS)))
        began = self._control.seconds
        work(count)
        self.iterations += count
        self._busy += self._control.seconds - began
