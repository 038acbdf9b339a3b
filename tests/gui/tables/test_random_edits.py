import random

from PySide6.QtWidgets import QApplication

from perv_core.evaluation import evaluate
from perv_gui.charts.branch import BranchPlots
from perv_gui.charts.timeline import Timeline

TEXTS = ["", "0", "1", "3", "7,5", "60", "1e9", "-2", "inf", "N", "D", "T1", "a", "sat", "9:00"]
PASTES = ["1\t2\n3", "id\tstock\nS\t1", "id\tproduct\nN\tb", "id\tname\n\tx", '"', "\t\n\n\t", "\0"]


def test_any_edits_leave_a_judged_plan_and_undo_to_the_start(qtbot, panel, document, two_products):
    chance, plots = random.Random(1), (BranchPlots(document), Timeline(document))
    document.change("", plan=evaluate(document.problem, []))
    first, pages = document.project, (panel.branches, panel.depots, panel.vehicles, panel.products)
    for plot in plots:
        qtbot.addWidget(plot)
        plot.show()
    panel.widen(True)
    for _ in range(90):
        panel.setCurrentWidget(page := chance.choices(pages, (5, 1, 1, 1))[0])
        table, view, roll = page.table, page.view, chance.random()
        if roll < 0.08 or not table.rows:
            if page is not panel.branches:  # whose form has tests of its own
                page.add.trigger()
            continue
        line, column = chance.randrange(len(table.rows)), chance.randrange(len(table.fields))
        view.select_lines([line], column)
        if roll < 0.14:
            page.remove.trigger()
        elif roll < 0.22:
            panel.branches.table.open_rows(document.selection, True)
            view.sort_by(column)
        else:
            QApplication.clipboard().setText(chance.choice(PASTES if roll < 0.35 else TEXTS))
            view.paste()
        QApplication.processEvents()
        assert document.plan == evaluate(document.problem, document.plan.routes)
    assert document.undo_stack.count() > 12
    document.undo_stack.setIndex(1)
    assert document.project is first
