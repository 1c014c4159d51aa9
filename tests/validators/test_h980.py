import pytest


@pytest.mark.parametrize(
    "case",
    [
        "650 #0 $a Mosques $z Jerusalem $z Temple Mount.",
        "650 #0 $a Soap trade $z West Bank $z Nablus.",
        "650 #0 $a Schools $z New York (State) $z Jerusalem.",
        "650 #0 $a Schools $z Connecticut $z Hebron.",
        "650 #0 $a Schools $z Egypt $z Rafaḥ.",
        "651 #0 $a Jordan $x Foreign relations $z West Bank.",
        "651 #0 $a Bethlehem (Pa.)",
        "651 #0 $a Jericho (West Bank : Extinct city)",
        "651 #0 $a Ebal, Mount (West Bank)",
        "610 20 $a Masjid al-Aqṣá (Jerusalem)",
        "651 #0 $a Palestinian National Authority $x Officials and employees $x Social conditions.",
        "610 10 $a Palestinian National Authority. $t Qānūn al-asāsī.",
        "651 #7 $a Israel $z Jerusalem. $2 fast",
    ],
)
def test_right_headings_and_namesakes(holds, case):
    holds(case, "h980", skip=["h980-area-code"])


@pytest.mark.parametrize(
    "case",
    [
        """
        - 650 #0 $a Schools $z Palestine $z gaza strip.
        + 650 #0 $a Schools $z gaza strip.
        ! h980-direct
        """,
        """
        - 650 #0 $a Schools $z West Bank $z Jerusalem $x History.
        + 650 #0 $a Schools $z Jerusalem $x History.
        ! h980-direct
        """,
        """
        - 610 20 $a Franciscans $z Israel $z West Bank $z Bethlehem.
        + 610 20 $a Franciscans $z West Bank $z Bethlehem.
        ! h980-direct
        """,
        """
        - 650 #0 $a Schools $z Palestinian National Authority $z West Bank.
        + 650 #0 $a Schools $z West Bank.
        ! h980-direct
        """,
        """
        - 650 #0 $a Schools $x Golan Heights.
        + 650 #0 $a Schools $z Golan Heights.
        ! h980-code
        """,
    ],
)
def test_direct(holds, case):
    holds(case, "h980", skip=["h980-area-code"])


@pytest.mark.parametrize(
    "case",
    [
        """
        - 650 #0 $a Schools $z Palestine $z Rām Allāh $x History.
        + 650 #0 $a Schools $z West Bank $z Rām Allāh $x History.
        ! h980-locality
        """,
        """
        - 650 #0 $a Schools $z West Bank $z Khān Yūnus.
        + 650 #0 $a Schools $z Gaza Strip $z Khān Yūnus.
        ! h980-locality
        """,
        """
        - 650 #0 $a Schools $z Jordan $z Nablus.
        + 650 #0 $a Schools $z West Bank $z Nablus.
        ! h980-locality
        """,
        """
        - 650 #0 $a Schools $z Syria $z Majdal Shams.
        + 650 #0 $a Schools $z Golan Heights $z Majdal Shams.
        ! h980-locality
        """,
        """
        - 650 #0 $a Schools $z Hebron (West Bank)
        + 650 #0 $a Schools $z West Bank $z Hebron.
        ! h980-locality
        """,
        """
        - 650 #0 $a Schools $z Hebron $z West Bank.
        + 650 #0 $a Schools $z West Bank $z Hebron.
        ! h980-locality
        """,
        """
        - 650 #0 $a Schools $z Shatti (Gaza Strip : Refugee camp)
        + 650 #0 $a Schools $z Gaza Strip $z Shatti (Refugee camp)
        ! h980-locality
        """,
    ],
)
def test_locality(holds, case):
    holds(case, "h980", skip=["h980-area-code"])


@pytest.mark.parametrize(
    "case",
    [
        """
        - 651 #0 $a Nablus (West Bank)
        + 651 #0 $a Nablus.
        ! h980-qualifier
        """,
        """
        - 651 #0 $a Janīn (West Bank : District) $v Maps.
        + 651 #0 $a Janīn (District) $v Maps.
        ! h980-qualifier
        """,
        """
        - 651 #0 $a Jerusalem (Israel) $x History.
        + 651 #0 $a Jerusalem $x History.
        ! h980-qualifier
        """,
        """
        - 610 10 $a Gaza (Gaza Strip). $b Baladīyah.
        + 610 10 $a Gaza. $b Baladīyah.
        ! h980-qualifier
        """,
        """
        - 650 #0 $a Schools $z West Bank $z Bethany (West Bank)
        + 650 #0 $a Schools $z West Bank $z Bethany.
        ! h980-qualifier
        """,
        """
        - 651 #0 $a Via Dolorosa.
        + 651 #0 $a Via Dolorosa (Jerusalem)
        ! h980-qualifier
        """,
        """
        - 651 #0 $a Hadera River (Israel and West Bank) $x History.
        + 651 #0 $a Hadera River $x History.
        ! h980-qualifier
        """,
    ],
)
def test_qualifiers_in_bibliographic_records(holds, case):
    holds(case, "h980", skip=["h980-area-code"])


