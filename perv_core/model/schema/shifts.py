"""The shifts table: a rota."""

from perv_core.messages import msg
from perv_core.model.parts import Shift
from perv_core.model.schema.column import Column, TableSchema, columns_of
from perv_core.model.schema.drivers import DRIVER

_COLUMNS = columns_of(
    Shift,
    Column(
        "vehicle",
        "text",
        msg("Vehicle"),
        msg("A vehicle that is listed here works only in its shifts."),
        synonyms="vehicle id, truck, veiculo, caminhao, placa, vehiculo, camion",
        needed_unless="driver",
        refers="vehicles",
        shown="always",
    ),
    Column(
        "driver",
        "text",
        msg("Driver"),
        msg("A driver who is listed here works only in their shifts."),
        synonyms=DRIVER,
        refers="drivers",
        shown="used",
    ),
    Column(
        "date",
        "date",
        msg("Date"),
        msg("The day on which the shift begins."),
        synonyms="day, data, dia, fecha",
        required=True,
        shown="always",
    ),
    Column(
        "from",
        "clock",
        msg("From"),
        msg("The earliest time to leave."),
        synonyms="start, inicio, entrada, desde",
        required=True,
        high=24,
        shown="always",
        attribute="start",
    ),
    Column(
        "until",
        "clock",
        msg("Until"),
        msg("The time to be back by. One that is not after the start is on the next day."),
        synonyms="end, to, fim, ate, fin, hasta",
        required=True,
        high=48,
        shown="always",
    ),
    Column(
        "last_date",
        "date",
        msg("Last date"),
        msg("For a window of several days, in which each shift begins when it suits."),
        synonyms="end date, data final, fecha final",
        shown="used",
    ),
)

SHIFTS = TableSchema(
    "shifts", msg("Shifts"), Shift, _COLUMNS, synonyms="roster, turnos, escala, escalas"
)
