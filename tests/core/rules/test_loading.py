"""The truck holds 100."""

import itertools
import random

import pytest

from perv_core.rules.loading import LOADS_AFTER, PRELOADED, WAYS, Label, ShiftLoads, choose_ways

LOADS_FIRST = 0
BOTH = PRELOADED + LOADS_AFTER


def price(before, after):
    """By way, from the cost of loading before the first trip and of loading on the way home."""
    by_way = {LOADS_FIRST: before, PRELOADED: 0, LOADS_AFTER: before + after, BOTH: after}
    return [by_way[way] for way in range(WAYS)]


def chosen(loads, prices, opening):
    """For each shift, given as its trips' loads: its way, and what it begins with."""
    shifts = [ShiftLoads(first_load=own[0], last_load=own[-1], trips=len(own)) for own in loads]
    labels = [Label(cost=-1) for _ in range(2 * len(shifts) + 3)]  # as another truck left them
    choose_ways(shifts, prices, 100, opening, labels)
    return [shift.way for shift in shifts], [shift.on_board for shift in shifts]


def test_a_load_that_lasts_to_its_last_drop_is_not_renewed():
    assert chosen([[30], [40], [20]], [price(5, 5)] * 3, 90) == ([PRELOADED] * 3, [90, 60, 20])


def test_a_truck_with_too_little_on_board_loads_first_whatever_it_costs():
    assert chosen([[30], [40]], [price(99, 1)] * 2, 29) == ([LOADS_FIRST, PRELOADED], [29, 70])


@pytest.mark.parametrize(
    ("after", "ways", "on_board"),
    [(4, [BOTH, PRELOADED], [100, 100]), (6, [PRELOADED, LOADS_FIRST], [100, 40])],
)
def test_it_loads_in_the_evening_or_the_next_morning_whichever_is_cheaper(after, ways, on_board):
    assert chosen([[60], [60]], [price(9, after), price(5, 9)], 100) == (ways, on_board)


def test_it_loads_early_on_the_day_when_the_depot_is_on_its_way():
    prices = [price(9, 1), price(9, 9), price(9, 9)]
    assert chosen([[30], [40], [50]], prices, 100) == ([BOTH, PRELOADED, PRELOADED], [100, 100, 60])


def test_the_loading_between_two_trips_leaves_some_for_the_next_shift():
    assert chosen([[10, 95, 25], [75]], [price(5, 5)] * 2, 10) == ([PRELOADED] * 2, [10, 75])


def driven(loads, ways, opening):
    """What each shift begins with; `None` if a trip delivers more than is on board."""
    left = opening
    on_board = []
    for trips, way in zip(loads, ways, strict=True):
        on_board.append(left)
        for number, load in enumerate(trips):
            if number or not way & PRELOADED:
                left = 100
            left -= load
            if left < 0:
                return None
        if way & LOADS_AFTER:
            left = 100
    return on_board


def test_no_other_ways_are_cheaper():
    seen = set()
    for seed in range(200):
        whole = random.Random(seed).randint
        loads = [[10 * whole(1, 8) for _ in range(whole(1, 2))] for _ in range(whole(1, 4))]
        prices = [[whole(0, 20) for _ in range(WAYS)] for _ in loads]
        opening = 10 * whole(0, 10)
        costs = {
            ways: sum(own[way] for own, way in zip(prices, ways, strict=True))
            for ways in itertools.product(range(WAYS), repeat=len(loads))
            if driven(loads, ways, opening)
        }
        ways, on_board = chosen(loads, prices, opening)
        assert on_board == driven(loads, ways, opening), seed
        assert costs[tuple(ways)] == min(costs.values()), seed
        seen.update(itertools.pairwise(ways))
    assert len(seen) == WAYS**2
