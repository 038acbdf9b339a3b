"""How much input is read, checked before the work of reading it."""

import zipfile
from pathlib import Path

from perv_core.messages import InputError, msg
from perv_core.model.checks import MAX_BRANCHES

MEGABYTE = 1_000_000
MOST_BYTES = 200 * MEGABYTE
MOST_CELLS = 10_000_000
MOST_ROWS = 1_048_576  # a spreadsheet's own limit
MOST_BRANCH_ROWS = 100_000  # a branch has a row for each product
MOST_ROAD_PLACES = 3_000
_MOST_BYTES_OF_LONG_LIST = 20 * MEGABYTE


def check_bytes(name: str, size: int, most: int = MOST_BYTES) -> None:
    if size > most:
        raise InputError(
            msg(
                "{name} holds over {most} MB, which is the limit. Split it, or remove what "
                "the planner does not need.",
                name=name,
                most=most // MEGABYTE,
            )
        )


def check_long_list(name: str, lines: int, size: int) -> None:
    """Only reading tells too many branches from several products, so it has to be quick."""
    if lines > MAX_BRANCHES + 1:
        check_bytes(name, size, _MOST_BYTES_OF_LONG_LIST)


def check_archive(name: str, archive: zipfile.ZipFile) -> None:
    check_bytes(name, sum(member.file_size for member in archive.infolist()))


def check_file(path: Path, most: int = MOST_BYTES) -> None:
    """Refuse what is not an ordinary file of a readable size: a pipe would never end."""
    try:
        if not path.is_file():
            raise InputError(msg("There is no file {path}. Check its name.", path=str(path)))
        check_bytes(path.name, path.stat().st_size, most)
    except OSError as error:
        raise cannot_read(path, error) from error


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    check_file(path, most)
    try:
        return path.read_bytes()
    except OSError as error:
        raise cannot_read(path, error) from error


def cannot_read(path: Path, error: OSError) -> InputError:
    reason = error.strerror or str(error)
    return InputError(msg("Could not read {path}: {reason}.", path=str(path), reason=reason))


def too_many(table: str, count: int, limit: int) -> str:
    return msg(
        "{table}: there are {count:,}, and the limit is {limit:,}.",
        table=table,
        count=count,
        limit=limit,
    )


def too_large(name: str, most_rows: int) -> InputError:
    return InputError(
        msg(
            "{name} is too large. The limit is {rows:,} rows and {cells:,} cells, and a case "
            "has at most 20,000 branches. Split it, or delete stray cells far from the data.",
            name=name,
            rows=most_rows,
            cells=MOST_CELLS,
        )
    )
