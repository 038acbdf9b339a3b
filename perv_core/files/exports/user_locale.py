"""What an export must know to be read by a person and not by a program."""

from collections.abc import Callable
from dataclasses import dataclass

from perv_core.model import Problem
from perv_core.model.habits import Habits


@dataclass(frozen=True)
class UserLocale:
    """`say` translates a `Message`. The marks are those that the user's Excel expects."""

    say: Callable[[str], str]
    decimal_mark: str = "."
    separator: str = ","
    habits: Habits = Habits()  # noqa: RUF009


def habits_in(locale: UserLocale | None) -> Habits:
    return locale.habits if locale else Habits()


def pe_number(problem: Problem, pe: int, locale: UserLocale | None) -> int:
    """Midweek, the user goes by the week's first numbers, and programs by the plan file's."""
    return problem.calendar.number(pe) if locale else pe
