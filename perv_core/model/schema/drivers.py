"""The drivers table."""

from dataclasses import replace

from perv_core.messages import msg
from perv_core.model.parts import Driver
from perv_core.model.schema.column import SMALLEST, Column, TableSchema, columns_of
from perv_core.model.schema.common import DAYS_HELP, NAME, id_column
from perv_core.model.schema.working_hours import COST_PER_HOUR, MAX_DRIVING_HOURS

DRIVER = "driver, driver id, motorista, condutor, conductor, chofer"

_COLUMNS = columns_of(
    Driver,
    id_column(f"{DRIVER}, employee, employee no, matricula, funcionario, empleado"),
    replace(NAME, synonyms="driver name, full name, nome, nombre"),
    Column(
        "vehicles",
        "words",
        msg("May take"),
        msg("The ids or types of the vehicles. Leave it empty for any."),
        synonyms="trucks, veiculos, caminhoes, vehiculos, camiones",
        refers="vehicles",
        shown="always",
        empty=msg("any"),
    ),
    Column(
        "off",
        "days",
        msg("Days off"),
        DAYS_HELP,
        synonyms="days off, folga, folgas, ferias, vacaciones",
        shown="always",
    ),
    Column(
        "rest_hours",
        "number",
        msg("Rest, h"),
        msg("The least time between two shifts."),
        synonyms="rest, daily rest, descanso, interjornada",
        unit="hours",
        high=7 * 24,
        small=True,
        shown="always",
    ),
    Column(
        "max_week_hours",
        "number",
        msg("Week, h"),
        msg("The most hours worked in the PO."),
        synonyms="weekly hours, hours per week, horas semanais, horas semanales",
        unit="hours",
        low=SMALLEST,
        small=True,
        shown="always",
        empty="∞",
    ),
    MAX_DRIVING_HOURS,
    replace(COST_PER_HOUR, help=msg("In place of the vehicle's."), empty=msg("the vehicle's")),
    Column(
        "worked_hours",
        "number",
        msg("Worked so far, h"),
        msg("Of this PO, before PE 1. Marking days as driven keeps it up to date."),
        unit="hours",
        small=True,
        shown="used",
    ),
    Column(
        "last_back",
        "moment",
        msg("Last back"),
        msg("When the last shift ended. Marking days as driven keeps it up to date."),
        shown="used",
    ),
)

DRIVERS = TableSchema(
    "drivers",
    msg("Drivers"),
    Driver,
    _COLUMNS,
    synonyms="staff, employees, motoristas, condutores, conductores, choferes",
    key=("id",),
)
