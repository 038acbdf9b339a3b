"""The sheets of the files that are handed in, or of pasted text."""

import re
from dataclasses import replace
from pathlib import Path

from perv_core.files.atomic import stamp_of
from perv_core.files.case.find import has_cells, names_a_table, sheets_in
from perv_core.files.sheets import Sheet, read_text_sheet
from perv_core.files.tables.report import Report
from perv_core.messages import InputError, msg

# An id, a space and a stock.
_TYPED = re.compile(r"(?m)^([^,\s][^,\r\n]{0,80}(?<! )) +([\d.,]+ ?%?) *$")


def sheets_of(path: Path) -> list[Sheet]:
    """Those that are not empty. A folder stands for its files that are named after a table."""
    report = Report()
    files = [path]
    if path.is_dir():
        files = sorted(filter(names_a_table, path.iterdir()))
    stamps = {file: stamp_of(file) for file in files}  # first, as it may be written meanwhile
    sheets = list(filter(has_cells, sheets_in(path, report)))
    report.raise_errors()
    if not sheets:
        raise InputError(
            msg("{name} holds no table. Choose a CSV file or a workbook.", name=path.name)
        )
    found = []
    for sheet in sheets:
        file = path / sheet.label if path.is_dir() else path
        label = file.name if len(sheets) == 1 or path.is_dir() else f"{file.name}, {sheet.name}"
        found.append(replace(sheet, label=label, path=file.absolute(), stamp=stamps.get(file, "")))
    return found


def pasted_sheet(text: str) -> Sheet:
    if not re.search(r"[\t;|]", text) and all(map(_TYPED.fullmatch, text.strip().splitlines())):
        text = _TYPED.sub(r"\1\t\2", text)
    return read_text_sheet(text, msg("The pasted text"))
