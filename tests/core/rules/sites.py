"""Branches as the rules see them, with numbers that can be followed by hand."""

from perv_core.rules.visit import NEVER, Site, Stock

PES = range(11)  # column 0, and ten PEs


def tank(**fields):
    """Holds 100, and is due at once by its last reading."""
    usual = {"product": 0, "size": 1, "weight": 0, "pack": 0, "capacity": 100, "fill_to": 100}
    usual |= {"min_stock": 0, "reserve": 0, "holding_cost": 0, "first_deadline": 1}
    return Stock(**usual | fields)


def site(*tanks, closed=(), **fields):
    """Each tank uses 10 a PE, and is due seven PEs after it is filled."""
    stocks = [one._replace(product=k) for k, one in enumerate(tanks or [tank()])]
    chances = [pe for pe in PES[1:] if pe not in closed]
    usual = {
        "stocks": stocks,
        "used": [[10 * pe for pe in PES] for _ in stocks],
        "refilled": [[pe + 7 for pe in PES] for _ in stocks],
        "last_chance": [max((one for one in chances if one <= pe), default=0) for pe in PES],
        "next_chance": [min((one for one in chances if one > pe), default=NEVER) for pe in PES],
        "judged": 5,
        "least_drop": 0,
        "least_early_drop": 0,
        "flexible": False,
        "on_call": False,
    }
    return Site(**usual | fields)
