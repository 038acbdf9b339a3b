"""Inventory routing: load a case, plan its week, judge a plan, simulate its year.

What is named here keeps working in every later release; the modules beneath may change.
"""

from typing import TYPE_CHECKING, Any

from perv_core.evaluation import evaluate
from perv_core.files import load, open_project, save_project
from perv_core.files.from_rows import from_rows
from perv_core.files.intake.update import update
from perv_core.files.project import change_project
from perv_core.messages import InputError
from perv_core.model import Locks, Plan, Problem, Progress, Project, Route, Stop
from perv_core.solve import solve
from perv_core.week.cycle import close
from perv_core.week.planning import plan_week

if TYPE_CHECKING:
    from perv_core.simulation import Results, Study, simulate

__all__ = [
    "InputError",
    "Locks",
    "Plan",
    "Problem",
    "Progress",
    "Project",
    "Results",
    "Route",
    "Stop",
    "Study",
    "change_project",
    "close",
    "evaluate",
    "from_rows",
    "load",
    "open_project",
    "plan_week",
    "save_project",
    "simulate",
    "solve",
    "update",
]


def __getattr__(name: str) -> Any:
    """The simulation takes a second to import, which a program that only plans is spared."""
    if name not in ("Results", "Study", "simulate"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from perv_core import simulation

    return getattr(simulation, name)
