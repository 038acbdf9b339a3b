"""How a file with these headers was read last time, kept in the user's settings."""

import hashlib
import json
from dataclasses import astuple

from PySide6.QtCore import QSettings

from perv_core.files.sheets import Sheet
from perv_core.files.tables.cells import Style, cell_text
from perv_core.files.tables.columns import TABLES
from perv_core.files.tables.layout import NO_HEADER, Layout, Source
from perv_core.files.tables.report import Question

_HEADER_WITHIN = 60


def _key(sheet: Sheet, row: int) -> str:
    headers = "\n".join(map(cell_text, sheet.rows[row])).rstrip()
    return "import/" + hashlib.sha256(headers.encode(errors="replace")).hexdigest()[:24]


def remember(source: Source, questions: list[Question]) -> None:
    layout = source.layout
    if layout.header == NO_HEADER:
        return
    stored = {
        "table": source.table,
        "columns": dict(layout.columns),
        "fill": dict(layout.fill),
        "styles": {column: astuple(style) for column, style in layout.styles.items()},
        "numbered": layout.numbered,
        "questions": [astuple(question) for question in questions],
    }
    QSettings().setValue(_key(source.sheet, layout.header), json.dumps(stored))


def recall(sheet: Sheet) -> tuple[Source, list[Question]] | None:
    """The questions come back too, so that their answers stay in sight."""
    settings = QSettings()
    for row in range(min(len(sheet.rows), _HEADER_WITHIN)):
        try:
            stored = json.loads(str(settings.value(_key(sheet, row), "")))
            styles = {column: Style(*style) for column, style in stored["styles"].items()}
            layout = Layout(row, stored["columns"], stored["fill"], styles, stored["numbered"])
            questions = [Question(*question) for question in stored["questions"]]
            if stored["table"] in TABLES:
                return Source(stored["table"], sheet, layout), questions
        except (ValueError, KeyError, TypeError, AttributeError):
            continue  # nothing is stored, or another release stored it
    return None
