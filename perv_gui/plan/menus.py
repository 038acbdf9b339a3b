"""The menus of a stop, a route and a PE: all that dragging does, and the locks.

A stop has the same one on the map, in the lists and in the table of branches.
"""

from collections.abc import Callable, Collection
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from perv_core import plan_edits as edits
from perv_core.data_edits import holding, locking
from perv_core.plan_edits import Cargo, InPe, Move, Out, Pick
from perv_gui.base import i18n, theme
from perv_gui.base.i18n import pe_name, say, tooltip, tr
from perv_gui.plan import wording
from perv_gui.plan.editor import Editor
from perv_gui.plan.order import OrderDialog
from perv_gui.plan.quantity import QuantityDialog
from perv_gui.plan.why import WhyDialog
from perv_gui.state import display
from perv_gui.tables.adding import record_dialog
from perv_gui.tables.card import Card, keep_out
from perv_gui.widgets.parts import menu_text

MOST_PLACES = 6
MOST_TROUBLED = 2


class Menus:
    def __init__(self, editor: Editor, window: QWidget) -> None:
        self.editor, self._document, self._window = editor, editor.document, window
        self.driver_off: Callable[[str], None] = lambda _: None  # the window provides it

    def new(self, parent: QWidget) -> QMenu:
        menu = QMenu(parent)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        # Its entries name routes by position, which another plan would make wrong.
        self._document.plan_changed.connect(menu.close)
        return menu

    def for_cargo(self, cargo: Cargo, parent: QWidget) -> QMenu | None:
        if not (cargo.stops and self.editor.may_edit()):
            return None
        menu, single = self.new(parent), len(cargo.stops) == 1
        title = wording.name_of(self._document.problem, self.editor.plan, cargo)
        menu.addAction(menu_text(title)).setEnabled(False)
        menu.addSeparator()
        if single:
            text = tr("Why this day?") if cargo.planned else tr("Why not?")
            add(menu, text, partial(self.explain, cargo.stops[0]), "help-circle-outline")
            show = partial(self.open_card, cargo.branches[0])
            add(menu, tr("Open its card"), show, "card-account-details-outline")
            add(
                menu,
                tr("Take an order…"),
                partial(self.take_order, cargo.branches[0]),
                "phone-plus",
            )
        if all(map(self.editor.is_done, cargo.stops)):
            return menu
        self._add_moves(menu.addMenu(tr("Move to") if cargo.planned else tr("Add to")), cargo)
        if cargo.planned:
            self._add_for_planned(menu, cargo, title)
        else:
            self._add_keeping_out(menu, cargo.branches)
        return menu

    def for_selection(self, parent: QWidget) -> QMenu | None:
        return self.for_cargo(self.editor.selected_cargo(), parent)

    def of_moves(self, parent: QWidget) -> QMenu:
        """Only the selection's Move to."""
        menu = self.new(parent)
        self._add_moves(menu, self.editor.selected_cargo())
        return menu

    def for_pe(self, pe: int, parent: QWidget) -> QMenu:
        menu, name = self.new(parent), pe_name(self._document.problem, pe)
        lock = self._add_lock(menu, tr("Lock the whole of {pe}", pe=name), "pes", [pe], name)
        lock.setEnabled(self._document.plan is not None)
        return menu

    def explain(self, pick: Pick) -> None:
        if self.editor.may_change([pick]):
            WhyDialog(self.editor, pick, self._window).open()

    def ask_quantity(self, route: int, branch: str) -> None:
        if self.editor.may_change([(route, branch)]):
            QuantityDialog(self.editor, route, branch, self._window).open()

    def open_card(self, branch: str) -> None:
        card = Card(self._document, branch, self._window)
        card.order_wanted.connect(self.take_order)
        card.open()

    def open_form(self, table: str, part: int) -> None:
        record_dialog(self._document, table, part, self._window).open()

    def take_order(self, branch: str | None) -> None:
        if self.editor.may_edit():
            OrderDialog(self.editor, self._window, branch).open()

    def open_order(self, name: str) -> None:
        if self.editor.may_edit():
            order = self._document.problem.order(name)
            OrderDialog(self.editor, self._window, order.branch, order).open()

    def _add_for_planned(self, menu: QMenu, cargo: Cargo, title: str) -> None:
        stops = [(index, branch) for index, branch in cargo.stops if index is not None]
        if len(cargo.stops) == 1:
            add(menu, tr("Change the quantity…"), partial(self.ask_quantity, *stops[0]))
        out = partial(self.editor.move, cargo, Out())
        add(menu, tr("Take out of the plan"), out, "close-circle-outline")
        self._add_locks(menu.addMenu(theme.icon("lock-outline"), tr("Lock")), stops, title)

    def _add_locks(self, menu: QMenu, stops: list[tuple[int, str]], title: str) -> None:
        routes = self.editor.plan.routes
        in_pes = {(branch, routes[index].pe) for index, branch in stops}
        self._add_lock(menu, tr("To this day"), "stop_pes", in_pes, title)
        on_trucks = {(branch, routes[index].vehicle) for index, branch in stops}
        self._add_lock(menu, tr("To this vehicle"), "stop_vehicles", on_trucks, title)
        if len(stops) == 1:
            self._add_quantity_lock(menu, *stops[0])
        if len(indices := {index for index, _ in stops}) == 1:
            whole = Cargo.of_route(self.editor.plan, index := indices.pop())
            name = wording.name_of(self._document.problem, self.editor.plan, whole)
            keys = [locking.key(routes[index])]
            self._add_lock(menu, tr("The route as it stands"), "routes", keys, name)

    def _add_keeping_out(self, menu: QMenu, names: tuple[str, ...]) -> None:
        problem = self._document.problem
        is_out = all(holding.is_kept_out(problem, problem.branch(name)) for name in names)
        toggle = partial(keep_out, self._document, names, not is_out)
        entry = add(menu, tr("Keep out of this week"), toggle)
        entry.setCheckable(True)
        entry.setChecked(is_out)
        entry.setEnabled(holding.next_week(problem) is not None)

    def _add_quantity_lock(self, menu: QMenu, route: int, branch: str) -> None:
        own = self.editor.plan.routes[route]
        fixed = own.stops[own.branches.index(branch)].fixed
        toggle = self.editor.unlock_quantity if fixed else self.editor.lock_quantity
        entry = add(menu, tr("The quantity"), partial(toggle, route, branch))
        entry.setCheckable(True)
        entry.setChecked(fixed)

    def _add_lock(
        self, menu: QMenu, text: str, kind: locking.Kind, entries: Collection[Any], name: str
    ) -> QAction:
        entry = add(menu, text, partial(self.editor.toggle_lock, kind, entries, name))
        entry.setCheckable(True)
        entry.setChecked(locking.holds(self._document.locks, kind, entries))
        return entry

    def _add_moves(self, menu: QMenu, cargo: Cargo) -> None:
        def fill() -> None:  # only when it is opened, since ranking takes a moment
            if not menu.isEmpty():
                return
            self._add_best_places(menu, cargo)
            menu.addSeparator()
            problem = self._document.problem
            for pe in range(1, problem.settings.periods + 1):
                add(menu, pe_name(problem, pe), partial(self.editor.move, cargo, InPe(pe)))
            if cargo.planned and len(cargo.stops) == 1:
                menu.addSeparator()
                again = Cargo(((None, cargo.branches[0]),))
                self._add_moves(menu.addMenu(tr("Add another visit")), again)

        menu.setToolTipsVisible(True)
        menu.aboutToShow.connect(fill)

    def _add_best_places(self, menu: QMenu, cargo: Cargo) -> None:
        ranked = edits.best_places(self._document.problem, self.editor.plan, cargo)
        clean = [move for move in ranked if not move.effect.troubles]
        for move in clean[:MOST_PLACES] + ranked[len(clean) :][:MOST_TROUBLED]:
            self._add_move(menu, move)
        if not ranked:
            menu.addAction(tr("There is no other place")).setEnabled(False)

    def _add_move(self, menu: QMenu, move: Move) -> None:
        effect, place = move.effect, wording.where(self._document.problem, self.editor.plan, move)
        cost = display.cost_change(self._document.problem, effect.cost)
        entry = add(menu, f"{menu_text(place)}\t{cost}", partial(self.editor.apply, move))
        entry.setToolTip(tooltip(i18n.distance(effect.km, signed=True), *map(say, effect.troubles)))
        if effect.troubles:
            entry.setIcon(theme.icon("alert", theme.colours().bad))


def add(menu: QMenu, text: str, run: Callable[[], object], icon: str = "") -> QAction:
    entry = menu.addAction(text)
    if icon:
        entry.setIcon(theme.icon(icon))
    entry.triggered.connect(lambda: run())
    return entry
