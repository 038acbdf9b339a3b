"""How near a customer list's addresses are put to their streets, on a map with few house numbers.

    python benchmarks/address_list.py LIST.xlsx EXTRACT.osm.pbf [--columns Address City State Zip]

The truth is read here with pyosmium alone: the ways whose name is the address's, once a few
American abbreviations are spelt out, and of those the ones with its ZIP code if any has it. An
address that names no such way counts as a miss. The list is searched in parts, as one line, and as
one line with no commas.
"""

import argparse
import re
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
import osmium
from python_calamine import CalamineWorkbook

from perv_core.model.address import Address
from perv_core.streets.extract import open_extract
from perv_core.streets.geometry import metres_between
from perv_core.streets.locate import finder_of, locate

NEAR_METRES = 300
SHORT = (
    "n north, s south, e east, w west, st street, rd road, dr drive, ln lane, ct court, "
    "ave avenue, ter terrace, cir circle, aly alley, blvd boulevard, pl place"
)
LONG = dict(pair.split() for pair in SHORT.split(","))


def plain(name):
    return " ".join(LONG.get(word, word) for word in re.findall(r"\w+", name.lower()))


def streets_in(path):
    """For each name, its ways as ZIP codes and points 25 m apart."""
    streets = defaultdict(list)
    for way in osmium.FileProcessor(path).with_locations():
        if way.is_way() and "highway" in way.tags and "name" in way.tags:
            line = np.array([(node.lon, node.lat) for node in way.nodes if node.location.valid()])
            along = np.r_[0, np.cumsum(metres_between(line[:-1], line[1:]))]
            at = np.arange(0, along[-1] + 25, 25)
            points = np.column_stack([np.interp(at, along, axis) for axis in line.T])
            codes = " ".join(way.tags.get(f"tiger:zip_{side}", "") for side in ("left", "right"))
            streets[plain(way.tags["name"])].append((codes, points))
    return streets


def truth(streets, street, code):
    ways = streets[plain(re.sub(r"^\d+ | (LOT \d+|REAR)$", "", street))]
    coded = [points for codes, points in ways if code[:5] in codes]
    return np.concatenate([np.empty((0, 2)), *(coded or (points for _, points in ways))])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path)
    parser.add_argument("extract", type=Path)
    parser.add_argument("--columns", nargs=4, default=["Service Address", "City", "St", "Zip"])
    options = parser.parse_args()
    sheet = CalamineWorkbook.from_path(options.list).get_sheet_by_index(0).to_python()
    first = next(k for k, row in enumerate(sheet) if options.columns[0] in row)
    columns = [sheet[first].index(name) for name in options.columns]
    rows = [[str(row[k]) for k in columns] for row in sheet[first + 1 :] if row[columns[0]]]
    streets = streets_in(options.extract)
    finder = finder_of(open_extract(options.extract))
    forms = {
        "In parts": [Address(Address(*row).whole, *row[1:]) for row in rows],
        "One line": [Address(*row).whole for row in rows],
        "No commas": [" ".join(row) for row in rows],
    }
    for title, addresses in forms.items():
        found = locate(addresses, [finder], np.empty((0, 2)))
        tally = Counter()
        for row, address in zip(rows, addresses, strict=True):
            match = found.get(address)
            metres = np.inf
            if match:
                gaps = metres_between(truth(streets, row[0], row[3]), (match.x, match.y))
                metres = gaps.min(initial=np.inf)
            located = match.located if match else "unknown"
            tally[located, metres <= NEAR_METRES] += 1
            if metres > NEAR_METRES:
                print(f"{metres:7.0f} m  {located:8} {' '.join(row)}  →  {match and match.found}")
        near = sum(count for (_, is_near), count in tally.items() if is_near)
        kinds = ", ".join(
            f"{k} {'near' if n else 'far'} {c}" for (k, n), c in sorted(tally.items())
        )
        print(f"{title}: {near} of {len(rows)} within {NEAR_METRES} m ({kinds})")


if __name__ == "__main__":
    main()
