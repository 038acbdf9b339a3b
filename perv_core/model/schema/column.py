"""What there is to say about a column, and about a table."""

from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, MISSING, dataclass, field, fields, replace
from typing import Any, Literal

LARGEST = 1e12
SMALLEST = 1e-9  # as a lower bound, it means "above zero"
LATEST = 24 * 366  # hours

Kind = Literal[
    "text",
    "number",  # with `choices`, one of those words may stand in its place
    "whole",
    "clock",  # hours after midnight
    "date",
    "moment",  # a datetime, whose time of day may be left out
    "date_or_pe",  # a date or an int
    "days",
    "choice",
    "flag",
    "pattern",  # seven weights
    "numbers",  # a tuple, written with spaces between
    "words",  # likewise
    "spans",  # a tuple of (from, until) hours
    "position",  # latitude and longitude, which only a file has in one cell
]
Unit = Literal[
    "",
    "quantity",  # in the case's unit
    "level",  # a quantity, which a file may give as a percentage of the capacity
    "rate",  # a quantity for each PE
    "weight",  # kg
    "tonnes",
    "metres",
    "minutes",
    "hours",
    "km",
    "km/h",
    "degrees",
    "celsius",
    "share",
    "money",
    "money/km",
]
# In the window: at once, when details are asked for, or only once the case uses it.
Shown = Literal["always", "detail", "used"]


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    kind: Kind = "number"
    title: str = ""
    help: str = ""
    _: KW_ONLY
    synonyms: str = ""  # other headers for it, in any language, with commas between
    hints: str = ""  # looser ones, taken only if no header is surer and the cells fit
    required: bool = False
    needed_unless: str = ""  # it is required, except in a row in which this other column is set
    unit: Unit = ""
    low: float = 0
    high: float = LARGEST
    small: bool = False  # never in the thousands, so 1.234 can only be a little over one
    choices: Mapping[str, str] = field(default_factory=dict)  # each with its title
    refers: str = ""  # the table whose ids it holds
    shown: Shown = "detail"
    empty: str = ""  # what the window shows in an empty cell
    attribute: str = ""  # the record's field, if that is not `name`
    default: Any = None  # `columns_of` takes it from that field

    def __post_init__(self) -> None:
        object.__setattr__(self, "attribute", self.attribute or self.name)

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "whole")

    @property
    def is_needed(self) -> bool:
        """In the usual case."""
        return self.required or bool(self.needed_unless)

    def is_used(self, records: Iterable[Any]) -> bool:
        return any(getattr(record, self.attribute) != self.default for record in records)


def columns_of(record: type, *columns: Column) -> dict[str, Column]:
    defaults = {f.name: f.default for f in fields(record) if f.default is not MISSING}
    return {c.name: replace(c, default=defaults.get(c.attribute, c.default)) for c in columns}


@dataclass(frozen=True, eq=False)
class TableSchema:
    """`name` is that of its file, of its sheet, and of the field of `Problem` that holds it."""

    name: str
    title: str
    record: type
    columns: dict[str, Column]
    _: KW_ONLY
    synonyms: str = ""
    key: tuple[str, ...] = ()  # the columns that no two rows may share
    shown: Shown = "used"
    long: bool = False  # it may have as many rows as a spreadsheet

    def build(self, values: Mapping[str, Any]) -> Any:
        """A record from the values of its columns."""
        excused = {
            name: "" for name, c in self.columns.items() if c.needed_unless and c.kind == "text"
        }
        values = excused | dict(values)
        return self.record(**{self.columns[name].attribute: v for name, v in values.items()})
