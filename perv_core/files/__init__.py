"""Cases, plans and projects as files."""

from perv_core.files.case.write import write_case, write_template
from perv_core.files.plans import read_plan, write_plan
from perv_core.files.project import open_project, save_project
from perv_core.files.reading import Reading, TablesError, load, read_case

__all__ = [
    "Reading",
    "TablesError",
    "load",
    "open_project",
    "read_case",
    "read_plan",
    "save_project",
    "write_case",
    "write_plan",
    "write_template",
]
