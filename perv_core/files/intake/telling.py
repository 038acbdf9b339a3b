"""Which table a sheet is, told from its columns. Its name settles what they leave open."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from perv_core.files.sheets import Sheet
from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.columns import READABLE, SETTINGS
from perv_core.files.tables.contents import sample
from perv_core.files.tables.ids import Ids
from perv_core.files.tables.layout import Source
from perv_core.files.tables.names import HINT, likeness, spelt_out, table_named
from perv_core.files.tables.words import meanings, words
from perv_core.model.schema import SCHEMA

_NAME_WORDS = meanings(
    {
        "tickets": "ticket tickets delivery deliveries dockets drops entregas abastecimentos "
        "albaranes suministros",
        "readings": "reading readings monitor monitors gauge gauges level levels telemetry stock "
        "stocks leituras niveis estoques telemetria lecturas niveles",
        "orders": "order pedido",
        "depots": "yard terminal plant",
        "vehicles": "truck plate tanker placa veiculo caminhao vehiculo camion matricula",
        "shifts": "rota shift",
    }
)
# Headers with these words tell tickets from readings, which both have a date and a quantity.
_SIGNS = meanings(
    {
        "tickets": "ticket docket invoice delivered truck vehicle driver price ppg amount pumped "
        "nf nota entregue motorista placa preco valor albaran servidos matricula precio importe",
        "readings": "read reading battery sensor device serial signal transmission monitor level "
        "full ullage inventory leitura bateria nivel estoque lectura",
    }
)
_PLACES = ("lat", "position", "x", "address", "town", "postcode")
_OF_CUSTOMERS = ("demand", "k_factor", "base_use", "on_call", "phone", "note", "delivered_on")
_WIDEST = 300


def with_known_ids(source: Source, branches: Ids) -> Source:
    """Whatever the headers say, the branches are in the column that has most of the case's."""
    name = "id" if source.table == "branches" else "branch"
    layout = source.layout
    if name not in READABLE.get(source.table, ()) or not branches.known:
        return source
    body = source.sheet.rows[layout.header + 1 : layout.header + 201]

    def known(index: int) -> int:
        texts = set(map(cell_text, sample(body, index)))
        found = [text for text in texts if branches.find(text)]
        # A zone or a row's number may be some branch's id by chance.
        is_chance = name in layout.columns and all(len(text) < 4 for text in found)
        if index == layout.columns.get(name):
            return len(found)
        return len(found) if 2 * len(found) > len(texts) and not is_chance else 0

    taken = {index for column, index in layout.columns.items() if column not in ("tank", "name")}
    free = [k for k in range(min(max(map(len, body), default=0), _WIDEST)) if k not in taken]
    best = max(free, key=known, default=None)
    if best is None or known(best) <= 2 * known(layout.columns.get(name, _WIDEST)):
        return source
    columns = {column: index for column, index in layout.columns.items() if index != best}
    return replace(source, layout=replace(layout, columns=columns | {name: best}))


def tell_table(sheet: Sheet, read_as: Callable[[str], Source], branches: Ids) -> str | None:
    """`read_as` gives the sheet as one table or another. `branches` are those known so far."""
    told = _Telling(cache(read_as), branches)
    named = table_named(sheet.name)
    if named is None and sheet.path and sheet.label == sheet.path.name:  # the file's only sheet
        named = table_named(sheet.path.stem)
    if named == "history" and told.has("tickets", "ticket", "delivered"):
        return "tickets"
    if named:
        return named
    hinted = _tables_in(f"{sheet.name} {sheet.path.stem if sheet.path else ''}")
    likely = told.likely()
    for table in (*likely, *SCHEMA):
        if table in hinted and (table in likely or told.is_possible(table)):
            return table
    return next(iter(likely), None)


def _tables_in(text: str) -> set[str | None]:
    return {_NAME_WORDS.get(word) or table_named(word) for word in words(spelt_out(text))}


