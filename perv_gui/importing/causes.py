"""Where in the import dialog each error is mended, and what it is called there."""

from dataclasses import dataclass, replace

from perv_core.files.case.addresses import asks_for_addresses
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.report import Report
from perv_core.messages import Message
from perv_gui.base.i18n import say, tr
from perv_gui.importing.draft import Draft
from perv_gui.importing.questions import Ask, open_asks
from perv_gui.importing.titles import column_titles

FIRST_PLAN = "first plan"


@dataclass(frozen=True)
class Cause:
    text: str
    page: str | None = None  # a source's key, or FIRST_PLAN
    row: int = 0
    column: str = ""
    ask: Ask | None = None

    @staticmethod
    def of(message: str, draft: Draft) -> "Cause":
        values = getattr(message, "values", {})
        tables = (t for t, s in draft.sources.items() if s.sheet.label == values.get("table"))
        return Cause(message, next(tables, None), values.get("row", 0), values.get("column", ""))


def causes_of(report: Report, draft: Draft, is_past_columns: bool) -> list[Cause]:
    """The first plan's questions are no errors until they have been asked."""
    asks = {ask.key: ask for ask in open_asks(draft)}
    found = (Cause.of(error, draft) for error in report.errors if not asks_for_addresses(error))
    causes = (_in_dialog(cause, report, draft, asks, is_past_columns) for cause in found)
    return [cause for cause in causes if is_past_columns or cause.page != FIRST_PLAN]


def _in_dialog(
    cause: Cause,
    report: Report,
    draft: Draft,
    asks: dict[tuple[str, str], Ask],
    is_past_columns: bool,
) -> Cause:
    message, table, name = cause.text, cause.page, cause.column
    if not isinstance(message, Message) or table is None:
        return cause
    values, is_typed = message.values, draft.is_typed(table)
    if (kind := draft.sources[table].table) not in READABLE:
        return cause
    if is_typed and table == "settings" and cause.row:
        name = str(draft.sources[table].sheet.rows[cause.row - 1][0])
    is_asked = cause.row == 0 or (is_typed and (cause.row == 2 or table == "settings"))
    if is_asked and (ask := asks.get((table, name))):
        is_answered = draft.value(table, name) and "fault" in values
        if not is_answered and not is_typed and not is_past_columns:
            text = tr(
                "No column was recognised as {column}. Choose it above, or give one value for "
                "all rows on the next page.",
                column=column_titles(table)[name],
            )
            return replace(cause, text=text)
        fault = values["fault"] if is_answered else tr("fill it in.")
        return Cause(f"{ask.title}: {say(fault)}", FIRST_PLAN, ask=ask)
    if name not in READABLE[kind]:
        return cause
    title = column_titles(kind)[name]
    if (values["table"], name) in report.missing_columns and "fault" not in values:
        text = tr(
            "{table}: choose the column for {column}, above.", table=values["table"], column=title
        )
        return replace(cause, text=text)
    return replace(cause, text=Message(message.template, {**values, "column": title}))
