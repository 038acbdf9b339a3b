"""The borrowed algorithms, each against brute force."""

from itertools import combinations, permutations, product

import numpy as np
import pytest
from scipy.sparse import csc_array

from perv_core.model import Control
from perv_core.thesis.assignment import NOWHERE, Tasks, by_branch_and_bound, by_highs
from perv_core.thesis.covering import cheapest_cover
from perv_core.thesis.lin_kernighan import shortest_tour
from perv_core.thesis.vehicles import Truck, schedule_trips


def tight_tasks(seed, count=8, agents=3):
    random = np.random.default_rng(seed)
    cost, need = random.uniform(-5, 20, (count, agents)), random.uniform(5, 25, (count, agents))
    cost[:, 1:][random.random((count, agents - 1)) < 0.15] = np.inf
    return Tasks(cost, need, need.sum(axis=0) / agents * random.uniform(0.75, 1.1))


def costs_of(tasks, choices):
    """For each row of agents: its cost, or infinity if it overloads one."""
    count, agents = tasks.cost.shape
    loads = ((choices[..., None] == np.arange(agents)) * tasks.need).sum(axis=1)
    cost = tasks.cost[np.arange(count), choices].sum(axis=1)
    return np.where((loads <= tasks.capacity).all(axis=1), cost, np.inf)


def test_ross_and_soland_find_the_optimum_or_say_that_there_is_none():
    everything, solvable = np.array(list(product(range(3), repeat=8))), []
    for seed in range(60):
        tasks = tight_tasks(seed)
        optimum, found = costs_of(tasks, everything).min(), by_branch_and_bound(tasks, 0, Control())
        assert found.feasible == np.isfinite(optimum)
        assert costs_of(tasks, found.agents[None])[0] == pytest.approx(optimum)
        solvable.append(found.feasible)
    assert 10 < sum(solvable) < 55


def test_at_the_cap_the_assignment_is_overloaded_and_highs_finds_a_feasible_one():
    tasks = tight_tasks(1, 30, 5)
    capped = by_branch_and_bound(tasks, 1, Control())
    assert not capped.feasible
    assert NOWHERE not in capped.agents
    agents = by_highs(tasks, np.full(30, 1000.0), Control()).agents
    assert NOWHERE not in agents
    assert np.isfinite(costs_of(tasks, agents[None])[0])


def test_highs_leaves_out_the_task_of_least_penalty():
    tasks = Tasks(np.ones((3, 1)), np.full((3, 1), 3.4), np.array([10.0]))
    agents = by_highs(tasks, np.array([300.0, 100, 200]), Control()).agents
    assert agents.tolist() == [0, NOWHERE, 0]


def length(km, tour):
    return km[tour, np.roll(tour, -1)].sum()


@pytest.mark.parametrize("seed", range(8))
def test_lin_and_kernighan_leave_no_exchange_of_three_arcs(seed):
    points = np.random.default_rng(seed).uniform(0, 100, (13, 2))
    km = np.linalg.norm(points[:, None] - points, axis=2)
    tour = shortest_tour(km).tolist()
    assert (tour[0], sorted(tour)) == (0, list(range(13)))
    for i, j, k in combinations(range(1, 14), 3):
        for pieces in permutations([tour[i:j], tour[j:k]]):
            for one, other in product(*((piece, piece[::-1]) for piece in pieces)):
                assert length(km, tour[:i] + one + other + tour[k:]) > length(km, tour) - 1e-9


@pytest.mark.parametrize("size", range(1, 8))
def test_lin_and_kernighan_solve_small_tours(size):
    points = np.random.default_rng(size).uniform(0, 100, (size, 2))
    km = np.linalg.norm(points[:, None] - points, axis=2)
    optimum = min(length(km, [0, *rest]) for rest in permutations(range(1, size)))
    assert length(km, shortest_tour(km)) == pytest.approx(optimum)


@pytest.mark.parametrize("seed", range(5))
def test_a_one_way_ring_is_driven_the_cheap_way(seed):
    places = np.random.default_rng(seed).permutation(8)
    ahead = (places - places[:, None]) % 8
    km = np.minimum(ahead, 10 * ahead.T)
    assert length(km, shortest_tour(km)) == 8


def test_beasley_covers_every_row_at_about_the_least_cost():
    subsets, ratios = np.array(list(product((0, 1), repeat=12))), []
    for seed in range(30):
        random = np.random.default_rng(seed)
        matrix, costs = random.random((10, 12)) < 0.25, random.uniform(1, 10, 12)
        matrix[np.arange(10), random.integers(12, size=10)] = True
        chosen = cheapest_cover(costs, csc_array(matrix))
        assert matrix[:, chosen].any(axis=1).all()
        ratios.append(costs[chosen].sum() / (subsets @ costs)[(subsets @ matrix.T).all(1)].min())
    assert np.mean(ratios) < 1.005


def test_trips_go_to_trucks_with_about_the_least_overtime():
    everything, excess = np.array(list(product(range(3), repeat=7))), []
    for seed in range(30):
        hours = np.random.default_rng(seed).uniform(1, 5.5, 7)
        trucks = [Truck(100, 8, 7) for _ in range(3)]
        schedule_trips(hours.tolist(), [100] * 7, trucks)
        assert sorted(trip for truck in trucks for trip in truck.trips) == list(range(7))
        days = hours @ (everything[..., None] == np.arange(3))
        least = np.maximum(0, days - 8).sum(axis=1).min()
        excess.append(sum(max(0, hours[truck.trips].sum() - 8) for truck in trucks) - least)
    assert np.median(excess) < 0.05
    assert np.mean(excess) < 0.3


def test_a_trip_goes_only_to_a_truck_that_holds_it_and_has_a_trip_left():
    small, large = Truck(50, 8, 3), Truck(100, 8, 2)
    schedule_trips([1, 6, 6], [50, 100, 100], [small, large])
    assert (small.trips, large.trips) == ([0], [1, 2])
