"""MARCMaker text, which MarcEdit saves as `.mrk`: a field a line, `=245  10$aTitle`."""

import re
from collections.abc import Iterator

from pymarc import Field

from parallel880.errors import FormatError
from parallel880.formats.encoder import Encoder
from parallel880.formats.entry import Entry
from parallel880.formats.fields import Parsed, delimited_field, unicode_leader
from parallel880.formats.layout import Layout
from parallel880.formats.window import Window
from parallel880.records import Record

_CONTENT = re.compile(rb"[^\s\x1a]")
_END = re.compile(rb"[\r\n](?:(?<=\r)\n)?+(?:[ \t]*[\r\n]|=LDR)")
_LINE = re.compile(rb"[^\r\n]+")
_FIELD = re.compile(r"=(\w{3})(?:  (.*))?", re.S)
_NAMES = {"$": "{dollar}", "\\": "{bsol}", "{": "{lcub}", "}": "{rcub}"}
_CHARACTERS = {name: character for character, name in _NAMES.items()}


def read(window: Window, layout: Layout) -> Iterator[Entry]:
    position = 0
    while start := window.find(_CONTENT):
        before, line = window.take(start[0]), window.line
        end = window.find(_END)
        position += 1
        size = end[0] if end else len(window.peek(len(window)).rstrip(b"\r\n\x1a"))
        yield MarcMakerEntry(position, before, window.take(size), line, layout.newline)
    layout.tail = window.take_rest()


def _unescape(text: str) -> str:
    return re.sub(r"\{\w+\}", lambda name: _CHARACTERS.get(name[0], name[0]), text)


def _line(field: Field) -> bytes:
    table = str.maketrans(_NAMES)
    if field.control_field:
        text = (field.data or "").translate(table).replace(" ", "\\")
    else:
        text = (field.indicator1 + field.indicator2).replace(" ", "\\")
        text += "".join(f"${code}{value.translate(table)}" for code, value in field.subfields)
    return f"={field.tag}  {text}".encode()


class MarcMakerEntry(Entry):
    __slots__ = ()

    def parse(self) -> Parsed:
        leader, fields, spans = "", [], []
        for line in _LINE.finditer(self.raw):
            match = _FIELD.fullmatch(line[0].decode(errors="replace"))
            if not match:
                raise FormatError("a line is no field")
            head, *rest = (match[2] or "").split("$")
            if match[1] == "LDR":
                leader = head.replace("\\", " ")
            else:
                fields.append(delimited_field(match[1], [*map(_unescape, [head.replace("\\", " "), *rest])]))
                spans.append(line.span())
        return Parsed(self.raw, leader, fields, spans)

    def spliced(self, record: Record) -> bytes:
        spans = self.parse().spans
        lines = [self.raw[slice(*spans[s])] if isinstance(s, int) else _line(s) for s in self.slots_of(record)]
        return self.raw[: spans[0][0]] + bytes(self.context).join(lines)


class MarcMakerEncoder(Encoder):
    def render(self, record: Record) -> bytes:
        return b"\n".join([f"=LDR  {unicode_leader(record.leader)}".encode(), *map(_line, record), b"\n"])

    def lifted(self, entry: Entry, raw: bytes) -> bytes:
        return raw + self.layout.newline * 2


ENCODER = MarcMakerEncoder
