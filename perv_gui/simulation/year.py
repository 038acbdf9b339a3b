"""The simulated year in a manager's terms: money, km and run-outs, against today's way."""

import math
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QLocale, Slot
from PySide6.QtWidgets import QPushButton

from perv_core.files.atomic import write_atomically
from perv_core.files.exports.year import MISSED_SEASONS, year_workbook
from perv_core.model import Problem
from perv_core.simulation import Estimate, Results
from perv_core.simulation.measures import MONTHLY, YEARLY
from perv_gui.base import i18n
from perv_gui.base.i18n import number, percent, say, tr
from perv_gui.files.spreadsheet_locale import user_locale
from perv_gui.simulation.charts import Bars
from perv_gui.simulation.pages import StudiesPage
from perv_gui.simulation.table import Figure, Table
from perv_gui.simulation.words import policy_name
from perv_gui.state.document import Document, suggested_name
from perv_gui.widgets.choosers import workbook_to_write
from perv_gui.widgets.messages import BlockingWorker, tell_error
from perv_gui.widgets.parts import column, paragraph, row


def _figures(holding: bool) -> list[Figure]:
    writers: dict[str, Callable[[float], str]] = {"regular": percent}
    writers["run_outs"] = partial(number, decimals=1)
    writers["km"] = i18n.distance
    return [
        Figure(
            partial(Results.a_year, measure=name),
            tr("Distance a year") if name == "km" else say(measure.title),
            say(measure.help),
            writers.get(name, number),
        )
        for name, measure in YEARLY.items()
        if holding or name != "holding"
    ]


def _month_figures(month: int) -> list[Figure]:
    return [
        Figure(
            partial(Results.in_month, month=month, measure=name),
            say(measure.title),
            say(measure.help),
            partial(number, decimals=int(name == "run_outs")),
        )
        for name, measure in MONTHLY.items()
    ]


class YearPage(StudiesPage):
    def __init__(self, document: Document) -> None:
        hint = tr(
            "One week's plan says little about the year. Say how you work today, and press "
            "Simulate: both ways are driven through the same weeks of demand."
        )
        super().__init__(hint)
        self._document = document
        self._problem: Problem = document.problem  # that was simulated
        self._what_if = ""
        self.verdict, self.bars = paragraph(style="heading"), Bars()
        self.table, self.export = Table(_figures), QPushButton(tr("Export the report…"))
        self._month = 1
        self.busiest = paragraph(style="heading")
        self.month_table = Table(lambda _: _month_figures(self._month))
        method = tr("Every way of planning meets the same demand, with the same vehicles and risk.")
        foot = row(paragraph(method, "muted"), self.export)
        foot.setStretch(0, 1)
        content = column(
            self.verdict,
            self.table,
            self.busiest,
            self.month_table,
            self.bars,
            foot,
            margin=6,
            gap=8,
        )
        content.setStretchFactor(self.bars, 1)
        self.content.setLayout(content)
        self.writer = BlockingWorker(self, self)
        self.writer.succeeded.connect(self._exported)
        self.writer.failed.connect(self._failed)
        self.export.clicked.connect(self._export)

    def begin(self, problem: Problem, what_if: str) -> None:
        self._problem, self._what_if = problem, what_if
        self.show_results(())

    def redraw(self) -> None:
        self.table.show_results(self.studies)
        self.bars.show_results(self.studies)
        self.verdict.setText(" ".join(self._verdict()))
        month = self.studies[0].busiest_month
        for part in (self.busiest, self.month_table):
            part.setVisible(month is not None)
        if month is not None:
            self._month = month
            name = QLocale().standaloneMonthName(month)
            self.busiest.setText(tr("The busiest month is {month}.", month=name))
            self.month_table.show_results(self.studies)

    def _verdict(self) -> list[str]:
        first, today = self.studies[0], self.studies[0].study.policies[1]
        costs = first.a_year_by_run("best", "cost")
        if not all(map(math.isfinite, costs)):
            return [tr("Nothing has been delivered in the weeks counted.")]
        against = tr("Plan week against {other}:", other=policy_name(today))
        sentences = [against, self._change(first.a_year_by_run(today, "cost"), costs)]
        for changed in self.studies[1:]:
            change = self._change(costs, changed.a_year_by_run("best", "cost"))
            sentences += [f"\n{self._what_if}:", change]
        if first.misses_seasons:
            sentences.append("\n" + say(MISSED_SEASONS))
        return sentences

    def _change(self, before: list[float], after: list[float]) -> str:
        change, margin = Estimate.of([b - a for a, b in zip(before, after, strict=True)])
        if not math.isfinite(change) or sum(before) == 0:
            return tr("Nothing has been delivered in the weeks counted.")
        figures = {
            "money": i18n.money(self._problem, round(abs(change))),
            "share": percent(abs(change) * len(before) / sum(before), 1),
        }
        if margin >= abs(change):
            share = percent(change * len(before) / sum(before), 1, signed=True)
            return tr("changes the cost by {share}, which could be chance.", share=share)
        if change < 0:
            return tr("saves {money} a year, or {share}.", **figures)
        return tr("costs {money} a year more, or {share}.", **figures)

    @Slot()
    def _export(self) -> None:
        content = partial(year_workbook, self._problem, self.studies, user_locale(), self._what_if)
        name = tr("{name} year", name=suggested_name(self._document))
        if path := workbook_to_write(self, tr("Export"), name):

            def write(*_: object) -> str:
                write_atomically(path, content())
                return path.name

            self.writer.run(tr("Writing {name}…", name=path.name), write, can_cancel=False)

    @Slot(object)
    def _exported(self, name: str) -> None:
        self._document.notify(tr("The report is in {name}.", name=name))

    @Slot(object)
    def _failed(self, error: Exception) -> None:
        tell_error(self, tr("Nothing was exported."), error)
