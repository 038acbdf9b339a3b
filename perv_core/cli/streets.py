"""perv streets"""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from perv_core.cli.arguments import Case
from perv_core.cli.terminal import HAS_PROBLEMS, note, progress_bar, show, show_table
from perv_core.files import read_case, write_case
from perv_core.files.reading import case_path
from perv_core.messages import InputError, msg
from perv_core.model import Plan, Problem
from perv_core.model.project import Shape
from perv_core.model.travel import Floats
from perv_core.streets.blocks import check_extract
from perv_core.streets.match import Addressed, Match, credit_for, or_the_middle, worst_first
from perv_core.streets.surroundings import Wanted

if TYPE_CHECKING:
    from perv_core.streets.extract import Extract


def streets(
    case: Case,
    output: Annotated[Path, typer.Option(metavar="FOLDER", help="Or a workbook, F.xlsx.")],
    street_map: Annotated[
        Path | None,
        typer.Option(
            "--map",
            metavar="F.osm.pbf",
            help="An OpenStreetMap extract. Without one, places are put at their towns.",
        ),
    ] = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Replace the case's road tables, not only add to them.")
    ] = False,
) -> None:
    """Write the case with its missing positions and its road tables filled in."""
    with suppress(OSError):
        if output.samefile(case_path(Path(case))):
            raise InputError(msg("{path} is the case itself. Name another file.", path=str(output)))
    if street_map:
        check_extract(street_map)
    extract = None
    found: dict[Addressed, Match] = {}

    def place(places: Sequence[Addressed], known: Floats) -> list[Match]:
        nonlocal extract
        if street_map:
            extract = _read(street_map, Wanted(known, [each.whole for each in places]))
        found.update(zip(places, _locate(places, known, extract), strict=True))
        return [found[each] for each in places]

    reading = read_case(case, place)
    problem = reading.problem
    if street_map:
        problem = _with_roads(problem, extract or _read(street_map, _wanted(problem)), fresh)
    for warning in reading.warnings:
        if getattr(warning, "values", {}).get("table") not in ("distances", "durations"):
            note(f"Warning: {warning}")
    write_case(problem, output)
    _show_found(found)
    if problem.distances is not None:
        show(f"Road distances for {len(problem.distances.ids)} of {len(problem.places)} places.")
    if any(each.located == "unknown" for each in problem.places):
        note("Warning: The places that were not found were written with no position.")
        raise typer.Exit(HAS_PROBLEMS)


def place_addresses(path: Path | None, places: Sequence[Addressed], known: Floats) -> list[Match]:
    """On that map, or else at their towns. It tells how surely each was found."""
    extract = _read(path, Wanted(known, [each.whole for each in places])) if path else None
    matches = _locate(places, known, extract)
    _show_found(dict(zip(places, matches, strict=True)))
    return matches


def shapes_on(path: Path, problem: Problem, plan: Plan) -> dict[tuple[str, str], Shape]:
    from perv_core.online.roads import fetch_shapes, legs_of

    extract = _read(path, _wanted(problem))
    if not extract.covers(problem.positions):
        raise InputError(msg("None of the places lies on {name}.", name=path.name))
    return fetch_shapes(problem, legs_of(problem, plan.routes), extract)


def _wanted(problem: Problem) -> Wanted:
    if not problem.geographic:
        raise InputError(msg("Roads need latitudes and longitudes, and this case has x and y."))
    return Wanted(problem.positions)


def _read(path: Path, wanted: Wanted) -> "Extract":
    from perv_core.streets.extract import open_extract

    with progress_bar() as update:
        return open_extract(path, lambda share: update and update("Reading the map", share), wanted)


def _locate(places: Sequence[Addressed], known: Floats, extract: "Extract | None") -> list[Match]:
    from perv_core.streets.locate import finder_of, locate

    with progress_bar() as update:
        matches = locate(
            [place.whole for place in places],
            [finder_of(extract)] if extract else [],
            known,
            lambda done, total: update and update("Finding addresses", done / total),
        )
    if not (matches or len(known)):
        raise InputError(
            msg(
                "None of the addresses was found, such as “{address}”. Give a map of their region.",
                address=places[0].address,
            )
        )
    return or_the_middle([matches.get(place.whole) for place in places], known)


def _with_roads(problem: Problem, extract: "Extract", fresh: bool) -> Problem:
    from perv_core.online.roads import fetch_roads

    with progress_bar() as update:
        roads = fetch_roads(
            problem,
            extract,
            progress=lambda done, total: update and update("Finding roads", done / total),
            keep=not fresh,
        )
    for warning in roads.warnings:
        note(f"Warning: {warning}")
    return roads.problem


def _show_found(found: dict[Addressed, Match]) -> None:
    places = list(found)
    order, crowds = worst_first(places, list(found.values()))
    doubtful = []
    for number in order:
        place = places[number]
        match = found[place]
        remark = f"{match.found} (one pin for many)" if number in crowds else match.found
        if match.located != "house" or number in crowds:
            doubtful.append([place.id, match.located, place.address, remark])
    if doubtful:
        show_table([["id", "located", "address", "found"], *doubtful], "<<<<")
    if counts := Counter(match.located for match in found.values()):
        show("Placed by: " + ", ".join(f"{located} {n}" for located, n in counts.most_common()))
    if credit := credit_for(counts):
        show(f"Positions: {credit}")
