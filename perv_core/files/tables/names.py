"""How surely a header names a column, and a sheet's name a table."""

import re
from functools import cache, lru_cache

from perv_core.files.tables.columns import ROAD_TABLES, TABLE_SYNONYMS
from perv_core.files.tables.meanings import is_status, status_if_yes
from perv_core.files.tables.units import (
    FAMILY_OF,
    GOODS,
    PERCENT,
    Unit,
    families_of,
    is_unit_word,
    meaning_of,
    measure_named,
    split_unit,
)
from perv_core.files.tables.words import fold, meanings, words
from perv_core.model.schema import Column

__all__ = ["fold"]

EXACT, SYNONYM, WITH_UNIT, HINT, LOOSE = 5, 4, 3, 2, 1

# Words that a header may add without changing what the column is.
_FILLER = frozenset(
    word
    for listed in (
        "the a el la o for to para ao al s full total completo completa main principal",
        "current actual atual today hoje hoy now latest",
        "mean average avg medio media promedio estimated est estimado estimada approx aprox",
        "typical expected previsto nominal usable util",
        "tank tanque deposito cisterna silo container contenedor",
        "site customer client cliente store loja tienda branch filial sucursal",
        "driver drivers motorista entregador conductor chofer repartidor",
        "truck vehicle caminhao veiculo camion vehiculo",
        "oil heating fuel gas glp lpg propane propano gasoleo combustivel combustible",
        "contact contato contacto wgs84 decimal gps",
    )
    for word in listed.split()
)
_OF_ADDRESSES = frozenset(words("delivery entrega shipping 1"))
_OF_RATES = frozenset(words("last past ultimo ultimos ultima ultimas rate"))
_ID_WORDS = frozenset(words("id code codigo cod identificador no n nr num numero number"))
DEGREE_DAY_BASE = re.compile(r"(?<![\d.,])[1-7]\d(?:[.,]\d)?(?!\d)")  # as in “HDD 65”
_ABBREVIATIONS = meanings(
    {
        "account": "acct acc acnt accnt",
        "address": "addr",
        "amount": "amt",
        "capacity": "capac",
        "customer": "cust",
        "date": "dt",
        "delivered": "dlvd delvd",
        "delivery": "dlvy dlv deliv delv dely",
        "instructions": "instr",
        "level": "lvl",
        "no": "nbr",
        "order": "ord",
        "product": "prod",
        "quantidade": "qtd qtde",
        "quantity": "qty",
        "service": "svc",
        "ticket": "tkt",
        "truck": "trk",
        "vehicle": "veh",
        "volume": "vol",
    }
)
# A header that is only a unit, such as “Gallons”, names the table's main quantity.
MAIN_QUANTITIES = ("delivered", "quantity")
_LENGTH = re.compile(
    r"\b(?:inch|inches|cm|mm|ft|feet|polegadas|pulgadas)\b|[(\[] ?(?:ins?\.?|m|\") ?[)\]]|[ _]in$"
)
_BRACKETS = re.compile(r"[(\[]([^)\]]*)")


def _key(text: str) -> str:
    return "".join(words(text))


@cache
def _synonyms(column: Column) -> frozenset[str]:
    return frozenset(filter(None, map(_key, column.synonyms.split(","))))


def spelt_out(header: str) -> str:
    """With its words apart and in full: “Acct#” and “AcctNo” are “account no”."""
    header = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID\b)", " ", header[:200].replace("º", "o"))
    header = fold(header).replace("#", " no ")
    return re.sub(r"[a-z]+", lambda found: _ABBREVIATIONS.get(found[0], found[0]), header)


@cache
def phrases_of(column: Column) -> list[frozenset[str]]:
    listed = f"{column.name},{column.synonyms},{column.hints}".split(",")
    phrases = (frozenset(split_unit(spelt_out(phrase), column)[1]) for phrase in listed)
    return [phrase for phrase in phrases if phrase]


def table_named(name: str) -> str | None:
    parts = words(name)
    for table, synonyms in TABLE_SYNONYMS.items():
        kept = (word for word in parts if not (table in ROAD_TABLES and is_unit_word(word)))
        if "".join(kept) in map(_key, [table, *synonyms.split(",")]) and parts:
            return table
    return None


