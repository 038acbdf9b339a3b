import numpy as np
import pytest

from perv_core.model import Branch, Depot, Item, Problem, Settings, Vehicle
from perv_core.stock import outlook
from perv_core.stock.marginal import savings_routes


def prices_at(points, capacity=10, depots=((0, 0),), prices="marginal"):
    problem = Problem(
        [Depot(f"D{number}", *point) for number, point in enumerate(depots)],
        [Branch(f"B{n}", *point, (Item(capacity, 5, 1),)) for n, point in enumerate(points)],
        [Vehicle(f"T{number}", 100, f"D{number}") for number in range(len(depots))],
        Settings(load_reserve=0, prices=prices),
    )
    return outlook(problem).delivery_cost.tolist()


def test_a_route_is_shared_in_proportion_to_what_each_stop_adds():
    # The route is 3 + 4 + 5 km. Without the first stop it is 10 km, and without the second 6.
    assert prices_at([(3, 0), (3, 4)]) == pytest.approx([12 * 2 / 8, 12 * 6 / 8])


def test_a_branch_that_fills_a_truck_pays_its_round_trip():
    assert prices_at([(3, 0), (3, 4)], capacity=100) == pytest.approx([6, 10])


def test_branches_at_one_spot_share_their_route_evenly():
    assert prices_at([(6, 0)] * 3) == pytest.approx([4, 4, 4])


def test_each_branch_is_priced_from_its_nearest_depot():
    assert prices_at([(3, 0), (104, 0)], depots=((0, 0), (100, 0))) == pytest.approx([6, 8])


def test_a_stop_whose_absence_saves_a_route_pays_more_than_its_detour():
    # Two fit on a truck, so without either of the pair 39.16 km become 21.34 or 20.47 (2.34).
    near, far, alone = prices_at([(10, 0), (10, 1), (9, -1)], capacity=50)
    assert near + far == pytest.approx(11 + 101**0.5)
    assert alone == pytest.approx(2 * 82**0.5)
    assert near / far == pytest.approx(17.82 / 18.69, abs=1e-3)


def test_the_printed_formula_counts_the_depot_one_way():
    points, share = [(10, 0), (10, 2)], 0.075 + 0.1
    assert prices_at(points, prices="printed")[0] == pytest.approx(share * 10 + (1 - share) * 2)
    assert prices_at(points, prices="formula")[0] == pytest.approx(share * 20 + (1 - share) * 2)


def test_savings_join_only_the_ends_of_routes_that_fit():
    pairs = np.array([(0, 1), (1, 2), (1, 3), (0, 2), (2, 4), (0, 3)])
    routes = savings_routes(pairs, np.array([0.2, 0.2, 0.2, 0.2, 0.5]))
    assert sorted(routes) == [[2, 1, 0, 3], [4]]
