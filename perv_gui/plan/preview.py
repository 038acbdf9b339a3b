"""The label that follows a drag, and says what a drop would do."""

from html import escape

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtWidgets import QLabel, QWidget

from perv_core.model import Problem
from perv_core.plan_edits import Move
from perv_core.stock.reserve import trip_room
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import say
from perv_gui.state import display

MOST_TROUBLES = 3
WIDEST = 380
GAP = 22


class PreviewLabel(QLabel):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self.setProperty("floating", True)
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setMargin(6)
        self.hide()

    def show_preview(self, problem: Problem, title: str, hint: str, move: Move | None) -> None:
        lines = [f"<b>{escape(title)}</b>", _inked(hint, theme.colours().muted)]
        lines += _effects(problem, move) if move else []
        text = "<br>".join(lines)
        if text != self.text():
            self.setWordWrap(False)
            self.setText(text)
            size = self.sizeHint()
            self.setWordWrap(size.width() > WIDEST)
            self.resize(QSize(WIDEST, self.heightForWidth(WIDEST)) if self.wordWrap() else size)
        self.show()
        self.raise_()

    def stand_left_of(self, rows: QWidget, mouse: QPoint) -> None:
        """Level with the mouse, and clear of the list that it is over."""
        window = self._window
        x = rows.mapTo(window, QPoint()).x() - self.width() - 8
        y = window.mapFromGlobal(mouse).y() - self.height() // 2
        self.move(max(0, x), min(y, window.height() - self.height()))

    def follow(self, mouse: QPoint, keep_clear: list[QPoint]) -> None:
        """Sit beside the mouse, within the window and over the fewest of these points."""
        window = self._window
        at, points = window.mapFromGlobal(mouse), [window.mapFromGlobal(p) for p in keep_clear]
        boxes = [
            QRect(QPoint(x, y), self.size())
            for y in (at.y() + GAP, at.y() - GAP - self.height())
            for x in (at.x() + GAP, at.x() - GAP - self.width())
        ]
        inside = [box for box in boxes if window.rect().contains(box)] or boxes
        self.move(min(inside, key=lambda box: sum(map(box.contains, points))).topLeft())


def _effects(problem: Problem, move: Move) -> list[str]:
    look, effect = theme.colours(), move.effect
    cost = display.cost_change(problem, effect.cost)
    changes = [i18n.distance(effect.km, signed=True), display.hours(effect.hours, signed=True)]
    ink = look.good if effect.cost.total < 0 and not effect.troubles else look.text
    lines = [f"<b>{_inked(cost, ink)}</b>", escape(" · ".join(changes))]
    if len(move.onto) == 1:
        route = move.destinations[0]
        room = trip_room(problem, route)
        lines.append(escape(display.load(problem, route, room)))
    return lines + [_inked("⚠ " + say(why), look.bad) for why in effect.troubles[:MOST_TROUBLES]]


def _inked(text: str, colour: str) -> str:
    return f'<span style="color: {colour}">{escape(text)}</span>'
