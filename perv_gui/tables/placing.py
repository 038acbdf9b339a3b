"""The position of a place that is added with an address alone."""

from collections.abc import Mapping
from typing import Any

from perv_core.messages import InputError
from perv_core.model import Problem
from perv_core.model.address import Address
from perv_core.streets.extract import known_extracts
from perv_gui.base.i18n import tr
from perv_gui.base.worker import wait_for


def position_of(problem: Problem, values: Mapping[str, Any]) -> dict[str, Any]:
    """Its columns, where a street map has the house or the street. Raises `InputError` if not."""
    from perv_core.streets.locate import finder_of, locate  # slow to import

    address = Address(*(values.get(name) or "" for name in ("address", *Address._fields[1:])))
    maps = [extract for extract in known_extracts() if extract.covers(problem.positions)]
    if address.line and maps:
        found = wait_for(lambda: locate([address], [*map(finder_of, maps)], problem.positions))
        if (match := found.get(address)) and match.located in ("house", "street"):
            return {"lon": match.x, "lat": match.y, "located": match.located}
    raise InputError(
        tr(
            "No street map has this address. Type its latitude and longitude, or right-click its "
            "place on the map to add it there."
        )
    )
