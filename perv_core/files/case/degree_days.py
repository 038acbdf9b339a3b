"""The weather's scale and base, as its headers tell them, and a day's mean temperature."""

from dataclasses import replace

from perv_core.files.tables.conversion import tidy
from perv_core.files.tables.layout import Source
from perv_core.files.tables.names import DEGREE_DAY_BASE
from perv_core.files.tables.parsers import unit_of
from perv_core.files.tables.report import Report, at_column
from perv_core.files.tables.rows import Row, Table
from perv_core.files.tables.words import words
from perv_core.model.forecasts import USUAL_FAHRENHEIT_BASE


def with_one_scale(source: Source, report: Report) -> Source:
    """A day's highest and lowest are in one unit, though only the highest may give it away."""
    if source.table != "weather" or not source.layout.columns.keys() >= {"high", "low"}:
        return source
    unit, doubts = unit_of(source, "high")
    report.warnings += [at_column(source.sheet.label, source.heading("high"), d) for d in doubts]
    units = {"high": unit, "low": unit, **source.layout.units}
    return replace(source, layout=replace(source.layout, units=units))


def mean_temperatures(table: Table, rows: list[Row]) -> None:
    if table.has("high") and table.has("low"):
        table.supplied.add("temperature")
    for row in rows:
        if row.values.keys() >= {"high", "low"}:
            row.values.setdefault("temperature", tidy((row.values["high"] + row.values["low"]) / 2))


def state_base(table: Table, rows: list[Row]) -> None:
    """Temperatures are kept in °C, so the base is all that remembers a file in Fahrenheit."""
    header = table.source.heading("degree_days")
    in_fahrenheit = any(
        unit_of(table.source, n)[0].measure == "°F" for n in ("temperature", "high")
    )
    if found := DEGREE_DAY_BASE.search(header):
        base = float(found[0].replace(",", "."))
    elif in_fahrenheit or {"f", "fahrenheit"}.intersection(words(header)):
        base = USUAL_FAHRENHEIT_BASE
    else:
        return
    table.supplied.add("base")
    for row in rows:
        row.values.setdefault("base", base)
