"""Branches on hold. They are not planned, but someone should know before they run out."""

from perv_core.messages import Message, msg
from perv_core.model import Problem, derived
from perv_core.rules.visit import UNIT_SLACK
from perv_core.stock.outlook import outlook


@derived
def running_out_on_hold(problem: Problem) -> dict[str, int]:
    """The PE that each would end under a minimum stock, within the look-ahead, soonest first."""
    view = outlook(problem)
    items = view.items
    found = {}
    for number, branch in enumerate(problem.branches):
        if branch.status == "hold" and not branch.on_call:
            own = view.demand.of(number)
            spare = items.opening[own] - items.min_stock[own]
            is_short = (items.consumed[own, 1:] > spare[:, None] + UNIT_SLACK).any(axis=0)
            if is_short.any():
                found[branch.id] = int(is_short.argmax()) + 1
    return dict(sorted(found.items(), key=lambda pair: pair[1]))


@derived
def hold_warnings(problem: Problem) -> dict[str, Message]:
    return {
        name: msg(
            "{branch} is on hold, and will run out on {pe}.",
            branch=problem.label(name),
            pe=problem.calendar.name(pe),
        )
        for name, pe in running_out_on_hold(problem).items()
    }
