"""The data of a case and of a plan. None of it can change once built."""

from perv_core.model.calendar import Calendar, Days
from perv_core.model.locks import Locks
from perv_core.model.parts import (
    Branch,
    Depot,
    Driver,
    Item,
    Order,
    Product,
    Record,
    Shift,
    Vehicle,
)
from perv_core.model.plan import Cost, Plan, Round, Route, Run, Shortfall, Stop, Trip, Violation
from perv_core.model.problem import Problem, derived
from perv_core.model.project import Project
from perv_core.model.running import Control, Outcome, Progress
from perv_core.model.settings import Settings
from perv_core.model.travel import Matrix, Travel

__all__ = [
    "Branch",
    "Calendar",
    "Control",
    "Cost",
    "Days",
    "Depot",
    "Driver",
    "Item",
    "Locks",
    "Matrix",
    "Order",
    "Outcome",
    "Plan",
    "Problem",
    "Product",
    "Progress",
    "Project",
    "Record",
    "Round",
    "Route",
    "Run",
    "Settings",
    "Shift",
    "Shortfall",
    "Stop",
    "Travel",
    "Trip",
    "Vehicle",
    "Violation",
    "derived",
]
