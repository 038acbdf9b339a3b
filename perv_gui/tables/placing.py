"""The position of a place that is added with an address alone."""

from collections.abc import Mapping
from typing import Any

from perv_core.messages import InputError
from perv_core.model.address import Address
from perv_core.model.holidays import nation_of
from perv_core.model.travel import Floats
from perv_core.streets.extract import known_extracts
from perv_gui.base.i18n import tr
from perv_gui.base.worker import wait_for


def position_of(values: Mapping[str, Any], known: Floats, country: str) -> dict[str, Any]:
    """Its columns, from a street map or else from its town. Raises `InputError` for a guess.

    `known` are the case's other positions, and `country` is the case's.
    """
    from perv_core.streets.locate import finder_of, locate  # slow to import

    address = Address(*(values.get(name) or "" for name in ("address", *Address._fields[1:])))
    if not (address.line or address.town):
        raise InputError(tr("Give its address or its town, or its latitude and longitude."))
    if not (len(known) or address.country):
        address = address._replace(country=nation_of(country))
    maps = [extract for extract in known_extracts() if not len(known) or extract.covers(known)]
    match = wait_for(lambda: locate([address], [*map(finder_of, maps)], known)).get(address)
    if match and match.located in ("house", "street", "town"):
        return {"lon": match.x, "lat": match.y, "located": match.located}
    typed = address.line or address.town
    if match and match.located == "guess" and match.found:
        raise InputError(
            tr(
                "“{address}” may be {place}, but that is a guess. Add its town and state, or type "
                "its latitude and longitude.",
                address=typed,
                place=match.found,
            )
        )
    raise InputError(
        tr(
            "“{address}” is on no street map, and the list of towns lacks villages. Type its "
            "latitude and longitude, or name a town nearby and then move it on the map.",
            address=typed,
        )
    )
