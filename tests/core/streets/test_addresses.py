import numpy as np
import pytest

from perv_core.streets.addresses import AddressBook
from perv_core.streets.extract import open_extract
from perv_core.streets.geometry import metres_between
from perv_core.streets.locate import locate
from perv_core.streets.match import Match
from tests.core.streets.extracts import Map, at, two_villages

NOWHERE = np.empty((0, 2))
# As the map has it, the house's number, and as people write it.
SPELLINGS = [
    ("North Main Street", "12", ["12 N Main St, Apt 4, Springfield", "Suite 3, 12 n. main st."]),
    ("South Main Street", "12", ["12 S. Main Street Springfield", "12 Main St South"]),
    ("Saint John's Road", "221B", ["221b St Johns Rd", "Flat 2, 221 B St. John’s Road"]),
    ("West 5th Avenue", "5", ["5 W 5th Ave", "5 West Fifth Avenue, Springfield, Schweiz"]),
    ("Martin Luther King Junior Drive", "7", ["7 Martin L. King Junior Dr"]),
    ("Avenida Brigadeiro Faria Lima", "1578", ["AV BRIG FARIA LIMA, 1.578 - SALA 12"]),
    ("Rua 25 de Março", "100", ["R. 25 de Marco, nº 100", "rua 25 marco 100 springfield/SP"]),
    ("Rua Doutor João Conceição", "45", ["R Dr. Joao Conceicao 45", "Rua Dr J. Conceição, 045"]),
    ("Praça Nossa Senhora da Paz", "3", ["Pça. Nsa. Sra. da Paz 3", "Pc N. Sra. da Paz, 3"]),
    ("Rua Quinze de Novembro", "9", ["Rua XV de Novembro, 9", "R. 15 de Nov., 9"]),
    ("Calle de Alcalá", "42", ["C/ Alcala, 42, 3º B", "ALCALA, CALLE DE, 42", "c/alcalá n.º 42"]),
    ("Paseo de la Castellana", "8", ["Pº de la Castellana 8", "Pso. Castellana, 8"]),
    ("Avenida del General Perón", "2", ["Avda. Gral. Peron 2"]),
    ("Boulevard de l'Hôpital", "4 bis", ["4bis bd de l hopital", "4 B Bld de l’Hôpital"]),
    ("Avenue Princesse Grace", "10", ["10 av. Pr. Grace", "10 Av Princ. Grace"]),
    ("Quai Antoine 1er", "6", ["6, quai Antoine 1er", "Quai Antoine Ier 6"]),
    ("Karl-Marx-Straße", "10-12", ["Karl Marx Str. 12", "KARL-MARX-STRASSE 10", "Karlmarxstr 10"]),
    ("Große Bäckergasse", "1", ["Grosse Baeckergasse 1", "grosse backer gasse 1"]),
]


@pytest.fixture(scope="module")
def books(tmp_path_factory, module_street_cache):
    town = Map()
    town.node((0, 0), place="city", name="Springfield")
    for row, (street, number, _) in enumerate(SPELLINGS):
        town.road((0, 300 * row), (900, 300 * row), name=street)
        town.house((100, 300 * row + 9), street, number)
        town.house((800, 300 * row + 9), street, "999")
    folder = tmp_path_factory.mktemp("maps")
    lands = {"town": town, "villages": two_villages()}
    return {
        n: AddressBook(open_extract(m.write(folder / f"{n}.osm.pbf"))) for n, m in lands.items()
    }


@pytest.mark.parametrize(
    ("row", "address"), [(row, a) for row, (*_, spelt) in enumerate(SPELLINGS) for a in spelt]
)
def test_a_house_is_found_however_it_is_spelt(books, row, address):
    match = books["town"].find(address)
    assert (match.located, (match.x, match.y)) == ("house", at(100, 300 * row + 9))


@pytest.mark.parametrize(
    ("address", "located", "spot"),
    [
        ("Landstr. 5, Oberdorf", "house", (-200, 20)),
        ("Unterdorf Landstraße 5", "house", (4200, 20)),
        ("Landstrasse 5, CH-9002", "house", (4200, 20)),
        ("Hotel Post, Landstarsse 13 a, Oberdorf", "house", (300, 20)),
        ("muehle weg 2", "house", (20, 300)),
        ("Landstrasse 9, Oberdorf", "street", (0, 20)),  # between 5 and 13
        ("Landstrasse 7, Oberdorf", "street", (-100, 20)),  # not Unterdorf's 7
        ("Landstrasse 7, Oberdorf, Unterdorf", "street", (-100, 20)),  # as if that were its state
        ("Mühleweg, Oberdorf", "street", (20, 300)),
        ("Kirchgasse 3, 9002 Unterdorf", "postcode", (4200, 20)),
        ("Kirchgasse 3, Unterdorf", "town", (4000, 100)),
        ("Mühleweg 2, Unterdorf", "town", (4000, 100)),
        ("Landstrasse 5", "guess", (-200, 20)),  # there are two
        ("Landstrasse 13", "guess", (200, 20)),  # Unterdorf may have one too
        ("Alte Landstrasse 13, Oberdorf", "guess", (200, 20)),
        ("Mühlegasse 2, Oberdorf", "guess", (20, 300)),
        ("Mühleweg 2, Hinterdupfing", "guess", (20, 300)),
    ],
)
def test_what_is_not_found_is_said(books, address, located, spot):
    match = books["villages"].find(address)
    assert match.located == located
    assert metres_between((match.x, match.y), at(*spot)) < 2


@pytest.mark.parametrize(
    "address", ["", "?", "12", "Kirchgasse 3", "Mühleweg 2, Hamburg", "a " * 999]
)
def test_nothing_is_made_up(books, address):
    assert books["villages"].find(address) is None


def towns_of(*addresses, known=NOWHERE):
    found = locate(addresses, [], known)
    return [(found[a].found, found[a].located) if a in found else None for a in addresses]


def test_with_no_extract_a_place_is_put_at_its_town():
    assert towns_of(
        "Rua São Paulo, 12 - Centro, Campinas - SP",
        "av. brasil 5, 13400-000 PIRACICABA/SP, Brasil",
        "Santo André",
        "Rua Campinas 7",
    ) == [*((f"{n}, SP, BR", "town") for n in ("Campinas", "Piracicaba", "Santo André")), None]
    assert towns_of("Valencia 12, Sitges") == [("Sitges, ES", "town")]
    assert towns_of("Landstrasse, Planken") == [None]
    assert towns_of("Marienplatz 1, 80331 Muenchen") == [("Munich, BY, DE", "town")]


def test_of_towns_with_one_name_the_nearest_is_taken():
    assert towns_of("Valencia", "Alicante")[0] == ("Valencia, ES", "town")
    assert towns_of("Valencia", known=np.array([(-66.9, 10.5)])) == [("Valencia, VE", "town")]
    assert towns_of("Oslo", known=np.array([(-66.9, 10.5)])) == [None]


def test_a_second_finder_is_asked_only_for_what_the_first_lacks(books):
    asked = []

    def online(address):
        asked.append(address)
        return Match(1, 2, "street")

    addresses = ["Mühleweg 2", "Kirchgasse 3, Unterdorf", "Kirchgasse 3, Unterdorf"]
    found = locate(addresses, [books["villages"].find, online], NOWHERE)
    assert asked == addresses[1:2]
    assert [match.located for match in found.values()] == ["house", "street"]
