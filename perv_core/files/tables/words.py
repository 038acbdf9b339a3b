"""Text reduced to the words that matter, whatever its case and accents."""

import re
import unicodedata

_LINKS = {"de", "do", "da", "del", "of", "per", "por", "in", "em", "en"}


def fold(text: str) -> str:
    """In lower case and without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words(text: str) -> list[str]:
    return [word for word in re.findall(r"[^\W_]+", fold(text[:200])) if word not in _LINKS]


def meanings(groups: dict[str, str]) -> dict[str, str]:
    """From each meaning's words, with spaces between, to each word's meaning."""
    return {word: meaning for meaning, listed in groups.items() for word in listed.split()}
