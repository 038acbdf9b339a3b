"""Which rules a case uses.

An engine with a quick way names the features that this way keeps, and takes it only if
`uses_only` them. So a new feature takes the general way, until an engine says that it need not.
"""

from collections.abc import Callable
from enum import Flag, auto
from functools import reduce
from operator import or_
from typing import NamedTuple

from perv_core.model import Problem, derived
from perv_core.model.schema import ITEM_COLUMNS, SCHEMA, SETTINGS
from perv_core.rules.day import Shift
from perv_core.rules.fleet import keeps_load, roams, vehicle_types
from perv_core.rules.hours import opening_hours
from perv_core.rules.order_times import go_by_the_hour
from perv_core.rules.shifts import ROUNDING, shifts_of, unlike_trucks, usual_shift


class Feature(Flag):
    TIME_WINDOWS = auto()
    SEVERAL_SPANS = auto()  # of opening hours, or other ones in another PE
    LATE_START = auto()  # a shift is shorter than the span in which it may lie
    ROTA = auto()
    UNEVEN_SHIFTS = auto()  # like trucks' shifts differ, or may move to a later day of their PE
    HOURLY_COSTS = auto()
    DRIVING_LIMIT = auto()
    BREAKS = auto()
    NIGHTS = auto()
    UNLOAD_RATE = auto()
    OTHER_DEPOTS = auto()
    KEPT_LOAD = auto()
    THROUGH_THE_DAY = auto()
    LUNCH = auto()
    DEPOT_HOURS = auto()
    ORDER_HOURS = auto()
    DRIVERS = auto()
    LONG_WINDOWS = auto()
    NIGHT_OUT = auto()  # when the driving runs out, and not by the clock
    BALANCE = auto()

    WEIGHTS = auto()
    WEIGHT_LIMIT = auto()
    COMPARTMENTS = auto()
    LIMITED_DEPOTS = auto()
    ADMISSION = auto()

    ORDERS = auto()
    ORDER_RANGES = auto()
    STANDING_ORDERS = auto()
    PACKS = auto()
    SEVERAL_PRODUCTS = auto()
    TWIN_TANKS = auto()
    FREE_QUANTITIES = auto()
    FILL_LEVEL = auto()
    OWN_DEADLINES = auto()
    MIN_DROP = auto()
    AVERAGE_PRICES = auto()


class Sign(NamedTuple):
    """How to tell that a case uses a feature: by `binds`, or else by a column that is set."""

    columns: str
    binds: Callable[[Problem], bool] | None = None


@derived
def _shifts(problem: Problem) -> list[set[Shift]]:
    """By vehicle type. A day off has the usual shift, since a locked route may lie in it."""
    settings = problem.settings
    differ = problem.shifts or settings.pe_days > 1 or problem.today
    pes = range(1, settings.horizon + 1) if differ else (1,)
    return [
        {
            shift
            for truck in trucks
            for pe in pes
            for shift in shifts_of(problem, truck, pe) or (usual_shift(problem, truck, pe),)
        }
        for trucks in unlike_trucks(problem)
    ]


def _limits_a_shift(limit: str) -> Callable[[Problem], bool]:
    return lambda problem: any(
        getattr(shift, limit) < shift.end - shift.start - ROUNDING
        for shifts in _shifts(problem)
        for shift in shifts
    )


def _has_uneven_shifts(problem: Problem) -> bool:
    return any(len(own) > 1 or any(one.spare_days for one in own) for own in _shifts(problem))


def _pays_for_hours(problem: Problem) -> bool:
    return any(
        shift.hour_cost or (shift.overtime_cost and shift.normal_hours < shift.most_hours)
        for shifts in _shifts(problem)
        for shift in shifts
    )


def _some_truck(does: Callable[..., bool]) -> Callable[[Problem], bool]:
    return lambda problem: any(does(problem, truck) for truck in vehicle_types(problem).examples)


def _some_product_has(name: str) -> Callable[[Problem], bool]:
    return lambda problem: any(getattr(problem.product(p), name) for p in problem.product_names)


