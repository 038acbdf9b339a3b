"""The choices made in the import dialog, and the case that comes of them. No widgets."""

import datetime as dt
from collections.abc import Mapping, Set
from dataclasses import dataclass, replace
from pathlib import Path

from perv_core.files.case.addresses import with_found
from perv_core.files.case.build import build_case
from perv_core.files.case.differences import Difference, differences
from perv_core.files.case.find import has_cells, sheets_in
from perv_core.files.case.positions import Suspect, suspects, swap_positions
from perv_core.files.case.updating import Base
from perv_core.files.sheets import Sheet
from perv_core.files.tables.cells import Style, cell_text
from perv_core.files.tables.columns import CASE_TABLES, READABLE
from perv_core.files.tables.layout import Layout, Source, guess_table, source_of
from perv_core.files.tables.names import table_named
from perv_core.files.tables.report import Question, Report
from perv_core.messages import InputError, msg
from perv_core.model import Branch, Depot, Problem
from perv_core.streets.extract import known_extracts
from perv_core.streets.match import Addressed, Match
from perv_gui.importing import proposals
from perv_gui.importing.memory import Memory, recall, remember
from perv_gui.importing.titles import table_titles
from perv_gui.tables.cells import local_style

TYPED_COLUMNS = {
    "depots": ("id", "name", "position", "address", "reload_minutes"),
    "vehicles": ("id", "capacity", "count", "depot", "shift_hours", "cost_per_km"),
    "settings": ("name", "value"),
}
_GUESSED = ("branches", "depots", "vehicles", "history")  # the first wins a tie
_FIRST_ROW = {"depots": {"id": "D1"}, "vehicles": {"id": "T1", "count": "1"}}


@dataclass(frozen=True)
class Checked:
    problem: Problem | None
    report: Report
    suspects: tuple[Suspect, ...] = ()
    differences: tuple[Difference, ...] = ()  # from the project that is updated


def sheets_to_import(path: Path) -> list[Sheet]:
    report = Report()
    sheets = list(filter(has_cells, sheets_in(path, report)))
    report.raise_errors()
    if not sheets:
        raise InputError(
            msg("{name} holds no table. Choose a CSV file or a workbook.", name=path.name)
        )
    return sheets


def check(
    sources: Mapping[str, Source], name: str, swaps: Set[Depot | Branch], base: Base | None = None
) -> Checked:
    report = Report()
    problem = build_case(sources, name, report, base)
    if problem is None:
        return Checked(None, report)
    doubts = tuple(suspects(problem))
    problem = swap_positions(problem, swaps) if swaps else problem
    return Checked(
        problem, report, doubts, tuple(differences(base.problem, problem) if base else ())
    )


