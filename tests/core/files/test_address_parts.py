"""An address's parts, and the measures by which a truck is kept off a road."""

import pytest

from perv_core.files import load, write_case
from perv_core.model.address import address_of, is_same_address


def case(folder, branch_header="address", branch="1 Way", truck_header="type", truck="a"):
    (folder / "depots.csv").write_text("id;lat;lon\nD;40;-76\n")
    (folder / "branches.csv").write_text(
        f"id;lat;lon;capacity;stock;demand;{branch_header}\nA;40.1;-76;9;5;1;{branch}\n", "utf-8"
    )
    (folder / "vehicles.csv").write_text(f"id;capacity;{truck_header}\nT;90;{truck}\n")
    return load(folder)


@pytest.mark.parametrize(
    ("header", "row", "line", "street"),
    [
        (
            "Address;City;St;Zip",
            "6 York Rd;York;PA;17401",
            "6 York Rd, York, PA 17401",
            "6 York Rd",
        ),
        ("Address;Apt;City", "6 Elm St;4;York", "6 Elm St, #4, York", "6 Elm St, #4"),
        ("Rua;Número;Cidade;UF", "Rua 5;12;Itu;SP", "Rua 5, 12, Itu, SP", "Rua 5, 12"),
        ("Endereço;Cidade;UF", "Rua A, 3, Itu/SP;Itu;SP", "Rua A, 3, Itu/SP", "Rua A, 3"),
    ],
)
def test_parts_are_joined_once_and_kept_apart(tmp_path, header, row, line, street):
    problem = case(tmp_path, header, row)
    address = address_of(problem.branches[0])
    assert (address.line, address.street) == (line, street)
    assert address.town in ("York", "Itu")
    write_case(problem, tmp_path / "again")
    assert load(tmp_path / "again").branches == problem.branches


def test_an_address_that_only_gains_parts_is_the_same():
    assert is_same_address("6 ELM ST, 17401", "6 Elm St, York, PA 17401")
    assert not is_same_address("6 Elm St, York", "6 Elm St, Dover")
    assert not is_same_address("6 Elm St, York", "6 N Elm St, York")


@pytest.mark.parametrize(
    ("header", "row", "metres", "tonnes"),
    [
        ("Height (ft);GVWR (lbs)", "9.5;26,000", 2.8956, 11.7934),
        ("height;gross_weight", "11'6\";26000 lb", 3.5052, 11.7934),
        ("Altura (cm);PBT (kg)", "380;23.000", 3.8, 23),
        ("Height m;Gross weight t", "3,800;7.500", 3.8, 7.5),
    ],
)
def test_a_trucks_measures_are_converted(tmp_path, header, row, metres, tonnes):
    (truck,) = case(tmp_path, truck_header=header, truck=row).vehicles
    assert (truck.height, truck.gross_weight) == pytest.approx((metres, tonnes), abs=1e-3)
