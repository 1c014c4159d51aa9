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
_SOFT_C = re.compile("c(?=[ei])")
_SAME_SOUND = (
    ("tch", "sh"), ("ch", "sh"), ("dj", "j"), ("dh", "z"), ("th", "t"), ("gh", "k"), ("g", "k"), ("q", "k"), ("c", "k"),
)  # fmt: skip
_VOWELS = str.maketrans("", "", "aeiouwyv")
_CONSONANTS = str.maketrans(
    dict(zip("بتثجحدذرزسصضطظغفقكلمنه", "bttjhdzrzssdtzkfkklmnh", strict=True))
    | dict.fromkeys("اأإآءؤئعويىة", "a")
    | {"خ": "kh", "ش": "sh"}
)


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """Blind to marks, articles, izafa, word breaks and a silent final h: al-Baṣrah meets Basra."""
    words = _IZAFA.sub("", _ARTICLE.sub("", loose_key(name)))
    return _ENDING.sub("", words).replace(" ", "")


def sound_key(name: str) -> str:
    """The consonants alone, so that Kafr ash Shaykh meets Kafr el-Sheikh. Many places share one."""
    letters = _SOFT_C.sub("s", name_key(name))
    for other, ours in _SAME_SOUND:
        letters = letters.replace(other, ours)
    return _DOUBLED.sub(r"\1", letters.translate(_VOWELS))


def script_sound_key(script: str) -> str:
    """The `sound_key` that a Latin spelling of this Arabic name would have."""
    words = (word.removeprefix("ال") for word in script.split())
    return sound_key(" ".join(words).translate(_CONSONANTS))


def has_marks(name: str) -> bool:
    """Whether the name has the macrons, dots or ayn of a romanization. French accents do not count."""
    return _ROMANIZATION_MARK.search(unicodedata.normalize("NFD", name)) is not None
