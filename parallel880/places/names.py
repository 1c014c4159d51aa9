"""Finds the script of one place name: in our tables, else in GeoNames, else by transliteration."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

from parallel880.folding import has_latin
from parallel880.places.gazetteer import Entry
from parallel880.places.heading import PlaceHeading
from parallel880.places.vocabulary import is_native

if TYPE_CHECKING:
    from transliteration import Lang, Transliterator, Word

_LISTED = 0.98
_FOR_REVIEW = 0.8

_TO_PERSIAN = str.maketrans("يىكةأإ", "ییکهاا")
_TO_ARABIC = str.maketrans("یک\u200c", "يك ")
_ARABIC_NAME = re.compile("[\u0621-\u063a\u0641-\u064a ]+")
_PERSIAN_NAME = re.compile("[\u0621-\u0628\u062a-\u063a\u0641\u0642\u0644-\u0648پچژگکی\u200c ]+")


@dataclass(frozen=True, slots=True)
class PlaceSpelling:
    """`words` are those of any part that was transliterated."""

    text: str
    confidence: float
    evidence: str
    words: tuple[Word, ...] = ()


def spell_name(place: PlaceHeading, lang: Lang, transliterator: Transliterator) -> list[PlaceSpelling]:
    """The name alone, without its qualifier; best first."""
    listed = [spelling for entry in place.entries() for spelling in from_entry(entry, lang)]
    if listed or not is_native(place.country):
        return listed
    spellings = transliterator.spell(place.name, lang, kind="place")
    return [
        PlaceSpelling(spelling.text, min(spelling.confidence, _FOR_REVIEW), "transliterated", spelling.words)
        for spelling in spellings
        if not has_latin(spelling.text)
    ]


def from_entry(entry: Entry, lang: Lang) -> list[PlaceSpelling]:
    evidence = "CLDR's country names" if entry.source == "CLDR" else "the gazetteer"
    if own := entry.per if lang == "per" else entry.ara:
        return [PlaceSpelling(own, _LISTED, evidence)]
    return []
