"""Unless a test says otherwise, the truck may leave at 08:00 and has no limit."""

import math
import random
from typing import NamedTuple

import pytest

from perv_core.rules.day import Call, Pause, Shift, Span, Timetable, schedule

LIMITS = ("end", "normal_hours", "most_hours", "most_driving", "break_after", "day_hours")
ZEROS = ("break_hours", "hour_cost", "overtime_cost", "night_cost", "spare_days")
UNLIMITED = {"start": 8} | dict.fromkeys(LIMITS, math.inf) | dict.fromkeys(ZEROS, 0)
BREAKS = {"break_after": 4, "break_hours": 0.75}
TWO_DAYS = {"day_hours": 9, "end": 24 + 17, "night_cost": 40}


class Day(NamedTuple):
    times: Timetable
    calls: list
    breaks: list
    nights: list


def stop(drive, service=0, *spans, **fields):
    return spans, {"drive": drive, "service": service} | fields


def home(drive, service=0):
    return stop(drive, service, at_home=True)


def timed(*stops, room_for_pauses=9, **shift):
    calls = []
    spans = []
    for own, fields in stops:
        calls.append(Call(first_span=len(spans), end_span=len(spans) + len(own), **fields))
        spans += [Span(opens=opens, closes=closes) for opens, closes in own]
    times = Timetable()
    pauses = [Pause() for _ in range(room_for_pauses)]
    schedule(Shift(**UNLIMITED | shift), calls, spans, times, pauses)
    breaks = [(one.start, one.end) for one in pauses[: times.pauses] if not one.night]
    nights = [(one.start, one.end) for one in pauses[: times.pauses] if one.night]
    return Day(times, calls, breaks, nights)


def test_driving_and_unloading_add_up():
    day = timed(stop(1, 0.5), stop(2, 0.25), home(1.5))
    assert [call.starts for call in day.calls] == [9, 11.5, 13.25]
    assert (day.times.departure, day.times.back, day.times.worked) == (8, 13.25, 5.25)
    assert (day.times.excess, day.times.cost) == (0, 0)


def test_it_leaves_late_rather_than_wait_at_the_first_stop():
    day = timed(stop(1, 0.5, (11, 12)), home(1))
    assert (day.times.departure, day.calls[0].arrives, day.times.back) == (10, 11, 12.5)


def test_a_truck_that_comes_at_lunch_waits_for_the_afternoon():
    day = timed(stop(1, 0, (8, 9)), stop(4, 0.5, (8, 12), (14, 18)), home(1))
    assert (day.calls[1].arrives, day.calls[1].starts, day.times.excess) == (13, 14, 0)


def test_it_does_not_wait_for_hours_that_begin_after_its_shift():
    day = timed(stop(5, 0, (8, 12), (14, 18)), home(0.5), end=13.5)
    assert (day.calls[0].starts, day.calls[0].late, day.times.over_shift) == (13, 1, 0)


@pytest.mark.parametrize(("drive", "late"), [(2, 0), (2 + 1e-6, 0), (2.25, 0.25)])
def test_unloading_must_start_by_closing_time_and_may_end_after_it(drive, late):
    day = timed(stop(drive, 1, (8, 10)), home(1))
    assert (day.calls[0].late, day.times.excess) == (late, late)


def test_a_run_out_is_an_excess_though_the_branch_is_open():
    day = timed(stop(1, latest=8.5), home(1))
    assert (day.calls[0].late, day.times.excess) == (0, 0.5)


@pytest.mark.parametrize(
    ("shift", "runs_out", "departure"),
    [
        ({}, math.inf, 8),
        ({"hour_cost": 10}, math.inf, 10),
        ({"most_hours": 6.5}, math.inf, 10),
        ({"hour_cost": 10}, 10, 9),
    ],
)
def test_a_later_wait_is_cut_only_where_hours_count(shift, runs_out, departure):
    day = timed(stop(1, 0, (8, 11), latest=runs_out), stop(1, 0, (15, 16)), home(1), **shift)
    assert (day.times.departure, day.times.back, day.times.excess) == (departure, 16, 0)


def test_hours_after_the_normal_ones_are_paid_as_overtime():
    day = timed(stop(3, 1), home(2), normal_hours=4, hour_cost=10, overtime_cost=25)
    assert day.times.cost == 4 * 10 + 2 * 25


@pytest.mark.parametrize(
    ("shift", "over_shift", "over_driving"),
    [
        ({"end": 14, "most_hours": 6, "most_driving": 5}, 0, 0),
        ({"end": 13}, 1, 0),
        ({"most_hours": 4.5}, 1.5, 0),
        ({"most_driving": 3}, 0, 2),
        ({"end": 13, "most_hours": 4.5, "most_driving": 3}, 1.5, 2),
    ],
)
def test_each_limit_says_by_how_much_it_is_passed(shift, over_shift, over_driving):
    times = timed(stop(3, 1), home(2), **shift).times
    assert (times.over_shift, times.over_driving) == (over_shift, over_driving)
    assert times.excess == over_shift + over_driving


