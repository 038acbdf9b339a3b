"""An extract as the cache keeps it: read once, and from then on mapped from disk as needed."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from perv_core.jit.cache import cache_home
from perv_core.messages import InputError, msg
from perv_core.model.travel import Floats
from perv_core.streets.geometry import Bounds, within
from perv_core.streets.layers import AREAS, LINES, Layer

CREDIT = "© OpenStreetMap contributors"
_FORMAT = 1  # raise it when the arrays or the meaning of tags change, so that files are read anew
_MOST_KEPT = 5
_READING = 0.9  # of the time; the rest is sorting and writing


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


def open_extract(path: Path, progress: Callable[[float], None] = lambda _: None) -> Extract:
    """Reads the file unless the cache has it.

    `progress` hears the share that is done, and may raise to stop; nothing is then kept.
    """
    try:
        if not path.is_file():
            raise InputError(msg("There is no file {path}. Check its name.", path=str(path)))
        with path.open("rb") as file:
            key = f"{_FORMAT}-{hashlib.file_digest(file, 'sha256').hexdigest()[:20]}"
        extract = _cached(_home() / key) or _read(path, _home() / key, progress)
        (_home() / key).touch()
        known_extracts.cache_clear()
        return extract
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


def _read(path: Path, folder: Path, progress: Callable[[float], None]) -> Extract:
    from perv_core.streets.build import build
    from perv_core.streets.pbf import read_pbf

    contents = read_pbf(path, lambda share: progress(share * _READING))
    if not contents.roads.sizes:
        raise InputError(msg("{name} has no roads. Download another region.", name=path.name))
    facts, groups = build(contents)
    texts = [text.encode() for text in contents.texts]
    groups["texts"] = {
        "bytes": np.frombuffer(b"".join(texts), dtype=np.uint8),
        "starts": np.cumsum([0, *map(len, texts)]),
    }
    progress(1)
    _write(folder, facts | {"name": path.name}, groups)
    whole = [kept for kept in _folders() if _cached(kept)]
    for old in set(_folders()) - set(whole[:_MOST_KEPT]):
        shutil.rmtree(old, ignore_errors=True)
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
