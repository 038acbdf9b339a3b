import datetime
from dataclasses import replace

from perv_core.model import Project, Record
from perv_core.model.forecasts import Temperature
from perv_core.simulation.what_if import with_items
from perv_gui.shell import data_actions
from perv_gui.state.document import Document
from perv_gui.tables.branches import BranchModel
from perv_gui.tables.fields import LEARNT_K, fields_of
from perv_gui.widgets import messages


def shown(window):
    return [b.text() for b in window.figures.doubts.buttons.values() if b.isVisible()]


def test_a_doubt_stands_beside_the_verdict_until_one_click_cures_it(user, square, monkeypatch):
    user.open(square, (1, "T1", "N"))
    assert shown(user.window) == []
    user.open(with_items(square, seasonal=True), (1, "T1", "N"))
    assert shown(user.window) == ["Seasons unknown"]
    monkeypatch.setattr(messages, "ask", lambda *_: messages.Role.NoRole)
    user.window.figures.doubts.buttons["season"].click()
    assert user.document.problem.settings.yearly_use == "even"
    assert shown(user.window) == []


def test_old_readings_ask_for_files(user, square, monkeypatch):
    asked = []
    monkeypatch.setattr(data_actions, "choose_table_files", lambda *args: asked.append(args))
    user.open(with_items(square, stock_age=200), (1, "T1", "N"))
    user.window.figures.doubts.buttons["readings"].click()
    assert len(asked) == 1


def test_the_learnt_k_factor_stands_beside_the_given_one(square):
    assert LEARNT_K not in [f.key for f in fields_of("branches", square) if not f.detail]
    keys = [field.key for field in fields_of("branches", with_items(square, k_factor=5))]
    assert keys[keys.index("k_factor") + 1] == LEARNT_K


def test_the_table_shows_what_the_tickets_made_of_a_k_factor(qapp, square):
    days = [datetime.date(2027, 1, 4) - datetime.timedelta(back) for back in range(400, 0, -1)]
    counts = [abs(day.month - 7) * 6 for day in days]
    tickets = [
        Record("N", days[k], delivered=sum(counts[k - 20 : k]) / 8) for k in range(20, 400, 20)
    ]
    weather = [Temperature(day, None, count, 65) for day, count in zip(days, counts, strict=True)]
    problem = replace(with_items(square, demand=None, k_factor=5), history=tickets, weather=weather)
    table = BranchModel(Document(Project(problem)))
    table.take(problem)
    (field,) = (field for field in fields_of("branches", problem) if field.key == LEARNT_K)
    learnt, unknown = (table.text(table.top_row(part), field) for part in (0, 1))
    assert 7.3 < float(learnt) < 8.7
    assert unknown == ""
