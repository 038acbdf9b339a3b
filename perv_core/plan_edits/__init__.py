"""A dispatcher's changes: plan in, plan out, and what each would cost before it is made."""

from perv_core.plan_edits.differences import moved_stops, stop_changes
from perv_core.plan_edits.effects import Effect
from perv_core.plan_edits.moves import Move, apply, best_places, each_pe, propose, set_quantity
from perv_core.plan_edits.orders import free_drop, order_places, released, set_drop
from perv_core.plan_edits.targets import AtDepot, Cargo, InPe, NewTrip, OnRoute, Out, Pick, Target

__all__ = [
    "AtDepot",
    "Cargo",
    "Effect",
    "InPe",
    "Move",
    "NewTrip",
    "OnRoute",
    "Out",
    "Pick",
    "Target",
    "apply",
    "best_places",
    "each_pe",
    "free_drop",
    "moved_stops",
    "order_places",
    "propose",
    "released",
    "set_drop",
    "set_quantity",
    "stop_changes",
]
