"""A move in words."""

from perv_core.model import Plan, Problem
from perv_core.plan_edits import Cargo, Move
from perv_gui.base.i18n import day_name, pe_name, tr
from perv_gui.state import display


def name_of(problem: Problem, plan: Plan, cargo: Cargo) -> str:
    if cargo.route is None:
        return display.branch_names(problem, cargo.branches)
    route = plan.routes[cargo.route]
    return tr("Route of {vehicle} on {pe}", vehicle=route.vehicle, pe=pe_name(problem, route.pe))


def place_of(problem: Problem, plan: Plan, move: Move) -> str:
    """Where in its PE the cargo lands."""
    if len(move.onto) > 1:
        return tr("on {count} routes", count=len(move.onto))
    route = move.destinations[0]
    if move.onto[0] >= len(plan.routes):
        return tr("{vehicle}, a new trip", vehicle=route.vehicle)
    first = min(route.branches.index(branch) for branch in move.cargo.branches)
    if first == 0:
        return tr("{vehicle}, first stop", vehicle=route.vehicle)
    ahead = problem.label(route.branches[first - 1])
    return tr("{vehicle}, after {branch}", vehicle=route.vehicle, branch=ahead)


def where(problem: Problem, plan: Plan, move: Move) -> str:
    if not move.onto:
        return tr("Out of the plan")
    pe = move.destinations[0].pe
    return tr("{pe}: {place}", pe=day_name(problem, pe), place=place_of(problem, plan, move))


def step_name(problem: Problem, plan: Plan, move: Move) -> str:
    """As the step of undo is called."""
    name = name_of(problem, plan, move.cargo)
    if not move.onto:
        return tr("Take out {name}", name=name)
    pe = move.destinations[0].pe
    pes = {None if index is None else plan.routes[index].pe for index, _ in move.cargo.stops}
    if pes == {pe} and len(move.onto) == 1:
        return tr("Move {name} to {vehicle}", name=name, vehicle=move.destinations[0].vehicle)
    if move.cargo.planned:
        return tr("Move {name} to {pe}", name=name, pe=pe_name(problem, pe))
    return tr("Add {name} to {pe}", name=name, pe=pe_name(problem, pe))
