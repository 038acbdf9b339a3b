"""Which of two plans is the better."""

import math

from perv_core.evaluation.timetable import hours_worked
from perv_core.model import Plan, Problem
from perv_core.rules.balance import uneven_hour_price, working_days
from perv_core.rules.crew import unevenness
from perv_core.stock import outlook

# A shortfall weighs its branch's emergency cost, and this many times more for each PE run dry.
DRY_WEIGHT = 4.0
LEAST_PRICE = 1e-3  # so that what is given as free still counts
SAME_COST = 1e-9


def rank(problem: Problem, plan: Plan) -> tuple[int, float, float, float]:
    """Lower is better: broken rules, then shortfalls, then what they lack, and then the cost."""
    emergency = outlook(problem).emergency_cost
    severity = 0.0
    lacking = 0.0
    for short in plan.shortfalls:
        cost = max(LEAST_PRICE, emergency.item(problem.branch_index[short.branch]))
        severity += cost * (1 + DRY_WEIGHT * short.pes_dry)
        lacking += cost * short.amount
    cost = unit_cost(plan) if problem.settings.prices == "average" else plan.cost.total
    if problem.settings.balance:
        uneven = uneven_hour_price(problem) * unevenness(
            _hours_by_pe(problem, plan), working_days(problem)
        )
        cost += uneven / (plan.delivered or 1) if problem.settings.prices == "average" else uneven
    return len(plan.violations), round(severity, 6), round(lacking, 3), cost


def outranks(problem: Problem, plan: Plan, other: Plan) -> bool:
    """Whether `plan` is the better, by more than the rounding of a sum."""
    *faults, cost = rank(problem, plan)
    *other_faults, other_cost = rank(problem, other)
    if faults != other_faults:
        return faults < other_faults
    return cost < other_cost and not math.isclose(cost, other_cost, abs_tol=SAME_COST)


def _hours_by_pe(problem: Problem, plan: Plan) -> list[float]:
    pes = range(1, problem.settings.periods + 1)
    return [hours_worked(plan, (k for k, r in enumerate(plan.routes) if r.pe == pe)) for pe in pes]


def unit_cost(plan: Plan) -> float:
    """The money spent on each unit of truck room delivered."""
    return (plan.cost.routing + plan.cost.holding) / plan.delivered if plan.delivered else 0.0
