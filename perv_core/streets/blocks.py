"""The blocks of which an .osm.pbf file is made."""

from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from perv_core.messages import InputError, msg

_MOST_HEADER_BYTES, _MOST_BLOCK_BYTES = 2**16, 2**25  # the format's own limits


class DamagedError(Exception):
    """The file begins as an extract does, and does not go on as one."""


def check_extract(path: Path) -> None:
    """By its first bytes, so that a wrong file of any size is refused at once."""
    if not path.is_file():
        raise InputError(msg("There is no file {path}. Check its name.", path=str(path)))
    with path.open("rb") as file:
        if b"OSMHeader" not in file.read(20):
            raise InputError(
                msg(
                    "{name} is not an OpenStreetMap extract. Download the file whose name ends "
                    "in .osm.pbf.",
                    name=path.name,
                )
            )


def blocks_of(path: Path) -> Iterator[tuple[bytes, bytes, float]]:
    """Each block's head and data, and the share of the file that is read with it."""
    size = path.stat().st_size
    with path.open("rb") as file:
        while file.tell() < size:
            yield *_block(file), file.tell() / size


def _block(file: BinaryIO) -> tuple[bytes, bytes]:
    """A block is its header's length, that header, and the data whose size ends the header."""
    length = file.read(4)
    header = file.read(min(int.from_bytes(length), _MOST_HEADER_BYTES))
    size = 0
    for place, byte in enumerate(reversed(header)):  # a varint, read from its end
        if place and byte < 0x80:
            break
        size = size << 7 | byte & 0x7F
    if not 0 < size <= _MOST_BLOCK_BYTES or len(data := file.read(size)) < size:
        raise DamagedError
    return length + header, data


def fields_of(message: bytes | memoryview) -> Iterator[tuple[int, int, memoryview]]:
    """Each field of a Protocol Buffers message: its number, and a whole number or some bytes."""
    view = memoryview(message)
    at = 0
    while at < len(view):
        key, at = _varint(view, at)
        value, at = _varint(view, at)
        if key & 7 not in (0, 2):  # the format uses no other kinds
            raise DamagedError
        size = value if key & 7 else 0
        yield key >> 3, value, view[at : at + size]
        at += size


def field(number: int, value: int | bytes | memoryview) -> bytes:
    if isinstance(value, int):
        return _encoded(number << 3) + _encoded(value % 2**64)
    return _encoded(number << 3 | 2) + _encoded(len(value)) + value


def framed(blob: bytes) -> bytes:
    """A whole block of data."""
    header = field(1, b"OSMData") + field(3, len(blob))
    return len(header).to_bytes(4) + header + blob


def _varint(view: memoryview, at: int) -> tuple[int, int]:
    value = 0
    for place, byte in enumerate(view[at : at + 10]):
        value |= (byte & 0x7F) << 7 * place
        if byte < 0x80:
            return value, at + place + 1
    raise DamagedError


def _encoded(value: int) -> bytes:
    digits = bytearray()
    while value > 0x7F:
        digits.append(value & 0x7F | 0x80)
        value >>= 7
    return bytes([*digits, value])
