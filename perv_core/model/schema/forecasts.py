"""The tables that shape or overrule a forecast."""

from dataclasses import replace

from perv_core.messages import msg
from perv_core.model.forecasts import DatedDemand, Event, Temperature
from perv_core.model.schema.column import Column, TableSchema, columns_of
from perv_core.model.schema.common import PRODUCT
from perv_core.model.schema.history import HISTORY

_DATE = replace(HISTORY.columns["date"], shown="always")

WEATHER = TableSchema(
    "weather",
    msg("Weather"),
    Temperature,
    columns_of(
        Temperature,
        replace(_DATE, help=msg("A day of the past, or of the weather forecast.")),
        Column(
            "temperature",
            "number",
            msg("Temperature, °C"),
            msg("The mean of that day."),
            synonyms="temp, mean temperature, average temperature, tavg, tmean, temperatura, "
            "temperatura media",
            needed_unless="degree_days",
            unit="celsius",
            low=-70,
            high=50,
            small=True,
            shown="always",
        ),
        Column(
            "degree_days",
            "number",
            msg("Degree days"),
            msg("That day's heating degree days, in place of its temperature."),
            synonyms="hdd, heating degree days, degree day, dd, graus dia, grados dia",
            high=160,
            small=True,
            shown="used",
        ),
        Column(
            "base",
            "number",
            msg("Their base"),
            msg("Of the degree days and the K-factors: 65 means Fahrenheit, and 15.5 Celsius."),
            synonyms="base temperature, temperatura base",
            low=5,
            high=80,
            small=True,
            shown="used",
        ),
    ),
    synonyms="temperatures, clima, temperaturas",
    key=("date",),
)

EVENTS = TableSchema(
    "events",
    msg("Events"),
    Event,
    columns_of(
        Event,
        replace(_DATE, help=msg("A day of the event, past or to come.")),
        Column(
            "name",
            "text",
            msg("Name"),
            msg("Days with the same name share one effect, which is learnt from the history."),
            synonyms="event, evento, nome, nombre",
            required=True,
            shown="always",
        ),
    ),
    synonyms="eventos",
)

DEMAND = TableSchema(
    "demand",
    msg("Own forecast"),
    DatedDemand,
    columns_of(
        DatedDemand,
        replace(HISTORY.columns["branch"], refers="branches", shown="always"),
        replace(
            _DATE,
            kind="moment",
            help=msg("A day. With a time of day, the amount is used evenly until the next row."),
        ),
        Column(
            "amount",
            "number",
            msg("Amount"),
            msg("What will be used. It replaces the forecast on those days."),
            synonyms="quantity, demand, forecast, quantidade, demanda, previsao, cantidad",
            required=True,
            unit="quantity",
            shown="always",
        ),
        replace(PRODUCT, refers="products"),
    ),
    synonyms="own forecast, demanda, previsao propria",
    long=True,
)
