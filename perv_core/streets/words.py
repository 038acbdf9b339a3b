"""An address as words that stay the same whatever the case, accents and abbreviations."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache


def _table(text: str) -> dict[str, str]:
    """Every word of a group stands for the group's first."""
    return {word: group.split()[0] for group in text.split(",") for word in group.split()}


# A short form that is ambiguous (St, Dr, Pl) joins all that it may stand for in one group.
STREET_TYPES = _table(
    """st street str strasse strase strass straat saint sainte ste sankt san sant sao santo santa
    sto sta s south sul sur sud,
    r rua rue ruela, av ave avenue avenida avda avd avn aven avinguda, c calle cl cll cle carrer,
    bd boulevard blvd bld bvd boul bulevar bv blv, rd road, ln lane, ct court, ter terrace terr,
    dr drive drv doctor doutor doutora dra docteur doktor, cres crescent, cir circle, sq square,
    hwy highway, pkwy parkway, close, way wy, gdns gardens, gr grove, trl trail,
    pl place platz plaza pza plz plza praca pca pc pr prc placa piazza prince princesse pce,
    lg largo lgo,
    al alameda allee all alley aly, pike pk, tpke turnpike, expy expressway, fwy freeway,
    xing crossing, trce trace, cv cove, ext extension, loop,
    tv travessa trav travesia trv traverse, rod rodovia,
    est estrada estr, ctra carretera crta, cra carrera kr, cno camino cam cmno caminho,
    ps paseo pso passeig, pje pasaje psje passage pass, rda ronda, gta glorieta, rbla rambla,
    ch chemin chem che, rte route rt, imp impasse, qu quai, crs cours, fbg faubourg fg,
    prom promenade, esc escalier escaliers, via, vle viale, cso corso, g gasse gass, weg, ring,
    damm, laan"""
)
_TITLES = _table(
    """n north norte nord, e east este leste, w west oeste ouest, ne northeast, nw northwest,
    se southeast, sw southwest, mt mount mont monte, ft fort, prof professor professora profa
    profesor professeur, pres presidente president pdte pte, gen general gal gral generale,
    cel coronel cnel colonel col, mal marechal mariscal, brig brigadeiro, cap capitao capitan
    capitaine, ten tenente teniente, eng engenheiro ing ingeniero, gov governador gobernador,
    sen senador, dep deputado, ver vereador, pref prefeito, pe padre, sra senhora senora,
    nsa nossa ntra nuestra, jd jardim jardin, vl vila villa, pq parque, hl heilig heilige"""
)
# Words of many names, which America's post office shortens.
_PLACE_WORDS = _table(
    """heights hts, ridge rdg, creek crk, mountain mtn, point pt, hollow holw, valley vly,
    spring spg, springs spgs, manor mnr, meadow mdw, meadows mdws, center centre ctr, lake lk,
    view vw, canyon cyn, landing lndg, junction jct, junior jr, estates ests"""
)
_NUMBER_WORDS = _table(
    """1 one first um uno primeiro primeira primero primera premier ier,
    2 two second dois segundo segunda deux ii, 3 three third tres terceira tercera trois iii,
    4 four fourth quatro cuatro quatre iv, 5 five fifth cinco cinq, 6 six sixth seis vi,
    7 seven seventh sete siete sept vii, 8 eight eighth oito ocho huit viii,
    9 nine ninth nove nueve neuf ix, 10 tenth dez diez dix, 11 eleven eleventh onze once xi,
    12 twelve twelfth doze doce douze xii, 13 thirteen thirteenth treze trece treize xiii,
    14 fourteen fourteenth catorze quatorze catorce xiv, 15 fifteen fifteenth quinze quince xv,
    16 sixteen sixteenth dezesseis dezasseis dieciseis, 17 seventeen seventeenth dezessete
    dezassete diecisiete, 18 eighteen eighteenth dezoito dieciocho, 19 nineteen nineteenth
    dezenove dezanove diecinueve, 20 twenty twentieth vinte veinte vingt xx, 21 veintiuno xxi,
    22 veintidos, 23 veintitres xxiii, 24 veinticuatro, 25 veinticinco, 26 veintiseis,
    27 veintisiete, 28 veintiocho, 29 veintinueve, 30 thirty thirtieth trinta treinta trente,
    40 forty fortieth quarenta cuarenta, 50 fifty fiftieth cinquenta cincuenta,
    60 sixty sixtieth sessenta sesenta, 70 seventy seventieth setenta,
    80 eighty eightieth oitenta ochenta, 90 ninety ninetieth noventa, 100 cem cento cien ciento"""
)
FILLERS = frozenset(
    re.split(
        r"\s+",
        """de da do das dos del della di du des d l la le les el los las the of and y et der die
        den dem im in am an auf zum zur bei von van no nr num numero nro sn""",
    )
)
# What follows one of these numbers a flat, a box or a milestone, and not the house.
_UNITS = frozenset(
    re.split(
        r"\s+",
        """apt apto ap apartment apartamento appt app flat unit suite floor room sala andar bloco bl
        conj cj loja lote quadra piso planta puerta local dpto depto etage bat batiment stock top og
        whg km box postfach bp lot qd qda lt blk bldg trlr trailer spc rm rear front
        upstairs fundos frente galpao nave""",
    )
)
_HOUSE_LETTERS = frozenset("abcdefghijk")
SHORT_FORMS = STREET_TYPES | _TITLES | _PLACE_WORDS | _NUMBER_WORDS
_TYPES = set(STREET_TYPES.values())
_LIGHT = {*_TYPES, *_TITLES.values()}
_LETTERS = str.maketrans(
    {"ø": "o", "æ": "a", "œ": "o", "ł": "l", "đ": "d", "ı": "i", "’": "'", "´": "'", "`": "'"}
)
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<=\d)\.?[º°ª]", "th "),
        (r"\b(?:s ?/ ?n[º°o]?|sem n[uú]mero|sin n[uú]mero)(?!\w)|\bn\.? ?[º°]", " "),
        (r"'s\b", "s"),
        (r"(?<![\d.])(\d{1,2})\.(\d{3})\b", r"\1\2"),
        (r"(?<=\d) (bis\b|ter(?=$|,? (?:r|rue|av|avenue|bd|boulevard|chemin|route)\b))", r"\1"),
        (r"\b(?:ste|casa|cs|fl|space|building)\.? ?(?=#? ?\d)", "unit "),
        (r"\b(?:km|pk|milepost)[.:]? ?\d+(?:[.,+]\d{1,3}\b)?", "km 0"),  # `km_in` reads the figure
        (r"\bdos de mayo\b", "2 de mayo"),
        # The ways to name a numbered road in North America.
        (r"\b(?:county|co\.?) (?:road|rd|route|rte|highway|hwy)\.? (?=\d)", "cr "),
        (r"\b(?:(?:state|us|u\.s\.) )?(?:route|rte|rt|highway|hwy)\.? (?=\d)", "route "),
        (r"\b(?:state (?:road|rd)|sr|sh)[ -](?=\d)", "route "),
        (r"\binterstate (?=\d)", "i "),
    )
]
_WORD = re.compile(r"(#|\d+(?:[a-z]{1,3}\b)?|[^\W\d_]+)(\.?)|[,;\n()|]| [-–] ")
_ORDINAL = re.compile(r"(\d+)(?:st|nd|rd|th|er|ere|re|eme|o)")
_COMPOUND = re.compile(r"(.{2,}?)(strass?e|strass|str|gasse?|weg|platz|allee|straat|laan)")
_PLAIN_WORD = re.compile(r"[^\W_]+")
_KM = re.compile(r"\b(?:km|pk|mile|milepost)[.:]? ?(\d{1,4})(?:[.,+](\d{1,3})\b)?")
_UMLAUT = re.compile(r"(?<=[aou])e")


