"""The settings of the thesis's methods, with its own values as defaults."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Self

from perv_core.messages import InputError, Message, msg

POLICIES = ("simultaneous", "chained", "best")


def _between(default: Any, least: float, most: float) -> Any:
    return field(default=default, metadata={"range": (least, most)})


@dataclass(frozen=True, slots=True)
class Parameters:
    # Initial solutions (§3.1, §4.2.1).
    theta: float = _between(0.8, 0, 1)  # Θ of (3.8)
    seed_pes: int = _between(1, 0, 60)  # T of Figure 3.3
    assignment_nodes: int = _between(40_000, 0, 10**9)  # 0 lifts the cap, and keeps full precision
    # Exchanges and set partitioning (§3.2, §3.3).
    best_routes: int = _between(5, 1, 100)  # p; in the tabu search, of its second round
    policy: str = POLICIES[0]
    insertion_type: int = _between(4, 1, 4)  # the highest type that exchanges try
    columns: int = _between(10, 1, 1000)  # q of §3.3
    # Tabu search (§3.4.2, §4.2.2).
    patience: int = _between(1000, 1, 10**9)  # i: iterations with no improvement that end a round
    first_best_routes: int = _between(3, 1, 100)
    first_sample: float = _between(0.25, 0.001, 1)  # q, as a share of the visits
    sample: float = _between(1.0, 0.001, 1)
    tenure_min: int = _between(7, 0, 10**6)
    tenure_max: int = _between(13, 0, 10**6)
    alpha: float = _between(1.0, 0.001, 10**6)  # per unit of overload
    beta: float = _between(1.0, 0.001, 10**6)  # per km that the overtime would cover
    penalty_every: int = _between(10, 1, 10**6)
    list_every: int = _between(20, 1, 10**6)
    new_route_every: int = _between(30, 1, 10**6)
    tidy_every: int = _between(50, 1, 10**6)
    window: int = _between(1, 0, 60)  # of PEs, at its narrowest
    widen_every: int = _between(50, 1, 10**6)
    tabu_insertion_type: int = _between(1, 1, 4)

    def __post_init__(self) -> None:
        faults = [
            _range_fault(name, getattr(self, name))
            for name, (least, most) in RANGES.items()
            if not least <= getattr(self, name) <= most
        ]
        if self.policy not in POLICIES:
            text = msg(
                "The policy is one of {known}, not {value}.",
                known=", ".join(POLICIES),
                value=self.policy,
            )
            faults.append(text)
        if self.tenure_min > self.tenure_max:
            faults.append(msg("The option tenure_min cannot be more than tenure_max."))
        if faults:
            raise InputError(*faults)

    @classmethod
    def of(cls, options: Mapping[str, Any] | None) -> Self:
        """From values, or their text as typed on a command line."""
        known = [entry.name for entry in fields(cls)]
        values = dict(options or {})
        faults = []
        for name, value in values.items():
            if name not in known:
                text = msg(
                    "{name} is not an option of the thesis's methods. They are: {known}.",
                    name=name,
                    known=", ".join(known),
                )
                faults.append(text)
            elif name in RANGES:
                values[name] = _number(value, name in WHOLE)
                if values[name] is None:
                    faults.append(_range_fault(name, value))
        if faults:
            raise InputError(*faults)
        return cls(**values)


RANGES = {entry.name: entry.metadata["range"] for entry in fields(Parameters) if entry.metadata}
WHOLE = frozenset(entry.name for entry in fields(Parameters) if entry.type is int)


def _number(value: Any, whole: bool) -> float | None:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    if not math.isfinite(number) or (whole and not number.is_integer()):
        return None
    return int(number) if whole else number


def _range_fault(name: str, value: Any) -> Message:
    least, most = RANGES[name]
    values = {"name": name, "least": least, "most": most, "value": value}
    if name in WHOLE:
        return msg("{name} must be a whole number from {least} to {most}, not {value}.", **values)
    return msg("{name} must be a number from {least} to {most}, not {value}.", **values)
