"""Map tiles from a server that the user names, one at a time and only as they are looked at."""

from collections.abc import Callable

from perv_core.messages import InputError, msg
from perv_core.online.web import Client
from perv_core.online.web_cache import DAY, Kept

Tile = tuple[int, int, int]  # zoom, column, row
_LEAST_KEPT = 7 * DAY
_PICTURES = (b"\x89PNG", b"\xff\xd8", b"RIFF")


class TileServer:
    def __init__(self, address: str, cancel: Callable[[], bool] = lambda: False) -> None:
        if not all(mark in address for mark in ("{z}", "{x}", "{y}")):
            raise InputError(
                msg(
                    "The tiles' address needs {marks} where the zoom, the column and the row go.",
                    marks="{z}, {x}, {y}",
                )
            )
        self._client = Client(address.replace("{s}", "a").replace("{r}", ""), 15, cancel)
        self._template = self._client.url("", "")

    def picture(self, tile: Tile) -> bytes:
        """Empty where the server has none. With no network, an outdated copy will do."""
        url = self._template
        for mark, number in zip(("{z}", "{x}", "{y}"), tile, strict=True):
            url = url.replace(mark, str(number))
        kept = Kept(url)
        try:
            if not kept.is_fresh:
                self._refresh(url, kept)
        except InputError:
            if kept.body is None:
                raise
        return kept.body or b""

    def _refresh(self, url: str, kept: Kept) -> None:
        answer = self._client.get(url, kept.conditions)
        if answer.status == 304 or (answer.status == 200 and answer.body.startswith(_PICTURES)):
            kept.keep(answer, _LEAST_KEPT)
        elif answer.status not in (204, 404):
            raise InputError(
                msg(
                    "{address} did not send a map's picture (HTTP {status}). Check the address.",
                    address=self._client.name,
                    status=answer.status,
                )
            )
