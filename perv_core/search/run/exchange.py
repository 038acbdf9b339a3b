"""What the threads of one search tell each other."""

import math
import threading
from typing import Any, NamedTuple, TypeVar

from perv_core.search.layout.records import Table
from perv_core.search.run.annealer import Snapshot

Value = TypeVar("Value")


class News(NamedTuple):
    best: Snapshot
    columns: Table
    stops: Table


class Exchange:
    """With `lockstep`, each thread reads the same messages at the same point in every run."""

    def __init__(self, first: Snapshot, size: int, lockstep: bool) -> None:
        self.best = first
        self.size = size
        self._lockstep = lockstep
        self._messages: list[list[News]] = [[] for _ in range(size)]
        self._read = [[0] * size for _ in range(size)]
        self._gathered: list[list[Any]] = [[] for _ in range(size)]
        self._left = [False] * size
        self._changed = threading.Condition()

    def show(self, snapshot: Snapshot) -> None:
        with self._changed:
            self.best = min(self.best, snapshot, key=lambda one: one.cost)

    def swap(self, thread: int, message: News) -> list[News]:
        """Sends a message, and returns the others' new ones."""
        with self._changed:
            self._messages[thread].append(message)
            self._changed.notify_all()
            # One message behind, so that threads seldom have to wait.
            due = len(self._messages[thread]) - 1 if self._lockstep else math.inf
            news = []
            for other, messages in enumerate(self._messages):
                while self._lockstep and len(messages) < due and not self._left[other]:
                    self._changed.wait()
                if other != thread:
                    end = int(min(due, len(messages)))
                    news += messages[self._read[thread][other] : end]
                    self._read[thread][other] = end
            return news

    def gather(self, thread: int, count: int, value: Value) -> list[Value]:
        """Waits for a value from each of the first `count` threads, less any that has left."""
        with self._changed:
            turn = len(self._gathered[thread])
            self._gathered[thread].append(value)
            self._changed.notify_all()
            everyone = list(zip(self._gathered[:count], range(count), strict=True))
            while any(len(values) <= turn and not self._left[k] for values, k in everyone):
                self._changed.wait()
            return [values[turn] for values, _ in everyone if len(values) > turn]

    def leave(self, thread: int) -> None:
        with self._changed:
            self._left[thread] = True
            self._changed.notify_all()
