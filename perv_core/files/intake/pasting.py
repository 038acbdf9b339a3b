"""Rows with a header, pasted into one of a project's tables."""

from dataclasses import replace

from perv_core.files.case.build import lay_tables
from perv_core.files.case.updating import Base
from perv_core.files.intake.batch import Batch
from perv_core.files.intake.remembering import with_meanings
from perv_core.files.sheets import Sheet
from perv_core.files.tables.cells import Style
from perv_core.files.tables.report import Report
from perv_core.model import Problem, Project


def pasted(project: Project, table: str, sheet: Sheet, local: Style) -> Problem | None:
    """The case as if the rows had been typed, or `None` if there is anything to see or to ask.

    `local` is how this computer writes what the rows leave open.
    """
    batch = Batch(project)
    batch.add([sheet], {sheet: table})
    source = with_meanings(batch.sources[table], batch.feeds.meanings)
    source = replace(source, layout=replace(source.layout, habit=local))
    problem = lay_tables({table: source}, "", report := Report(), Base(project))
    if problem is None or report.warnings or report.questions:
        return None
    old = project.problem
    return problem if problem.tickets is old.tickets and problem.readings is old.readings else None
