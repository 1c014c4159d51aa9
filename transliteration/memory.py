"""The word memory: how often the training records spell each stem in each way."""

from functools import cache

from transliteration.datafiles import read_table
from transliteration.romanization import without_marks
from transliteration.values import Lang


@cache
def memory(lang: Lang) -> dict[str, tuple[str, int]]:
    rows = [row for row in read_table("transliteration/words.tsv") if row["lang"] == lang]
    rows.sort(key=lambda row: int(row["count"]))
    loose = {without_marks(row["roman"]): (row["script"], int(row["count"])) for row in rows}
    return loose | {row["roman"]: (row["script"], int(row["count"])) for row in rows}
