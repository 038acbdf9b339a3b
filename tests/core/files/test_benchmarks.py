import pytest

from perv_core.files import load
from perv_core.model import Item
from tests.core.files.cases import DAT, VRP, errors_of


def loaded(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    return load(tmp_path / name)


def test_inventory_routing(tmp_path):
    problem = loaded(tmp_path, "small.dat", DAT)
    depot, settings = problem.depots[0], problem.settings
    assert (depot.stock, depot.supply, depot.holding_cost) == (500, 60, 0.3)
    assert problem.branch("2").items == (Item(40, 20, 20, 0, min_stock=5, holding_cost=0.23),)
    assert problem.branch("2").delivery_cost == 0
    assert (settings.periods, settings.horizon, settings.safety) == (3, 3, "none")
    assert (settings.refill, settings.load_reserve, settings.min_fill) == ("full", 0, 0)
    assert [(truck.capacity, truck.max_trips) for truck in problem.fleet] == [(100, 1)]
    assert problem.travel.km(0, 2) == 3


def test_a_count_of_trucks_frees_the_quantities(tmp_path):
    problem = loaded(tmp_path, "small.dat", DAT.replace("100", "100 2", 1))
    assert (len(problem.fleet), problem.settings.refill) == (2, "free")


def test_vrplib(tmp_path):
    problem = loaded(tmp_path, "small.vrp", VRP)
    assert [(b.items[0].capacity, b.items[0].stock) for b in problem.branches] == [(7, 0), (6, 0)]
    assert (problem.settings.periods, problem.fleet[0].max_trips) == (1, None)
    assert problem.travel.km(0, [1, 2]).tolist() == [5, 3]


def test_vrplib_with_distances_and_no_positions(tmp_path):
    head, tail = VRP.split("NODE_COORD_SECTION")[0], VRP[VRP.index("DEMAND_SECTION") :]
    head = head.replace("EUC_2D", "EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_ROW")
    problem = loaded(tmp_path, "small.vrp", head + "EDGE_WEIGHT_SECTION\n4\n8 2\n" + tail)
    assert problem.travel.km([0, 0, 2], [1, 2, 1]).tolist() == [4, 8, 2]


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("a.dat", DAT.rsplit("\n", 2)[0], "announces 3 places but lists 2"),
        ("a.dat", DAT.replace(".23", "x"), "row 3, column holding_cost: “x”"),
        ("a.dat", DAT.replace("3 3", "3 61"), "from 1 to 60"),
        ("a.vrp", VRP.replace("EUC_2D", "GEO"), "EDGE_WEIGHT_TYPE GEO"),
        ("a.vrp", "DISTANCE : 9\n" + VRP, "has DISTANCE"),
        ("a.vrp", VRP.replace("3 6\n", ""), "DEMAND is missing"),
        ("a.vrp", "a letter", "not a VRPLIB file"),
    ],
)
def test_bad_files(tmp_path, name, text, said):
    (tmp_path / name).write_text(text)
    assert said in errors_of(tmp_path / name)[0]
