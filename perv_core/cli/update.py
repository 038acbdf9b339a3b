"""perv update"""

import os
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from perv_core.cli.streets import place_addresses
from perv_core.cli.terminal import note, show
from perv_core.files.atomic import check_writable, stamp_of
from perv_core.files.case.differences import Difference
from perv_core.files.intake import update as intake
from perv_core.files.project import open_project, write_project
from perv_core.files.tables.cells import format_cell
from perv_core.messages import InputError, msg
from perv_core.model.schema import Column

_MOST_SHOWN = 10  # rows of each table
_ORDERS = {None: None, "dmy": True, "mdy": False}


def update(
    project: Annotated[
        Path,
        typer.Argument(metavar="PROJECT.perv", help="It is made if need be.", show_default=False),
    ],
    files: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[TABLE=]FILE...",
            help="With none, those that the project remembers.",
            show_default=False,
        ),
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADER=NAME", help="Which column a header is. No NAME ignores it."),
    ] = None,
    value: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADER:TEXT=VALUE", help="What a word means, or skip for its rows."),
    ] = None,
    fill: Annotated[
        list[str] | None,
        typer.Option(metavar="[TABLE.]NAME=VALUE", help="For the empty cells of new rows."),
    ] = None,
    dates: Annotated[
        str | None, typer.Option(metavar="dmy|mdy", help="For a file that does not prove it.")
    ] = None,
    decimal: Annotated[
        str | None, typer.Option(metavar=".|,", help="The decimal mark, likewise.")
    ] = None,
    street_map: Annotated[
        Path | None,
        typer.Option("--map", metavar="F.osm.pbf", help="To find new addresses on."),
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show what would change, and save nothing.")
    ] = False,
) -> None:
    """Lay files over a project: all of them, or none. The project remembers every choice."""
    if project.suffix.lower() != ".perv":
        raise InputError(msg("Name the project first, such as week.perv."))
    if dates not in _ORDERS or decimal not in (None, ".", ","):
        raise InputError(msg("Write --dates as dmy or mdy, and --decimal as a point or a comma."))
    if not dry_run:
        check_writable(project)
    stamp = stamp_of(project)
    if not (stamp or files):
        raise InputError(msg("There is no file {path}. Check its name.", path=str(project)))
    done = intake.update(
        open_project(project) if stamp else None,
        map(_file, files or ()),
        columns=dict(map(_column, column or ())),
        values=dict(map(_value, value or ())),
        fill=dict(map(_fill, fill or ())),
        day_first=_ORDERS[dates],
        decimal=decimal,
        name=project.stem,
        place=partial(place_addresses, street_map),
    )
    if not dry_run:
        write_project(done.project, project, stamp)
    for warning in done.warnings:
        note(f"Warning: {warning}")
    for line in done.notes:
        note(f"Note: {line}")
    for line in done.changes:
        show(line)
    _show_rows(done.differences)
    if done.project.problem.timelines.waiting:
        show("The tickets and readings of days that are still planned count once the week closes.")
    show("Nothing was saved." if dry_run else f"Saved {project}.")


def _file(text: str) -> intake.File:
    table, equals, path = text.partition("=")
    is_named = equals and table.isidentifier() and not os.path.exists(text)  # noqa: PTH110
    return (table.lower(), path) if is_named else text


def _column(text: str) -> tuple[str, str]:
    header, equals, name = text.rpartition("=")
    if not (equals and header.strip()):
        raise InputError(msg("Write --column as HEADER=NAME, not as {text}.", text=text))
    return header, name.strip().lower()


def _value(text: str) -> tuple[tuple[str, str], str]:
    said, equals, meaning = text.rpartition("=")
    header, colon, word = said.partition(":")
    if not (equals and colon and header.strip()):
        raise InputError(msg("Write --value as HEADER:TEXT=VALUE, not as {text}.", text=text))
    return (header, word), meaning.strip()


def _fill(text: str) -> tuple[tuple[str, str], str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(msg("Write --fill as NAME=VALUE, not as {text}.", text=text))
    table, _, column = name.strip().lower().rpartition(".")
    return (table or "branches", column), value.strip()


def _show_rows(differences: Sequence[Difference]) -> None:
    shown: Counter[tuple[str, str]] = Counter()
    for row in differences:
        shown[row.table, row.kind] += 1
        if shown[row.table, row.kind] == _MOST_SHOWN + 1:
            show(f"  {row.table}: …")
        elif shown[row.table, row.kind] <= _MOST_SHOWN:
            cells = (
                f"{column.name} "
                + (f"{_text(column, old)} → " if row.kind == "changed" else "")
                + _text(column, new)
                for column, old, new in row.cells
            )
            show(f"  {row.table}, {row.kind}: {', '.join(filter(None, (row.label, *cells)))}")


def _text(column: Column, value: Any) -> str:
    return f"{value:.7g}" if isinstance(value, float) else format_cell(column, value) or "–"
