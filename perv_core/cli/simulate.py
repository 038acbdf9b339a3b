"""perv simulate"""

from __future__ import annotations

import calendar
import json
import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from perv_core.cli.arguments import Case, Prices, Refill, check_output, read_project
from perv_core.cli.terminal import interruption, note, progress_bar, show, show_table
from perv_core.files.atomic import write_atomically
from perv_core.messages import InputError

if TYPE_CHECKING:
    from perv_core.simulation import Estimate, Results, Tuning


def simulate(
    case: Case,
    policy: Annotated[
        list[str] | None,
        typer.Option(
            metavar="P",
            help="best, periodic, reorder, rounds or thesis. May be repeated. "
            "[default: the first three]",
        ),
    ] = None,
    pos: Annotated[int, typer.Option(metavar="N", help="POs in a run, warm-up included.")] = 40,
    runs: Annotated[int, typer.Option(metavar="N", help="Two or more give intervals.")] = 1,
    seed: Annotated[int, typer.Option(metavar="N", help="Of the random numbers.")] = 0,
    warm_up: Annotated[
        int | None, typer.Option(metavar="N", help="POs that are not counted. [default: a fifth]")
    ] = None,
    knowledge: Annotated[
        str, typer.Option(metavar="K", help="When stock is read: visits, weekly or telemetry.")
    ] = "visits",
    reaction: Annotated[
        str | None,
        typer.Option(
            metavar="R",
            help="rigorous, corrective or chained. [default: rigorous; chained with telemetry]",
        ),
    ] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Seconds of search a PO. [default: 1]")
    ] = None,
    iterations: Annotated[
        int | None, typer.Option(metavar="N", help="Iterations a PO, for repeatable results.")
    ] = None,
    replay: Annotated[
        bool, typer.Option("--replay", help="Take the demand from the case's history.")
    ] = False,
    without: Annotated[
        list[str] | None, typer.Option(metavar="VEHICLE", help="What if this truck were gone?")
    ] = None,
    demand: Annotated[
        float, typer.Option(metavar="X", help="What if demand were X times as much?")
    ] = 1.0,
    tune: Annotated[
        bool, typer.Option("--tune", help="Find the price_scale that suits this network.")
    ] = False,
    refill: Refill = None,
    prices: Prices = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes. [default: all cores]")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster instead.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option(metavar="F.json", help="Write the results.")
    ] = None,
    report: Annotated[
        Path | None, typer.Option(metavar="F.xlsx", help="Write a report for a manager.")
    ] = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Plan each PO as if from a new spreadsheet.")
    ] = False,
) -> None:
    """Run weeks of random demand under each policy. Ctrl+C keeps the POs done so far."""
    from perv_core import simulation
    from perv_core.files.exports.user_locale import UserLocale
    from perv_core.files.exports.year import year_workbook
    from perv_core.simulation import executors, what_if
    from perv_core.simulation.scenario import pos_for_a_year

    check_output(output, case, ".json")
    check_output(report, case, ".xlsx")
    if report and tune:
        raise InputError("A tuning has no report. Leave out --report or --tune.")
    policies = tuple(policy or simulation.Study.policies)
    study = simulation.Study(
        policies,
        pos,
        runs,
        seed,
        warm_up,
        knowledge,
        reaction,
        time_limit,
        iterations,
        replay,
        fresh,
    )
    problem = what_if.with_demand(read_project(case, refill=refill, prices=prices).problem, demand)
    for truck in without or ():
        problem = what_if.without_truck(problem, truck)
    place = executors.cluster(scheduler) if scheduler else executors.local_processes(workers)
    with interruption() as interrupted, place as executor, progress_bar() as update:

        def progress(done: Results | Tuning) -> None:
            if update:
                text = f"Simulated {done.pos} of {done.planned_pos} POs"
                update(text, done.pos / done.planned_pos)

        run = simulation.tune if tune else simulation.simulate
        found = run(problem, study, executor, progress, interrupted.is_set)
    if output is not None:
        write_atomically(output, json.dumps(found.to_dict(), indent=1, ensure_ascii=False) + "\n")
    if found.planned_pos < pos:
        note(f"Note: the history holds only {found.planned_pos} POs to replay.")
    if found.pos < found.planned_pos:
        note(f"Note: stopped after {found.pos} of {found.planned_pos} POs.")
    if isinstance(found, simulation.Tuning):
        _show_tuning(found)
    else:
        _show_results(found)
        if found.misses_seasons and found.pos == pos:
            note(
                "Note: demand goes by the date, and these POs are not a whole year. "
                f"--pos {pos_for_a_year(problem)} counts one."
            )
        if report is not None:
            write_atomically(report, year_workbook(problem, [found], UserLocale(str)))


def _show_results(results: Results) -> None:
    from perv_core.simulation.measures import MONTHLY

    study, policies = results.study, results.study.policies
    show(
        f"POs: {results.pos}, of which {results.warm_up} warm up. Runs: {study.runs}. "
        f"Knowledge: {study.knowledge}. Reaction: {study.reaction}."
    )

    def line(title: str, measure: str, form: str) -> list[str]:
        return [title, *(_text(results.estimate(name, measure), form) for name in policies)]

    def yearly(title: str, measure: str, form: str) -> list[str]:
        return [title, *(_text(results.a_year(name, measure), form) for name in policies)]

    rows = [
        ["", *policies],
        line("Routing per 1,000 units", "routing_per_1000", ",.2f"),
        ["  against Larson", *(_text(results.against_larson(p), "+.1%") for p in policies)],
        line("  with emergencies", "cost_per_1000", ",.2f"),
        line("Emergencies", "emergencies", ",.1f"),
        line("  of visits", "emergency_share", ".2%"),
        line("Truck fill", "fill", ".1%"),
        line("Mean stock", "mean_stock", ",.0f"),
    ]
    if results.has_holding:
        rows.append(line("Holding per 1,000 units", "holding_per_1000", ",.2f"))
    rows += [
        yearly("Cost a year", "cost", ",.0f"),
        yearly("Km a year", "km", ",.0f"),
        yearly("Run-outs a year", "run_outs", ",.1f"),
        yearly("Regular stops", "regular", ".0%"),
    ]
    if month := results.busiest_month:
        rows.append([f"Busiest month: {calendar.month_name[month]}", *[""] * len(policies)])
        for name, measure in MONTHLY.items():
            figures = (_text(results.in_month(policy, month, name), ",.1f") for policy in policies)
            rows.append([f"  {measure.title.lower()}", *figures])
    show_table(rows, "<" + ">" * len(policies))
    if math.isfinite(results.larson):
        show(f"Larson's formula for the periodic routes: {results.larson:,.2f} per 1,000 units.")
    if study.runs > 1:
        show("± is half a 95% confidence interval.")


def _text(estimate: Estimate, form: str) -> str:
    if math.isnan(estimate.mean):
        return "-"
    margin = "" if math.isnan(estimate.margin) else f" ± {estimate.margin:{form.lstrip('+')}}"
    return f"{estimate.mean:{form}}{margin}"


def _show_tuning(tuning: Tuning) -> None:
    rows = [[f"{scale:g}", f"{cost:,.2f}"] for scale, cost in tuning.costs.items()]
    show_table([["price_scale", "Cost per 1,000 units"], *rows], ">>")
    if tuning.scale == tuning.own:
        show(f"Keep price_scale at {tuning.own:g}.")
    else:
        show(f"Set price_scale to {tuning.scale:g} in the settings: {tuning.saving:.1%} cheaper.")
