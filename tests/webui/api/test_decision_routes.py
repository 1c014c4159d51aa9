import pytest

DECISIONS = "/api/v1/decisions"
UNSURE = "600 10 $a Sakhtut, Hatim, $d 1950- $x Biography."


@pytest.fixture
def decide(client):
    return lambda parallel, heading=UNSURE, **more: client.post(
        DECISIONS, json={"heading": heading, "lang": "ara", "parallel": parallel, **more}
    )


def test_a_decision_holds_for_the_next_record_until_it_is_withdrawn(client, decide, book, fields):
    def parallels():
        return fields(client.post("/api/v1/enrich", data=book(UNSURE)).data, "880")

    assert parallels() == []
    made = decide("سحتوت, حاتم")
    assert (made.status_code, made.json["heading"], made.json["who"]) == (201, "$a Sakhtut, Hatim,", "api")
    assert parallels() == ["880 14 $6 600-01/(3/r $a سحتوت، حاتم."]
    assert client.delete(f"{DECISIONS}/{made.json['id']}").status_code == 204
    assert parallels() == []
    assert client.delete(f"{DECISIONS}/{made.json['id']}").status_code == 404


def test_null_decides_on_no_parallel(client, decide, book):
    assert decide(None, "600 00 $a Ibn Khaldūn.").json["parallel"] is None
    data = book("600 00 $a Ibn Khaldūn.")
    assert client.post("/api/v1/enrich", data=data).data == data


def test_an_envelopes_headings_can_be_decided_as_they_are(client, decide, book):
    data = book(UNSURE, "650 #0 $a Wells $z Egypt $z Kafr Zaghrut.", "610 10 $a Egypt. $b Maslahat al-Sakhtut.")

    def headings():
        found = client.post("/api/v1/enrich?dry_run=true&min_confidence=1", data=data).json["headings"]
        return [heading for heading in found if heading["lang"]]

    for heading in headings():
        assert heading["outcome"] == "review"
        assert decide(heading["candidates"][-1]["parallel"], heading["heading"]).status_code == 201
    assert [(heading["outcome"], heading["source"]) for heading in headings()] == [("added", "decision")] * 3


def test_no_decision_overrules_another_unawares(decide, problem):
    first = decide("سخطوط، حاتم", who="Laylá").json
    again = decide("سخطوط، حاتم")
    assert (again.status_code, again.json) == (200, first)
    conflict = problem(decide("سحتوت، حاتم"), 409)
    assert conflict["decision"] == first and "Laylá" in conflict["detail"]
    assert decide("سحتوت، حاتم", replaces=first["version"]).status_code == 201
    assert problem(decide("صخطوط، حاتم", replaces=first["version"]), 409)["decision"]["parallel"] == "$a سحتوت، حاتم."


@pytest.mark.parametrize(
    ("heading", "parallel", "pointer"),
    [
        ("Sakhtut, Hatim", "حاتم", "#/heading"),
        ("650 #0 $a Poetry.", "شعر", "#/heading"),
        ("001 x", "حاتم", "#/heading"),
        (UNSURE, " ", "#/parallel"),
        (UNSURE, "Sakhtut", "#/parallel"),
        (UNSURE, "880 14 $6 600-01/(3/r $a حاتم.", "#/parallel"),
    ],
)
def test_what_cannot_be_a_decision_is_refused(client, decide, problem, heading, parallel, pointer):
    assert problem(decide(parallel, heading), 422)["pointer"] == pointer
    assert client.get(DECISIONS).json == {"total": 0, "decisions": []}


def test_decisions_are_listed_and_searched(client, decide):
    older, newer = decide("سخطوط، حاتم").json, decide("ابن خلدون", "600 00 $a Ibn Khaldūn.").json
    assert client.get(DECISIONS).json == {"total": 2, "decisions": [newer, older]}
    assert client.get(f"{DECISIONS}?limit=1&offset=1").json == {"total": 2, "decisions": [older]}
    assert client.get(f"{DECISIONS}?search=khaldun").json == {"total": 1, "decisions": [newer]}
