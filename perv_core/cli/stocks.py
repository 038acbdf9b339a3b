"""perv stocks"""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from perv_core.cli.arguments import Case, Prices, check_output, read_latest
from perv_core.cli.listing import list_rows
from perv_core.model import Problem
from perv_core.stock import NEVER, outlook

COLUMNS = ["id", "delivery_cost", "emergency_cost", "safety_stock", "critical_pe", "due"]


def stocks(
    case: Case,
    output: Annotated[Path | None, typer.Option(metavar="F.csv", help="Write to a file.")] = None,
    prices: Prices = None,
) -> None:
    """List each branch's prices, safety stock and critical PE."""
    check_output(output, case, ".csv")
    problem = read_latest(case, prices=prices)
    list_rows(COLUMNS, "<>>>><", partial(_rows, problem), output)


def _rows(problem: Problem, decimals: int) -> list[list[str]]:
    ahead = outlook(problem)
    figures = ahead.delivery_cost, ahead.emergency_cost, ahead.safety_stock
    return [
        [
            branch.id,
            *(f"{column[number]:.{decimals}f}" for column in figures),
            str(ahead.critical_pe[number]) if ahead.critical_pe[number] < NEVER else "",
            "true" if ahead.due[number] else "false",
        ]
        for number, branch in enumerate(problem.branches)
    ]
