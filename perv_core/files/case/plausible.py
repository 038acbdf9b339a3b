"""Data that is valid, but far more often a mistake than meant."""

from collections.abc import Callable, Iterator

import numpy as np

from perv_core.files.case.positions import suspects
from perv_core.files.tables.meanings import is_gas
from perv_core.files.tables.report import some
from perv_core.messages import msg
from perv_core.model import Matrix, Problem
from perv_core.model.settings import Settings
from perv_core.model.travel import Floats, Travel

_NEAR_KM = 1.0  # nearer than this, a straight line says little of the road
_FAR_KM = 25.0
_LONGEST_DAY = 12.0  # hours, where no truck has a shift


def doubts(problem: Problem, *, roads: bool = True) -> list[str]:
    """Looking through large road tables takes a moment, which `roads=False` spares."""
    if not problem.branches:
        return []
    checks: tuple[Callable[[Problem], Iterator[str]], ...]
    checks = (_road_lengths, _road_speeds, _plane, _far_places, _stocks, _trucks, _stops, _days)
    checks += (_gas, _weather, _distant_facts)
    if not roads or suspects(problem):  # beside a wrong place, straight lines prove nothing
        checks = checks[2:]
    return [doubt for check in checks for doubt in check(problem)]


def _distant_facts(problem: Problem) -> Iterator[str]:
    if (problem.tickets or problem.readings) and (distant := problem.timelines.distant):
        yield msg(
            "Tickets or readings dated months after the first day do not count yet ({count}), "
            "such as that of {id} on {date}. Check their dates, and the first day.",
            count=len(distant),
            id=distant[0].branch,
            date=distant[0].date.date(),
        )


def _crow(problem: Problem) -> Travel:
    return Travel([], problem.positions, problem.geographic, Settings(road_factor=1), None, None)


def _beside_straight_lines(
    problem: Problem, table: Matrix
) -> Iterator[tuple[str, Floats, Floats, list[str]]]:
    """For each origin: its id, the table's figures, the straight km, and the destinations."""
    crow, number_of = _crow(problem), {place.id: n for n, place in enumerate(problem.places)}
    listed = [k for k, name in enumerate(table.ids) if name in number_of]
    ids = [table.ids[k] for k in listed]
    rows, numbers = np.array(listed, dtype=np.intp), np.array([number_of[name] for name in ids])
    for name, row, number in zip(ids, rows, numbers, strict=True):
        yield name, table.values[row, rows], crow.straight_km(number, numbers), ids


def _typical_ratio(problem: Problem, table: Matrix) -> float:
    """Of the table's figure to the straight km; NaN if no places are far enough apart."""
    medians = [
        np.median(figures[usable] / km[usable])
        for _, figures, km, _ in _beside_straight_lines(problem, table)
        if (usable := (km > _NEAR_KM) & (figures > 0) & np.isfinite(figures)).any()
    ]
    return float(np.median(medians)) if medians else np.nan


def _road_lengths(problem: Problem) -> Iterator[str]:
    if problem.distances is None:
        return
    ratio = _typical_ratio(problem, problem.distances)
    if ratio > 300:
        yield msg(
            "distances: the figures are {ratio:,.0f} times the straight lines, so they look like "
            "metres. If so, write “m” in the table's corner.",
            ratio=ratio,
        )
    elif ratio > 3 or ratio < 0.97:
        yield msg(
            "distances: the figures are typically {ratio:.2f} times the straight lines, where "
            "roads are about 1.3 times. Check that they are km, not miles, and of these places.",
            ratio=ratio,
        )
    else:
        yield from _short_legs(problem, "distances", problem.distances, 0.5)


def _road_speeds(problem: Problem) -> Iterator[str]:
    if problem.durations is None:
        return
    speed = 60 / _typical_ratio(problem, problem.durations)
    if speed < 3:
        yield msg(
            "durations: as minutes they mean {speed:.1f} km/h, so they look like seconds. If "
            "so, write “s” in the table's corner.",
            speed=speed,
        )
    elif speed > 150:
        yield msg(
            "durations: as minutes they mean {speed:,.0f} km/h, so they look like hours. If "
            "so, write “h” in the table's corner.",
            speed=speed,
        )
    else:
        yield from _short_legs(problem, "durations", problem.durations, 60 / 250)


def _short_legs(problem: Problem, name: str, table: Matrix, least: float) -> Iterator[str]:
    """`least` is the smallest believable figure for each straight km."""
    count = 0
    legs: list[str] = []
    for origin, figures, km, ids in _beside_straight_lines(problem, table):
        short = np.flatnonzero((km > 2 * _NEAR_KM) & (figures < least * km))
        count += len(short)
        legs += [f"{origin} → {ids[k]}" for k in short[: max(0, 11 - len(legs))]]
    if count:
        yield msg(
            "{table}: zero, or far too short for the straight line ({count:,}): {names}.",
            table=name,
            count=count,
            names=some(legs),
        )


