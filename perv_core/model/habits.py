"""How people in a country write distances, times and addresses. A case's own units never change."""

import re
from dataclasses import dataclass

from perv_core.messages import Message, msg
from perv_core.model.address import address_of
from perv_core.model.holidays import nation_of
from perv_core.model.parts import Branch, Depot
from perv_core.model.problem import Problem
from perv_core.model.settings import Settings

KM_PER_MILE = 1.609344
_MANY_UNITS = 500

_US = {"US", "PR", "GU", "VI", "AS", "MP"}
_MILES = _US | {"GB", "GG", "IM", "JE", "LR", "BS", "BZ", "KY"}
_TWELVE_HOURS = _US | {"CA", "AU", "NZ", "IN", "PK", "BD", "PH", "MY", "EG", "SA", "CO"}
_LETTER = _US | {"CA", "MX", "BZ", "CL", "CO", "CR", "GT", "NI", "PA", "PH", "SV", "VE"}
_POSTCODE_LAST = _US | {"CA", "GB", "GG", "IM", "JE", "IE", "AU", "NZ", "ZA", "IN", "SG"}

# For an address that came in one piece, or from a project that did not keep its parts.
_POSTCODE = r"\d{5}(?:-\d{4})?|[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}|[A-Z]\d[A-Z] ?\d[A-Z]\d"
_STREET_WORD = (
    r"(?:st|street|ave|avenue|rd|road|dr|drive|ln|lane|ct|court|pl|place|blvd|boulevard|way|"
    r"terrace|close|crescent|circle|pike)\.?"
)
_STREET_AND_HOUSE = re.compile(rf"(\D+ {_STREET_WORD}) (\d+[a-z]?)", re.IGNORECASE)
# In “County Road 12” the number is the road's own.
_NUMBERED_ROAD = re.compile(
    r"\b(?:county|co|state|township|twp|farm|ranch|market|forest|range|regional|rural|concession|"
    r"provincial|private|parish)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Habits:
    """The defaults are those of files for programs."""

    miles: bool = False
    twelve_hours: bool = False
    letter_paper: bool = False
    postcode_last: bool = False
    percent_stocks: bool = False

    @property
    def distance_unit(self) -> str:
        return "mi" if self.miles else "km"

    @property
    def speed_unit(self) -> str:
        return "mph" if self.miles else "km/h"

    @property
    def km_per_unit(self) -> float:
        return KM_PER_MILE if self.miles else 1.0

    def distance(self, km: float) -> float:
        """In `distance_unit`. It turns km/h into `speed_unit` too."""
        return km / self.km_per_unit

    def time_of_day(self, minutes: int) -> str:
        """Minutes after midnight as "14:30" or "2:30 pm"."""
        hour, minute = divmod(minutes, 60)
        if not self.twelve_hours:
            return f"{hour:02}:{minute:02}"
        half = "am" if hour % 24 < 12 else "pm"
        return f"{hour % 12 or 12}:{minute:02} {half}"

    def address(self, place: Depot | Branch) -> str:
        """Where it is the habit, "Main St 310, 17111 Paxtang" as "310 Main St, Paxtang 17111".

        Whatever is not plainly of that form stays as it was written.
        """
        whole = address_of(place).whole
        if not self.postcode_last:
            return whole
        street, comma, rest = whole.partition(", ")
        if place.postcode or re.search(r"\d", street):
            postcode = re.escape(place.postcode) or _POSTCODE
            ending = rf"(^|, )({postcode}) ([^\d,]+(?:, [A-Z]{{2,3}})?)$"  # perhaps with a state
            if not re.search(rf" {_STREET_WORD}$", rest, re.IGNORECASE):
                rest = re.sub(ending, r"\1\3 \2", rest)
        house = _STREET_AND_HOUSE.fullmatch(street)
        if house and not _NUMBERED_ROAD.search(street):
            street = f"{house[2]} {house[1]}"
        return f"{street}{comma}{rest}"


def priced_units(problem: Problem) -> int:
    """For how many units a cost is quoted: 1,000 where trucks carry so many that one's is tiny."""
    return 1000 if any(truck.capacity >= _MANY_UNITS for truck in problem.vehicles) else 1


def unit_cost_title(problem: Problem) -> Message:
    return msg("Cost per 1,000") if priced_units(problem) > 1 else msg("Cost per unit")


def habits_of(settings: Settings, system_country: str = "") -> Habits:
    """Each is as the settings choose, or else as in the case's country, or else the system's."""
    nation = nation_of(settings.country or system_country)

    def holds(choice: str | None, word: str, countries: set[str]) -> bool:
        return choice == word if choice else nation in countries

    return Habits(
        miles=holds(settings.show_distances, "miles", _MILES),
        twelve_hours=holds(settings.show_times, "am_pm", _TWELVE_HOURS),
        letter_paper=holds(settings.paper, "letter", _LETTER),
        postcode_last=holds(settings.show_addresses, "postcode_last", _POSTCODE_LAST),
        percent_stocks=settings.show_stocks == "percent",
    )
