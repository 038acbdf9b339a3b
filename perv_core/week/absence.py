"""A driver who is off at short notice."""

from perv_core.messages import InputError, msg
from perv_core.model import Days, Plan, Problem
from perv_core.week.cycle import judged
from perv_core.week.drivers import with_drivers


def with_driver_off(problem: Problem, name: str, pes: int) -> Problem:
    if name not in problem.driver_index:
        raise InputError(msg("{id} is no driver here.", id=name))
    off = problem.drivers[problem.driver_index[name]].off | Days(pes=frozenset(range(1, pes + 1)))
    return with_drivers(problem, {name: {"off": off}})


def without_undriven(problem: Problem, plan: Plan) -> Plan:
    """Less the shifts for which no other driver is free. What is done of them stays."""
    lacking = {
        (route.vehicle, route.pe, route.shift)
        for broken in plan.violations
        if broken.rule == "driver" and broken.route is not None
        for route in [plan.routes[broken.route]]
    }
    staffed = [r for r in plan.routes if (r.vehicle, r.pe, r.shift) not in lacking]
    return judged(problem, staffed) if lacking else plan
