import gc
import os
import threading
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QLocale, QSettings, QStandardPaths, Qt
from PySide6.QtWidgets import QFileDialog, QLabel, QMessageBox

from perv_core.model import Settings
from perv_gui.base import habits, theme


@pytest.fixture(scope="session", autouse=True)
def application(qapp):
    qapp.setOrganizationName("perv-tests")
    qapp.setApplicationName("perv-tests")
    QStandardPaths.setTestModeEnabled(True)
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    theme.apply("light")
    return qapp


@pytest.fixture(autouse=True)
def user_folders(tmp_path_factory, monkeypatch):
    """Settings, recovery files and logs go to a new folder. Compiled code stays cached."""
    home = tmp_path_factory.mktemp("user")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(home))
    for kind in ("data", "config", "state", "log"):
        folder = home / kind
        monkeypatch.setattr(f"platformdirs.user_{kind}_path", lambda *_, f=folder, **__: f)
        monkeypatch.setattr(f"platformdirs.user_{kind}_dir", lambda *_, f=folder, **__: str(f))
    QLocale.setDefault(QLocale("en_GB"))
    monkeypatch.setattr(habits, "system_country", lambda: "")
    habits.follow(Settings())
    return home


@pytest.fixture(autouse=True)
def no_thread_left_behind():
    """Python's collector is paused too, as in the application: it must not free a widget from
    a background thread."""
    before = set(threading.enumerate())
    gc.disable()
    yield
    left = [thread for thread in threading.enumerate() if thread not in before]
    for thread in left:
        thread.join(timeout=2)
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(0)
    gc.enable()
    assert not [thread.name for thread in left if thread.is_alive()]


class Answers:
    """Answers message boxes from `presses`, and file dialogs from `picks`."""

    def __init__(self):
        self.presses, self.picks, self.read = [], [], []

    def answer(self, box):
        self.read.append("\n".join([box.text(), box.informativeText(), box.detailedText()]))
        labels = [label for label in box.findChildren(QLabel) if label.text()]
        self.plain = {label.textFormat() for label in labels} == {Qt.TextFormat.PlainText}
        buttons = {button.text().replace("&", ""): button for button in box.buttons()}
        buttons[self.presses.pop(0)].click()

    def pick(self, dialog):
        path = self.picks.pop(0)
        self.proposed = [Path(name).name for name in dialog.selectedFiles()]
        dialog.selectedFiles = lambda: list(map(str, path if type(path) is list else [path]))
        return path is not None


@pytest.fixture
def answers(monkeypatch):
    answers = Answers()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: answers.answer(box))
    monkeypatch.setattr(QFileDialog, "exec", lambda dialog: answers.pick(dialog))
    yield answers
    assert (answers.presses, answers.picks) == ([], [])
