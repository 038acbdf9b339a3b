"""perv plan"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from perv_core.cli.arguments import Case, Prices, Refill, check_output, note_waiting, read_latest
from perv_core.cli.report import show_verdict, show_week
from perv_core.cli.terminal import interruption, note, progress_bar, show
from perv_core.data_edits.project import with_problem
from perv_core.evaluation import evaluate
from perv_core.files import write_plan
from perv_core.files.case.plausible import doubts
from perv_core.files.project import change_project
from perv_core.messages import InputError, msg
from perv_core.model import Progress, Project
from perv_core.solve import solve
from perv_core.stock.held import hold_warnings
from perv_core.week.planning import plan_week


def plan(
    case: Case,
    method: Annotated[
        str, typer.Option(metavar="M", help="best, initial, exchange, partition or tabu.")
    ] = "best",
    initial: Annotated[
        str,
        typer.Option(metavar="I", help="Where the thesis's methods start: vrp, tsp, tsp-optional."),
    ] = "tsp",
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Seconds, preparation included.")
    ] = None,
    iterations: Annotated[
        int | None, typer.Option(metavar="N", help="Stop on a count, for a repeatable plan.")
    ] = None,
    threads: Annotated[int | None, typer.Option(metavar="N", help="[default: all cores]")] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Of the random numbers.")] = 0,
    refill: Refill = None,
    prices: Prices = None,
    option: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=VALUE", help="A parameter of the method. May be repeated."),
    ] = None,
    output: Annotated[Path | None, typer.Option(metavar="F.json", help="Write the plan.")] = None,
    save: Annotated[
        bool, typer.Option("--save", help="Plan a project's week, and store the plan in it.")
    ] = False,
) -> None:
    """Plan one PO and print it. Ctrl+C stops early and keeps the best plan so far."""
    check_output(output, case, ".json")
    options = dict(_parse_option(text) for text in option or [])
    limits = {"time_limit": time_limit, "iterations": iterations, "threads": threads}
    search: dict[str, Any] = {"seed": seed, "initial": initial, "options": options, **limits}
    settings = {"refill": refill, "prices": prices}
    if save:
        project = change_project(case, partial(_planned, method, search, settings))
        problem = project.problem
        result = project.plan or evaluate(problem, ())
    else:
        problem = read_latest(case, **settings)
        with _watching() as watch:
            result = solve(problem, method, **search, **watch)
    if output is not None:
        write_plan(result, output)
    for line in result.run.notes if result.run else ():
        note(f"Note: {line}")
    show_week(problem, result)
    for line in hold_warnings(problem).values():
        show(line)
    raise typer.Exit(show_verdict(problem, result))


def _planned(
    method: str, search: dict[str, Any], settings: dict[str, Any], project: Project
) -> Project:
    problem = project.problem
    if given := {name: value for name, value in settings.items() if value is not None}:
        project = with_problem(
            project, replace(problem, settings=replace(problem.settings, **given))
        )
    for warning in doubts(project.problem):
        note(f"Warning: {warning}")
    note_waiting(project)
    with _watching() as watch:
        return plan_week(project, method, **search, **watch)


@contextmanager
def _watching() -> Iterator[dict[str, Any]]:
    """The arguments of `solve` that show its progress, and let Ctrl+C stop it."""
    with interruption() as interrupted, progress_bar() as update:
        progress = partial(_show_progress, update) if update else None
        yield {"progress": progress, "cancel": interrupted.is_set}


def _parse_option(text: str) -> tuple[str, Any]:
    name, equals, value = (part.strip() for part in text.partition("="))
    if not (name and equals and value):
        raise InputError(msg("Write --option as NAME=VALUE, not as {text}.", text=text))
    for number in (int, float):
        with suppress(ValueError):
            return name, number(value)
    return name, {"true": True, "false": False, "none": None}.get(value.lower(), value)


def _show_progress(update: Callable[[str, float | None], None], progress: Progress) -> None:
    if progress.phase == "compiling":
        update("Compiling the search; this happens only once", None)
    elif progress.total is None:
        update("Preparing", progress.fraction)
    else:
        update(f"Searching; best so far {progress.total:,.2f}", progress.fraction)
