"""Rows that have an address and no position."""

from collections.abc import Mapping
from dataclasses import replace

from perv_core.files.tables.layout import Source
from perv_core.files.tables.report import some
from perv_core.files.tables.rows import Row, Table
from perv_core.messages import msg
from perv_core.model.address import ADDRESS_PARTS
from perv_core.streets.match import Addressed, Match


def place_by_address(table: Table, rows: list[Row]) -> set[int]:
    """Gives such rows the positions that were found for them, and reports the others.

    Returns the `id()` of each such row. A row with half a position is not one.
    """
    addressed, unplaced = set(), []
    for row in rows:
        values = row.values
        if "lat" in values and "lon" in values:
            table.report.positions.append((values["lon"], values["lat"]))
        elif row.lacks("lat") and row.lacks("lon") and "address" in values and "id" in values:
            addressed.add(id(row))
            label = values.get("name", values["id"])
            parts = tuple(values.get(name, "") for name in ADDRESS_PARTS)
            place = Addressed(table.source.table, values["id"], label, values["address"], parts)
            if match := (table.source.found or {}).get(place):
                values |= {"lon": match.x, "lat": match.y, "located": match.located}
            else:
                unplaced.append(place)
    if unplaced:
        table.report.unplaced += unplaced
        table.report.error(
            msg(
                "{table}: these have an address but no position ({unplaced:,}): {names}. Find the "
                "addresses in the import dialog, or with perv streets.",
                table=table.label,
                unplaced=len(unplaced),
                names=some([place.label for place in unplaced], 3),
            )
        )
    return addressed


def with_found(
    sources: Mapping[str, Source], matches: Mapping[Addressed, Match]
) -> dict[str, Source]:
    return {table: replace(source, found=matches) for table, source in sources.items()}


def asks_for_addresses(error: str) -> bool:
    return "unplaced" in getattr(error, "values", {})
