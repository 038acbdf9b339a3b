"""Questions to an OSRM server. Only the address that the user gave is ever contacted."""

import http.client
import json
import socket
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from perv_core.files.limits import MEGABYTE
from perv_core.messages import InputError, msg

Point = tuple[float, float]  # longitude first, as OSRM takes it
_MOST_BYTES = 20 * MEGABYTE
_CONNECT_SECONDS = 5.0
_SCHEMES: dict[str, type[http.client.HTTPConnection]] = {
    "http": http.client.HTTPConnection,
    "https": http.client.HTTPSConnection,
}


class CancelledError(Exception):
    """The caller asked to stop."""


class RefusalError(InputError):
    """The server understood the question, and answered with an error code."""

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message)
        self.code = code


@dataclass(frozen=True)
class Server:
    address: str  # such as http://localhost:5000
    timeout: float = 30.0  # seconds for each answer
    cancel: Callable[[], bool] = lambda: False

    def ask(self, service: str, points: Sequence[Point], options: str) -> dict[str, Any]:
        connection, prefix = self._connection()
        coordinates = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in points)
        path = f"{prefix}/{service}/v1/driving/{coordinates}?generate_hints=false&{options}"
        status, body = self._exchange(connection, path)
        try:
            answer = json.loads(body)
        except (ValueError, RecursionError):
            answer = None
        if not isinstance(answer, dict) or "code" not in answer:
            raise self.not_osrm(f"HTTP {status}")
        if answer["code"] != "Ok":
            refusal = msg(
                "{address} refused the request: {reason}",
                address=self.address,
                reason=f"{answer['code']}: {answer.get('message', '')}"[:200],
            )
            raise RefusalError(refusal, str(answer["code"]))
        return answer

    def not_osrm(self, reason: str) -> InputError:
        return InputError(
            msg(
                "{address} did not answer as an OSRM server does ({reason}). Check the address.",
                address=self.address,
                reason=reason,
            )
        )

    def _connection(self) -> tuple[http.client.HTTPConnection, str]:
        address = self.address.strip()
        with suppress(ValueError, http.client.InvalidURL):
            parts = urlsplit(address if "://" in address else f"http://{address}")
            if parts.scheme in _SCHEMES and parts.hostname and not (parts.query or parts.username):
                kind, wait = _SCHEMES[parts.scheme], min(self.timeout, _CONNECT_SECONDS)
                port = parts.port or kind.default_port
                return kind(parts.hostname, port, timeout=wait), parts.path.rstrip("/")
        raise InputError(
            msg(
                "“{address}” is not a server's address. Write one such as http://localhost:5000.",
                address=self.address,
            )
        )

    def _exchange(self, connection: http.client.HTTPConnection, path: str) -> tuple[int, bytes]:
        deadline = time.monotonic() + self.timeout
        try:
            self._check(deadline)
            with closing(connection):
                connection.connect()
                connection.sock.settimeout(self.timeout)
                with self._watched(connection.sock, deadline):
                    connection.request("GET", path, headers={"User-Agent": "perv-planner"})
                    with connection.getresponse() as response:
                        body = response.read(_MOST_BYTES)
        except (OSError, http.client.HTTPException, UnicodeError) as error:
            self._check(deadline)
            raise InputError(
                msg(
                    "Could not reach {address}: {reason}. Check the address, and that the "
                    "server is running.",
                    address=self.address,
                    reason=getattr(error, "strerror", None) or str(error)[:100],
                )
            ) from None
        self._check(deadline)
        return response.status, body

    def _check(self, deadline: float) -> None:
        if self.cancel():
            raise CancelledError
        if time.monotonic() >= deadline:
            raise InputError(
                msg(
                    "{address} did not answer within {seconds:g} s. Try again later.",
                    address=self.address,
                    seconds=self.timeout,
                )
            ) from None

    @contextmanager
    def _watched(self, line: socket.socket, deadline: float) -> Iterator[None]:
        """Cut the line on cancel or at the deadline: a time-out alone waits out a trickle."""
        done = threading.Event()

        def watch() -> None:
            while not done.wait(0.05):
                if self.cancel() or time.monotonic() >= deadline:
                    with suppress(OSError):
                        socket.socket.shutdown(line, socket.SHUT_RDWR)  # beneath any TLS
                    return

        watcher = threading.Thread(target=watch, name="osrm-watch")
        watcher.start()
        try:
            yield
        finally:
            done.set()
            watcher.join()
