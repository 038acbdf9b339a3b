"""What the planner keeps of an extract's nodes, ways and relations, as plain lists."""

import re
from array import array
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np
import osmium

from perv_core.model.travel import Floats
from perv_core.streets import tags as meaning
from perv_core.streets.geometry import Bounds, is_ring, joined, metres_between
from perv_core.streets.limits import Limits, Tags
from perv_core.streets.tags import Road
from perv_core.streets.words import km_in

# How far from its centre, in metres, each kind of place usually reaches.
PLACE_RADII = {
    "city": 12_000,
    "town": 5_000,
    "village": 2_500,
    "borough": 2_400,
    "suburb": 2_000,
    "quarter": 1_200,
    "hamlet": 1_000,
    "neighbourhood": 800,
}
_TOWN_LEVELS = ("6", "7", "8", "9", "10")  # of administrative boundaries
_BARRIER_KEYS = ("barrier", "maxheight", "maxweight", "ford")
KEYS = (
    *("highway", "building", "place", "natural", "waterway", "landuse", "railway", "route"),
    *("addr:housenumber", "addr:interpolation", "addr:milestone", "type", *_BARRIER_KEYS),
)
_OTHER_NAMES = ("alt_name", "official_name", "short_name", "old_name", "name_1", "name:en")
_POSTCODE_KEYS = ("postal_code", "addr:postcode", "tiger:zip_left", "tiger:zip_right")
_NUMBERED_ROUTE = re.compile(r"(?!CR)[A-Z]{2} (\d+[A-Z]?)")  # PA 39, which people call Route 39
_STEPS = {"odd": 2, "even": 2, "all": 1}  # between interpolated numbers


