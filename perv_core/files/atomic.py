"""Writing a file so that a crash or a full disk leaves the old one whole."""

import os
import re
import secrets
import shutil
import stat
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from perv_core.messages import InputError, msg

STRAY_SECONDS = 600  # after which a temporary file was surely left by a writer that was killed
_TEMPORARY = re.compile(r"\.saving-(?:(\d+)-)?[0-9a-f]{8}(\.\w+)?")


@contextmanager
def atomic_path(path: str | Path, stamp: str | None = None) -> Iterator[Path]:
    """Give a temporary path to write to, which replaces `path` if the block ends well.

    The temporary path has the same ending, for writers that choose a format by it.
    Any failure of the disk is raised as an `InputError`. So is a file that is read-only, or that
    no longer has the `stamp` with which it was read.
    """
    path = Path(path)
    try:
        with _poured_into(path) if is_stream(path) else _replacing(path, stamp) as temporary:
            yield temporary
    except OSError as error:
        raise cannot_write(path, error) from error


def is_stream(path: Path) -> bool:
    """A pipe, or a device such as /dev/null, which must never be replaced by a file."""
    with suppress(OSError):
        return path.is_fifo() or path.is_char_device()
    return False


@contextmanager
def _poured_into(stream: Path) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        temporary = Path(folder, f"output{stream.suffix}")
        yield temporary
        stream.write_bytes(temporary.read_bytes())


@contextmanager
def _replacing(path: Path, stamp: str | None) -> Iterator[Path]:
    target = Path(os.path.realpath(path))  # write through a link instead of replacing it
    check_writable(path)
    _remove_strays(target.parent)
    temporary = target.parent / f".saving-{os.getpid()}-{secrets.token_hex(4)}{target.suffix}"
    try:
        temporary.touch(exist_ok=False)
        yield temporary
        with temporary.open("rb+") as file:
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, temporary)
        with _alone_in(target.parent):
            if stamp is not None and stamp_of(target) != stamp:
                raise InputError(
                    msg(
                        "{name} was changed by something else meanwhile, and was left as it is. "
                        "Nothing was saved; do this again.",
                        name=path.name,
                    )
                )
            temporary.replace(target)
        _sync_folder(target.parent)
    finally:
        with suppress(OSError):
            temporary.unlink(missing_ok=True)


def is_read_only(path: Path) -> bool:
    """By its own marks: replacing a file asks only its folder, and an administrator may always."""
    with suppress(OSError):
        return not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK))
    return False


def check_writable(path: Path) -> None:
    if is_read_only(path):
        raise InputError(
            msg(
                "{name} is read-only, and was left as it is. Allow writing to it, or use another "
                "name.",
                name=path.name,
            )
        )


def make_writable(path: Path) -> None:
    try:
        path.chmod(path.stat().st_mode | stat.S_IWUSR)
    except OSError as error:
        raise cannot_write(path, error) from error


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """Keeps another writer from coming between a check and its renaming, where locks exist."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                stack.callback(os.close, handle := os.open(folder, os.O_RDONLY))
                fcntl.flock(handle, fcntl.LOCK_EX)
        yield


def _remove_strays(folder: Path) -> None:
    for stray in folder.glob(".saving-*"):
        with suppress(OSError):
            if found := _TEMPORARY.fullmatch(stray.name):
                is_old = time.time() - stray.stat().st_mtime > STRAY_SECONDS
                if is_old or (found[1] and _has_ended(int(found[1]))):
                    stray.unlink()


def _has_ended(process: int) -> bool:
    if sys.platform == "win32":  # where a signal would end it
        return False
    try:
        os.kill(process, 0)
    except (ProcessLookupError, OverflowError):
        return True
    return False


def write_atomically(path: str | Path, content: bytes | str) -> None:
    """Text is written as UTF-8, with its line ends as they are."""
    with atomic_path(path) as temporary:
        temporary.write_bytes(content.encode() if isinstance(content, str) else content)


def cannot_write(path: str | Path, error: OSError) -> InputError:
    return InputError(
        msg(
            "Could not write {path}: {reason}. Free some room, close the file in other "
            "programs, or choose another folder.",
            path=str(path),
            reason=error.strerror or str(error),
        )
    )


def _sync_folder(folder: Path) -> None:
    """Make the renaming survive a power cut, on the systems that can open a folder."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def stamp_of(path: Path) -> str:
    """Differs once the file has been written again. Empty if there is no file."""
    try:
        facts = path.stat()
    except OSError:
        return ""
    return f"{facts.st_mtime_ns} {facts.st_size}"
