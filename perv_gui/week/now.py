"""Now: the time, the stops that are done by then, and a replan after whatever went wrong."""

import datetime
from collections.abc import Callable, Mapping
from threading import Event
from typing import Any

from PySide6.QtCore import QTime, Slot
from PySide6.QtWidgets import QComboBox, QDialogButtonBox, QWidget

from perv_core.messages import InputError
from perv_core.model import Progress, Project
from perv_core.week import replanning
from perv_core.week.now import place_of, set_now
from perv_gui.base.i18n import clock, date, day_name, tr
from perv_gui.base.worker import Job
from perv_gui.plan.progress import describe
from perv_gui.state import display
from perv_gui.week.dialogs import StepDialog
from perv_gui.week.events import Events, time_edit
from perv_gui.widgets.parts import row


class NowDialog(StepDialog):
    def __init__(self, project: Project, limits: Mapping[str, Any], parent: QWidget) -> None:
        advice = tr(
            "The stops up to then are ticked as done. Correct the ticks, and type over any "
            "quantity that differs."
        )
        super().__init__(project, tr("Now"), advice, parent)
        self.confirm.setText(tr("Go on from here"))
        self._limits = limits
        self._hour = 0.0
        self.day = QComboBox()
        self.day.setAccessibleName(tr("Day"))
        self.day.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.time = time_edit(tr("Time"))
        self.form.addRow(tr("It is now:"), row(self.day, self.time))
        self.events = Events(project.problem, lambda: self._hour)
        self.body.addWidget(self.events, 2)
        self.body.setStretch(0, 4)
        self.stop = self.buttons.addButton(tr("Stop"), QDialogButtonBox.ButtonRole.ActionRole)
        self.stop.hide()
        self.resize(1180, 580)
        self._list_days()
        self.show_moment(self._likely_moment())
        self._list_stops()
        self.day.setFocus()
        self.first_day.dateChanged.connect(self._list_days)
        self.day.currentIndexChanged.connect(self._list_stops)
        self.time.timeChanged.connect(self._list_stops)
        self.events.refused.connect(self.refusal.show_text)
        self.stop.clicked.connect(self.worker.stop)
        self.worker.progressed.connect(self._show_progress)

    def _list_days(self) -> None:
        settings = self.project.problem.settings
        plan = self.project.plan
        assert plan is not None
        pairs = zip(plan.routes, plan.trips, strict=True)
        ends = (
            (route.pe - 1) * settings.pe_days + int(trip.back // 24) + 1 for route, trip in pairs
        )
        week = settings.periods * settings.pe_days
        count = min(max([week, *ends]), week + 1)  # a night shift may end on the day after
        for offset in range(count):
            if offset == self.day.count():
                self.day.addItem("")
            day = self.start_date + datetime.timedelta(offset)
            self.day.setItemText(offset, date(day, short=True))

    def _likely_moment(self) -> datetime.datetime:
        """By the computer's clock, if that is in this week."""
        problem = self.project.problem
        midnight = datetime.datetime.combine(self.start_date, datetime.time())
        told = problem.today.moment if problem.today else midnight
        by_the_clock = datetime.datetime.now()
        in_week = problem.settings.start_date and (by_the_clock - midnight).days < self.day.count()
        return max(told, by_the_clock) if in_week else told

    def show_moment(self, moment: datetime.datetime) -> None:
        self.day.setCurrentIndex((moment.date() - self.start_date).days)
        self.time.setTime(QTime(moment.hour, moment.minute))

    @property
    def moment(self) -> datetime.datetime:
        time = self.time.time()
        day = self.start_date + datetime.timedelta(self.day.currentIndex())
        return datetime.datetime.combine(day, datetime.time(time.hour(), time.minute()))

    def _list_stops(self) -> None:
        try:
            pe, self._hour = place_of(self.dated()(), self.moment)
        except InputError as error:
            self.refusal.show_error(error)
            return
        self.refusal.show_error(None)
        self.list_until(pe, hour=self._hour)

    def has_entries(self) -> bool:
        return super().has_entries() or bool(self.events.entered)

    def ready(self) -> bool:
        return self.events.finish()

    @property
    def replans(self) -> bool:
        return bool(self.events.entered) or self.events.policy != "keep"

    def job(self) -> Job:
        dated = self.dated()
        moment = self.moment
        made = self.deliveries.real
        events = list(self.events.entered)
        policy = self.events.policy
        replans = self.replans
        limits = dict(self._limits)

        def go_on(progress: Callable[[Any], None], cancel: Event) -> Project:
            project = set_now(dated(), moment, made)
            if not replans:
                return project
            return replanning.replan(
                project, events, policy, progress=progress, cancel=cancel.is_set, **limits
            )

        return go_on

    @Slot()
    def show_state(self) -> None:
        super().show_state()
        self.stop.setVisible(self.worker.running and self.replans)

    @Slot(object)
    def _show_progress(self, progress: Progress) -> None:
        self.status.setText(describe(progress))

    def summary(self, outcome: Project) -> str:
        plan = outcome.plan
        assert plan is not None
        lines = [
            tr(
                "{day}, {time}. Stops done today: {count}.",
                day=day_name(outcome.problem, 1),
                time=clock(self._hour),
                count=sum(route.done for route in plan.routes),
            )
        ]
        if self.replans:
            lines.append(
                tr("Replanned. Shortfalls: {count}.", count=len(display.short_branches(plan)))
            )
            lines.append(display.who_moved_line(outcome))
        elif not plan.feasible:
            lines.append(tr("Not everything fits: see Problems."))
        return " ".join(filter(None, lines))
