"""Addresses of several countries, on made-up streets that lie where real towns are."""

import numpy as np
import pytest

from perv_core.files.case.positions import suspects
from perv_core.model import Branch, Depot, Item, Problem, Vehicle
from perv_core.model.address import Address
from perv_core.streets.addresses import AddressBook
from perv_core.streets.extract import open_extract
from perv_core.streets.geometry import metres_between
from perv_core.streets.locate import locate
from perv_core.streets.match import Addressed, Match, worst_first
from perv_core.streets.parts import parts_of
from tests.core.streets.extracts import Map, at

NEAR_DAYTON = (-84.08, 39.76)  # 10 km east of its middle, which is off the map
NEAR_ITU = (-47.3, -23.27)
CAMPINAS = np.array([(-47.06, -22.9)])


@pytest.mark.parametrize(
    ("line", "street", "places", "state", "postcode"),
    [
        ("9 Elm St, Dayton, OH 45431-1234", "9 Elm St", ("Dayton",), "OH", "45431-1234"),
        ("9 Elm St Dayton OH 45431", "9 Elm St Dayton", (), "OH", "45431"),
        ("9 Elm St, Tinyville, New York 12345", "9 Elm St", ("Tinyville",), "New York", "12345"),
        ("9 Elm St, Port Washington", "9 Elm St", ("Port Washington",), "", ""),
        ("17 Madison Ct 45431", "17 Madison Ct", (), "", "45431"),
        ("12500 Elm St NE", "12500 Elm St NE", (), "", ""),
        ("Av. B, 1578, Sé, Itu/SP, 13300-000", "Av. B, 1578, Sé", ("Itu",), "SP", "13300-000"),
        ("Rua A, 3, Centro, São Paulo", "Rua A, 3", ("Centro", "São Paulo"), "", ""),
        ("Rua A, 3, Campinas, São Paulo, Brasil", "Rua A, 3", ("Campinas",), "São Paulo", ""),
        ("2 Mill Lane, York YO1 7HH", "2 Mill Lane", ("York",), "", "YO1 7HH"),
        ("5 King St W, Guelph, ON N1H 2B2", "5 King St W", ("Guelph",), "ON", "N1H 2B2"),
        ("Suite 2, 1200 NW Elm St, Lebanon", "Suite 2, 1200 NW Elm St", ("Lebanon",), "", ""),
        ("Kerkstraat 1, 1017 GA Amsterdam", "Kerkstraat 1", ("Amsterdam",), "", "1017 GA"),
        ("Hauptstr. 7, D-79098 Freiburg", "Hauptstr. 7", ("Freiburg",), "", "79098"),
    ],
)  # fmt: skip
def test_a_line_is_taken_apart(line, street, places, state, postcode):
    parts = parts_of(line)
    assert (parts.street, parts.places, parts.state, parts.postcode) == (
        (street, places, state, postcode)
    )


def suburb():
    land = Map(NEAR_DAYTON)
    land.node((0, 0), place="village", name="Riverside")
    land.road((0, 0), (400, 0), name="Dayton Street", tiger__zip_left="45431")
    land.road((0, 500), (400, 500), name="Edding Avenue", tiger__zip_left="45431")
    land.road((3000, 500), (3400, 500), name="Edding Avenue", tiger__zip_left="45432")
    land.road((0, 900), (400, 900), name="North Alder Street")
    land.house((10, 910), "North Alder Street", "4")
    land.house((390, 910), "North Alder Street", "310")
    land.road((0, 1500), (400, 1500), highway="primary", ref="OH 444")
    land.road((0, 2000), (400, 2000), name="Twenty-Fifth Street")
    land.house((0, 2010), "Twenty-Fifth Street", "100")
    land.house((400, 2010), "Twenty-Fifth Street", "140")
    land.way((0, 2010), (400, 2010), addr__interpolation="even")
    return land


def interior():
    land = Map(NEAR_ITU)
    land.node((0, 0), place="town", name="Itu")
    land.node((0, 50), place="suburb", name="Centro")
    for north, name in ((100, "Rua 5"), (500, "Rua 12"), (900, "Rua Vinte e Cinco de Março")):
        land.road((0, north), (400, north), name=name)
        land.house((10, north + 10), name, "12")
        land.house((390, north + 10), name, "5")
    land.road((0, -500), (20_000, -500), highway="trunk", name="Rodovia Ana Prado", ref="SP-999")
    for km in (10, 20):
        land.node((1000 * km, -510), highway="milestone", distance=str(km))
    return land


@pytest.fixture(scope="module")
def books(tmp_path_factory, module_street_cache):
    folder = tmp_path_factory.mktemp("maps")
    return {
        land.origin: AddressBook(open_extract(land.write(folder / f"{number}.osm.pbf")))
        for number, land in enumerate((suburb(), interior()))
    }


