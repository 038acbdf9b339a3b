"""Routes, and the evaluator's verdict on them."""

from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal

PLAN_FORMAT = "perv-plan/1"

Rule = Literal[
    "load",
    "shift",
    "trips",
    "opening_hours",
    "closed",
    "day_off",
    "no_road",
    "repeat",
    "quantity",
    "min_fill",
    "depot_stock",
    "weight",
    "compartments",
    "pack",
    "min_drop",
    "order",
    "vehicle",
    "driving",
    "depot",
    "driver",
    "week_hours",
]
Cause = Literal[
    "no_vehicle", "no_road", "out_of_reach", "closed", "too_small", "depot_empty", "fleet_full",
    "not_found", "too_large",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class DoneDrop:
    """Units of one product at a stop that is done."""

    product: str
    planned: float
    delivered: float
    full: bool
    typed: bool = False  # the dispatcher gave the figure


@dataclass(frozen=True, slots=True)
class Done:
    """How a stop of the first PE went."""

    arrives: float
    starts: float
    ends: float
    drops: tuple[DoneDrop, ...]


@dataclass(frozen=True, slots=True)
class Stop:
    """`quantity` is in truck room: units, unless the products have sizes.

    `products` has the units of each. With none, or with some that do not add up to `quantity`,
    the room goes to the products that need it most.
    """

    branch: str
    quantity: float = 0.0
    products: tuple[tuple[str, float], ...] = ()
    orders: tuple[str, ...] = ()  # those that it serves
    fixed: bool = False  # the dispatcher set the quantity, and no search or edit changes it
    # With an automatic load reserve, the share of the quantity that is kept free for it.
    reserve: float | None = field(default=None, compare=False)
    done: Done | None = None  # as `Problem.now` has it; nothing changes such a stop


@dataclass(frozen=True, slots=True)
class Route:
    """One trip: a load, and the stops that empty it. PEs count from 1."""

    pe: int
    vehicle: str
    stops: tuple[Stop, ...]
    depot: str = ""  # where it loads; by default the handiest of those that the vehicle may use
    shift: int = 0  # which of the vehicle's shifts in that PE, where a rota gives it several
    driver: str = ""  # of that shift; by default the cheapest who is free
    begun: int = 0  # its number, from 1, among the trips of its shift in `Problem.now`

    @property
    def done(self) -> int:
        """How many of its stops are. They come first."""
        return sum(stop.done is not None for stop in self.stops)

    @property
    def to_come(self) -> tuple[Stop, ...]:
        return self.stops[self.done :] if self.begun else self.stops

    @property
    def load(self) -> float:
        return sum(stop.quantity for stop in self.stops)

    @property
    def branches(self) -> tuple[str, ...]:
        return tuple(stop.branch for stop in self.stops)


@dataclass(frozen=True, slots=True)
class Loading:
    """A call at a depot that takes time or is out of the way."""

    depot: str
    starts: float
    ends: float


@dataclass(frozen=True, slots=True)
class Compartment:
    """Units of one product. With no meter, it names its `branch`, and which of twin tanks."""

    product: str
    quantity: float
    branch: str = ""
    tank: str = ""
    reserve: float = 0.0  # loaded on top of the quantity


@dataclass(frozen=True, slots=True)
class Trip:
    """A route as it is driven. Times are hours after the midnight that begins the PE."""

    km: float
    cost: float  # of the km, hours and nights; the fixed cost belongs to the vehicle's day
    load: float
    room: float
    departure: float
    arrivals: tuple[float, ...]
    starts: tuple[float, ...]  # of unloading, after any wait
    ends: tuple[float, ...]
    back: float
    # For each stop, the units of each product; empty for a branch with one unnamed product.
    products: tuple[tuple[tuple[str, float], ...], ...] = ()
    depot: str = ""  # where its load comes from
    path: tuple[str, ...] = ()  # the ids of the places that it drives from, through and to
    # Before its first stop and, on a vehicle that keeps its load, on the way home after its last.
    loadings: tuple[Loading, ...] = ()
    breaks: tuple[tuple[float, float], ...] = ()
    nights: tuple[tuple[float, float], ...] = ()  # on the road
    weight: float = 0.0
    compartments: tuple[Compartment | None, ...] = ()  # in the vehicle's order
    left_on_board: float = 0.0  # at its end, on a vehicle that keeps its load
    reserve: float = 0.0  # the share of its load that there is room and reason to carry besides
    driver: str = ""


@dataclass(frozen=True, slots=True)
class Cost:
    routing: float = 0.0
    future: float = 0.0
    holding: float = 0.0

    @property
    def total(self) -> float:
        return self.routing + self.future + self.holding


@dataclass(frozen=True, slots=True)
class Violation:
    """A broken rule. `route` is a position in `Plan.routes`; `amount` says by how much."""

    rule: Rule
    message: str
    pe: int
    route: int | None = None
    branch: str | None = None
    amount: float = 0.0


@dataclass(frozen=True, slots=True)
class Shortfall:
    """A branch or an order that is not served by `pe`, or a branch that runs out in it.

    It lasts until the next delivery. By then `amount` of truck room is lacking, after `pes_dry`
    PEs under the minimum stock; both are 0 if only the safety stock is eaten into.
    """

    branch: str
    pe: int
    reason: str
    cause: Cause = "not_found"
    amount: float = 0.0
    pes_dry: int = 0
    order: str = ""

    @property
    def impossible(self) -> bool:
        """Whether no plan at all could avoid it."""
        return self.cause not in ("not_found", "fleet_full", "depot_empty")


@dataclass(frozen=True, slots=True)
class Round:
    """Branches that a truck like `vehicle` fills on one trip, at least every `period` PEs."""

    vehicle: str
    branches: tuple[str, ...]
    period: int


@dataclass(frozen=True, slots=True)
class Run:
    """How a method came to a plan."""

    method: str
    initial: "Plan | None" = None
    curve: tuple[tuple[float, float], ...] = ()  # seconds, and the method's best total by then
    seconds: float = 0.0
    iterations: int = 0
    stopped: bool = False
    notes: tuple[str, ...] = ()
    ahead: tuple[Route, ...] = ()  # planned for the look-ahead, and not issued
    rounds: tuple[Round, ...] = ()  # that guided the search


@dataclass(frozen=True, repr=False)
class Plan:
    """Only the evaluator makes one. It may break rules, and then says which.

    A vehicle's routes in a PE are in the order driven; `trips[k]` belongs to `routes[k]`.
    """

    routes: tuple[Route, ...]
    trips: tuple[Trip, ...]
    cost: Cost
    violations: tuple[Violation, ...]
    shortfalls: tuple[Shortfall, ...]
    run: Run | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        return f"<Plan: {len(self.routes)} routes, total {self.cost.total:.2f}>"

    @property
    def feasible(self) -> bool:
        return not self.violations and not self.shortfalls

    @property
    def routes_by_product(self) -> list[Route]:
        """Each stop with several products names them, so that it holds when the stocks change."""
        return [
            replace(
                route,
                stops=tuple(
                    replace(stop, products=units) if len(units) > 1 else stop
                    for stop, units in zip(route.stops, trip.products, strict=True)
                ),
            )
            for route, trip in zip(self.routes, self.trips, strict=True)
        ]

    @property
    def km(self) -> float:
        return sum(trip.km for trip in self.trips)

    @property
    def delivered(self) -> float:
        return sum(trip.load for trip in self.trips)

    @property
    def fill(self) -> float:
        """The share of the trips' room that is used."""
        return self.delivered / sum(trip.room for trip in self.trips) if self.trips else 0.0

    def to_dict(self) -> dict[str, Any]:
        """The content of a plan file."""
        cost = asdict(self.cost) | {"total": self.cost.total}
        return {
            "format": PLAN_FORMAT,
            "feasible": self.feasible,
            "cost": {part: round(value, 6) + 0.0 for part, value in cost.items()},
            "routes": [_route(*pair) for pair in zip(self.routes, self.trips, strict=True)],
            "shortfalls": [
                {
                    "branch": short.branch,
                    "pe": short.pe,
                    "reason": str(short.reason),
                    "cause": short.cause,
                    "impossible": short.impossible,
                    "amount": round(short.amount, 6),
                    "pes_dry": short.pes_dry,
                }
                | ({"order": short.order} if short.order else {})
                for short in self.shortfalls
            ],
            "broken_rules": [
                {"rule": broken.rule, "pe": broken.pe, "reason": str(broken.message)}
                for broken in self.violations
            ],
            "notes": [str(note) for note in self.run.notes] if self.run else [],
        }


def _route(route: Route, trip: Trip) -> dict[str, Any]:
    def spans(pairs: tuple[tuple[float, float], ...]) -> list[list[float]]:
        return [[round(start, 6), round(end, 6)] for start, end in pairs]

    stops = [
        {"branch": stop.branch, "starts": round(starts, 6), "quantity": stop.quantity}
        | _given(products=dict(products), orders=list(stop.orders), fixed=stop.fixed)
        | _given(done=stop.done is not None)
        | ({} if stop.reserve is None else {"reserve": stop.reserve})
        for stop, starts, products in zip(route.stops, trip.starts, trip.products, strict=True)
    ]
    compartments = [
        held
        and {"product": held.product, "quantity": held.quantity}
        | _given(branch=held.branch, tank=held.tank, reserve=held.reserve)
        for held in trip.compartments
    ]
    loadings = [
        {"depot": at.depot, "starts": round(at.starts, 6), "ends": round(at.ends, 6)}
        for at in trip.loadings
    ]
    return (
        {"pe": route.pe, "vehicle": route.vehicle}
        | _given(shift=route.shift, driver=trip.driver, depot=trip.depot)
        | {"leaves": round(trip.departure, 6), "back": round(trip.back, 6)}
        | _given(breaks=spans(trip.breaks), nights=spans(trip.nights))
        | _given(loadings=loadings, compartments=compartments)
        | {"stops": stops}
    )


def _given(**values: Any) -> dict[str, Any]:
    """Keys that a case does not use stay out of its plan file."""
    return {key: value for key, value in values.items() if value}
