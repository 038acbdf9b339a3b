"""A user's choices for a file, as the project keeps them, and the files to read again."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import astuple, replace
from pathlib import Path

from perv_core.files.atomic import stamp_of
from perv_core.files.intake.opening import sheets_of
from perv_core.files.intake.styles import AS_OF, own_style
from perv_core.files.sheets import TEXT_ENDINGS, WORKBOOK_ENDINGS, Sheet
from perv_core.files.tables.cells import Style, cell_text
from perv_core.files.tables.columns import FACT_TABLES, READABLE
from perv_core.files.tables.layout import NO_HEADER, Source, guess_layout
from perv_core.files.tables.meanings import word_key
from perv_core.files.tables.report import some
from perv_core.files.tables.units import Unit
from perv_core.messages import InputError, msg
from perv_core.model.feeds import Feed, Feeds

_HEADER_WITHIN = 60
_ALIKE = 0.75  # of two files' headers, so that an export may gain or lose a column
_MOST_FEEDS = 60
_MOST_LOOKED_AT = 20  # of a folder's new files, for their headers
_ADDING_UP = (*FACT_TABLES, "history", "weather")  # of these, no file outdates another
_OTHER_NAME = {"id": "branch", "branch": "id", "date": "read_on", "read_on": "date"}


def with_columns(source: Source, choices: Mapping[str, str]) -> Source:
    """`choices` has a column's name for a header, or "" to ignore it."""
    known, layout = READABLE.get(source.table, {}), source.layout
    indices = {word_key(text): k for k, text in reversed([*enumerate(source.headers)])}
    for header, name in choices.items():
        if name not in known and _OTHER_NAME.get(name) in known:
            name = _OTHER_NAME[name]
        if (name, source.table) == ("id", "orders") and _key_of(source, "branch") == word_key(
            header
        ):
            continue  # it is the branch's id that was meant
        if (index := indices.get(word_key(header))) is None or (name and name not in known):
            continue
        columns = {n: k for n, k in layout.columns.items() if k != index}
        if name:
            columns[name] = index
        else:  # its rival is then the one
            lost = next((n for n, k in layout.columns.items() if k == index), "")
            if lost and (rest := [second for first, second in layout.rivals if first == index]):
                columns[lost] = rest[0]
        rivals = tuple(pair for pair in layout.rivals if index not in pair)
        layout = replace(layout, columns=columns, rivals=rivals)
    return replace(source, layout=layout)


def _key_of(source: Source, column: str) -> str:
    return word_key(_header(source, column))


def _header(source: Source, column: str) -> str:
    index = source.layout.columns.get(column, len(source.headers))
    return source.headers[index] if index < len(source.headers) else ""


def with_meanings(source: Source, meanings: Mapping[tuple[str, str], str]) -> Source:
    by_column: dict[str, dict[str, str]] = {}
    for (header, word), meaning in meanings.items():
        for name in source.layout.columns:
            if word_key(header) == _key_of(source, name):
                by_column.setdefault(name, {})[word_key(word)] = meaning
    return replace(source, layout=replace(source.layout, meanings=by_column))


def meaning_key(source: Source, column: str, word: str) -> tuple[str, str]:
    return _key_of(source, column), word_key(word)


def recall(sheet: Sheet, feeds: Iterable[Feed]) -> tuple[Feed, int] | None:
    """The kind of file that the sheet is most like, and the row of its header."""
    rows = [
        {word_key(cell) for cell in row[:300] if isinstance(cell, str) and cell}
        for row in sheet.rows[:_HEADER_WITHIN]
    ]
    best, found = (_ALIKE, False), None
    for feed in feeds:
        headers = set(map(word_key, feed.headers))
        for number, row in enumerate(rows if headers else ()):
            merit = len(row & headers) / len(row | headers), _is_same_file(feed, sheet)
            if merit > best or (merit == best and found and found[0] is not feed):
                best, found = merit, (feed, number)
    return found


def as_before(feed: Feed, sheet: Sheet, row: int, choices: Mapping[str, str]) -> Source:
    """A header that is new is guessed at. `choices` are those for all files."""
    source = Source(feed.table, sheet, guess_layout(feed.table, sheet, row))
    source = with_columns(source, {**choices, **dict.fromkeys(feed.ignored, "")})
    known = READABLE[feed.table]
    indices = {word_key(text): k for k, text in reversed([*enumerate(source.headers)])}
    chosen = {n: indices.get(word_key(header)) for n, header in feed.columns.items() if n in known}
    kept = {name: index for name, index in chosen.items() if index is not None}
    guessed = {n: k for n, k in source.layout.columns.items() if k not in kept.values()}
    layout = replace(
        source.layout,
        columns=guessed | kept,
        rivals=tuple(p for p in source.layout.rivals if set(p).isdisjoint(kept.values())),
        fill={name: text for name, text in feed.fill.items() if name in known},
        units={name: Unit(*unit) for name, unit in feed.units.items() if name in kept},
        numbered=feed.numbered,
        habit=Style(feed.decimal, feed.day_first),
    )
    return replace(source, layout=layout)


