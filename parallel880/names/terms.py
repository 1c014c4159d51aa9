"""English parts of headings, translated."""

from functools import cache

from parallel880.folding import loose_key
from parallel880.headings.heading import Lang
from transliteration.datafiles import read_table


@cache
def _terms() -> dict[str, dict[str, str]]:
    return {loose_key(row["english"]): row for row in read_table("names/terms.tsv")}


def term(text: str, lang: Lang) -> str | None:
    row = _terms().get(loose_key(text))
    return row[lang] if row else None