@dataclass(frozen=True, slots=True)
class Word:
    text: str  # the form by which words are compared
    spelt: str  # as written, but for case and accents
    part: int  # commas before it
    shortened: bool = False  # a full stop follows
    of_unit: bool = False
    after_hash: bool = False  # a flat's number in the north, and the house's in Latin America

    @property
    def is_number(self) -> bool:
        return self.text[0].isdecimal()

    @property
    def is_figure(self) -> bool:
        """12 or 12a, and not 12th or twelve."""
        return self.spelt[0].isdecimal() and not _ORDINAL.fullmatch(self.spelt)

    @property
    def may_number_a_house(self) -> bool:
        return self.is_figure and not self.of_unit


def folded(text: str) -> str:
    text = text.casefold().translate(_LETTERS)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return _unaccented(text)


def _unaccented(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def words_of(text: str) -> list[Word]:
    words: list[Word] = []
    part = 0
    before = ""
    for spelt, stop in _WORD.findall(folded(text)):
        if not spelt:
            part += 1
        elif spelt != "#":
            is_mark = spelt[0].isdecimal() or len(spelt) == 1
            of_unit = spelt in _UNITS or (before in _UNITS and is_mark)
            for form in forms_of(spelt):
                _append(words, Word(form, spelt, part, bool(stop), of_unit, before == "#"))
        if not (spelt == "#" and before in _UNITS):
            before = spelt
    return words


def _append(words: list[Word], word: Word) -> None:
    """Twenty-fifth, and vinte e cinco, become one number."""
    if word.spelt in _NUMBER_WORDS and not word.is_figure:
        start = len(words) - (2 if words and words[-1].spelt in ("e", "y") else 1)
        if start >= 0 and words[start].spelt.isalpha() and words[start].is_number:
            first = int(words[start].text)
            if first >= 20 and first % 10 == 0 and len(word.text) < len(words[start].text):
                words[start:] = [replace(words[start], text=str(first + int(word.text)))]
                return
    words.append(word)


@lru_cache(maxsize=100_000)
def forms_of(spelt: str) -> tuple[str, ...]:
    """One form, or two for a compound such as Landstrasse."""
    if spelt in SHORT_FORMS:
        return (SHORT_FORMS[spelt],)
    if ordinal := _ORDINAL.fullmatch(spelt):
        return (ordinal[1],)
    if compound := _COMPOUND.fullmatch(spelt):
        return *forms_of(compound[1]), STREET_TYPES[compound[2]]
    return (without_umlauts(spelt),)


def without_umlauts(spelt: str) -> str:
    """Mühle is also written Muehle and Muhle."""
    return _UMLAUT.sub("", spelt)


def key_of(name: str) -> tuple[str, ...]:
    return tuple(word.text for word in words_of(name))


def name_key(name: str) -> str:
    """Of a town, a state or a country. It is quick, for lists of many thousands."""
    letters = _unaccented(name.casefold().translate(_LETTERS)).replace("'s", "s")
    spelt = _PLAIN_WORD.findall(letters)
    return " ".join([form for word in spelt if word not in FILLERS for form in forms_of(word)])


def weight(form: str) -> float:
    """How much a word tells one name from another."""
    if form in FILLERS:
        return 0.05
    return 0.4 if form in _LIGHT else 1.0


def has_street_type(text: str) -> bool:
    """A saint is none, nor is south, though they are shortened as a street is."""
    words = words_of(text)
    for k, word in enumerate(words):
        if word.text == "st":
            if word.spelt.startswith("str") or (word.spelt == "st" and k > 0):
                return True
        elif word.text in _TYPES and not (len(word.spelt) == 1 and k == len(words) - 1):
            return True
    return any(len(forms_of(word.spelt)) > 1 for word in words)


def km_in(text: str) -> float | None:
    """The milestone that an address or a tag gives, as in "km 16,5" or "km 16+500"."""
    found = _KM.search(text.lower())
    return float(f"{found[1]}.{found[2] or 0}") if found else None


@lru_cache(maxsize=50_000)
def house_numbers(text: str) -> list[str]:
    """Each number that a house's tag gives: 12a, or the 12 and 14 of "12-14" and that pair."""
    words = words_of(text)
    numbers = [
        plain_number(word.spelt + (words[k + 1].spelt if has_letter(words, k) else ""))
        for k, word in enumerate(words)
        if word.spelt[0].isdecimal() and not word.of_unit
    ]
    return [*numbers, "-".join(numbers)] if len(numbers) == 2 else numbers


def has_letter(words: Sequence[Word], k: int) -> bool:
    """Whether word `k` is the 12 of "12 a"."""
    if k + 1 == len(words) or words[k + 1].part != words[k].part:
        return False
    return words[k].spelt.isdecimal() and words[k + 1].spelt in _HOUSE_LETTERS


def plain_number(spelt: str) -> str:
    return spelt.lstrip("0").replace("bis", "b").replace("ter", "t") or "0"


def digits_of(number: str) -> int:
    return int("".join(filter(str.isdecimal, number))[:9])
