"""What a name's spelling says of its language."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from parallel880.folding import exact_key, loose_key
from parallel880.names.letters import word_odds
from transliteration.datafiles import read_toml

_MARKED = re.compile("[aiu]\u0304|[hsdtz]\u0323|z\u0324|[sz]\u0332")
_ARABIC_MARKS = re.compile("[hz]\u0323|z\u0324|[sz]\u0332|(^| )'[aiu]|[aiu]\u0304'")
_MOST_FOR_A_WORD = 5.0


@dataclass(frozen=True, slots=True)
class Evidence:
    odds: float  # log-odds that the name is Arabic or Persian
    why: str
    marked: bool = False  # it has the macrons or dots of ALA-LC


@dataclass(frozen=True, slots=True)
class _Sign:
    pattern: re.Pattern[str]
    weight: float
    why: str
    marked: bool


@cache
def cues() -> dict[str, Any]:
    return read_toml("names/cues.toml")


@cache
def cue_words(name: str) -> frozenset[str]:
    return frozenset(cues()["words"][name].split())


@cache
def _signs() -> list[_Sign]:
    return [
        _Sign(re.compile(sign["pattern"]), sign["weight"], sign["why"], sign.get("marked", False))
        for sign in cues()["sign"]
    ]


def letter_odds(text: str) -> list[float]:
    """For each word but initials and numbers. No single word may outweigh all the rest."""
    words = [word for word in loose_key(text).split() if len(word) > 1 and word.isascii() and word.isalpha()]
    words = [word for word in words if word not in cue_words("neutral")]
    return [max(-_MOST_FOR_A_WORD, min(word_odds(word), _MOST_FOR_A_WORD)) for word in words]


def spelling_evidence(text: str) -> Evidence:
    key = exact_key(text)
    marked = _MARKED.search(key) is not None
    words = letter_odds(text)
    # The words of one name are not independent witnesses.
    odds = sum(words) / max(len(words), 1) ** 0.35
    signs = [sign for sign in _signs() if (marked or not sign.marked) and sign.pattern.search(key)]
    odds += sum(sign.weight for sign in signs)
    if marked:
        odds += 6.0 if _ARABIC_MARKS.search(key) else 4.0
    if odds < 0:
        against = min(signs, key=lambda sign: sign.weight, default=None)
        return Evidence(odds, against.why if against and against.weight < 0 else "its words look foreign", marked)
    return Evidence(odds, "is romanized Arabic or Persian" if marked else "its words look Arabic or Persian", marked)
