"""Tiny made-up extracts. Positions are in metres east and north of 9° E, 47° N."""

import math

import osmium
from osmium.osm.mutable import Node, Relation, Way

from perv_core.model import Branch, Depot, Item, Problem, Vehicle
from perv_core.streets.geometry import METRES_PER_DEGREE


def at(east, north, origin=(9, 47)):
    x = origin[0] + east / math.cos(math.radians(origin[1])) / METRES_PER_DEGREE
    return round(x, 7), round(origin[1] + north / METRES_PER_DEGREE, 7)


class Map:
    """Ways that pass through one spot share its node."""

    def __init__(self, origin=(9, 47)):
        self.origin = origin
        self.nodes, self.ways, self.relations, self.cut_out = {}, [], [], set()

    def node(self, spot, **tags):
        number, known = self.nodes.setdefault(spot, (len(self.nodes) + 1, {}))
        known.update(osm_tags(tags))
        return number

    def way(self, *spots, **tags):
        nodes = [self.node(spot) for spot in spots]
        self.ways.append(Way(id=len(self.ways) + 1, nodes=nodes, tags=osm_tags(tags)))
        return len(self.ways)

    def road(self, *spots, highway="residential", **tags):
        return self.way(*spots, highway=highway, **tags)

    def house(self, spot, street, number, **tags):
        self.node(spot, addr__street=street, addr__housenumber=number, **tags)

    def relation(self, *members, **tags):
        number = len(self.relations) + 1
        self.relations.append(Relation(id=number, members=members, tags=osm_tags(tags)))

    def write(self, path):
        with osmium.SimpleWriter(path, overwrite=True) as writer:
            for spot, (number, tags) in self.nodes.items():
                if spot not in self.cut_out:
                    writer.add_node(Node(id=number, location=at(*spot[:2], self.origin), tags=tags))
            for item in (*self.ways, *self.relations):
                writer.add(item)
        return path


def osm_tags(tags):
    return {key.replace("__", ":"): value for key, value in tags.items()}


def box(west, south, east, north):
    return (west, south), (east, south), (east, north), (west, north), (west, south)


def case(*spots, **truck):
    """A depot D at the first spot, and branches B1, B2… at the others."""
    branches = [Branch(f"B{n}", *at(*s), (Item(10, 1, 1),)) for n, s in enumerate(spots[1:], 1)]
    fleet = (Vehicle("T", 50, **truck),)
    return Problem((Depot("D", *at(*spots[0])),), branches, fleet, geographic=True)


def two_villages():
    """Oberdorf has a boundary and Unterdorf only a name. Each has a Landstrasse 5."""
    land = Map()
    land.node((0, 100), place="village", name="Oberdorf")
    land.node((4000, 100), place="village", name="Unterdorf")
    border = land.way(*box(-1000, -1000, 2000, 1000))
    town = {"boundary": "administrative", "admin_level": "8", "name": "Oberdorf"}
    land.relation(("w", border, "outer"), type="boundary", **town)
    land.road((-500, 0), (0, 0), (500, 0), highway="primary", name="Landstrasse")
    land.road((500, 0), (3500, 0), highway="primary")
    land.road((3500, 0), (4000, 0), (4500, 0), highway="primary", name="Landstrasse")
    land.road((0, 0), (0, 400), name="Mühleweg")
    land.way(*box(100, 100, 300, 300), natural="water")
    for east, number in ((-400, "1"), (-200, "5"), (200, "13"), (300, "13a")):
        land.house((east, 20), "Landstrasse", number, addr__postcode="9001")
    land.house((4200, 20), "Landstrasse", "5", addr__postcode="9002")
    land.house((4300, 20), "Landstrasse", "7")
    land.way(*box(10, 290, 30, 310), building="yes", addr__street="Mühleweg", addr__housenumber="2")
    return land
