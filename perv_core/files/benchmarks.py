"""The public benchmark files as cases: inventory routing `.dat` and VRPLIB `.vrp`."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from perv_core.files.limits import MEGABYTE, read_bytes, too_many
from perv_core.files.sheets.text import decode
from perv_core.files.tables.cells import parse_cell
from perv_core.files.tables.columns import ITEM_COLUMNS, SETTINGS, TABLES, Column
from perv_core.files.tables.report import Report, at_cell, at_row
from perv_core.messages import InputError, msg
from perv_core.model import Branch, Depot, Item, Matrix, Problem, Settings, Vehicle
from perv_core.model.checks import MAX_BRANCHES

_MOST_BYTES = 10 * MEGABYTE
_SETTINGS = Settings(round_distances=True, load_reserve=0, min_fill=0, look_ahead=0, safety="none")
_FIRST_LINE = (
    Column("nodes", "whole", low=1, high=MAX_BRANCHES + 1),
    SETTINGS["periods"],
    TABLES["vehicles"]["capacity"],
    TABLES["vehicles"]["count"],
)
_DEPOT_LINE = [TABLES["depots"][n] for n in ("id", "x", "y", "stock", "supply", "holding_cost")]
_BRANCH_LINE = [
    TABLES["branches"][name]
    for name in ("id", "x", "y", "stock", "capacity", "min_stock", "demand", "holding_cost")
]
# Rules of other routing problems, which would be dropped without a word.
_UNSUPPORTED = ("time_window", "distance", "service_time", "backhaul", "prize", "release_time")


def _text(path: Path) -> str:
    return decode(read_bytes(path, _MOST_BYTES), path.name)[0]


def _branch(name: str, x: float, y: float, **item: Any) -> Branch:
    items = (Item(demand_sd=0.0, **item),)
    return Branch(name, x, y, items, delivery_cost=0.0, emergency_cost=0.0)


def read_inventory_routing(path: Path) -> Problem:
    """A file that counts its trucks leaves quantities free; one that does not fills up."""
    lines = [(n, text) for n, text in enumerate(_text(path).splitlines(), 1) if text.strip()]
    report = Report()
    has_count = bool(lines) and len(lines[0][1].split()) > 3
    columns = _FIRST_LINE if has_count else _FIRST_LINE[:3]
    first = _fields(path.name, lines[0] if lines else (1, ""), columns, report)
    report.raise_errors()
    if len(lines) - 1 != first["nodes"]:
        raise InputError(
            msg(
                "{table} announces {expected} places but lists {count}. It may be cut off.",
                table=path.name,
                expected=first["nodes"],
                count=len(lines) - 1,
            )
        )
    depot = _fields(path.name, lines[1], _DEPOT_LINE, report)
    branches = [_fields(path.name, line, _BRANCH_LINE, report) for line in lines[2:]]
    report.raise_errors()
    truck = Vehicle("T", first["capacity"], depot["id"], first.get("count", 1), max_trips=1)
    return Problem(
        depots=(Depot(**depot),),
        branches=tuple(_branch(fields.pop("id"), **fields) for fields in branches),
        vehicles=(truck,),
        settings=replace(
            _SETTINGS, periods=first["periods"], refill="free" if has_count else "full"
        ),
        name=path.stem,
    )


def _fields(
    label: str, line: tuple[int, str], columns: Sequence[Column], report: Report
) -> dict[str, Any]:
    number, parts = line[0], line[1].split()
    if len(parts) != len(columns):
        names = " ".join(column.name for column in columns)
        report.error(at_row(label, number, msg("It should have: {names}.", names=names)))
        return {}
    values = {}
    for column, part in zip(columns, parts, strict=True):
        try:
            values[column.name] = parse_cell(replace(column, small=True), part)
        except InputError as error:
            report.error(at_cell(label, number, column.name, error.messages[0]))
    return values


def read_vrplib(path: Path) -> Problem:
    """One PE in which every branch is empty, and one truck that may make any number of trips."""
    instance = _parse_vrplib(path)
    if (kind := instance.get("edge_weight_type")) is None:
        raise _bad_part(path, "edge_weight_type")
    unsupported = [key.upper() for key in _UNSUPPORTED if key in instance]
    if kind not in ("EUC_2D", "EXPLICIT"):
        unsupported.append(f"EDGE_WEIGHT_TYPE {kind}")
    if unsupported:
        raise InputError(
            msg(
                "{table} has {names}. Only capacitated routing with EUC_2D or EXPLICIT "
                "distances is read.",
                table=path.name,
                names=", ".join(unsupported),
            )
        )
    count = int(_array(path, instance, "dimension", ()))
    if count < 1:
        raise _bad_part(path, "dimension")
    if count > MAX_BRANCHES + 1:
        raise InputError(too_many(path.name, count - 1, MAX_BRANCHES))
    return _routing_case(path, instance, count, explicit=kind == "EXPLICIT")


def _routing_case(path: Path, instance: dict[str, Any], count: int, explicit: bool) -> Problem:
    ids = tuple(str(number) for number in range(1, count + 1))
    demands = _array(path, instance, "demand", (count,)).tolist()
    distances = None
    if explicit:
        distances = Matrix(ids, _array(path, instance, "edge_weight", (count, count)))
        instance.setdefault("node_coord", instance.get("display_data", _circle(count)))
    points = _array(path, instance, "node_coord", (count, 2)).tolist()
    instance.setdefault("depot", [0])
    home = int(_array(path, instance, "depot", (1,))[0])
    if not 0 <= home < count:
        raise _bad_part(path, "depot")
    least = ITEM_COLUMNS["capacity"].low
    branches = tuple(
        _branch(name, *point, capacity=max(demand, least), stock=0.0, demand=demand)
        for name, point, demand in zip(ids, points, demands, strict=True)
        if name != ids[home]
    )
    return Problem(
        depots=(Depot(ids[home], *points[home]),),
        branches=branches,
        vehicles=(Vehicle("T", float(_array(path, instance, "capacity", ())), ids[home]),),
        settings=replace(_SETTINGS, periods=1),
        distances=distances,
        name=path.stem,
    )


def _circle(count: int) -> np.ndarray:
    """Somewhere to draw places that come with distances only."""
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return 100 * np.column_stack([np.cos(angles), np.sin(angles)])


def _parse_vrplib(path: Path) -> dict[str, Any]:
    from vrplib.parse import parse_vrplib

    text = _text(path)
    # The library would build the n-by-n distances for an explicit section of any other type.
    if text.count("\n") > 5 * MAX_BRANCHES or ("EDGE_WEIGHT_SEC" in text and "_2D" in text):
        raise InputError(
            msg(
                "{table} needs one kind of distances, and at most {limit:,} places.",
                table=path.name,
                limit=MAX_BRANCHES,
            )
        )
    try:
        with warnings.catch_warnings(action="ignore"):
            return dict(parse_vrplib(text, compute_edge_weights=False))
    except Exception as error:  # the library has no exception of its own
        raise InputError(
            msg("{table} is not a VRPLIB file: {reason}", table=path.name, reason=str(error)[:200])
        ) from None


def _array(path: Path, instance: dict[str, Any], key: str, shape: tuple[int, ...]) -> np.ndarray:
    try:
        values = np.array(instance[key], dtype=float)
    except (KeyError, ValueError, TypeError, OverflowError):
        raise _bad_part(path, key) from None
    if values.shape != shape or not np.isfinite(values).all():
        raise _bad_part(path, key)
    return values


def _bad_part(path: Path, key: str) -> InputError:
    return InputError(
        msg(
            "{table}: {name} is missing, is not all numbers, or does not fit DIMENSION.",
            table=path.name,
            name=key.upper(),
        )
    )
