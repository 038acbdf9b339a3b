"""perv check"""

import typer

from perv_core.cli.arguments import Case, PlanFile, Prices, Refill, read_project
from perv_core.cli.report import show_verdict
from perv_core.files import read_plan


def check(case: Case, plan_file: PlanFile, refill: Refill = None, prices: Prices = None) -> None:
    """Cost a plan, and list its shortfalls and broken rules."""
    problem = read_project(case, refill=refill, prices=prices).problem
    raise typer.Exit(show_verdict(problem, read_plan(problem, plan_file)))
