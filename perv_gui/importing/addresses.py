"""The step of an import that gives positions to the rows that have only an address."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtWidgets import QDialog, QWidget

from perv_core.files.tables.report import Report
from perv_core.model.travel import Floats
from perv_core.streets.extract import known_extracts
from perv_core.streets.match import Addressed, Match


def place_on_known_maps(places: Sequence[Addressed], known: Floats) -> list[Match | None]:
    """A week's few new customers need no review, where their houses or streets are found."""
    from perv_core.streets.locate import finder_of, locate

    finders = [finder_of(extract) for extract in known_extracts() if extract.covers(known)]
    found = locate([place.whole for place in places], finders, known) if finders else {}
    matches = (found.get(place.whole) for place in places)
    return [match if match and match.located in ("house", "street") else None for match in matches]


def find_addresses(report: Report, parent: QWidget) -> dict[Addressed, Match]:
    """Nothing, if the user cancels."""
    from perv_gui.streets.review import ReviewDialog  # its search is slow to import

    places, known = report.unplaced, np.reshape(report.positions, (-1, 2))
    dialog = ReviewDialog(places, [None] * len(places), known, parent)
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return dict(zip(places, dialog.positions, strict=True)) if accepted else {}
