"""Cuts a box out of an .osm.pbf file, so that pyosmium has only that to read.

pyosmium has no filter by position, and Python cannot look at a state's hundred million nodes one by
one. So the blocks are unpacked here, and written again without what lies outside. Field numbers are
those of OpenStreetMap's osmformat.proto.
"""

import zlib
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from perv_core.jit.compiled import kernel, signed, step
from perv_core.streets.blocks import DamagedError, blocks_of, field, fields_of, framed
from perv_core.streets.geometry import Bounds, Integers

Bytes = NDArray[np.uint8]
_RAW, _ZLIB = 1, 3  # of a blob
_STRINGS, _GROUP, _GRANULARITY, _LAT_OFFSET, _LON_OFFSET = 1, 2, 17, 19, 20  # of a block
_DENSE, _WAY, _RELATION = 2, 3, 4  # of a group
_IDS, _LATS, _LONS, _TAGS = 1, 8, 9, 10  # of dense nodes
_NODE_IDS, _MEMBER_IDS = 8, 9  # of a way, and of a relation
_SIEVE_BYTES = 2**25


class UncroppableError(Exception):
    """The file is packed in one of the format's rare ways, and must be read whole."""


class _Ids:
    """A set of ids. A bit for each id's last digits spares most searches of the sorted list."""

    def __init__(self) -> None:
        self.sieve = np.zeros(_SIEVE_BYTES, dtype=np.uint8)
        self._parts = [np.empty(0, dtype=np.int64)]

    def add(self, ids: Integers) -> None:
        _mark(self.sieve, ids)
        self._parts.append(ids)

    def sorted(self) -> Integers:
        if len(self._parts) > 1:
            self._parts = [np.sort(np.concatenate(self._parts), kind="stable")]
        return self._parts[0]


def crop(path: Path, box: Bounds, target: Path, progress: Callable[[float], None]) -> None:
    """Keeps the nodes in the box, the ways with such a node, and the relations with such a way."""
    nodes = _Ids()
    ways = _Ids()
    blocks = blocks_of(path)
    with target.open("wb") as file:
        file.write(b"".join(next(blocks)[:2]))
        for _, blob, share in blocks:
            if block := _cropped(_unpacked(blob), box, nodes, ways):
                file.write(framed(field(_RAW, block)))
            progress(share)


def _unpacked(blob: bytes) -> bytes | memoryview:
    for number, _, data in fields_of(blob):
        if number == _RAW:
            return data
        if number == _ZLIB:
            try:
                return zlib.decompress(data, bufsize=4 * len(data))
            except zlib.error as error:
                raise DamagedError from error
    raise UncroppableError


def _cropped(block: bytes | memoryview, box: Bounds, nodes: _Ids, ways: _Ids) -> bytes:
    fields = list(fields_of(block))
    scale = {_GRANULARITY: 100, _LAT_OFFSET: 0, _LON_OFFSET: 0}
    scale |= {n: value - (value >> 63 << 64) for n, value, _ in fields if n in scale}
    if scale[_GRANULARITY] <= 0:
        raise DamagedError
    groups = []
    for group in (data for number, _, data in fields if number == _GROUP and data):
        kind, _, first = next(fields_of(group))
        if kind == _DENSE:
            groups.append(_nodes_in(first, box, scale, nodes))
        elif kind == _WAY:
            kept, ids = _touching(_bytes(group), _NODE_IDS, nodes.sieve, nodes.sorted())
            ways.add(ids)
            groups.append(kept.tobytes())
        elif kind == _RELATION and len(ways.sorted()):
            kept, _ = _touching(_bytes(group), _MEMBER_IDS, ways.sieve, ways.sorted())
            groups.append(kept.tobytes())
        elif kind == _RELATION:  # a few files have them before the ways
            groups.append(bytes(group))
        else:
            raise UncroppableError
    if not any(groups):
        return b""
    strings = (field(_STRINGS, data) for number, _, data in fields if number == _STRINGS)
    kept_groups = (field(_GROUP, group) for group in groups if group)
    return b"".join((*strings, *kept_groups, *(field(*pair) for pair in scale.items())))


