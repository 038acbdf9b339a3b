"""The local habits by which figures are written: those of the open case, or of one being drawn."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from PySide6.QtCore import QLocale

from perv_core.model import Settings
from perv_core.model.habits import Habits, habits_of

_of_window = Habits()
_of_job: ContextVar[Habits | None] = ContextVar("habits", default=None)


def system_country() -> str:
    """Empty where the system names none."""
    return QLocale.territoryToCode(QLocale.system().territory())


def of(settings: Settings) -> Habits:
    return habits_of(settings, system_country())


def current() -> Habits:
    return _of_job.get() or _of_window


def follow(settings: Settings) -> None:
    """The document calls this before it announces a project."""
    global _of_window
    _of_window = of(settings)


@contextmanager
def following(settings: Settings) -> Iterator[None]:
    """For this thread alone, so that the window may go on to another case meanwhile."""
    token = _of_job.set(of(settings))
    try:
        yield
    finally:
        _of_job.reset(token)


def currency_of(country: str) -> str:
    """The symbol of the money of a country, given as "US"; empty if it is not known."""
    territory = QLocale.codeToTerritory(country)
    locale = QLocale(QLocale.Language.AnyLanguage, territory)
    return locale.currencySymbol() if country and locale.territory() == territory else ""
