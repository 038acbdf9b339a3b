"""The model's dataclasses as JSON, and back with every value checked against its type.

Only the types that the model declares are ever built, so a file cannot make code run.
A field that a file lacks gets its default, which lets older files open.
"""

import datetime as dt
import math
import re
import string
import sys
import types
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import MISSING, fields, is_dataclass
from functools import cache, partial
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from perv_core.files import blocks
from perv_core.messages import Message, ShortDate
from perv_core.model import Matrix

Arrays = list[np.ndarray]  # road tables and long columns are too large for JSON
Decoder = Callable[[Any, Arrays], Any]
_AS_IT_IS = frozenset({str, int, bool, type(None)})
_PLAIN_FORMAT = re.compile(r"[+,]{0,2}(\.\d{1,2})?[a-z%]?")


class MismatchError(ValueError):
    """A value is not of the type that the model declares."""


def encode(value: Any, arrays: Arrays) -> Any:
    kind: Any = type(value)
    if kind in _AS_IT_IS:
        return value
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(value)
    if isinstance(value, Message):
        return _encode_message(value)
    if isinstance(value, tuple) and blocks.suits(value):
        return {"blocks": blocks.encode(value, arrays, lambda part: encode(part, arrays))}
    if isinstance(value, tuple | list):
        return [part if type(part) in _AS_IT_IS else encode(part, arrays) for part in value]
    if isinstance(value, frozenset):
        return [encode(part, arrays) for part in sorted(value)]
    if isinstance(value, Matrix):
        arrays.append(value.values)
        return {"ids": list(value.ids), "table": len(arrays) - 1}
    if is_dataclass(value):
        # Defaults are written too, but for "nothing": a later release may change them.
        return {
            name: part if type(part) in _AS_IT_IS else encode(part, arrays)
            for name, empty in _stored_fields(kind)
            if (part := getattr(value, name)) is not empty
        }
    if isinstance(value, Mapping):
        return [encode(pair, arrays) for pair in value.items()]
    if isinstance(value, dt.date):
        return value.isoformat()
    if isinstance(value, np.generic):
        return encode(value.item(), arrays)
    raise TypeError(f"a project cannot hold a {kind.__name__}")


@cache
def _stored_fields(kind: Any) -> list[tuple[str, object]]:
    return [(f.name, None if f.default is None else MISSING) for f in fields(kind) if f.init]


def _encode_message(message: Message) -> dict[str, Any]:
    """Keep the template, so that a reopened plan's reasons can still be translated."""

    def plain(value: Any) -> Any:
        if isinstance(value, ShortDate):
            return {"day": value.isoformat()}
        is_simple = isinstance(value, str | int | float | np.generic)
        return encode(value, []) if is_simple else str(value)

    values = {name: plain(value) for name, value in message.values.items()}
    return {"text": str(message), "template": message.template, "values": values}


def _message_value(data: Any) -> Any:
    if isinstance(data, dict) and "day" in data:
        return ShortDate.fromisoformat(_expect(data["day"], str))
    return _decode_message(data) if isinstance(data, dict) and "text" in data else data


def _decode_message(data: dict[str, Any]) -> str:
    text, template = _expect(data.get("text"), str), _expect(data.get("template"), str)
    values = {
        name: _message_value(part) for name, part in _expect(data.get("values"), dict).items()
    }
    try:
        slots = [slot for slot in string.Formatter().parse(template) if slot[1] is not None]
        # A template from a file gets no attributes and no padding to a gigabyte.
        is_tame = len(slots) < 20 and all(
            name in values and str(name).isidentifier() and _PLAIN_FORMAT.fullmatch(form or "")
            for _, name, form, _ in slots
        )
        if is_tame and (message := Message(template, values)) == text:
            return message
    except (ValueError, TypeError, OverflowError):
        pass
    return text


def decode(kind: Any, data: Any, arrays: Arrays) -> Any:
    return _decoder(kind)(data, arrays)


def _expect(data: Any, kind: type) -> Any:
    if type(data) is not kind:
        raise MismatchError(f"expected {kind.__name__}, found {str(data)[:40]}")
    return data


