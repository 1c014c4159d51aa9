"""Cuts a file into records. In pasted text, blank lines alone do not tell where one ends."""

import re
from collections.abc import Iterator

from parallel880.formats.entry import Entry
from parallel880.formats.gnd.entries import GndEntry, Source
from parallel880.formats.gnd.lines import MARC_TAG, PICA_TAG
from parallel880.formats.gnd.pica import PicaNormalized, PicaPlain
from parallel880.formats.gnd.view import notation_of
from parallel880.formats.layout import Layout
from parallel880.formats.window import Window

_SAMPLE = 2**17
_NORMALIZED_RECORD = re.compile(rb"[^\s\x1a\x1d][^\r\n\x1d]*")
_LINE = re.compile(rb"[^\r\n\x1a]+")
_BLANK_LINE = re.compile(rb"(?:\r\n|\r(?!\n)|\n)[ \t\xc2\xa0]*[\r\n]")
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
# WinIBW's lines above a downloaded record, and a word such as `Korrektur:`.
_LABEL = re.compile(r"(?:SET|PPN|IDN|Eingabe):|[^\W\d]+:$")
_PROSE = re.compile(r"[^\d$ƒ][^$ƒ]*")
# A record has each of these once, so a second one belongs to the next.
_ONCE = frozenset({"LDR", "FMT", "001", "005", "008", "1XX", "001@", "001A", "002@", "003@", "041A"})


def read(window: Window, layout: Layout) -> Iterator[Entry]:
    sample = window.peek(_SAMPLE)
    # Windows editors still save as ANSI. A full sample may end within a letter.
    has_accents = not sample[: _SAMPLE - 3].isascii()
    is_ansi = has_accents and not _UTF8_LETTER.search(sample) and layout.format != PicaNormalized.name
    source = Source(layout.format, "cp1252" if is_ansi else "utf-8", layout.newline.decode())
    position = 0
    while span := _next_record(window, source):
        before, line = window.take(span[0]), window.line
        raw = window.take(span[1] - span[0])
        position += 1
        if position == 1 and source.format not in (PicaNormalized.name, PicaPlain.name):
            layout.format = notation_of([*map(str.strip, raw.decode(source.codec, "replace").splitlines())]).name
        yield GndEntry(position, before, raw, line, source)
    layout.tail = window.take_rest()


def _next_record(window: Window, source: Source) -> tuple[int, int] | None:
    if source.format == PicaNormalized.name:
        return window.find(_NORMALIZED_RECORD)
    tag_pattern = PICA_TAG if source.format == PicaPlain.name else MARC_TAG
    start: int | None = None
    end = at = 0
    tags: list[str] = []
    while span := window.find(_LINE, at):
        at = span[1]
        text = window.peek(at - span[0], span[0]).decode(source.codec, "replace").strip()
        if not text or text.startswith("#"):
            continue
        parted = start is None or _BLANK_LINE.search(window.peek(span[0] - end, end)) is not None
        tag = tag_pattern.match(text)
        if not tag and (_LABEL.match(text) or (parted and _PROSE.fullmatch(text))):
            if start is None:
                continue
            break
        if start is not None and tag and _begins_record(_kind(tag[1]), tags, parted):
            break
        if start is not None and not tag and parted and text[0].isdigit():
            break
        start, end = span[0] if start is None else start, at
        tags += [_kind(tag[1])] if tag else []
    return None if start is None else (start, end)


def _kind(tag: str) -> str:
    return "1XX" if len(tag) == 3 and tag[0] == "1" else tag


def _begins_record(tag: str, tags: list[str], after_blank_line: bool) -> bool:
    """A paste may have a blank line after every field, or none between records."""
    if tag in _ONCE and tag in tags:
        return True
    if len(tag) == 4 or not tags:
        return after_blank_line
    if tag in ("LDR", "FMT", "001", "005") and "1XX" in tags:
        return True
    return after_blank_line and "1XX" in tags and tag < min(tags[-1], "500")
