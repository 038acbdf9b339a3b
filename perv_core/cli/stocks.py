"""perv stocks"""

import csv
import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from perv_core.cli.arguments import Case, Prices, check_output, read_project
from perv_core.cli.terminal import printable, show_table
from perv_core.files.atomic import write_atomically
from perv_core.files.sheets.text import guard_formula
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
    problem = read_project(case, prices=prices).problem
    if output is not None:
        write_atomically(output, _as_csv(_rows(problem, decimals=4)))
    elif sys.stdout.isatty():
        show_table([COLUMNS, *_rows(problem, decimals=1)], "<>>>><")
    else:
        rows = [[printable(cell) for cell in row] for row in _rows(problem, decimals=4)]
        sys.stdout.write(_as_csv(rows))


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


def _as_csv(rows: list[list[str]]) -> str:
    text = io.StringIO()
    guarded = ([guard_formula(name), *figures] for name, *figures in rows)
    csv.writer(text, lineterminator="\n").writerows([COLUMNS, *guarded])
    return text.getvalue()
