"""The sheets that are handed in together, each with its table and the user's choices."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from perv_core.files.intake import remembering
from perv_core.files.intake.styles import with_title_date
from perv_core.files.intake.telling import tell_table, with_known_ids
from perv_core.files.sheets import Sheet
from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.columns import FACT_TABLES, READABLE
from perv_core.files.tables.ids import Ids
from perv_core.files.tables.layout import Layout, Source, source_of
from perv_core.files.tables.meanings import choices_of, meaning_in, usual_meanings
from perv_core.files.tables.names import table_named
from perv_core.files.tables.report import MOST_WORDS, Question
from perv_core.model import Project
from perv_core.model.feeds import Feeds


class Batch:
    """`sources` go by their keys. A sheet that has none is not read."""

    def __init__(self, project: Project | None, feeds: Feeds | None = None) -> None:
        self.project = project
        self.feeds = feeds or (project.feeds if project else Feeds())
        self.sheets: list[Sheet] = []
        self.sources: dict[str, Source] = {}

    @property
    def day(self) -> dt.date:
        """Near which a week's files have their dates."""
        start = self.project.problem.settings.start_date if self.project else None
        return start or dt.date.today()

    def source_for(self, sheet: Sheet) -> Source | None:
        return next((source for source in self.sources.values() if source.sheet is sheet), None)

    def knows(self, sheet: Sheet) -> bool:
        return remembering.recall(sheet, self.feeds.files) is not None

    def add(self, sheets: Iterable[Sheet], tables: Mapping[Sheet, str] | None = None) -> None:
        """Each is the table that it is said to be, was last time, or looks like."""
        sheets = list(sheets)
        self.sheets += sheets
        # The branches come first, since their ids help to tell the other tables.
        sheets.sort(key=lambda sheet: (table_named(sheet.name) is None, -len(sheet.rows)))
        branches = self._branches()
        told = {sheet: (tables or {}).get(sheet) or self._tell(sheet, branches) for sheet in sheets}
        for sheet in [sheet for sheet in sheets if told[sheet] == "branches"]:
            self._take(sheet, told.pop(sheet))
        if (known := self._branches()).known.keys() != branches.known.keys():
            told = {sheet: (tables or {}).get(sheet) or self._tell(sheet, known) for sheet in told}
        for sheet, table in told.items():
            self._take(sheet, table)

    def _take(self, sheet: Sheet, table: str | None) -> None:
        """A workbook's second list of customers is more often last year's than the rest of them."""
        beside = [s.table for s in self.sources.values() if s.sheet.path == sheet.path]
        if table and (table in FACT_TABLES or table not in beside or sheet.path is None):
            self.use(sheet, table)

    def use(self, sheet: Sheet, table: str | None) -> None:
        sources = [source for source in self.sources.values() if source.sheet is not sheet]
        self._number(sources)
        if table is not None:
            source = self._read_as(table, sheet, self._branches())
            if table == "branches":
                source = _with_ids(source)
            self._number([*sources, with_title_date(source, self.day)])

    def _number(self, sources: list[Source]) -> None:
        """The later file has the last word: by the date in its title, or else as they came."""
        sources.sort(key=lambda s: (s.layout.fill.get("read_on", ""), self.sheets.index(s.sheet)))
        counts: Counter[str] = Counter()
        self.sources = {}
        for source in sources:
            counts[source.table] += 1
            source = replace(source, number=counts[source.table])
            self.sources[source.key] = source

    def set_layout(self, key: str, layout: Layout) -> None:
        self.sources[key] = replace(self.sources[key], layout=layout)

    def mend(self, key: str, sheet: Sheet) -> None:
        """The same sheet, with cells that were typed over."""
        self.sheets[self.sheets.index(self.sources[key].sheet)] = sheet
        self.sources[key] = replace(self.sources[key], sheet=sheet)

    def meaning(self, word: Question) -> str | None:
        source = self.sources[word.table]
        key = remembering.meaning_key(source, word.column, word.example)
        column = READABLE[source.table][word.column]
        usual = usual_meanings(source.table, column, source.heading(word.column))
        itself = word.example if word.example in word.choices else None
        return self.feeds.meanings.get(key) or meaning_in(usual, word.example) or itself

    def words_of(self, key: str, name: str) -> list[Question]:
        """A column's commonest words, whether they are known or not."""
        source = self.sources[key]
        counts = Counter(map(cell_text, source.cells(name)))
        written = [word for word, _ in counts.most_common(MOST_WORDS)]
        choices = choices_of(READABLE[source.table][name])
        if name == "product":
            known = self.project.problem.product_names if self.project else ()
            choices = tuple(filter(None, known)) or tuple(written)
        return [Question(key, name, "word", word, choices) for word in written]

    def give_meaning(self, word: Question, meaning: str) -> None:
        key = remembering.meaning_key(self.sources[word.table], word.column, word.example)
        self.feeds = replace(self.feeds, meanings={**self.feeds.meanings, key: meaning})

    def _branches(self) -> Ids:
        lists = (source for source in self.sources.values() if source.table == "branches")
        listed = [cell_text(cell) for source in lists for cell in source.cells("id")]
        known = Ids(self.project.problem.branch_index if self.project else ())
        return Ids([*known.known, *(name for name in listed if not known.find(name))])

    def _tell(self, sheet: Sheet, branches: Ids) -> str | None:
        known = remembering.recall(sheet, self.feeds.files)
        if known and known[0].table in READABLE and table_named(sheet.name) is None:
            return known[0].table
        return tell_table(sheet, lambda table: self._read_as(table, sheet, branches), branches)

    def _read_as(self, table: str, sheet: Sheet, branches: Ids) -> Source:
        kinds = (feed for feed in self.feeds.files if feed.table == table and table in READABLE)
        if known := remembering.recall(sheet, kinds):
            return remembering.as_before(known[0], sheet, known[1], self.feeds.columns)
        source = with_known_ids(source_of(table, sheet), branches)
        return remembering.with_columns(source, self.feeds.columns)


def _with_ids(source: Source) -> Source:
    """A name or an address finds its branch again next week, which a row's number may not."""
    layout = source.layout
    if "id" in layout.columns or layout.numbered or not layout.columns:
        return source
    rows = max(len(source.cells(name)) for name in layout.columns)
    for name in ("name", "address"):
        if rows and len(set(map(cell_text, source.cells(name)))) == rows:
            columns = {**layout.columns, "id": layout.columns[name]}
            return replace(source, layout=replace(layout, columns=columns))
    return replace(source, layout=replace(layout, numbered=True))
