"""The calls of a shift, in order: a loading before each trip's stops, and then the return home.

Each function writes at position `count`, and returns the new count. The caller then sets each
call's `drive`, from its own tables, and gives them to `day.schedule`.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from perv_core.rules.times import Call


class Halt(NamedTuple):
    """A place in one PE: how long a call there takes, and the spans in which it may start."""

    place: int
    hours: float
    first_span: int
    end_span: int


def add_loading(calls: Sequence[Call], count: int, home: int, depot: Halt, preloaded: bool) -> int:
    """The first is where the shift begins, if it is at home or the truck is loaded already.

    That one takes no time, since it is done before the shift.
    """
    if count == 0 and preloaded:
        return add_return(calls, count, home)
    call = calls[count]
    _set(call, depot, depot.place == home)
    if count == 0 and call.at_home:
        call.service = 0.0
    return count + 1


def add_stop(
    calls: Sequence[Call], count: int, branch: Halt, earliest: float, latest: float, remote: bool
) -> int:
    call = calls[count]
    _set(call, branch, False)
    call.earliest = earliest
    call.latest = latest
    call.remote = remote
    return count + 1


def add_return(calls: Sequence[Call], count: int, home: int) -> int:
    _set(calls[count], Halt(home, 0.0, 0, 0), True)
    return count + 1


def _set(call: Call, halt: Halt, at_home: bool) -> None:
    call.place = halt.place
    call.service = halt.hours
    call.first_span = halt.first_span
    call.end_span = halt.end_span
    call.at_home = at_home
    call.earliest = 0.0
    call.latest = math.inf
    call.remote = False
