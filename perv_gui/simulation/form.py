"""What a manager chooses for a simulation. The analyst's choices are behind Research."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QCheckBox,
    QComboBox,
    QFormLayout,
    QSpinBox,
    QToolButton,
    QWidget,
)

from perv_core.model import Problem
from perv_core.simulation import Study, what_if
from perv_core.simulation.scenario import is_seasonal, pos_for_a_year
from perv_core.simulation.study import KNOWLEDGE, MOST_POS, MOST_RUNS, POLICIES, REACTIONS
from perv_core.stock.levels import is_advisable, with_advised_levels
from perv_gui.base import research, theme
from perv_gui.base.i18n import tooltip, tr
from perv_gui.simulation.words import policy_name, policy_tip
from perv_gui.widgets.parts import column, holding, row, text_label

MORE_DEMAND, STRICT_REGULARITY = 1.1, 1.0
TODAY = ("rounds", "reorder")


def _choice(values: tuple[str, ...], *names: str) -> QComboBox:
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    for value, name in zip(values, names, strict=True):
        box.addItem(name, value)
    return box


class Form(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.today = _choice(TODAY, *map(policy_name, TODAY))
        self.today.setAccessibleName(tr("Today we work by"))
        self.fewer, self.extra = QCheckBox(tr("One vehicle fewer")), QCheckBox(tr("One more"))
        self.truck = _choice(())
        self.truck.setAccessibleName(tr("The vehicle of the what-if"))
        self.more, self.telemetry = QCheckBox(tr("10% more demand")), QCheckBox(tr("Telemetry"))
        self.levels = QCheckBox(tr("Economic stock levels"))
        self.reserve = QCheckBox(tr("Automatic load reserve"))
        self.regular = QCheckBox(tr("Strictly regular rounds"))
        self.policies = {p: QCheckBox(policy_name(p)) for p in POLICIES if p != "best"}
        self.pos_count = QSpinBox(minimum=1, maximum=MOST_POS, value=Study.pos)
        self._usual_pos = Study.pos
        self.runs = QSpinBox(minimum=1, maximum=MOST_RUNS, value=3)
        self.effort = QSpinBox(minimum=100, maximum=10**8, singleStep=10_000, value=30_000)
        self.effort.setGroupSeparatorShown(True)
        self.knowledge = _choice(KNOWLEDGE, tr("At visits"), tr("Each week"), tr("By telemetry"))
        self.reaction = _choice(REACTIONS, tr("Rigorous"), tr("Corrective"), tr("Chained"))
        self.replay = QCheckBox(tr("Replay the history"))
        self.unfold = QToolButton()
        self.unfold.setText(tr("Details"))
        self.unfold.setIcon(theme.icon("tune"))
        self.unfold.setCheckable(True)
        self.unfold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.knowledge.activated.connect(self._suit_reaction)
        self._explain()
        self._lay_out()

    def _explain(self) -> None:
        for policy, box in self.policies.items():
            box.setToolTip(tooltip(policy_tip(policy)))
        tips: dict[QWidget, list[str]] = {
            self.today: [*map(policy_tip, TODAY)],
            self.pos_count: [
                tr("A week is all the PEs of one plan. The first fifth are not counted.")
            ],
            self.runs: [tr("Each run draws new demand. More runs narrow the intervals.")],
            self.effort: [tr("Changes tried for each plan. A busy computer only takes longer.")],
            self.replay: [tr("Use the demand that the case's history records, not random.")],
            self.telemetry: [tr("Stocks are read and planned each PE, with no load reserve.")],
            self.levels: [tr("Each branch is filled to its advised level: see Stock levels.")],
            self.reserve: [tr("Each trip keeps free only what the doubt in its drops calls for.")],
            self.regular: [tr("Plan week leaves a round only to avoid a shortfall.")],
            self.reaction: [
                tr("Rigorous: the routes are kept, less any branch that was rescued."),
                tr("Corrective: the rest of the week is planned again after a surprise."),
                tr("Chained: a new plan each PE, of which only that PE is driven."),
            ],
        }
        for widget, lines in tips.items():
            widget.setToolTip(tooltip(*lines))

    def _lay_out(self) -> None:
        fields = QFormLayout()
        fields.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        fields.addRow(tr("Weeks"), self.pos_count)
        fields.addRow(tr("Runs"), self.runs)
        fields.addRow(tr("Effort"), self.effort)
        fields.addRow(tr("Stock is read"), self.knowledge)
        fields.addRow(tr("Reaction"), self.reaction)
        also = text_label(tr("Also compare with"), "heading")
        details = holding(column(fields, self.replay, also, *self.policies.values(), gap=4))
        details.hide()
        self.unfold.toggled.connect(details.setVisible)
        what_ifs = self.more, self.levels, self.reserve, self.regular, self.telemetry
        fleet = row(self.fewer, self.extra, None), self.truck
        groups = (
            column(text_label(tr("Today we work by"), "heading"), self.today, gap=4),
            column(text_label(tr("What if"), "heading"), *fleet, *what_ifs, gap=4),
        )
        self.setLayout(column(*groups, self.unfold, details, None, gap=12))
        self.truck.hide()
        research.follow(self, self._offer_research)
        self.fewer.clicked.connect(lambda: self._choose_fleet(self.extra))
        self.extra.clicked.connect(lambda: self._choose_fleet(self.fewer))

    def _offer_research(self, on: bool) -> None:
        """What is put out of sight is unticked, or it would count unseen."""
        hidden: list[QAbstractButton] = [self.reserve, self.regular, self.unfold]
        for box in hidden:
            box.setVisible(on)
        for box in (*hidden, self.replay, *self.policies.values()):
            box.setChecked(on and box.isChecked())

    def _choose_fleet(self, other: QCheckBox) -> None:
        other.setChecked(False)
        self.truck.setVisible(self.fewer.isChecked() or self.extra.isChecked())

    def _suit_reaction(self) -> None:
        usual = Study(knowledge=self.knowledge.currentData()).reaction
        self.reaction.setCurrentIndex(self.reaction.findData(usual))

    def show_case(self, problem: Problem) -> None:
        """`problem` has whole weeks. A number of weeks that the user typed stays."""
        is_typed = self.pos_count.value() != self._usual_pos
        self._usual_pos = pos_for_a_year(problem) if is_seasonal(problem) else Study.pos
        if not is_typed:
            self.pos_count.setValue(self._usual_pos)
        chosen = self.truck.currentText()
        self.truck.clear()
        self.truck.addItems([truck.id for truck in problem.fleet])
        self.truck.setCurrentIndex(problem.fleet_index.get(chosen, len(problem.fleet) - 1))
        for box, possible in (
            (self.replay, problem.records),
            (self.fewer, problem.fleet[1:]),
            (self.extra, problem.fleet),
            (self.levels, any(map(is_advisable, problem.branches))),
            (self.reserve, problem.settings.load_reserve != "auto"),
        ):
            box.setEnabled(bool(possible))
            box.setChecked(box.isChecked() and bool(possible))

    def study(self, *policies: str) -> Study:
        """Of Plan week, today's way and the ticked ones, unless some are named."""
        ticked = (policy for policy, box in self.policies.items() if box.isChecked())
        return Study(
            policies or ("best", self.today.currentData(), *ticked),
            pos=self.pos_count.value(),
            runs=self.runs.value(),
            knowledge=self.knowledge.currentData(),
            reaction=self.reaction.currentData(),
            iterations=self.effort.value(),
            replay=self.replay.isChecked(),
        )

    def what_if(self) -> str:
        """The ticked ones, in words."""
        words = [
            box.text()
            for box in (self.more, self.levels, self.reserve, self.regular, self.telemetry)
            if box.isChecked()
        ]
        if self.fewer.isChecked():
            words.insert(0, tr("Without {vehicle}", vehicle=self.truck.currentText()))
        if self.extra.isChecked():
            words.insert(0, tr("A second {vehicle}", vehicle=self.truck.currentText()))
        return " + ".join(words)

    def cases(self, problem: Problem) -> list[tuple[Problem, Study]]:
        """The case as it is, and after it Plan week with the ticked what-ifs, if any."""
        if not self.what_if():
            return [(problem, self.study())]
        changed, study = problem, self.study("best")
        if self.fewer.isChecked():
            changed = what_if.without_truck(changed, self.truck.currentText())
        if self.extra.isChecked():
            changed = what_if.with_twin(changed, self.truck.currentText())
        if self.more.isChecked():
            changed = what_if.with_demand(changed, MORE_DEMAND)
        if self.levels.isChecked():
            changed = with_advised_levels(changed)
        if self.reserve.isChecked():
            changed = what_if.with_settings(changed, load_reserve="auto")
        if self.regular.isChecked():
            changed = what_if.with_settings(changed, regularity=STRICT_REGULARITY)
        if self.telemetry.isChecked():
            study = replace(study, knowledge="telemetry", reaction=None)
        return [(problem, self.study()), (changed, study)]
