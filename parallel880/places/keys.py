"""Keys under which the spellings of one place name meet."""

import re
import unicodedata
from functools import lru_cache

from parallel880.folding import loose_key

# The article as LC, the French and the gazetteers write it, and the Persian izafa.
_ARTICLE = re.compile(r"\b(?:[ae](?:l|d|dh|n|r|s|sh|ch|t|th|z)|ul|the) (?=\w)")
_IZAFA = re.compile(r"(?<=\w) y?[ie](?= \w)")
_ENDING = re.compile(r"(?<=[ae])h\b")
_DOUBLED = re.compile(r"(.)\1")
_ROMANIZATION_MARK = re.compile("[\u0304\u0323\u0324\u0331ʻʿ‘ʹ]")


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """Blind to marks, articles, izafa, word breaks and a silent final h: al-Baṣrah meets Basra."""
    words = _IZAFA.sub("", _ARTICLE.sub("", loose_key(name)))
    return _ENDING.sub("", words).replace(" ", "")


def sound_key(name: str) -> str:
    """The consonants alone, so that Kafr ash Shaykh meets Kafr el-Sheikh. Many places share one."""
    letters = name_key(name)
    for other, ours in (("tch", "sh"), ("ch", "sh"), ("dj", "j"), ("gh", "g"), ("dh", "z"), ("q", "k"), ("c", "k")):
        letters = letters.replace(other, ours)
    return _DOUBLED.sub(r"\1", re.sub("[aeiouwyv]", "", letters))


def has_marks(name: str) -> bool:
    """Whether the name has the macrons, dots or ayn of a romanization. French accents do not count."""
    return _ROMANIZATION_MARK.search(unicodedata.normalize("NFD", name)) is not None
