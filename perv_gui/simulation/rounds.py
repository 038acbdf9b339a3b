"""The regular rounds on the map, or Larson's routes."""

from collections.abc import Sequence
from threading import Event

from PySide6.QtCore import QPointF, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from perv_core.kernels import load_part
from perv_core.model import Cost, Plan, Project
from perv_core.simulation.larson import FixedRoute, larson
from perv_core.simulation.rounds import as_routes, fixed_rounds
from perv_core.simulation.what_if import with_settings
from perv_gui.base import i18n, research, theme
from perv_gui.base.i18n import amount, say, tooltip, tr
from perv_gui.base.worker import Worker
from perv_gui.map.scene import Scene
from perv_gui.map.view import MapView
from perv_gui.state import display
from perv_gui.state.document import WHOLE_WEEK, Document
from perv_gui.widgets.parts import column, paragraph, row, text_label

QUARTER_DAYS, EFFORT = 91, 500


class _Scene(Scene):
    """The routes belong to no PE, so each has a colour of its own, and none is judged."""

    def __init__(self, project: Project, fixed: Sequence[FixedRoute]) -> None:
        routes, trips = tuple(each.route for each in fixed), tuple(each.trip for each in fixed)
        plan = Plan(routes, trips, Cost(), (), ()) if fixed else None
        super().__init__(Project(project.problem, shapes=project.shapes), plan, WHOLE_WEEK)

    def colour(self, route: int) -> str:
        return theme.colours().nth(route)


class _Map(MapView):
    fixed: Sequence[FixedRoute] = ()

    def details_at(self, pixel: QPointF) -> str:
        title, found = "", self.leg_at(pixel)
        if places := self.places_at(pixel):
            title, found = (
                self.shown.problem.places[places[0]].label,
                self.shown.stops.get(places[0]),
            )
        if found is None:
            return title and tooltip(title=title)
        fixed = self.fixed[found[0]]
        return tooltip(
            tr("Driven every {period} PEs", period=amount(fixed.period)),
            tr(
                "Stops: {count} · {km}",
                count=len(fixed.route.stops),
                km=i18n.distance(fixed.trip.km),
            ),
            display.load(self.shown.problem, fixed.route, fixed.trip.room),
            title=title,
        )


class RoundsPage(QWidget):
    """The routes are built in the background, and only while the page can be seen."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._built_for: tuple[object, ...] = ()
        self.summary = paragraph(style="heading")
        self.map = _Map(_Scene(document.project, ()))
        self.regularity, self.larson = QComboBox(), QCheckBox(tr("Show Larson's routes instead"))
        self.regularity.setAccessibleName(tr("Plan week keeps to the rounds"))
        self.regularity.setToolTip(tooltip(tr("To see the price, simulate the what-if.")))
        for name, value in (
            (tr("Where that suits the case"), None),
            (tr("Not at all"), 0.0),
            (tr("Closely"), 0.5),
            (tr("Strictly"), 1.0),
        ):
            self.regularity.addItem(name, value)
        self.regularity.activated.connect(self._set_regularity)
        self.larson.toggled.connect(self._build)
        asking = text_label(self.regularity.accessibleName())
        foot = row(asking, self.regularity, None, self.larson)
        layout = column(self.summary, self.map, foot, margin=6, gap=6)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.worker = Worker(self)
        self.worker.succeeded.connect(self._show)
        self.worker.failed.connect(self._show_error)
        self.map.clicked.connect(self._select)
        document.changed.connect(self._build)
        document.selection_changed.connect(self._show_selection)
        research.follow(self, self._offer_larson)

    def _offer_larson(self, on: bool) -> None:
        self.larson.setVisible(on)
        self.larson.setChecked(on and self.larson.isChecked())

    def showEvent(self, event: QShowEvent) -> None:
        self._build()

    @Slot()
    def _build(self) -> None:
        if not self._document.is_open:
            return
        problem, known = self._document.problem, self._document.project.latest_rounds
        by_larson, pes = self.larson.isChecked(), max(1, QUARTER_DAYS // problem.settings.pe_days)
        values = [self.regularity.itemData(k) for k in range(self.regularity.count())]
        own = problem.settings.regularity
        self.regularity.setCurrentIndex(values.index(own) if own in values else -1)
        if self._built_for[1:] == (known, by_larson) and self._built_for[0] is problem:
            return
        self.worker.abandon()
        self._built_for = (problem, known, by_larson) if self.isVisible() else ()

        def build(_: object, cancel: Event) -> Sequence[FixedRoute]:
            if by_larson:
                return larson(problem, cancel.is_set)
            if known:
                return as_routes(problem, known, pes, cancel.is_set)
            ready = load_part("rounds", cancel.is_set)
            return fixed_rounds(problem, pes, EFFORT, cancel.is_set) if ready else ()

        if self.isVisible():
            self._draw(())
            self.map.fit()
            self.summary.setText(tr("Designing the rounds…"))
            self.worker.start(build)

    @Slot()
    def _set_regularity(self) -> None:
        problem, value = self._document.problem, self.regularity.currentData()
        if value != problem.settings.regularity:
            text = tr("Change the setting {name}", name=tr("Regularity"))
            self._document.edit_problem(text, with_settings(problem, regularity=value))

    def _draw(self, fixed: Sequence[FixedRoute]) -> None:
        self.map.fixed = fixed
        self.map.show_scene(_Scene(self._document.project, fixed))
        self._show_selection()

    @Slot(object)
    def _show(self, fixed: Sequence[FixedRoute]) -> None:
        self._draw(fixed)
        if not fixed:
            self.summary.setText(tr("No vehicle can serve a branch that has demand."))
            return
        periods = [each.period for each in fixed]
        self.summary.setText(
            tr(
                "Rounds: {count}, driven every {shortest} to {longest} PEs.",
                count=len(fixed),
                shortest=amount(min(periods)),
                longest=amount(max(periods)),
            )
        )

    @Slot(object)
    def _show_error(self, error: Exception) -> None:
        self.summary.setText(say(error))

    @Slot()
    def _show_selection(self) -> None:
        self.map.show_selection(self._document.selection)

    @Slot(object, object)
    def _select(self, pixel: QPointF, _: object) -> None:
        self._document.select(self.map.branches_at(pixel))
