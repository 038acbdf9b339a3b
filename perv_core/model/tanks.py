"""Tanks of one product at one branch, which are planned as one stock."""

import math
from collections.abc import Sequence
from dataclasses import replace

from perv_core.model.calendar import Calendar
from perv_core.model.parts import Branch, Item

# No drop that is made above this share of the full level is large enough to crowd a compartment.
_NEARLY_FULL = 0.85


def by_product(items: Sequence[Item]) -> dict[str, list[Item]]:
    tanks: dict[str, list[Item]] = {}
    for item in items:
        tanks.setdefault(item.product, []).append(item)
    return tanks


def pooled(tanks: Sequence[Item], calendar: Calendar) -> Item:
    """The tanks as one. They serve the same customers, so their spreads add up like their means."""
    if len(tanks) == 1:
        return tanks[0]
    capacity = sum(tank.capacity for tank in tanks)
    shares = [tank.capacity / capacity if capacity else 1 / len(tanks) for tank in tanks]
    level = sum(t.refill_level for t in tanks) if any(t.fill_to for t in tanks) else None
    pool = replace(
        tanks[0],
        capacity=capacity,
        min_stock=sum(tank.min_stock for tank in tanks),
        holding_cost=sum(s * tank.holding_cost for s, tank in zip(shares, tanks, strict=True)),
        fill_to="economic" if any(tank.is_economic for tank in tanks) else level,
        tank="",
        k_factor=_pooled_k_factor(tanks),
        base_use=sum(tank.base_use or 0 for tank in tanks) or None,
    )
    if any(tank.demand is None for tank in tanks):
        # The history is that of the whole stock, so the readings share the mean of their ages.
        age = sum(share * tank.stock_age for share, tank in zip(shares, tanks, strict=True))
        stock, age = sum(tank.stock for tank in tanks), math.ceil(age - 1e-9)
        return replace(pool, stock=stock, stock_age=age, demand=None, demand_sd=None, pattern=())
    age = min(tank.stock_age for tank in tanks)
    weekdays = [sum(_daily_use(tank, day) for tank in tanks) for day in range(7)]
    has_spread = any(tank.demand_sd is not None for tank in tanks)
    return replace(
        pool,
        stock=sum(_stock_at_age(tank, age, calendar) for tank in tanks),
        stock_age=age,
        demand=sum(tank.demand or 0 for tank in tanks),
        demand_sd=sum(tank.spread for tank in tanks) if has_spread else None,
        pattern=tuple(weekdays) if any(weekdays) and any(t.pattern for t in tanks) else (),
    )


def _pooled_k_factor(tanks: Sequence[Item]) -> float | None:
    """What the tanks use for each degree day adds up."""
    use = sum(1 / tank.k_factor for tank in tanks if tank.k_factor)
    return 1 / use if use else None


def _daily_use(tank: Item, weekday: int) -> float:
    """What a PE would use if all its days were that weekday."""
    share = 7 * tank.pattern[weekday] / sum(tank.pattern) if tank.pattern else 1.0
    return (tank.demand or 0) * share


def _stock_at_age(tank: Item, age: int, calendar: Calendar) -> float:
    cycles, rest = divmod(tank.stock_age - age, 7)  # seven PEs use every weekday alike
    days = (day for pe in range(1 - age - rest, 1 - age) for day in calendar.weekdays(pe))
    used = sum(_daily_use(tank, day) for day in days) / calendar.pe_days
    return max(0.0, tank.stock - used - 7 * cycles * (tank.demand or 0))


