"""Drivers' sheets and map pictures. They need no display, and may be drawn in any thread."""

import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtGui import QGuiApplication

from perv_core.files.atomic import write_atomically
from perv_core.files.exports.journeys import Shapes
from perv_core.model import Plan, Problem, Project
from perv_core.week.changes import ChangedSheet
from perv_gui.base import habits, language
from perv_gui.printing.picture import map_png
from perv_gui.printing.sheets import changed_sheets_pdf, sheets_pdf


def draw_plan(
    problem: Problem,
    plan: Plan,
    path: str | Path,
    shapes: Shapes | None = None,
    pe: int | None = None,
) -> None:
    """Write the sheets to a .pdf or the map to a .png, for one PE or for the whole week."""
    draw = sheets_pdf if Path(path).suffix.lower() == ".pdf" else map_png
    with habits.following(problem.settings):
        content = draw(problem, plan, shapes or {}, pe)
    write_atomically(path, content)


def draw_changed_sheets(project: Project, changes: Sequence[ChangedSheet], path: Path) -> None:
    assert project.plan is not None
    with habits.following(project.problem.settings):
        content = changed_sheets_pdf(project.problem, project.plan, project.shapes, changes)
    write_atomically(path, content)


def draw_alone(
    problem: Problem, plan: Plan, path: Path, shapes: Shapes, pe: int | None, language_code: str
) -> None:
    """`draw_plan` for a program with no window."""
    if QGuiApplication.instance() is None:
        # Elsewhere the usual platform needs no display, and only it finds the system's fonts.
        offscreen = ["-platform", "offscreen"] if sys.platform == "linux" else []
        QGuiApplication(["perv", *offscreen])
        language.install(language_code)
    draw_plan(problem, plan, path, shapes, pe)
