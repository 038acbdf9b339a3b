"""Runs the solver in the background, and puts its result in the document."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal, Slot

from perv_core import plan_edits as edits
from perv_core.data_edits.kept import Kept
from perv_core.evaluation.ranking import outranks
from perv_core.files.case.plausible import doubts
from perv_core.kernels import warm_up
from perv_core.model import Cost, Plan, Problem, Progress, Project, Route
from perv_core.solve import solve
from perv_core.stock.held import running_out_on_hold
from perv_core.week.facts import caught_up
from perv_core.week.planning import head_start, kept_with_run, settled_parts, was_never_begun
from perv_gui.base import i18n
from perv_gui.base.i18n import say, tr
from perv_gui.base.worker import Worker, wait_for
from perv_gui.state import display
from perv_gui.state.document import Document

WARM_UP_DELAY = 0.5  # seconds


def names_of_run(title: str) -> tuple[str, str]:
    return tr("{run}: initial plan", run=title), tr("{run}: improved plan", run=title)


class Planner(QObject):
    state_changed = Signal()  # a search began or ended
    progressed = Signal(object)
    shown_changed = Signal()  # the plan to draw, or anything else in the project
    fell_short = Signal()  # a search ended with a plan that has problems
    ready_to_compare = Signal(str, str)  # the names of two kept plans

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.limits: dict[str, Any] = {}  # given to every search, such as a time limit
        self._document = document
        self._worker, self._warming = Worker(self), Worker(self)
        self._doubts: set[str] = set()
        self._asked: Project | None = None
        self._best: Plan | None = None
        self._seed = 0
        self._use: Callable[[Plan], None] = lambda plan: None
        self._worker.progressed.connect(self._hear)
        self._worker.finished.connect(self._end)
        self._worker.succeeded.connect(self._succeed)
        self._worker.failed.connect(self._fail)
        document.changed.connect(self._check_data)
        document.opened.connect(self._worker.abandon)

    @property
    def running(self) -> bool:
        return self._worker.running

    @property
    def shown(self) -> Plan | None:
        """The best plan so far during a search, and otherwise the working plan."""
        return self._best or self._document.plan

    def warm_up_soon(self) -> None:
        """Compile or load the search ahead of the first Plan week, once the window is drawn."""
        problem = self._document.problem if self._document.is_open else None
        if not self._warming.running:
            self._warming.start(
                lambda _, stop: stop.wait(WARM_UP_DELAY) or warm_up("best", stop.is_set, problem)
            )

    def plan_week(self) -> None:
        self._catch_up()
        self.run(tr("Plan week"), {"start": head_start(self._document.project)})

    def improve(self) -> None:
        self._seed += 1  # or pressing it again would repeat the same search
        project = self._document.project
        if (before := project.plan) is not None:
            start = (*before.routes, *_last_look_ahead(project))
            arguments = {"start": start, "locks": project.locks, "seed": self._seed}
            self._start(arguments, partial(self._adopt_if_better, before))

    def run(self, title: str, arguments: Mapping[str, Any]) -> None:
        """Search with these arguments of `solve`, keeping the locks, as one step of undo."""
        self._catch_up()
        keeping = settled_parts(self._document.project)
        self._start({**arguments, **keeping}, partial(self._adopt, title))

    def _catch_up(self) -> None:
        project = self._document.project
        if project.problem.waiting_from and project.problem.timelines.waiting:
            latest = wait_for(lambda: caught_up(project))
            if latest is not project:
                self._document.push(tr("Count the latest tickets and readings"), latest)

    def initial_against_tabu(self) -> None:
        self._start({"method": "tabu"}, self._keep_for_comparing)

    def stop(self) -> None:
        self._worker.stop()

    def stop_and_wait(self) -> None:
        """Returns once the best plan so far is the working plan."""
        self._worker.stop()
        self._worker.wait()

    def _start(self, arguments: Mapping[str, Any], use: Callable[[Plan], None]) -> None:
        problem, rounds = self._document.problem, self._document.project.latest_rounds
        given = {"rounds": rounds, **self.limits, **arguments}
        self._tell_doubts(problem)
        self._worker.start(
            lambda progress, cancel: solve(
                problem, progress=progress, cancel=cancel.is_set, **given
            )
        )
        self._asked, self._use = self._document.project, use
        self.state_changed.emit()

    def _tell_doubts(self, problem: Problem) -> None:
        """Each once: data that was typed in has been through no import."""
        if new := [doubt for doubt in doubts(problem, roads=False) if doubt not in self._doubts]:
            self._doubts.update(new)
            self._document.notify(" ".join(map(say, new)))

    @Slot()
    def _check_data(self) -> None:
        asked, now = self._asked, self._document.project
        if asked and not (
            asked.problem is now.problem and asked.plan is now.plan and asked.locks == now.locks
        ):
            self._worker.abandon()
            self._document.notify(tr("The search was dropped, because its data changed."))
        self.shown_changed.emit()

    @Slot(object)
    def _hear(self, progress: Progress) -> None:
        self.progressed.emit(progress)
        if progress.plan is not None:
            self._best = progress.plan
            self.shown_changed.emit()

    @Slot()
    def _end(self) -> None:
        self._asked = self._best = None
        self.state_changed.emit()
        self.shown_changed.emit()

    @Slot(object)
    def _succeed(self, plan: Plan) -> None:
        if was_never_begun(plan):
            self._document.notify(tr("Stopped before the search began. Nothing has changed."))
        else:
            self._use(plan)

    @Slot(object)
    def _fail(self, error: Exception) -> None:
        self._document.notify(say(error))

    def _kept_with(self, title: str, plan: Plan, first: Plan | None) -> Kept:
        return kept_with_run(self._document.project.kept, names_of_run(title), plan, first)

    def _adopt(self, title: str, plan: Plan, first: Plan | None = None) -> None:
        self._document.change(title, plan=plan, kept=self._kept_with(title, plan, first))
        self._tell(_outcome(self._document.problem, plan))
        if not plan.feasible:
            self.fell_short.emit()

    def _adopt_if_better(self, before: Plan, after: Plan) -> None:
        """The search also counts the PEs after this week, so its best may cost more on screen."""
        if outranks(self._document.problem, after, before):
            self._adopt(tr("Improve"), after, before)
            told = _improvement(self._document.problem, before, after)
        else:
            after, told = before, tr("Improve found nothing better, and moved no stop.")
        if self._document.locks and not after.feasible:
            told += " " + tr("Problems remain, perhaps because of the locks.")
        self._tell(told)

    def _tell(self, outcome: str) -> None:
        self._document.notify(f"{outcome} {display.who_moved_line(self._document.project)}".strip())

    def _keep_for_comparing(self, plan: Plan) -> None:
        title, first = tr("Tabu"), plan.run.initial if plan.run else None
        self._document.change(tr("Initial against tabu"), kept=self._kept_with(title, plan, first))
        self.ready_to_compare.emit(*names_of_run(title))


def _last_look_ahead(project: Project) -> tuple[Route, ...]:
    """What the latest search planned for after this week. An edit by hand does not keep it."""
    plans = [project.plan, *(plan for _, plan in reversed(project.kept))]
    return next((plan.run.ahead for plan in plans if plan and plan.run and plan.run.ahead), ())


def _outcome(problem: Problem, plan: Plan) -> str:
    held = len(running_out_on_hold(problem))
    on_hold = [tr("On hold, and running out: {count}. See Problems.", count=held)] if held else []
    if not plan.routes and plan.feasible:
        return " ".join([tr("No branch needs a delivery this week."), *on_hold])
    lines = [
        tr(
            "Routes planned: {count}, for {cost}.",
            count=len(plan.routes),
            cost=i18n.money(problem, plan.cost.routing),
        )
    ]
    if plan.run and plan.run.stopped:
        lines.insert(0, tr("Stopped, with the best plan so far."))
    if not plan.feasible:
        lines.append(tr("Not everything fits: see Problems."))
    return " ".join([*lines, *on_hold, *map(say, plan.run.notes if plan.run else ())])


def _improvement(problem: Problem, before: Plan, after: Plan) -> str:
    new, old = after.cost, before.cost
    change = Cost(new.routing - old.routing, new.future - old.future, new.holding - old.holding)
    mended = []
    if (rules := len(before.violations) - len(after.violations)) > 0:
        mended.append(tr("Broken rules mended: {count}.", count=rules))
    if (short := len(before.shortfalls) - len(after.shortfalls)) > 0:
        mended.append(tr("Shortfalls mended: {count}.", count=short))
    moves = tr(
        "Stops moved by Improve: {count}. Distance {km}. {cost}.",
        count=len(edits.moved_stops(before, after)),
        km=i18n.distance(after.km - before.km, signed=True),
        cost=display.cost_change(problem, change),
    )
    return " ".join([*mended, moves])
