"""The branches table."""

from perv_core.messages import msg
from perv_core.model.parts import Branch
from perv_core.model.schema.column import LATEST, Column, TableSchema, columns_of
from perv_core.model.schema.common import (
    ADDRESS,
    ADDRESS_PART_COLUMNS,
    BRANCH,
    DAYS_HELP,
    LOCATED,
    NAME,
    POSITION,
    POSITION_COLUMNS,
    REFILLS,
    STATUS,
    id_column,
)
from perv_core.model.schema.items import ITEM_COLUMNS

# What a branch's rows have in common: the fields of `Branch`.
BRANCH_COLUMNS = columns_of(
    Branch,
    id_column(
        BRANCH,
        "customer no, customer number, customer nr, customer num, client no, client number, "
        "site no, store no, store number, account, account no, account number, account code, "
        "acct, acct no, acc no, ref, reference, no cliente, n cliente, nr cliente, num cliente, "
        "nro cliente, numero cliente, conta, cuenta, referencia",
    ),
    NAME,
    *POSITION_COLUMNS,
    ADDRESS,
    *ADDRESS_PART_COLUMNS,
    LOCATED,
    Column(
        "phone",
        "text",
        msg("Phone"),
        msg("For the driver."),
        synonyms="telephone, tel, mobile, telefone, fone, celular, telefono, movil",
        hints="phone no, phone number, telephone number, tel no, mobile number, cell, "
        "whatsapp, tlf, tfno, numero telefone, numero telefono",
        shown="used",
    ),
    Column(
        "note",
        "text",
        msg("Note"),
        msg("For the driver."),
        synonyms="notes, comments, remarks, instructions, observacao, observacoes, obs, notas, "
        "observaciones, comentarios",
        hints="comment, remark, access notes, directions, special instructions, "
        "instrucoes, nota, observacion, instrucciones, indicaciones",
        shown="used",
    ),
    Column(
        "delivery_cost",
        "number",
        msg("Delivery cost"),
        msg("What a normal delivery costs. Leave it empty for an estimate."),
        synonyms="custo de entrega, costo de entrega, coste de entrega",
        unit="money",
    ),
    Column(
        "emergency_cost",
        "number",
        msg("Emergency cost"),
        msg("What it costs if the branch runs dry. Leave it empty for an estimate."),
        synonyms="custo de emergencia, costo de emergencia, coste de emergencia",
        unit="money",
    ),
    Column(
        "critical_pe",
        "whole",
        msg("Critical PE"),
        msg("A deadline of your own. Leave it empty to have it worked out."),
        synonyms="deadline, pe critico, prazo, plazo",
        low=1,
        high=1000000,
    ),
    Column(
        "service_minutes",
        "number",
        msg("Unloading, min"),
        msg("How long a stop takes."),
        synonyms="service, service time, tempo de servico, tempo de descarga, tiempo de "
        "servicio, tiempo de descarga",
        hints="unloading, unloading time, stop time, time on site, descarga, tempo "
        "atendimento, tempo parada, tiempo parada",
        unit="minutes",
        small=True,
    ),
    Column(
        "open_from",
        "clock",
        msg("Open from"),
        msg("A truck that comes earlier waits."),
        synonyms="opens, abre, abertura, apertura",
        high=LATEST,
    ),
    Column(
        "open_until",
        "clock",
        msg("Open until"),
        msg("The last time to start unloading."),
        synonyms="closes, fechamento, cierra, cierre",
        high=LATEST,
    ),
    Column(
        "open_hours",
        "spans",
        msg("Opening hours"),
        msg("When unloading may start: “08:00-12:00 14:00-18:00”, or “Mon-Fri 8-17, Sat 9-12”."),
        hints="hours, opening hours, opening times, delivery window, time window, horario, "
        "horarios, funcionamento, horario funcionamento, horario atendimento, "
        "horario recebimento, janela entrega, "
        "horario apertura, horario atencion, horario recepcion",
        shown="used",
    ),
    Column(
        "closed",
        "days",
        msg("Closed on"),
        DAYS_HELP,
        synonyms="closed days, fechado, cerrado",
    ),
    Column(
        "not_before",
        "date",
        msg("No visit before"),
        msg("It is kept out of the plan until this day."),
        shown="used",
    ),
    Column(
        "on_call",
        "flag",
        msg("On call"),
        msg("It is served only when it orders, and needs no capacity, stock or demand."),
        synonyms="will call, on order, sob pedido, bajo pedido",
        shown="used",
    ),
    STATUS,
    Column(
        "refill",
        "choice",
        msg("A visit brings"),
        msg("In place of the setting, for this branch."),
        choices=REFILLS,
        empty=msg("as in the settings"),
        shown="used",
    ),
    Column(
        "remote",
        "flag",
        msg("Remote"),
        msg("If any branch is, only a shift that calls at one may spend a night out."),
        synonyms="layover customer, remoto",
        shown="used",
    ),
    Column(
        "min_drop",
        "number",
        msg("Least drop"),
        msg("The least that a stop brings, in truck room."),
        synonyms="minimum drop, minimum delivery, min delivery, entrega minima, pedido minimo",
        unit="quantity",
        shown="used",
    ),
    Column(
        "vehicles",
        "words",
        msg("Vehicles allowed"),
        msg("The ids or types of the vehicles that may call. With none, any may."),
        synonyms="allowed vehicles, veiculos permitidos, vehiculos permitidos",
        refers="vehicles",
        shown="used",
        empty=msg("any"),
    ),
)
_PLACE = {name: BRANCH_COLUMNS[name] for name in ("id", "name", *POSITION)}

BRANCHES = TableSchema(
    "branches",
    msg("Branches"),
    Branch,
    _PLACE | ITEM_COLUMNS | BRANCH_COLUMNS,
    synonyms="branch, customers, clients, stores, filiais, clientes, lojas, sucursales, tiendas",
    key=("id",),
    shown="always",
)
