"""An extract as the cache keeps it: read once, and from then on mapped from disk as needed."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from perv_core.jit.cache import cache_home
from perv_core.messages import InputError, msg
from perv_core.model.travel import Floats
from perv_core.streets.blocks import DamagedError, check_extract
from perv_core.streets.geometry import Bounds, within
from perv_core.streets.layers import AREAS, LINES, Layer
from perv_core.streets.surroundings import (
    LEAST_MARGIN_METRES,
    MARGIN_METRES,
    Village,
    Wanted,
    around,
)

if TYPE_CHECKING:
    from perv_core.streets.contents import Contents

_FORMAT = 2  # raise it when the arrays or the meaning of tags change, so that files are read anew
_MOST_KEPT = 5
_LARGE_BYTES = 30_000_000
_CROPPING, _READING = 0.25, 0.9  # of the time, when each ends; the rest is sorting and writing


class Place(NamedTuple):
    """A town, or a part of one."""

    names: list[str]
    x: float
    y: float
    radius: int  # metres
    population: int


class Extract:
    def __init__(self, folder: Path) -> None:
        facts = json.loads((folder / "facts.json").read_bytes())
        if any((folder / name).stat().st_size != size for name, size in facts["sizes"].items()):
            raise ValueError(folder)
        self.key, self.name = folder.name, str(facts["name"])
        self.bounds: Bounds = tuple(facts["bounds"])
        self.box: Bounds | None = tuple(facts["box"]) if facts["box"] else None  # of a part
        self.places = [Place(*place) for place in facts["places"]]  # the largest first
        self.boundary_names: list[list[str]] = facts["boundaries"]
        # Mapped at once, so that they outlive a clearing of the cache.
        self.groups: dict[str, dict[str, np.ndarray]] = {}
        for name in facts["sizes"]:
            group, array, _ = name.split(".")
            self.groups.setdefault(group, {})[array] = np.asarray(np.load(folder / name, "r"))
        drawn = (name for name in (*AREAS, *LINES) if name in self.groups)
        self.layers = {name: Layer(**self.groups[name]) for name in drawn}

    def text(self, number: int) -> str:
        texts = self.groups["texts"]
        start, end = texts["starts"][number : number + 2]
        return texts["bytes"][start:end].tobytes().decode()

    def covers(self, points: Floats) -> bool:
        """Whether any of the points is on this map."""
        return bool(within(points, self.bounds).any())

    def surrounds(self, points: Floats) -> bool:
        """Whether it has all that its file has near the points."""
        needed = np.reshape(around(points, LEAST_MARGIN_METRES), (2, 2))
        return self.box is None or bool(within(needed, self.box).all())

    @cached_property
    def place_points(self) -> Floats:
        return np.array([(place.x, place.y) for place in self.places]).reshape(-1, 2)


@cache
def known_extracts() -> tuple[Extract, ...]:
    """Those in the cache, the last opened first."""
    return tuple(filter(None, map(_cached, _folders())))


def extract_for(points: Floats) -> Extract | None:
    """The one that covers most of the points."""
    covering = [extract for extract in known_extracts() if extract.covers(points)]
    return max(covering, key=lambda extract: within(points, extract.bounds).sum(), default=None)


def is_extract(path: Path) -> bool:
    return path.suffix.lower() == ".pbf"


def forget(extract: Extract) -> None:
    """Windows cannot delete what is mapped; the rest then goes when another file is read."""
    with suppress(OSError):
        (_home() / extract.key / "facts.json").unlink()
    shutil.rmtree(_home() / extract.key, ignore_errors=True)
    known_extracts.cache_clear()


def is_large(path: Path) -> bool:
    """Whether only the part around a case's places is read."""
    return path.stat().st_size > _LARGE_BYTES


def lacks_part(path: Path, wanted: Wanted, extracts: Sequence[Extract]) -> bool:
    """Whether the file may have streets for the places that none of the extracts has."""
    from perv_core.streets.pbf import declared_bounds

    try:
        bounds = declared_bounds(path)
    except DamagedError:
        return True  # reading it will say so
    points = wanted.points[within(wanted.points, bounds)] if bounds else wanted.points
    has_all = not len(points) or any(e.covers(points) and e.surrounds(points) for e in extracts)
    return bool(wanted.addresses) or not has_all


