"""The tables as files have them: the model's own, the settings as rows, and the road tables."""

from dataclasses import replace

from perv_core.files.tables.file_columns import FILE_COLUMNS, MORE_HINTS, STATUS_HINTS
from perv_core.messages import msg
from perv_core.model.schema import ITEM_COLUMNS, POSITION, SCHEMA, SETTINGS, Column
from perv_core.model.travel import ROAD_TABLES

__all__ = ["ITEM_COLUMNS", "POSITION", "SETTINGS", "Column"]

_SETTING_ROWS = (
    Column(
        "name",
        "text",
        msg("Name"),
        synonyms="nome, nombre, setting, parameter, key, parametro, ajuste",
        required=True,
    ),
    Column("value", "text", msg("Value"), synonyms="valor"),
)

TABLES: dict[str, dict[str, Column]] = {
    **{name: table.columns for name, table in SCHEMA.items()},
    "settings": {column.name: column for column in _SETTING_ROWS},
}
FACT_TABLES = ("tickets", "readings")


def _as_in_files(table: str, column: Column) -> Column:
    hints = MORE_HINTS.get((table, column.name), "")
    if column.name == "branch":
        hints = SCHEMA["branches"].columns["id"].hints
    if column.name == "status":
        hints = f"{hints}, {STATUS_HINTS}"
    if (table, column.name) == ("readings", "date"):  # it is then the first day
        column = replace(column, required=False)
    return replace(column, hints=f"{column.hints}, {hints}") if hints else column


# With the columns that only files have.
READABLE = {
    table: {name: _as_in_files(table, column) for name, column in columns.items()}
    | {column.name: column for column in FILE_COLUMNS.get(table, ())}
    for table, columns in TABLES.items()
}

REQUIRED_TABLES = ("depots", "branches", "vehicles")
CASE_TABLES = tuple(dict.fromkeys((*REQUIRED_TABLES, "settings", *SCHEMA, *ROAD_TABLES)))
TABLE_TITLES = {name: table.title for name, table in SCHEMA.items()} | {
    "settings": msg("Settings"),
    "distances": msg("Distances"),
    "durations": msg("Durations"),
}
TABLE_SYNONYMS = {name: table.synonyms for name, table in SCHEMA.items()} | {
    **dict.fromkeys(FACT_TABLES, ""),  # a “deliveries.csv” beside a case may be its export
    "settings": "parameters, configuracoes, configuracao, parametros, ajustes, configuracion",
    "distances": "distancias",
    "durations": "duracoes, tempos, duraciones, tiempos",
}
OTHER = "other: "  # a header that begins so is a column of the user's own, whatever follows
