import numpy as np
import pytest

from perv_core import InputError
from perv_core.thesis.generator import NAMES, generate


def column(problem, name):
    return np.array([getattr(branch.items[0], name) for branch in problem.branches])


def test_table_ii_has_eleven_problems_in_three_variants():
    assert len(set(NAMES)) == 33
    assert all(len(generate(name).branches) == int(name[1:4]) for name in NAMES)


@pytest.mark.parametrize(
    ("name", "side", "lasts", "periods", "capacities", "routes", "busy"),
    [
        ("s150a01", 100, (7, 13), 3, (100, 500), 5, 0.96),
        ("s200b02", 100, (15, 25), 5, (150, 350), 3, 0.881),
        ("s450c03", 200, (20, 40), 5, (100, 240), 4, 0.72),
    ],
)
def test_problems_follow_the_tables(name, side, lasts, periods, capacities, routes, busy):
    problem = generate(name)
    capacity, demand = column(problem, "capacity"), column(problem, "demand")
    assert (problem.settings.periods, len(problem.fleet)) == (periods, routes)
    assert 0.95 * side < problem.positions.max() <= side
    assert (capacity.min(), capacity.max()) == pytest.approx(capacities, abs=10)
    assert ((capacity / demand).min(), (capacity / demand).max()) == pytest.approx(lasts, rel=0.03)
    assert demand.sum() / (1000 * routes) == pytest.approx(busy, abs=0.07)  # %C of Tables IV to VI


def test_the_seed_decides_the_problem():
    assert generate("s050a01", 4) == generate(" S050A01", 4) != generate("s050a01", 5)


def test_another_size_scales_the_fleet_and_a_reserve_leaves_the_planned_load():
    problem = generate("s900c01", reserve=0.1)
    assert [problem.room(truck) for truck in problem.fleet] == pytest.approx([1000] * 8)


@pytest.mark.parametrize("name", ["", "s100", "s100d01", "s100a04", "s000a01", "s99999a01", "sa01"])
def test_a_wrong_name_is_explained(name):
    with pytest.raises(InputError, match="s100a01"):
        generate(name)
