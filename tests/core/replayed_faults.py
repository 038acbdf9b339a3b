"""What the replay finds."""

from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

UNITS = 1e-4
# In place of a rule: the plan file contradicts itself, which no choice of routes can excuse.
UNTRUE = "untrue"


class Fault(NamedTuple):
    rule: str
    pe: int
    vehicle: str = ""
    branch: str = ""
    what: str = ""


@dataclass
class Outcome:
    routing: float = 0.0
    broken: list = field(default_factory=list)  # faults
    dry: set = field(default_factory=set)  # branches
    unserved: set = field(default_factory=set)  # orders

    def check(self, holds, rule, what="", **where):
        if not holds:
            self.broken.append(Fault(rule, what=what, **where))

    def checker(self, route, branch=""):
        return partial(self.check, pe=route["pe"], vehicle=route["vehicle"], branch=branch)
