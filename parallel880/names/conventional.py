"""Names that no rule can spell, from the tables under `data/names/conventional`."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from parallel880.folding import loose_key
from parallel880.headings.heading import Lang
from transliteration.datafiles import read_table

NameKind = Literal["person", "body", "meeting", "work"]


@dataclass(frozen=True, slots=True)
class Conventional:
    script: str
    origin: str


@cache
def _rows() -> dict[str, dict[str, str]]:
    return {
        loose_key(form): row for row in read_table("names/conventional/persons.tsv") for form in row["forms"].split("|")
    }


def conventional(kind: NameKind, name: str, lang: Lang, *, dates: str = "", context: str = "") -> Conventional | None:
    row = _rows().get(loose_key(name)) if kind == "person" else None
    return Conventional(row[lang], row["origin"]) if row else None