@pytest.mark.parametrize(
    ("origin", "address", "located", "spot"),
    [
        (NEAR_DAYTON, "27 Edding Ave, Dayton, OH 45431", "street", (200, 500)),
        (NEAR_DAYTON, "27 EDDING AVE DAYTON OH 45432", "street", (3200, 500)),
        (NEAR_DAYTON, Address("27 Edding Ave", "Dayton", "OH", "45432"), "street", (3200, 500)),
        (NEAR_DAYTON, "27 Edding Ave, Dayton", "guess", (200, 500)),
        (NEAR_DAYTON, "27 Dayton St, Dayton, OH", "street", (200, 0)),
        (NEAR_DAYTON, "27 Absent Rd, Dayton, OH 45432", "postcode", (3200, 500)),
        (NEAR_DAYTON, "310 N Alder St #4, Dayton", "house", (390, 910)),
        (NEAR_DAYTON, "Lot 4, 310 N Alder St, Dayton", "house", (390, 910)),
        (NEAR_DAYTON, "9 State Route 444, Dayton", "street", (200, 1500)),
        (NEAR_DAYTON, "110 25th St, Dayton", "house", (100, 2010)),
        (NEAR_ITU, "Rua 5, 12, Itu", "house", (10, 110)),
        (NEAR_ITU, "Rua Doze, 5, Itu - SP", "house", (390, 510)),
        (NEAR_ITU, "Rua 5, 5, casa 12, Itu", "house", (390, 110)),
        (NEAR_ITU, "Rua 5, Qd 12 Lt 5, Itu", "street", (200, 100)),
        (NEAR_ITU, "R. 25 de Março, 12, Itu", "house", (10, 910)),
        (NEAR_ITU, "Rod. SP-999, km 16,3, s/n, Itu", "street", (16_250, -500)),
        (NEAR_ITU, "Rodovia Ana Prado km 10, Itu", "street", (10_000, -510)),
    ],
)
def test_an_address_is_found_by_its_parts(books, origin, address, located, spot):
    match = books[origin].find(address)
    assert match.located == located
    assert metres_between((match.x, match.y), at(*spot, origin)) < 5


@pytest.mark.parametrize(
    ("origin", "address"),
    [
        (NEAR_DAYTON, "PO Box 310, Dayton, OH 45431"),
        (NEAR_DAYTON, "RR 2 Box 4, Dayton"),
        (NEAR_DAYTON, "310 N Alder St, Dayton, TX"),
        (NEAR_DAYTON, "310 N Alder St, Riverside, CA"),
        (NEAR_DAYTON, "310 N Alder St, Cleveland, OH"),
        (NEAR_ITU, "Rua 5, 12, Itu, BA"),
        (NEAR_ITU, "Rua 5, 12, Sorocaba, SP"),
        (NEAR_ITU, "Rua 5, 12, Centro, Sorocaba"),
        (NEAR_ITU, "Rua 5, 12, Itu, Portugal"),
    ],
)
def test_a_map_gives_nothing_for_an_address_that_is_not_on_it(books, origin, address):
    assert books[origin].find(address) is None


@pytest.mark.parametrize(
    ("address", "found"),
    [
        ("Rodovia BR 101, S/N, Recife, PE", "Recife, PE, BR"),
        ("Av. Sul, 200, Salvador - BA", "Salvador, BA, BR"),
        (Address("Rua A, S/N", "Bom Jesus", "Piauí"), "Bom Jesus, PI, BR"),
        ("Rua A, 1, Centro, Adolfo/SP", "Adolfo, SP, BR"),  # of 4,000 people
        ("Rua A, 1, Centro, Franca", "Franca, SP, BR"),  # not France
        ("Rua A, S/N", None),
        ("Rua A, 1, Recife, SP", None),
        ("Rua A, 1, Santa Cruz, Vila Nenhuma, RJ", None),
        ("Rua A, 1, Bamako", None),
        ("Caixa Postal 12, Campinas, SP", None),
    ],
)
def test_with_no_map_it_is_the_named_town_in_the_named_state_or_nothing(address, found):
    match = locate([address], [], CAMPINAS).get(address)
    assert (match and match.found) == found


def test_a_guess_far_from_all_the_others_is_dropped():
    known = CAMPINAS + np.arange(6)[:, None] / 50
    guesses = {"near": Match(-47.3, -23, "guess"), "far": Match(-49, -22, "guess")}
    guesses |= {"far too": Match(-49, -22.01, "guess"), "sure": Match(-45, -21, "house")}
    assert set(locate(list(guesses), [guesses.get], known)) == {"near", "sure"}


def test_the_review_has_the_worst_first_and_a_crowded_pin_among_them():
    kinds = ["house", "street", "house", "house", "house", "guess", None]
    xs = [1, 2, 3, 3, 3, 4, 5]
    places = [Addressed("branches", str(k), "", f"{k} Elm St") for k in range(7)]
    matches = [kind and Match(x, 0, kind) for x, kind in zip(xs, kinds, strict=True)]
    assert worst_first(places, matches) == ([6, 5, 2, 3, 4, 1, 0], {2, 3, 4})


@pytest.mark.parametrize(
    ("addresses", "is_warned"),
    [
        ([("Rua A 1", "Itu"), ("Rua B 2", "Santos")], True),
        ([(f"{n} Elm St", "") for n in range(3)], True),
        ([(f"1 Elm St, Apt {n}", "York") for n in range(3)], False),
    ],
)
def test_given_positions_that_crowd_one_pin_are_warned_of(addresses, is_warned):
    branches = [
        Branch(f"B{k}", -49, -22, (Item(9, 1, 1),), address=line, town=town)
        for k, (line, town) in enumerate(addresses)
    ]
    problem = Problem((Depot("D", -49.1, -22),), branches, (Vehicle("T", 9),), geographic=True)
    assert ["share the position" in s.message for s in suspects(problem)] == [True] * is_warned
