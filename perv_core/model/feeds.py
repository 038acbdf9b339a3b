"""What a project remembers of the files that it is fed."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Feed:
    """One kind of file, known by its headers: where it was last, and how it is read.

    The mappings are by the name of the table's column.
    """

    table: str
    headers: tuple[str, ...]
    path: str = ""  # empty for pasted text
    sheet: str = ""
    stamp: str = ""  # of the file as it was read
    columns: Mapping[str, str] = field(default_factory=dict)  # the header of each
    ignored: tuple[str, ...] = ()  # headers
    fill: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, tuple[str, float, float]] = field(default_factory=dict)
    numbered: bool = False
    decimal: str | None = None
    day_first: bool | None = None


@dataclass(frozen=True)
class Feeds:
    """`columns` and `meanings` hold in each file that has the header."""

    files: tuple[Feed, ...] = ()
    columns: Mapping[str, str] = field(default_factory=dict)  # header: name, or "" to ignore it
    meanings: Mapping[tuple[str, str], str] = field(default_factory=dict)  # by header and word
