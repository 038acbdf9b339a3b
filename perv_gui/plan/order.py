"""Taking an order: the form, and the best places for it in the plan as it stands."""

import datetime

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTreeWidget, QTreeWidgetItem, QWidget

from perv_core import plan_edits as edits
from perv_core.data_edits import locking
from perv_core.data_edits.orders import with_orders
from perv_core.data_edits.project import judged_again
from perv_core.evaluation import drive
from perv_core.messages import InputError
from perv_core.model import Order, Plan, Problem
from perv_core.plan_edits import Move
from perv_core.rules.order_times import next_pes
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import clock, day_name, pe_name, say, tooltip, tr
from perv_gui.plan import wording
from perv_gui.plan.editor import Editor
from perv_gui.plan.order_form import OrderForm
from perv_gui.widgets.parts import column, paragraph, text_label
from perv_gui.widgets.refusal import Refusal

MOST_PLACES = 8
MOST_TROUBLED = 3
PAUSE_MS = 200  # in typing, after which the places are ranked
HEIGHT = 490
KM, COST, VERDICT = 3, 4, 5
STALE = datetime.timedelta(minutes=30)  # after which the time that was told is worth telling again
FLUSH_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
Role = QDialogButtonBox.ButtonRole


class OrderDialog(QDialog):
    def __init__(
        self, editor: Editor, window: QWidget, branch: str | None, old: Order | None = None
    ) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Order {id}", id=old.id) if old else tr("Take an order"))
        self._editor, self._document = editor, editor.document
        self._orders: tuple[Order, ...] = ()
        self._problem = self._document.problem
        self._plan: Plan | None = None
        self.moves: list[Move] = []
        self.form, self.refusal = OrderForm(self._problem, branch, old), Refusal()
        self.advice, self.places = paragraph(style="muted"), QTreeWidget()
        self.places.setRootIsDecorated(False)
        self.places.setAlternatingRowColors(True)
        self.places.setStyleSheet("QTreeView::item { padding: 3px 0; }")
        self.places.setAccessibleName(tr("Best places"))
        self.places.setHeaderLabels(
            [tr("Day"), tr("Arrives"), tr("Place"), tr("Distance"), tr("Spent"), ""]
        )
        buttons = QDialogButtonBox()
        self.go = buttons.addButton(tr("Add it there"), Role.ActionRole)
        self.go.setProperty("primary", True)
        self.keep = buttons.addButton(tr("Save the order only"), Role.ActionRole)
        buttons.addButton(tr("Cancel"), Role.RejectRole)
        places = column(text_label(tr("Best places"), "heading"), self.advice, self.places, gap=4)
        self.setLayout(column(self.form, self.refusal, places, buttons, margin=14, gap=10))
        self.resize(min(700, window.width() - 60), HEIGHT)
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.rank)
        self.form.changed.connect(self._pause.start)
        self.form.more.toggled.connect(self._make_room)
        self._make_room()
        self.go.clicked.connect(self._place)
        self.keep.clicked.connect(lambda: self._save(None))
        self.places.itemDoubleClicked.connect(self._place)
        buttons.rejected.connect(self.reject)
        self._document.changed.connect(self.reject)
        self.rank()
        self.form.focus_first_gap()

    @Slot()
    def _make_room(self) -> None:
        more = self.form.terms.sizeHint().height() if self.form.more.isChecked() else 0
        self.resize(self.width(), HEIGHT + more)

    @Slot()
    def rank(self) -> None:
        self._pause.stop()
        self.refusal.show_text("")
        self._orders, self.moves, self._plan = (), [], None
        try:
            orders = self.form.orders()
            self._problem, self._orders = with_orders(self._document.problem, orders), orders
        except InputError as error:
            self.refusal.show_text(say(error))
        if self._orders and self._document.plan and self._is_for_this_week():
            names = [order.id for order in self._orders]
            plan = judged_again(self._document.plan, self._problem)
            self._plan = edits.released(self._problem, plan, names)
            ranked = edits.order_places(self._problem, self._plan, names)
            ranked = [move for move in ranked if not self._touches_a_lock(move)]
            clean = [move for move in ranked if not move.effect.troubles]
            self.moves = clean[:MOST_PLACES] or ranked[:MOST_TROUBLED]
        self._show_places()

    def _is_for_this_week(self) -> bool:
        return next_pes(self._problem, self._orders[0])[0] <= self._problem.settings.periods

    def _touches_a_lock(self, move: Move) -> bool:
        assert self._plan is not None
        locks, routes = self._document.locks, self._plan.routes
        (source, branch), onto = move.cargo.stops[0], move.onto[0]
        if source is not None and source != onto and locking.binds(locks, routes[source], branch):
            return True
        is_frozen = any(k < len(routes) and locks.freezes(routes[k]) for k in move.onto)
        return is_frozen or any(route.pe in locks.pes for route in move.destinations)

    def _advice(self) -> str:
        if self.form.branch is None:
            return tr("Choose the branch.")
        if not self._orders:
            return tr("Type the quantity.")
        if not self._is_for_this_week():
            return tr("It is for a later week, and stays in the list of orders until then.")
        if self._plan is None:
            return tr("There is no plan yet. Plan week will find it a place.")
        if not self.moves or self.moves[0].effect.troubles:
            return tr("It fits nowhere as the plan stands. Save it, and Improve will make room.")
        return " ".join(filter(None, (tr("No other stop moves."), _as_of(self._problem))))

    def _show_places(self) -> None:
        self.advice.setText(self._advice())
        self.places.clear()
        for move in self.moves:
            assert self._plan is not None
            self.places.addTopLevelItem(_row(self._problem, self._plan, move))
        for place in range(VERDICT):
            self.places.resizeColumnToContents(place)
            self.places.setColumnWidth(place, self.places.columnWidth(place) + 12)
        for place in (KM, COST):
            self.places.headerItem().setTextAlignment(place, FLUSH_RIGHT)
        if first := self.places.topLevelItem(0):
            self.places.setCurrentItem(first)
        self.go.setEnabled(bool(self.moves))
        self.keep.setEnabled(bool(self._orders))
        fits = bool(self.moves) and not self.moves[0].effect.troubles
        (self.go if fits else self.keep).setDefault(True)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter right after the last figure shows the places, which nobody has seen yet."""
        if self._pause.isActive() and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.rank()
        else:
            super().keyPressEvent(event)

    @Slot()
    def _place(self) -> None:
        if self._pause.isActive():
            self.rank()
        elif self.moves:
            self._save(self.moves[self.places.currentIndex().row()])

    def _save(self, move: Move | None) -> None:
        if self._pause.isActive():
            self.rank()
        if not (self._orders and self._editor.may_edit()):
            return
        problem, document = self._problem, self._document
        name = problem.label(self._orders[0].branch)
        step = tr("Order of {name}", name=name)
        self.accept()
        if move is None:
            document.edit_problem(step, problem)
            document.notify(tr("The order of {name} is in the list of orders.", name=name))
        else:
            assert self._plan is not None
            plan = edits.apply(problem, move)
            locks = locking.followed(document.locks, self._plan, plan)
            document.edit_problem(step, problem, plan=plan, locks=locks)
            route = move.destinations[0]
            document.notify(
                tr(
                    "The order of {name} goes with {vehicle} on {pe}.",
                    name=name,
                    vehicle=route.vehicle,
                    pe=pe_name(problem, route.pe),
                )
            )
        document.select([self._orders[0].branch])


def _as_of(problem: Problem) -> str:
    """The time that the plan stands at, and a warning if the computer's clock is well past it."""
    first_day = problem.settings.start_date
    if first_day is None:
        return ""
    now = problem.today
    told = now.moment if now else datetime.datetime.combine(first_day, datetime.time())
    by_the_clock = datetime.datetime.now()
    in_week = problem.calendar.pe_of(by_the_clock.date()) <= problem.settings.periods
    if in_week and by_the_clock > told + STALE:
        return tr("The plan is behind the clock, so a place may be past. Set Now first.")
    if now:
        return tr(
            "As of {time}, from where the trucks are and what they hold.", time=clock(now.hour)
        )
    return ""


