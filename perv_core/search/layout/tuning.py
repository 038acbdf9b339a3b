"""The numbers that steer the moves. They are compiled into the kernels."""

from typing import NamedTuple


class Ruin(NamedTuple):
    """String removal, after Christiaens and Vanden Berghe's SISR."""

    most_stops: int = 14
    slow_most_stops: int = 4  # where most clients need labels, and have many visits each
    longest_string: int = 10
    # The chances that a piece inside a string is spared, and that the piece grows by one more.
    split_chance: float = 0.5
    longer_split_chance: float = 0.9
    one_pe_chance: float = 0.5  # that all the strings are in one PE
    # An unplanned client is tried too with this chance, if it is among so many nearest the seed.
    unplanned_chance: float = 0.7
    unplanned_reach: int = 40
    broken_seed_chance: float = 0.3  # that the seed is on a trip that breaks a rule, if one does
    late_seed_chance: float = 0.2  # that it is a late client, if one is


class Recreate(NamedTuple):
    # How many trips are weighed: a number, and some more for each PE.
    near_trips: int = 20
    near_trips_per_pe: int = 3
    # On trips of this many stops, most moves first try a stop beside its nearest planned clients.
    # A detour under this share of the way to the last of them ends the look.
    long_trip: int = 10
    nearby_chance: float = 0.8
    reach: int = 8
    short_detour: float = 0.7
    trucks_tried: int = 4  # of one type, for a new trip
    positions_tried: int = 3  # on one trip, where opening hours have gaps
    options_per_pe: int = 8
    labels: int = 24
    stock_labels: int = 8
    blink: float = 0.01  # the chance that a position is skipped
    due_first_chance: float = 0.7
    # The chances that the clients go back in a random order, largest first, and farthest first.
    # Otherwise the nearest go first.
    random_order: float = 0.4
    largest_first: float = 0.3
    farthest_first: float = 0.2


class Variety(NamedTuple):
    """How often a move does something that greedy insertion never would."""

    relocate_chance: float = 0.06  # moves a whole trip
    tails_chance: float = 0.08  # swaps the ends of two trips
    then_ruin_chance: float = 0.5  # that a ruin follows either
    discount_chance: float = 0.1  # offers one new trip at up to half its price
    prize_chance: float = 0.1  # overrates optional stops by up to a half
    frugal_chance: float = 0.25  # lets each client take what it needs, before any takes more


class Penalties(NamedTuple):
    """As in PyVRP, each steps towards the level at which a target share of plans keep its rule."""

    period: int = 128  # iterations between two steps
    slow_period: int = 32  # where an iteration takes long
    target_share: float = 0.3
    step: float = 1.15
    largest: float = 1e14


# A plan must be cheaper by this much to count as better, and not as rounding.
LEAST_GAIN = 1e-7
RUIN = Ruin()
RECREATE = Recreate()
VARIETY = Variety()
PENALTIES = Penalties()
