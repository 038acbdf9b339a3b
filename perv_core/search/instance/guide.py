"""Advice to the search from outside it."""

from collections.abc import Sequence
from typing import NamedTuple

from perv_core.model import Route
from perv_core.model.travel import Floats


class Guide(NamedTuple):
    routes: Sequence[Route]  # a plan to start from, if none is given; with no quantities
    bonus: Floats  # [branch, PE − 1]: what a unit of truck room is worth besides, in that PE
