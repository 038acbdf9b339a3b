import os
import subprocess
import sys

import pytest
from PySide6.QtWidgets import QInputDialog

from perv_gui.shell.generated import ask_for_test_problem

INVENTORY = "3 3 100 1\n0 0 0 200 50 0.03\n1 3 4 20 40 0 20 0.02\n2 6 8 10 30 0 10 0.02\n"
ROUTING = (
    "NAME : two\nTYPE : CVRP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 10\n"
    "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\nDEMAND_SECTION\n1 0\n2 4\n3 5\n"
    "DEPOT_SECTION\n1\n-1\nEOF\n"
)


@pytest.mark.parametrize(
    ("name", "text"), [("a.dat", INVENTORY), ("b.vrp", ROUTING)], ids=["dat", "vrp"]
)
def test_benchmark_files_open_and_are_planned(window, qtbot, tmp_path, name, text):
    (tmp_path / name).write_text(text)
    window.desktop.open_case(tmp_path / name)
    qtbot.waitUntil(lambda: window.document.is_open, timeout=30_000)
    window.plan_actions.plan_week.trigger()
    qtbot.waitUntil(lambda: not window.planner.running, timeout=200_000)
    assert window.document.plan.feasible
    assert len(window.workspace.map.shown.stops) == 2
    shown = [label.toolTip() for label in window.figures.labels]
    assert any("Holding the stock" in text for text in shown) == name.endswith(".dat")


def test_a_test_problem_opens(window, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getItem", lambda *_: ("s070a02", True))
    ask_for_test_problem(window, window.document, window.desktop.may_discard)
    assert len(window.workspace.unplanned.rows) == 70


def test_the_window_fits_a_small_screen(user, window, square):
    user.open(square, (1, "T1", "NE"))
    for view in window.views.actions():
        view.trigger()
    least = window.minimumSizeHint()
    assert (least.width() <= 1366, least.height() <= 700) == (True, True)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_with_no_display_the_command_says_so():
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    command = [sys.executable, "-m", "perv_gui", "demo"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 2
    assert done.stderr.startswith("There is no display")
