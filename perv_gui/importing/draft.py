"""The choices made in the import dialog, and the case that comes of them. No widgets."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import replace

from perv_core.files.intake.batch import Batch
from perv_core.files.intake.checking import Request
from perv_core.files.intake.styles import with_title_date
from perv_core.files.sheets import Sheet
from perv_core.files.tables.cells import Style, cell_text
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.ids import Ids
from perv_core.files.tables.layout import Layout, Source
from perv_core.files.tables.report import Question
from perv_core.model import Branch, Depot, Project
from perv_core.streets.extract import known_extracts
from perv_core.streets.match import Addressed, Match
from perv_gui.importing import proposals
from perv_gui.importing.addresses import place_on_known_maps
from perv_gui.importing.memory import Memory, recall, remember
from perv_gui.importing.titles import table_titles
from perv_gui.tables.cells import local_style

TYPED_COLUMNS = {
    "depots": ("id", "name", "position", "address", "reload_minutes"),
    "vehicles": ("id", "capacity", "count", "depot", "shift_hours", "cost_per_km"),
    "settings": ("name", "value"),
}
_FIRST_ROW = {"depots": {"id": "D1"}, "vehicles": {"id": "T1", "count": "1"}}


class Draft:
    """Each table comes from sheets of the files or is typed in. An update types in none.

    The sources go by their keys, which for a table's first is the table's name.
    """

    def __init__(
        self, sheets: list[Sheet], name: str, current: Project | None = None, table: str = ""
    ) -> None:
        self.name, self.current = name, current
        self.batch = Batch(current)
        self.questions: dict[Question, None] = {}  # those that were answered stay in sight
        self.notes: list[str] = []  # on how the files were found
        self.swaps: set[Depot | Branch] = set()
        self.found: dict[Addressed, Match] = {}  # positions for rows that have only an address
        self.wants_update: bool | None = None  # until the user says, the branches' ids decide
        self.wants_closing: bool | None = None  # likewise, the files' dates
        self.removes = False  # the project's rows that the files lack
        self._typed: dict[str, Source] = {}
        self._chosen: set[Sheet] = set()  # those whose table the user chose
        self.add(sheets, table)
        self._begin_typed_tables()

    @property
    def _files(self) -> dict[str, Source]:
        return self.batch.sources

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
    def asks_first_plan(self) -> bool:
        """Files that are a whole case keep their defaults, and are asked nothing."""
        return self.is_typed("depots") or self.is_typed("vehicles")

    def is_from_file(self, key: str) -> bool:
        return key in self._files

    def is_typed(self, table: str) -> bool:
        return table in self._typed and table not in self._files and not self.updates_project

    def request(self) -> Request:
        """Numbers that were typed are as this computer writes them."""
        sources, local = self.sources, local_style()
        for key, source in sources.items():
            layout, columns = source.layout, READABLE.get(source.table, {})
            typed = [*layout.columns] if self.is_typed(key) else []
            typed += [name for name in layout.fill if name not in layout.columns]
            styles = {n: local for n in typed if not columns[n].small} | dict(layout.styles)
            sources[key] = replace(source, layout=replace(layout, styles=styles))
        feeds, is_update = self.batch.feeds, self.updates_project
        return Request(
            sources,
            self.name,
            self.current if is_update else None,
            feeds if is_update else replace(feeds, files=()),
            self.removes,
            self.wants_closing,
            frozenset(self.swaps),
            dict(self.found) if self.found or known_extracts() else None,
            place_on_known_maps if is_update else None,
        )

    def add(self, sheets: list[Sheet], table: str = "") -> None:
        self.batch.add(sheets, dict.fromkeys(sheets, table))
        if len(self.batch.sheets) == 1 and not self._files and self.current is None:
            self.batch.use(self.batch.sheets[0], "branches")
        for sheet in sheets:
            self._recall(sheet, any_table=not table)
        self._follow_branches()

    def use(self, sheet: Sheet, table: str | None) -> None:
        before = {key: source.sheet for key, source in self._files.items()}
        self.batch.use(sheet, table)
        self._chosen.add(sheet)
        same = {key for key, source in self._files.items() if before.get(key) is source.sheet}
        self.questions = {
            q: None for q in self.questions if q.table in same or q.table not in before
        }
        self._recall(sheet, any_table=False)
        self._follow_branches()

    def _recall(self, sheet: Sheet, *, any_table: bool) -> None:
        """As it was read on this computer, unless the project itself knows such files."""
        memory, source = recall(sheet), self.batch.source_for(sheet)
        if memory is None or self.batch.knows(sheet):
            return
        if source is None or source.table != memory.source.table:
            if not (any_table and (memory.was_chosen or source is None)):
                return
            self.batch.use(sheet, memory.source.table)
        if memory.was_chosen:
            self._chosen.add(sheet)
        source = self.batch.source_for(sheet)
        assert source is not None
        self.batch.set_layout(source.key, with_title_date(memory.source, self.batch.day).layout)
        self.note([replace(asked, table=source.key) for asked in memory.questions])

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
        self.batch.mend(table, replace(old, rows=rows))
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
        styled = {(q.table, q.column) for q in self.questions if q.kind != "word"}
        self.questions |= {q: None for q in questions if (q.table, q.column) not in styled}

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
        for key, source in self._files.items():
            if source.table in READABLE and source.sheet.path:
                questions = [q for q in self.questions if q.table == key and q.kind != "word"]
                was_chosen = source.sheet in self._chosen
                remember(Memory(source, questions, typed if key == "branches" else {}, was_chosen))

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
        newest = proposals.newest_fact(self._files.values())
        proposed = proposals.settings_for(newest)
        earlier = _named(known["settings"][0]) if "settings" in known else []
        values = proposed | {row["name"]: row["value"] for row in earlier if row["name"]}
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
            branches = self.current.problem.branches
            ids = Ids(getattr(branch, column) for branch in branches)
            known = sum(ids.find(text) is not None for text in listed)
            self._has_same_branches = 2 * known > min(len(listed), len(branches))


def _named(grid: list[list[str]]) -> list[dict[str, str]]:
    """The rows under a header."""
    return [dict(zip(grid[0], row, strict=False)) for row in grid[1:]]
