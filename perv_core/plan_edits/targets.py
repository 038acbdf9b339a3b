"""What can be moved, and where it can go. Routes are named by their position in `Plan.routes`."""

from dataclasses import dataclass

from perv_core.model import Plan, Route

Pick = tuple[int | None, str]  # a route and a branch on it; with no route, a new visit


@dataclass(frozen=True, slots=True)
class Cargo:
    """Some stops, or all those of `route`, which then stay together and in order."""

    stops: tuple[Pick, ...]
    route: int | None = None

    @classmethod
    def of_route(cls, plan: Plan, route: int) -> "Cargo":
        return cls(tuple((route, branch) for branch in plan.routes[route].branches), route)

    @property
    def branches(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(branch for _, branch in self.stops))

    @property
    def planned(self) -> bool:
        return any(route is not None for route, _ in self.stops)


@dataclass(frozen=True, slots=True)
class OnRoute:
    """After `position` of the route's present stops, or else where it adds the fewest km."""

    route: int
    position: int | None = None


@dataclass(frozen=True, slots=True)
class NewTrip:
    """The vehicle's last trip of that PE, or of one of its shifts in it."""

    pe: int
    vehicle: str
    shift: int = 0

    def empty_route(self) -> Route:
        return Route(self.pe, self.vehicle, (), shift=self.shift)


@dataclass(frozen=True, slots=True)
class InPe:
    """The best place in a PE."""

    pe: int


@dataclass(frozen=True, slots=True)
class AtDepot:
    """A new trip on the depot's best vehicle: in `pe`, or else in the best PE."""

    depot: str
    pe: int | None = None


@dataclass(frozen=True, slots=True)
class Out:
    """Out of the plan."""


Spot = OnRoute | NewTrip
Target = Spot | InPe | AtDepot | Out