def feed_of(source: Source) -> Feed:
    sheet, layout, style = source.sheet, source.layout, own_style(source)
    feed = Feed(source.table, (), str(sheet.path or ""), sheet.name, sheet.stamp)
    if source.table not in READABLE or layout.header == NO_HEADER:
        return feed
    guessed = guess_layout(source.table, sheet, layout.header).columns.values()
    unused = sorted(set(guessed) - set(layout.columns.values()))
    return replace(
        feed,
        headers=tuple(filter(None, map(cell_text, sheet.rows[layout.header][:300]))),
        columns={name: header for name in layout.columns if (header := _header(source, name))},
        ignored=tuple(source.headers[index] for index in unused if index < len(source.headers)),
        fill={n: text for n, text in layout.fill.items() if n != AS_OF.get(source.table)},
        units={name: astuple(unit) for name, unit in layout.units.items()},
        numbered=layout.numbered,
        decimal=style.decimal,
        day_first=style.day_first,
    )


def remembered(feeds: Feeds, sources: Iterable[Source]) -> Feeds:
    """This week's file takes the place of last week's."""
    files = list(feeds.files)
    for source in sources:
        feed = feed_of(source)
        if feed.path or feed.headers:
            files = [old for old in files if not _follows(feed, old)]
            files.append(feed)
    return replace(feeds, files=tuple(files[-_MOST_FEEDS:]))


def with_choices(feeds: Feeds, columns: Mapping[str, str]) -> Feeds:
    """They overrule what was chosen for any one file."""
    chosen = {word_key(header): name for header, name in columns.items()}

    def yielding(feed: Feed) -> Feed:
        names = {name for key, name in chosen.items() if key in map(word_key, feed.headers)}
        kept = {
            n: h for n, h in feed.columns.items() if word_key(h) not in chosen and n not in names
        }
        ignored = tuple(header for header in feed.ignored if word_key(header) not in chosen)
        return replace(feed, columns=kept, ignored=ignored)

    earlier = {header: name for header, name in feeds.columns.items() if header not in chosen}
    return replace(feeds, files=tuple(map(yielding, feeds.files)), columns=earlier | chosen)


def _follows(new: Feed, old: Feed) -> bool:
    if not (new.path and old.path):
        return not old.path and (old.table, old.headers) == (new.table, new.headers)
    if new.path == old.path:
        return new.sheet == old.sheet
    is_named_alike = _series(Path(new.path)) == _series(Path(old.path))
    # Files of one series that are read together, such as “zone 1” and “zone 2”, all stay.
    is_outdated = old.table in _ADDING_UP or _written(old.stamp) < _written(new.stamp) - 3600e9
    return is_named_alike and is_outdated and (old.table, old.headers) == (new.table, new.headers)


def _is_same_file(feed: Feed, sheet: Sheet) -> bool:
    return sheet.path is not None and _series(Path(feed.path)) == _series(sheet.path)


def _series(path: Path) -> str:
    """What stays of a file's name from week to week."""
    return re.sub(r"[\W\d_]+", "", path.name.casefold())


def _written(stamp: str) -> int:
    first = stamp.partition(" ")[0]
    return int(first) if first.isdecimal() else 0


def sheets_again(feeds: Feeds, notes: list[str]) -> list[Sheet]:
    """The remembered files that have changed, and those that have followed them in their folders.

    One that is as it was is not read: its stocks would be last week's.
    """
    located = [feed for feed in feeds.files if feed.path]
    read = {(feed.path, feed.stamp) for feed in located}
    paths: dict[Path, None] = {}
    others: set[Path] = set()
    for feed in located:
        later = [path for path in _later_files(feed) if (str(path), stamp_of(path)) not in read]
        alike = [path for path in later if _series(path) == _series(Path(feed.path))]
        if Path(feed.path) in alike and feed.table not in _ADDING_UP:
            alike = [Path(feed.path)]
        paths |= dict.fromkeys(alike if feed.table in _ADDING_UP else alike[-1:])
        if feed.table in _ADDING_UP:
            rest = [path for path in later if path not in paths][-_MOST_LOOKED_AT:]
            paths |= dict.fromkeys(_with_its_headers(feed, rest))
        others.update(later)
        if not alike and not stamp_of(Path(feed.path)):
            notes.append(msg("{path} is no longer there.", path=feed.path))
    latest = max((_written(feed.stamp) for feed in located), default=0)
    if names := sorted(p.name for p in others - paths.keys() if _written(stamp_of(p)) > latest):
        notes.append(msg("Also new in those folders, and not read: {names}.", names=some(names)))
    return [sheet for path in paths for sheet in sheets_of(path)]


def _later_files(feed: Feed) -> list[Path]:
    """Oldest first, with the file itself if it is not as it was."""
    own = Path(feed.path)
    try:
        files = {path: _written(stamp_of(path)) for path in own.parent.iterdir()}
    except (OSError, ValueError):
        return []
    endings = (*TEXT_ENDINGS, *WORKBOOK_ENDINGS)
    return [
        path
        for path in sorted(files, key=files.__getitem__)
        if path == own or (files[path] > _written(feed.stamp) and path.suffix.lower() in endings)
        if not path.name.startswith(("~$", "."))
    ]


def _with_its_headers(feed: Feed, paths: list[Path]) -> Iterator[Path]:
    for path in paths:
        with suppress(InputError):  # it is then not one of the project's
            if any(recall(sheet, [feed]) for sheet in sheets_of(path)):
                yield path
