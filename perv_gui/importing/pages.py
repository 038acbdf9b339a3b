"""The import dialog's list of pages: a sheet to each, what is typed in, and the changes."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from perv_core.files.sheets import Sheet
from perv_gui.base import theme
from perv_gui.base.i18n import say, tooltip, tr
from perv_gui.importing.causes import FIRST_PLAN
from perv_gui.importing.draft import Draft
from perv_gui.importing.titles import table_titles

CHANGES = "changes"
Page = str | Sheet  # a source's key, a step, or a sheet that is not read


class PageList(QListWidget):
    turned = Signal()

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self._pages: list[Page] = []
        self.setSpacing(2)
        self.setAccessibleName(tr("Files"))
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(self.turned)

    @property
    def page(self) -> Page:
        return self._pages[self.currentRow()]

    def turn_to(self, page: Page) -> None:
        self.setCurrentRow(self._pages.index(page))

    def list_pages(self, shown: Sheet | None) -> None:
        """Without `turned`. It opens on that sheet, or else on what needs the user first."""
        draft, titles = self._draft, table_titles()
        files = sorted(draft.batch.sources.values(), key=lambda s: list(titles).index(s.table))
        unread = [sheet for sheet in draft.batch.sheets if not draft.batch.source_for(sheet)]
        texts: dict[Page, str] = {CHANGES: tr("Changes")} if draft.updates_project else {}
        texts |= {s.key: f"{titles[s.table]}\n{say(s.sheet.label)}" for s in files}
        texts |= {sheet: f"{tr('Not read')}\n{say(sheet.label)}" for sheet in unread}
        texts |= {FIRST_PLAN: tr("First plan")} if draft.asks_first_plan else {}
        texts |= {table: titles[table] for table in draft.sources if draft.is_typed(table)}
        used = {source.sheet.path for source in files}
        untold = [sheet for sheet in unread if sheet.path not in used or sheet.path is None]
        first: Page = untold[0] if untold else next(iter(texts))
        if shown is not None:
            first = source.key if (source := draft.batch.source_for(shown)) else shown
        self.blockSignals(True)
        self.clear()
        self._pages = list(texts)
        for text in texts.values():
            QListWidgetItem(text, self).setToolTip(tooltip(text))
        self.turn_to(first)
        self.blockSignals(False)

    def mark(self, faulty: set[str | None], is_ready: bool) -> None:
        """An error that names no page may be of any, so none is ticked meanwhile."""
        look = theme.colours()
        for row, page in enumerate(self._pages):
            if isinstance(page, Sheet):
                icon = theme.icon("minus", look.muted)
            elif page in faulty:
                icon = theme.icon("close-circle", look.bad)
            elif is_ready or (self._draft.is_from_file(page) and None not in faulty):
                icon = theme.icon("check-circle", look.good)
            else:
                icon = theme.icon("circle-outline", look.muted)
            self.item(row).setIcon(icon)