@lru_cache(maxsize=50_000)
def likeness(header: str, column: Column) -> int:
    """From `EXACT` down to 0."""
    header = header[:200]
    if column.name == "degree_days":
        header = re.sub(r"\b(?:base|[cf])\b", " ", DEGREE_DAY_BASE.sub(" ", fold(header)))
    whole, own, synonyms = _key(header), _key(column.name), _synonyms(column)
    if column.kind == "text" and "%" in header:
        return 0
    if whole == own:
        return EXACT
    if whole in synonyms:
        return SYNONYM
    if column.kind == "text" and _in_goods(header):  # “Tank (L)” is a size, not a name
        return 0
    if whole == "units" and column.name in MAIN_QUANTITIES:
        return HINT
    if any(key == own or key in synonyms for key in _bare_keys(header)):
        return WITH_UNIT
    if is_status(column) and status_if_yes(header):
        return HINT
    header = spelt_out(header)
    filler = _FILLER | _OF_ADDRESSES if column.kind in ("text", "spans") else _FILLER
    filler |= _OF_RATES if column.unit == "rate" else set()
    if column.name == "house_number":  # which “Customer no” is not
        filler = frozenset()
    for text in (header, _BRACKETS.sub("", header)):
        unit, others = split_unit(text, column)
        said = set(others)
        if column.name == "demand" and unit.measure and unit.days and said <= filler:
            return HINT  # “Litres per week”
        if said <= filler and _is_named_by(unit, column, is_bare=not said):
            return HINT
        if column.name == "capacity" and said in ({"tank"}, {"tanque"}, {"deposito"}):
            return HINT
        if any(phrase <= said <= phrase | filler for phrase in phrases_of(column)):
            return HINT
    return LOOSE if column.name == "id" and _ID_WORDS.intersection(words(header)[:1]) else 0


def _is_named_by(unit: Unit, column: Column, *, is_bare: bool) -> bool:
    is_level = column.name == "stock" and column.unit == "level"
    if FAMILY_OF.get(unit.measure) in GOODS:
        return column.name in MAIN_QUANTITIES or (is_level and column.required and is_bare)
    return is_level and unit.measure == PERCENT


def _in_goods(header: str) -> bool:
    return FAMILY_OF.get(measure_named(" ".join(words(header)[1:]))) in GOODS


@lru_cache(maxsize=1024)
def _bare_keys(header: str) -> list[str]:
    """A header's keys with its brackets, and then the units at its end, taken off."""
    kept = words(re.sub(r"[(\[].*", "", header))
    keys = ["".join(kept)]
    while len(kept) > 1 and is_unit_word(kept.pop()):
        keys.append("".join(kept))
    return keys


def header_unit(header: str, column: Column) -> Unit:
    """A word in brackets that is not understood stays as the measure, and is never dropped."""
    if _key(header) == _key(column.name) and "%" not in header:
        return Unit()
    unit = split_unit(header, column)[0]
    if unit.measure or not families_of(column):
        return unit
    for inside in _BRACKETS.findall(header):
        known = _FILLER.union(*phrases_of(column))
        if unknown := [
            word for word in split_unit(spelt_out(inside), column)[1] if word not in known
        ]:
            is_goods = GOODS[0] in families_of(column)
            measure = " ".join(unknown) if is_goods and unit else inside.strip()
            return Unit(measure[:30], unit.days, unit.times)
    return unit


def states_length(header: str) -> bool:
    """As a dipstick's “Level (in)” does, but not “Stock in litres”."""
    return _LENGTH.search(fold(header[:200])) is not None


def stray_unit(header: str, column: Column) -> str:
    """A unit in the header of a column that is never converted, and whose own words lack it."""
    if column.name == "unload_rate":  # its quantity is converted, but it is always for a minute
        return next((word for word in words(header) if meaning_of(word) in ("hour", "s")), "")
    if column.name in ("degree_days", "base"):  # their scale is kept as it comes
        return ""
    if not column.is_numeric or families_of(column) or column.unit == "degrees":
        return ""
    own = words(f"{column.name} {column.title}") + words(column.help) + column.synonyms.split()
    meant = {meaning_of(word.strip(",")) for word in own} | {"", "day"}  # a PE is usually a day
    return next((word for word in words(header) if meaning_of(word) not in meant), "")