def open_extract(
    path: Path, progress: Callable[[float], None] = lambda _: None, wanted: Wanted | None = None
) -> Extract:
    """Reads the file unless the cache has it: of a large one, only what is `wanted`, if anything.

    `progress` hears the share that is done, and may raise to stop; nothing is then kept.
    """
    try:
        check_extract(path)
        with path.open("rb") as file:
            key = f"{_FORMAT}-{hashlib.file_digest(file, 'sha256').hexdigest()[:20]}"
        extract = _cached(_home() / key)
        if extract is None and wanted and is_large(path):
            extract = _part(path, key, wanted, progress)
        extract = extract or _read(path, _home() / key, None, progress)
        (_home() / extract.key).touch()
        known_extracts.cache_clear()
        return extract
    except DamagedError as error:
        damaged = msg("{name} is damaged or incomplete. Download it again.", name=path.name)
        raise InputError(damaged) from error
    except OSError as error:
        reason = error.strerror or str(error)
        raise InputError(
            msg("Could not read {name} into the cache: {reason}.", name=path.name, reason=reason)
        ) from error
    except MemoryError:
        raise InputError(
            msg(
                "{name} is too large for this computer's memory. Download a smaller region.",
                name=path.name,
            )
        ) from None


def _part(
    path: Path, key: str, wanted: Wanted, progress: Callable[[float], None]
) -> Extract | None:
    """`None` if nothing tells where the places are."""
    from perv_core.streets.pbf import declared_bounds, read_villages

    def villages() -> list[Village]:
        kept = _home() / f"{key.partition('-')[2]}.json"
        with suppress(OSError, ValueError):
            return list(map(tuple, json.loads(kept.read_bytes())))
        found = read_villages(path, lambda _: progress(0))
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(json.dumps(found))
        return found

    corners = wanted.corners(declared_bounds(path), villages)
    if not len(corners):
        if not (len(wanted.points) or wanted.names_towns):
            return None
        raise InputError(msg("None of the places lies on {name}.", name=path.name))
    for extract in known_extracts():
        if extract.key.startswith(key) and extract.surrounds(corners):
            return extract
    box = around(corners, MARGIN_METRES)
    name = f"{key}-{hashlib.sha256(repr(box).encode()).hexdigest()[:8]}"
    return _read(path, _home() / name, box, progress)


def _contents(path: Path, box: Bounds | None, progress: Callable[[float], None]) -> "Contents":
    from perv_core.streets.pbf import read_pbf

    if box is not None:
        from perv_core.streets.crop import UncroppableError, crop  # it loads Numba

        _home().mkdir(parents=True, exist_ok=True)
        with suppress(UncroppableError), tempfile.TemporaryDirectory(dir=_home()) as scratch:
            part = Path(scratch, "part.osm.pbf")
            crop(path, box, part, lambda share: progress(share * _CROPPING))
            rest = _READING - _CROPPING
            contents = read_pbf(part, lambda share: progress(_CROPPING + share * rest))
            whole = np.reshape(contents.bounds or box, (2, 2))
            contents.bounds = tuple(np.clip(whole, box[:2], box[2:]).ravel().tolist())
            return contents
    return read_pbf(path, lambda share: progress(share * _READING))


def _read(
    path: Path, folder: Path, box: Bounds | None, progress: Callable[[float], None]
) -> Extract:
    from perv_core.streets.build import build

    contents = _contents(path, box, progress)
    if box and not contents.roads.sizes:
        raise InputError(msg("None of the places lies on {name}.", name=path.name))
    if not contents.roads.sizes:
        raise InputError(msg("{name} has no roads. Download another region.", name=path.name))
    facts, groups = build(contents)
    texts = [text.encode() for text in contents.texts]
    groups["texts"] = {
        "bytes": np.frombuffer(b"".join(texts), dtype=np.uint8),
        "starts": np.cumsum([0, *map(len, texts)]),
    }
    progress(1)
    _write(folder, facts | {"name": path.name, "box": box}, groups)
    whole = [kept for kept in _folders() if _cached(kept)]
    for old in set(_folders()) - set(whole[:_MOST_KEPT]):
        shutil.rmtree(old, ignore_errors=True)
    for listing in _home().glob("*.json"):
        if not any(listing.stem in kept.name for kept in _folders()):
            listing.unlink(missing_ok=True)
    return Extract(folder)


def _write(folder: Path, facts: dict[str, Any], groups: dict[str, dict[str, np.ndarray]]) -> None:
    """The folder appears whole or not at all."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        draft = Path(scratch, "extract")
        draft.mkdir()
        for group, arrays in groups.items():
            for name, array in arrays.items():
                np.save(draft / f"{group}.{name}.npy", array)
        sizes = {file.name: file.stat().st_size for file in draft.iterdir()}
        (draft / "facts.json").write_text(json.dumps(facts | {"sizes": sizes}))
        shutil.rmtree(folder, ignore_errors=True)
        draft.rename(folder)


def _cached(folder: Path) -> Extract | None:
    """`None` if it is missing, damaged or in an older form."""
    if folder.name.startswith(f"{_FORMAT}-"):
        with suppress(OSError, ValueError, KeyError, TypeError, EOFError):
            return Extract(folder)
    return None


def _folders() -> list[Path]:
    with suppress(OSError):
        return sorted(_home().glob("*-*"), key=lambda folder: -folder.stat().st_mtime)
    return []


def _home() -> Path:
    return cache_home() / "extracts"
