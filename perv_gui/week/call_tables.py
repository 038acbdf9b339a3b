"""The call list, who moved and the changed sheets, as rows of text."""

from collections.abc import Sequence

from perv_core.files.exports.journeys import unit_of_goods
from perv_core.files.exports.tables import Table
from perv_core.model import Problem, Project
from perv_core.week.calls import Arrival, call_list
from perv_core.week.changes import ChangedSheet, Moved, Visit
from perv_gui.base import i18n
from perv_gui.base.i18n import amount, clock, day_name, tr

Rows = tuple[Table, list[str]]  # with each row's branch, where it has one


def calls(project: Project, pe: int) -> Rows:
    problem = project.problem
    arrivals = call_list(problem, project.plan, pe) if project.plan else []
    unit = unit_of_goods(problem)
    quantity = f"{tr('Quantity')} ({unit})" if unit else tr("Quantity")
    headers = [
        tr("Branch"),
        tr("Phone"),
        tr("Day"),
        tr("Arrives"),
        tr("Vehicle"),
        quantity,
        tr("Address"),
    ]
    rows = []
    for arrival in arrivals:
        branch = problem.branch(arrival.stop.branch)
        who = problem.label(branch.id), branch.phone
        when = day_name(problem, pe), _window(arrival)
        rows.append([*who, *when, arrival.vehicle, amount(arrival.units), i18n.address(branch)])
    return Table(tr("Call list"), headers, rows), [arrival.stop.branch for arrival in arrivals]


def _window(arrival: Arrival) -> str:
    if arrival.stop.done:
        return tr("Done at {time}", time=clock(arrival.starts))
    return f"{clock(arrival.earliest)} – {clock(arrival.latest)}"


def moved(problem: Problem, moves: Sequence[Moved]) -> Rows:
    def words(visit: Visit | None) -> list[str]:
        if visit is None:
            return [tr("Not planned"), ""]
        return [f"{day_name(problem, visit.pe)}, {clock(visit.starts)}", visit.vehicle]

    headers = [
        tr("Branch"),
        tr("Phone"),
        tr("Was"),
        tr("Old vehicle"),
        tr("Is now"),
        tr("New vehicle"),
    ]
    rows = [
        [problem.label(name), problem.branch(name).phone, *words(before), *words(after)]
        for name, before, after in moves
    ]
    return Table(tr("Who moved"), headers, rows), [move.branch for move in moves]


def sheets(problem: Problem, changes: Sequence[ChangedSheet]) -> Rows:
    headers = [tr("Day"), tr("Vehicle"), tr("What changed")]
    rows = [[day_name(problem, one.key[0]), one.key[1], _change(one)] for one in changes]
    return Table(tr("Changed sheets"), headers, rows), [""] * len(rows)


def _change(sheet: ChangedSheet) -> str:
    if sheet.is_void:
        return tr("Nothing is left to do on it. Take it back.")
    if sheet.is_new:
        return tr("A new sheet. Stops: {count}.", count=len(sheet.added))
    lines = (
        tr("Stops added: {count}.", count=len(sheet.added)) if sheet.added else "",
        tr("Stops taken off: {count}.", count=len(sheet.removed)) if sheet.removed else "",
    )
    return " ".join(filter(None, lines)) or tr("Its order, hours, quantities or driver.")
