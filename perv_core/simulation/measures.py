"""The figures that are worked out from a tally."""

import math
from collections.abc import Callable
from typing import NamedTuple

from perv_core.messages import msg
from perv_core.simulation.tally import Tally
from perv_core.stock.levels import YEAR_DAYS

WEEKS_A_MONTH = YEAR_DAYS / 7 / 12


def ratio(part: float, whole: float) -> float:
    return part / whole if whole else math.nan


MEASURES: dict[str, Callable[[Tally], float]] = {
    "routing_per_1000": lambda t: ratio(1000 * t.routing, t.delivered),
    "cost_per_1000": lambda t: ratio(
        1000 * (t.routing + t.emergency_cost), t.delivered + t.rescued
    ),
    "holding_per_1000": lambda t: ratio(1000 * t.holding, t.delivered + t.rescued),
    "emergencies": lambda t: t.emergencies,
    "visits": lambda t: t.visits,
    "emergency_share": lambda t: ratio(t.emergencies, t.visits),
    "fill": lambda t: ratio(t.delivered, t.room),
    "mean_stock": lambda t: ratio(t.stock, t.pes),
    "km": lambda t: t.km,
}


class Measure(NamedTuple):
    title: str
    help: str
    value: Callable[[Tally, float], float]  # given the PEs in a year, or in a week


def _for_a_years_use(amount: float, t: Tally, year: float) -> float:
    """So a policy that ends with fuller branches has not spent more for that."""
    return ratio(amount, t.delivered + t.rescued) * ratio(t.consumed, t.pes) * year


YEARLY = {
    "cost": Measure(
        msg("Cost a year"),
        msg("Driving, emergency deliveries and holding."),
        lambda t, year: (
            _for_a_years_use(t.routing + t.emergency_cost, t, year) + ratio(t.holding, t.pes) * year
        ),
    ),
    "holding": Measure(
        msg("Of which holding"),
        msg("The cost of the money and the space that the stock takes."),
        lambda t, year: ratio(t.holding, t.pes) * year,
    ),
    "km": Measure(
        msg("Km a year"),
        msg("Of the planned trips."),
        lambda t, year: _for_a_years_use(t.km, t, year),
    ),
    "run_outs": Measure(
        msg("Run-outs a year"),
        msg("Each is refilled by an emergency delivery."),
        lambda t, year: ratio(t.emergencies, t.pes) * year,
    ),
    "stock": Measure(
        msg("Mean stock"),
        msg("In all branches, at the end of a PE."),
        lambda t, _: ratio(t.stock, t.pes),
    ),
    "regular": Measure(
        msg("Regular stops"),
        msg("The share of stops whose trip has the same branches as the time before."),
        lambda t, _: ratio(t.regular, t.repeats),
    ),
}


MONTHLY = {
    "delivered": Measure(
        msg("Delivered a week"),
        msg("By the planned trips."),
        lambda t, week: ratio(t.delivered, t.pes) * week,
    ),
    "hours": Measure(
        msg("Vehicle hours a week"),
        msg("From each shift's first departure to its last return."),
        lambda t, week: ratio(t.hours, t.pes) * week,
    ),
    "cost": Measure(
        msg("Cost a week"),
        msg("Driving, emergency deliveries and holding."),
        lambda t, week: ratio(t.routing + t.emergency_cost + t.holding, t.pes) * week,
    ),
    "run_outs": Measure(
        msg("Run-outs in the month"),
        msg("Each is refilled by an emergency delivery."),
        lambda t, week: ratio(t.emergencies, t.pes) * week * WEEKS_A_MONTH,
    ),
}
