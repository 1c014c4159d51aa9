"""The dates of 548: `1664`, `v133-v130`, `29.03.2002-03.05.2002`, `ca. 1200`."""

import re

from pymarc import Field

_ISO_DAY = re.compile(r"(?<![\d-])(\d{4})-\d\d-\d\d(?!\d)")
_DASH = re.compile(r"\s*(?:[-‐‑–—]|\bbis\b)\s*")
_POINT = re.compile(r"(?:(?:ca\.|um) ?)?(?:[\dX]{1,2}\. ?){0,2}(?:[^\W\d]{3,}\.? )?(v?\d{1,4})\.?")


def _ends(field: Field) -> list[str]:
    return _DASH.split(_ISO_DAY.sub(r"\1", field.get("a", "").strip()))


def code_by_shape(field: Field) -> str | None:
    """`dats` for a point and `datb` for a span. None for `16. Jh.` or `1914/15`, which may be either."""
    ends = _ends(field)
    if len(ends) == 2 and any(ends):
        return "datb"
    return "dats" if len(ends) == 1 and _POINT.fullmatch(ends[0]) else None


def years(field: Field) -> str | None:
    """As a jubilee's name gives them: `1905` or `1997-1999`. An open span gives its start."""
    start, *rest = _ends(field)
    ends = [start, *filter(None, rest)]
    found = [point[1] for point in map(_POINT.fullmatch, ends) if point]
    if len(found) != len(ends) or len(ends) > 2 or field.get("a", "").startswith(("ca.", "um")):
        return None
    return "-".join(dict.fromkeys(found))


def overlap(one: str, other: str) -> bool:
    """Whether two texts name a common year. Text without a year contradicts nothing."""
    first, second = ([int(year) for year in re.findall(r"(?<!\d)\d{3,4}(?!\d)", text)] for text in (one, other))
    return not first or not second or (min(first) <= max(second) and min(second) <= max(first))
