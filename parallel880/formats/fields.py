"""Makes pymarc's fields from what files hold, which is not always what the standard allows."""

import re
from collections.abc import Sequence

from pymarc import Field, Indicators, Subfield

from parallel880.errors import FormatError

BLANK_LEADER = "00000    a2200000   4500"


def is_control_tag(tag: str) -> bool:
    return tag < "010" and tag.isdigit()


def control_field(tag: str, data: str) -> Field:
    """Also for a tag such as Aleph's FMT, whose data pymarc would drop."""
    field = Field("001", data=data)
    field.tag = tag
    return field


def data_field(tag: str, first: str, second: str, subfields: list[Subfield]) -> Field:
    """Also for a tag such as 009, whose subfields pymarc would drop."""
    field = Field("999", Indicators(first or " ", second or " "), subfields)
    field.tag = tag
    return field


def delimited_field(tag: str, parts: Sequence[str]) -> Field:
    """From a field's text, split at its subfield delimiters."""
    head = parts[0]
    if is_control_tag(tag) or (len(parts) == 1 and not tag.isdigit()):
        return control_field(tag, "\x1f".join(parts))
    subfields = [Subfield(part[0], part[1:]) for part in parts[1:] if part]
    if len(head) > 2 and head[2:].strip():
        # Text that no code introduces is kept under a blank one.
        subfields.insert(0, Subfield(" ", head[2:]))
    return data_field(tag, head[:1], head[1:2], subfields)


def field_parts(field: Field, holder: str) -> list[str]:
    """The reverse of `delimited_field`, for the formats in which only its tag tells a control field."""
    if field.control_field:
        parts = (field.data or "").split("\x1f")
        fits = is_control_tag(field.tag) or not field.tag.isdigit()
    else:
        parts = [field.indicator1 + field.indicator2, *(code + value for code, value in field.subfields)]
        marks = [field.indicator1, field.indicator2, *(code for code, _ in field.subfields)]
        fits = parts[0].isascii() and all(len(mark) == 1 for mark in marks)
    if not fits:
        raise FormatError(f"{holder} cannot hold its {field.tag}: it needs indicators and codes of one character each")
    return parts


def whole_leader(leader: str) -> str:
    return leader[:24].ljust(24) if leader else BLANK_LEADER


def unicode_leader(leader: str) -> str:
    """For a record in another format than its own. Only printable ASCII means anything in a leader."""
    return re.sub(r"[^ -~]", " ", f"{leader[:9]}a{leader[10:]}")


class Parsed:
    """A record of a text format: its fields, and where in its bytes each one stands."""

    __slots__ = ("fields", "leader", "raw", "spans", "tags")

    def __init__(self, raw: bytes, leader: str, fields: list[Field], spans: list[tuple[int, int]]) -> None:
        self.raw = raw
        self.leader = whole_leader(leader)
        self.fields = fields
        self.spans = spans
        self.tags = [field.tag for field in fields]

    def decode(self, index: int) -> Field:
        return self.fields[index]

    def may_have_code(self, code: str) -> bool:
        return any(subfield.code == code for field in self.fields for subfield in field.subfields)
