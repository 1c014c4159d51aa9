"""The parallels that the library's own records give the heading, as `learn` found them."""

from parallel880.headings.heading import Heading
from parallel880.sources.candidate import Candidate
from parallel880.store import Store
from parallel880.store.pairs import Usage
from transliteration.script import bare

_CONFIDENCE = 0.99
# The leading form must be this many times as common as any that differs from it in its letters.
_CLEAR_LEAD = 2


def find(store: Store, heading: Heading) -> list[Candidate]:
    """The most used first. Where the library's records are split, none is confident."""
    usages = store.pairs.get(heading.key)
    if not usages:
        return []
    total = sum(usage.records for usage in usages)
    forms: dict[str, list[Usage]] = {}
    for usage in usages:
        forms.setdefault(_letters(usage), []).append(usage)
    ranked = sorted(forms.values(), key=lambda alike: -_records(alike))
    settled = len(ranked) == 1 or _records(ranked[0]) >= _CLEAR_LEAD * _records(ranked[1])
    ordered = [usage for alike in ranked for usage in sorted(alike, key=lambda u: (-u.records, -_marks(u)))]
    return [
        Candidate(
            usage.parallel,
            _CONFIDENCE if settled and usage is ordered[0] else min(usage.records / total, 0.6),
            "library",
            _evidence(usage.records, total),
        )
        for usage in ordered
    ]


def _records(usages: list[Usage]) -> int:
    return sum(usage.records for usage in usages)


def _letters(usage: Usage) -> str:
    """Blind to what typists vary in: hamzas, dots, spaces and punctuation."""
    text = bare("".join(value for _, value in usage.parallel)).replace("ة", "ه")
    return "".join(filter(str.isalnum, text))


def _marks(usage: Usage) -> int:
    return sum(letter in "أإآؤئءةي" for _, value in usage.parallel for letter in value)


def _evidence(records: int, total: int) -> str:
    if records == total:
        return f"the library has it so in {records} {'record' if records == 1 else 'records'}"
    return f"the library has it so in {records} of its {total} records with this heading"
