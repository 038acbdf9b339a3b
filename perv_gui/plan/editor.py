"""Turns the dispatcher's gestures into steps of undo."""

from collections.abc import Collection
from typing import Any

from perv_core import plan_edits as edits
from perv_core.data_edits import locking
from perv_core.data_edits.project import judged_again
from perv_core.evaluation import evaluate
from perv_core.model import Locks, Plan, Problem, derived
from perv_core.plan_edits import Cargo, Move, Pick, Target
from perv_gui.base import i18n
from perv_gui.base.i18n import say, tr
from perv_gui.plan import wording
from perv_gui.state import display
from perv_gui.state.document import Document
from perv_gui.state.planner import Planner


@derived
def _empty_plan(problem: Problem) -> Plan:
    return evaluate(problem, ())


class Editor:
    def __init__(self, document: Document, planner: Planner) -> None:
        self.document, self.planner = document, planner

    @property
    def plan(self) -> Plan:
        """The working plan. With none, a plan can be built by hand from an empty one."""
        return self.document.plan or _empty_plan(self.document.problem)

    def may_edit(self) -> bool:
        if self.planner.running:
            self.document.notify(tr("Stop the search before you change the plan."))
        return not self.planner.running

    def may_change(self, picks: Collection[Pick]) -> bool:
        """Not if all those stops are done."""
        if picks and all(map(self.is_done, picks)):
            self.document.notify(tr("That stop is done. It can be corrected under Now."))
            return False
        return self.may_edit()

    def is_done(self, pick: Pick) -> bool:
        index, branch = pick
        route = None if index is None else self.plan.routes[index]
        return route is not None and branch in route.branches[: route.done]

    def pick(self, branch: str) -> Pick:
        """The branch's visit in the PE on show, or else its first, or else a new one."""
        plan = self.plan
        routes = [index for index, _ in display.visits(plan, [branch])]
        routes.sort(key=lambda i: (plan.routes[i].pe != self.document.pe, plan.routes[i].pe))
        return routes[0] if routes else None, branch

    def selected_cargo(self, held: Pick | None = None) -> Cargo:
        """The selection, with `held` as the visit of its branch. All of a route is that route."""
        selection = self.document.selection
        if held is not None and held[1] not in selection:
            return Cargo((held,))
        first = held or (self.pick(selection[0]) if selection else None)
        if first and first[0] is not None and len(selection) > 1:
            whole = Cargo.of_route(self.plan, first[0])
            if set(whole.branches) == set(selection):
                return whole
        return Cargo(tuple(held if held and b == held[1] else self.pick(b) for b in selection))

    def preview(self, cargo: Cargo, target: Target) -> Move | None:
        return edits.propose(self.document.problem, self.plan, cargo, target)

    def move(self, cargo: Cargo, target: Target) -> None:
        if self.may_change(cargo.stops):
            self.apply(self.preview(cargo, target))

    def apply(self, move: Move | None, step: str = "") -> None:
        if move is None or not self.may_edit():
            return
        problem, before, effect = self.document.problem, self.plan, move.effect
        after, name = edits.apply(problem, move), step or wording.step_name(problem, before, move)
        locks = locking.followed(self.document.locks, before, after)
        self.document.change(name, plan=after, locks=locks)
        told = tr(
            "{step}: {km}. {cost}.",
            step=name,
            km=i18n.distance(effect.km, signed=True),
            cost=display.cost_change(problem, effect.cost),
        )
        self.document.notify(" ".join([told, *map(say, effect.troubles[:1])]))

    def lock_quantity(self, route: int, branch: str) -> None:
        problem, own = self.document.problem, self.plan.routes[route]
        at = own.branches.index(branch)
        units = dict(self.plan.trips[route].products[at]) or {"": own.stops[at].quantity}
        step = tr("Lock the quantity for {name}", name=problem.label(branch))
        self.apply(edits.set_drop(problem, self.plan, route, branch, units), step)

    def unlock_quantity(self, route: int, branch: str) -> None:
        problem = self.document.problem
        step = tr("Unlock the quantity for {name}", name=problem.label(branch))
        self.apply(edits.free_drop(problem, self.plan, route, branch), step)

    def unlock_all(self) -> None:
        plan = self.document.plan
        if plan and locking.has_fixed_stops(plan):
            plan = judged_again(locking.unfixed(plan), self.document.problem)
        self.document.change(tr("Remove all locks"), locks=Locks(), plan=plan)

    def toggle_lock(self, kind: locking.Kind, entries: Collection[Any], name: str) -> None:
        locks = self.document.locks
        if entries and self.may_edit():
            held = locking.holds(locks, kind, entries)
            text = tr("Unlock {name}", name=name) if held else tr("Lock {name}", name=name)
            self.document.change(text, locks=locking.toggled(locks, kind, entries))