class Draft:
    """Each table comes from a sheet of the files or is typed in. An update types in none."""

    def __init__(self, sheets: list[Sheet], name: str, current: Problem | None = None) -> None:
        self.name, self.current = name, current
        self.sheets: list[Sheet] = []
        self.questions: dict[tuple[str, str], Question] = {}
        self.swaps: set[Depot | Branch] = set()
        self.found: dict[Addressed, Match] = {}  # positions for rows that have only an address
        self.wants_update: bool | None = None  # until the user says, the branches' ids decide
        self.removes = False  # the project's rows that the files lack
        self._files: dict[str, Source] = {}
        self._typed: dict[str, Source] = {}
        self.add(sheets)
        self._begin_typed_tables()

    @property
    def sources(self) -> dict[str, Source]:
        return dict(self._files) if self.updates_project else self._typed | self._files

    @property
    def updates_project(self) -> bool:
        """Whether this is new data for the open project, and not another case."""
        if self.current is None or self.wants_update is not None:
            return bool(self.wants_update)
        return self._has_same_branches

    @property
    def base(self) -> Base | None:
        return Base(self.current, self.removes) if self.current and self.updates_project else None

    @property
    def asks_first_plan(self) -> bool:
        """Files that are a whole case keep their defaults, and are asked nothing."""
        return self.is_typed("depots") or self.is_typed("vehicles")

    def is_from_file(self, table: str) -> bool:
        return table in self._files

    def is_typed(self, table: str) -> bool:
        return table in self._typed and table not in self._files and not self.updates_project

    def sources_to_read(self) -> dict[str, Source]:
        """Numbers that were typed are as this computer writes them."""
        sources, local = self.sources, local_style()
        for table, source in sources.items():
            layout = source.layout
            typed = [*layout.columns] if self.is_typed(table) else []
            typed += [name for name in layout.fill if name not in layout.columns]
            styles = {n: local for n in typed if not READABLE[table][n].small} | dict(layout.styles)
            sources[table] = replace(source, layout=replace(layout, styles=styles))
        return with_found(sources, dict(self.found)) if self.found or known_extracts() else sources

    def add(self, sheets: list[Sheet]) -> None:
        """Give each sheet to the table that it was last time, is named after, or looks like."""
        self.sheets += sheets
        for sheet in sorted(sheets, key=lambda s: (table_named(s.name) is None, -len(s.rows))):
            free = [table for table in CASE_TABLES if not self.is_from_file(table)]
            memory = recall(sheet)
            table = table_named(sheet.name) or (memory.source.table if memory else None)
            table = table or guess_table(sheet, [t for t in _GUESSED if t in free])
            if table is None and len(self.sheets) == 1:
                table = "branches"
            if table in free:
                self.use(table, sheet)
        self._follow_branches()

    def use(self, table: str, sheet: Sheet | None) -> None:
        self.questions = {key: asked for key, asked in self.questions.items() if key[0] != table}
        memory = recall(sheet) if sheet else None
        if sheet is None:
            self._files.pop(table, None)
        elif memory and memory.source.table == table:
            self._files[table] = memory.source
            self.note(memory.questions)
        else:
            source = source_of(table, sheet)
            self._files[table] = proposals.with_ids(source) if table == "branches" else source
        self._follow_branches()

    def type_in(self, table: str, rows: list[dict[str, str]] | None = None) -> None:
        """With no `rows`, those typed so far. One empty row is always left to type in."""
        header = list(TYPED_COLUMNS[table])
        if "position" in header and self._is_planar():
            header[2:3] = ["x", "y"]
        rows = rows or self._typed_rows(table) or [_FIRST_ROW.get(table, {})]
        grid = [header, *([row.get(name, "") for name in header] for row in rows)]
        grid += [[""] * len(header)] if any(grid[-1]) else []
        old = self._typed[table].layout if table in self._typed else Layout(0, {})
        layout = replace(old, columns={column: index for index, column in enumerate(header)})
        self._typed[table] = Source(table, Sheet(table, table_titles()[table], grid), layout)

    def mend(self, table: str, cells: Mapping[tuple[int, int], str]) -> None:
        """Type over cells, by row and column. A file that they came from stays as it is."""
        old = self.sources[table].sheet
        rows = list(old.rows)
        for (line, column), text in cells.items():
            rows[line] = row = [*rows[line], *[""] * (column + 1 - len(rows[line]))]
            row[column] = text
        if self.is_typed(table):
            self.type_in(table, _named([list(map(cell_text, row)) for row in rows]))
            return
        self.sheets[self.sheets.index(old)] = new = replace(old, rows=rows)
        for name, source in self._files.items():
            if source.sheet is old:
                self._files[name] = replace(source, sheet=new)
        self._follow_branches()

    def set_layout(self, table: str, layout: Layout) -> None:
        holder = self._files if table in self._files else self._typed
        holder[table] = replace(holder[table], layout=layout)
        self._follow_branches()

    def value(self, table: str, column: str) -> str:
        """A setting, a cell of the first typed row, or the value for a column's empty cells."""
        if table == "settings":
            rows = self._typed_rows(table)
            return next((row["value"] for row in rows if row["name"] == column), "")
        if self._is_cell(table, column):
            return self._typed_rows(table)[0].get(column, "")
        return self.sources[table].layout.fill.get(column, "")

    def set_value(self, table: str, column: str, text: str) -> None:
        if table == "settings":
            values = {row["name"]: row["value"] for row in self._typed_rows(table) if row["name"]}
            self._type_settings(values | {column: text})
        elif self._is_cell(table, column):
            self.mend(table, {(1, self._typed[table].layout.columns[column]): text})
        else:
            layout = self.sources[table].layout
            fill = {name: value for name, value in {**layout.fill, column: text}.items() if value}
            self.set_layout(table, replace(layout, fill=fill))

    def note(self, questions: list[Question]) -> None:
        self.questions |= {(asked.table, asked.column): asked for asked in questions}

    def answer(self, question: Question, style: Style) -> None:
        layout = self.sources[question.table].layout
        self.set_layout(
            question.table, replace(layout, styles={**layout.styles, question.column: style})
        )

    def remember(self) -> None:
        typed = {
            table: ([list(map(cell_text, row)) for row in s.sheet.rows], dict(s.layout.fill))
            for table, s in self._typed.items()
        }
        for table, source in self._files.items():
            if table in READABLE:
                questions = [q for q in self.questions.values() if q.table == table]
                remember(Memory(source, questions, typed if table == "branches" else {}))

    def _begin_typed_tables(self) -> None:
        """As they were left last time, or else as proposed."""
        branches = self._files.get("branches")
        memory = recall(branches.sheet) if branches else None
        known = memory.typed if memory else {}
        for table in ("depots", "vehicles"):
            rows, fill = known.get(table, ([], proposals.FOR_TYPED[table]))
            self.type_in(table, _named(rows))
            source = self._typed[table]
            self._typed[table] = replace(source, layout=replace(source.layout, fill=fill))
        if self.is_from_file("depots") and self.is_from_file("vehicles"):
            return
        proposed = proposals.settings_for(branches)
        earlier = _named(known["settings"][0]) if "settings" in known else []
        values = proposed | {row["name"]: row["value"] for row in earlier if row["name"]}
        newest = proposals.newest_reading(branches) if branches else None
        if values["start_date"] < max(dt.date.today(), newest or dt.date.min).isoformat():
            values["start_date"] = proposed["start_date"]
        self._type_settings(values)
        if branches and "settings" not in known:
            self._files["branches"] = proposals.with_first_plan(branches)

    def _type_settings(self, values: dict[str, str]) -> None:
        self.type_in("settings", [{"name": name, "value": text} for name, text in values.items()])

    def _typed_rows(self, table: str) -> list[dict[str, str]]:
        rows = self._typed[table].sheet.rows if table in self._typed else []
        return _named([list(map(cell_text, row)) for row in rows])

    def _is_cell(self, table: str, column: str) -> bool:
        is_listed = self.is_typed(table) and column in self._typed[table].layout.columns
        return is_listed and column not in proposals.FOR_TYPED[table]

    def _is_planar(self) -> bool:
        return "branches" in self._files and "x" in self._files["branches"].layout.columns

    def _follow_branches(self) -> None:
        """Their kind of position is the typed depots' too, and their ids tell an update."""
        if "depots" in self._typed:
            self.type_in("depots")
        source = self._files.get("branches")
        self._has_same_branches = source is None
        if source is not None and self.current is not None:
            # Any two numbered lists share their ids, so there only the names can tell.
            column = "name" if source.layout.numbered else "id"
            listed = set(map(cell_text, source.cells(column)))
            known = listed & {getattr(branch, column) for branch in self.current.branches}
            self._has_same_branches = 2 * len(known) > min(len(listed), len(self.current.branches))


def _named(grid: list[list[str]]) -> list[dict[str, str]]:
    """The rows under a header."""
    return [dict(zip(grid[0], row, strict=False)) for row in grid[1:]]
