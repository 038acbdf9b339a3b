"""`python -m perv_core.precompile [PART [HALF]]` compiles one part of the kernels, or all."""

import gc
import sys

from perv_core.jit.warm_up import child_process, compile_here, halves, is_compiled
from perv_core.kernels import exercise

PARTS = ("extras", "plain", "free", "rounds", "thesis")  # the first takes about half of the time


def _compile(part: str, *only: str) -> None:
    for half in only or halves(part):
        compile_here(part, half, exercise)


def _compile_all() -> None:
    """In two processes. Each compiles whole builds, whose halves have much in common."""
    if waiting := [part for part in PARTS if not is_compiled(part)]:
        compile_here("tables", "", exercise)
        with child_process(waiting[0]):
            for part in waiting[1:]:
                _compile(part)
        if not is_compiled(waiting[0]):
            _compile(waiting[0])  # which shows the child's error


if __name__ == "__main__":
    # Numba keeps most of what it makes, and looking through that takes a quarter of the time.
    gc.set_threshold(100_000, 100, 100)
    if sys.argv[1:]:
        _compile(*sys.argv[1:])
    else:
        _compile_all()
