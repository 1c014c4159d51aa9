import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from parallel880.errors import FormatError
from parallel880.formats import marc8


@pytest.mark.parametrize(
    ("text", "stored"),
    [
        ("Mah\u0323fu\u0304z\u0323", b"Ma\xf2hf\xe5u\xf2z"),
        ("ʻAli\u0304 Qurʼa\u0304n", b"\xb0Al\xe5i Qur\xae\xe5an"),
        ("دمشق (سوريا)", b"\x1b(3OeTb \x1b(B(\x1b(3ShQjG\x1b(B)"),
        ("گل", b"\x1b(4^\x1b(3d\x1b(B"),
        ("ه\u200cا", b"\x1b(3g\x8eG\x1b(B"),
        ("ب\u064e", b"\x1b(3nH\x1b(B"),
        ("\u200fی", b"&#x200F;&#x06CC;"),
        ("ی\u0651", b"\x1b(3q\x1b(B&#x06CC;"),
        ("&#x41; & B", b"&#x0026;#x41; & B"),
        ("H₂O", b"H\x1bb2\x1bsO"),
        ("东 〓", b"\x1b$1'D&\x1b(B \x1b$1!*F\x1b(B"),
        ("t\ufe20s\ufe21", b"\xebt\xecs"),
    ],
)
def test_both_ways(text, stored):
    assert marc8.encode(text) == stored
    assert marc8.decode_field(stored) == [text]


def test_composed_letters_are_taken_apart():
    assert marc8.encode("Ḥusaynī ở") == b"\xf2Husayn\xe5i \xe0\xbc"


def test_extended_arabic_as_g1():
    assert marc8.decode_field(b"\x1b(3\x1b)4\xded\x1b)!E\x1b(B \xe5a") == ["گل a\u0304"]


def test_a_set_lasts_over_a_subfield_code():
    assert marc8.decode_field(b"10\x1fa\x1b(3G\x1fbH") == ["10", "aا", "bب"]


@pytest.mark.parametrize(
    ("stored", "cause"), [(b"a\xff", "0xff is no character"), (b"\x1b(Z", "names no character set")]
)
def test_what_is_not_marc8(stored, cause):
    with pytest.raises(FormatError, match=cause):
        marc8.check(stored)


@given(st.text(st.characters(exclude_categories=["Cs"])))
def test_nothing_is_lost(text):
    [again] = marc8.decode_field(marc8.encode(text))
    assert unicodedata.normalize("NFD", again) == unicodedata.normalize("NFD", text)
