"""The records of the day's rule. Times are hours after the midnight that begins the PE."""

import math
from dataclasses import dataclass
from typing import NamedTuple

HOUR_SLACK = 1e-5
# A longer leg stands for a missing road, and is not worth dividing by breaks.
LONGEST_LEG = 1e4


class Shift(NamedTuple):
    """One truck's working time in one PE. Infinity means no limit."""

    start: float  # the earliest departure
    end: float  # the latest return
    normal_hours: float  # from the first departure; after them comes overtime
    most_hours: float
    most_driving: float  # between two nights
    break_after: float  # hours of driving
    break_hours: float
    day_hours: float  # after so many hours of each day the truck rests, where it is
    hour_cost: float
    overtime_cost: float
    night_cost: float
    spare_days: int  # later days of a long PE to which the whole shift may move
    lunch_from: float = math.inf  # hours of the day between which a break must begin
    lunch_until: float = math.inf
    night_hours: float = 0.0  # of the one night that it may spend out when its hours run out
    end_after_night: float = 0.0
    last_start: float = math.inf


class Span(NamedTuple):
    """When unloading, or loading, may start."""

    opens: float
    closes: float


@dataclass(slots=True)
class Call:
    """A stop, a loading, or the return home, as `calls` lays them out."""

    drive: float = 0.0  # hours from the call before
    service: float = 0.0
    first_span: int = 0  # with no spans, it is always open
    end_span: int = 0
    latest: float = math.inf  # when the branch runs out, or an order's hours end
    at_home: bool = False
    place: int = 0
    earliest: float = 0.0  # when an order's hours begin
    remote: bool = False  # a shift that calls here may spend a night out
    # The results.
    arrives: float = 0.0
    starts: float = 0.0
    late: float = 0.0  # hours after closing time


@dataclass(slots=True)
class Pause:
    start: float = 0.0
    end: float = 0.0
    night: bool = False  # on the road; or else a break


@dataclass(slots=True)
class Timetable:
    """What `schedule` is told of the shifts before, its result, and its working state."""

    ready: float = 0.0  # when the truck is back, and its driver has rested
    hours_left: float = math.inf  # of the driver's week

    departure: float = 0.0
    back: float = 0.0
    worked: float = 0.0  # hours, nights aside
    driving: float = 0.0
    cost: float = 0.0  # of the hours and the nights
    over_shift: float = 0.0
    over_driving: float = 0.0
    over_week: float = 0.0
    excess: float = 0.0  # all the hours by which a rule is broken
    pauses: int = 0

    now: float = 0.0
    end: float = 0.0  # of the shift, on the day chosen
    night: float = 0.0  # when the next one begins, at the latest
    morning: float = 0.0  # when it ends, if that goes by the clock
    may_stay_out: bool = False
    stayed_out: bool = False
    lunch: float = 0.0  # when the next one's span opens
    early_breaks: bool = False
    unbroken: float = 0.0  # driving since the last rest
    driven: float = 0.0  # since the last night
    to_drive: float = 0.0
    waited: float = 0.0
    first_wait: float = 0.0
    overlong_waits: float = 0.0
