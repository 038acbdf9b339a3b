"""Headers that say more than a column's name, such as “Gas Station Latitude”."""

from functools import cache, lru_cache

from perv_core.files.tables.names import MAIN_QUANTITIES, phrases_of, spelt_out
from perv_core.files.tables.units import FAMILY_OF, GOODS, split_unit
from perv_core.files.tables.words import words
from perv_core.model.schema import Column

# Beside a column's own name, any of these makes it another figure.
_OTHER_THINGS = frozenset(
    word
    for listed in (
        "last previous prior next first start starting begin before end ending final after old",
        "ultimo ultima anterior proximo proxima primeiro primera inicial antes depois despues",
        "min minimum max maximum peak target safety reserve reorder alarm alert low high",
        "minimo minima maximo maxima pico seguranca seguridad reserva alarme alerta",
        "free available remaining empty livre libre disponivel disponible vazio vacio",
        "price cost value rate tax amount paid due preco precio custo costo coste valor importe",
        "billing bill mailing mail email web ip cobranca facturacion correo",
        "date time day days data fecha hora type kind class group status tipo clase grupo",
        "no number id code serial codigo numero name nome nombre phone error accuracy",
        "battery signal bateria sinal senal temperature pressure service risk",
        "created entered printed invoice posted install installed birth emissao alta",
    )
    for word in words(listed)
)
_OF_A_TANK = frozenset(
    words("size capacity level stock inventory ullage use usage daily mo month year annual ytd")
    + words("capacidade capacidad nivel estoque consumo anual mensal mensual")
)
# A date so headed is not that of the row's own ticket or reading.
_OTHER_DAYS = frozenset(
    words("entered created printed posted due paid install installed since next empty runout")
    + words("order ordered call vencimento vencimiento proximo proxima pedido alta")
)
_HARMLESS = {"address": frozenset(words("service"))}


@lru_cache(maxsize=4096)
def resembles(header: str, column: Column) -> bool:
    """Whether the header has all the words of one of the column's names, and only nouns beside."""
    unit, rest = split_unit(spelt_out(header), column)
    said, others = set(rest), _OTHER_THINGS - _HARMLESS.get(column.name, frozenset())
    if column.name in MAIN_QUANTITIES and FAMILY_OF.get(unit.measure) in GOODS:
        return others.isdisjoint(said) and said.isdisjoint(_OF_A_TANK)  # “Gallons pumped”
    return any(
        phrase <= said and len(said - phrase) <= 3 and others.isdisjoint(said - phrase)
        for phrase in _telling_phrases(column)
    )


def may_be_own_date(table: str, header: str) -> bool:
    said = set(words(spelt_out(header)))
    other = {"last", "ultima", "ultimo"} if table == "tickets" else {"delivery", "fill", "entrega"}
    return said.isdisjoint(_OTHER_DAYS | other)


@cache
def _telling_phrases(column: Column) -> list[frozenset[str]]:
    """A lone word such as “id”, “x” or “long” may be part of anything."""
    vague = {"id", "code", "codigo", "cod", "ref", "x", "y", "long", "day", "dia", "full", "max"}
    return [phrase for phrase in phrases_of(column) if not phrase <= vague]
