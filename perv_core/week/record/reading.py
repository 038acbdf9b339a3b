"""What the record says of a week, a vehicle or a branch."""

from collections import defaultdict

from perv_core.model import Problem, Record
from perv_core.model.long_table import remembered
from perv_core.model.weeks import Drop, DryBranch, Totals, VehicleDay, Week


def by_vehicle(week: Week) -> dict[str, Totals]:
    """Deliveries from outside the plan come last, under an empty id."""
    days: dict[str, list[VehicleDay]] = defaultdict(list)
    drops: dict[str, list[Drop]] = defaultdict(list)
    for day in week.days:
        days[day.vehicle].append(day)
    for drop in week.drops:
        drops[drop.vehicle].append(drop)
    names = sorted(days.keys() | drops.keys(), key=lambda name: (not name, name))
    return {name: Totals.of(days[name], drops[name]) for name in names}


def run_outs(problem: Problem, week: Week) -> list[DryBranch]:
    """Those reported, and those that a stock of 0 shows. Each product of a branch counts once.

    A tank on call is its owner's to watch.
    """
    history = problem.records
    empty = remembered(history, "empty", lambda: [row for row in history if row.stock == 0])
    read = (
        DryBranch(row.date, row.branch, problem.label(row.branch), row.product)
        for row in empty
        if week.start <= row.date < week.end and row.branch in problem.branch_index
        if not problem.branch(row.branch).on_call
    )
    first: dict[tuple[str, str], DryBranch] = {}
    for dry in sorted((*week.reported_run_outs, *read), key=lambda dry: dry.date):
        first.setdefault((dry.branch, dry.product), dry)
    return list(first.values())


def readings(problem: Problem, branch: str) -> list[Record]:
    """A branch's rows of the history, the newest first."""
    own = [row for row in problem.records if row.branch == branch]
    return sorted(own, key=lambda row: row.date, reverse=True)
