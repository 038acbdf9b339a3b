"""Which trucks are alike, what they hold, and where they load."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from perv_core.model import Days, Problem, Vehicle, derived
from perv_core.model.tanks import by_product, largest_shares
from perv_core.model.travel import Floats


class Hold(NamedTuple):
    """What a truck is planned to carry, its reserve set aside (§2.5.1)."""

    room: float
    most_weight: float
    compartments: tuple[float, ...]
    metered: bool

    @property
    def by_product(self) -> bool:
        """Whether it matters which products make up a load."""
        return bool(self.compartments) or self.most_weight < math.inf


@dataclass(frozen=True)
class VehicleTypes:
    """Trucks of one type differ only in when they work, and in how many trips they may make."""

    examples: tuple[Vehicle, ...]
    type_of: NDArray[np.intp]  # [truck]
    admitted: NDArray[np.bool_]  # [type, branch]: it may call there


def hold_of(problem: Problem, truck: Vehicle, whole: bool = False) -> Hold:
    """The `whole` hold has no reserve set aside."""
    margin = 1.0 if whole else 1 + problem.reserve(truck)
    compartments = tuple(room / margin for room in truck.compartments)
    room = min(truck.capacity / margin, sum(compartments) or math.inf)
    return Hold(room, (truck.max_weight or math.inf) / margin, compartments, truck.metered)


@derived
def vehicle_types(problem: Problem) -> VehicleTypes:
    lists = {branch.vehicles: branch for branch in problem.branches}
    position = {names: number for number, names in enumerate(lists)}
    numbers: dict[tuple[Vehicle, tuple[bool, ...]], int] = {}
    examples = list[Vehicle]()
    type_of = []
    for truck in problem.fleet:
        admitted = tuple(problem.may_call(truck, branch) for branch in lists.values())
        key = replace(truck, id="", off=Days(), max_trips=None, load=0.0), admitted
        type_of.append(numbers.setdefault(key, len(numbers)))
        if len(examples) < len(numbers):
            examples.append(truck)
    by_list = np.array([key[1] for key in numbers], dtype=bool).reshape(len(numbers), len(lists))
    columns = np.array([position[branch.vehicles] for branch in problem.branches], dtype=np.intp)
    return VehicleTypes(tuple(examples), np.array(type_of, dtype=np.intp), by_list[:, columns])


@derived
def tank_shares(problem: Problem) -> dict[int, dict[str, list[float]]]:
    """By branch and product, the `largest_shares` of twin tanks, if any truck fills them apart."""
    if all(truck.metered or not truck.compartments for truck in problem.vehicles):
        return {}
    found = {}
    for number, branch in enumerate(problem.branches):
        twins = {
            product: largest_shares(tanks, problem.product(product).pack)
            for product, tanks in by_product(branch.items).items()
            if len(tanks) > 1 and not branch.on_call
        }
        if twins:
            found[number] = twins
    return found


@derived
def truckloads(problem: Problem) -> Floats:
    """[type, branch]: the room that it is sure to hold of the branch's products, in any mix."""
    holds = [hold_of(problem, truck) for truck in vehicle_types(problem).examples]
    rooms = np.array([hold.room for hold in holds], dtype=float)
    loads = np.repeat(rooms[:, None], len(problem.branches), axis=1)
    if not any(hold.by_product for hold in holds):
        return loads
    kinds = [[problem.product(i.product) for i in problem.stocks_of(b)] for b in problem.branches]
    densest = np.array([max(product.weight / product.size for product in own) for own in kinds])
    counts = np.array([len(own) for own in kinds], dtype=np.intp)
    for row, hold in zip(loads, holds, strict=True):
        np.minimum(row, hold.most_weight / np.maximum(densest, 1e-300 * hold.room), out=row)
        if hold.compartments:
            # Each product but one may leave a compartment all but empty.
            smallest = np.cumsum([0, *sorted(hold.compartments)])
            np.minimum(row, smallest[np.maximum(0, len(smallest) - counts)], out=row)
        if hold.compartments and not hold.metered:
            for branch, twins in tank_shares(problem).items():
                lots = counts[branch] + sum(len(shares) - 1 for shares in twins.values())
                kept_apart = max(s[0] + s[1] * (len(s) - 1) for s in twins.values())
                row[branch] = min(row[branch], smallest[max(0, len(smallest) - lots)] / kept_apart)
    return loads


def loading_depots(problem: Problem, truck: Vehicle) -> list[int]:
    return [problem.depot_index[name] for name in truck.loads_at or (truck.depot,)]


def roams(problem: Problem, truck: Vehicle) -> bool:
    """Whether it loads at other depots than its own."""
    return loading_depots(problem, truck) != [problem.depot_index[truck.depot]]


def keeps_load(problem: Problem, truck: Vehicle) -> bool:
    """Whether the plan lets it. That needs one kind of load, from depots that cannot run short."""
    if not truck.keeps_load or truck.compartments or len(problem.product_names) > 1:
        return False
    return all(problem.depots[d].opening_stock is None for d in loading_depots(problem, truck))


def kept_room(problem: Problem, truck: Vehicle) -> tuple[float, float]:
    """For a truck that keeps its load: the room that a loading fills, and that of its `load`."""
    hold = hold_of(problem, truck)
    product = problem.product(problem.product_names[0])
    by_weight = hold.most_weight * product.size / product.weight if product.weight else math.inf
    margin = 1 + problem.reserve(truck)
    room = min(hold.room, by_weight)
    return room, min(room, truck.load / margin)


def supplied(problem: Problem, pes: int) -> Floats:
    """[depot, PE − 1]: all that it can have sent out by the end of that PE."""
    opening = [np.inf if d.opening_stock is None else d.opening_stock for d in problem.depots]
    supply = [depot.supply or 0.0 for depot in problem.depots]
    return np.array(opening, dtype=float)[:, None] + np.outer(supply, np.arange(pes))
