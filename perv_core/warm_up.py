"""Compiles a method's kernels in a child process, since compiling holds the GIL for a long time."""

import importlib
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from importlib import metadata
from pathlib import Path

from perv_core.kernel_cache import cache_folder

MODULES = {"search": "perv_core.search.driver", "thesis": "perv_core.thesis.methods"}
_loaded: set[str] = set()
_children: dict[str, subprocess.Popen[bytes]] = {}
_lock = threading.Lock()


def _package(method: str) -> str:
    return "search" if method == "best" else "thesis"


def _mark(package: str) -> Path:
    versions = f"{sys.implementation.cache_tag}-{metadata.version('numba')}"
    return cache_folder(Path(__file__).parent / package) / f"ready-{versions}"


def is_compiled(method: str) -> bool:
    return _package(method) in _loaded or _mark(_package(method)).exists()


def warm_up(method: str = "best", cancel: Callable[[], bool] | None = None) -> bool:
    """Makes a method ready to run. If cancelled, returns False and the child goes on compiling."""
    package = _package(method)
    if package in _loaded:
        return True
    if not is_compiled(method):
        child = _child(package)
        while child is not None and child.poll() is None:
            if cancel is not None and cancel():
                return False
            threading.Event().wait(0.05)
    # If the child failed, this compiles here, and shows the error if there is one.
    _load(package)
    return True


def _child(package: str) -> subprocess.Popen[bytes] | None:
    with _lock:
        if package not in _children:
            paths = [str(Path(__file__).parent.parent), os.environ.get("PYTHONPATH", "")]
            environment = os.environ | {
                "PYTHONPATH": os.pathsep.join(filter(None, paths)),
                "PERV_CACHE_DIR": str(_mark(package).parents[2]),
            }
            try:
                _children[package] = subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__, package],
                    env=environment,
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
            except OSError:
                return None
        return _children[package]


def _load(package: str) -> None:
    importlib.import_module(MODULES[package]).warm_up()
    _mark(package).touch()
    _loaded.add(package)


if __name__ == "__main__":
    _load(sys.argv[1])
