"""The calls of a shift, in order: a loading before each trip's stops, and then the return home.

Each function writes at position `count`, and returns the new count. The caller then sets each
call's `drive`, from its own tables, and gives them to `day.schedule`.
"""

import math
from collections.abc import Sequence

from perv_core.rules.day import Call


def add_loading(
    calls: Sequence[Call], count: int, home: int, depot: int, hours: float, preloaded: bool
) -> int:
    """The first is where the shift begins, if it is at home or the truck is loaded already.

    That one takes no time, since it is done before the shift.
    """
    if count == 0 and (depot == home or preloaded):
        return _add(calls, count, home, 0.0, True)
    return _add(calls, count, depot, hours, depot == home)


def add_stop(
    calls: Sequence[Call],
    count: int,
    place: int,
    hours: float,
    first_span: int,
    end_span: int,
    latest: float,
) -> int:
    call = calls[count]
    _add(calls, count, place, hours, False)
    call.first_span = first_span
    call.end_span = end_span
    call.latest = latest
    return count + 1


def add_return(calls: Sequence[Call], count: int, home: int) -> int:
    return _add(calls, count, home, 0.0, True)


def _add(calls: Sequence[Call], count: int, place: int, hours: float, at_home: bool) -> int:
    call = calls[count]
    call.place = place
    call.service = hours
    call.at_home = at_home
    call.first_span = 0
    call.end_span = 0
    call.latest = math.inf
    return count + 1
