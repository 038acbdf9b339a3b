"""The decorators for Numba kernels: free of the GIL, and compiled once for each version.

With `NUMBA_DISABLE_JIT=1` they all leave plain Python, for a debugger and for coverage.
"""

import functools
import inspect
from collections.abc import Callable
from types import ModuleType
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import overload, register_jitable

from perv_core.jit.cache import cache_folder
from perv_core.jit.interpreted import wrapped

Function = TypeVar("Function", bound=Callable[..., Any])
TESTED_NUMBA = "0.68."
INTERPRETED = bool(numba.config.DISABLE_JIT)
_ALWAYS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_NO_ARRAYS_MADE = {"_nrt": False}

# On any other version, Numba's own pipeline and cache do the work: slower, and safe.
_TUNED = numba.__version__.startswith(TESTED_NUMBA) and not INTERPRETED
_AS_A_STEP: dict[str, Any] = _ALWAYS | _NO_ARRAYS_MADE | {"no_cpython_wrapper": True}
if _TUNED:
    from perv_core.jit import internals

    _AS_A_STEP["pipeline_class"] = internals.StepCompiler

# Numba adds unsigned fields as unsigned, and mixes those with signed numbers as floats.
signed = cast(Callable[[Any], int], int if INTERPRETED else numba.int64)
lowest_bit = cast(
    Callable[[int], int],
    (lambda bits: (bits & -bits).bit_length() - 1) if INTERPRETED else trailing_zeros,
)


def _cached(function: Function, **options: Any) -> Function:
    folder = cache_folder(function.__module__.split(".")[1])
    if _TUNED:
        dispatcher = numba.njit(**_ALWAYS, **options)(function)
        internals.keep_in(folder, dispatcher)
        return cast(Function, dispatcher)
    usual = numba.config.CACHE_DIR
    # Numba reads this when it decorates; the importing program's own setting is put back.
    numba.config.CACHE_DIR = str(folder)
    try:
        return cast(Function, numba.njit(cache=True, **_ALWAYS, **options)(function))
    finally:
        numba.config.CACHE_DIR = usual


def _step(function: Function, **options: Any) -> Function:
    options |= _ALWAYS | _NO_ARRAYS_MADE
    if _TUNED:
        return cast(Function, internals.Step(function, options))
    return cast(Function, numba.njit(**options)(function))


def kernel(function: Function) -> Function:
    """A compiled function that Python may call."""
    return _cached(function)


def entry(function: Function) -> Function:
    """A kernel that makes no arrays, and so is spared reference counting."""
    if not INTERPRETED:
        return _cached(function, **_NO_ARRAYS_MADE)

    @functools.wraps(function)
    def interpreted(*arguments: Any) -> Any:
        with np.errstate(all="ignore"):  # random numbers overflow on purpose
            return function(*map(wrapped, arguments))

    return cast(Function, interpreted)


def step(function: Function) -> Function:
    """A part of a kernel, which makes no arrays. Called from Python, it is interpreted."""
    return _step(function)


def inline(function: Function) -> Function:
    """A step so small or so hot that its body is copied into its callers."""
    return _step(function, forceinline=True)


def slicer(function: Function) -> Function:
    """A step that returns a slice of an array, which it can only do from inside its caller."""
    return _step(function, inline="always")


def optional(otherwise: Any = None, needs: str = "extras") -> Callable[[Function], Function]:
    """A step that needs a field of its first argument.

    Where that is `None` it is never compiled, and a call to it just gives `otherwise`.
    """

    def decorate(function: Function) -> Function:
        compiled = step(function)

        @functools.wraps(function)
        def front(state: Any, *arguments: Any) -> Any:
            if getattr(state, needs) is None:
                return otherwise
            return function(state, *arguments)

        @overload(front, jit_options=_AS_A_STEP | {"forceinline": True})
        def choose(state, *arguments):  # type: ignore[no-untyped-def]
            if state.field(needs) == numba.types.none:
                return lambda state, *arguments: otherwise
            try:
                compiled.get_call_template((state, *arguments), {})  # type: ignore[attr-defined]
            except numba.TypingError as error:
                # Numba would try again at every level of the calls, for many minutes.
                raise RuntimeError(f"{function.__name__} does not compile") from error
            return lambda state, *arguments: compiled(state, *arguments)

        return cast(Function, front)

    return decorate


@functools.cache
def share(module: ModuleType) -> None:
    """Lets kernels call a module's functions, which stay plain Python for everyone else."""
    for _, function in inspect.getmembers(module, inspect.isfunction):
        if function.__module__ == module.__name__:
            register_jitable(**_AS_A_STEP)(function)