def _has_several_products(problem: Problem) -> bool:
    branches = (b for b in problem.branches if len(b.items) > 1 or b.on_call)
    return any(len(problem.stocks_of(branch)) > 1 for branch in branches)


def _has_twin_tanks(problem: Problem) -> bool:
    return any(len({item.product for item in b.items}) < len(b.items) for b in problem.branches)


def _has_free_quantities(problem: Problem) -> bool:
    return any((b.refill or problem.settings.refill) == "free" for b in problem.branches)


def _has_fill_levels(problem: Problem) -> bool:
    return any(i.fill_to not in (None, i.capacity) for b in problem.branches for i in b.items)


_ON_THE_DAY = {
    Feature.TIME_WINDOWS: Sign("branches.open_from branches.open_until branches.open_hours"),
    Feature.SEVERAL_SPANS: Sign("branches.open_hours", lambda p: not opening_hours(p).single),
    Feature.LATE_START: Sign("vehicles.back_by", _limits_a_shift("most_hours")),
    Feature.ROTA: Sign("shifts.vehicle shifts.date shifts.from shifts.until"),
    Feature.UNEVEN_SHIFTS: Sign("settings.pe_days", _has_uneven_shifts),
    Feature.HOURLY_COSTS: Sign("vehicles.cost_per_hour vehicles.overtime_cost", _pays_for_hours),
    Feature.DRIVING_LIMIT: Sign("vehicles.max_driving_hours", _limits_a_shift("most_driving")),
    Feature.BREAKS: Sign(
        "vehicles.break_after_hours vehicles.break_minutes", _limits_a_shift("break_after")
    ),
    Feature.NIGHTS: Sign("vehicles.day_hours vehicles.night_cost", _limits_a_shift("day_hours")),
    Feature.UNLOAD_RATE: Sign("vehicles.unload_rate"),
    Feature.OTHER_DEPOTS: Sign("vehicles.loads_at", _some_truck(roams)),
    Feature.KEPT_LOAD: Sign("vehicles.keeps_load vehicles.load", _some_truck(keeps_load)),
    Feature.THROUGH_THE_DAY: Sign("settings.consumption"),
    Feature.LUNCH: Sign("vehicles.lunch"),
    Feature.DEPOT_HOURS: Sign("depots.open_hours"),
    Feature.ORDER_HOURS: Sign("orders.from orders.until", go_by_the_hour),
    Feature.DRIVERS: Sign(
        "drivers.id drivers.name drivers.vehicles drivers.off drivers.rest_hours "
        "drivers.max_week_hours drivers.max_driving_hours drivers.cost_per_hour "
        "drivers.worked_hours drivers.last_back shifts.driver",
        lambda problem: bool(problem.drivers),
    ),
    Feature.LONG_WINDOWS: Sign("shifts.last_date", lambda p: any(s.hours > 24 for s in p.shifts)),
    Feature.NIGHT_OUT: Sign(
        "vehicles.night_hours branches.remote", lambda p: any(v.night_hours for v in p.vehicles)
    ),
    Feature.BALANCE: Sign("settings.balance"),
}
_ON_THE_LOAD = {
    Feature.WEIGHTS: Sign("products.weight settings.weight", _some_product_has("weight")),
    Feature.WEIGHT_LIMIT: Sign("vehicles.max_weight"),
    Feature.COMPARTMENTS: Sign(
        "vehicles.compartments vehicles.metered", lambda p: any(v.compartments for v in p.vehicles)
    ),
    Feature.LIMITED_DEPOTS: Sign("depots.stock depots.supply"),
    Feature.ADMISSION: Sign("branches.vehicles"),
}
_ON_THE_VISIT = {
    Feature.ORDERS: Sign(
        "branches.on_call orders.id orders.branch orders.product orders.quantity orders.from "
        "orders.until orders.status branches.status"  # on hold is as on call, with no order
    ),
    Feature.ORDER_RANGES: Sign("orders.min_quantity"),
    Feature.STANDING_ORDERS: Sign("orders.every"),
    Feature.PACKS: Sign("products.pack settings.pack", _some_product_has("pack")),
    Feature.SEVERAL_PRODUCTS: Sign("branches.product", _has_several_products),
    Feature.TWIN_TANKS: Sign("branches.tank", _has_twin_tanks),
    Feature.FREE_QUANTITIES: Sign("branches.refill settings.refill", _has_free_quantities),
    Feature.FILL_LEVEL: Sign("branches.fill_to", _has_fill_levels),
    Feature.OWN_DEADLINES: Sign("branches.critical_pe"),
    Feature.MIN_DROP: Sign("branches.min_drop"),
    Feature.AVERAGE_PRICES: Sign("settings.prices", lambda p: p.settings.prices == "average"),
}
SIGNS = _ON_THE_DAY | _ON_THE_LOAD | _ON_THE_VISIT
# By subject, for an engine to which a whole subject makes no difference.
DAY = reduce(or_, _ON_THE_DAY)
LOAD = reduce(or_, _ON_THE_LOAD)
VISIT = reduce(or_, _ON_THE_VISIT)
# With any of these, a shift is timed after those that its truck and its driver had before.
CHAINED = Feature.DRIVERS | Feature.LONG_WINDOWS | Feature.NIGHT_OUT

