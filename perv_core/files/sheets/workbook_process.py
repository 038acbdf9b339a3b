"""Print a workbook's cells as lines of JSON. Run as a script, in a process of its own.

The workbook library lays a sheet out as a full grid and aborts when that fails, so one
stray cell in a far corner, or one damaged byte, could otherwise take the planner down.
For each sheet the script prints its name and size, and its rows if the answer is "yes".
"""

import datetime as dt
import gc
import json
import re
import sys
import zipfile
from contextlib import suppress
from pathlib import PurePosixPath
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum

MOST_MEMORY = 450_000_000
_ERROR_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d+)"[^>]* t="e"[^>]*>.{0,2000}?<v>([^<]*)</v>')


def tagged(cell: dt.date | dt.time | dt.timedelta) -> dict[str, str | float]:
    if isinstance(cell, dt.timedelta):
        return {"timedelta": cell.total_seconds()}
    return {type(cell).__name__: cell.isoformat()}


def error_cells(path: str, sheet: str) -> list[tuple[int, int, str]]:
    """The library gives #N/A as an empty cell, which would quietly mean "the default"."""
    try:
        with zipfile.ZipFile(path) as archive:
            book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
            links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
            entry = next(e for e in book.iterfind(".//{*}sheet") if e.get("name") == sheet)
            link = next(value for key, value in entry.items() if key.endswith("}id"))
            target = next(e.attrib["Target"] for e in links if e.get("Id") == link)
            xml = archive.read(str(PurePosixPath("/xl", target))[1:])
    except (zipfile.BadZipFile, KeyError, StopIteration):
        return []  # not an xlsx file
    found = _ERROR_CELL.findall(xml) if b' t="e"' in xml else []
    return [(int(row) - 1, column_index(letters), text.decode()) for letters, row, text in found]


def column_index(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def say(value: object) -> None:
    print(json.dumps(value, default=tagged, check_circular=False), flush=True)


def main(path: str) -> None:
    gc.disable()  # rows hold no cycles, and searching them for some is slow
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))
    with open(path, "rb") as file:  # noqa: PTH123
        book = CalamineWorkbook.from_filelike(file)  # by content: endings are often wrong
    for entry in book.sheets_metadata:
        if entry.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(entry.name)
        last_row, last_column = sheet.end or (-1, -1)
        say({"name": entry.name, "height": last_row + 1, "width": last_column + 1})
        if sys.stdin.readline().strip() != "yes":
            return
        say(sheet.to_python(skip_empty_area=False))
        del sheet
        say(error_cells(path, entry.name))


if __name__ == "__main__":
    main(sys.argv[1])
