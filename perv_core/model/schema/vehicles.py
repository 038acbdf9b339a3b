"""The vehicles table."""

from perv_core.messages import msg
from perv_core.model.parts import Vehicle
from perv_core.model.schema.column import LATEST, SMALLEST, Column, TableSchema, columns_of
from perv_core.model.schema.common import CAPACITY_SYNONYMS, DAYS_HELP, STATUS, id_column
from perv_core.model.schema.loads import LOAD_COLUMNS
from perv_core.model.schema.working_hours import WORKING_HOURS

MAX_TRUCKS = 5_000

_COLUMNS = columns_of(
    Vehicle,
    id_column(
        "vehicle, vehicle id, truck, plate, veiculo, caminhao, placa, vehiculo, camion, matricula"
    ),
    Column(
        "type",
        "text",
        msg("Type"),
        msg("A word, by which a branch can admit only some vehicles."),
        synonyms="vehicle type, tipo, tipo de veiculo, tipo de vehiculo",
        shown="used",
    ),
    Column(
        "depot",
        "text",
        msg("Depot"),
        msg("Where it loads, and returns to."),
        synonyms="depot id, base, deposito, garagem, almacen",
        refers="depots",
        shown="always",
    ),
    Column(
        "capacity",
        "number",
        msg("Capacity"),
        msg("Before the load reserve is set aside."),
        synonyms=CAPACITY_SYNONYMS,
        needed_unless="compartments",
        unit="quantity",
        low=SMALLEST,
        shown="always",
    ),
    Column(
        "count",
        "whole",
        msg("Count"),
        msg("How many such trucks there are."),
        synonyms="quantity, quantidade, qtd, cantidad",
        high=MAX_TRUCKS,
        shown="always",
    ),
    Column(
        "shift_hours",
        "number",
        msg("Shift, h"),
        msg("The most hours from its first departure to its last return."),
        synonyms="shift, jornada, turno",
        unit="hours",
        low=SMALLEST,
        small=True,
        shown="always",
        empty="∞",
    ),
    Column(
        "start_time",
        "clock",
        msg("Starts at"),
        msg("When its shift begins."),
        synonyms="start, inicio, saida, hora de inicio, salida",
        high=LATEST,
    ),
    Column(
        "max_trips",
        "whole",
        msg("Most trips"),
        msg("The most trips in one PE."),
        synonyms="trips, viagens, maximo de viagens, viajes",
        low=1,
        empty="∞",
    ),
    Column(
        "cost_per_km",
        "number",
        msg("Cost per km"),
        msg("Of each km driven."),
        synonyms="custo por km, costo por km, coste por km",
        unit="money/km",
        small=True,
    ),
    Column(
        "fixed_cost",
        "number",
        msg("Fixed cost"),
        msg("Of each PE in which it is used."),
        synonyms="custo fixo, costo fijo, coste fijo",
        unit="money",
    ),
    Column(
        "off",
        "days",
        msg("Days off"),
        DAYS_HELP,
        synonyms="days off, folga, folgas, descanso",
    ),
    STATUS,
    *LOAD_COLUMNS,
    *WORKING_HOURS,
    Column(
        "height",
        "number",
        msg("Height, m"),
        msg("Road distances from a street map avoid lower bridges."),
        synonyms="height m, altura, altura m",
        hints="overall height, clearance",
        unit="metres",
        low=SMALLEST,
        high=10,
        small=True,
        shown="used",
    ),
    Column(
        "gross_weight",
        "number",
        msg("Gross weight, t"),
        msg("In tonnes, when full. Road distances from a street map avoid lower limits."),
        synonyms="gross weight t, gvw, gvwr, gross vehicle weight, pbt, peso bruto total, mma",
        unit="tonnes",
        low=SMALLEST,
        high=200,
        small=True,
        shown="used",
    ),
    Column(
        "hazmat",
        "flag",
        msg("Dangerous goods"),
        msg("Road distances from a street map avoid roads that are closed to them."),
        synonyms="dangerous goods, hazardous, adr, produtos perigosos, carga perigosa, "
        "mercancias peligrosas",
        shown="used",
    ),
)

VEHICLES = TableSchema(
    "vehicles",
    msg("Vehicles"),
    Vehicle,
    _COLUMNS,
    synonyms="vehicle, trucks, fleet, veiculos, caminhoes, frota, vehiculos, camiones, flota",
    key=("id",),
    shown="always",
)
