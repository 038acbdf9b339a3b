"""An address taken apart: as its file gave the parts, or else by how addresses are written."""

import re
from dataclasses import dataclass
from functools import lru_cache

from perv_core.model.address import Address
from perv_core.streets import world
from perv_core.streets.words import has_street_type, name_key, words_of

_LONGEST = 300  # letters of an address
_LONGEST_NAME = 5  # words
_NAMING_STATES = ("US", "CA", "AU", "BR")  # countries whose addresses nearly always do
_QUARTERS = ("NE", "NW", "SE", "SW")  # of a town, though three are states too
_PIECES = re.compile(r"[,;\n|]| [-–] |(?<=\w\w) ?[/-] ?(?=[A-Za-z]{2}\.?(?: *,| +\d{5}| *$))")
_DECIMAL_KM = re.compile(r"(\bkm\.? ?\d+),(?=\d)", re.IGNORECASE)
_BOX = re.compile(
    r"\b(?:p\.? ?o\.? ?box|p\.? ?o\.? ?b|post office box|(?:rr|hc|rural route) ?#? ?\d+,? box|"
    r"c(?:ai)?xa?\.? postal|apartado(?: de correos| postal)?|postfach|postbus|bo[iî]te postale|"
    r"b\.?p|^box)\.? ?#? ?\d[\w.]*|\bgeneral delivery\b",
    re.IGNORECASE,
)
_POSTCODE = re.compile(
    r"\b(?:(?:cep|cp|zip)[.: ]*|[a-z]{1,2}-(?=\d{4}))?"
    r"(\d\d\.?\d{3}-?\d{3}|\d{5}-\d{4}|\d{4}-\d{3}|\d{4} ?(?-i:[A-Z]{2})(?= [a-z]{3})|"
    r"\d{4,6}|[a-z]\d[a-z] ?\d[a-z]\d|"
    r"[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2})\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Parts:
    street: str  # with its number and flat, and whatever could not be told from those
    places: tuple[str, ...]  # districts and towns, in their order
    town: str  # the last of `places`, if it is known to be the town
    state: str
    postcode: str
    country: str
    is_box: bool  # a post office box, to which no truck can deliver


@lru_cache(maxsize=20_000)
def parts_of(address: Address | str) -> Parts:
    given = Address(address) if isinstance(address, str) else address
    line, boxes = _BOX.subn("box 0,", given.street[:_LONGEST])
    line = _DECIMAL_KM.sub(r"\1.", line)
    pieces = [piece.strip() for piece in _PIECES.split(line) if piece.strip()]
    country = given.country
    if not (country or given.town):
        country = _take_country(pieces)
    postcode = given.postcode
    before_postcode = ""
    if not postcode:
        postcode, before_postcode = _take_postcode(pieces)
    state = given.state
    if not (state or given.town):
        state = _take_state(pieces, before_postcode)
    first = next((k for k, piece in enumerate(pieces) if _names_a_street(piece)), None)
    street: list[str] = []
    places: list[str] = []
    for k, piece in enumerate(pieces):
        is_street = first is None or k <= first or _names_a_street(piece) or _is_detail(piece)
        (street if is_street else places).append(piece)
    if first is None and state and not given.town and street:
        places.append(street.pop())
    town = given.town or (places[-1] if state and places else "")
    places += [given.town] * bool(given.town)
    is_box = bool(boxes) and first is None
    return Parts(", ".join(street), tuple(places), town, state, postcode, country, is_box)


def plain_postcode(text: str) -> str:
    """As postcodes are compared: without the four digits that follow an American one."""
    text = re.sub(r"^(\d{5})-\d{4}$", r"\1", text.strip())
    return re.sub(r"[\W_]", "", text).lower()


def _take_country(pieces: list[str]) -> str:
    """Monaco, Lebanon and Franca are towns too, unless a town of that country comes before."""
    code = world.country_named(pieces[-1]) if len(pieces) > 1 else ""
    if not code:
        return ""
    towns = world.towns()
    if any(towns.thousands[n] >= world.LARGE for n in world.towns_named(name_key(pieces[-1]))):
        before = world.towns_named(name_key(_POSTCODE.sub("", pieces[-2])))
        if all(towns.states[number][:2] != code for number in before):
            return ""
    return pieces.pop() if len(pieces) > 2 else pieces[-1]


def _take_postcode(pieces: list[str]) -> tuple[str, str]:
    """It, and what stood before it in its piece. A number that may be the house's is left."""
    for k in reversed(range(len(pieces))):
        for found in reversed(list(_POSTCODE.finditer(pieces[k]))):
            before = pieces[k][: found.start()].strip()
            after = pieces[k][found.end() :].strip()
            is_plain = found[0].isdecimal() and len(found[0]) < 7
            if is_plain and not _may_be_postcode(pieces[:k], before, after, found[0]):
                continue
            is_short = re.fullmatch(r"\d{4}(?: ?[A-Z]{2})?", found[1]) and not is_plain
            if is_short and (not k or has_street_type(after)):
                continue  # a road, as in FM-1960, or a house, as in 1200 NW Elm St
            pieces[k : k + 1] = filter(None, (before, after))
            return found[1], before
    return "", ""


def _may_be_postcode(earlier: list[str], before: str, after: str, digits: str) -> bool:
    if has_street_type(after) or not (earlier or before):
        return False
    if before and world.is_state(before.split()[-1]) and len(digits) > 3 + (not earlier):
        return True
    has_number = any(word.may_number_a_house for word in words_of(" ".join((*earlier, before))))
    if before and (not earlier or has_street_type(before)):
        return has_number and len(digits) > 4
    return bool(after) or (has_number and (len(digits) > 4 or len(earlier) > 2))


def _take_state(pieces: list[str], before_postcode: str) -> str:
    """Many a state's name is a town's too, and CT is also a court, so it needs a second sign."""
    words = pieces[-1].split() if pieces else []
    for start in range(max(0, len(words) - _LONGEST_NAME), len(words)):
        name = " ".join(words[start:])
        states = world.states_named(name)
        earlier = [*pieces[:-1], " ".join(words[:start])] if start else pieces[:-1]
        if not (states and earlier):
            continue
        is_code = len(name.replace(".", "")) <= 3
        namesakes = [] if is_code else world.towns_named(name_key(name))
        follows_a_place = not _names_a_street(earlier[-1]) and not _is_detail(earlier[-1])
        is_customary = any(state[:2] in _NAMING_STATES for state in states)
        has_zip = is_customary and before_postcode == pieces[-1]
        stands_alone = not (start or namesakes or name.upper() in _QUARTERS)
        if start and not (is_code or has_zip) and world.towns_named(name_key(pieces[-1])):
            continue  # as in Port Washington
        if (
            _ends_with_a_town_of(earlier[-1], states, 20 if namesakes else 0)
            or (follows_a_place and (has_zip or not (start or namesakes)))
            or (has_zip and is_code and not has_street_type(name))
            or (stands_alone and is_customary)
        ):
            pieces[:] = earlier
            return name
    return ""


def _ends_with_a_town_of(text: str, states: frozenset[str], least_thousands: int) -> bool:
    towns = world.towns()
    words = text.split()
    # A name that leads its street is the street's: Madison Ct is not in Connecticut.
    starts = range(3 if words[0][0].isdecimal() else 0, len(words))
    return any(
        towns.states[number] in states and towns.thousands[number] >= least_thousands
        for start in starts
        for number in world.towns_named(name_key(" ".join(words[start:])))
    )


def _names_a_street(piece: str) -> bool:
    words = [word for word in words_of(piece) if not word.of_unit]
    is_numbered = any(word.is_figure and len(word.spelt) < 6 for word in words)
    is_named = any(len(word.spelt) > 2 and not word.is_figure for word in words)
    return (is_numbered and is_named) or has_street_type(piece)


def _is_detail(piece: str) -> bool:
    """A house's number, a flat, or nothing at all."""
    return all(word.of_unit or word.is_figure or len(word.spelt) < 3 for word in words_of(piece))
