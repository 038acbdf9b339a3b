"""Columns that only files have. Reading turns them into the model's own."""

from dataclasses import replace

from perv_core.messages import msg
from perv_core.model.schema import Column

OF_PLACES = (
    Column(
        "position",
        "position",
        msg("Latitude, longitude"),
        msg("Both in one cell, such as “53.96, -1.08”."),
        hints="lat lon, lat long, lat lng, latlon, latlong, latlng, latitude longitude, "
        "latitud longitud, coordinates, coordenadas, coords, gps, location, geolocation, "
        "localizacao, posicao, ubicacion, posicion",
    ),
    Column(
        "street_kind",
        "text",
        msg("Kind of street"),
        msg("Joined to the address."),
        hints="street type, tipo logradouro, tipo via, tipo vial, clase vial, vial",
    ),
    Column(
        "house_number",
        "text",
        msg("House number"),
        msg("Joined to the address."),
        hints="house no, house, street number, street no, number, no, n, nr, num, numero, nro",
    ),
    Column(
        "district",
        "text",
        msg("District"),
        msg("Joined to the address."),
        hints="address 2, address2, address line 2, suburb, bairro, barrio, colonia, distrito",
    ),
    Column(
        "flat",
        "text",
        msg("Flat or unit"),
        msg("Joined to the address."),
        hints="apt, apartment, suite, apt suite, unit no, unit number, complemento, apto, piso",
    ),
)
READ_ON = Column(
    "read_on",
    "date",
    msg("Date of the reading"),
    msg("With the first day, it gives the PEs since the reading."),
    hints="read, read date, date read, reading date, last reading date, last read, last reading, "
    "gauge read on, gauge read, gauge date, level date, stock date, dip date, measured on, "
    "checked on, last checked, as at, "
    "data leitura, data ultima leitura, ultima leitura, lido, data medicao, data estoque, "
    "data contagem, data nivel, fecha lectura, fecha ultima lectura, ultima lectura, "
    "leido, fecha medicion, fecha stock, fecha nivel, fecha inventario",
)
LAST_DELIVERY = (
    Column(
        "delivered_on",
        "date",
        msg("Date of the last delivery"),
        msg("A delivery made after the reading is added to it."),
        hints="last delivery, last delivery date, last delivered, last fill, last fill date, "
        "last filled, ultima entrega, data ultima entrega, fecha ultima entrega, "
        "ultimo abastecimento, data ultimo abastecimento, ultimo suministro, "
        "fecha ultimo suministro",
    ),
    Column(
        "last_delivery",
        "number",
        msg("Last delivery"),
        msg("A delivery made after the reading is added to it."),
        hints="last delivery quantity, last delivery amount, last delivered, last drop, last fill, "
        "ultima entrega, quantidade ultima entrega, volume ultima entrega, "
        "cantidad ultima entrega, ultimo abastecimento, ultimo suministro",
        unit="quantity",
    ),
)
UNIT = Column(
    "unit",
    "text",
    msg("Unit"),
    msg("Of the row's quantities, where their headers give none."),
    hints="units, uom, unit measure, un, unidade, unidade medida, unidad, unidad medida",
)
# In a list of customers a bare date may be anything, and in a list of readings it is theirs.
_ANY_DATE = "date, timestamp, updated, last updated, data, atualizado, fecha, actualizado"
FILE_COLUMNS = {
    "branches": (*OF_PLACES, READ_ON, *LAST_DELIVERY, UNIT),
    "depots": OF_PLACES,
    "vehicles": (UNIT,),
    "stocks": (replace(READ_ON, hints=f"{READ_ON.hints}, {_ANY_DATE}"), *LAST_DELIVERY, UNIT),
}
