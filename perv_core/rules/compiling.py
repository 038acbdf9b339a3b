"""Lets kernels call the rules. The rules themselves do not load Numba, which is slow."""

from perv_core.jit.compiled import share
from perv_core.rules import calls, crew, curve, day, driving, drops, load, loading, visit


def share_rules() -> None:
    for module in (calls, crew, curve, day, driving, drops, load, loading, visit):
        share(module)