class _Telling:
    def __init__(self, read_as: Callable[[str], Source], branches: Ids) -> None:
        self._read_as, self._branches = read_as, branches

    def has(self, table: str, *columns: str) -> bool:
        return all(name in self._read_as(table).layout.columns for name in columns)

    def has_any(self, table: str, *columns: str) -> bool:
        return any(self.has(table, name) for name in columns)

    def _is_headed(self, table: str, column: str) -> bool:
        return likeness(self._read_as(table).heading(column), READABLE[table][column]) >= HINT

    def _knows(self, table: str, column: str) -> bool:
        """Whether the column mostly has the ids of known branches."""
        texts = set(map(cell_text, self._read_as(table).cells(column, 200)))
        return 2 * sum(self._branches.find(text) is not None for text in texts) > len(texts)

    def is_possible(self, table: str) -> bool:
        """Whether the sheet could be read as that table, if its name says that it is."""
        if table == "readings":
            is_list = self.has_any("branches", *_PLACES) and not self._knows(table, "branch")
            has_stock = self.has_any(table, "stock", "ullage")
            return self.has(table, "branch") and has_stock and not (is_list or self._is_listing())
        if table == "orders":
            return self.has(table, "branch") and not self.has("tickets", "ticket")
        if table in ("branches", "depots"):
            return self.has_any(table, *_PLACES)
        if table == "history":
            return self.has(table, "branch", "date") and self.has_any(table, "consumed", "stock")
        if table == "vehicles":
            return self.has(table, "id") and not self.has_any("branches", *_PLACES, "stock")
        needed = [name for name, column in READABLE[table].items() if column.required]
        return self.has(table, *needed) and not (table == "tickets" and self._is_listing())

    def likely(self) -> list[str]:
        """The tables that the columns alone point to, the likeliest first."""
        has_branch = self.has("tickets", "branch")
        is_placed = self.has_any("branches", *_PLACES)
        called = _tables_in(self._read_as("vehicles").heading("id"))
        called |= _tables_in(self._read_as("depots").heading("id"))
        tests = {
            "shifts": lambda: self.is_possible("shifts") and not has_branch,
            "weather": lambda: (
                self.has("weather", "date")
                and self.has_any("weather", "temperature", "degree_days", "high")
                and not has_branch
            ),
            "drivers": lambda: self._is_drivers() and not has_branch,
            "orders": self._is_orders,
            "history": self._is_history,
            "tickets": self._is_tickets,
            "readings": self._is_readings,
            "depots": lambda: is_placed and "depots" in called,
            "vehicles": lambda: (
                self.is_possible("vehicles")
                and not self._knows("vehicles", "id")
                and not self._knows("tickets", "branch")
                and ("vehicles" in called or self.has_any("vehicles", "capacity", "compartments"))
            ),
            "branches": lambda: is_placed or self._is_of_branches(),
            "settings": self._is_settings,
        }
        return [table for table, test in tests.items() if test()]

    def _is_of_branches(self) -> bool:
        source = self._read_as("branches")
        columns = source.layout.columns
        says_more = bool(columns.keys() - {"id", "name", "product", "tank"})
        if len(columns) < 2 or not (says_more or len(source.headers) == len(columns)):
            return False
        return self._knows("branches", "id") or self.has_any("branches", "capacity", "demand")

    def _is_listing(self) -> bool:
        """It says of each customer what no list of readings or tickets would."""
        told = sum(self.has("branches", name) for name in _OF_CUSTOMERS)
        return told > 0 and self.has("branches", "capacity") and not self.has("tickets", "ticket")

    def _is_drivers(self) -> bool:
        if "drivers" not in READABLE:
            return False
        return self.has("drivers", "id") and self.has_any("drivers", "rest_hours", "max_week_hours")

    def _is_orders(self) -> bool:
        if not self.is_possible("orders") or self._is_listing() or self.has("tickets", "after"):
            return False
        source = self._read_as("orders")
        is_numbered = "orders" in _tables_in(source.heading("id"))
        # Both tables may have a “Delivery date”.
        is_due = self.has_any("orders", "from", "until") and not self._is_headed("tickets", "date")
        was_driven = self.has("tickets", "vehicle", "delivered", "date")
        return (is_numbered and not was_driven) or (is_due and self.has("orders", "quantity"))

    def _is_history(self) -> bool:
        if not self.has("history", "branch", "date") or self._is_listing():
            return False
        has_both = self.has("history", "stock", "delivered") and not self.has("tickets", "ticket")
        return self.has("history", "consumed") or (has_both and self._has_days_without_delivery())

    def _has_days_without_delivery(self) -> bool:
        source = self._read_as("history")
        delivered = [cell for cell in source.cells("delivered") if cell_text(cell) != "0"]
        return len(delivered) < 0.9 * len(source.cells("date"))

    def _is_tickets(self) -> bool:
        said = (w for header in self._read_as("tickets").headers for w in words(spelt_out(header)))
        signs = Counter(map(_SIGNS.get, said))
        is_sure = self.has_any("tickets", "ticket", "after", "before")
        return self.is_possible("tickets") and (is_sure or signs["tickets"] >= signs["readings"])

    def _is_readings(self) -> bool:
        if not (self.is_possible("readings") and self._branches.known):
            return False
        if not (self._is_headed("readings", "branch") or self._knows("readings", "branch")):
            return False
        if self.has("readings", "date"):
            return True
        more = self._read_as("branches").layout.columns.keys() - READABLE["readings"].keys()
        return more <= {"id", "name"}

    def _is_settings(self) -> bool:
        names = list(map(cell_text, self._read_as("settings").cells("name", 50)))
        known = [n for n in names if any(likeness(n, each) > HINT for each in SETTINGS.values())]
        return 2 * len(known) > len(names)
