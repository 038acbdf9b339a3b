import itertools
import math
import random

import pytest

from perv_core.rules import load


def stowed(compartments, lots):
    """The room that is left over, and the lot in each compartment."""
    table = [math.inf] * 2 ** len(compartments)  # a table comes with the last trip's numbers
    lot_in = [9] * len(compartments)
    left_over = load.stow(compartments, lots, table)
    load.assign(compartments, lots, table, lot_in)
    return left_over, lot_in


@pytest.mark.parametrize(("amount", "over"), [(-3, 0), (1e-10, 0), (1e-6, 1e-6), (3, 3)])
def test_rounding_is_no_overload(amount, over):
    assert load.over(amount) == over


@pytest.mark.parametrize(("limit", "over"), [(2000, 150), (2500, 0), (3000, 0), (math.inf, 0)])
def test_excess_weight_is_the_same_share_of_the_room(limit, over):
    assert load.overweight(weight=2500, most_weight=limit, room=600) == over


@pytest.mark.parametrize(
    ("compartments", "lots", "left_over", "lot_in"),
    [
        pytest.param([50, 30, 20], [], 0, [-1, -1, -1], id="nothing"),
        pytest.param([50, 30, 20], [25], 0, [-1, 0, -1], id="the smallest that will do"),
        pytest.param([60, 30, 20], [45], 0, [-1, 0, 0], id="two small ones spare the large one"),
        pytest.param([50, 30, 20], [70, 30], 0, [0, 1, 0], id="to the brim"),
        pytest.param([50, 40, 30], [70, 50], 0, [1, 0, 0], id="not the largest to the largest"),
        pytest.param([50, 50], [60, 10], 10, [0, 0], id="room, but no compartment"),
        pytest.param([50, 30], [100], 20, [0, 0], id="too much"),
        pytest.param([0.3], [0.1 + 0.2], 0, [0], id="rounding"),
    ],
)
def test_lots_are_stowed_by_hand(compartments, lots, left_over, lot_in):
    assert stowed(compartments, lots) == (left_over, lot_in)


def test_rounding_takes_no_second_compartment():
    assert stowed([0.3, 1], [0.1 + 0.2, 1]) == (0, [0, 1])


def outcome(compartments, lots, lot_in):
    """What is left from the first lot that does not fit, and the room of the compartments used."""
    rooms = dict.fromkeys(range(-1, len(lots)), 0)
    for room, lot in zip(compartments, lot_in, strict=True):
        rooms[lot] += room
    left_over = next((sum(lots[k:]) - rooms[k] for k, lot in enumerate(lots) if rooms[k] < lot), 0)
    return left_over, sum(compartments) - rooms[-1]


def test_no_other_assignment_stows_more_or_takes_less_room():
    fitting = blocked = 0
    for seed in range(200):
        whole = random.Random(seed).randint
        compartments = [whole(2, 12) for _ in range(whole(2, 5))]
        lots = [whole(1, 14) for _ in range(whole(1, 3))]
        every = itertools.product(range(-1, len(lots)), repeat=len(compartments))
        best = min(outcome(compartments, lots, one) for one in every)
        left_over, lot_in = stowed(compartments, lots)
        assert left_over == best[0], seed
        assert outcome(compartments, lots, lot_in) == best, seed
        fitting += left_over == 0
        blocked += left_over > 0 and sum(lots) <= sum(compartments)
    assert fitting >= 50
    assert blocked >= 10
