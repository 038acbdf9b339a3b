"""The window's size and the places of its dividers, kept from one run to the next."""

from collections.abc import Callable

from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QMainWindow, QSplitter


def save_layout(window: QMainWindow) -> None:
    settings = QSettings()
    settings.setValue("layout/geometry", window.saveGeometry())
    for key, splitter in _splitters(window).items():
        if any(splitter.sizes()):  # one that was never shown has no sizes worth keeping
            settings.setValue(key, splitter.saveState())


def restore_window(window: QMainWindow) -> None:
    _restore("layout/geometry", window.restoreGeometry)


def restore_splitters(window: QMainWindow) -> None:
    """Each splitter once, when it is first seen: most are built when a case opens."""
    for key, splitter in _splitters(window).items():
        if not splitter.property("restored"):
            splitter.setProperty("restored", True)
            _restore(key, splitter.restoreState)


def _splitters(window: QMainWindow) -> dict[str, QSplitter]:
    return {
        f"layout/splitter/{splitter.objectName()}": splitter
        for splitter in window.findChildren(QSplitter)
        if splitter.objectName() and splitter.window() is window
    }


def _restore(key: str, apply: Callable[[QByteArray], bool]) -> None:
    state = QSettings().value(key)
    if isinstance(state, QByteArray):
        apply(state)
