import pytest

UNICODE = "=LDR  00000nam a2200000 i 4500\n"
MARC8 = "=LDR  00000nam\\\\2200000\\i\\4500\n"


@pytest.mark.parametrize(
    ("line", "field"),
    [
        (r"=008  200101s2020\\\\ua", "008 200101s2020    ua"),
        (r"=010  \\$a\\\85153773\ ", "010 ## $a    85153773  "),
        (r"=020  \\$c{dollar}5 {lcub}net{rcub} a\b {bsol} {unknown}", r"020 ## $c {dollar}5 {net} a\b \ {unknown}"),
        ("=650   0$aCats.", "650 #0 $a Cats."),
        ("  =100 1\\$aOne space", "100 1# $a One space"),
        ("=100  0\\$a{mllhring}Al{macr}i {Hdotb}usayn", "100 0# $a ʻAli\u0304 H\u0323usayn"),
        ("=264  \\4$c{copy}2020 دار", "264 #4 $c ©2020 دار"),
        ("=880  0\\$a{esc}(3Ydj{esc}(B", "880 0# $a علي"),
        ("=650 \xa0\xa00$aFrom a web page", "650 #0 $a From a web page"),
        ("=FMT  BK", "FMT BK"),
    ],
)
def test_a_line(files, line, field):
    assert files.fields((UNICODE + line).encode()) == [[field]]


@pytest.mark.parametrize(
    "text",
    [
        f"{UNICODE}=001  1\n=245  00$aA\n{UNICODE}=001  2",
        f"{UNICODE}=001  1\n\n=245  00$aA\n\n\n{UNICODE}=001  2",
        f"{UNICODE}=001  1\n=245  00$aA\n\n=001  2",
        "=001  1\n=245  00$aA\n \n=001  2",
        f"{UNICODE}\n=001  1\n\n=245  00$aA\n\n\n\n{UNICODE}\n=001  2",
    ],
)
def test_where_a_record_ends(files, text):
    assert files.fields(text.encode()) == [["001 1", "245 00 $a A"], ["001 2"]]


def test_an_ascii_record_that_gains_arabic_says_that_it_is_unicode(files):
    assert files.enriched(f"{MARC8}=001  1\n".encode()).decode().splitlines() == [
        "=LDR  00000nam\\a2200000\\i\\4500",
        "=001  1",
        "=880  14$6651-00/(3/r$aدمشق (سوريا)",
    ]


def test_marc8_text_stays_marc8(files):
    enriched = files.enriched(f"{MARC8}=001  1\n=100  0\\$aAl{{macr}}i\n".encode())
    assert enriched.decode().splitlines() == [
        MARC8.strip(),
        "=001  1",
        "=066  \\\\$c(3",
        "=100  0\\$aAl{macr}i",
        "=880  14$6651-00/(3/r$a{esc}(3OeTb {esc}(B({esc}(3ShQjG{esc}(B)",
    ]
    assert files.fields(enriched)[0][-1] == files.parallel


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b"245  00$aA", "line 3 does not begin with = and a tag"),
        (b"=651  \\0$aS\xe9tif", "line 3 is not UTF-8: save the file as UTF-8"),
    ],
)
def test_a_broken_line_is_named(files, line, cause):
    data = f"{UNICODE}=001  1\n".encode() + line + f"\n\n{UNICODE}=001  2\n".encode()
    assert files.fields(data) == [None, ["001 2"]]
    assert files.errors(data) == [f"{cause} (at line 1)"]


def test_a_local_009_keeps_its_subfields_on_the_way_to_iso_2709(files):
    xml = b'<record><datafield tag="009" ind1="1" ind2=" "><subfield code="a">local</subfield></datafield></record>'
    assert b"1 \x1falocal\x1e" in files.copied(files.copied(xml, "mrk"), "marc")