def restocked(branch: Branch, before: Sequence[Item], after: Sequence[Item]) -> Branch:
    """The branch, once its planned stocks have gone from `before` to `after`."""
    rows = {(item.product, item.tank): item for item in branch.items}
    tanks_of = by_product(branch.items)
    for old, new in zip(before, after, strict=True):
        tanks = tanks_of.get(new.product, []) if new.capacity and new is not old else []
        if len(tanks) == 1:
            states = [(new.stock, new.stock_age)]
        elif new.stock == old.stock and new.stock_age > old.stock_age:  # only time has passed
            states = [(t.stock, t.stock_age + new.stock_age - old.stock_age) for t in tanks]
        else:
            states = [(level, new.stock_age) for level in tank_levels(tanks, new.stock)]
        for tank, (stock, age) in zip(tanks, states, strict=True):
            rows[tank.product, tank.tank] = replace(tank, stock=stock, stock_age=age)
    return replace(branch, items=tuple(rows.values()))


def tank_levels(tanks: Sequence[Item], stock: float) -> list[float]:
    """What each tank holds when together they hold `stock`.

    Since their readings, they have lost in proportion to their demand, or gained by their room.
    """
    age = min((tank.stock_age for tank in tanks), default=0)
    levels = [max(0.0, t.stock - (t.demand or 0) * (t.stock_age - age)) for t in tanks]
    if stock >= sum(levels):
        rooms = [tank.capacity - level for tank, level in zip(tanks, levels, strict=True)]
        gains = _shared(min(stock - sum(levels), sum(rooms)), rooms)
        return [min(t.capacity, a + b) for t, a, b in zip(tanks, levels, gains, strict=True)]
    for _ in tanks:  # what an empty tank cannot give comes from the others
        rates = [(t.demand or 0) * (level > 0) for t, level in zip(tanks, levels, strict=True)]
        losses = _shared(sum(levels) - stock, rates if any(rates) else levels)
        levels = [max(0.0, level - loss) for level, loss in zip(levels, losses, strict=True)]
    return levels


def split_drop(
    tanks: Sequence[Item], stock: float, quantity: float, pack: float | None = None
) -> list[float]:
    """Each tank's part of a drop that finds `stock` in them all, by their room.

    The parts are whole packs, unless that would make a tank overflow.
    """
    levels = tank_levels(tanks, stock)
    rooms = [max(0.0, t.refill_level - level) for t, level in zip(tanks, levels, strict=True)]
    if quantity > sum(rooms):
        rooms = [tank.capacity - level for tank, level in zip(tanks, levels, strict=True)]
    parts = _shared(quantity, rooms)
    if not pack:
        return parts
    packed = [pack * math.floor(part / pack + 1e-9) for part in parts]
    for k in sorted(range(len(tanks)), key=lambda k: packed[k] - parts[k]):
        more = min(pack, quantity - sum(packed))
        fits = levels[k] + packed[k] + more <= tanks[k].capacity + 1e-6
        if more > 1e-9 * pack and (fits or quantity > sum(rooms) + 1e-6):
            packed[k] += more
    return packed if quantity - sum(packed) <= 1e-9 * pack else parts


def largest_shares(tanks: Sequence[Item], pack: float | None) -> list[float]:
    """The most that each tank's share of a drop can be, at any visit; the largest first.

    Until the first visit the shares move from those of today's room towards those of the demand,
    and then of the sizes. A drop leaves them as they are, but for its rounding to packs.
    """
    full = sum(tank.refill_level for tank in tanks)
    filled = [replace(tank, stock=tank.refill_level, stock_age=0) for tank in tanks]
    high = _NEARLY_FULL * full
    now = min(high, sum(tank.stock for tank in tanks))
    samples = [
        split_drop(state, stock, 1e-6)
        for state, stock in ((tanks, now), (filled, high), (filled, 0.0))
    ]
    rounding = (pack or 0) / (full - high)
    most = (max(parts) / 1e-6 + rounding for parts in zip(*samples, strict=True))
    return sorted((min(1.0, share) for share in most), reverse=True)


def _shared(amount: float, weights: Sequence[float]) -> list[float]:
    total = sum(weights)
    return [amount * (weight / total if total else 1 / len(weights)) for weight in weights]
