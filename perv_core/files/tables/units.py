"""The units that a header or a cell may state, in English, Portuguese and Spanish."""

import re
from dataclasses import dataclass
from functools import lru_cache

from perv_core.files.tables.words import fold, meanings, words
from perv_core.model.schema import Column

PERCENT, FRACTION, MINUTES_SECONDS, GALLON = "%", "0–1", "mm:ss", "gal"
# For each family, what one of a measure is in the family's first.
FAMILIES: dict[str, dict[str, float]] = {
    "volume": {
        "L": 1,
        "hL": 100,
        "m³": 1000,
        "bbl": 158.987294928,
        GALLON: 3.785411784,
        "US gal": 3.785411784,
        "UK gal": 4.54609,
    },
    "mass": {"kg": 1, "t": 1000, "lb": 0.45359237},
    "pallets": {"pallets": 1},
    "share": {FRACTION: 1, PERCENT: 0.01},
    "cover": {"days": 1},
    "time": {"min": 1, "s": 1 / 60, "h": 60, MINUTES_SECONDS: 1},
    "length": {"km": 1, "m": 0.001, "mi": 1.609344, "ft": 0.0003048, "cm": 0.00001},
    "temperature": {"°C": 1, "°F": 1},
}
FAMILY_OF = {measure: family for family, sizes in FAMILIES.items() for measure in sizes}
GOODS = ("volume", "mass", "pallets")
PERIODS = {
    "hour": 1 / 24,
    "day": 1.0,
    "week": 7.0,
    "fortnight": 14.0,
    "month": 365 / 12,
    "quarter": 365 / 4,
    "year": 365.0,
}
# For each `Column.unit`: the families that it may be given in, and the model's own measure.
_OF_COLUMN = {
    "quantity": ((*GOODS, "share"), ""),
    "level": ((*GOODS, "share", "cover"), ""),
    "rate": ((*GOODS, "share"), ""),
    "weight": (("mass",), "kg"),
    "tonnes": (("mass",), "t"),
    "metres": (("length",), "m"),
    "minutes": (("time",), "min"),
    "hours": (("time",), "h"),
    "km": (("length",), "km"),
    "km/h": (("length",), "km"),
    "money/km": (("length",), "km"),
    "celsius": (("temperature",), "°C"),
    "share": (("share",), FRACTION),
}
_MEASURE_WORDS = meanings(
    {
        "L": "l lt lts ltr ltrs litre litres liter liters litro litros",
        "hL": "hl hectolitres hectolitros",
        "m³": "m3 cbm",
        "bbl": "bbl",
        GALLON: "gal gals gallon gallons galao galoes galon galones",
        "US gal": "usgal usg",
        "UK gal": "ukgal",
        "kg": "kg kgs kilo kilos kilogram kilograms quilo quilos quilogramas kilogramos",
        "t": "t tn ton tons tonne tonnes tonelada toneladas",
        "lb": "lb lbs pound pounds libras",
        "pallets": "pallet pallets palete paletes palet palets",
        PERCENT: "percent percentage pct porcento percentual porcentagem porcentaje",
        "days": "days dias",
        "s": "s sec secs second seconds seg segundo segundos",
        "min": "min mins minute minutes minuto minutos",
        "h": "h hr hrs hour hours hora horas",
        MINUTES_SECONDS: "mmss",
        "km": "km kms kmh kph kilometres kilometers quilometros kilometros",
        "m": "m metre metres meter meters metro metros",
        "mi": "mi mile miles mph milha milhas milla millas",
        "ft": "ft foot feet pies",
        "cm": "cm",
        "°C": "c celsius",
        "°F": "f fahrenheit",
    }
)
_PERIOD_WORDS = meanings(
    {
        "hour": "h hr hour hours hourly hora horas horaria horario",
        "day": "d day days daily dia dias diario diaria",
        "week": "wk week weeks weekly sem semana semanas semanal semanales semanais",
        "fortnight": "fortnight fortnightly quinzena quinzenal quincena quincenal",
        "month": "mo mth month months monthly mes meses mensal mensais mensual mensuales",
        "quarter": "quarter quarterly trimestre trimestral",
        "year": "yr year years yearly annual annually annum pa ano anos anual anuais anuales",
    }
)
_CURRENCIES = {"r$": "R$", "brl": "R$", "£": "£", "gbp": "£", "€": "€", "eur": "€", "$": "$"}
_CURRENCIES |= {"usd": "$", "reais": "R$", "euros": "€"}
_PHRASES = (
    (r"%|\bpor c[ie]+nto\b|\bper cent\b", " percent "),
    (r"\bcubic met(?:re|er)s?\b|\bmetros? cubicos?\b|\bm\^3", " m3 "),
    (r"\bu\.?s\.? gal[a-z]*|\bgal[a-z]*[ (,]+(?:us|eua|american[a-z]*)\b", " usgal "),
    (r"\b(?:uk|imp|imperial)\.? gal[a-z]*|\bgal[a-z]*[ (,]+(?:uk|imp[a-z]*)\b", " ukgal "),
    (r"\bh+:mm(?::ss)?\b", " "),
    (r"\bm+:ss\b|\bmin:se[cg]\b", " mmss "),
    (r"\bp\.a\b", " pa "),
    (r"\bx ?1[.,]?000\b|(?<![\d.,])000s?\b|\bthousands?\b|\bmil\b|\bmiles de\b", " thousand "),
)
_NO_MEASURE = {"un", "und", "unit", "units", "unidade", "unidades", "uds", "qty", "pe", "thousand"}
_ANGLES = {"deg", "degrees", "graus", "grados"}


