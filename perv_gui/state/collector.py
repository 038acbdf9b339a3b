"""Keeps Python's garbage collector from pausing the window to look over a long history."""

import gc

from PySide6.QtCore import QObject, Slot

from perv_gui.state.document import Document

MANY_ROWS = 50_000


class HistoryFreezer(QObject):
    """Puts every object out of the collector's sight whenever a long history has changed."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document, self._rows = document, 0
        self._history: object = ()
        document.problem_changed.connect(self._follow)

    @Slot()
    def _follow(self) -> None:
        project = self._document.project
        history = project.problem.records
        rows = len(history) + sum(len(week.drops) for week in project.weeks)
        if abs(rows - self._rows) > MANY_ROWS:
            self._rows = rows
            gc.unfreeze()  # or a project that was closed could never be collected
            gc.collect()
            gc.freeze()
        elif rows > MANY_ROWS and history is not self._history:
            gc.freeze()
        self._history = history
