"""The long form: PERV_SOAK_STEPS=5000 PERV_SOAK_SEED=2 pytest -s tests/gui/window/test_soak.py"""

import gc
import os

from PySide6.QtCore import QObject

from tests.gui.window.random_user import RandomUser

STEPS = int(os.environ.get("PERV_SOAK_STEPS", "40"))
SEED = int(os.environ.get("PERV_SOAK_SEED", "1"))
ROUNDS = 5


def test_a_random_user_meets_no_error_and_leaves_nothing_behind(window, tmp_path, monkeypatch):
    user, widgets, objects = RandomUser(window, tmp_path, SEED, monkeypatch), [], []
    window.week.limits = window.planner.limits
    window.show_history.trigger()
    window.show_compare.trigger()
    for _ in range(ROUNDS):
        for _ in range(STEPS // ROUNDS):
            user.step()
            gc.collect(0)
        user.wait()
        user.clerk.save()
        user.open()
        gc.collect()
        widgets.append(len(window.findChildren(QObject)))
        objects.append(len(gc.get_objects()))
    print(f"\nQt objects: {widgets}\nPython objects: {objects}")
    print(f"Saves checked: {user.clerk.checked_saves}")
    assert user.clerk.checked_saves
    assert max(widgets[1:]) <= 1.1 * widgets[1]
    assert max(objects[1:]) <= 1.1 * objects[1]
