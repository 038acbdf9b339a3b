"""The settings table."""

import datetime
from dataclasses import dataclass
from typing import Literal

from perv_core.model.calendar import Days

DEFAULT_MIN_FILL = 0.3
LONGEST_HORIZON = 62  # the search keeps a branch's PEs as the bits of one word


@dataclass(frozen=True, slots=True)
class Settings:
    periods: int = 5
    start_date: datetime.date | None = None
    pe_days: int = 1
    days_off: Days = Days()  # no vehicle works, and consumption goes on  # noqa: RUF009
    speed: float = 50.0
    road_factor: float = 1.3
    round_distances: bool = False
    load_reserve: float | Literal["auto"] = 0.1
    min_fill: float = DEFAULT_MIN_FILL
    look_ahead: int | None = None
    refill: Literal["full", "free"] = "full"
    safety: Literal["economic", "none"] = "economic"
    # How an empty delivery_cost is estimated, and a factor on that estimate.
    prices: Literal["formula", "printed", "marginal", "average"] = "formula"
    price_scale: float = 1.0
    unit: str = ""
    currency: str = ""
    country: str = ""  # whose public holidays count, such as "BR" or "GB-ENG"
    # Of the product that has no name.
    pack: float | None = None
    weight: float = 0.0
    consumption: Literal["after_deliveries", "through_the_day"] = "after_deliveries"
    regularity: float | None = None  # the bonus for keeping to rounds, as a share of their cost
    run_out: Literal["min_stock", "empty"] = "min_stock"  # where the emergency is
    yearly_use: Literal["", "heating", "even"] = ""  # how it is spread where no history tells
    # Holidays by their English names: customary ones that are taken off, and public ones worked.
    also_holidays: tuple[str, ...] = ()
    worked_holidays: tuple[str, ...] = ()
    # How people are shown things. With none, as in the country.
    show_distances: Literal["km", "miles"] | None = None
    show_times: Literal["24_hours", "am_pm"] | None = None
    show_addresses: Literal["as_written", "postcode_last"] | None = None
    paper: Literal["a4", "letter"] | None = None
    show_stocks: Literal["quantity", "percent"] = "quantity"
    balance: bool = False

    @property
    def horizon(self) -> int:
        """The PEs that the search plans, of which the first `periods` are issued."""
        ahead = min(self.periods + 2, 7) if self.look_ahead is None else self.look_ahead
        return max(self.periods, min(self.periods + ahead, LONGEST_HORIZON))
