"""All that leans on Numba's private parts. `compiled` uses it only on the tested version."""

import hashlib
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba.core import caching, codegen, compiler, registry, serialize, types

from perv_core.jit import cache


class _NoEngine:
    """A code generator that is never asked about machine code."""

    def __init__(self, real: Any) -> None:
        self._real = real

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def set_env(self, name: str, environment: Any) -> None:
        """Only code that handles Python objects reads its environment."""


class _LinkOnlyLibrary(codegen.JITCodeLibrary):
    @property
    def codegen(self) -> Any:
        return _NoEngine(self._codegen)

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0


class StepCompiler(compiler.Compiler):
    """A pipeline for functions that only other compiled functions call.

    Numba optimises and assembles every function together with all that it calls, so the time
    grows with the square of the calls' depth. These are only translated and linked. The kernel
    that calls them is then optimised once, whole.
    """

    def compile_extra(self, function: Any) -> Any:
        generator = self.state.targetctx.codegen()
        self.state.library = _LinkOnlyLibrary(generator, function.__qualname__)
        return super().compile_extra(function)


class Step(registry.CPUDispatcher):
    """A function that is compiled into its callers. Python, having no code to call, runs it."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        options = options | {"nopython": True, "no_cpython_wrapper": True}
        super().__init__(function, {}, options, StepCompiler)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.py_func(*arguments, **keywords)

    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        """Numba would compile it again for each width of integer, and for each constant."""
        return super().get_call_template(tuple(map(_widened, arguments)), keywords)


def _widened(kind: Any) -> Any:
    kind = types.unliteral(kind) if isinstance(kind, types.Literal) else kind
    narrow = isinstance(kind, types.Integer) and kind.bitwidth < 64
    return types.int64 if narrow else kind


class _CheckedCache(caching.NullCache):
    """One file with a checksum for each signature.

    Numba's own cache raises on a damaged file, and its index can lose an entry when two
    processes compile one function for different builds.
    """

    def __init__(self, folder: Path, name: str) -> None:
        self._folder = folder
        self._name = name

    def _path(self, signature: Any) -> Path:
        digest = hashlib.sha256(str(signature).encode()).hexdigest()
        return self._folder / f"{self._name}-{digest[:12]}.kernel"

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        path = self._path(signature)
        cache.used.add(path)
        payload = cache.read(path)
        if payload is None:
            return None
        return compiler.CompileResult._rebuild(context, *pickle.loads(payload))

    def save_overload(self, signature: Any, result: Any) -> None:
        if not result.library.has_dynamic_globals:  # addresses that hold in this process alone
            cache.write(self._path(signature), serialize.dumps(result._reduce()))


def keep_in(folder: Path, dispatcher: Any) -> None:
    function = dispatcher.py_func
    module = function.__module__.rpartition(".")[2]
    dispatcher._cache = _CheckedCache(folder, f"{module}.{function.__name__}")
