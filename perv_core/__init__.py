"""Inventory routing: load a case, plan its week, judge a plan.

What is named here keeps working in every later release; the modules beneath may change.
"""

from perv_core.evaluation import evaluate
from perv_core.files import load
from perv_core.messages import InputError
from perv_core.model import Locks, Plan, Problem, Progress, Route, Stop
from perv_core.solve import solve

__all__ = [
    "InputError",
    "Locks",
    "Plan",
    "Problem",
    "Progress",
    "Route",
    "Stop",
    "evaluate",
    "load",
    "solve",
]
