"""The base and the scale of the degree days, as the weather's headers tell them."""

from perv_core.files.tables.names import DEGREE_DAY_BASE
from perv_core.files.tables.parsers import unit_of
from perv_core.files.tables.rows import Row, Table
from perv_core.files.tables.words import words
from perv_core.model.forecasts import USUAL_FAHRENHEIT_BASE


def state_base(table: Table, rows: list[Row]) -> None:
    """Temperatures are kept in °C, so the base is all that remembers a file in Fahrenheit."""
    header = table.source.heading("degree_days")
    in_fahrenheit = unit_of(table.source, "temperature")[0].measure == "°F"
    if found := DEGREE_DAY_BASE.search(header):
        base = float(found[0].replace(",", "."))
    elif in_fahrenheit or {"f", "fahrenheit"}.intersection(words(header)):
        base = USUAL_FAHRENHEIT_BASE
    else:
        return
    table.supplied.add("base")
    for row in rows:
        row.values.setdefault("base", base)
