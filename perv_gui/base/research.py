"""The one switch behind which stands what only an analyst needs. It is kept between runs."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QSettings, Signal, Slot

_KEY = "research"


class _Events(QObject):
    changed = Signal(bool)


events = _Events()


def is_on() -> bool:
    return bool(QSettings().value(_KEY, False, bool))


def switch(on: bool) -> None:
    QSettings().setValue(_KEY, on)
    events.changed.emit(on)


def follow(owner: QObject, show: Callable[[bool], object]) -> None:
    """Calls `show` with the switch's state now, and at each change for as long as `owner` lives."""
    events.changed.connect(_Follower(owner, show).follow)
    show(is_on())


class _Follower(QObject):
    def __init__(self, owner: QObject, show: Callable[[bool], object]) -> None:
        super().__init__(owner)
        self._show = show

    @Slot(bool)
    def follow(self, on: bool) -> None:
        self._show(on)
