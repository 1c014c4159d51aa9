"""Tells romanized Arabic and Persian from other text in Latin letters."""

from transliteration.memory import memory
from transliteration.romanization import has_marks, terms_in, without_marks
from transliteration.values import Lang


def known_word(roman: str, lang: Lang = "ara") -> bool:
    """Whether the word is in the word memory, marks and particles aside."""
    terms = terms_in(roman)
    return bool(terms) and all(without_marks(term.stem) in memory(lang) for term in terms)


def romanized(text: str) -> float:
    """How likely it is, from 0 to 1, that the text is romanized Arabic or Persian."""
    terms = terms_in(text)
    likely = [has_marks(t.roman) or known_word(t.roman, "ara") or known_word(t.roman, "per") for t in terms]
    return sum(likely) / max(len(likely), 1)
