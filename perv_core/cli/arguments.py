"""Arguments that several commands take."""

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from perv_core.cli.terminal import note
from perv_core.files import read_case
from perv_core.files.atomic import is_stream
from perv_core.files.case.find import names_a_table
from perv_core.files.case.plausible import doubts
from perv_core.files.exports import DRAWN_ENDINGS, ENDINGS
from perv_core.files.reading import DEMO, case_path
from perv_core.files.sheets import WORKBOOK_ENDINGS
from perv_core.messages import InputError, msg
from perv_core.model import Problem, Project
from perv_core.week.facts import caught_up

_KNOWN_ENDINGS = {*ENDINGS, *DRAWN_ENDINGS, *WORKBOOK_ENDINGS, ".json", ".perv"}

Case = Annotated[
    str,
    typer.Argument(
        metavar="CASE",
        help="A folder of CSV files, a workbook, a .perv, .dat or .vrp file, or the word demo.",
        show_default=False,
    ),
]
PlanFile = Annotated[
    Path, typer.Argument(metavar="PLAN.json", help="As perv plan writes it.", show_default=False)
]
Refill = Annotated[
    str | None,
    typer.Option(metavar="full|free", help="Replaces the case's setting: how much a visit brings."),
]
Prices = Annotated[
    str | None,
    typer.Option(
        metavar="formula|printed|marginal",
        help="Replaces the case's setting: how delivery costs are estimated.",
    ),
]


def read_project(case: str, **settings: Any) -> Project:
    """The case, with those of the settings that are not None replaced. Warnings are printed."""
    reading = read_case(case)
    project, is_saved = reading.project, case.lower().endswith(".perv")
    for warning in doubts(project.problem) if is_saved else reading.warnings:
        note(f"Warning: {warning}")
    for skipped in reading.skipped:
        note(f"Note: {skipped}")
    if given := {name: value for name, value in settings.items() if value is not None}:
        problem = replace(project.problem, settings=replace(project.problem.settings, **given))
        return Project(problem, shapes=project.shapes)
    return project


def read_latest(case: str, **settings: Any) -> Problem:
    """For a command that starts afresh, and has no use for a stored plan: every fact counts."""
    project = read_project(case, **settings)
    note_waiting(project)
    return caught_up(project).problem


def note_waiting(project: Project) -> None:
    problem = project.problem
    if problem.waiting_from and (count := problem.timelines.waiting):
        note(
            f"Note: {count:,} tickets and readings are of days that were not yet marked as driven. "
            f"They count as of {problem.settings.start_date}. If the week is over, close it first."
        )


def check_output(output: Path | None, case: str, ending: str = "") -> None:
    """Refuse now what would fail, or destroy the case, only after the work was done.

    `ending` is that of the one format that the command writes, if it has only one.
    """
    if output is None or is_stream(output):
        return
    if os.path.isdir(output):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        raise InputError(msg("{path} is a folder. Name a file to write.", path=str(output)))
    if not (os.access(output.parent, os.W_OK) and output.parent.is_dir()):
        raise InputError(
            msg("Cannot write {path}: its folder does not exist or is read-only.", path=str(output))
        )
    if case != DEMO and _is_part_of(output, case_path(Path(case))):
        raise InputError(msg("{path} is the case itself. Name another file.", path=str(output)))
    if ending and output.suffix.lower() in _KNOWN_ENDINGS - {ending}:
        raise InputError(
            msg(
                "This command writes a {ending} file, which {name} is not. For other formats of "
                "a plan, use perv export.",
                ending=ending,
                name=output.name,
            )
        )


def _is_part_of(output: Path, case: Path) -> bool:
    """A new file named after a table would be read as one, so it counts too."""
    with suppress(OSError):
        return case.samefile(output.parent if case.is_dir() and names_a_table(output) else output)
    return False
