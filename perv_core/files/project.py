"""The `.perv` file: a zip archive of one JSON document and the long tables beside it."""

import io
import json
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from perv_core.files import blocks, codec
from perv_core.files.atomic import atomic_path, check_writable, stamp_of
from perv_core.files.limits import MOST_BYTES, check_archive, read_bytes
from perv_core.messages import InputError, msg
from perv_core.model import Plan, Problem, Project
from perv_core.model.schema import SCHEMA

VERSION = 3
_FORMAT = "format"
_DOCUMENT = "project.json"
_TABLE = "table-{}.f64"
_MOST_VALUES = 10_000_000  # in the document; parsing one takes up to 70 bytes
_ROWS_AT_ONCE = 100
_dumps = json.JSONEncoder(separators=(",", ":")).encode
_SPARE_BYTES = 100  # for the format's mark
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError),  # of the archive
    *(LookupError, TypeError, ValueError, OverflowError, RuntimeError),  # of what is in it
)


def save_project(project: Project, path: str | Path) -> None:
    """Whatever goes wrong, the file holds either the old project or the new one."""
    write_project(project, path, None)


def change_project(path: str | Path, change: Callable[[Project], Project]) -> Project:
    """Opens a project, and saves what `change` makes of it, which is also returned.

    Raises `InputError`, and saves nothing, if the file was changed by anything else meanwhile.
    """
    path = Path(path)
    if path.suffix.lower() != ".perv":
        raise InputError(
            msg("{name} is no .perv project. Make one with perv update.", name=path.name)
        )
    check_writable(path)
    stamp = stamp_of(path)
    changed = change(open_project(path))
    write_project(changed, path, stamp)
    return changed


def write_project(project: Project, path: str | Path, stamp: str | None) -> None:
    """With a `stamp`, only over the file that had it; an empty one stands for no file."""
    arrays: codec.Arrays = []
    document = "".join(_pieces(codec.encode(project, arrays))).encode()
    size = len(document) + 8 * sum(array.size for array in arrays)
    rows = max(len(getattr(project.problem, table)) for table in SCHEMA)
    if size > MOST_BYTES - _SPARE_BYTES or rows > blocks.MOST_ROWS or _is_too_long(document):
        raise InputError(
            msg(
                "The project is too large to be opened again, so it was not saved. Delete "
                "some kept plans, old history or the road shapes."
            )
        )
    with (
        atomic_path(path, stamp) as temporary,
        zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        archive.writestr(_FORMAT, f"perv-project/{VERSION}")
        archive.writestr(_DOCUMENT, document)
        for number, array in enumerate(arrays):
            with archive.open(_TABLE.format(number), "w") as member:
                member.write(np.ascontiguousarray(array, "<f8").reshape(-1).view(np.uint8).data)


def _pieces(data: Any) -> Iterator[str]:
    """Its JSON. One call for the whole of it would keep the window's thread waiting."""
    if isinstance(data, dict) and data:
        for number, (name, part) in enumerate(data.items()):
            yield f"{',' if number else '{'}{_dumps(name)}:"
            yield from _pieces(part)
        yield "}"
    elif isinstance(data, list) and len(data) > _ROWS_AT_ONCE:
        for first in range(0, len(data), _ROWS_AT_ONCE):
            yield ("," if first else "[") + _dumps(data[first : first + _ROWS_AT_ONCE])[1:-1]
        yield "]"
    elif isinstance(data, list) and data and isinstance(data[0], dict | list):
        for number, part in enumerate(data):
            yield "," if number else "["
            yield from _pieces(part)
        yield "]"
    else:
        yield _dumps(data)


def open_project(path: str | Path) -> Project:
    """Only reads: a file that is damaged, or from a newer release, is left as it is."""
    path = Path(path)
    content = read_bytes(path)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_archive(path.name, archive)
            _check_version(path.name, _member(archive, _FORMAT))
            project = codec.decode(Project, _document(archive), _arrays(archive))
        if project.plan is not None:
            _check_plan(project.plan, project.problem)
        for _, plan in project.kept:
            _check_plan(plan, None)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            msg(
                "{name} is damaged, or is not a project ({reason}). It was left as it is; "
                "open an earlier copy.",
                name=path.name,
                reason=str(error)[:100],
            )
        ) from None
    return project


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    """No more than the size it declares is ever unpacked; the checksum is verified."""
    entry = archive.getinfo(name)
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("unknown compression")
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)


def _check_version(name: str, mark: bytes) -> None:
    found = re.fullmatch(rb"perv-project/([1-9]\d{0,5})\s*", mark)
    if found is None:
        raise ValueError("unknown format")
    if int(found[1]) > VERSION:
        raise InputError(
            msg(
                "{name} was saved by a newer PERV Planner (format {found}; this one reads "
                "{known}). It was left as it is; update the planner to open it.",
                name=name,
                found=int(found[1]),
                known=VERSION,
            )
        )


def _is_too_long(document: bytes) -> bool:
    return sum(map(document.count, (b",", b"[", b"{"))) > _MOST_VALUES


def _document(archive: zipfile.ZipFile) -> Any:
    document = _member(archive, _DOCUMENT)
    if _is_too_long(document):
        raise ValueError(f"over the limit of {_MOST_VALUES:,} values")
    return json.loads(document)


def _arrays(archive: zipfile.ZipFile) -> codec.Arrays:
    names = set(archive.namelist())
    arrays: codec.Arrays = []
    while (name := _TABLE.format(len(arrays))) in names:
        arrays.append(np.frombuffer(_member(archive, name), dtype="<f8"))
    return arrays


def _check_plan(plan: Plan, problem: Problem | None) -> None:
    """What the window relies on without asking. Kept plans may be older than the case."""
    for route, trip in zip(plan.routes, plan.trips, strict=True):
        lengths = {len(part) for part in (trip.arrivals, trip.starts, trip.ends, trip.products)}
        fits = problem is None or (
            route.vehicle in problem.fleet_index
            and 1 <= route.pe <= problem.settings.periods
            and all(name in problem.branch_index for name in route.branches)
        )
        if lengths != {len(route.stops)} or not fits:
            raise ValueError("a route does not fit the case")
    if plan.run is not None and plan.run.initial is not None:
        _check_plan(plan.run.initial, None)
