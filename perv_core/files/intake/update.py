"""Files laid over a project with no one there to ask, as by `perv update`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from perv_core.files.case.differences import Difference
from perv_core.files.intake.batch import Batch
from perv_core.files.intake.checking import Placer, Request, check
from perv_core.files.intake.opening import sheets_of
from perv_core.files.intake.remembering import sheets_again, with_choices
from perv_core.files.sheets import Sheet
from perv_core.files.tables.cells import Style
from perv_core.files.tables.columns import CASE_TABLES, READABLE
from perv_core.files.tables.layout import guess_layout
from perv_core.files.tables.meanings import SKIP, word_key
from perv_core.files.tables.names import table_named
from perv_core.files.tables.report import Report, some
from perv_core.messages import InputError, msg
from perv_core.model import Project
from perv_core.model.feeds import Feeds

File = str | Path | tuple[str, str | Path]  # with its table first, where that is named


@dataclass(frozen=True)
class Update:
    project: Project
    changes: tuple[str, ...]  # a line for each file, and for each table that changed
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    differences: tuple[Difference, ...] = ()


def update(
    project: Project | None,
    files: Iterable[File] = (),
    *,
    columns: Mapping[str, str] | None = None,
    values: Mapping[tuple[str, str], str] | None = None,
    fill: Mapping[tuple[str, str], str] | None = None,
    day_first: bool | None = None,
    decimal: str | None = None,
    name: str = "",
    place: Placer | None = None,
) -> Update:
    """Lays the files over the project or, with `None`, makes one. It takes all of them or none.

    With no files, it reads those that the project remembers, where they have changed. `columns`
    gives a header its column, or "" to ignore it. `values` gives a meaning to a header and a word.
    `fill` has a value for the empty cells of a table's column, in new rows. `day_first` and
    `decimal` settle what a file leaves open. The project remembers all of these.
    Raises `InputError` with every fault.
    """
    batch = Batch(project, _chosen(project.feeds if project else Feeds(), columns, values))
    for table, column in fill or ():
        if column not in READABLE.get(table, ()):
            raise InputError(msg("{table} has no such column as {name}.", table=table, name=column))
    notes: list[str] = []
    named = _sheets(list(files)) or dict.fromkeys(sheets_again(batch.feeds, notes), "")
    if project is not None and not named:
        notes.append(msg("None of the files that the project remembers has changed."))
        return Update(replace(project, feeds=batch.feeds), (), (), tuple(notes))
    batch.add(named, named)
    notes += _unread(batch)
    for key, source in batch.sources.items():
        habit = source.layout.habit
        habit = Style(decimal or habit.decimal, habit.day_first if day_first is None else day_first)
        own = {name: text for (table, name), text in (fill or {}).items() if table == source.table}
        batch.set_layout(
            key, replace(source.layout, habit=habit, fill={**source.layout.fill, **own})
        )
    checked = check(Request(batch.sources, name, project, batch.feeds, place=place))
    report = checked.report
    remedies = list(_remedies(batch, report))
    if checked.project is None:
        raise InputError(*report.errors, *remedies)
    warnings = [*report.warnings, *(suspect.message for suspect in checked.suspects), *remedies]
    warnings += _unused(batch, [*(columns or ()), *(header for header, _ in values or ())])
    changes: list[str] = [
        msg("{name}: read as {table}.", name=source.sheet.label, table=source.table)
        for source in batch.sources.values()
    ]
    changes += _counted(checked.differences) if project else _made(checked.project)
    notes += [*report.guesses, *report.skipped]
    lines = tuple(changes), tuple(warnings), tuple(notes)
    return Update(checked.project, *lines, checked.differences)


def _chosen(
    feeds: Feeds, columns: Mapping[str, str] | None, values: Mapping[tuple[str, str], str] | None
) -> Feeds:
    for name in (columns or {}).values():
        if name and not any(name in known for known in READABLE.values()):
            raise InputError(msg("No table has a column {name}. Check its spelling.", name=name))
    meanings = {(word_key(head), word_key(word)): v for (head, word), v in (values or {}).items()}
    return replace(with_choices(feeds, columns or {}), meanings={**feeds.meanings, **meanings})


def _sheets(files: list[File]) -> dict[Sheet, str]:
    """Each with the table that it is said to be, if any."""
    found: dict[Sheet, str] = {}
    errors: list[str] = []
    for file in files:
        table, path = file if isinstance(file, tuple) else ("", file)
        try:
            if table and table not in CASE_TABLES:
                tables = ", ".join(CASE_TABLES)
                raise InputError(msg("{name} is no table: {names}.", name=table, names=tables))
            sheets = sheets_of(Path(path))
            found |= {_best(table, sheets): table} if table else dict.fromkeys(sheets, "")
        except InputError as error:
            errors += error.messages
    if errors:
        raise InputError(*errors)
    return found


def _best(table: str, sheets: list[Sheet]) -> Sheet:
    def merit(sheet: Sheet) -> tuple[bool, int, int]:
        columns = guess_layout(table, sheet).columns if table in READABLE else ()
        return table_named(sheet.name) == table, len(columns), len(sheet.rows)

    return max(sheets, key=merit) if len(sheets) > 1 else sheets[0]


def _unread(batch: Batch) -> list[str]:
    """A workbook may have other sheets, but each file must give something."""
    unread = [sheet for sheet in batch.sheets if batch.source_for(sheet) is None]
    used = {source.sheet.path for source in batch.sources.values()}
    if untold := [sheet for sheet in unread if sheet.path not in used]:
        fault = msg(
            "The columns of {names} do not tell its table. Name it, as in tickets={file}, and "
            "choose its columns with --column.",
            names=some([sheet.label for sheet in untold]),
            file=untold[0].path.name if untold[0].path else "",
        )
        raise InputError(fault)
    names = some([sheet.label for sheet in unread])
    return [msg("Empty, or not a table of a case: {names}.", names=names)] if unread else []


def _remedies(batch: Batch, report: Report) -> Iterator[str]:
    """The options that do what the import dialog would."""
    for asked in report.questions:
        source = batch.sources[asked.table]
        if asked.kind == "word":
            header = source.headers[source.layout.columns[asked.column]]
            option = f'--value "{header}:{asked.example}={"|".join((*asked.choices, SKIP))}"'
        else:
            option = "--dates dmy|mdy" if asked.kind == "date" else '--decimal ".|,"'
        yield msg(
            "{table}: say what “{value}” means with {option}.",
            table=source.sheet.label,
            value=asked.example[:60],
            option=option,
        )
    for source in batch.sources.values():
        label, taken = source.sheet.label, source.layout.columns.values()
        free = [text for index, text in enumerate(source.headers) if text and index not in taken]
        for name in sorted(name for table, name in report.missing_columns if table == label):
            yield msg(
                "{table}: add --fill {kind}.{column}=VALUE, or --column HEADER={column} with one "
                "of: {names}.",
                kind=source.table,
                table=label,
                column=name,
                names=some(free, 30) or "–",
            )
        for _, second in source.layout.rivals:
            yield msg(
                '{table}: to ignore one, add --column "{header}=".',
                table=label,
                header=source.headers[second],
            )


def _unused(batch: Batch, headers: list[str]) -> list[str]:
    present = {word_key(text) for source in batch.sources.values() for text in source.headers}
    return [
        msg("None of these files has a column “{header}”.", header=header)
        for header in dict.fromkeys(headers)
        if word_key(header) not in present
    ]


def _counted(differences: Iterable[Difference]) -> list[str]:
    counts = Counter((each.table, each.kind) for each in differences)
    lines: list[str] = [
        msg(
            "{table}: {added:,} added, {changed:,} changed.",
            table=table,
            added=counts[table, "added"],
            changed=counts[table, "changed"],
        )
        for table in dict.fromkeys(table for table, _ in counts)
    ]
    return lines or [msg("Nothing changed.")]


def _made(project: Project) -> list[str]:
    sizes = {table: getattr(project.problem, table) for table in CASE_TABLES}
    return [
        msg("{table}: {added:,} added, {changed:,} changed.", table=table, added=count, changed=0)
        for table, rows in sizes.items()
        if isinstance(rows, tuple)
        and (count := sum(not getattr(row, "source", "") for row in rows))
    ]
