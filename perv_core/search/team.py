"""What the threads of one search tell each other."""

import math
import threading
from typing import NamedTuple

from perv_core.search.layout import Table


class Found(NamedTuple):
    cost: float  # with the price of lateness
    late: float
    stops: Table


class Letter(NamedTuple):
    best: Found
    columns: Table
    stops: Table


class Team:
    """With `in_step`, each thread reads the same letters at the same point in every run."""

    def __init__(self, first: Found, size: int, in_step: bool) -> None:
        self.best, self.size, self._in_step = first, size, in_step
        self._letters: list[list[Letter]] = [[] for _ in range(size)]
        self._read = [[0] * size for _ in range(size)]
        self._left = [False] * size
        self._changed = threading.Condition()

    def show(self, found: Found) -> None:
        with self._changed:
            self.best = min(self.best, found, key=lambda one: one.cost)

    def exchange(self, member: int, letter: Letter) -> list[Letter]:
        """Sends a letter, and returns the others' new ones."""
        with self._changed:
            self._letters[member].append(letter)
            self._changed.notify_all()
            # One letter behind, so that threads seldom have to wait.
            due = len(self._letters[member]) - 1 if self._in_step else math.inf
            news = []
            for other, letters in enumerate(self._letters):
                while self._in_step and len(letters) < due and not self._left[other]:
                    self._changed.wait()
                if other != member:
                    end = int(min(due, len(letters)))
                    news += letters[self._read[member][other] : end]
                    self._read[member][other] = end
            return news

    def leave(self, member: int) -> None:
        with self._changed:
            self._left[member] = True
            self._changed.notify_all()
