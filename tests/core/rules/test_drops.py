import itertools
import math
import random

import pytest

from perv_core.rules import drops, visit
from perv_core.rules.drops import EMPTY, SEALED, Request
from tests.core.rules.sites import PES, site, tank

TWO = site(tank(), tank())
ORDERS = [
    Request(stock=stock, units=units, first=1, last=5)
    for stock, units in ((0, 20), (0, 15), (1, 0), (-1, 0))
]


@pytest.mark.parametrize(
    ("free", "need", "rationed", "may"),
    [
        (False, 100, False, False),
        (False, 100 + 1e-9, False, False),
        (False, 101, False, True),
        (True, 50, False, True),
        (False, 50, True, True),
    ],
)
def test_a_part_load_needs_a_reason(free, need, rationed, may):
    assert drops.may_be_part_load(free, need, 100, rationed) == may


@pytest.mark.parametrize(
    ("on_call", "served", "least", "most", "fills"),
    [
        (False, 0b0000, [0, 0], [70, 25], False),
        (False, 0b0001, [20, 0], [20, 25], False),
        (False, 0b0011, [35, 0], [35, 25], False),
        (True, 0b0000, [0, 0], [0, 0], False),
        (True, 0b0010, [15, 0], [15, 0], False),
        (True, 0b0100, [0, 0], [0, 25], True),
        (True, 0b1000, [0, 0], [70, 25], True),
        (True, 0b1001, [20, 0], [20, 25], True),
    ],
)
def test_orders_set_the_range_of_a_drop(on_call, served, least, most, fills):
    branch = site(tank(), tank(pack=25), on_call=on_call)
    found = [9, 9], [9, 9]
    assert drops.drop_range(branch, [30, 60], ORDERS, served, *found) == fills
    assert found == (least, most)


def test_a_tank_overflows_at_its_capacity_and_not_at_its_fill_level():
    tanks = tank(fill_to=80, size=2), tank()
    assert drops.overflow(site(*tanks), [50, 50], [50, 50]) == 0
    assert drops.overflow(site(*tanks), [50, 50], [55, 10]) == 2 * 5
    assert drops.overflow(site(*tanks, on_call=True), [50, 50], [55, 10]) == 0


@pytest.mark.parametrize(
    ("first_deadline", "closed", "floor"), [(4, (), 20), (5, (), 5), (1, {3}, 20), (1, {3, 4}, 5)]
)
def test_the_reserve_is_kept_only_where_it_could_bring_a_visit(first_deadline, closed, floor):
    branch = site(tank(min_stock=5, reserve=20, first_deadline=first_deadline), closed=closed)
    assert drops.level_to_last(branch, 0, pe=2, until=4) == floor + 30


def shared(branch, levels, room, weight=math.inf, ordered=None):
    most = [visit.refill_of(one, level) for one, level in zip(branch.stocks, levels, strict=True)]
    drop = list(ordered or [0] * len(levels))
    drops.share_out(branch, levels, 1, most, room, weight, drop)
    return drop


def test_scarce_room_makes_the_products_last_equally_long():
    assert shared(TWO, [0, 30], room=170) == [100, 70]
    assert shared(TWO, [0, 30], room=50) == [40, 10]
    assert shared(TWO, [30, 0], room=20) == [0, 20]


def test_what_was_ordered_stays_and_the_room_is_on_top_of_it():
    assert shared(TWO, [30, 0], room=20, ordered=[25, 0]) == [25, 20]


def test_weight_sizes_and_packs_limit_a_share():
    assert shared(site(tank(weight=2), tank(weight=2)), [0, 30], 999, weight=100) == [40, 10]
    assert shared(site(tank(size=2, pack=25)), [0], room=120) == [50]


def test_no_other_share_lasts_longer_and_no_further_pack_fits():
    rationed = 0
    for seed in range(150):
        dice = random.Random(seed)
        tanks = [
            tank(size=dice.randint(1, 2), weight=dice.randint(0, 3), pack=dice.choice((10, 25)))
            for _ in range(2)
        ]
        branch = site(*tanks)
        levels = [dice.randint(0, 60) for _ in tanks]
        room = dice.randint(20, 220)
        weight = dice.randint(50, 400)
        choices = [range(0, 101 - levels[k], one.pack) for k, one in enumerate(tanks)]
        dry_pes = {
            drop: visit.runs_dry(branch, [levels[k] + drop[k] for k in range(2)], 1)
            for drop in itertools.product(*choices)
            if visit.room_of(branch, drop) <= room and visit.weight_of(branch, drop) <= weight
        }
        first, second = shared(branch, levels, room, weight)
        assert dry_pes.get((first, second)) == max(dry_pes.values()), seed
        assert (first + tanks[0].pack, second) not in dry_pes, seed
        assert (first, second + tanks[1].pack) not in dry_pes, seed
        rationed += len(dry_pes) < len(choices[0]) * len(choices[1])
    assert 50 <= rationed < 150


