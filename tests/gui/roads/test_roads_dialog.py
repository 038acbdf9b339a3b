from dataclasses import replace

import pytest

from perv_core.evaluation import evaluate
from perv_core.files import load
from perv_core.model import Project, Route, Stop
from perv_gui.roads.dialog import RoadsDialog
from perv_gui.roads.shapes import ShapeFetcher
from perv_gui.state.document import Document
from tests.core.files.cases import CLEAN, write_folder
from tests.core.online.stand_in import stand_in


@pytest.fixture
def osrm():
    with stand_in() as server:
        yield server


@pytest.fixture
def problem(tmp_path):
    return replace(load(write_folder(tmp_path, CLEAN)), distances=None, durations=None)


@pytest.fixture
def dialog(qtbot, problem, osrm):
    dialog = RoadsDialog(problem)
    qtbot.addWidget(dialog)
    dialog.show()
    assert dialog.address.text() == "" and not dialog.fetch.isEnabled()
    qtbot.keyClicks(dialog.address, osrm.address)
    return dialog


def fetched(qtbot, dialog):
    dialog.fetch.click()
    qtbot.waitUntil(dialog.confirm.isEnabled)
    dialog.confirm.click()
    return dialog.problem


def visit(problem, branch):
    return evaluate(problem, [Route(1, "Caminhão", (Stop(branch, 10),))])


def test_new_legs_get_their_roads_without_a_step_of_undo(qtbot, dialog, problem, osrm):
    roads = fetched(qtbot, dialog)
    assert roads.distances.ids == ("D1", "A", "B", "C")
    assert RoadsDialog(problem).address.text() == osrm.address
    document = Document(Project(roads, visit(roads, "A")))
    fetcher = ShapeFetcher(document)
    fetcher.begin()
    qtbot.waitUntil(lambda: ("A", "D1") in document.project.shapes)
    document.change("Move", plan=visit(roads, "B"))
    qtbot.waitUntil(lambda: ("D1", "B") in document.project.shapes)
    assert (document.undo_stack.count(), len(osrm.requests)) == (1, 1 + 4)

    document.open(Project(roads, visit(roads, "C")))
    qtbot.waitUntil(lambda: not fetcher.busy)
    assert len(osrm.requests) == 5, "another project's places are not sent unasked"


def test_stop_changes_nothing(qtbot, dialog, problem, osrm):
    osrm.stall = True
    dialog.fetch.click()
    qtbot.waitUntil(lambda: bool(osrm.requests))
    assert dialog.fetch.text() == "Stop"
    dialog.fetch.click()
    dialog.reject()
    assert dialog.problem is problem and dialog.confirm.text() == "OK"


def test_a_failure_is_shown(qtbot, dialog, osrm):
    osrm.on_map = lambda point: False
    dialog.fetch.click()
    qtbot.waitUntil(dialog.findings.isVisible)
    assert "not on this map" in dialog.findings.messages[0]
    assert dialog.confirm.text() == "OK"
