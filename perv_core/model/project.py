"""Everything that a dispatcher keeps in one file."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from perv_core.model.feeds import Feeds
from perv_core.model.locks import Locks
from perv_core.model.plan import Plan, Round, Route
from perv_core.model.printed import PrintedDay
from perv_core.model.problem import Problem
from perv_core.model.weeks import Week

Shape = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Project:
    problem: Problem
    plan: Plan | None = None
    # As they were when they were kept: an edit of the data leaves them whole.
    kept: tuple[tuple[str, Plan], ...] = ()
    locks: Locks = field(default_factory=Locks)
    # The road from one place's id to another's, as (longitude, latitude) points.
    shapes: Mapping[tuple[str, str], Shape] = field(default_factory=dict)
    # PEs of this week that were marked as driven. `problem` holds only the rest of the week.
    driven_pes: int = 0
    # What an earlier search planned ahead, for the next week's first search to start from.
    draft: tuple[Route, ...] = ()
    weeks: tuple[Week, ...] = ()  # the record, oldest first
    rounds: tuple[Round, ...] = ()  # those of the weeks before
    feeds: Feeds = field(default_factory=Feeds)
    printed: tuple[PrintedDay, ...] = ()  # this week's sheets, as the drivers have them

    @property
    def latest_rounds(self) -> tuple[Round, ...]:
        """A plan that was edited by hand has no run, but its search's plan was kept."""
        plans = [self.plan, *(plan for _, plan in reversed(self.kept))]
        return next((p.run.rounds for p in plans if p and p.run and p.run.rounds), self.rounds)

    @property
    def open_week(self) -> Week | None:
        """The record of this week so far, once anything has happened in it."""
        return self.weeks[-1] if self.weeks and not self.weeks[-1].closed else None

    @property
    def has_history(self) -> bool:
        return bool(self.weeks or self.problem.records)

    def __post_init__(self) -> None:
        if self.problem.driven_pes != self.driven_pes:
            object.__setattr__(self, "problem", replace(self.problem, driven_pes=self.driven_pes))
