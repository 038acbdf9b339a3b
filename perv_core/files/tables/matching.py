"""Which of a sheet's columns is which: by its header and, where that only hints, by its cells."""

import re
from collections.abc import Iterator, Sequence

from perv_core.files.sheets import Cell
from perv_core.files.tables.cells import cell_text
from perv_core.files.tables.columns import OTHER, READABLE, TABLES
from perv_core.files.tables.contents import Rows, are_dates, are_distinct, are_money, fits, sample
from perv_core.files.tables.coordinates import is_position
from perv_core.files.tables.meanings import says_on_call, tells_status
from perv_core.files.tables.names import (
    EXACT,
    HINT,
    LOOSE,
    SYNONYM,
    likeness,
    spelt_out,
    states_length,
)
from perv_core.files.tables.nouns import may_be_own_date, resembles
from perv_core.files.tables.words import words
from perv_core.model.schema import POSITION, Column

Claim = tuple[int, int, str]  # minus the likeness, the sheet's index and the table's column

_WIDEST = 300  # columns searched for a name
_MOST_KINDS = 8  # of customer, in a column that tells who is on call
# Besides the needed columns, these are worth finding under a header that says more.
_SOUGHT = ("lat", "lon", "address", "date", "quantity", "until")
_NO_WORDS = re.compile(r"(?:[\W_]*\d[\W\d_]*)?")  # most cells of data, which are told at once
_STATUSES = ("status", "second_status")
_OF_NAMES = (["customer"], ["cliente"])  # beside a “Customer code”, such a column holds names
_NUMBER = Column("any")
_MAY_BE_MONEY = {"amount", "net", "total", "valor", "importe"}


def named_count(table: str, header: Sequence[Cell]) -> int:
    claims = _claims(table, header)
    return min(len({index for _, index, _ in claims}), len({name for *_, name in claims}))


def match_columns(
    table: str, header: Sequence[Cell], body: Rows
) -> tuple[dict[str, int], tuple[tuple[int, int], ...]]:
    """Each column's index, and the pairs of indices that bear one name."""
    known = READABLE[table]
    claims = _claims(table, header)
    if not any(name in ("product", "tank") for *_, name in claims):  # with those, ids repeat
        claims = [c for c in claims if -c[0] > LOOSE or are_distinct(sample(body, c[1]))]
    claims = [claim for claim in claims if _is_borne_out(table, claim, header, body)]
    columns: dict[str, int] = {}
    scores: dict[str, int] = {}
    rivals = []
    for score, index, name in _ranked(claims, header, known):
        if index in columns.values():
            continue
        if name in _STATUSES and "second_status" in known:
            name = "second_status" if "status" in columns else "status"
        if name not in columns:
            columns[name], scores[name] = index, score
        elif scores[name] == score < -HINT and _matters(known[name], header, columns[name], index):
            rivals.append((columns[name], index))
    _add_by_words(known, columns, header, body)
    _add_by_cells(table, columns, header, body)
    if "stock" in columns:
        columns.pop("ullage", None)
    if columns.keys() & {"temperature", "degree_days"}:
        columns = {name: k for name, k in columns.items() if name not in ("high", "low")}
    if "position" in known:
        _settle_position(columns, header, body)
        if "name" not in columns and "town" in columns:
            columns["name"] = columns["town"]
    return columns, tuple(rivals)


def _claims(table: str, header: Sequence[Cell]) -> list[Claim]:
    return [
        (-score, index, column.name)
        for index, cell in enumerate(header[:_WIDEST])
        if isinstance(cell, str) and not _NO_WORDS.fullmatch(cell) and not cell.startswith(OTHER)
        for column in READABLE[table].values()
        if (score := likeness(cell, column))
    ]


def _is_borne_out(table: str, claim: Claim, header: Sequence[Cell], body: Rows) -> bool:
    score, index, name = -claim[0], claim[1], claim[2]
    column, cells, said = READABLE[table][name], sample(body, index), words(str(header[index]))
    if name == "stock" and "ullage" in READABLE[table] and "empty" in said:
        return False
    if column.unit in ("quantity", "level") and score < EXACT and are_money(cells):
        return False
    if name in ("entered", "left"):  # an office's own columns of these names mean other things
        return all(cell in column.choices for cell in cells)
    if name == "delivered" and are_dates(cells):
        return False
    if name in ("state", "status") and said in (["state"], ["estado"]):
        is_status = 2 * sum(tells_status(cell_text(cell)) for cell in cells) > len(cells)
        return is_status == (name == "status")
    if column.kind in ("moment", "date_or_pe") and score == HINT:
        # Dropping the column for dates that cannot be read would leave its rows with none.
        return fits(column, cells) or not fits(_NUMBER, cells)
    if name in TABLES[table] and not any(map(any, body)):  # this week's list is empty
        return True
    if score > HINT and (name in TABLES[table] or name == "status"):
        return True
    return column.kind == "text" if score > HINT and not cells else fits(column, cells)


