"""perv plan"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from perv_core.cli.arguments import Case, Prices, Refill, check_output, read_project
from perv_core.cli.report import show_verdict, show_week
from perv_core.cli.terminal import interruption, note, progress_bar
from perv_core.files import write_plan
from perv_core.messages import InputError, msg
from perv_core.model import Progress
from perv_core.solve import solve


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
) -> None:
    """Plan one PO and print it. Ctrl+C stops early and keeps the best plan so far."""
    check_output(output, case, ".json")
    options = dict(_parse_option(text) for text in option or [])
    problem = read_project(case, refill=refill, prices=prices).problem
    with interruption() as interrupted, progress_bar() as update:
        result = solve(
            problem,
            method,
            time_limit=time_limit,
            iterations=iterations,
            seed=seed,
            threads=threads,
            initial=initial,
            options=options,
            progress=partial(_show_progress, update) if update else None,
            cancel=interrupted.is_set,
        )
    if output is not None:
        write_plan(result, output)
    for line in result.run.notes if result.run else ():
        note(f"Note: {line}")
    show_week(problem, result)
    raise typer.Exit(show_verdict(problem, result))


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