def claimed(branch, levels, most, rooms, holds, least=(0, 0)):
    fits = [9] * len(most)
    drops.claim_compartments(branch, levels, least, most, rooms, holds, fits)
    return fits


def test_a_product_shares_only_with_its_own_kind():
    assert claimed(TWO, [0, 0], [100, 100], [10, 20, 30, 40], [0, 1, SEALED, 0]) == [50, 20]
    assert claimed(TWO, [0, 0], [100, 100], [40], [2]) == [0, 0]


def test_an_empty_compartment_goes_to_an_order_and_then_to_the_most_urgent():
    assert claimed(TWO, [30, 10], [70, 90], [50], [EMPTY]) == [0, 50]
    assert claimed(TWO, [30, 10], [40, 90], [50], [EMPTY], least=[40, 0]) == [40, 0]


def test_urgency_is_the_pes_that_a_stock_lasts_above_its_reserve():
    kept = site(tank(reserve=25), tank())
    fast = site(tank(), tank(), used=[[40 * pe for pe in PES], [10 * pe for pe in PES]])
    for branch in (kept, fast):
        assert claimed(branch, [30, 10], [70, 90], [50], [EMPTY]) == [50, 0]


def test_the_order_that_lacks_most_is_stowed_first():
    assert claimed(TWO, [0, 0], [40, 30], [25, 30], [0, EMPTY], least=[40, 30]) == [25, 30]


def test_a_compartment_is_chosen_for_the_room_that_is_still_wanted():
    bulky = site(tank(size=2), tank())
    assert claimed(bulky, [0, 50], [20, 60], [40, 15], [EMPTY, EMPTY]) == [20, 15]
    assert claimed(bulky, [0, 100], [50, 0], [40], [EMPTY]) == [20, 0]
    assert claimed(TWO, [0, 50], [50, 50], [30, 20, 80], [0, EMPTY, EMPTY]) == [50, 50]


def test_it_takes_the_smallest_compartment_that_will_do_or_else_the_largest():
    assert claimed(TWO, [0, 50], [25, 50], [60, 30], [EMPTY, EMPTY]) == [25, 50]
    assert claimed(TWO, [0, 20], [100, 80], [30, 60], [EMPTY, EMPTY]) == [60, 30]


def test_a_compartment_takes_whole_packs():
    assert claimed(site(tank(size=2, pack=10), tank()), [0, 100], [100, 0], [70], [0]) == [30, 0]


def test_what_is_claimed_can_be_stowed_and_leaves_no_useful_compartment_empty():
    short = 0
    for seed in range(200):
        dice = random.Random(seed)
        rooms = [dice.randint(5, 60) for _ in range(dice.randint(1, 5))]
        holds = [dice.choice((EMPTY, EMPTY, EMPTY, SEALED, 0, 1)) for _ in rooms]
        most = [dice.randint(0, 80) for _ in range(2)]
        possible = []
        for given in itertools.product(*((0, 1) if held == EMPTY else (held,) for held in holds)):
            own = [sum(itertools.compress(rooms, (held == k for held in given))) for k in range(2)]
            possible.append(list(map(min, own, most)))
        fits = claimed(TWO, [100 - units for units in most], most, rooms, holds)
        assert fits in possible, seed
        short += fits != most
    assert 50 <= short <= 170


@pytest.mark.parametrize(
    ("rooms", "pack", "fits"),
    [
        pytest.param([25, 75], 0, 100, id="each tank has its own"),
        pytest.param([90, 25, 75], 0, 100, id="with one to spare"),
        pytest.param([40, 60], 0, 80, id="the larger part sets the limit"),
        pytest.param([10, 90], 0, 40, id="or the smaller"),
        pytest.param([19, 90], 10, 40, id="in whole packs"),
        pytest.param([100], 0, 0, id="one compartment cannot serve both"),
    ],
)
def test_with_no_meter_twin_tanks_share_no_compartment(rooms, pack, fits):
    twins = tank(tanks=2, first_share=0.75, other_share=0.25, pack=pack)
    empty = [EMPTY] * len(rooms)
    found = [9, 9]
    drops.claim_by_tank(
        site(tank(), twins), [100, 0], [0, 0], [0, 100], rooms, empty, [9, 9, 9], found
    )
    assert found == [0, fits]
