"""Arguments that several commands take."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from perv_core.cli.terminal import note
from perv_core.files import read_case
from perv_core.files.tables.columns import TABLES
from perv_core.messages import InputError, msg
from perv_core.model import Project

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
    project = reading.project
    for warning in reading.warnings:
        note(f"Warning: {warning}")
    for skipped in reading.skipped:
        note(f"Note: {skipped}")
    if given := {name: value for name, value in settings.items() if value is not None}:
        problem = replace(project.problem, settings=replace(project.problem.settings, **given))
        return Project(problem, shapes=project.shapes)
    return project


def check_output(output: Path | None, case: str) -> None:
    """Refuse now what would fail, or destroy the case, only after the work was done."""
    if output is None:
        return
    if output.is_dir():
        raise InputError(msg("{path} is a folder. Name a file to write.", path=str(output)))
    if not (output.parent.is_dir() and os.access(output.parent, os.W_OK)):
        raise InputError(
            msg("Cannot write {path}: its folder does not exist or is read-only.", path=str(output))
        )
    source = Path(case)
    tables = [source / f"{name}.csv" for name in (*TABLES, "settings", "distances", "durations")]
    if output.exists() and any(
        path.exists() and path.samefile(output) for path in [source, *tables]
    ):
        raise InputError(msg("{path} is the case itself. Name another file.", path=str(output)))
