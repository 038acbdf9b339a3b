"""The kernels' tables for plain Python, with `NUMBA_DISABLE_JIT=1`.

Compiled code reads a record's fields as attributes, and widens every number to 64 bits. NumPy
does neither, so the tables are wrapped.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np


class _Record:
    def __init__(self, record: np.void) -> None:
        self.__dict__["_record"] = record

    def __getattr__(self, name: str) -> Any:
        return wrapped(self._record[name])

    def __setattr__(self, name: str, value: Any) -> None:
        self._record[name] = value


class _Table:
    def __init__(self, array: Any) -> None:
        self._array = array
        self.shape = array.shape

    def __len__(self) -> int:
        return len(self._array)

    def __iter__(self) -> Iterator[Any]:
        return map(wrapped, self._array)

    def __getitem__(self, index: Any) -> Any:
        return wrapped(self._array[index])

    def __setitem__(self, index: Any, value: Any) -> None:
        self._array[index] = value


def wrapped(value: Any) -> Any:
    """Floats stay NumPy's, which divide by zero as compiled code does."""
    if isinstance(value, np.floating):
        return np.float64(value)
    if isinstance(value, np.integer | np.bool_):
        return value if isinstance(value, np.uint64) else value.item()
    if isinstance(value, np.void):
        return _Record(value)
    if isinstance(value, np.ndarray):
        return _Table(value)
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return type(value)(*map(wrapped, value))
    return value