# The columns that every engine keeps, or that reach it only through the stocks' outlook, the
# travel tables or the calendar. A table's name stands for all of its columns.
NEUTRAL = """
    history weather events demand tickets readings
    depots.id depots.name depots.lat depots.lon depots.x depots.y depots.address depots.located
    depots.town depots.state depots.postcode depots.country
    depots.reload_minutes depots.holding_cost
    branches.id branches.name branches.lat branches.lon branches.x branches.y
    branches.address branches.located branches.phone branches.note
    branches.town branches.state branches.postcode branches.country
    branches.k_factor branches.base_use
    branches.capacity branches.stock branches.stock_age branches.min_stock
    branches.demand branches.seasonal branches.demand_sd branches.distribution branches.pattern
    branches.holding_cost branches.delivery_cost branches.emergency_cost
    branches.service_minutes branches.closed branches.not_before
    vehicles.id vehicles.type vehicles.depot vehicles.capacity vehicles.count
    vehicles.start_time vehicles.shift_hours vehicles.overtime_hours vehicles.max_trips
    vehicles.cost_per_km vehicles.fixed_cost vehicles.off vehicles.status
    vehicles.height vehicles.gross_weight vehicles.hazmat
    products.id products.size
    settings.case_name settings.unit settings.currency settings.country
    settings.start_date settings.periods settings.days_off settings.look_ahead
    settings.speed settings.road_factor settings.round_distances
    settings.load_reserve settings.safety settings.min_fill
    settings.price_scale settings.regularity settings.run_out settings.yearly_use
    settings.also_holidays settings.worked_holidays settings.paper
    settings.show_addresses settings.show_distances settings.show_stocks settings.show_times
"""


def uses(problem: Problem, features: Feature) -> bool:
    """Whether the case uses any of these."""
    known = _known(problem)
    if features not in known:
        if len(features) == 1:
            known[features] = _shows(problem, SIGNS[features])
        else:
            known[features] = any(uses(problem, feature) for feature in features)
    return known[features]


def uses_only(problem: Problem, kept: Feature) -> bool:
    return not uses(problem, ~kept)


@derived
def _known(problem: Problem) -> dict[Feature, bool]:
    """Filled as it is asked, since each edit makes a new problem and asks about only a few."""
    return {}


def _shows(problem: Problem, sign: Sign) -> bool:
    if sign.binds is not None:
        return sign.binds(problem)
    return any(_is_set(problem, *column.split(".")) for column in sign.columns.split())


def _is_set(problem: Problem, table: str, name: str) -> bool:
    if table == "settings":
        return SETTINGS[name].is_used([problem.settings])
    records = getattr(problem, table)
    if table == "branches" and name in ITEM_COLUMNS:
        records = (item for branch in records for item in branch.items)
    return SCHEMA[table].columns[name].is_used(records)
