"""Has kernels compiled in child processes, since compiling holds the GIL for a long time.

They come in parts, and a case compiles only those that it needs: `thesis` for the thesis's
methods; and for the default search `tables`, one of the `BUILDS`, and perhaps `rounds`.
`perv_core.precompile` is the child.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path

from perv_core.jit import cache

BUILDS = ("plain", "free", "extras")
Cancel = Callable[[], bool] | None
# Calls each kernel of one half of a part once, which compiles it or takes it from the cache.
Exercise = Callable[[str, str], None]
_loaded: set[str] = set()
_children: dict[str, list[subprocess.Popen[bytes]]] = {}
_lock = threading.Lock()


def halves(part: str) -> tuple[str, ...]:
    """Those of a build are compiled side by side."""
    return ("moves", "plans") if part in BUILDS else ("",)


def _mark(part: str, half: str) -> Path:
    """The file that lists the kernels of a half, once they are all compiled."""
    package = "search" if part in (*BUILDS, "tables") else part
    return cache.cache_folder(package) / f"ready-{part}{half}"


def _is_whole(mark: Path) -> bool:
    listed = cache.read(mark)
    if listed is None:
        return False
    return all(cache.read(mark.with_name(name)) is not None for name in listed.decode().split())


def is_compiled(part: str) -> bool:
    if part in _loaded or _is_interpreted():
        return True
    return all(_is_whole(_mark(part, half)) for half in halves(part))


def _is_interpreted() -> bool:
    return os.environ.get("NUMBA_DISABLE_JIT", "0") != "0"


def load_part(part: str, exercise: Exercise, cancel: Cancel = None) -> bool:
    """Makes a part ready to run here. If cancelled, returns False and the children go on."""
    if part in _loaded or _is_interpreted():
        return True
    # A build that is under way compiles the tables first.
    children = [child for build in BUILDS for child in _running(build) if part == "tables"]
    while not is_compiled(part):
        children = children or start(part)
        if all(child.poll() is not None for child in children):
            break
        if cancel is not None and cancel():
            return False
        threading.Event().wait(0.05)
    # If a child failed, this compiles here, and shows the error if there is one.
    for half in halves(part):
        compile_here(part, half, exercise)
    _loaded.add(part)
    return True


def _running(part: str) -> list[subprocess.Popen[bytes]]:
    return [child for child in _children.get(part, []) if child.poll() is None]


def start(part: str) -> list[subprocess.Popen[bytes]]:
    """Sets children to compile a part, unless they are at it already."""
    with _lock:
        if not _running(part):
            try:
                _children[part] = [child_process(part, half) for half in halves(part)]
            except OSError:
                return []
        return _children[part]


def child_process(*arguments: str) -> subprocess.Popen[bytes]:
    paths = [str(cache.CORE.parent), os.environ.get("PYTHONPATH", "")]
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(filter(None, paths)),
        "PERV_CACHE_DIR": str(cache.cache_home()),
    }
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "perv_core.precompile", *arguments],
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def compile_here(part: str, half: str, exercise: Exercise) -> None:
    if part in BUILDS and not is_compiled("tables"):
        compile_here("tables", "", exercise)
    exercise(part, half)
    mark = _mark(part, half)
    if not _is_whole(mark):
        names = [path.name for path in list(cache.used) if path.parent == mark.parent]
        whole = [name for name in names if cache.read(mark.with_name(name)) is not None]
        cache.write(mark, "\n".join(whole).encode())
