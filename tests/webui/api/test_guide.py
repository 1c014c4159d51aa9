"""Runs each example of docs/integrations.md as it is printed."""

import base64
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

GUIDE = (Path(__file__).parents[3] / "docs" / "integrations.md").read_text(encoding="utf-8")
EXAMPLES = {
    section.partition("\n")[0]: re.findall(r"^```(\w+)\n(.*?)^```", section, re.MULTILINE | re.DOTALL)
    for section in GUIDE.split("\n## ")[1:]
}
KHALDUN = "600 00 $a Ibn Khaldūn, $d 1332-1406."
PARALLEL = "880 04 $6 600-01/(3/r $a ابن خلدون."


@pytest.fixture
def example(server):
    def run(title, **variables):
        ((language, code),) = EXAMPLES[title]
        environment = os.environ | {"P880": server.url, "TOKEN": server.token, "no_proxy": "*"} | variables
        program = {"sh": "bash", "python": sys.executable}[language]
        return subprocess.run([program, "-c", code], env=environment, capture_output=True, text=True, timeout=120)

    return run


@pytest.fixture
def xml(book, converted):
    """A bare `record` element."""
    return lambda *lines: re.search(rb"(?s)<record.*</record>", converted(book(*lines), "xml"))[0]


def test_no_example_goes_unrun():
    assert list(EXAMPLES) == ["A shell pipeline", "Python", "A large file", "Koha", "Alma", "FOLIO", "Marva"]
    assert GUIDE.count("```") == 2 * len(EXAMPLES)


def test_the_shell_pipeline(example, book, fields):
    Path("records.mrc").write_bytes(book("100 0# $a Ibn Khaldūn."))
    assert example("A shell pipeline").returncode == 0
    written = Path("enriched.xml").read_bytes()
    assert written.startswith(b"<?xml") and fields(written, "880") == ["880 0# $6 100-01/(3/r $a ابن خلدون."]
    assert example("A shell pipeline", TOKEN="wrong").returncode != 0


def test_python(example, xml, fields):
    Path("record.xml").write_bytes(xml(KHALDUN, "600 10 $a Sakhtut, Hatim."))
    done = example("Python")
    assert done.returncode == 0 and "Sakhtut" in done.stdout, done.stderr
    sure, decided = fields(Path("enriched.xml").read_bytes(), "880")
    assert sure == PARALLEL and decided.endswith("، حاتم.")


def test_a_large_file(example, book, fields):
    Path("records.mrc").write_bytes(book("245 00 $a A history.", lang="eng") * 1000 + book(KHALDUN))
    done = example("A large file")
    assert done.stdout.startswith("0 headings wait at http"), done.stderr
    assert fields(Path("enriched.mrc").read_bytes(), "880") == [PARALLEL]


def test_koha(example, standing_in, xml, fields):
    saved = [xml(KHALDUN, "999 ## $c 7 $d 7")]

    def koha(request):
        if request.headers["Authorization"] != f"Basic {base64.b64encode(b'hook:secret').decode()}":
            return 401, {}
        if request.path != "/api/v1/biblios/7":
            return 404, {}
        if request.headers["Accept" if request.method == "GET" else "Content-Type"] != "application/marcxml+xml":
            return 406, {}
        if request.method == "PUT":
            saved.append(request.body)
        return 200, saved[-1] if request.method == "GET" else {"id": 7}

    with standing_in(koha) as other:
        variables = {"KOHA": other.url, "KOHA_USER": "hook", "KOHA_PASSWORD": "secret", "BIBLIO": "7"}
        assert example("Koha", **variables, TOKEN="wrong").returncode != 0
        assert [example("Koha", **variables).returncode for _ in range(2)] == [0, 0]
    _, enriched = saved
    assert fields(enriched, "880", "999") == [PARALLEL, "999 ## $c 7 $d 7"]


def test_alma(example, standing_in, xml, fields):
    opening, closing = b"<bib><mms_id>991</mms_id>", b"<suppress_from_publishing>true</suppress_from_publishing></bib>"
    saved = [opening + xml(KHALDUN) + closing]

    def alma(request):
        if (request.headers["Authorization"], request.headers["Accept"]) != ("apikey key", "application/xml"):
            return 400, b""
        if (request.method, request.path) == ("PUT", "/almaws/v1/bibs/991?stale_version_check=true"):
            if request.headers["Content-Type"] != "application/xml":
                return 400, b""
            saved.append(request.body)
        elif (request.method, request.path) != ("GET", "/almaws/v1/bibs/991"):
            return 400, b""
        return 200, saved[-1]

    with standing_in(alma) as other:
        assert [example("Alma", ALMA=other.url, ALMA_KEY="key", MMS_ID="991").returncode for _ in range(2)] == [0, 0]
    _, enriched = saved
    assert enriched.startswith(opening) and enriched.endswith(closing) and fields(enriched, "880") == [PARALLEL]


def test_folio(example, standing_in, book, converted, fields):
    saved = json.loads(converted(book(KHALDUN, "999 ff $i i1 $s s1"), "json"))

    def folio(request):
        if (request.headers["X-Okapi-Tenant"], request.headers["X-Okapi-Token"]) != ("diku", "secret"):
            return 401, {}
        if request.path == "/inventory/instances/i1":
            return 200, {"id": "i1", "hrid": "in1", "_version": str(len(saved))}
        if request.path == "/source-storage/source-records?instanceId=i1":
            return 200, {"sourceRecords": [{"recordId": "s1", "parsedRecord": {"id": "s1", "content": saved[-1]}}]}
        if (request.method, request.path) != ("PUT", "/change-manager/parsedRecords/s1"):
            return 404, {}
        update = json.loads(request.body)
        if (update["relatedRecordVersion"], update["externalIdsHolder"]["instanceId"]) != (str(len(saved)), "i1"):
            return 409, {}
        saved.append(update["parsedRecord"]["content"])
        return 202, b""

    with standing_in(folio) as other:
        variables = {"FOLIO": other.url, "FOLIO_TENANT": "diku", "FOLIO_TOKEN": "secret", "INSTANCE": "i1"}
        assert [example("FOLIO", **variables).stderr for _ in range(2)] == ["", ""]
    _, enriched = saved
    assert fields(json.dumps(enriched).encode(), "880", "999") == [PARALLEL, "999 ff $i i1 $s s1"]


def test_marva_from_another_origin(server, standing_in, chromium_page):
    ((_, code),) = EXAMPLES["Marva"]
    with standing_in(lambda _: (200, b"<title>Marva</title>", ("Content-Type", "text/html"))) as marva:
        chromium_page.goto(marva.url)
        with chromium_page.expect_console_message(lambda message: message.type == "log") as logged:
            chromium_page.evaluate(f"async P880 => {{ {code} }}", server.url)
    assert logged.value.text == "arabic,persian,russian تاريخ الأدب العربي"
