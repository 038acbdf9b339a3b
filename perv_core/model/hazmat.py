"""Goods whose names say that they are fuel or gas."""

import re
from collections.abc import Iterable

_DANGEROUS = re.compile(
    r"\b(?:lpg?|glp|gpl|lng|cng|gnl|gnv|g[aá]s|gasoil|gas[oó]leo|gasolin[ae]|petrol|unleaded|"
    r"propan[eo]?|butan[eo]?|(?:bio)?di[eé]sel|derv|querosen[eo]|keros[ei]ne?|kero|"
    r"eth?anol|fuel|fioul|combust[ií][bv](?:el|le)|heating oil|heiz[oö]l|benzin[ae]?|ulsd|"
    r"oxygen|nitrogen|argon|acetylene|hydrogen)\b"
)


def dangerous_goods(names: Iterable[str]) -> str:
    """The first of the names that is one, or nothing."""
    return next((name for name in names if _DANGEROUS.search(name.lower().replace("_", " "))), "")
