"""The features that each of the search's quick ways keeps. Does not import Numba."""

from perv_core.model import Problem
from perv_core.rules.features import DAY, LOAD, VISIT, Feature, uses, uses_only

_SIMPLE_DAYS = Feature.TIME_WINDOWS | Feature.LATE_START | Feature.ROTA
_RICH_DAYS = (
    Feature.SEVERAL_SPANS
    | Feature.UNEVEN_SHIFTS
    | Feature.HOURLY_COSTS
    | Feature.DRIVING_LIMIT
    | Feature.BREAKS
    | Feature.NIGHTS
    | Feature.UNLOAD_RATE
    | Feature.OTHER_DEPOTS
    | Feature.LUNCH
    | Feature.DEPOT_HOURS
    | Feature.ORDER_HOURS
)
_SIMPLE_LOADS = Feature.WEIGHTS | Feature.LIMITED_DEPOTS | Feature.ADMISSION
_SIMPLE_VISITS = (
    Feature.PACKS
    | Feature.SEVERAL_PRODUCTS
    | Feature.TWIN_TANKS
    | Feature.FILL_LEVEL
    | Feature.OWN_DEADLINES
    | Feature.MIN_DROP
)
_ORDERS = Feature.ORDERS | Feature.ORDER_RANGES | Feature.STANDING_ORDERS

# Days are timed by `solution.time_warp` alone, and not by the day's rule.
TIME_WARP = _SIMPLE_DAYS | LOAD | VISIT
# A load is a sum of room, and `solution.cargo` is not asked.
BY_ROOM = DAY | _SIMPLE_LOADS | VISIT
# Some clients can do without `planners.general`. Those with orders or free quantities cannot.
QUICK_PLANNERS = (
    DAY
    | _SIMPLE_LOADS
    | _SIMPLE_VISITS
    | _ORDERS
    | Feature.FREE_QUANTITIES
    | Feature.AVERAGE_PRICES
)
# All clients go to `planners.free_quantities`.
FREE_PLANNER = (
    _SIMPLE_DAYS
    | _RICH_DAYS
    | Feature.KEPT_LOAD
    | _SIMPLE_LOADS
    | Feature.TWIN_TANKS
    | Feature.FREE_QUANTITIES
    | Feature.AVERAGE_PRICES
)
_EACH_CLIENT_ALONE = (
    _SIMPLE_LOADS
    | Feature.WEIGHT_LIMIT
    | Feature.COMPARTMENTS
    | _SIMPLE_VISITS
    | _ORDERS
    | Feature.FREE_QUANTITIES
)
# Trips that were met can be recombined.
POOL = _SIMPLE_DAYS | _EACH_CLIENT_ALONE
# The workdays of one region can change without regard to the others.
REGIONS = _SIMPLE_DAYS | _RICH_DAYS | Feature.THROUGH_THE_DAY | _EACH_CLIENT_ALONE
# Rounds, which know only room and full refills, are a sound guide.
GUIDED = DAY | _SIMPLE_LOADS | _SIMPLE_VISITS | _ORDERS | Feature.FREE_QUANTITIES
_PLAIN_BUILD = _SIMPLE_DAYS | _SIMPLE_LOADS | _SIMPLE_VISITS | Feature.AVERAGE_PRICES


def likely_build(problem: Problem) -> str:
    """By its features. The stocks may yet need `extras`: a scarce depot, or a huge branch."""
    if uses_only(problem, _PLAIN_BUILD):
        return "plain"
    if uses(problem, Feature.FREE_QUANTITIES) and uses_only(problem, TIME_WARP & FREE_PLANNER):
        return "free"
    return "extras"