@dataclass(frozen=True, slots=True)
class Unit:
    """What a file's numbers are in. Whatever is left out is the model's own."""

    measure: str = ""
    days: float = 0.0  # the period of a rate
    times: float = 1.0

    def __bool__(self) -> bool:
        return self != Unit()

    def over(self, other: "Unit") -> "Unit":
        """With what it leaves unsaid taken from `other`."""
        times = self.times if self.measure or self.times != 1 else other.times
        return Unit(self.measure or other.measure, self.days or other.days, times)


def families_of(column: Column) -> tuple[str, ...]:
    return _OF_COLUMN.get(column.unit, ((), ""))[0]


def own_measure(column: Column) -> str:
    """Empty for goods, which are in the case's unit."""
    return _OF_COLUMN.get(column.unit, ((), ""))[1]


@lru_cache(maxsize=4096)
def split_unit(text: str, column: Column) -> tuple[Unit, tuple[str, ...]]:
    """The unit that a text states for this column, and the text's other words."""
    text = fold(text[:200])
    for phrase, word in _PHRASES:
        text = re.sub(phrase, word, text)
    measure, days, times = "", 0.0, 1.0
    others: list[str] = []
    for word in words(text.replace("r$", " ")):
        meant = _MEASURE_WORDS.get(word, "")
        if column.unit == "rate" and word in _PERIOD_WORDS:
            is_counted = bool(others) and others[-1].isdecimal() and 0 < int(others[-1]) < 400
            days = PERIODS[_PERIOD_WORDS[word]] * (int(others.pop()) if is_counted else 1)
        elif FAMILY_OF.get(meant) in families_of(column):
            measure = meant if measure != PERCENT else measure
        elif word == "thousand" and column.unit:
            times = 1000.0
        elif not _says_nothing(word, column):
            others.append(word)
    return Unit(measure, days, times), tuple(others)


def _says_nothing(word: str, column: Column) -> bool:
    if column.unit in ("km/h", "degrees", "celsius"):
        return word in _ANGLES or _PERIOD_WORDS.get(word) == "hour"
    if column.unit.startswith("money"):
        return word in _CURRENCIES or word in _NO_MEASURE
    return bool(column.unit) and word in _NO_MEASURE


def is_unit_word(word: str) -> bool:
    return any(word in known for known in (_MEASURE_WORDS, _PERIOD_WORDS, _NO_MEASURE, _ANGLES))


def meaning_of(word: str) -> str:
    """The period or the measure that a word names, if any."""
    return _PERIOD_WORDS.get(word) or _MEASURE_WORDS.get(word, "")


def measure_named(text: str) -> str:
    """The measure of goods that a case's `unit` means, or else the text itself."""
    unit, others = split_unit(text, _GOODS_COLUMN)
    return unit.measure if FAMILY_OF.get(unit.measure) in GOODS and not others else text


def currency_in(text: str) -> str:
    found = re.findall(r"r\$|[£€$]|[a-z]+", fold(text[:200]))
    return next((_CURRENCIES[word] for word in found if word in _CURRENCIES), "")


_GOODS_COLUMN = Column("unit", unit="quantity")