def _float(data: Any, _: Arrays) -> float:
    if type(data) is float:
        return data
    return float(data if data in ("inf", "-inf", "nan") else _expect(data, int))


def _int(data: Any, _: Arrays) -> int:
    if type(data) is float and data.is_integer():
        data = int(data)
    if abs(_expect(data, int)) > sys.maxsize:
        raise MismatchError("a whole number is too large")
    return data


def _text(data: Any, _: Arrays) -> str:
    return _decode_message(data) if type(data) is dict else _expect(data, str)


def _matrix(data: Any, arrays: Arrays) -> Matrix:
    ids = decode(tuple[str, ...], _expect(data, dict).get("ids"), arrays)
    number = _expect(data.get("table"), int)
    if not 0 <= number < len(arrays):
        raise MismatchError("a road table is missing")
    return Matrix(ids, arrays[number].reshape(len(ids), len(ids)))


def _first_that_fits(decoders: list[Decoder], data: Any, arrays: Arrays) -> Any:
    for decoder in decoders[:-1]:
        with suppress(ValueError):
            return decoder(data, arrays)
    return decoders[-1](data, arrays)


_SIMPLE: dict[Any, Decoder] = {
    str: _text,
    float: _float,
    int: _int,
    type(None): lambda data, _: _expect(data, type(None)),
    bool: lambda data, _: _expect(data, bool),
    dt.date: lambda data, _: dt.date.fromisoformat(_expect(data, str)),
    dt.datetime: lambda data, _: dt.datetime.fromisoformat(_expect(data, str)),
    Matrix: _matrix,
}


@cache
def _decoder(kind: Any) -> Decoder:
    if kind in _SIMPLE:
        return _SIMPLE[kind]
    origin, parts = get_origin(kind), get_args(kind)
    if origin in (Union, types.UnionType) and parts[1:] == (type(None),):
        inner = _decoder(parts[0])
        return lambda data, arrays: None if data is None else inner(data, arrays)
    if origin in (Union, types.UnionType):
        return partial(_first_that_fits, [_decoder(part) for part in parts])
    if origin is Literal:
        return lambda data, _: parts[parts.index(data)]
    if origin is frozenset or (origin is tuple and parts[-1] is ...):
        if origin is tuple and blocks.is_flat(parts[0]):
            return partial(_rows, parts[0])
        each = _decoder(parts[0])
        return lambda data, arrays: origin([each(part, arrays) for part in _expect(data, list)])
    if origin is tuple:
        decoders = [_decoder(part) for part in parts]
        return lambda data, arrays: tuple(
            [one(part, arrays) for one, part in zip(decoders, _expect(data, list), strict=True)]
        )
    if origin is Mapping:
        pairs = _decoder(types.GenericAlias(tuple, (types.GenericAlias(tuple, parts), ...)))
        return lambda data, arrays: dict(pairs(data, arrays))
    if is_dataclass(kind):
        return lambda data, arrays: _dataclass(kind, data, arrays)
    raise TypeError(f"a project cannot hold a {kind}")


@cache
def _field_decoders(kind: Any) -> tuple[dict[str, Decoder], frozenset[str]]:
    hints = get_type_hints(kind)
    stored = [field for field in fields(kind) if field.init]
    needed = (f.name for f in stored if f.default is MISSING and f.default_factory is MISSING)
    return {field.name: _decoder(hints[field.name]) for field in stored}, frozenset(needed)


def _rows(kind: Any, data: Any, arrays: Arrays) -> tuple[Any, ...]:
    if type(data) is dict:
        return blocks.decode(kind, data["blocks"], arrays, _field_decoders(kind)[0])
    return tuple([_dataclass(kind, row, arrays) for row in _expect(data, list)])


def _dataclass(kind: Any, data: Any, arrays: Arrays) -> Any:
    decoders, needed = _field_decoders(kind)
    if not needed <= _expect(data, dict).keys() <= decoders.keys():
        odd = sorted((needed - data.keys()) | (data.keys() - decoders.keys()))
        raise MismatchError(f"{kind.__name__}: {odd[0][:40]}")
    return kind(**{name: decoders[name](part, arrays) for name, part in data.items()})
