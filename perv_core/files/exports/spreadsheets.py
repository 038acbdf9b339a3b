"""The week as a workbook and as CSV. No text of the user's can become a formula."""

import csv
import datetime
import io
from typing import Any

from perv_core.files.exports import tables
from perv_core.files.exports.journeys import journeys
from perv_core.files.sheets.text import guard_formula
from perv_core.model import Plan, Problem

WIDEST_COLUMN = 90


def stops_csv(problem: Problem, plan: Plan) -> bytes:
    table = tables.stops_table(journeys(problem, plan))
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(table.columns)
    for row in table.rows:
        cells = [tables.plain(row.get(column)) for column in table.columns]
        writer.writerow(guard_formula(cell) if isinstance(cell, str) else cell for cell in cells)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def workbook(problem: Problem, plan: Plan) -> bytes:
    import xlsxwriter

    week = journeys(problem, plan)
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        _add_sheet(book, tables.summary_table(problem, plan))
        _add_sheet(book, tables.routes_table(week))
        _add_sheet(book, tables.stops_table(week))
        _add_sheet(book, tables.problems_table(plan))
    return content.getvalue()


def _add_sheet(book: Any, table: tables.Table) -> None:
    sheet = book.add_worksheet(table.name)
    heading = book.add_format({"bold": True, "bottom": 1})
    looks = {
        datetime.date: book.add_format({"num_format": "yyyy-mm-dd"}),
        datetime.timedelta: book.add_format({"num_format": "[hh]:mm"}),
    }
    for across, column in enumerate(table.columns):
        values = [row.get(column) for row in table.rows]
        sheet.write_string(0, across, column, heading)
        for down, value in enumerate(values, 1):
            if isinstance(value, str):
                sheet.write_string(down, across, value)
            elif value is not None:
                sheet.write(down, across, value, looks.get(type(value)))
        widest = max(len(str(tables.plain(value))) for value in [column, *values])
        sheet.set_column(across, across, min(widest + 4, WIDEST_COLUMN))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
