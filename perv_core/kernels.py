"""Which parts of the kernels a method needs, and having them ready.

The packages with kernels are imported only when they are needed, since they load Numba.
"""

from perv_core.jit import warm_up as parts
from perv_core.jit.warm_up import Cancel, is_compiled
from perv_core.model import Problem
from perv_core.search.builds import likely_build


def first_part(method: str) -> str:
    return "tables" if method == "best" else "thesis"


def exercise(part: str, half: str) -> None:
    """Calls each kernel of a part once, which compiles it or takes it from the cache."""
    if part == "thesis":
        from perv_core.thesis import methods

        methods.compile_kernels()
    elif part == "rounds":
        from perv_core.rounds import design

        design.compile_kernels()
    else:
        from perv_core.search import driver

        driver.compile_kernels(part, half)


def load_part(part: str, cancel: Cancel = None) -> bool:
    """False if it was cancelled while the part was being compiled."""
    return parts.load_part(part, exercise, cancel)


def start_compiling(problem: Problem) -> None:
    """Begins on the parts that a case is likely to need, before it is known which it does."""
    settings = problem.settings
    if is_compiled("tables"):
        return
    parts.start(likely_build(problem))
    if settings.horizon > settings.periods:
        parts.start("rounds")


def warm_up(method: str = "best", cancel: Cancel = None, problem: Problem | None = None) -> bool:
    """Makes a method ready to run, on this problem or else on a plain one."""
    if method != "best":
        return load_part("thesis", cancel)
    if problem is not None:
        start_compiling(problem)
    if not load_part("tables", cancel):
        return False
    from perv_core.search.driver import part_for

    build = "plain" if problem is None else part_for(problem)
    return load_part(build, cancel) and load_part("rounds", cancel)