@pytest.mark.parametrize(
    ("way_home", "breaks", "back"),
    [(1, [], 13), (3, [(13, 13.75)], 15.75), (6, [(13, 13.75), (17.75, 18.5)], 19.5)],
)
def test_a_break_begins_when_it_must_and_unloading_is_none(way_home, breaks, back):
    day = timed(stop(3, 1), home(way_home), **BREAKS)
    assert (day.breaks, day.times.back) == (breaks, back)


@pytest.mark.parametrize(("way_home", "breaks"), [(3, [(11, 11.75)]), (1, [])])
def test_a_long_wait_serves_as_the_break_if_one_is_needed(way_home, breaks):
    day = timed(stop(1, 0, (8, 9)), stop(2, 0, (12, 13)), home(way_home), **BREAKS)
    assert (day.breaks, day.times.back) == (breaks, 12 + way_home)


def test_a_short_wait_is_stretched_into_the_break_to_be_home_in_time():
    day = timed(stop(1, 0, (8, 9)), stop(2, 0, (11.5, 13)), home(3), end=14.75, **BREAKS)
    assert (day.breaks, day.calls[1].starts, day.times.excess) == ([(11, 11.75)], 11.75, 0)


def test_a_paid_driver_leaves_late_but_keeps_the_wait_that_is_the_break():
    stops = stop(1, 0, (8, 14)), stop(2, 0, (15, 16)), home(3)
    day = timed(*stops, end=18, hour_cost=10, **BREAKS)
    assert (day.times.departure, day.breaks, day.times.back) == (11.25, [(14.25, 15)], 18)


def test_pauses_are_counted_where_there_is_no_room_to_write_them():
    day = timed(home(13), room_for_pauses=1, **BREAKS)
    assert (day.times.pauses, day.breaks, day.times.back) == (3, [(12, 12.75)], 23.25)


def test_a_missing_road_is_not_divided_by_breaks():
    times = timed(home(1e5), end=18, **BREAKS).times
    assert (times.pauses, times.over_shift) == (0, 1e5 - 10)


def test_a_night_on_the_road_has_its_own_price_and_is_not_worked():
    day = timed(stop(6, 1), home(6), hour_cost=10, **TWO_DAYS)
    assert (day.nights, day.times.back) == ([(17, 24 + 8)], 24 + 12)
    assert (day.times.worked, day.times.cost) == (13, 13 * 10 + 40)


def test_a_night_is_a_rest_from_driving():
    day = timed(stop(3, 5.5), home(4.5), **TWO_DAYS, **BREAKS)
    assert (day.breaks, day.times.back) == ([], 24 + 12)


def test_an_unloading_that_the_night_would_cut_waits_for_the_morning():
    day = timed(stop(8.5, 1), home(2), **TWO_DAYS)
    assert (day.calls[0].arrives, day.calls[0].starts, day.times.cost) == (16.5, 24 + 8, 40)


def test_for_a_stop_that_opens_tomorrow_it_leaves_in_the_morning_and_not_in_the_night():
    day = timed(stop(1, 0, (24 + 8.5, 24 + 16)), home(1), **TWO_DAYS)
    assert (day.times.departure, day.nights, day.times.cost) == (24 + 8, [], 0)


def test_a_night_at_home_is_free():
    day = timed(stop(4), home(4.5, 1), stop(1), home(1), **TWO_DAYS)
    assert (day.nights, day.times.cost, day.times.back) == ([], 0, 24 + 11)


def test_no_night_follows_the_last_day():
    day = timed(stop(10), home(10), **TWO_DAYS)
    assert (len(day.nights), day.times.over_shift) == (1, 2)


@pytest.mark.parametrize(
    ("span", "departure", "excess"), [((8, 60), 8, 0), ((33, 36), 32, 0), ((30, 31), 32, 2)]
)
def test_in_a_long_pe_the_shift_moves_to_the_first_day_that_suits_best(span, departure, excess):
    times = timed(stop(1, 0, span), home(1), end=17, spare_days=2).times
    assert (times.departure, times.excess) == (departure, excess)


def hours_worked(stops, departure, end):
    """`None` if the truck is late anywhere."""
    now = departure
    for spans, fields in stops:
        opens, closes = spans[0] if spans else (0, math.inf)
        now = max(now + fields["drive"], opens)
        if now > closes:
            return None
        now += fields["service"]
    return now - departure if now <= end else None


def test_no_other_departure_keeps_the_rules_in_fewer_hours():
    delayed = impossible = 0
    for seed in range(400):
        whole = random.Random(seed).randint
        stops = []
        for number in range(whole(1, 4)):
            opens = 3 * number + whole(6, 14)
            spans = [(opens, opens + whole(0, 6))] if whole(0, 3) else []
            stops.append(stop(whole(1, 2), whole(0, 1), *spans))
        stops.append(home(whole(1, 2)))
        end = whole(16, 28)
        most = whole(6, 14)
        times = timed(*stops, end=end, most_hours=most, hour_cost=1).times
        tried = (hours_worked(stops, departure, end) for departure in range(8, end))
        allowed = [hours for hours in tried if hours is not None and hours <= most]
        assert (times.excess == 0) == bool(allowed), seed
        if allowed:
            assert times.cost == hours_worked(stops, times.departure, end) == min(allowed), seed
            delayed += times.departure > 8
        else:
            impossible += 1
    assert min(delayed, impossible) >= 50
