"""Turns a folded spelling into the standard one: its hamzas, alif maqsura, and non-joiners."""

import re
from functools import cache

from transliteration.letters import SLIP, letters_of, line_up
from transliteration.romanization import PRIME, grammar, without_marks
from transliteration.script import NON_JOINER
from transliteration.values import Lang

_NEVER_JOIN = "اأإآدذرزژوؤءة"


@cache
def _wasl() -> re.Pattern[str]:
    return re.compile(grammar()["wasl"])


def _first_alif(stem: str, vowel: str, lang: Lang) -> str:
    if vowel == "ā":
        return "آ"
    if lang == "per" or _wasl().match(without_marks(stem.replace("ʻ", "c").replace("ʼ", "c")).lstrip("c")):
        return "ا"
    return "إ" if vowel in "iīe" else "أ"


def standard(stem: str, folded: str, lang: Lang) -> str:
    """`folded`, with what `fold` takes away put back as far as the romanized stem shows it."""
    lined = line_up(stem, folded, lang, True, 8 * SLIP)
    if lined is None:
        return folded
    letters = letters_of(stem)
    written, at = "", 0
    for step in lined[1]:
        roman, script = "".join(letters[at : at + step.length]), step.script
        at += step.length
        last = at == len(letters)
        if roman[0] == PRIME and lang == "per" and written and written[-1] not in _NEVER_JOIN:
            written += NON_JOINER
        if script.startswith("ا"):
            if not written:
                script = _first_alif(stem, roman.lstrip("ʼʻ'")[:1] or "a", lang) + script[1:]
            elif roman == "ʼā" or (roman == "ā" and letters[at - 2] == PRIME):
                script = "آ"
            elif roman.endswith(("ʼ", "'")) and script == "ا":
                script = "آ" if letters[at : at + 1] == ["ā"] else "أ"
            elif roman in ("n", "an") and last:
                script = "اً"
        elif script == "ي" and last and roman in ("á", "ā", "a", "an") and lang == "ara":
            script = "ى"
        elif script == "هاي":
            script = "ه" + NON_JOINER + "اي"
        written += script
    if lang == "per":
        written = re.sub(r"(?<=\w\w)اباد(?=ي?$)", "آباد" if stem.endswith(("ābād", "ābādī")) else "اباد", written)
    # A name that ends in Allah is two words, however it is romanized.
    return re.sub(r"(?<=\w\w)\u200c?(?=الله$)", " ", written)