def _plane(problem: Problem) -> Iterator[str]:
    if problem.geographic or problem.distances is not None:
        return
    points = problem.positions
    extent, largest = np.ptp(points, axis=0).max(), np.abs(points).max()
    are_fine = (np.round(points, 1) != points).mean() > 0.5
    if largest <= 180 and are_fine and extent < 15 and largest > 3 * extent:
        yield msg(
            "x and y look like degrees, but are read as km: all places are within {km:.1f} km. "
            "If they are degrees, name the columns lon and lat.",
            km=extent,
        )
    elif extent > 3000:
        yield msg(
            "x and y look like metres, but are read as km: places are {km:,.0f} km apart. If "
            "they are metres, name the columns “x (m)” and “y (m)”.",
            km=extent,
        )


def _far_places(problem: Problem) -> Iterator[str]:
    if len(problem.places) < 3:
        return
    points = _crow(problem).points
    centre = np.quantile(points, 0.5, axis=0, method="lower")
    away = np.linalg.norm(points - centre, axis=1)
    typical, outer = np.quantile(away, [0.5, 0.9], method="lower")
    far = np.flatnonzero(away > max(_FAR_KM, 10 * typical, 3 * outer))
    told = {place.id for suspect in suspects(problem) for place in suspect.places}
    if names := [problem.places[k].label for k in far if problem.places[k].id not in told]:
        yield msg(
            "Far from all the other places, by up to {km:,.0f} km: {names}. Check the position.",
            km=away[far].max(),
            names=some(names),
        )


def _stocks(problem: Problem) -> Iterator[str]:
    items = [i for b in problem.branches for i in b.items if i.capacity and i.has_limit]
    days = problem.settings.pe_days
    emptied = sum((item.demand or 0) / days >= item.capacity for item in items)
    if emptied * 2 > len(items):
        yield msg(
            "{count:,} of {total:,} stocks would be used up in a day, even if full. If the demand "
            "is for a week, a month or a year, say so in its header or in the import dialog.",
            count=emptied,
            total=len(items),
        )
    if len(items) >= 3 and np.median([item.capacity for item in items]) >= 500:
        highest = max(item.stock for item in items)
        if 0 < highest <= 100 and len({item.stock for item in items}) > 2:
            yield msg(
                "No stock is over {highest:g}, though the capacities are far larger. If they are "
                "percentages, write % in the header or choose it in the import dialog.",
                highest=highest,
            )


def _trucks(problem: Problem) -> Iterator[str]:
    rooms = [
        i.full_scale * problem.size(i) for b in problem.branches for i in b.items if i.capacity
    ]
    if not rooms or not problem.fleet:
        return
    truck, tank = max(vehicle.capacity for vehicle in problem.fleet), float(np.median(rooms))
    if truck * 20 < tank or truck > tank * 1000:
        yield msg(
            "The largest truck holds {truck:,.10g}, and a typical branch {tank:,.10g}. Check "
            "that both are in the same unit.",
            truck=truck,
            tank=tank,
        )


def _stops(problem: Problem) -> Iterator[str]:
    shift = max((v.shift_hours or _LONGEST_DAY for v in problem.fleet), default=_LONGEST_DAY)
    if long := [branch for branch in problem.branches if branch.service_minutes >= 60 * shift]:
        yield msg(
            "A stop of {minutes:,.0f} minutes outlasts the shift of {hours:g} h, at {names}. "
            "15:00 is read as 15 hours: write 15 or 0:15 for 15 minutes.",
            minutes=long[0].service_minutes,
            hours=shift,
            names=some([branch.label for branch in long]),
        )


def _days(problem: Problem) -> Iterator[str]:
    working = set(range(7)) - problem.settings.days_off.weekdays
    shut = [branch.id for branch in problem.branches if working <= branch.closed.weekdays]
    if shut and working:
        yield msg(
            "Closed on every day on which the trucks work ({count:,}): {names}.",
            count=len(shut),
            names=some([problem.label(name) for name in shut[:11]]),
        )


def _gas(problem: Problem) -> Iterator[str]:
    items = (item for branch in problem.branches for item in branch.items if item.capacity)
    if any(is_gas(name) for name in {item.product for item in items if item.fill_to is None}):
        yield msg(
            "Gas is filled to 80 or 85% of a tank's size, but these tanks will be filled to 100%. "
            "Unless the capacities allow for that, give fill_to."
        )


def _weather(problem: Problem) -> Iterator[str]:
    """Away from the tropics, no month of winter is as warm as 20 °C."""
    latitude = problem.depots[0].y if problem.geographic else 0.0
    months = (12, 1, 2) if latitude > 0 else (6, 7, 8)
    days = (day.temperature for day in problem.weather if day.date.month in months)
    degrees = [each for each in days if each is not None]
    if abs(latitude) > 35 and degrees and np.median(degrees) > 20:
        yield msg(
            "weather: a winter at {degrees:.0f} °C looks like Fahrenheit. If it is, write “°F” in "
            "the header, or choose it in the import dialog.",
            degrees=np.median(degrees),
        )
