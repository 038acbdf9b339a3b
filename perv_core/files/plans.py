"""The plan file."""

import json
import unicodedata
from pathlib import Path
from typing import Any

from perv_core.evaluation import evaluate
from perv_core.files.atomic import write_atomically
from perv_core.files.limits import MEGABYTE, read_bytes
from perv_core.files.sheets.text import decode
from perv_core.files.tables.report import Report
from perv_core.messages import InputError, msg
from perv_core.model import Plan, Problem, Route, Stop
from perv_core.model.checks import LARGEST
from perv_core.model.plan import PLAN_FORMAT

_MOST_BYTES = 50 * MEGABYTE
_MOST_VALUES = 3_000_000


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
            stops = tuple(Stop(_id(s["branch"]), float(s["quantity"])) for s in entry["stops"])
            routes.append(Route(int(entry["pe"]), _id(entry["vehicle"]), stops))
    report.raise_errors()
    return evaluate(problem, routes)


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
    return faults


def _shown(value: Any) -> str:
    return "…" if isinstance(value, list | dict) else json.dumps(value, ensure_ascii=False)[:60]
