"""Which of two plans is the better."""

from perv_core.model import Plan, Problem
from perv_core.stock import outlook

# A shortfall weighs its branch's emergency cost, and this many times more for each PE run dry.
DRY_WEIGHT = 4.0
LEAST_PRICE = 1e-3  # so that what is given as free still counts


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
    return len(plan.violations), round(severity, 6), round(lacking, 3), cost


def unit_cost(plan: Plan) -> float:
    """The money spent on each unit of truck room delivered."""
    return (plan.cost.routing + plan.cost.holding) / plan.delivered if plan.delivered else 0.0
