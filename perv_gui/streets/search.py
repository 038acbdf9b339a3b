"""The job that finds addresses with the user's street maps and geocoder."""

import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from perv_core.messages import InputError
from perv_core.model.address import Address
from perv_core.model.travel import Floats
from perv_core.online.geocoder import Geocoder
from perv_core.online.web import CancelledError
from perv_core.streets.extract import known_extracts
from perv_core.streets.locate import finder_of, locate
from perv_core.streets.match import Match
from perv_gui.base.worker import Job
from perv_gui.state.map_sources import Services


@dataclass(frozen=True)
class Outcome:
    matches: dict[Address | str, Match]
    failure: InputError | None  # of the geocoder


def search_job(addresses: Sequence[Address], known: Floats) -> Job:
    """Stopping keeps what was found. If the geocoder fails, the rest is found without it."""
    services = Services.remembered()

    def job(progress: Callable[[object], None], cancel: threading.Event) -> Outcome:
        failures: list[InputError] = []
        covering = [extract for extract in known_extracts() if extract.covers(known)]
        finders = list(map(finder_of, covering if len(known) else known_extracts()))

        def online(address: Address | str) -> Match | None:
            try:
                with suppress(CancelledError):
                    return None if failures else geocoder.find(address)
            except InputError as error:
                failures.append(error)
            return None

        if services.geocoder:
            geocoder = Geocoder(services.geocoder_kind, services.geocoder, cancel.is_set)
            finders.append(online)
        matches = locate(addresses, finders, known, lambda *n: progress(n), cancel.is_set)
        return Outcome(matches, failures[0] if failures else None)

    return job
