"""The settings. Those that are `shown` always are the everyday ones, and the rest are expert."""

from perv_core.messages import msg
from perv_core.model.schema.column import SMALLEST, Column, columns_of
from perv_core.model.schema.common import PACK, REFILLS, WEIGHT
from perv_core.model.settings import Settings

MAX_PERIODS = 60
_LOCAL = msg("As in the country")

SETTINGS = columns_of(
    Settings,
    Column(
        "case_name",
        "text",
        msg("Name"),
        msg("Of the case, as it stands on the drivers' sheets."),
        shown="always",
        default="",
    ),
    Column(
        "start_date",
        "date",
        msg("First day"),
        msg("The date of PE 1. With none, PE 1 is a Monday."),
        synonyms="data de inicio, data inicial, fecha de inicio",
        shown="always",
    ),
    Column(
        "periods",
        "whole",
        msg("PEs to plan"),
        msg("A PE is a delivery period, usually a day."),
        synonyms="periodos",
        low=1,
        high=MAX_PERIODS,
        shown="always",
    ),
    Column(
        "days_off",
        "days",
        msg("Days off"),
        msg("No vehicle works, and demand goes on: “Sat Sun”, PEs or dates."),
        shown="always",
    ),
    Column(
        "country",
        "text",
        msg("Country"),
        msg(
            "A code such as BR, BR-SP or GB-ENG, for local habits and public holidays. The "
            "forecast learns their effect, and the word “holidays” makes them days off."
        ),
        synonyms="pais",
        shown="always",
    ),
    Column(
        "speed",
        "number",
        msg("Speed"),
        msg("Used where no table gives the driving times."),
        synonyms="velocidade, velocidad",
        unit="km/h",
        low=SMALLEST,
        small=True,
        shown="always",
    ),
    Column(
        "load_reserve",
        "number",
        msg("Load reserve"),
        msg(
            "Room kept free on each truck, in case the branches need more than expected. Write "
            "“auto” to size it from how much their demand varies."
        ),
        choices={"auto": msg("auto")},
        unit="share",
        high=100,
        small=True,
        shown="always",
    ),
    Column(
        "unit",
        "text",
        msg("Unit"),
        msg("Of stocks and loads, such as L, kg or pallets. Changing it converts nothing."),
        synonyms="units, unidade, unidad",
        shown="always",
    ),
    Column(
        "currency",
        "text",
        msg("Currency"),
        msg("Of all costs, such as £ or R$. Changing it converts nothing."),
        synonyms="moeda, moneda",
        shown="always",
    ),
    Column(
        "show_distances",
        "choice",
        msg("Distances"),
        msg("As people are shown them. Files for programs are always in km."),
        choices={"km": msg("km and km/h"), "miles": msg("Miles and mph")},
        empty=_LOCAL,
    ),
    Column(
        "show_times",
        "choice",
        msg("Times"),
        msg("As people are shown them. Either kind may be typed."),
        choices={"24_hours": msg("24-hour clock"), "am_pm": msg("12-hour clock")},
        empty=_LOCAL,
    ),
    Column(
        "show_stocks",
        "choice",
        msg("Stocks"),
        msg("As they are shown and typed. One such as 53% can always be typed."),
        choices={"quantity": msg("As quantities"), "percent": msg("As percent full")},
    ),
    Column(
        "show_addresses",
        "choice",
        msg("Addresses"),
        msg("The order of their parts, on the sheets and the cards."),
        choices={
            "as_written": msg("As written"),
            "postcode_last": msg("House number first, postcode last"),
        },
        empty=_LOCAL,
    ),
    Column(
        "paper",
        "choice",
        msg("Paper"),
        msg("Of the drivers' sheets."),
        choices={"a4": msg("A4"), "letter": msg("Letter")},
        empty=_LOCAL,
    ),
    Column(
        "also_holidays",
        "words",
        msg("Other holidays"),
        msg("Customary days that count as holidays too, by their English names: “Carnival”."),
    ),
    Column(
        "worked_holidays",
        "words",
        msg("Holidays worked"),
        msg("Public holidays that are working days, by their English names: “Columbus Day;”."),
    ),
    Column(
        "pe_days",
        "whole",
        msg("Days in a PE"),
        msg("Demand and supply are given for one whole PE."),
        low=1,
        high=366,
    ),
    Column(
        "refill",
        "choice",
        msg("A visit brings"),
        msg("With any quantity, the search chooses how much."),
        choices=REFILLS,
    ),
    PACK,
    WEIGHT,
    Column(
        "consumption",
        "choice",
        msg("Stock is used"),
        msg("Through the day, a vehicle must come before the hour at which the stock runs out."),
        choices={
            "after_deliveries": msg("After the deliveries"),
            "through_the_day": msg("Through the day"),
        },
        shown="used",
    ),
    Column(
        "balance",
        "flag",
        msg("Even days"),
        msg("Keeps the working days' hours near each other, at a little more cost."),
        synonyms="even days, balance days, equilibrar dias",
    ),
    Column(
        "safety",
        "choice",
        msg("Safety stock"),
        msg("Either weigh the risk of an emergency, or only keep over the minimum stock."),
        choices={
            "economic": msg("Least expected cost"),
            "none": msg("Minimum stock only"),
        },
    ),
    Column(
        "run_out",
        "choice",
        msg("An emergency is"),
        msg(
            "With an empty tank, the safety stock and the minimum stock overlap. Otherwise one "
            "is kept on top of the other."
        ),
        choices={"min_stock": msg("Under the minimum stock"), "empty": msg("An empty tank")},
    ),
    Column(
        "yearly_use",
        "choice",
        msg("Use follows the cold"),
        msg("It spreads a yearly figure over the seasons, where no history shows how."),
        choices={"heating": msg("Yes"), "even": msg("No, it is even")},
        empty=msg("not known"),
    ),
    Column(
        "min_fill",
        "number",
        msg("Least early delivery"),
        msg("A branch that can wait is visited only for this share of its capacity or more."),
        unit="share",
        high=1,
        small=True,
    ),
    Column(
        "regularity",
        "number",
        msg("Regularity"),
        msg(
            "How much dearer a stop may be, to keep a branch on its regular round. 0 plans with "
            "no rounds, and 100% all but fixes them."
        ),
        synonyms="regularidade, regularidad",
        unit="share",
        high=10,
        small=True,
        empty=msg("automatic"),
    ),
    Column(
        "look_ahead",
        "whole",
        msg("PEs to look ahead"),
        msg("Planned beyond the week, so as not to put work off, and not issued."),
        high=MAX_PERIODS,
        empty=msg("automatic"),
    ),
    Column(
        "road_factor",
        "number",
        msg("Road factor"),
        msg("Km by road for each km in a straight line, where no table gives them."),
        low=SMALLEST,
        high=100,
        small=True,
    ),
    Column(
        "round_distances",
        "flag",
        msg("Whole km"),
        msg("Round distances, as some benchmarks do."),
    ),
    Column(
        "prices",
        "choice",
        msg("Delivery costs"),
        msg("How a branch's delivery cost is estimated."),
        choices={
            "formula": msg("Formula"),
            "printed": msg("Formula as printed"),
            "marginal": msg("Marginal km"),
            "average": msg("Average cost per unit"),
        },
    ),
    Column(
        "price_scale",
        "number",
        msg("Their factor"),
        msg("Multiplies the estimated delivery costs."),
        high=100,
        small=True,
    ),
)
