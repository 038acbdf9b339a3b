"""How quickly the window starts, answers and draws.

    python benchmarks/window.py [--compile] [--seconds S] [CASE ...]

A CASE is a path, `demo`, or a test problem's name; the default is s450c01 and s4500c01. Mouse
events go through the window, and each frame is painted before the next event. `--compile` also
times the first compilation, in an empty cache. With no display, set QT_QPA_PLATFORM=offscreen.
"""

import argparse
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
import traceback
from itertools import pairwise
from pathlib import Path

SIZE = 1366, 740
FRAMES = 240
DROPS = 25
LAUNCHES = 3
PEER_FRAMES = 40  # it is slow


def start(folder, case=None):
    """The application as `perv-gui` starts it, with its settings and copies kept in `folder`."""
    os.environ.update(dict.fromkeys(("XDG_DATA_HOME", "XDG_STATE_HOME"), folder))
    from PySide6.QtCore import QSettings

    from perv_gui import app

    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
    app.make_application()
    window = app.open_window(case)
    sys.excepthook = give_up
    window.showNormal()
    window.resize(*SIZE)
    return window


def give_up(*error):
    """The window's own handler would open a dialog, and wait for ever."""
    traceback.print_exception(*error)
    os._exit(1)


def close(window):
    window.document.undo_stack.setClean()
    window.close()


def longest_pause(done):
    """Runs the event loop until `done()`. Returns the longest gap between two ticks, in ms."""
    from PySide6.QtCore import QEventLoop, Qt, QTimer

    loop, ticks = QEventLoop(), [time.perf_counter()]
    timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: (ticks.append(time.perf_counter()), done() and loop.quit()))
    timer.start()
    loop.exec()
    timer.stop()
    return 1000 * max(after - before for before, after in pairwise(ticks))


def wait(seconds):
    end = time.perf_counter() + seconds
    return longest_pause(lambda: time.perf_counter() > end)


def child(folder):
    """Opens the demo and plans it, and prints when each is done."""
    window = start(folder, "demo")
    longest_pause(lambda: window.windowHandle().isExposed())
    print(time.time())
    longest_pause(lambda: window.document.is_open)
    window.repaint()
    print(time.time())
    window.planner.limits = {"iterations": 1}
    window.planner.plan_week()
    pause = longest_pause(lambda: not window.planner.running)
    print(time.time(), pause)
    close(window)


def launch(folder, **environment):
    command, began = [sys.executable, __file__, "--child", folder], time.time()
    said = subprocess.check_output(command, env=os.environ | environment, text=True)
    *times, pause = map(float, said.split())
    return [moment - began for moment in times], pause


def solving(window, seconds):
    planner = window.planner
    planner.limits = {"time_limit": seconds}
    planner.plan_week()
    pause = max(longest_pause(lambda: not planner.running), wait(0.5))
    planner.limits = {"time_limit": 600}
    planner.plan_week()
    longest_pause(lambda: planner.shown is not window.document.plan)
    wait(1)
    began = time.perf_counter()
    planner.stop()
    longest_pause(lambda: not planner.running)
    stop = time.perf_counter() - began
    window.document.undo_stack.undo()
    return pause, stop


def send(widget, kind, point):
    """One mouse event and the painting that follows. Returns the ms by the clock and of CPU."""
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    button = Qt.MouseButton.NoButton if kind == "Move" else Qt.MouseButton.LeftButton
    action, window = getattr(QTest.MouseAction, f"Mouse{kind}"), widget.window()
    wall, cpu = time.perf_counter(), time.thread_time()
    at = widget.mapTo(window, point)
    QTest.mouseEvent(action, window.windowHandle(), button, Qt.KeyboardModifier.NoModifier, at, 0)
    QApplication.processEvents()
    return 1000 * (time.perf_counter() - wall), 1000 * (time.thread_time() - cpu)


def circle(view, press, centre, frames=FRAMES):
    """Presses, and goes twice round a circle with the button held. Returns each frame's times."""
    from PySide6.QtCore import QPoint

    send(view, "Press", press)
    turns = (4 * math.pi * frame / FRAMES for frame in range(FRAMES))
    path = [centre + QPoint(round(110 * math.sin(a)), round(110 * math.cos(a))) for a in turns]
    return [send(view, "Move", point) for point in path[:frames]]


