"""Columns that only files have. Reading turns them into the model's own."""

from dataclasses import replace

from perv_core.messages import msg
from perv_core.model.schema import SCHEMA, Column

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
        "last delivery, ultima entrega, quantidade ultima entrega, volume ultima entrega, "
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
ULLAGE = Column(
    "ullage",
    "number",
    msg("Room left"),
    msg("In place of the stock, which is then the capacity less this."),
    hints="ullage, empty, level empty, gauge empty, free space, free capacity, room, headroom, "
    "available capacity, espaco livre, espaco vazio, espacio libre",
    unit="level",
)
BEFORE = Column(
    "before",
    "number",
    msg("Stock before"),
    msg("With the quantity, it gives the stock after."),
    hints="before, start, begin, stock before, level before, start level, starting level, "
    "gauge before, opening stock, inicial, estoque inicial, nivel inicial",
    unit="level",
)
TIME = Column(
    "time",
    "clock",
    msg("Time of day"),
    msg("Joined to the date."),
    hints="delivery time, reading time, read time, hora, hora entrega, hora leitura, hora lectura",
    high=24,
)
_STATUS = SCHEMA["branches"].columns["status"]
STATUS_HINTS = (
    "state, estado, situacao, situacion, account status, credit status, order status, "
    "ticket status, status pedido"
)
SECOND_STATUS = replace(
    _STATUS,
    name="second_status",
    title=msg("Second status"),
    help=msg("Such as a credit hold, beside the status. The stricter of the two holds."),
    synonyms="",
    hints="",
)
VOID = replace(
    _STATUS, hints=STATUS_HINTS, help=msg("A ticket that is void or cancelled is left out.")
)
EXTREMES = tuple(
    Column(
        name,
        "number",
        title,
        msg("The day's temperature is the mean of its highest and its lowest."),
        hints=f"{name} temp, {name} temperature, t{short}, {short}, {short} temp, "
        f"{short} temperature, {short}ima, temperatura {short}ima",
        unit="celsius",
        low=-80,
        high=130,
        small=True,
    )
    for name, short, title in (("high", "max", msg("Highest")), ("low", "min", msg("Lowest")))
)
FILE_COLUMNS = {
    "weather": EXTREMES,
    "branches": (*OF_PLACES, READ_ON, *LAST_DELIVERY, ULLAGE, SECOND_STATUS, UNIT),
    "depots": OF_PLACES,
    "vehicles": (UNIT,),
    "orders": (UNIT,),
    "tickets": (TIME, BEFORE, VOID, UNIT),
    "readings": (TIME, ULLAGE, SCHEMA["branches"].columns["stock_age"], UNIT),
}
_MOMENT = "timestamp, date time, datetime, data hora, fecha hora"
# In a list of customers a bare date may be anything, and in a list of readings it is theirs.
MORE_HINTS = {
    ("readings", "date"): f"{READ_ON.hints}, {_MOMENT}, updated, last updated, last update, "
    "last report, last reported, last seen, reading time, read time, atualizado, actualizado",
    ("tickets", "date"): f"{_MOMENT}, delivery date, delivered date, delivered, delivered on, "
    "delivered at, ticket date, transaction date, data entrega, fecha entrega",
    ("tickets", "delivered"): "net, net quantity, net volume, volume delivered, drop, "
    "volumen, volume entregue, volumen entregado",
    ("tickets", "after"): "after, end, ending, final, ending level, final level, gauge after, "
    "end gauge, closing stock",
    ("tickets", "vehicle"): "truck no, truck id, vehicle no, vehicle id, tanker, placa, matricula",
    ("tickets", "ticket"): "ticket id, docket no, delivery no, delivery note no, nf, nota, "
    "numero albaran, no albaran, numero nota, no nota, numero nf, no nf",
    ("orders", "quantity"): "ordered, quantity ordered, order quantity, requested, volume, "
    "quantity requested, volumen",
    ("orders", "until"): "need by, needed by, required by, wanted by, date needed, date required, "
    "requested date, promised, promised date, promise date, delivery date, data entrega, "
    "data limite, entregar ate, fecha entrega, fecha limite",
    ("orders", "status"): "delivered, completed, done, filled, entregue, entregado",
    ("shifts", "from"): "start time, shift start, begins",
    ("shifts", "until"): "end time, shift end, finish, ends",
    ("shifts", "vehicle"): "truck no, truck id, vehicle no",
    ("vehicles", "id"): "truck no, truck id, vehicle no, unit no, registration, reg, fleet no",
    ("vehicles", "capacity"): "capacity, cap, tank size, barrel size",
}
