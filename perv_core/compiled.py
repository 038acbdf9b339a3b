"""The decorator for Numba kernels: free of the GIL, and compiled once for each version."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from perv_core.kernel_cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])


def _compile(function: Function, **options: Any) -> Function:
    usual = numba.config.CACHE_DIR
    # Numba reads this when it decorates; the importing program's own setting is put back.
    numba.config.CACHE_DIR = str(cache_folder(Path(inspect.getfile(function)).parent))
    try:
        jit = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)
        return cast(Function, jit(function))
    finally:
        numba.config.CACHE_DIR = usual


def _once_for_all_integers(compiled: Any) -> Any:
    """Numba would compile a function again for each width of integer, and for each constant."""
    if not numba.config.DISABLE_JIT:
        template = compiled.get_call_template
        compiled.get_call_template = lambda args, kws: template(tuple(map(_widened, args)), kws)
    return compiled


def _widened(kind: Any) -> Any:
    kind = numba.types.unliteral(kind) if isinstance(kind, numba.types.Literal) else kind
    narrow = isinstance(kind, numba.types.Integer) and kind.bitwidth < 64
    return numba.int64 if narrow else kind


def kernel(function: Function) -> Function:
    """A compiled function that Python may call."""
    return _compile(function, cache=True)


def entry(function: Function) -> Function:
    """A kernel that makes no arrays, and so is spared reference counting."""
    return _compile(function, cache=True, _nrt=False)


def step(function: Function) -> Function:
    """A part of a kernel: makes no arrays, and only compiled code may call it."""
    return _once_for_all_integers(_compile(function, _nrt=False, no_cpython_wrapper=True))


def inline(function: Function) -> Function:
    """A step so small or so hot that its body is copied into its callers."""
    compiled = _compile(function, _nrt=False, no_cpython_wrapper=True, forceinline=True)
    return _once_for_all_integers(compiled)
