"""Divides a large plan between the threads, and puts their parts together again.

Each thread gets the workdays in one sector of the map. The sectors turn after every merge, so
that no border stays for long.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from perv_core.search.instance.build import Instance
from perv_core.search.instance.stops import Stops
from perv_core.search.layout.records import Table

GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
NOBODY = -1


class Regions(NamedTuple):
    """The thread that may change each."""

    workdays: Table  # [workday − first_workday]
    clients: Table  # `NOBODY` for one that has visits in several regions


def divide(instance: Instance, stops: Stops, count: int, turn: int) -> Regions:
    data = instance.data
    horizon = instance.horizon
    points = _flat(data.places[data.clients["place"]])
    days = stops.workdays() - data.first_workday
    clients = stops.rows["node"] // horizon
    sizes = np.bincount(days, minlength=len(data.shifts))
    centres = np.column_stack(
        [np.bincount(days, axis[clients], len(sizes)) for axis in points.T]
    ) / np.maximum(1, sizes[:, None])

    def angles(at: Table) -> Table:
        return (np.arctan2(at[:, 1], at[:, 0]) + turn * GOLDEN_ANGLE) % (2 * math.pi)

    own = angles(points)
    borders = np.quantile(own, np.arange(1, count) / count)
    workdays: Table = np.searchsorted(borders, angles(centres))
    owners: Table = np.searchsorted(borders, own)
    # In each PE the idle trucks are dealt out in turn.
    idle = (sizes == 0).reshape(-1, horizon)
    dealt = (idle.cumsum(axis=0) + np.arange(horizon) + turn) % count
    workdays = np.where(idle.ravel(), dealt.ravel(), workdays)
    leads = data.clients["lead"]
    owners[leads[clients]] = workdays[days]
    owners[leads[clients][owners[leads[clients]] != workdays[days]]] = NOBODY
    return Regions(workdays, owners[leads])


def _flat(places: Table) -> Table:
    """Positions on their two widest axes, around their centre: on a globe they have three."""
    points = np.column_stack([places["x"], places["y"], places["z"]])
    points -= points.mean(axis=0)
    return points @ np.linalg.eigh(points.T @ points)[1][:, 1:]


def merge(instance: Instance, regions: Regions, parts: Sequence[Stops]) -> Stops:
    """Each thread's own workdays, from its own plan."""
    owners = (regions.workdays[p.workdays() - instance.data.first_workday] for p in parts)
    own = [owner == thread for thread, owner in enumerate(owners)]
    return Stops(
        np.concatenate([part.rows[kept] for part, kept in zip(parts, own, strict=True)]),
        np.concatenate([part.units[kept] for part, kept in zip(parts, own, strict=True)]),
    )
