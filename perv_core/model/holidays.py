"""Holidays, from the `holidays` package. It is loaded only when a case names a country."""

import datetime
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from perv_core.messages import Message, msg

# Besides the public ones, the package's kinds of day on which a firm may well be shut.
_CUSTOMARY = ("optional", "de_facto", "bank", "government", "catholic", "half_day", "unofficial")
_UNOFFICIAL_DAYS_OFF = ("Good Friday", "Christmas Eve", "New Year's Eve")  # and not Halloween
_KEY_LANGUAGE = "en_US"  # the settings name holidays in it, whatever the system speaks
_YEARS_OF_NAMES = range(2020, 2036)


class Holiday(NamedTuple):
    date: datetime.date
    key: str  # its English name, which a day off in lieu of it shares
    name: str
    public: bool


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if letter.isalnum())


def _parts(country: str) -> tuple[str, str]:
    nation, *region = re.split(r"[-_/ ]+", country.strip(), maxsplit=1)
    return nation.upper(), region[0] if region else ""


@cache
def _nations() -> dict[str, str]:
    """Each code of a country that the package takes, with its code of two letters."""
    from holidays.registry import COUNTRIES

    return {code: codes[1] for codes in COUNTRIES.values() for code in codes[1:]}


def nation_of(country: str) -> str:
    """The "US" of "US-PA" or "usa"."""
    nation = _parts(country)[0]
    return _nations().get(nation, nation) if len(nation) > 2 or nation == "UK" else nation


@cache
def _rules(nation: str) -> Any:
    import holidays

    return holidays.country_holidays(nation)


def regions(nation: str) -> dict[str, str]:
    """Each region's code, with its name where the package has one."""
    if nation not in _nations():
        return {}
    rules = _rules(nation)
    names = {code: name for name, code in reversed(rules.subdivisions_aliases.items())}
    return {code: names.get(code, code) for code in rules.subdivisions}


def region_of(country: str) -> str | None:
    """The package's code for the region of "BR-SP", "gb eng" or "BR-Sao Paulo", if it has it."""
    nation, written = _parts(country)
    rules = _rules(nation)
    known = {**rules.subdivisions_aliases, **{code: code for code in rules.subdivisions}}
    if written in known:
        return known[written]
    return {_plain(name): code for name, code in known.items()}.get(_plain(written))


def _named_days(country: str, year: int, category: str, language: str | None) -> Any:
    import holidays

    return holidays.country_holidays(
        nation_of(country),
        subdiv=region_of(country),
        years=year,
        categories=category,
        language=language,
    )


@cache
def public_holidays(country: str, year: int) -> Mapping[datetime.date, str]:
    """Each with its name."""
    return dict(_named_days(country, year, "public", None)) if country else {}


@cache
def holidays_in(country: str, year: int, language: str = _KEY_LANGUAGE) -> tuple[Holiday, ...]:
    """The public holidays and the customary ones, by date. `language` is that of their names."""
    if not country or nation_of(country) not in _nations():
        return ()
    rules = _rules(nation_of(country))
    alike = [code for code in rules.supported_languages if code[:2] == language[:2]]
    spoken = language if language in alike else next(iter(alike), _KEY_LANGUAGE)
    found: list[Holiday] = []
    for category in ("public", *(c for c in _CUSTOMARY if c in rules.supported_categories)):
        keys = _named_days(country, year, category, _KEY_LANGUAGE)
        names = _named_days(country, year, category, spoken)
        taken = {holiday.date for holiday in found}
        for day in keys.keys() - taken:
            for key in keys.get_list(day):
                if category == "unofficial" and key not in _UNOFFICIAL_DAYS_OFF:
                    continue
                # A day's several names are sorted, so they can be translated only all together.
                name = key if spoken == _KEY_LANGUAGE else names.get(day, key)
                found.append(Holiday(day, key.partition(" (")[0], name, category == "public"))
    return tuple(sorted(found))


@cache
def holidays_off(
    country: str, year: int, also: tuple[str, ...], worked: tuple[str, ...]
) -> frozenset[datetime.date]:
    """The public holidays but for those that are `worked`, and `also` those customary ones."""
    if not (also or worked):
        return frozenset(public_holidays(country, year))
    return frozenset(day.date for day in holidays_in(country, year) if is_off(day, also, worked))


def is_off(holiday: Holiday, also: Iterable[str], worked: Iterable[str]) -> bool:
    key = _plain(holiday.key)
    return key not in map(_plain, worked) and (holiday.public or key in map(_plain, also))


def country_faults(country: str, names: Iterable[str] = ()) -> Iterator[Message]:
    """`names` are those of the holidays that the settings single out."""
    if not country:
        return
    nation, region = _parts(country)
    if nation not in _nations():
        yield msg(
            "country is {value}, which is not a known code. Give one such as BR, BR-SP or GB-ENG.",
            value=country[:60],
        )
    elif region and region_of(country) is None:
        yield msg(
            "country is {value}, but the regions of {nation} are: {choices}.",
            value=country[:60],
            nation=nation,
            choices=", ".join(regions(nation)) or "—",
        )
    else:
        yield from (_unknown_holiday(country, name) for name in names if not knows(country, name))


def knows(country: str, name: str) -> bool:
    """Whether the country has a holiday of that English name."""
    days = (day for year in _YEARS_OF_NAMES for day in holidays_in(country, year))
    return any(_plain(day.key) == _plain(name) for day in days)


def _unknown_holiday(country: str, name: str) -> Message:
    days = holidays_in(country, datetime.date.today().year)
    return msg(
        "{country} has no holiday “{name}”. Write some of these, with “;” after each: {choices}.",
        country=country,
        name=name[:60],
        choices="; ".join(dict.fromkeys(day.key for day in days)),
    )
