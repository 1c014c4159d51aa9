import json

import pytest


def test_a_line_for_each_argument(run):
    assert run("transliterate", "Maḥfūẓ, Najīb", "Tārīkh al-ʻArab").stdout == "محفوظ، نجيب\nتاريخ العرب\n"


def test_a_line_for_each_line_of_input_blank_ones_too(run):
    typed = "\ufeffTārīkh-i Īrān\r\n\r\nChāp-i 2\r\n".encode()
    assert run("transliterate", "--lang", "per", stdin=typed).stdout == "تاریخ ایران\n\nچاپ 2\n"


def test_candidates_come_ranked(run):
    candidates = json.loads(run("transliterate", "--format", "jsonl", "Isḥāq").stdout)["candidates"]
    assert candidates[0]["text"] in ("إسحاق", "إسحق")
    assert sorted(candidates, key=lambda each: -each["confidence"]) == candidates


def test_another_encoding_is_named(run):
    result = run("transliterate", stdin="kitab\nMûsâ\n".encode("cp1252"))
    assert result.exit_code == 2
    assert "line 2" in result.stderr


@pytest.mark.parametrize("command", [("transliterate", "safīr"), ("enrich", "-")])
@pytest.mark.parametrize("content", ["notes", "###DEFINES###\nbroken"])
def test_a_bad_morphology_database_is_named(run, tmp_path, command, content):
    (tmp_path / "bad.db").write_text(content)
    done = run(*command, "--morphology", "bad.db", stdin=b"")
    assert done.exit_code == 2 and "bad.db" in done.stderr


def test_an_argument_survives_an_ascii_locale(run):
    assert run("transliterate", "Karīm".encode().decode("ascii", "surrogateescape")).stdout == "كريم\n"
