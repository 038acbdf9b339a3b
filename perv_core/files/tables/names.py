"""What people call the tables and columns, in English, Portuguese and Spanish."""

import re
import unicodedata
from functools import cache, lru_cache

from perv_core.files.tables.columns import Column

_TABLES = {
    "depots": "depot, warehouses, depositos, deposito, armazens, almacenes, bodegas",
    "branches": "branch, customers, clients, stores, filiais, clientes, lojas, sucursales, tiendas",
    "vehicles": "vehicle, trucks, fleet, veiculos, caminhoes, frota, vehiculos, camiones, flota",
    "settings": "parameters, configuracoes, configuracao, parametros, ajustes, configuracion",
    "products": "produtos, productos",
    "history": "historico, historial",
    "distances": "distancias",
    "durations": "duracoes, tempos, duraciones, tiempos",
}
_BRANCH = "branch, branch id, customer, customer id, filial, cliente, sucursal"
_CODE = "code, codigo, cod, identificador, clave"
_COLUMNS = {
    "id": _CODE,
    "branches.id": _BRANCH,
    "stocks.id": _BRANCH,
    "depots.id": "depot, depot id, deposito, almacen",
    "vehicles.id": "vehicle, vehicle id, truck, plate, veiculo, caminhao, placa, vehiculo, "
    "camion, matricula",
    "products.id": "product, product id, produto, producto, sku",
    "branch": f"id, {_BRANCH}, {_CODE}",
    "name": "nome, nombre, town, city, cidade, municipio, ciudad",
    "settings.name": "setting, parameter, key, parametro, ajuste",
    "value": "valor",
    "lat": "latitude, latitud",
    "lon": "longitude, longitud, lng, long",
    "x": "coord x, x coord, coordenada x",
    "y": "coord y, y coord, coordenada y",
    "product": "product id, produto, producto, sku",
    "capacity": "max stock, capacidade, capacidad, estoque maximo",
    "stock": "inventory, current stock, on hand, estoque, estoque atual, saldo, existencias, "
    "inventario, stock actual",
    "demand": "consumption, daily demand, mean demand, demanda, consumo, demanda media, "
    "consumo medio, demanda diaria, consumo diario",
    "demand_sd": "sd, std, standard deviation, desvio, desvio padrao, desviacion, "
    "desviacion estandar, desviacion tipica",
    "distribution": "distribuicao, distribucion",
    "pattern": "weekday pattern, padrao semanal, patron semanal",
    "stock_age": "idade do estoque, antiguedad",
    "min_stock": "minimum stock, estoque minimo, stock minimo",
    "holding_cost": "custo de estocagem, custo de armazenagem, costo de almacenamiento",
    "delivery_cost": "custo de entrega, costo de entrega, coste de entrega",
    "emergency_cost": "custo de emergencia, costo de emergencia, coste de emergencia",
    "critical_pe": "deadline, pe critico, prazo, plazo",
    "service_minutes": "service, service time, tempo de servico, tempo de descarga, "
    "tiempo de servicio, tiempo de descarga",
    "open_from": "opens, abre, abertura, apertura",
    "open_until": "closes, fechamento, cierra, cierre",
    "closed": "closed days, fechado, cerrado",
    "reload_minutes": "reload, reload time, recarga, tempo de recarga, tiempo de recarga",
    "supply": "suprimento, abastecimento, suministro",
    "depot": "depot id, base, deposito, garagem, almacen",
    "count": "quantity, quantidade, qtd, cantidad",
    "shift_hours": "shift, jornada, turno",
    "start_time": "start, inicio, saida, hora de inicio, salida",
    "max_trips": "trips, viagens, maximo de viagens, viajes",
    "cost_per_km": "custo por km, costo por km, coste por km",
    "fixed_cost": "custo fixo, costo fijo, coste fijo",
    "off": "days off, folga, folgas, descanso",
    "size": "tamanho, volume, tamano, volumen",
    "date": "day, data, dia, fecha",
    "consumed": "consumption, sales, consumo, consumido, vendas, ventas",
    "delivered": "delivery, entregue, entrega, entregado",
    "periods": "periodos",
    "start_date": "data de inicio, data inicial, fecha de inicio",
    "speed": "velocidade, velocidad",
}
_LINKS = {"de", "do", "da", "del", "of", "per", "por", "in", "em", "en"}
_UNITS = {
    *("kg", "t", "ton", "l", "litres", "liters", "litros", "m3", "un", "units", "unidades"),
    *("pallets", "km", "m", "h", "min", "minutes", "minutos", "hours", "horas", "deg", "degrees"),
    *("graus", "grados", "day", "dia", "pe", "r", "eur", "usd", "brl"),
}
# Demand for a week must not be taken for a day's, so such a header is left for the user to map.
_LONG_PERIODS = {"week", "semana", "month", "mes", "year", "ano", "weekly", "monthly", "mensal"}
_MINUTES = {
    **dict.fromkeys(("s", "sec", "seconds", "segundos"), 1 / 60),
    **dict.fromkeys(("min", "minutes", "minutos"), 1.0),
    **dict.fromkeys(("h", "hours", "horas"), 60.0),
}
UNIT_FACTORS: dict[str, dict[str, float]] = {
    "minutes": _MINUTES,
    "hours": {word: minutes / 60 for word, minutes in _MINUTES.items()},
    "km": {"km": 1.0, "mi": 1.609344, "miles": 1.609344}
    | dict.fromkeys(("m", "metres", "meters", "metros"), 0.001),
}

EXACT, SYNONYM, WITH_UNIT, LOOSE = 4, 3, 2, 1


def fold(text: str) -> str:
    """In lower case and without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words(text: str) -> list[str]:
    return [word for word in re.findall(r"[^\W_]+", fold(text[:200])) if word not in _LINKS]


def _key(text: str) -> str:
    return "".join(words(text))


@cache
def _synonyms(table: str, column: str) -> frozenset[str]:
    listed = f"{_COLUMNS.get(column, '')},{_COLUMNS.get(f'{table}.{column}', '')}"
    return frozenset(filter(None, map(_key, listed.split(","))))


def table_named(name: str) -> str | None:
    key = _key(name)
    for table, synonyms in _TABLES.items():
        if key == table or key in map(_key, synonyms.split(",")):
            return table
    return None


def likeness(header: str, table: str, column: str) -> int:
    """How surely a header names a column: from `EXACT` down to 0."""
    whole, first, bare = _readings(header[:200])
    own, synonyms = column.replace("_per_", "").replace("_", ""), _synonyms(table, column)
    if whole == own:
        return EXACT
    if whole in synonyms:
        return SYNONYM
    if own in bare or not synonyms.isdisjoint(bare):
        return WITH_UNIT
    return LOOSE if column == "id" and first in ("id", "code", "codigo") else 0


@lru_cache(maxsize=1024)
def _readings(header: str) -> tuple[str, str, list[str]]:
    """A header's key, its first word, and its keys with the units taken off one by one."""
    all_words = words(header)
    bare: list[str] = []
    if _LONG_PERIODS.isdisjoint(all_words):
        kept = words(re.sub(r"[(\[].*", "", header))
        bare.append("".join(kept))
        while len(kept) > 1 and kept.pop() in _UNITS:
            bare.append("".join(kept))
    return "".join(all_words), all_words[0] if all_words else "", bare


def unit_factor(header: str, column: Column) -> float:
    """What turns the unit that a header states, as in "Shift (min)", into the column's."""
    factors = UNIT_FACTORS.get(column.unit, {})
    return next((factors[word] for word in reversed(words(header)) if word in factors), 1.0)
