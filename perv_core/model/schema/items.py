"""The columns of `branches` that differ from product to product: the fields of `Item`."""

from dataclasses import replace

from perv_core.messages import msg
from perv_core.model.parts import Item
from perv_core.model.schema.column import SMALLEST, Column, columns_of
from perv_core.model.schema.common import (
    CAPACITY_SYNONYMS,
    HOLDING_COST,
    PRODUCT,
    STOCK,
)

ITEM_COLUMNS = columns_of(
    Item,
    PRODUCT,
    Column(
        "tank",
        "text",
        msg("Tank"),
        msg("Tells apart the rows of one product, which are planned as one stock."),
        synonyms="tank id, tank no, tank number, numero do tanque",
        shown="used",
    ),
    Column(
        "capacity",
        "number",
        msg("Capacity"),
        msg("The most that it can hold."),
        synonyms=CAPACITY_SYNONYMS,
        hints="size, tank volume, storage, storage capacity, max, maximum, max level, cap, capac, "
        "tamanho, volume tanque, tancagem, maximo, tamano, volumen tanque, volumen deposito, "
        "stock maximo",
        needed_unless="on_call",
        unit="quantity",
        low=SMALLEST,
    ),
    replace(STOCK, needed_unless="on_call"),
    Column(
        "demand",
        "number",
        msg("Demand per PE"),
        msg("The mean for one PE. Leave it empty to forecast it from the history."),
        synonyms="consumption, daily demand, mean demand, demanda, consumo, demanda media, "
        "consumo medio, demanda diaria, consumo diario",
        hints="usage, use, used, sales, throughput, burn rate, uso, gasto, vendas, venda, "
        "ventas, venta",
        unit="rate",
    ),
    Column(
        "seasonal",
        "flag",
        msg("Seasonal"),
        msg("The demand is the mean of a whole year, to be spread by the weather and the seasons."),
        synonyms="sazonal, estacional",
        shown="used",
    ),
    Column(
        "k_factor",
        "number",
        msg("K-factor"),
        msg("Degree days for each unit used. It is a first estimate, which the history corrects."),
        synonyms="k, k fact, k value, winter k, winter k factor, fator k, factor k",
        small=True,
        shown="used",
    ),
    Column(
        "base_use",
        "number",
        msg("Base use a day"),
        msg("What is used in a day whatever the weather, as for hot water or cooking."),
        synonyms="base usage, base load, baseload, consumo base",
        unit="rate",
        shown="used",
    ),
    Column(
        "demand_sd",
        "number",
        msg("Demand spread"),
        msg("The standard deviation of one PE's demand. Leave it empty for an estimate."),
        synonyms="sd, std, standard deviation, desvio, desvio padrao, desviacion, desviacion "
        "estandar, desviacion tipica",
        unit="rate",
    ),
    Column(
        "distribution",
        "choice",
        msg("Distribution"),
        msg("The shape of the demand."),
        synonyms="distribuicao, distribucion",
        choices={
            "normal": msg("Normal"),
            "truncated_normal": msg("Truncated normal"),
            "gamma": msg("Gamma"),
            "poisson": msg("Poisson"),
            "empirical": msg("As in the history"),
        },
    ),
    Column(
        "pattern",
        "pattern",
        msg("Weekday pattern"),
        msg("Seven weights that spread the demand over Monday to Sunday: “1 1 1 1 2 1 0”."),
        synonyms="weekday pattern, padrao semanal, patron semanal",
    ),
    Column(
        "stock_age",
        "whole",
        msg("PEs since reading"),
        msg("From the reading to PE 1."),
        synonyms="idade do estoque, antiguedad",
        high=100000,
    ),
    Column(
        "min_stock",
        "number",
        msg("Minimum stock"),
        msg("It must never fall under this."),
        synonyms="minimum stock, estoque minimo, stock minimo",
        hints="min, minimum, min level, minimum level, reserve, safety stock, safety "
        "level, minimo, nivel minimo, reserva, estoque seguranca, stock seguridad",
        unit="level",
    ),
    Column(
        "fill_to",
        "number",
        msg("Fill to"),
        msg(
            "The level that a refill reaches. Leave it empty for the capacity, or write "
            "“economic” for the level at which holding and delivery cost least."
        ),
        synonyms="order up to, safe fill, encher ate, llenar hasta",
        unit="level",
        low=SMALLEST,
        choices={"economic": msg("economic")},
        shown="used",
    ),
    HOLDING_COST,
)
