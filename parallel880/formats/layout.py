"""What a file holds beside its records."""

from dataclasses import dataclass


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
