"""Where compiled kernels are kept. Does not import Numba, which is slow to load."""

import hashlib
import os
import re
import shutil
import sys
import tempfile
import time
import zlib
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

import platformdirs

CORE = Path(__file__).parents[1]
# The modules of `rules/` that are plain Python, and yet are compiled into the kernels.
SHARED_RULES = "calls crew curve day driving drops load loading times visit".split()  # noqa: SIM905
UNUSED_DAYS = 30  # after which the kernels of another version are removed
_SETTINGS = ("NUMBA_BOUNDSCHECK", "NUMBA_CPU_FEATURES", "NUMBA_CPU_NAME", "NUMBA_OPT")
_IMPORT = re.compile(rb"^from perv_core\.([\w.]+) import", re.MULTILINE)

# The kernels' files that this process has read or written.
used: set[Path] = set()


@cache
def cache_home() -> Path:
    home = Path(os.environ.get("PERV_CACHE_DIR") or platformdirs.user_cache_dir("perv-planner"))
    try:
        home.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=home).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="perv-planner-"))
    return home


@cache
def cache_folder(package: str) -> Path:
    """The folder for one package's kernels, named after all that their machine code depends on."""
    digest = hashlib.sha256(repr(_toolchain()).encode())
    for source in sorted(_sources(package)):
        digest.update(source.read_bytes())
    folder = cache_home() / "kernels" / f"{package}-{digest.hexdigest()[:16]}"
    folder.mkdir(parents=True, exist_ok=True)
    with suppress(OSError):
        os.utime(folder)
        _remove_unused(folder.parent)
    return folder


def _toolchain() -> list[str | None]:
    from llvmlite import binding

    processor = [binding.get_process_triple(), binding.get_host_cpu_name()]
    with suppress(RuntimeError):  # LLVM cannot list the features on every system
        processor.append(binding.get_host_cpu_features().flatten())
    versions = [metadata.version(name) for name in ("numba", "llvmlite", "numpy")]
    return [sys.implementation.cache_tag, *versions, *processor, *map(os.environ.get, _SETTINGS)]


def _sources(package: str) -> set[Path]:
    """The package's kernels, the modules from which they import, and the rules."""
    found = {CORE / "rules" / f"{name}.py" for name in SHARED_RULES}
    found.update((CORE / package).glob("layout/*.py"))
    found.add(CORE / "jit" / "internals.py")
    for source in (CORE / package).rglob("*.py"):
        imported = [name.decode() for name in _IMPORT.findall(source.read_bytes())]
        if "jit.compiled" in imported:
            found.add(source)
            found.update(CORE / f"{name.replace('.', '/')}.py" for name in imported)
    return {source for source in found if source.is_file()}


def _remove_unused(kernels: Path) -> None:
    for folder in kernels.iterdir():
        if folder.stat().st_mtime < time.time() - UNUSED_DAYS * 24 * 3600:
            shutil.rmtree(folder, ignore_errors=True)


def read(path: Path) -> bytes | None:
    """What `write` stored, or `None` if the file is missing or damaged."""
    try:
        content = path.read_bytes()
    except OSError:
        return None
    checksum, payload = content[:8], content[8:]
    return payload if checksum == _checksum(payload) else None


def write(path: Path, payload: bytes) -> None:
    """Whole or not at all. A full disk costs only the compiling at the next start."""
    partial = path.with_name(f"{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(_checksum(payload) + payload)
        partial.replace(path)
    except OSError:
        with suppress(OSError):
            partial.unlink()


def _checksum(payload: bytes) -> bytes:
    return b"%08x" % zlib.crc32(payload)
