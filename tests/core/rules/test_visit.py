import itertools
import random

import pytest

from perv_core.rules import visit
from perv_core.rules.visit import NEVER
from tests.core.rules.sites import PES, site, tank


@pytest.mark.parametrize(
    ("units", "pack", "down", "up"),
    [
        (37, 10, 30, 40),
        (40, 10, 40, 40),
        (37.5, 0, 37.5, 37.5),
        (-5, 10, 0, 0),
        (-5, 0, 0, 0),
        (0.3, 0.1, 0.3, 0.3),  # 0.3 / 0.1 is just under 3
        (0.1 + 0.2, 0.1, 0.3, 0.3),  # and this is just over
    ],
)
def test_units_are_rounded_to_packs(units, pack, down, up):
    assert visit.whole_packs(units, pack) == pytest.approx(down)
    assert visit.packs_for(units, pack) == pytest.approx(up)


@pytest.mark.parametrize(("level", "refill"), [(0, 75), (31, 25), (56, 0), (95, 0)])
def test_a_refill_is_the_whole_packs_that_fit_under_the_fill_level(level, refill):
    assert visit.refill_of(tank(fill_to=80, pack=25), level) == refill


def test_room_and_weight_are_summed_over_the_products():
    two = site(tank(size=2, weight=3), tank(size=0.5, weight=1))
    assert visit.room_of(two, [10, 40]) == 20 + 20
    assert visit.weight_of(two, [10, 40]) == 30 + 40


def test_demand_that_finds_no_stock_does_not_add_to_the_need():
    two = site(tank(size=2), tank(pack=25))
    assert visit.need_at(two, [15, 70], pe=2, later=2) == 2 * 85 + 25
    assert visit.need_at(two, [15, 70], pe=2, later=5) == 2 * 100 + 50


def test_a_stock_may_end_a_pe_exactly_at_its_minimum():
    one = site(tank(min_stock=20, size=2))
    assert visit.runs_dry(one, [50], pe=2) == 5
    assert [visit.lacking(one, [50], 2, until) for until in (4, 5, 6)] == [0, 20, 40]


def test_a_branch_on_call_is_never_due_or_dry():
    on_call = site(on_call=True)
    assert visit.runs_dry(on_call, [0], 1) == visit.next_deadline(on_call, [0], 1) == NEVER
    assert visit.lacking(on_call, [0], 1, 5) == 0


def test_stocks_follow_a_count_made_pe_by_pe():
    dry_pes = set()
    for seed in range(200):
        whole = random.Random(seed).randint
        uses = [[0, *(whole(0, 20) for _ in PES[1:])] for _ in range(2)]
        tanks = [tank(min_stock=whole(0, 20), size=whole(1, 3)) for _ in uses]
        two = site(*tanks, used=[list(itertools.accumulate(own)) for own in uses])
        levels = [whole(0, 100) for _ in tanks]
        pe = whole(1, 6)
        left = levels
        dry = NEVER
        for later in PES[pe:]:
            opening = [visit.level_at(two, k, levels[k], pe, later) for k in range(2)]
            assert opening == [max(0, units) for units in left], seed
            left = [units - own[later] for units, own in zip(left, uses, strict=True)]
            short = sum(max(0, one.min_stock - left[k]) * one.size for k, one in enumerate(tanks))
            assert visit.lacking(two, levels, pe, later) == short, seed
            if short:
                dry = min(dry, later)
        assert visit.runs_dry(two, levels, pe) == dry, seed
        dry_pes.add(dry)
    assert dry_pes == {*PES[1:], NEVER}


@pytest.mark.parametrize(
    ("branch", "levels", "deadline"),
    [
        pytest.param(site(tank(reserve=20)), [100], 9, id="full"),
        pytest.param(site(tank(reserve=20, fill_to=80)), [80], 9, id="at its fill level"),
        pytest.param(site(tank(reserve=20)), [45], 4, id="before it dips into the reserve"),
        pytest.param(site(tank(reserve=20, first_deadline=6)), [45], 6, id="never brought forward"),
        pytest.param(site(tank(reserve=20)), [5], 3, id="never in the same PE"),
        pytest.param(site(tank(), tank(reserve=20), tank()), [100, 45, 90], 4, id="first product"),
        pytest.param(site(tank(reserve=20), closed={4}), [45], 3, id="before a closed PE"),
    ],
)
def test_the_deadline_after_a_delivery_in_pe_2(branch, levels, deadline):
    assert visit.next_deadline(branch, levels, pe=2) == deadline


@pytest.mark.parametrize(
    ("branch", "level", "deadline"),
    [
        pytest.param(site(), 100, 5, id="stays"),
        pytest.param(site(closed={4, 5}), 100, 3, id="comes forward"),
        pytest.param(site(closed={2, 3, 4, 5}), 100, 6, id="gives way to the next chance"),
        pytest.param(site(closed={2, 3, 4, 5}), 35, 4, id="but not past a run-out"),
        pytest.param(site(closed={2, 3, 4, 5}), 0, 2, id="nor into the last visit's PE"),
        pytest.param(site(closed=PES[2:]), 100, 5, id="stays if no chance is left"),
        pytest.param(site(least_drop=40), 100, 5, id="the least drop just fits"),
        pytest.param(site(least_drop=60), 100, 7, id="waits until the least drop fits"),
        pytest.param(site(tank(min_stock=45), least_drop=60), 100, 6, id="or until it runs out"),
    ],
)
def test_a_deadline_in_pe_5_after_a_visit_in_pe_1(branch, level, deadline):
    assert visit.workable(branch, [level], served=1, wanted=5) == deadline


def test_the_least_drop_is_counted_from_the_last_visit():
    assert visit.workable(site(least_drop=40), [100], served=3, wanted=5) == 7
    too_soon_or_closed = site(tank(min_stock=25), least_drop=60, closed=PES[6:])
    assert visit.workable(too_soon_or_closed, [100], served=1, wanted=5) == 8


def test_a_first_deadline_and_one_beyond_the_calendar():
    assert visit.workable(site(closed={1, 2}), [50], served=0, wanted=2) == 3
    assert visit.workable(site(closed={2}), [50], served=0, wanted=2) == 1
    assert visit.workable(site(closed={10}), [100], served=1, wanted=12) == 12


@pytest.mark.parametrize(
    ("fields", "deadline", "end", "early"),
    [
        ({}, 3, 3, False),
        ({}, 4, 3, True),
        ({"flexible": True}, 4, 3, False),
        ({"flexible": True}, 4, 2, True),
        ({"flexible": True, "closed": {3}}, 4, 2, False),
    ],
)
def test_a_visit_is_early_if_it_could_wait(fields, deadline, end, early):
    dips_in_pe_3 = site(tank(reserve=20), **fields)
    assert visit.is_early(dips_in_pe_3, [45], 1, deadline, end) == early
