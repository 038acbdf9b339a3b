"""Dated facts: the rows from which stocks, open orders and the forecast's evidence follow."""

import datetime
from dataclasses import dataclass

from perv_core.model.parts import Branch, Item

MIDNIGHT = datetime.time()
# The `stock_age` of a stock that was left empty. Any age over `OLDEST_READING` means the same.
NEVER_READ = 10_000
OLDEST_READING = 5_000

Key = tuple[str, str]  # a branch and a product


def moment_of(day: datetime.date) -> datetime.datetime:
    if isinstance(day, datetime.datetime):
        return day
    return datetime.datetime.combine(day, MIDNIGHT)


@dataclass(frozen=True, slots=True)
class Ticket:
    """A delivery or, if negative, a credit. Midnight stands for a time that is not known.

    `source` is empty for the office's own ticket. It is "marked" for a stop that was marked as
    driven and has no ticket, and "corrected" for what was typed over a day's tickets.
    """

    branch: str
    date: datetime.datetime
    delivered: float
    product: str = ""
    vehicle: str = ""
    ticket: str = ""
    after: float | None = None
    order: str = ""
    left: str = ""  # "full" or "part", where that is known
    source: str = ""

    def __post_init__(self) -> None:
        if type(self.date) is not datetime.datetime:
            object.__setattr__(self, "date", moment_of(self.date))


@dataclass(frozen=True, slots=True)
class StockReading:
    """With no `tank`, it is of all the product's tanks. Midnight is before the day's deliveries.

    `source` is "case" for the stock of the branches table, empty for a row of `readings`, and
    "typed" for one typed in the window. At one moment, each outranks those before it. A row
    that came with no date is "undated", and ranks as any other.
    """

    branch: str
    date: datetime.datetime
    stock: float
    product: str = ""
    tank: str = ""
    source: str = ""

    def __post_init__(self) -> None:
        if type(self.date) is not datetime.datetime:
            object.__setattr__(self, "date", moment_of(self.date))


Fact = Ticket | StockReading


def is_timed(fact: Fact) -> bool:
    return fact.date.time() != MIDNIGHT


def is_unread(branch: Branch, item: Item) -> bool:
    """Nothing is known of its stock. On call, 0 is what an empty cell gives."""
    return item.stock_age > OLDEST_READING or (branch.on_call and not item.stock)