@dataclass
class Lines:
    """Many lines, without an object for each."""

    coordinates: bytearray = field(default_factory=bytearray)
    sizes: array = field(default_factory=lambda: array("q"))
    labels: array = field(default_factory=lambda: array("q"))

    def add(self, coordinates: bytes, label: int) -> None:
        self.coordinates += coordinates
        self.sizes.append(len(coordinates) // 16)
        self.labels.append(label)

    @property
    def points(self) -> Floats:
        return np.frombuffer(self.coordinates).reshape(-1, 2)


class Contents:
    """What the planner needs of a file. pyosmium calls `node`, `way` and `relation`."""

    def __init__(self) -> None:
        self.bounds: Bounds | None = None
        self.texts: dict[str, int] = {"": 0}
        self.layers: defaultdict[str, Lines] = defaultdict(Lines)  # labelled by their names
        self.roads = Lines()  # labelled by their numbers among `road_kinds`
        self.road_kinds: dict[Road, int] = {}
        self.road_ways, self.road_nodes = array("q"), array("q")
        self.barriers: dict[int, Limits] = {}
        self.turns: list[tuple[int, int, int, bool]] = []  # from way, by node, to way, is it "only"
        self.house_points, self.house_texts = array("d"), array("q")  # see `_house`
        self.house_nodes = array("q")  # 0 for a house that is no node
        self.streets = Lines()  # labelled by their names, once for each name and postcode
        self.street_postcodes = array("q")
        self.interpolations: list[tuple[int, int, list[int], Floats]] = []  # street, step, nodes
        self.milestones = array("d")  # x, y and km of each
        self.places: list[tuple[list[str], float, float, int, int]] = []
        self.boundaries: list[tuple[list[str], list[Floats]]] = []
        self.coastlines: list[Floats] = []
        self.lakes: list[list[Floats]] = []  # those made of several ways, each with its islands
        self.outlined: list[tuple[Tags, list[int]]] = []  # relations, and their ways
        self._streetless: dict[tuple[str, int], int] = {}
        self._factory = osmium.geom.WKBFactory()

    def text(self, text: str) -> int:
        return self.texts.setdefault(text, len(self.texts))

    def node(self, node: Any) -> None:
        if not node.location.valid():
            return
        tags = tags_of(node)
        x = node.lon
        y = node.lat
        if "addr:housenumber" in tags:
            self._house(("n", node.id), tags, x, y)
        self._milestone(tags, x, y)
        if tags.get("place") in PLACE_RADII and "name" in tags:
            digits = "".join(filter(str.isdecimal, tags.get("population", "")))[:8]
            self.places.append((_names(tags), x, y, PLACE_RADII[tags["place"]], int(digits or 0)))
        if not tags.keys().isdisjoint(_BARRIER_KEYS):
            self.barriers[node.id] = meaning.barrier_of(tags)

    def way(self, way: Any) -> None:
        tags = way.tags
        if "building" in tags and len(tags) == 1:  # as most ways are
            for _, line in self.runs(way) if tags["building"] != "no" else ():
                self.layers["buildings"].add(line, 0)
            return
        tags = tags_of(way)
        layer = meaning.layer_of(tags)
        is_coast = tags.get("natural") == "coastline"
        is_house = "addr:housenumber" in tags or "addr:milestone" in tags
        is_road = "highway" in tags or tags.get("route") == "ferry"
        step = _STEPS.get(tags.get("addr:interpolation", ""))
        if not (layer or is_road or is_coast or is_house or step):
            return
        for nodes, line in self.runs(way):
            if layer:
                self.layers[layer].add(line, self.text(tags.get("name", "")) if is_road else 0)
            if is_road:
                self._road(way.id, tags, nodes, line)
            if is_coast:
                self.coastlines.append(points_of(line))
            if is_house:
                self._milestone(tags, *(centre := _centre(array("d", line))))
                if "addr:housenumber" in tags:
                    self._house(("w", way.id), tags, *centre)
            elif step:
                street = self.text(tags.get("addr:street", ""))
                self.interpolations.append((street, step, [n.ref for n in nodes], points_of(line)))

    def relation(self, relation: Any) -> None:
        tags = tags_of(relation)
        kind = tags.get("type", "")
        if kind.startswith("restriction") and (rule := meaning.turn_rule(tags)):
            roles = {(m.role, m.type): m.ref for m in relation.members}
            with suppress(KeyError):  # one that passes by a way, not a node, is not kept
                turn = roles["from", "w"], roles["via", "n"], roles["to", "w"]
                self.turns.append((*turn, rule == "only"))
        elif kind == "associatedStreet" and "name" in tags:
            for member in relation.members:
                if (at := self._streetless.get((member.type, member.ref))) is not None:
                    self.house_texts[at] = self.text(tags["name"])
        elif kind in ("multipolygon", "boundary") and (
            meaning.layer_of(tags) or "addr:housenumber" in tags or _is_town(tags)
        ):
            self.outlined.append((tags, [m.ref for m in relation.members if m.type == "w"]))

    def add_outline(self, tags: Tags, lines: list[Floats]) -> None:
        chains = joined(lines)
        rings = [chain for chain in chains if is_ring(chain)]
        if not rings:
            return
        if _is_town(tags) and len(rings) == len(chains):
            self.boundaries.append((_names(tags), rings))
        if (layer := meaning.layer_of(tags)) == "water":
            self.lakes.append(rings)
        elif layer == "buildings":
            self.layers[layer].add(max(rings, key=len).tobytes(), 0)
        if "addr:housenumber" in tags:
            self._house(("r", 0), tags, *max(rings, key=len)[1:].mean(axis=0))

    def runs(self, way: Any) -> list[tuple[Any, bytes]]:
        """The way's nodes and coordinates; in pieces, where the extract's edge cut some out."""
        nodes = way.nodes
        try:
            line = bytes.fromhex(self._factory.create_linestring(nodes, osmium.geom.ALL)[18:])
        except (osmium.InvalidLocationError, RuntimeError):
            pass
        else:
            return [(nodes, line)] if len(line) > 16 else []
        runs: list[list[Any]] = [[]]
        for node in nodes:
            if node.location.valid():
                runs[-1].append(node)
            else:
                runs.append([])
        return [(r, np.array([(n.lon, n.lat) for n in r]).tobytes()) for r in runs if len(r) > 1]

    def _house(self, key: tuple[str, int], tags: Tags, x: float, y: float) -> None:
        street = tags.get("addr:street") or tags.get("addr:place", "")
        if not street:
            self._streetless[key] = len(self.house_texts)
        parts = tags["addr:housenumber"], tags.get("addr:postcode", ""), tags.get("addr:city", "")
        self.house_texts.extend(map(self.text, (street, *parts)))
        self.house_points.extend((x, y))
        self.house_nodes.append(key[1] if key[0] == "n" else 0)

    def _milestone(self, tags: Tags, x: float, y: float) -> None:
        mark = tags.get("addr:milestone", "")
        if tags.get("highway") == "milestone":
            mark = tags.get("distance") or tags.get("pk", "")
        text = f"km {mark.lower().removeprefix('km').strip()}" if mark else ""
        if (text := text or tags.get("addr:housenumber", "")) and (km := km_in(text)) is not None:
            self.milestones.extend((x, y, km))

    def _road(self, way: int, tags: Tags, nodes: Any, line: bytes) -> None:
        if "highway" in tags:
            road = _road_of(tuple(t for t in tags.items() if t[0].startswith(meaning.ROAD_KEYS)))
        else:
            points = points_of(line)
            road = meaning.road_of(tags, float(metres_between(points[:-1], points[1:]).sum()))
        if road:
            self.roads.add(line, self.road_kinds.setdefault(road, len(self.road_kinds)))
            self.road_ways.append(way)
            self.road_nodes.extend([node.ref for node in nodes])
        if "highway" in tags and (names := _street_names(tags)):
            codes = {re.split("[;:,]", tags[key])[0] for key in _POSTCODE_KEYS if key in tags}
            for name in names:
                for code in sorted(codes) or [""]:
                    self.streets.add(line, self.text(name))
                    self.street_postcodes.append(self.text(code))


def tags_of(item: Any) -> dict[str, str]:
    """All at once. pyosmium ends an iteration with a C++ exception, which is slow."""
    tags = item.tags
    return dict(islice(tags, len(tags)))


def points_of(line: bytes) -> Floats:
    return np.frombuffer(line).reshape(-1, 2)


@lru_cache(maxsize=50_000)
def _road_of(tags: tuple[tuple[str, str], ...]) -> Road | None:
    return meaning.road_of(dict(tags))


def _street_names(tags: Tags) -> list[str]:
    """With a road's numbers, such as SP-330."""
    names = _names(tags) if "name" in tags else []
    if "ref" in tags and tags["highway"] in meaning.HIGHWAYS:
        for ref in map(str.strip, tags["ref"].split(";")):
            if route := _NUMBERED_ROUTE.fullmatch(ref):
                names.append(f"Route {route[1]}")
            if ref[:1].isalpha():
                names.append(ref)
    return names


def _centre(line: array) -> tuple[float, float]:
    xs, ys = line[::2], line[1::2]
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def _is_town(tags: Tags) -> bool:
    is_boundary = tags.get("boundary") == "administrative" and "name" in tags
    return is_boundary and tags.get("admin_level") in _TOWN_LEVELS


def _names(tags: Tags) -> list[str]:
    """The name, each language's part of one such as "Rue Haute - Hoogstraat", and others."""
    name = tags["name"]
    others = [other for key in _OTHER_NAMES if key in tags for other in tags[key].split(";")]
    return list(dict.fromkeys([name, *re.split(" [-/] |; ?", name), *others]))