@pytest.mark.parametrize(
    "case",
    [
        """
        151 ## $a Gerizim, Mount (West Bank)
        451 ## $a Gerizim, Mount (Israel)
        550 ## $w g $a Mountains $z West Bank
        """,
        """
        151 ## $a Shiloh (Extinct city)
        550 ## $w g $a Extinct cities $z West Bank
        """,
        """
        110 2# $a Machpelah Cave (Hebron)
        550 ## $w g $a Caves $z West Bank
        """,
        """
        151 ## $a Yarmuk River
        550 ## $w g $a Rivers $z Golan Heights
        550 ## $w g $a Rivers $z Jordan
        """,
        """
        - 151 ## $a Jabaliya (Refugee camp)
        + 151 ## $a Jabaliya (Gaza Strip : Refugee camp)
        550 ## $w g $a Refugee camps $z Gaza Strip
        ! h980-qualifier
        """,
        """
        - 151 ## $a Zion Gate (Israel)
        - 550 ## $w g $a Gates $z Israel $x Jerusalem
        + 151 ## $a Zion Gate (Jerusalem)
        + 550 ## $w g $a Gates $z Jerusalem
        ! h980-broader
        ! h980-qualifier
        """,
        """
        - 151 ## $a Gerar (Gaza Strip : Wadi)
        + 151 ## $a Gerar (Wadi)
        550 ## $w g $a Wadis $z Gaza Strip
        550 ## $w g $a Wadis $z Israel
        ! h980-qualifier
        """,
    ],
)
def test_subject_authorities(holds, case):
    holds(case, "h980", authority="subjects")


@pytest.mark.parametrize(
    "case",
    [
        "151 ## $a Yemin Moshe (Jerusalem)",
        "110 2# $a Jāmiʻat al-Azhar (Gaza Strip)",
        """
        - 151 ## $a Kafr Nuʻmān (West Bank)
        + 151 ## $a Kafr Nuʻmān
        ! h980-qualifier
        """,
        """
        - 110 2# $a Palestinian National Authority
        + 151 ## $a Palestinian National Authority
        ! h980-pna-tag
        """,
    ],
)
def test_name_authorities(holds, case):
    holds(case, "h980", authority="names")


def test_another_thesaurus_is_left_alone(holds):
    case = """
        151 ## $a Zion Gate
        550 ## $w g $a Gates $z Israel $z Jerusalem
    """
    holds(case, "h980", authority="fast")


@pytest.mark.parametrize(
    "case",
    [
        """
        - 610 10 $6 880-01 $a Palestinian National Authority. $x Appropriations and expenditures.
        - 880 14 $6 610-01/(3/r $a السلطة الوطنية الفلسطينية.
        + 651 #0 $6 880-01 $a Palestinian National Authority $x Appropriations and expenditures.
        + 880 #4 $6 651-01/(3/r $a السلطة الوطنية الفلسطينية.
        ! h980-pna-tag
        """,
        """
        - 651 #0 $a Palestinian National Authority $t Qānūn al-asāsī.
        + 610 10 $a Palestinian National Authority. $t Qānūn al-asāsī.
        ! h980-pna-tag
        """,
        """
        650 #0 $a Police $z Palestinian National Authority $x History.
        ! h980-pna-subdivision
        """,
        """
        - 651 #0 $a Egypt $x Foreign relations $z Palestinian National Authority.
        + 651 #0 $a Egypt $x Foreign relations $x Palestinian National Authority.
        + 651 #0 $a Palestinian National Authority $x Foreign relations $z Egypt.
        ! h980-pna-subdivision
        ! h980-pna-reciprocal
        """,
        """
        651 #0 $a Palestinian National Authority $x Foreign relations $z Russia (Federation) $v Congresses. $0 (DLC)sh1
        + 651 #0 $a Russia (Federation) $x Foreign relations $x Palestinian National Authority $v Congresses.
        ! h980-pna-reciprocal
        """,
        """
        651 #0 $a Palestinian National Authority $x Foreign relations $z Russia (Federation)
        + 651 #0 $a Russia (Federation) $x Foreign relations $x Palestinian National Authority.
        ! h980-pna-reciprocal
        """,
        """
        651 #0 $a Palestinian National Authority $x Climate.
        ! h980-pna-topic
        """,
    ],
)
def test_national_authority(holds, case):
    holds(case, "h980", skip=["h980-area-code"])


