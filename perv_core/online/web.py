"""The one HTTP client. It asks only the address that the user gave, and where that redirects."""

import email.utils
import ipaddress
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING
from urllib.parse import SplitResult, urlsplit

from perv_core.files.limits import MEGABYTE
from perv_core.messages import InputError, msg

if TYPE_CHECKING:
    import requests

USER_AGENT = "PERV-Planner/1 (desktop delivery planner)"
_MOST_BYTES = 20 * MEGABYTE
_CONNECT_SECONDS = 5.0
_BUSY = (429, 502, 503, 504)
_TRIES = 5
_FIRST_WAIT, _LONGEST_WAIT = 1.0, 120.0  # seconds; the first doubles with each try
_POLL_SECONDS = 0.05

# When each server may next be asked, whichever part of the program asks.
_turns: dict[str, float] = {}
_turns_lock = threading.Lock()


class CancelledError(Exception):
    """The caller asked to stop."""


@dataclass(frozen=True)
class Answer:
    status: int
    body: bytes
    headers: Mapping[str, str]


@dataclass(frozen=True)
class Client:
    address: str  # it may have a path, a key after ?, or a name and password before @
    timeout: float = 30.0  # seconds for each answer
    cancel: Callable[[], bool] = lambda: False
    interval: float = 0.0  # the least seconds between two requests

    @cached_property
    def parts(self) -> SplitResult:
        address = self.address.strip()
        with suppress(ValueError):
            if "://" not in address:
                is_local = _is_local(urlsplit(f"//{address}").hostname or "")
                address = f"{'http' if is_local else 'https'}://{address}"
            parts = urlsplit(address)
            if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
                return parts
        raise self._bad_address()

    @property
    def name(self) -> str:
        """The address for messages, with no key or password."""
        return f"{self.parts.scheme}://{self.parts.netloc.rpartition('@')[2]}"

    def url(self, path: str, query: str) -> str:
        """The address with more path, and with a query before its own."""
        whole_path = self.parts.path.rstrip("/") + path
        whole_query = "&".join(filter(None, (query, self.parts.query)))
        return self.parts._replace(path=whole_path, query=whole_query, fragment="").geturl()

    def get(self, url: str, headers: Mapping[str, str] | None = None) -> Answer:
        """Waits for its turn, and asks again for as long as a busy server says it may."""
        for tried in range(_TRIES):
            self._wait_for_turn()
            answer = self._exchange(url, headers or {})
            if answer.status not in _BUSY:
                break
            seconds = _retry_after(answer, _FIRST_WAIT * 2**tried)
            with _turns_lock:
                _turns[self.name] = time.monotonic() + max(seconds, self.interval)
        else:
            raise self._busy()
        if answer.status in (401, 403, 407):
            raise InputError(
                msg(
                    "{address} refused access (HTTP {status}). Check the key in its address, "
                    "and any proxy's password.",
                    address=self.name,
                    status=answer.status,
                )
            )
        return answer

    def _wait_for_turn(self) -> None:
        while True:
            self._check()
            with _turns_lock:
                seconds = _turns.get(self.name, 0) - time.monotonic()
                if seconds <= 0:
                    _turns[self.name] = time.monotonic() + self.interval
                    return
            if seconds > _LONGEST_WAIT:
                raise self._busy()
            time.sleep(min(seconds, _POLL_SECONDS))

    def _exchange(self, url: str, headers: Mapping[str, str]) -> Answer:
        """In a thread that can be left behind, since a socket hears neither Stop nor a deadline."""
        result: Future[Answer] = Future()
        deadline = time.monotonic() + self.timeout

        def ask() -> None:
            try:
                result.set_result(self._download(url, headers, deadline))
            except Exception as error:
                result.set_exception(error)

        threading.Thread(target=ask, name="perv-http", daemon=True).start()
        while not wait([result], _POLL_SECONDS).done:
            self._check()
            if time.monotonic() > deadline:
                raise self._silent()
        with _turns_lock:  # counted from the answer, so that the server too sees the interval
            _turns[self.name] = max(_turns[self.name], time.monotonic() + self.interval)
        return result.result()

    def _download(self, url: str, headers: Mapping[str, str], deadline: float) -> Answer:
        import requests

        waits = min(self.timeout, _CONNECT_SECONDS), self.timeout
        try:
            with self._session.get(url, headers=headers, timeout=waits, stream=True) as response:
                body = bytearray()
                for piece in response.iter_content(2**16):
                    body += piece
                    if len(body) > _MOST_BYTES or time.monotonic() > deadline:
                        break
                return Answer(response.status_code, bytes(body), response.headers)
        except requests.ReadTimeout:
            raise self._silent() from None
        except ValueError:
            raise self._bad_address() from None
        except OSError as error:
            raise InputError(
                msg(
                    "Could not reach {address}: {reason}. Check the address, and that the "
                    "server is running.",
                    address=self.name,
                    reason=_reason(error),
                )
            ) from None

    @cached_property
    def _session(self) -> "requests.Session":
        import requests

        session = requests.Session()
        session.headers["User-Agent"] = USER_AGENT
        session.trust_env = not _is_local(self.parts.hostname or "")  # the system's proxies
        session.max_redirects = 5
        return session

    def _check(self) -> None:
        if self.cancel():
            raise CancelledError

    def _bad_address(self) -> InputError:
        return InputError(
            msg(
                "“{address}” is not a server's address. Write one such as http://localhost:5000.",
                address=self.address.partition("?")[0].rpartition("@")[2],
            )
        )

    def _silent(self) -> InputError:
        return InputError(
            msg(
                "{address} did not answer within {seconds:g} s. Try again later.",
                address=self.name,
                seconds=self.timeout,
            )
        )

    def _busy(self) -> InputError:
        return InputError(
            msg(
                "{address} is busy, or limits how much it may be asked. Try again later; what "
                "it has answered so far is kept.",
                address=self.name,
            )
        )


def _is_local(host: str) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost"


def _retry_after(answer: Answer, usual: float) -> float:
    """The header gives seconds, or a date."""
    text = answer.headers.get("Retry-After", "").strip()
    if text.isdecimal():
        return float(text)
    with suppress(ValueError):
        return email.utils.parsedate_to_datetime(text).timestamp() - time.time()
    return usual


def _reason(error: BaseException) -> str:
    """The innermost cause. The outer ones quote the whole address, with its key."""
    while cause := error.__cause__ or error.__context__:
        error = cause
    return getattr(error, "strerror", None) or type(error).__name__
