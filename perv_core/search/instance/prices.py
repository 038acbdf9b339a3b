"""What the search pays for stock and for lateness. PEs count from 0."""

import numpy as np

from perv_core.evaluation.ranking import DRY_WEIGHT, LEAST_PRICE
from perv_core.model import Problem
from perv_core.model.schema.column import SMALLEST
from perv_core.model.travel import Floats
from perv_core.rules.drops import NO_USE
from perv_core.search.layout.records import Table
from perv_core.stock import outlook
from perv_core.stock.prices import round_trips

# In dearest trips: a missed deadline, each PE that it waits, and a part load that was not asked.
MISS = 1000.0
WAIT = 2.0
PART_LOAD = 50.0
# The costliest emergency weighs at most this many times the cheapest.
WIDEST_RATIO = 1000.0


def depot_prices(problem: Problem) -> Floats:
    """[depot, PE]: the holding cost that a unit no longer runs up once it is sent out."""
    horizon = problem.settings.horizon
    rates = [0.0 if d.opening_stock is None else d.holding_cost for d in problem.depots]
    return -np.outer(rates, horizon - np.arange(horizon))


def mean_holding_costs(problem: Problem) -> Floats:
    """[branch]: of a unit of truck room, in the mix that the branch uses."""
    view = outlook(problem)
    share = view.demand.mean.mean(axis=1) + NO_USE / 1000
    return view.in_room(view.items.holding_cost * share / view.items.size) / view.in_room(share)


def unit_credits(problem: Problem) -> Floats:
    """[branch]: what a unit of truck room saves later POs. An average price starts as the mean."""
    view = outlook(problem)
    if problem.settings.prices != "average":
        return view.unit_credit
    mean = view.delivery_cost.sum() / max(view.capacity.sum(), SMALLEST)
    return np.full(len(problem.branches), mean)


def unit_prices(problem: Problem) -> Floats:
    """[branch, PE]: of a unit of truck room that is delivered."""
    horizon = problem.settings.horizon
    held = np.outer(mean_holding_costs(problem), horizon - np.arange(horizon))
    return held - unit_credits(problem)[:, None] + depot_prices(problem).min(axis=0)


def price_lateness(problem: Problem, clients: Table) -> float:
    """Sets those prices for every branch, in step with `rank`. Returns the dearest trip's cost."""
    view = outlook(problem)
    fleet = problem.fleet
    speed = problem.settings.speed
    rate = max(
        LEAST_PRICE, *(t.cost_per_km + (t.overtime_cost or t.cost_per_hour) / speed for t in fleet)
    )
    fixed = max(t.fixed_cost + t.cost_per_hour + t.night_cost for t in fleet)
    clients["remoteness"] = round_trips(problem)
    stock = np.abs(unit_prices(problem)).max(axis=1) * view.capacity
    alone = (clients["remoteness"] * rate + fixed + stock) * view.visits_per_pe
    side = np.ptp(problem.travel.points, axis=0).max() * problem.travel.factor * rate
    dearest = float(max(1.0, alone.max(), side))
    emergency = np.maximum(view.emergency_cost, LEAST_PRICE)
    weight = emergency / emergency.min()
    if weight.max() > WIDEST_RATIO:
        weight **= np.log(WIDEST_RATIO) / np.log(weight.max())
    clients["miss_price"] = MISS * dearest * weight
    clients["wait_price"] = WAIT * dearest * weight
    clients["dry_price"] = DRY_WEIGHT * clients["miss_price"]
    clients["ahead_price"] = np.minimum(view.emergency_cost + alone, dearest) + LEAST_PRICE
    return dearest
