"""The ids and products that a file names, matched to those of the case."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from perv_core.files.tables.ids import Ids
from perv_core.files.tables.meanings import is_gas
from perv_core.files.tables.report import Question, at_column, some
from perv_core.files.tables.rows import Row, Table
from perv_core.messages import msg
from perv_core.model import Vehicle
from perv_core.model.checks import truck_ids

Rows = Mapping[str, list[Row]]


def known_ids(table: str, rows: Rows) -> dict[str, None]:
    listed = [row.values for row in rows.get(table, ()) if "id" in row.values]
    ids = [values["id"] for values in listed]
    if table == "vehicles":
        trucks = (Vehicle(values["id"], 1, count=values.get("count", 1)) for values in listed)
        ids += [name for vehicle in trucks for name in truck_ids(vehicle)]
        ids = [values["type"] for values in listed if "type" in values] + ids
    if table == "products":
        ids += [row.values["product"] for row in rows["branches"] if "product" in row.values]
    return dict.fromkeys(ids)


def match_ids(table: Table, rows: list[Row], column: str, ids: Ids) -> None:
    """Two of a file's own ids that differ only by zeros stay two."""
    written = _written(rows, column)
    found = {text: ids.find(text) for text in written if text not in ids.known}
    claims = Counter(found.values())
    if column == "id":
        found = {t: name for t, name in found.items() if claims[name] == 1 and name not in written}
    _rename(table, rows, column, {text: name for text, name in found.items() if name})


def _written(rows: Iterable[Row], column: str) -> Counter[str]:
    return Counter(row.values[column] for row in rows if column in row.values)


def _rename(table: Table, rows: list[Row], column: str, names: dict[str, str]) -> None:
    if not names:
        return
    for row in rows:
        if (name := names.get(row.values.get(column, ""))) is not None:
            row.values[column] = name
    pairs = [f"{text} → {name}" for text, name in names.items() if name]
    if pairs:
        note = msg("Matched ({count:,}): {names}.", count=len(pairs), names=some(pairs, 3))
        table.report.skipped.append(at_column(table.label, table.header(column), note))


class Holdings:
    """What each branch holds."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows
        self.items: dict[str, list[dict[str, Any]]] = defaultdict(list)
        for row in rows["branches"]:
            if "id" in row.values:
                self.items[row.values["id"]].append(row.values)
        self.ids = Ids(self.items)
        self.products = Ids(known_ids("products", rows))

    @cached_property
    def _by_name(self) -> dict[str, str]:
        """A name that two branches share tells neither."""
        named = [(i[0]["name"].casefold(), key) for key, i in self.items.items() if "name" in i[0]]
        counts = Counter(name for name, _ in named)
        return {name: key for name, key in named if counts[name] == 1}

    def products_of(self, branch: str) -> list[str]:
        items = self.items[branch]
        held = [i.get("product", "") for i in items if i.get("product") or i.get("capacity")]
        return list(dict.fromkeys(held or self.products.known)) or [""]

    def tanks_of(self, branch: str, product: str) -> list[dict[str, Any]]:
        return [item for item in self.items[branch] if item.get("product", "") == product]

    def match_branches(self, table: Table, rows: list[Row]) -> None:
        match_ids(table, rows, "branch", self.ids)
        unknown = (text for text in _written(rows, "branch") if text not in self.items)
        names = {text: self._by_name.get(text.casefold(), "") for text in unknown}
        _rename(table, rows, "branch", {text: name for text, name in names.items() if name})

    def without_strangers(self, table: Table, rows: list[Row]) -> list[Row]:
        """A few rows that match no branch are listed, and do not refuse the rest."""
        if not table.has("branch") or not self.items:
            return rows
        kept = [
            row for row in rows if row.values.get("branch") in self.items or "branch" in row.bad
        ]
        if len(kept) == len(rows):
            return rows
        known = set(map(id, kept))
        strangers = [row for row in rows if id(row) not in known]
        names = list(_written(strangers, "branch"))
        if not kept and len(names) > 1:
            fault = msg(
                "It names no branch of this case: {names}. Choose the column that has their ids.",
                names=some(names, 3),
            )
            table.report.error(at_column(table.label, table.header("branch"), fault))
            return kept
        doubt = msg(
            "Not in this case, so left out: {names}. Rows ({count:,}): {rows}.",
            names=some(names) or "–",
            count=len(strangers),
            rows=some([str(row.number) for row in strangers[:11]]),
        )
        table.warn_of_column("branch", doubt)
        return kept

    def match_products(self, table: Table, rows: list[Row], *, leave_out: bool) -> list[Row]:
        """In a case of one product, the word that a file mostly uses is that product."""
        match_ids(table, rows, "product", self.products)
        written, known = _written(rows, "product"), list(self.products.known)
        unknown = [word for word, _ in written.most_common() if word not in known]
        gases = [name for name in known if is_gas(name)]
        names = {word: gases[0] for word in unknown if len(gases) == 1 and is_gas(word)}
        if len(known) <= 1 and unknown and len(unknown) == len(written) and not names:
            alike = [w for w in unknown if w == unknown[0] or (is_gas(w) and is_gas(unknown[0]))]
            names = dict.fromkeys(alike, known[0] if known else "")
        _rename(table, rows, "product", names)
        strange = [word for word in unknown if word not in names] if leave_out else []
        choices = tuple(known or unknown[:1])
        for word in strange:
            if table.report.ask_about(Question(table.source.key, "product", "word", word, choices)):
                doubt = msg(
                    "“{value}” is no product of this case, so its rows were left out ({count:,}).",
                    value=word[:60],
                    count=written[word],
                )
                table.warn_of_column("product", doubt)
        left_out = set(strange)
        return [row for row in rows if row.values.get("product") not in left_out]
