"""Questions to an OSRM server."""

import json
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import numpy as np

from perv_core.messages import InputError, msg
from perv_core.model.project import Shape
from perv_core.model.travel import Floats
from perv_core.online.web import CancelledError, Client

__all__ = ["CancelledError", "RefusalError", "Server", "road", "tables"]

Point = tuple[float, float]  # longitude first, as OSRM takes it
Listener = Callable[[int, int], None]  # questions answered, and questions in all
_BLOCK = 100  # OSRM's default limit is 100 × 100 cells, whose URL is about 5 kB
_MALFORMED = (KeyError, IndexError, TypeError, ValueError, OverflowError)

# The blocks of the last table that was not finished, so that another try goes on from there.
_unfinished: dict[tuple[str, tuple[Point, ...]], dict[Any, tuple[Floats, ...]]] = {}


class RefusalError(InputError):
    """The server understood the question, and answered with an error code."""

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message)
        self.code = code


class Server(Client):
    def ask(self, service: str, points: Sequence[Point], options: str) -> dict[str, Any]:
        coordinates = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in points)
        url = self.url(f"/{service}/v1/driving/{coordinates}", f"generate_hints=false&{options}")
        reply = self.get(url)
        try:
            answer = json.loads(reply.body)
        except (ValueError, RecursionError):
            answer = None
        if reply.status in (413, 414):  # a proxy in front of it takes only shorter addresses
            answer = {"code": "TooBig"}
        if not isinstance(answer, dict) or "code" not in answer:
            raise self.not_osrm(f"HTTP {reply.status}")
        if answer["code"] != "Ok":
            refusal = msg(
                "{address} refused the request: {reason}",
                address=self.name,
                reason=f"{answer['code']}: {answer.get('message', '')}"[:200],
            )
            raise RefusalError(refusal, str(answer["code"]))
        return answer

    def not_osrm(self, reason: str) -> InputError:
        return InputError(
            msg(
                "{address} did not answer as an OSRM server does ({reason}). Check the address.",
                address=self.name,
                reason=reason,
            )
        )


def tables(
    server: Server, points: list[Point], new: list[int], progress: Listener
) -> tuple[Floats, ...]:
    """Metres and seconds in the rows and columns of the `new` points, and each point's metres
    from its road."""
    key = server.address, tuple(points)
    blocks = _unfinished.pop(key, {})
    _unfinished.clear()
    _unfinished[key] = blocks
    size = _BLOCK
    while True:
        try:
            whole = _in_blocks(server, points, new, size, blocks, progress)
        except RefusalError as refusal:
            if refusal.code != "TooBig" or size == 1:
                raise
            size //= 2  # this server's limit is lower than the default
        else:
            _unfinished.clear()
            return whole


def _in_blocks(
    server: Server,
    points: list[Point],
    new: list[int],
    size: int,
    blocks: dict[Any, tuple[Floats, ...]],
    progress: Listener,
) -> tuple[Floats, ...]:
    count = len(points)
    metres = np.zeros((count, count))
    seconds = np.zeros((count, count))
    snaps = np.zeros(count)

    def cut(numbers: Sequence[int]) -> list[tuple[int, ...]]:
        return [tuple(numbers[start : start + size]) for start in range(0, len(numbers), size)]

    old = sorted(set(range(count)) - set(new))
    wanted = [*product(cut(new), cut(range(count))), *product(cut(old), cut(new))]
    for done, (rows, columns) in enumerate(wanted):
        progress(done, len(wanted))
        if (rows, columns) not in blocks:
            ends = [points[k] for k in rows], [points[k] for k in columns]
            blocks[rows, columns] = _block(server, *ends)
        cells = np.ix_(rows, columns)
        metres[cells], seconds[cells], snaps[list(rows)] = blocks[rows, columns]
    progress(len(wanted), len(wanted))
    return metres, seconds, snaps


def _block(server: Server, origins: list[Point], destinations: list[Point]) -> tuple[Floats, ...]:
    numbers = [str(number) for number in range(len(origins) + len(destinations))]
    sources = ";".join(numbers[: len(origins)])
    targets = ";".join(numbers[len(origins) :])
    options = f"annotations=distance,duration&sources={sources}&destinations={targets}"
    answer = server.ask("table", origins + destinations, options)
    shape = len(origins), len(destinations)
    try:
        snaps = np.array([float(source["distance"]) for source in answer["sources"]])
        tables = _grid(answer["distances"], shape), _grid(answer["durations"], shape)
        return *tables, snaps.reshape(len(origins))
    except _MALFORMED:
        raise server.not_osrm(msg("its table is incomplete")) from None


def _grid(cells: Any, shape: tuple[int, int]) -> Floats:
    """`null` is no road. Between neighbours OSRM's rounding can give a little under zero."""
    values = np.array(cells, dtype=float)
    if values.shape != shape:
        raise ValueError(shape)
    return np.where(np.isnan(values), np.inf, np.maximum(values, 0))


def road(server: Server, start: Point, end: Point, snap_metres: float) -> Shape:
    try:
        answer = server.ask("route", [start, end], "overview=simplified&geometries=geojson")
    except RefusalError as refusal:
        if refusal.code in ("NoRoute", "NoSegment"):
            return ()
        raise
    try:
        if any(waypoint["distance"] > snap_metres for waypoint in answer["waypoints"]):
            return ()
        line = answer["routes"][0]["geometry"]["coordinates"]
        shape = tuple((float(lon), float(lat)) for lon, lat in line)
    except _MALFORMED:
        raise server.not_osrm(msg("its route is incomplete")) from None
    return shape if all(abs(lon) <= 180 and abs(lat) <= 90 for lon, lat in shape) else ()