def _nodes_in(dense: memoryview, box: Bounds, scale: dict[int, int], nodes: _Ids) -> bytes:
    packed = {number: _bytes(data) for number, _, data in fields_of(dense)}
    if not packed.keys() >= {_IDS, _LATS, _LONS}:
        return b""
    columns = {number: _summed(packed[number]) for number in (_IDS, _LATS, _LONS)}
    if len({len(column) for column in columns.values()}) > 1:
        raise DamagedError
    x = (columns[_LONS] * scale[_GRANULARITY] + scale[_LON_OFFSET]) / 1e9
    y = (columns[_LATS] * scale[_GRANULARITY] + scale[_LAT_OFFSET]) / 1e9
    inside = (x >= box[0]) & (y >= box[1]) & (x <= box[2]) & (y <= box[3])
    if not inside.any():
        return b""
    nodes.add(columns[_IDS][inside])
    kept = []
    for number, column in columns.items():
        steps = np.diff(column[inside], prepend=0)
        kept.append(field(number, _packed(steps << 1 ^ steps >> 63).tobytes()))
    if len(tags := packed.get(_TAGS, ())):
        ends = np.asarray(tags) == 0  # a zero ends each node's tags, and is in no other varint
        if ends.sum() != len(inside) or not ends[-1]:
            raise UncroppableError
        kept.append(field(_TAGS, packed[_TAGS][inside[np.cumsum(ends) - ends]].tobytes()))
    return field(_DENSE, b"".join(kept))


def _bytes(data: memoryview) -> Bytes:
    return np.frombuffer(data, dtype=np.uint8)


@step
def _varint(data: Bytes, at: int) -> tuple[int, int]:
    """Its value, and where the next begins. It never reads past the end."""
    value = 0
    shift = 0
    while at < len(data):
        byte = signed(data[at])
        at += 1
        value |= (byte & 0x7F) << (shift & 63)
        shift += 7
        if byte < 0x80:
            break
    return value, at


@kernel
def _summed(data: Bytes) -> Integers:
    """The numbers whose differences are packed as signed varints."""
    numbers = np.empty(len(data), dtype=np.int64)
    count = at = total = 0
    while at < len(data):
        value, at = _varint(data, at)
        total += value >> 1 ^ -(value & 1)
        numbers[count] = total
        count += 1
    return numbers[:count]


@kernel
def _packed(values: Integers) -> Bytes:
    data = np.empty(10 * len(values), dtype=np.uint8)
    at = 0
    for value in values:
        while value > 0x7F:
            data[at] = value & 0x7F | 0x80
            value >>= 7
            at += 1
        data[at] = value
        at += 1
    return data[:at]


@kernel
def _mark(sieve: Bytes, ids: Integers) -> None:
    for number in ids:
        sieve[number >> 3 & _SIEVE_BYTES - 1] |= 1 << (number & 7)


@step
def _has_any(packed: Bytes, sieve: Bytes, wanted: Integers) -> bool:
    at = number = 0
    while at < len(packed):
        value, at = _varint(packed, at)
        number += value >> 1 ^ -(value & 1)
        if sieve[number >> 3 & _SIEVE_BYTES - 1] >> (number & 7) & 1:
            place = np.searchsorted(wanted, number)
            if place < len(wanted) and wanted[place] == number:
                return True
    return False


@kernel
def _touching(group: Bytes, listing: int, sieve: Bytes, wanted: Integers) -> tuple[Bytes, Integers]:
    """The group's items whose field `listing` has one of the wanted ids, and their own ids."""
    kept = np.empty(len(group), dtype=np.uint8)
    ids = np.empty(len(group), dtype=np.int64)
    size = count = at = 0
    while at < len(group):
        start = at
        _, at = _varint(group, at)
        length, at = _varint(group, at)
        end = at + min(max(length, 0), len(group) - at)
        item = group[:end]
        own = 0
        touches = False
        while at < end:
            key, at = _varint(item, at)
            value, at = _varint(item, at)
            if key & 7 == 2:
                stop = at + min(max(value, 0), end - at)
                if key >> 3 == listing:
                    touches = _has_any(item[at:stop], sieve, wanted)
                at = stop
            elif key >> 3 == 1:
                own = value
        if touches:
            for k in range(start, end):
                kept[size] = group[k]
                size += 1
            ids[count] = own
            count += 1
    return kept[:size], ids[:count].copy()
