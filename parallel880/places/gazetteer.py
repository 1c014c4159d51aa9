"""Our own tables of places, and the countries of ICU's CLDR data beneath them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from parallel880.folding import loose_key
from parallel880.places.keys import name_key
from transliteration.datafiles import read_table

PALESTINE = "PS"


@dataclass(frozen=True, slots=True)
class Entry:
    """A row of a table. `data/places/README.md` explains the kinds. One of the two scripts may be empty."""

    country: str
    kind: str
    names: tuple[str, ...]
    ara: str
    per: str
    source: str
    territory: str = ""


def entries(table: str) -> Iterator[Entry]:
    for row in read_table(f"places/{table}.tsv"):
        names = tuple(row["names"].split("|"))
        yield Entry(row["country"], row["kind"], names, row["ara"], row["per"], row["source"], row.get("territory", ""))


def large_place(name: str) -> Entry | None:
    """The country, historical state, wide region or foreign state that stands unqualified under this name."""
    key = loose_key(name).removeprefix("the ")
    return _large_places().get(key) or _cldr_countries().get(key)


def localities(name: str, country: str | None = None) -> list[Entry]:
    """The places of this name in a country, or anywhere."""
    return [entry for entry in _localities().get(name_key(name), ()) if country in (None, entry.country)]


@cache
def _large_places() -> dict[str, Entry]:
    tables = ("countries", "regions")
    return {loose_key(name): entry for table in tables for entry in entries(table) for name in entry.names}


@cache
def _cldr_countries() -> dict[str, Entry]:
    import icu

    english, arabic, persian = icu.Locale("en"), icu.Locale("ar"), icu.Locale("fa")
    countries = {}
    for code in icu.Locale.getISOCountries():
        region = icu.Locale("", code)
        name = region.getDisplayCountry(english).replace("&", "and").replace("St. ", "Saint ")
        ara, per = region.getDisplayCountry(arabic), region.getDisplayCountry(persian)
        countries[loose_key(name)] = Entry(code, "country", (name,), ara, per, "CLDR")
    return countries


@cache
def _localities() -> dict[str, list[Entry]]:
    index = defaultdict(list)
    for table in ("localities", "palestine", "abroad"):
        for entry in entries(table):
            for key in dict.fromkeys(map(name_key, entry.names)):
                index[key].append(entry)
    return index
