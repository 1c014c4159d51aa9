"""Files of MARC-in-JSON (an object, an array, or one a line): where each record starts and ends."""

import json
import re
from collections.abc import Iterator

from parallel880.errors import FormatError
from parallel880.formats.encoder import Encoder
from parallel880.formats.entry import Entry, Unreadable
from parallel880.formats.json_record import JsonEntry, render_record, scan
from parallel880.formats.layout import Layout
from parallel880.formats.window import MAX_DEPTH, Window
from parallel880.records import Record

# Brackets and commas may stand anywhere between records, so that files which were joined can be read too.
_VALUE = re.compile(rb"(?!\xef\xbb\xbf|(?<=\xef)\xbb\xbf|(?<=\xef\xbb)\xbf)[^\s\[\],\0\x1a]")
_RECORD = re.compile(rb'\{\s*+"(?:leader|fields)"\s*+:')
_RECORD_OR_LINE = re.compile(_RECORD.pattern + rb"|(?<=\n)\{")
_LINES = re.compile(rb"\s*+\{[^\r\n]*[^\s{\[,][ \t]*+[\r\n]\s*+\{")
_AROUND = b" \t\r\n,"
_USUAL_SIZE = 2**13


def read(window: Window, layout: Layout) -> Iterator[Entry]:
    head = window.peek(2**20)
    if _LINES.match(head):
        layout.format = "jsonl"
    elif head.lstrip().startswith(b"{") and b"\n" not in head.strip():
        layout.also = "jsonl"
    following = _RECORD_OR_LINE if layout.format == "jsonl" else _RECORD
    position = depth = 0
    cut_short = False
    while span := window.find(_VALUE):
        before, line = window.take(span[0]), window.line
        depth += before.count(b"[") - before.count(b"]")
        if depth > MAX_DEPTH:
            raise FormatError(f"its arrays are nested more than {MAX_DEPTH} deep, on line {line}")
        size, is_record = _measure(window)
        if not position and not is_record and not _has_records(head, whole=size is not None and not depth):
            raise FormatError('it is not MARC-in-JSON, whose records are objects with a "leader" and "fields"')
        if size is None:
            after = window.find(following, 1)
            size = len(window.peek(after[0] if after else len(window)).rstrip(_AROUND)) or 1
            cut_short = after is None
        position += 1
        yield JsonEntry(position, before, window.take(size), line)
    tail = window.take_rest()
    if depth + tail.count(b"[") > tail.count(b"]") and not cut_short:
        if not position:
            raise FormatError("its JSON array is not closed, and holds no record")
        yield Unreadable(position + 1, b"", b"", window.line, "the file is cut short: its array is not closed")
    layout.tail = tail


def _measure(window: Window) -> tuple[int | None, bool]:
    """The size of the next value, None if it is broken, and whether it has the shape of a record."""
    size = _USUAL_SIZE
    while True:
        # In Latin-1 a character is a byte, and JSON's own marks are what they are in UTF-8.
        text = window.peek(size).decode("latin-1")
        try:
            value, end = scan(text, 0)
        except json.JSONDecodeError as fault:
            ran_out = fault.pos > size - 16 or fault.msg.startswith("Unterminated")
            if len(text) < size or not ran_out:
                return None, False
            window.limit(size + 1)
            size *= 2
        except (RecursionError, ValueError):
            return None, False
        else:
            return end, isinstance(value, dict) and isinstance(value.get("fields"), list)


def _has_records(head: bytes, *, whole: bool) -> bool:
    """Whether a file whose first value is no record has any. One that is whole must not merely wrap them."""
    if whole and not _LINES.match(head):
        return False
    return bool(re.search(rb'"leader"\s*:', head))


class JsonEncoder(Encoder):
    def __init__(self, layout: Layout, to: str | None, subset: bool) -> None:
        super().__init__(layout, to, subset)
        self._end = b"\n" if self.format == "jsonl" else b""
        if self.format == "json":
            self.head, self.separator, self.foot = b"[\n", b",\n", b"\n]\n"

    def render(self, record: Record) -> bytes:
        return render_record(record) + self._end

    def lifted(self, entry: Entry, raw: bytes) -> bytes:
        return raw + self._end


ENCODER = JsonEncoder
