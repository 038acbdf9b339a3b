"""How a file with these headers was read last time, kept in the user's settings."""

import hashlib
import json
from dataclasses import astuple, dataclass, field, replace
from typing import Any

from PySide6.QtCore import QSettings

from perv_core.files.intake.styles import AS_OF
from perv_core.files.sheets import Sheet
from perv_core.files.tables.cells import Style, cell_text
from perv_core.files.tables.columns import READABLE
from perv_core.files.tables.layout import NO_HEADER, Layout, Source, guess_layout
from perv_core.files.tables.report import Question
from perv_core.files.tables.units import Unit

_HEADER_WITHIN = 60


@dataclass(frozen=True)
class Memory:
    """The questions are kept too, so that their answers stay in sight."""

    source: Source
    questions: list[Question] = field(default_factory=list)
    # The tables that were typed in beside it: the rows of each, and its values for empty cells.
    typed: dict[str, tuple[list[list[str]], dict[str, str]]] = field(default_factory=dict)
    was_chosen: bool = False  # its table, by the user


def _key(sheet: Sheet, row: int) -> str:
    headers = "\n".join(map(cell_text, sheet.rows[row])).rstrip()
    return f"import/{hashlib.sha256(headers.encode(errors='replace')).hexdigest()[:24]}"


def remember(memory: Memory) -> None:
    source, layout = memory.source, memory.source.layout
    if layout.header == NO_HEADER:
        return
    stored = {
        "table": source.table,
        "columns": dict(layout.columns),
        "fill": {n: text for n, text in layout.fill.items() if n != AS_OF.get(source.table)},
        "styles": {column: astuple(style) for column, style in layout.styles.items()},
        "numbered": layout.numbered,
        "questions": [astuple(question) for question in memory.questions],
        "units": {column: astuple(unit) for column, unit in layout.units.items()},
        "typed": memory.typed,
        "chosen": memory.was_chosen,
    }
    QSettings().setValue(_key(source.sheet, layout.header), json.dumps(stored))


def recall(sheet: Sheet) -> Memory | None:
    settings = QSettings()
    for row in range(min(len(sheet.rows), _HEADER_WITHIN)):
        try:
            return _memory(json.loads(str(settings.value(_key(sheet, row), ""))), sheet, row)
        except (ValueError, KeyError, TypeError, AttributeError):
            continue  # nothing is stored, or a later release stored it
    return None


def _memory(stored: dict[str, Any], sheet: Sheet, row: int) -> Memory:
    table, columns = stored["table"], stored["columns"]
    if not columns.keys() <= READABLE[table].keys():
        raise KeyError(table)
    styles = {column: Style(*style) for column, style in stored["styles"].items()}
    units = {column: Unit(*unit) for column, unit in stored.get("units", {}).items()}
    layout = Layout(row, columns, stored["fill"], styles, stored["numbered"], units=units)
    if "units" not in stored:  # release 1.0 knew no such columns, so they were never chosen
        guessed = guess_layout(table, sheet, row).columns
        texts = ("address", "house_number", "district", "postcode", "town", "phone", "note")
        more = {name: guessed[name] for name in texts if name in guessed}
        layout = replace(layout, columns=more | columns)
    if "chosen" not in stored:  # nor did release 1.1 know these
        guessed = guess_layout(table, sheet, row).columns
        later = (name for name in ("status", "k_factor", "base_use") if name in guessed)
        more = {name: guessed[name] for name in later if guessed[name] not in columns.values()}
        layout = replace(layout, columns=more | dict(layout.columns))
    questions = [Question(*question[:4]) for question in stored["questions"]]
    typed = {name: (rows, fill) for name, (rows, fill) in stored.get("typed", {}).items()}
    return Memory(Source(table, sheet, layout), questions, typed, stored.get("chosen", False))
