"""What uneven days are taken to cost, where the case asks for `balance`."""

from statistics import fmean

from perv_core.model import Problem, derived

# Of the cost of an hour's driving. At 1 or more, a detour on a light day would pay.
SHARE_OF_AN_HOUR = 0.8


@derived
def working_days(problem: Problem) -> list[bool]:
    """By PE of the PO: whether any truck works."""
    return [bool(works.any()) for works in problem.working_pes(problem.settings.periods).T]


@derived
def uneven_hour_price(problem: Problem) -> float:
    """Of each hour of `crew.unevenness`."""
    if not (problem.settings.balance and problem.fleet):
        return 0.0
    speed = problem.settings.speed
    wages = [driver.cost_per_hour for driver in problem.drivers if driver.cost_per_hour]
    wage = fmean(wages or [truck.cost_per_hour for truck in problem.fleet])
    return SHARE_OF_AN_HOUR * (wage + speed * fmean(t.cost_per_km for t in problem.fleet))
