"""The window's longest pause on an edit or a save, in a large project with a long history.

    python benchmarks/pauses.py [--days N] [--roads] [NAME]

NAME is a test problem's; the default is s4500c01. Demand is forecast from a made-up record of each
branch and day, and the project has a closed week for every seven days, a plan and two kept plans.
`--roads` adds two road tables for the first 3,000 places. Each step is watched until the recovery
copy after it has been written. With no display, set QT_QPA_PLATFORM=offscreen.
"""

import argparse
import datetime
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from tables import with_history
from window import close, longest_pause, start, wait

from perv_core import solve
from perv_core.files import save_project
from perv_core.files.limits import MOST_ROAD_PLACES
from perv_core.model import Matrix, Project
from perv_core.thesis.generator import generate
from perv_core.week.passing import planned_deliveries
from perv_core.week.record.writing import with_driven

MONDAY = datetime.date(2027, 1, 4)
WATCH_SECONDS = 5


def large_project(name, days, roads):
    problem = generate(name)
    problem = replace(problem, settings=replace(problem.settings, start_date=MONDAY))
    if roads:
        places = np.arange(min(len(problem.places), MOST_ROAD_PLACES))
        ids = tuple(problem.places[place].id for place in places)
        km = np.array([problem.travel.km(place, places) for place in places]).round(2)
        problem = replace(problem, distances=Matrix(ids, km), durations=Matrix(ids, 1.2 * km))
    problem = with_history(problem, days) if days else problem
    plan = solve(problem, iterations=1, threads=1)
    real = planned_deliveries(problem, plan)
    [week] = with_driven(Project(problem, plan), 7, real, closing=True)
    weeks = [earlier(week, datetime.timedelta(7 * back)) for back in range(days // 7, 0, -1)]
    return Project(problem, plan, (("A", plan), ("B", plan)), weeks=tuple(weeks))


def earlier(week, by):
    days, drops = ([replace(r, date=r.date - by) for r in rows] for rows in (week.days, week.drops))
    return replace(week, start=week.start - by, end=week.end - by, days=(*days,), drops=(*drops,))


def steps(window):
    page = window.workspace.data.branches
    table = page.table

    def type_in(line, key, text):
        column = [field.key for field in table.fields].index(key)
        assert table.setData(table.index(line, column), text), page.refusal.text()

    def correct():
        record = window.history.drops.record
        column = [column.name for column in record.columns].index("delivered")
        assert record.setData(record.index(0, column), "1")

    yield "Type a stock", lambda: type_in(0, "level", "1")
    yield "Save", window.desktop.save.trigger
    yield "Type a position", lambda: type_in(1, "x", "1")
    yield "Undo", window.plan_actions.undo.trigger
    yield "Add a branch", table.add
    yield "Change an id", lambda: type_in(2, "id", "another")
    yield "Remove a branch", lambda: table.remove(table.rows[3:4])
    if window.document.project.weeks:
        yield "Show History", window.show_history.trigger
        yield "Correct a delivery", correct
    yield "Save again", window.desktop.save.trigger


def watch(window, step):
    """The longest pause in ms, and the seconds until the step was over."""
    from PySide6.QtCore import QTimer

    began, ended = time.perf_counter(), []
    QTimer.singleShot(0, lambda: (step(), ended.append(True)))
    pause = longest_pause(lambda: ended and not window.desktop.busy)
    took = time.perf_counter() - began
    return max(pause, wait(WATCH_SECONDS)), took


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", nargs="?", default="s4500c01")
    parser.add_argument("--days", type=int, default=365)
    parser.add_argument("--roads", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.perv")
        save_project(large_project(arguments.name, arguments.days, arguments.roads), path)
        began = time.perf_counter()
        window = start(folder, str(path))
        longest_pause(lambda: window.document.is_open)
        print(f"{path.stat().st_size / 1e6:.0f} MB, open in {time.perf_counter() - began:.1f} s")
        window.workspace.data.branches.details.setChecked(True)
        wait(WATCH_SECONDS)
        for name, step in steps(window):
            pause, took = watch(window, step)
            print(f"{name:20} longest pause {pause:5.0f} ms, over in {took:5.2f} s", flush=True)
        close(window)


if __name__ == "__main__":
    main()
