"""Headers that say more than a column's name, such as “Gas Station Latitude”."""

from functools import cache, lru_cache

from perv_core.files.tables.names import phrases_of, spelt_out
from perv_core.files.tables.units import split_unit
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
_HARMLESS = {"address": frozenset(words("service"))}


@lru_cache(maxsize=4096)
def resembles(header: str, column: Column) -> bool:
    """Whether the header has all the words of one of the column's names, and only nouns beside."""
    said = set(split_unit(spelt_out(header), column)[1])
    others = _OTHER_THINGS - _HARMLESS.get(column.name, frozenset())
    return any(
        phrase <= said and len(said - phrase) <= 3 and others.isdisjoint(said - phrase)
        for phrase in _telling_phrases(column)
    )


@cache
def _telling_phrases(column: Column) -> list[frozenset[str]]:
    """A lone word such as “id”, “x” or “long” may be part of anything."""
    vague = {"id", "code", "codigo", "cod", "ref", "x", "y", "long", "day", "dia", "full", "max"}
    return [phrase for phrase in phrases_of(column) if not phrase <= vague]
