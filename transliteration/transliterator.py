"""Spells a romanized text in script."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from transliteration.letters import letters_of, steps_through
from transliteration.memory import memory
from transliteration.romanization import WORDS, Term, attach, terms_of, word_key
from transliteration.script import in_arabic_letters, in_lc_letters, in_persian_letters
from transliteration.values import Kind, Lang, Spelling, Word

_PUNCTUATION = str.maketrans(",;?", "،؛؟")


class Transliterator:
    def __init__(
        self,
        persian_letters: Literal["standard", "lc"] = "standard",
        morphology: Path | None = None,
        vocabulary: Mapping[tuple[Lang, str], str] | None = None,
    ) -> None:
        self._persian = in_lc_letters if persian_letters == "lc" else in_persian_letters
        self._vocabulary = vocabulary or {}

    def letters(self, script: str, lang: Lang) -> str:
        return self._persian(script) if lang == "per" else script

    def spell(
        self,
        text: str,
        lang: Lang = "ara",
        kind: Kind = "title",
        *,
        known: Mapping[str, str] | None = None,
        limit: int = 5,
    ) -> list[Spelling]:
        pieces, words = [], []
        for place, piece in enumerate(WORDS.split(text)):
            if place % 2:
                new = [self._word(term, lang, known or {}) for term in terms_of(piece)]
                words += new
                pieces.append(" ".join(word.script for word in new))
            else:
                pieces.append(piece.translate(_PUNCTUATION))
        return [Spelling("".join(pieces), math.prod(word.confidence for word in words), tuple(words))]

    def _word(self, term: Term, lang: Lang, known: Mapping[str, str]) -> Word:
        key = word_key(term.roman)
        if given := known.get(key) or self._vocabulary.get((lang, key)):
            return Word(term.roman, self.letters(given, lang), 0.99, (), "given")
        if found := memory(lang).get(term.stem) or memory("ara").get(term.stem):
            script = in_arabic_letters(attach(term, found[0]))
            return Word(term.roman, self.letters(script, lang), 0.99 if found[1] > 1 else 0.96, (), "memory")
        steps, at, script = steps_through(letters_of(term.stem), lang, True), 0, ""
        while at < len(steps) and steps[at]:
            step = min(steps[at], key=lambda step: (step.cost, -step.length))
            at, script = at + step.length, script + step.script
        return Word(term.roman, self.letters(attach(term, script), lang), 0.7, (), "rules")