@pytest.mark.parametrize(
    "case",
    [
        """
        651 #0 $a Palestine $x Economic conditions $y 21st century.
        ! h980-palestine
        """,
        """
        650 #0 $a Elections $z Palestine $x History $y 1996.
        ! h980-palestine
        """,
        "651 #0 $a Palestine $x History $y 1948-",
        "651 #0 $a Palestine $x History $y 2000-1500 B.C.",
        "650 #0 $a Schools $z Texas $z Palestine $x History $y 21st century.",
    ],
)
def test_palestine(holds, case):
    holds(case, "h980-palestine", level="info")


@pytest.mark.parametrize(
    "case",
    [
        """
        - 043 ## $a a-is--- $2 local
        + 043 ## $a a-is--- $a a-sy--- $2 local
        650 #0 $a Geology $z Golan Heights.
        ! h980-area-code
        """,
        """
        - 043 ## $a awba
        + 043 ## $a awba---
        651 #0 $a Nablus.
        ! h980-area-code
        """,
        """
        + 043 ## $a a-is--- $a awgz--- $a awba---
        651 #0 $a Gaza Strip.
        651 #0 $a Jerusalem.
        650 #0 $a Jews $z Palestine.
        ! h980-area-code
        """,
        """
        043 ## $a a-jo---
        650 #0 $a Gates $z Jerusalem.
        ! h980-area-code
        """,
        """
        043 ## $a a-is---
        650 #0 $a Gates $z Jerusalem.
        """,
        """
        650 #0 $a Farms $z Ohio $z Jerusalem.
        651 #0 $a Palestine (Tex.)
        """,
    ],
)
def test_area_codes(holds, case):
    holds(case, "h980-area-code")


@pytest.mark.parametrize(
    "case",
    [
        "650 #7 $a Escoles $z Cisjordània $z Betlem $2 lemac",
        "650 #7 $a Escoles $z Israel $z West Bank $2 lemac",
        """
        - 650 #7 $a Escoles $z Síria $z Golan, Alts del $2 lemac
        + 650 #7 $a Escoles $z Golan, Alts del $2 lemac
        ! h980-direct
        """,
        """
        - 650 #7 $a Escoles $z Palestina $z Gaza $x Història $2 lemac
        + 650 #7 $a Escoles $z Gaza, Franja de $z Gaza $x Història $2 lemac
        ! h980-locality
        """,
        """
        - 651 #7 $a Nābulus (Cisjordània) $2 lemac
        + 651 #7 $a Nābulus $2 lemac
        ! h980-qualifier
        """,
        """
        - 610 27 $a Autoritat Nacional Palestina $2 lemac
        + 651 #7 $a Autoritat Nacional Palestina $2 lemac
        ! h980-pna-tag
        """,
        """
        651 #7 $a Autoritat Nacional Palestina $x Descripcions i viatges $2 lemac
        ! h980-pna-topic
        """,
    ],
)
def test_lemac(holds, case):
    holds(case, "h980", skip=["h980-area-code"], lang="cat")


@pytest.mark.parametrize(
    "case",
    [
        """
        151 ## $a Al-Shati (Gaza, Franja de : Camp de refugiats)
        550 ## $w g $a Camps de refugiats $z Gaza, Franja de
        """,
        """
        - 151 ## $a Ebal (Muntanya)
        + 151 ## $a Ebal (Cisjordània : Muntanya)
        550 ## $w g $a Muntanyes $z Cisjordània
        ! h980-qualifier
        """,
        """
        - 151 ## $a Gerar (Israel i Gaza, Franja de : Uadi)
        + 151 ## $a Gerar (Uadi)
        550 ## $w g $a Uadis $z Gaza, Franja de
        550 ## $w g $a Uadis $z Israel
        ! h980-qualifier
        """,
    ],
)
def test_lemac_authorities(holds, case):
    holds(case, "h980", authority="lemac")


def test_each_vocabulary_cites_its_own_sheet(holds):
    case = """
        650 #0 $a Police $z Palestinian National Authority.
        650 #7 $a Policia $z Autoritat Nacional Palestina $2 lemac
        ! h980-pna-subdivision
        ! h980-pna-subdivision
    """
    assert [finding.source for finding in holds(case, "h980")] == ["H 980 § 4", "CM-084 § 4"]
