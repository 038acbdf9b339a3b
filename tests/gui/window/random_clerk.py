"""The random user's paperwork: typing, saving, importing, a second window and the week's cycle."""

import csv

from PySide6.QtCore import QEvent, Qt, QTime
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QMessageBox

from perv_core.files import open_project
from perv_core.stock import outlook
from perv_gui.shell.window import Window
from perv_gui.state.document import Document
from perv_gui.tables.branches import BranchModel
from perv_gui.week.deliveries import DELIVERED

Role = QMessageBox.ButtonRole


def until(done):
    for _ in range(24_000):
        if done():
            return
        QTest.qWait(5)
    raise TimeoutError


class RandomClerk:
    def __init__(self, window, folder, chance, monkeypatch):
        self.window, self.document, self.chance = window, window.document, chance
        self.folder, self.file = folder, folder / "week.perv"
        self.asked = []  # each question, with the role of its answer
        self.foreign = set()  # the files that the second window has written last
        self.checked_saves = 0
        monkeypatch.setattr(QMessageBox, "exec", lambda box: self.answer(box))
        monkeypatch.setattr(QFileDialog, "exec", lambda dialog: self.pick(dialog))
        monkeypatch.setattr(QDialog, "exec", lambda dialog: self.confirm(dialog))
        self.document.opened.connect(lambda: self.foreign.discard(self.document.path))

    def answer(self, box):
        button = self.chance.choice(
            [one for one in box.buttons() if box.buttonRole(one) != Role.ActionRole]
        )
        self.asked.append((box.text(), box.buttonRole(button)))
        button.click()

    def pick(self, dialog):
        path = self.file.with_stem(self.chance.choice(["week", "copy"]))
        self.foreign.discard(path)  # the dialog has asked about replacing it
        dialog.selectedFiles = lambda: [str(path)]
        return True

    def confirm(self, dialog):
        """The import's dialogs, once they have read the file."""
        dialog.show()
        until(lambda: not getattr(dialog, "checking", False))
        is_ready = not hasattr(dialog, "confirm") or dialog.confirm.isEnabled()
        dialog.done(accepted := int(is_ready and self.chance.random() < 0.8))
        return accepted

    def type_stock(self, window):
        """Leaves a cell open. Gives the branch, the product's place and the stock."""
        window.find_branch.trigger()
        view = window.workspace.data.branches.view
        view.table.open_rows(view.table.problem.branch_index, True)
        lines = [
            n
            for n, row in enumerate(view.table.rows)
            if view.table.can_edit(row, view.table.fields[1])
        ]
        row = view.table.rows[line := self.chance.choice(lines)]
        branch = view.table.problem.branches[row.part]
        stock = self.chance.randrange(int(branch.items[row.item].capacity) + 1)
        view.setFocus()
        view.setCurrentIndex(cell := view.table.index(line, 1))
        view.edit(cell)
        QTest.keyClicks(view.indexWidget(cell), str(stock))
        assert view.is_typing
        return branch.id, row.item, stock

    def type_and_go_on(self):
        name, item, stock = self.type_stock(self.window)
        self.chance.choice([self.save, self.save, self.window.plan_actions.plan_week.trigger])()
        assert not self.window.workspace.data.branches.view.is_typing
        problem = self.document.problem
        view = outlook(problem)
        assert view.items.opening[view.demand.of(problem.branch_index[name])[item]] == stock

    def save(self):
        self.window.planner.stop_and_wait()
        path, self.asked = self.document.path, []
        is_foreign = path in self.foreign
        self.window.desktop.save.trigger()
        until(lambda: not self.window.desktop.busy)
        assert bool(self.asked) == is_foreign
        if not self.asked or self.asked[0][1] != Role.RejectRole:
            self.foreign.discard(self.document.path)
            self.check_file()

    def check_file(self):
        saved, window = open_project(self.document.path), self.window
        assert saved == self.document.project
        assert not window.isWindowModified()
        assert window.planner.shown == saved.plan
        page = window.workspace.data.branches
        if page.isVisible() and not page.stale:
            shown, filed = page.table, BranchModel(Document(saved))
            filed.refresh()
            for row in shown.rows:
                assert [shown.text(row, f) for f in shown.fields] == [
                    filed.text(row, f) for f in shown.fields
                ]
        self.checked_saves += 1

    def second_window(self):
        if (path := self.document.path) is None:
            return
        other = Window()
        other.show()
        other.desktop.open_case(path)
        until(lambda: other.document.is_open)
        self.type_stock(other)
        other.desktop.save.trigger()
        until(lambda: not other.desktop.busy)
        assert open_project(path) == other.document.project
        self.foreign.add(path)
        assert other.close()
        other.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        self.window.activateWindow()

    def import_over(self):
        """The customer list comes again, with new stocks."""
        before, steps = self.document.project, self.document.undo_stack
        position = ("lon", "lat") if before.problem.geographic else ("x", "y")
        with (path := self.folder / "branches.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["id", *position, "product", "capacity", "stock", "demand"])
            for branch in before.problem.branches:
                for item in branch.items:
                    stock = int(self.chance.uniform(0.3, 1) * item.capacity)
                    writer.writerow(
                        [
                            branch.id,
                            branch.x,
                            branch.y,
                            item.product,
                            item.capacity,
                            stock,
                            item.demand,
                        ]
                    )
        self.window.data_actions.start_import(path)
        until(lambda: not self.window.data_actions.busy)
        until(lambda: not self.window.desktop.busy)
        if steps.count():  # it was an update, and not another case
            assert self.document.project.weeks == before.weeks
            assert self.document.project.driven_pes == before.driven_pes

    def pass_time(self):
        self.window.planner.stop_and_wait()
        cycle, before = self.window.week, self.document.project
        self.chance.choice([cycle.now, cycle.now, cycle.close_week]).trigger()
        if (dialog := cycle.dialog) is None:
            return
        events = getattr(dialog, "events", None)
        if events is not None:
            dialog.day.setCurrentIndex(min(self.chance.randrange(2), dialog.day.count() - 1))
            dialog.time.setTime(QTime(self.chance.choice([0, 10, 13]), 0))
        if events is not None and self.chance.random() < 0.5:
            events.vehicle.setCurrentIndex(0)
            events.branch.setCurrentIndex(self.chance.randrange(events.branch.count()))
            self.chance.choice(list(events.policies.values())).click()
        if lines := dialog.deliveries.rowCount():
            dialog.table.setFocus()
            dialog.table.setCurrentIndex(
                cell := dialog.deliveries.index(self.chance.randrange(lines), DELIVERED)
            )
            QTest.keyClick(dialog.table, self.chance.choice([Qt.Key.Key_1, Qt.Key.Key_Delete]))
        dialog.confirm.click()
        real, refusal = dialog.deliveries.real, dialog.refusal.text()
        assert dialog.worker.running, refusal
        assert not lines or real[cell.row()].quantity in (0, 1)
        if events is not None:  # today's go into the record once the day is over
            real = [one for one in real if one.pe < dialog.deliveries.pes]
        until(lambda: cycle.dialog is None or not dialog.worker.running)
        assert cycle.dialog is None, dialog.refusal.text()
        assert (
            abs(
                carried(self.document.project) - carried(before) - sum(one.quantity for one in real)
            )
            < 1e-6
        )

    def correct(self):
        self.window.show_history.trigger()
        page = self.window.history
        page.weeks.selectRow(self.chance.randrange(1 + len(page.weeks.record.rows)))
        record = self.chance.choice([page.drops, page.readings]).record
        if record.rows:
            names = [column.name for column in record.columns]
            column = names.index(
                self.chance.choice([n for n in names if n in ("delivered", "stock")])
            )
            cell = record.index(self.chance.randrange(len(record.rows)), column)
            text = self.chance.choice(["2", "3", "x", "1e9"])
            if record.setData(cell, text):
                assert cell.data() == text
        self.window.show_plan.trigger()


def carried(project):
    return sum(drop.delivered for week in project.weeks for drop in week.drops if drop.vehicle)
