"""Picks out the headings that H 980 or CM-084 judges."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from parallel880.edits import Edit
from parallel880.folding import loose_key
from parallel880.records import Record
from parallel880.validators.h980.vocabulary import Vocabulary, vocabularies
from parallel880.validators.rule import Fault, References, RuleSet
from parallel880.validators.subjects import Subject, read_subjects


@dataclass(frozen=True, slots=True)
class Heading(Subject):
    words: Vocabulary

    @property
    def is_place(self) -> bool:
        return self.field.tag[1:] == "51"

    def fault(self, message: str, edits: Sequence[Edit] = (), about: str = "") -> Fault:
        return Fault(self.field, message, edits, about, self.words.sheet)


def read_headings(record: Record, references: References) -> list[Heading] | None:
    return [
        Heading(record, subject.field, subject.thesaurus, subject.parts, words)
        for subject in read_subjects(record, _concerns)
        if (words := vocabularies().get(subject.thesaurus))
    ] or None


@lru_cache(maxsize=32768)
def _concerns(code: str, text: str) -> bool:
    if code not in "axz":
        return False
    key = loose_key(text)
    if any(name in key for name in _names()):
        return True
    name = text.partition("(")[0]
    return code != "x" and any(words.territory_of(name) for words in vocabularies().values())


@cache
def _names() -> set[str]:
    return {name for words in vocabularies().values() for name in (*words.places, words.palestine, words.authority)}


RULES = RuleSet("H 980", read_headings)
