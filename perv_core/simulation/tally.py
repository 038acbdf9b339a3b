"""What a run has cost and delivered."""

from dataclasses import dataclass, fields


@dataclass
class Tally:
    """Sums over some PEs. Quantities are in truck room."""

    pes: int = 0
    routing: float = 0.0
    km: float = 0.0
    trips: int = 0
    room: float = 0.0
    visits: int = 0
    delivered: float = 0.0
    skipped: int = 0
    emergencies: int = 0
    emergency_cost: float = 0.0
    rescued: float = 0.0
    consumed: float = 0.0
    stock: float = 0.0  # at the end of each PE
    holding: float = 0.0
    repeats: int = 0  # visits to a branch that has had one before
    regular: int = 0  # those on a trip to the same branches as the last time
    hours: float = 0.0  # from each shift's first departure to its last return

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(*(getattr(self, f.name) + getattr(other, f.name) for f in fields(self)))
