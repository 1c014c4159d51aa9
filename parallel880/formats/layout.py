"""What a file holds beside its records."""

import re
from dataclasses import dataclass

_MARGIN = re.compile(rb"(?:\r*\n|\r)[ \t]*\Z")


@dataclass(slots=True)
class Layout:
    """A reader fills this in as it learns it, and an encoder of the same format gives it back."""

    format: str
    # Another format that the same bytes are in: one JSON object on one line is also JSON Lines.
    also: str = ""
    byte_order_mark: bytes = b""
    # Set for UTF-16 and UTF-32, which readers see as UTF-8.
    wide_codec: str = ""
    newline: bytes = b"\n"
    # Whatever follows the last record. It is known once that has been read.
    tail: bytes = b""


def margin_before(raw: bytes, at: int) -> str:
    """The line end and the indentation before that place, or nothing if it does not begin a line."""
    found = _MARGIN.search(raw[max(at - 200, 0) : at])
    return found[0].decode() if found else ""
