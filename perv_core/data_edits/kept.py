"""The plans that are kept under a name, to be compared or worked on later."""

from dataclasses import replace

from perv_core.model import Plan

Kept = tuple[tuple[str, Plan], ...]


def with_kept(kept: Kept, name: str, plan: Plan) -> Kept:
    """The kept plans and this one, which replaces any of its name."""
    alone = replace(plan, run=replace(plan.run, initial=None)) if plan.run else plan
    return (*without_kept(kept, name), (name, alone))


def without_kept(kept: Kept, name: str | None) -> Kept:
    return tuple(entry for entry in kept if entry[0] != name)
