"""A candidate word by word: where each word stands, which are in doubt, and what else each could be."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pymarc import Subfield

from parallel880.headings.heading import Heading
from parallel880.sources.candidate import Candidate
from transliteration import Word

_MOST_SPELLINGS = 6
_SURE = 0.97


@dataclass(frozen=True, slots=True)
class Stretch:
    text: str
    word: int | None = None  # its place among the candidate's words


@dataclass(frozen=True, slots=True)
class Cut:
    """A subfield, cut at its words."""

    code: str
    stretches: tuple[Stretch, ...]


@dataclass(frozen=True, slots=True)
class WordChoice:
    word: int
    roman: str
    spellings: tuple[str, ...]  # ours first
    confidence: float


@dataclass(frozen=True, slots=True)
class Alternatives:
    roman: tuple[Cut, ...]
    script: tuple[Cut, ...]
    doubtful: frozenset[int]
    choices: tuple[WordChoice, ...]  # in the heading's order
    others: tuple[Candidate, ...]  # those that no choice of one word gives


def alternatives(heading: Heading, candidates: Sequence[Candidate], line: float) -> Alternatives:
    """`line` is the confidence at which a parallel is applied unseen."""
    composed = [Subfield(code, unicodedata.normalize("NFC", value)) for code, value in heading.subfields]
    if not candidates:
        return Alternatives(_cut(composed, ()), (), frozenset(), (), ())
    best, *rest = candidates
    roman = _cut(composed, (unicodedata.normalize("NFC", word.roman) for word in best.words))
    script = _cut(best.subfields, (word.script for word in best.words))
    placed = {each.word: best.words[each.word] for cut in script for each in cut.stretches if each.word is not None}
    choices = tuple(_choice(number, word) for number, word in placed.items() if set(word.alternatives) - {word.script})
    reachable = {_with(script, choice.word, spelling) for choice in choices for spelling in choice.spellings}
    doubtful = {number for number, word in placed.items() if word.confidence < line}
    if placed and not doubtful and best.confidence < line:
        weakest = min(placed, key=lambda number: placed[number].confidence)
        doubtful = {weakest} if placed[weakest].confidence < _SURE else set()
    others = tuple(candidate for candidate in rest if candidate.subfields not in reachable)
    return Alternatives(roman, script, frozenset(doubtful), choices, others)


def _choice(number: int, word: Word) -> WordChoice:
    spellings = tuple(dict.fromkeys([word.script, *word.alternatives]))[:_MOST_SPELLINGS]
    return WordChoice(number, unicodedata.normalize("NFC", word.roman), spellings, word.confidence)


def _with(script: Sequence[Cut], word: int, spelling: str) -> tuple[Subfield, ...]:
    return tuple(
        Subfield(cut.code, "".join(spelling if each.word == word else each.text for each in cut.stretches))
        for cut in script
    )


def _cut(subfields: Sequence[Subfield], words: Iterable[str]) -> tuple[Cut, ...]:
    """The words stand in the subfields in this order. One that is not found is passed over."""
    stretches: list[list[Stretch]] = [[] for _ in subfields]
    done = [0] * len(subfields)
    current = 0
    for number, word in enumerate(words):
        pattern = re.compile(rf"(?<![^\W\d]){re.escape(word)}(?![^\W\d])")
        for at in range(current, len(subfields)) if word else ():
            text = subfields[at].value
            if match := pattern.search(text, done[at]):
                stretches[at] += [Stretch(text[done[at] : match.start()]), Stretch(word, number)]
                current, done[at] = at, match.end()
                break
    return tuple(
        Cut(code, tuple(each for each in (*found, Stretch(value[end:])) if each.text))
        for (code, value), found, end in zip(subfields, stretches, done, strict=True)
    )
