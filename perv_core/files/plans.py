"""The plan file."""

import json
import unicodedata
from pathlib import Path
from typing import Any

from perv_core.evaluation import evaluate
from perv_core.evaluation.quantities import simplified
from perv_core.files.atomic import write_atomically
from perv_core.files.limits import MEGABYTE, read_bytes
from perv_core.files.sheets.text import decode
from perv_core.files.tables.report import Report
from perv_core.messages import InputError, msg
from perv_core.model import Plan, Problem, Route, Stop
from perv_core.model.checks import LARGEST
from perv_core.model.plan import PLAN_FORMAT
from perv_core.model.reserve import MOST_RESERVE
from perv_core.rules.shifts import shifts_of

_MOST_BYTES = 50 * MEGABYTE
_MOST_VALUES = 3_000_000
_MOST_SHIFTS = 100


def write_plan(plan: Plan, path: str | Path) -> None:
    write_atomically(path, json.dumps(plan.to_dict(), indent=1, ensure_ascii=False) + "\n")


def read_plan(problem: Problem, path: str | Path) -> Plan:
    """Only the routes are taken from the file: the evaluator costs and judges them anew."""
    path = Path(path)
    report = Report()
    routes = []
    for number, entry in enumerate(_entries(path), 1):
        faults = _route_faults(problem, entry)
        for fault in faults:
            report.error(
                msg("{name}, route {number}: {fault}", name=path.name, number=number, fault=fault)
            )
        if not faults:
            routes.append(_route(problem, entry))
    report.raise_errors()
    return evaluate(problem, simplified(problem, routes))


def _route(problem: Problem, entry: dict[str, Any]) -> Route:
    stops = tuple(
        Stop(
            _id(stop["branch"]),
            float(stop["quantity"]),
            tuple((_id(name), float(units)) for name, units in stop.get("products", {}).items()),
            tuple(map(_id, stop.get("orders", ()))),
            stop.get("fixed") is True,
            stop["reserve"] if _is_number(stop.get("reserve"), 0, MOST_RESERVE) else None,
        )
        for stop in entry["stops"]
    )
    pe, truck = int(entry["pe"]), problem.vehicle(_id(entry["vehicle"]))
    depot = _id(entry.get("depot"))
    if depot == truck.depot and not truck.loads_at:
        depot = ""
    shift = entry.get("shift")
    if shift is None:
        # Another program may tell the shift only by when the trip leaves.
        starts = [one.start for one in shifts_of(problem, truck, pe)]
        leaves = entry["leaves"] if _is_number(entry.get("leaves"), 0, LARGEST) else 0
        shift = sum(start <= leaves + 1e-3 for start in starts[1:])
    return Route(pe, truck.id, stops, depot, int(shift), _id(entry.get("driver")))


def _entries(path: Path) -> list[Any]:
    text = decode(read_bytes(path, _MOST_BYTES), path.name)[0]
    try:
        if sum(map(text.count, ",[{")) > _MOST_VALUES:
            raise ValueError(f"over the limit of {_MOST_VALUES:,} values")
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            msg("{name} is not a JSON plan: {reason}.", name=path.name, reason=str(error)[:100])
        ) from None
    if not isinstance(content, dict) or not isinstance(content.get("routes"), list):
        raise InputError(msg("{name} is not a plan: it has no list of routes.", name=path.name))
    if content.get("format", PLAN_FORMAT) != PLAN_FORMAT:
        raise InputError(
            msg(
                "{name} has the format “{found}”, and this planner reads {known}.",
                name=path.name,
                found=str(content["format"])[:40],
                known=PLAN_FORMAT,
            )
        )
    return content["routes"]


def _id(value: Any) -> str:
    """Other programs write the id 7 as a number."""
    return unicodedata.normalize("NFC", str(value)) if type(value) in (str, int) else ""


def _is_number(value: Any, low: float, high: float) -> bool:
    return type(value) in (int, float) and low <= value <= high


def _route_faults(problem: Problem, entry: Any) -> list[str]:
    stops = entry.get("stops") if isinstance(entry, dict) else None
    if not isinstance(stops, list) or not all(isinstance(stop, dict) for stop in stops):
        return [msg("It needs a pe, a vehicle and a list of stops.")]
    faults: list[str] = []
    pe, periods = entry.get("pe"), problem.settings.periods
    if not _is_number(pe, 1, periods) or pe % 1:
        faults.append(
            msg(
                "The pe is {value}, but must be a whole number from 1 to {last}.",
                value=_shown(pe),
                last=periods,
            )
        )
    if _id(entry.get("vehicle")) not in problem.fleet_index:
        faults.append(msg("The case has no vehicle {value}.", value=_shown(entry.get("vehicle"))))
    if entry.get("depot") and _id(entry["depot"]) not in problem.depot_index:
        faults.append(msg("The case has no depot {value}.", value=_shown(entry["depot"])))
    if entry.get("driver") and _id(entry["driver"]) not in problem.driver_index:
        faults.append(msg("The case has no driver {value}.", value=_shown(entry["driver"])))
    if not _is_number(shift := entry.get("shift", 0), 0, _MOST_SHIFTS) or shift % 1:
        faults.append(msg("The shift is {value}, but must be a whole number.", value=_shown(shift)))
    for stop in stops:
        branch = _shown(stop.get("branch"))
        if _id(stop.get("branch")) not in problem.branch_index:
            faults.append(msg("The case has no branch {value}.", value=branch))
        if not _is_number(stop.get("quantity"), 0, LARGEST):
            faults.append(
                msg(
                    "The quantity for {branch} is {value}, but must be a number, 0 or more.",
                    branch=branch,
                    value=_shown(stop.get("quantity")),
                )
            )
        faults += _content_faults(problem, stop, branch)
    return faults


def _content_faults(problem: Problem, stop: dict[str, Any], branch: str) -> list[str]:
    products, orders = stop.get("products", {}), stop.get("orders", [])
    if not isinstance(products, dict) or not all(
        _is_number(q, 0, LARGEST) for q in products.values()
    ):
        return [msg("The products for {branch} must each have a number, 0 or more.", branch=branch)]
    if not isinstance(orders, list):
        return [msg("The orders for {branch} must be a list of their ids.", branch=branch)]
    unknown = (name for name in orders if _id(name) not in problem.order_index)
    return [msg("The case has no order {value}.", value=_shown(name)) for name in unknown]


def _shown(value: Any) -> str:
    return "…" if isinstance(value, list | dict) else json.dumps(value, ensure_ascii=False)[:60]
