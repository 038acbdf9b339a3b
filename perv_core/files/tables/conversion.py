"""A number in a file's unit as the model's number."""

import math
from dataclasses import dataclass

from perv_core.files.tables.units import FAMILIES, FAMILY_OF, GALLON, Unit, own_measure
from perv_core.messages import InputError, msg
from perv_core.model.schema import Column


class Share(float):
    """A fraction of a capacity that is not known until the whole row is read."""


@dataclass(frozen=True, slots=True)
class Scale:
    """What the case's own quantities are in."""

    measure: str = ""
    pe_days: int = 1


def tidy(number: float) -> float:
    """Without the noise that a multiplication leaves in the last digits."""
    return float(f"{number:.13g}")


def convert(number: float, column: Column, unit: Unit, scale: Scale) -> float:
    if not unit:
        return number
    number *= unit.times
    if unit.days:
        pes = (1 if column.name == "base_use" else scale.pe_days) / unit.days
        number *= math.sqrt(pes) if column.name == "demand_sd" else pes  # variances add up
    given, own = unit.measure, own_measure(column)
    if given == "°F":
        return tidy((number - 32) / 1.8)
    if not own and FAMILY_OF.get(given) == "share" and column.unit != "quantity":
        return Share(number * FAMILIES["share"][given])
    factor = _factor(given, own or scale.measure)
    return tidy(number / factor if column.unit == "money/km" else number * factor)


def _factor(given: str, wanted: str) -> float:
    family = FAMILY_OF.get(given)
    if family is None or {given, wanted} == {"L", "kg"}:
        return 1.0
    if wanted not in FAMILIES[family]:
        raise InputError(
            msg(
                "It is in {given}, which cannot be turned into {wanted}. Convert it, or choose "
                "its unit in the import dialog.",
                given=given,
                wanted=wanted or msg("the case's unit"),
            )
        )
    return FAMILIES[family][given] / FAMILIES[family][wanted]


def doubt(given: str, wanted: str) -> str:
    """What had to be assumed to turn one measure of goods into another, if anything."""
    if not given or given == wanted:
        return ""
    if given not in FAMILY_OF:
        return msg("“{unit}” is not a known unit, so the numbers were not converted.", unit=given)
    if {given, wanted} == {"L", "kg"}:
        return msg("Litres and kilograms are mixed, and one was taken to equal the other.")
    if GALLON in (given, wanted) and FAMILY_OF.get(given) == FAMILY_OF.get(wanted):
        return msg("Gallons were taken as US gallons, of 3.785 L. If not, write “UK gal”.")
    return ""
