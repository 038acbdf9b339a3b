"""Keeping branches out of the plan: for this week, or until further notice."""

import datetime
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from perv_core.messages import InputError, msg
from perv_core.model import Branch, Problem


def next_week(problem: Problem) -> datetime.date | None:
    """The day after the last PE to plan."""
    return problem.calendar.date(problem.settings.periods + 1)


def is_kept_out(problem: Problem, branch: Branch) -> bool:
    return problem.first_pe(branch) > problem.settings.periods


def with_kept_out(problem: Problem, names: Collection[str], out: bool = True) -> Problem:
    """It ends by itself when the week does."""
    if next_week(problem) is None:
        raise InputError(msg("To keep a branch out until a date, the settings need a first day."))
    return _changed(problem, names, not_before=next_week(problem) if out else None)


def with_hold(problem: Problem, names: Collection[str], held: bool = True) -> Problem:
    return _changed(problem, names, status="hold" if held else "active")


def _changed(problem: Problem, names: Collection[str], **fields: Any) -> Problem:
    branches = (replace(b, **fields) if b.id in names else b for b in problem.branches)
    return replace(problem, branches=tuple(branches))