def _ranked(claims: list[Claim], header: Sequence[Cell], known: dict[str, Column]) -> list[Claim]:
    """Best first, without those that another column makes unlikely."""
    streets = [index for _, index, name in claims if name == "address"]
    names = {index for _, index, name in claims if name == "name"}
    has_code = any(n == "id" and -s >= HINT and index not in names for s, index, n in claims)

    branches = [words(spelt_out(str(header[k]))) for _, k, name in claims if name == "branch"]

    def is_likely(score: int, index: int, name: str) -> bool:
        if name == "branch" and words(str(header[index])) in _OF_NAMES:
            return not any(len(said) > 1 or said == ["account"] for said in branches)
        if name == "house_number":  # a first column “No.” numbers the rows
            return bool(streets) and index > 0
        # Beside “Customer no”, a column “Customer” holds names.
        return not (name == "id" and has_code and index in names and -score <= SYNONYM)

    def is_last_resort(score: int, index: int, name: str) -> bool:
        """An “Amount” beside “Gallons” is money, and a dip in inches is of no use."""
        text = str(header[index])
        is_quantity = known[name].unit in ("quantity", "level") and -score < EXACT
        return is_quantity and (states_length(text) or _MAY_BE_MONEY.issuperset(words(text)))

    likely = (claim for claim in claims if is_likely(*claim))
    return sorted((-LOOSE, *claim[1:]) if is_last_resort(*claim) else claim for claim in likely)


def _free(columns: dict[str, int], header: Sequence[Cell]) -> Iterator[int]:
    for index, cell in enumerate(header[:_WIDEST]):
        if index not in columns.values() and not str(cell).startswith(OTHER):
            yield index


def _add_by_words(
    known: dict[str, Column], columns: dict[str, int], header: Sequence[Cell], body: Rows
) -> None:
    """Of several such headers none is taken, as only the user can choose."""
    for name, column in known.items():
        if name not in columns and (column.is_needed or name in _SOUGHT):
            fitting = [
                index
                for index in _free(columns, header)
                if resembles(str(header[index]), column)
                and fits(column, cells := sample(body, index))
                and not are_money(cells if column.is_numeric else [])
                and (name != "id" or are_distinct(cells))
            ]
            if len(fitting) == 1:
                columns[name] = fitting[0]


def _add_by_cells(table: str, columns: dict[str, int], header: Sequence[Cell], body: Rows) -> None:
    known = READABLE[table]
    if "date" in known and "date" not in columns:
        own = (k for k in _free(columns, header) if may_be_own_date(table, str(header[k])))
        dated = [index for index in own if are_dates(sample(body, index))]
        if len(dated) == 1:
            columns["date"] = dated[0]
    if "on_call" in known and "on_call" not in columns:
        for index in _free(columns, header):
            kinds = {cell_text(row[index]) for row in body if index < len(row)}
            if len(kinds) <= _MOST_KINDS and any(map(says_on_call, kinds - {"Call", "WC"})):
                columns["on_call"] = index
                break


def _matters(column: Column, header: Sequence[Cell], first: int, second: int) -> bool:
    """Between "Code" and "Customer" the first will do; between two stocks it will not."""
    if column.name in ("id", "name", "branch"):
        return header[first] == header[second]
    return column.name not in ("address", "phone", "note", "town", "second_status")


def _settle_position(columns: dict[str, int], header: Sequence[Cell], body: Rows) -> None:
    """Of several kinds of position, keep latitude and longitude unless they are left empty."""
    if columns.keys().isdisjoint((*POSITION, "position")):
        free = (k for k in range(min(len(header), _WIDEST)) if k not in columns.values())
        for index in free:
            texts = [cell_text(cell) for cell in sample(body, index)]
            if 2 * sum(is_position(text, decimals=3) for text in texts) > len(texts):
                columns["position"] = index
                return
    kinds = [kind for kind in (("lat", "lon"), ("position",), ("x", "y")) if kind[0] in columns]
    whole = [kind for kind in kinds if kind[-1] in columns] or kinds

    def is_filled(kind: tuple[str, ...]) -> bool:
        index = columns[kind[0]]
        return any(len(row) > index and row[index] != "" for row in body)

    if len(kinds) > 1:
        kept = next(filter(is_filled, whole), whole[0])
        for name in {*POSITION, "position"} - set(kept):
            columns.pop(name, None)
