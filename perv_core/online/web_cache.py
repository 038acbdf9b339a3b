"""Answers of tile servers and geocoders, kept on disk as their rules of use ask."""

import hashlib
import re
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from perv_core.files.atomic import write_atomically
from perv_core.files.limits import MEGABYTE
from perv_core.jit.cache import cache_home
from perv_core.messages import InputError
from perv_core.online.web import Answer

DAY = 86_400
_MOST_BYTES = 300 * MEGABYTE


class Kept:
    """One address's answer. The file has its expiry and its ETag on a line each, then the body."""

    def __init__(self, url: str) -> None:
        self._path = _folder() / hashlib.sha256(url.encode()).hexdigest()[:32]
        self.body: bytes | None = None
        self.is_fresh = False
        self._tag = ""
        with suppress(OSError, ValueError):
            expiry, tag, body = self._path.read_bytes().split(b"\n", 2)
            self.is_fresh, self._tag, self.body = float(expiry) > time.time(), tag.decode(), body

    @property
    def conditions(self) -> dict[str, str]:
        """Headers that spare the server from sending the same again."""
        return {"If-None-Match": self._tag} if self._tag else {}

    def keep(self, answer: Answer, least_seconds: float) -> None:
        """A full disk only loses the copy."""
        if answer.status != 304:
            self.body, self._tag = answer.body, answer.headers.get("ETag", "")
        stated = re.search(r"max-age=(\d{1,9})", answer.headers.get("Cache-Control", ""))
        expiry = time.time() + max(least_seconds, int(stated[1]) if stated else 0)
        with suppress(InputError):
            write_atomically(self._path, f"{expiry}\n{self._tag}\n".encode() + (self.body or b""))


@cache
def _folder() -> Path:
    """The oldest answers beyond the limit are dropped, once in each run of the program."""
    folder = cache_home() / "web"
    total = 0
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        files = [(file.stat(), file) for file in folder.iterdir()]
        for status, file in sorted(files, key=lambda pair: -pair[0].st_mtime):
            total += status.st_size
            if total > _MOST_BYTES:
                file.unlink()
    return folder
