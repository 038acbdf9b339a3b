"""Why this day, and why not: what each other PE would cost, and what forbids it."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTreeWidget, QTreeWidgetItem, QWidget

from perv_core import plan_edits as edits
from perv_core.plan_edits import Cargo, Move, Out, Pick
from perv_gui.base import theme
from perv_gui.base.i18n import amount, money, pe_name, say, tooltip, tr
from perv_gui.plan import wording
from perv_gui.plan.editor import Editor
from perv_gui.state import display
from perv_gui.widgets.parts import column, paragraph, text_label

FIGURES = range(2, 6)
VERDICT = 6
FLUSH_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
WORTH_A_MENTION = 0.005


class WhyDialog(QDialog):
    def __init__(self, editor: Editor, pick: Pick, window: QWidget) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._editor, self._pick = editor, pick
        self._moves: list[Move | None] = []
        problem, planned = editor.document.problem, pick[0] is not None
        self.setWindowTitle(tr("Why this day?") if planned else tr("Why not?"))
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setAlternatingRowColors(True)
        self._fill()
        buttons = QDialogButtonBox()
        text = tr("Move it there") if planned else tr("Add it there")
        self.go = buttons.addButton(text, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Close"), QDialogButtonBox.ButtonRole.RejectRole)
        self.answer = paragraph(self._answer())
        name = problem.label(pick[1])
        title = tr("{name}: {value}", name=name, value=display.need(problem, pick[1]))
        parts = text_label(title, "heading"), self.answer, self.table, buttons
        self.setLayout(column(*parts, margin=14, gap=10))
        width = sum(map(self.table.columnWidth, range(VERDICT + 1))) + 50
        self.resize(min(max(width, 700), window.width() - 60), 190 + 21 * min(len(self._moves), 14))
        buttons.accepted.connect(self._choose)
        buttons.rejected.connect(self.reject)
        self.table.itemActivated.connect(self._choose)
        self.table.currentItemChanged.connect(self._enable)
        editor.document.plan_changed.connect(self.reject)
        self._enable()

    def _fill(self) -> None:
        problem, plan, route = self._editor.document.problem, self._editor.plan, self._pick[0]
        self.table.setHeaderLabels(
            [
                tr("Day"),
                tr("Best place"),
                tr("Quantity"),
                tr("Cost now"),
                tr("Cost later"),
                tr("Together"),
                "",
            ]
        )
        header = self.table.headerItem()
        header.setToolTip(
            4, tooltip(tr("What it adds to later weeks and to holding stock, or saves"))
        )
        cargo = Cargo((self._pick,))
        for pe, move in enumerate(edits.each_pe(problem, plan, cargo), start=1):
            if route is not None and plan.routes[route].pe == pe:
                self._add_present(pe_name(problem, pe), route)
            else:
                self._add(pe_name(problem, pe), move)
        if route is not None:
            self._add(tr("No visit"), self._editor.preview(cargo, Out()))
        for place in range(VERDICT + 1):
            self.table.resizeColumnToContents(place)
            self.table.setColumnWidth(place, self.table.columnWidth(place) + 12)
            if place in FIGURES:
                header.setTextAlignment(place, FLUSH_RIGHT)

    def _add_present(self, title: str, index: int) -> None:
        route = self._editor.plan.routes[index]
        quantity = amount(
            display.units(self._editor.plan, index, route.branches.index(self._pick[1]))
        )
        item = self._add_row(None, title, route.vehicle, quantity, "", "", "", tr("As planned"))
        font = self.table.font()
        font.setBold(True)
        for place in range(VERDICT + 1):
            item.setFont(place, font)
        self.table.setCurrentItem(item)

    def _add(self, title: str, move: Move | None) -> None:
        if move is None:
            self._add_row(None, title, tr("There is no vehicle."))
            return
        problem, look, cost = self._editor.document.problem, theme.colours(), move.effect.cost
        stops = [s for route in move.destinations for s in route.stops if s.branch == self._pick[1]]
        troubles = [say(trouble) for trouble in move.effect.troubles]
        changes = cost.routing, cost.future + cost.holding, cost.total
        item = self._add_row(
            move,
            title,
            wording.place_of(problem, self._editor.plan, move) if move.onto else "",
            amount(sum(dict(stops[0].products).values()) or stops[0].quantity) if stops else "",
            *(money(problem, change, signed=True) for change in changes),
            " ".join(troubles[:2]) or tr("Possible"),
        )
        colour = look.bad if troubles else look.good
        item.setIcon(VERDICT, theme.icon("alert" if troubles else "check", colour))
        item.setForeground(VERDICT, QColor(colour))
        item.setToolTip(VERDICT, tooltip(*troubles) if troubles else "")

    def _add_row(self, move: Move | None, *cells: str) -> QTreeWidgetItem:
        item = QTreeWidgetItem(self.table, list(cells))
        for place in FIGURES:
            item.setTextAlignment(place, FLUSH_RIGHT)
        self._moves.append(move)
        return item

    def _answer(self) -> str:
        allowed = [move for move in self._moves if move and not move.effect.troubles]
        planned = self._pick[0] is not None
        if not allowed:
            if planned:
                return tr("Any other day would break a rule or cause a shortfall.")
            return tr("There is no day on which it can be added without trouble.")
        best = min(allowed, key=lambda move: move.effect.cost.total)
        change = best.effect.cost.total
        problem = self._editor.document.problem
        place = wording.where(problem, self._editor.plan, best)
        if change < -WORTH_A_MENTION:
            return tr(
                "This week alone would cost {saving} less with this choice: {place}. Plan week "
                "also weighs the days after this week, and may pass over such a saving.",
                saving=money(problem, -change),
                place=place,
            )
        more = money(problem, max(0, change))
        if planned:
            return tr("The next best choice costs {cost} more, now and later together.", cost=more)
        return tr("The cheapest visit costs {cost}, now and later together.", cost=more)

    @property
    def _chosen(self) -> Move | None:
        number = self.table.currentIndex().row()
        return self._moves[number] if number >= 0 else None

    @Slot()
    def _enable(self) -> None:
        self.go.setEnabled(self._chosen is not None)

    @Slot()
    def _choose(self) -> None:
        if move := self._chosen:
            self.accept()
            self._editor.apply(move)