def _arrival(problem: Problem, move: Move) -> float:
    onto = move.destinations[0]
    shift = [
        r for r in move.routes if (r.pe, r.vehicle, r.shift) == (onto.pe, onto.vehicle, onto.shift)
    ]
    [driven] = drive(problem, shift)
    trip = driven.trips[driven.routes.index(shift.index(onto))]
    return trip.starts[onto.branches.index(move.cargo.branches[0])]


def _place(problem: Problem, plan: Plan, move: Move) -> str:
    source, place = move.cargo.stops[0][0], wording.place_of(problem, plan, move)
    if source is None:
        return place
    if source == move.onto[0]:
        return tr("{vehicle}, at its planned stop", vehicle=plan.routes[source].vehicle)
    day = day_name(problem, plan.routes[source].pe)
    return tr("{place}, instead of its stop on {day}", place=place, day=day)


def _row(problem: Problem, plan: Plan, move: Move) -> QTreeWidgetItem:
    effect, troubles = move.effect, [say(trouble) for trouble in move.effect.troubles]
    item = QTreeWidgetItem(
        [
            day_name(problem, move.destinations[0].pe),
            clock(_arrival(problem, move)),
            _place(problem, plan, move),
            i18n.distance(effect.km, signed=True),
            i18n.money(problem, effect.cost.routing, signed=True),
            " ".join(troubles[:1]),
        ]
    )
    for place in (KM, COST):
        item.setTextAlignment(place, FLUSH_RIGHT)
    if troubles:
        item.setIcon(VERDICT, theme.icon("alert", theme.colours().bad))
        item.setForeground(VERDICT, QColor(theme.colours().bad))
        item.setToolTip(VERDICT, tooltip(*troubles))
    return item