def panning(view, count=FRAMES):
    from PySide6.QtCore import QPoint

    corner = QPoint(70, 20)
    frames = circle(view, corner, corner, count)
    send(view, "Release", corner)
    return frames


def plain_pyqtgraph(view):
    """The peer: the same routes and places as ordinary plot items, one for each route."""
    import pyqtgraph as pg

    pg.setConfigOption("mouseRateLimit", 0)
    plot, scene = pg.PlotWidget(), view.shown
    for route, tour in scene.tours.items():
        plot.plot(*scene.points[tour].T, pen=pg.mkPen(scene.colour(route), width=2), antialias=True)
    plot.addItem(pg.ScatterPlotItem(*scene.points.T, size=7))
    plot.resize(view.size())
    plot.show()
    wait(0.3)
    frames = panning(plot, PEER_FRAMES)
    plot.close()
    return frames


def any_stop(view, chance):
    return view.pixel_of(chance.choice(list(view.shown.stops))).toPoint()


def dragging(window, chance):
    view = window.workspace.map
    frames = circle(view, any_stop(view, chance), view.rect().center())
    assert window.workspace.drag.cargo is not None
    window.workspace.drag.cancel()
    send(view, "Release", view.rect().center())
    return frames


def dropping(window, chance):
    """The release is the first that the window hears of the target, so it has to cost it."""
    view, stack, drops, after = window.workspace.map, window.document.undo_stack, [], []
    for _ in range(4 * DROPS):
        steps = stack.index()
        send(view, "Press", any_stop(view, chance))
        send(view, "Move", view.rect().topLeft())
        took = send(view, "Release", any_stop(view, chance))
        pause = wait(0.25)
        if stack.index() > steps:
            drops.append(took)
            after.append(pause)
        if len(drops) == DROPS:
            break
    return drops, statistics.median(after)


def report(title, times, *, rate=True):
    wall, cpu = zip(*times, strict=True)
    speed = f"{1000 / statistics.mean(wall):.0f} frames/s; " if rate else ""
    print(
        f"  {title}: {speed}median {statistics.median(wall):.1f} ms, longest {max(wall):.0f} ms "
        f"(mean CPU {statistics.mean(cpu):.1f} ms)"
    )


def measure(window, case, seconds):
    from perv_core import load
    from perv_core.model import Project
    from perv_core.thesis.generator import generate

    problem = load(case) if case == "demo" or Path(case).exists() else generate(case)
    window.document.open(Project(problem))
    wait(1)
    pause, stop = solving(window, seconds)
    stops = sum(len(route.stops) for route in window.document.plan.routes)
    print(f"{problem.name}: {len(problem.branches)} branches, {stops} stops, the whole week shown")
    print(f"  longest pause in a solve: {pause:.0f} ms\n  Stop: {stop:.2f} s")
    view, chance = window.workspace.map, random.Random(1)
    wait(0.5)
    report("panning", panning(view))
    view.fit()
    wait(0.3)
    report("dragging", dragging(window, chance))
    drops, after = dropping(window, chance)
    report("a drop, costed and drawn", drops, rate=False)
    print(f"  the branch table and plots then catch up: median {after:.0f} ms")
    report("panning plain pyqtgraph items", plain_pyqtgraph(view))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", default=["s450c01", "s4500c01"], metavar="CASE")
    parser.add_argument("--compile", action="store_true")
    parser.add_argument("--seconds", type=float, default=5, help="of each solve")
    parser.add_argument("--child", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.child:
        child(arguments.child)
        return
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        if arguments.compile:
            (*_, planned), pause = launch(folder, PERV_CACHE_DIR=f"{folder}/cache")
            print(
                f"First run: compiled and planned in {planned:.0f} s; longest pause {pause:.0f} ms"
            )
        launch(folder)  # fills the usual cache, if need be
        runs = [launch(folder) for _ in range(LAUNCHES)]
        up, shown, planned = map(statistics.median, zip(*(times for times, _ in runs), strict=True))
        pause = max(pause for _, pause in runs)
        print(
            f"Later runs (median): window up in {up:.2f} s, demo drawn in {shown:.2f} s, "
            f"a plan after {planned:.2f} s, longest pause {pause:.0f} ms"
        )
        window = start(folder)
        for case in arguments.cases:
            measure(window, case, arguments.seconds)
        close(window)


if __name__ == "__main__":
    main()
