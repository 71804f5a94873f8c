import json
import zlib
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import func, select

from fixtures.quick import digital_claim
from store import audit, claims
from store.tables.claims import Claim
from store.tables.work import CacheEntry
from tests.desk.serving import claim_path, parts_of


def post(server, *files, path="/api/claims", **fields):
    return server.api.post(path, data=fields, files=[("files", file) for file in files])


def stored(server, claim_id):
    with server.store.reading() as session:
        claim = claims.find(session, claim_id)
        return claim, [file.name for file in claims.files_of(session, claim.key)]


def count_claims(server):
    with server.store.reading() as session:
        return session.scalar(select(func.count(Claim.key)))


def cached(server):
    with server.store.reading() as session:
        return set(session.scalars(select(CacheEntry.key)))


def test_an_upload_is_stored_before_the_answer_and_then_decided(server, tmp_path):
    labels = digital_claim(tmp_path / "api-paid", "pay", seed=101)

    response = server.api.post("/api/claims", files=parts_of(tmp_path / "api-paid"))

    assert (response.status_code, response.json()) == (202, {"claim": "api-paid"})
    assert response.headers["location"] == "/api/claims/api-paid"
    with server.store.reading() as session:
        files = claims.files_of(session, claims.find(session, "api-paid").key)
    assert {file.name: server.store.originals.path(file.sha256).read_bytes() for file in files} == {
        path.name: path.read_bytes() for path in (tmp_path / "api-paid").glob("*.pdf")
    }
    result = server.result("api-paid")
    assert (result["outcome"], result["amount"]) == ("pay", str(labels["expected"]["amount"]))


def test_a_late_paper_is_decided_without_reading_the_old_pages_again(server, tmp_path):
    labels = digital_claim(tmp_path / "api-late", "pay", seed=102)
    leaves = {page["file"] for one in labels["documents"] if one["kind"] == "sick_leave" for page in one["pages"]}
    late = [(name, (tmp_path / "api-late" / name).read_bytes()) for name in sorted(leaves)]
    # A stray paper might be the missing leave, so it would send the claim to a handler.
    strays = {page["file"] for one in labels["documents"] if one["kind"] == "unknown" for page in one["pages"]}
    for name in leaves | strays:
        (tmp_path / "api-late" / name).unlink()
    before = cached(server)
    first = server.result(server.upload(tmp_path / "api-late"))
    assert first["outcome"] == "incomplete"
    # A page that was read again would lose this mark.
    with server.store.writing() as session:
        for key in cached(server) - before:
            entry = session.get(CacheEntry, key)
            page = json.loads(zlib.decompress(entry.packed))
            for word in page["words"]:
                word["box"][0] = 0
            entry.packed = zlib.compress(json.dumps(page).encode())

    assert post(server, *late, path="/api/claims/api-late/files").status_code == 202

    state = server.api.get("/api/claims/api-late").json()
    assert (state["status"], state["result"]) == ("processing", None) or state["version"] == 2
    second = server.result("api-late")
    assert second["outcome"] == "pay"
    sources = [fact["source"] for one in second["documents"] for fact in one["facts"].values()]
    assert {source["file"] for source in sources if source and source["box"] and source["box"][0] > 0} == leaves
    versions = server.api.get("/api/claims/api-late/versions").json()["versions"]
    assert [(one["version"], one["result"]) for one in versions] == [(1, first), (2, second)]


@pytest.mark.parametrize("fields", [{"manifest": '{"id": "api-retried"}'}, {"manifest": "product: sogaz-accident"}, {}])
def test_retries_even_at_once_make_one_claim(server, fields):
    files = [("a.txt", b"retried a"), ("b.txt", b"retried b")]
    before = count_claims(server)

    with ThreadPoolExecutor(4) as threads:
        responses = list(threads.map(lambda order: post(server, *files[::order], **fields), (1, -1, 1, -1)))

    assert {response.status_code for response in responses} == {202}
    (claim_id,) = {response.json()["claim"] for response in responses}
    server.result(claim_id)
    assert post(server, *files, **fields).json() == {"claim": claim_id}
    claim, names = stored(server, claim_id)
    assert (count_claims(server), claim.revision, claim.status) == (before + 1, 1, "done")
    assert sorted(names) == ["a.txt", "b.txt"]


def test_other_content_with_no_id_is_another_claim(server):
    assert post(server, ("a.txt", b"one")).json() != post(server, ("a.txt", b"another")).json()


def test_a_failed_claim_says_why_and_is_tried_again_when_sent_again(server):
    file = ("a.txt", b"fails once")
    server.result(claim_id := post(server, file).json()["claim"])
    with server.store.writing() as session:
        claim = claims.find(session, claim_id)
        claim.status, claim.error = "failed", "the reader crashed"
    state = server.api.get(claim_path(claim_id)).json()
    assert (state["status"], state["error"], state["result"]) == ("failed", "the reader crashed", None)

    post(server, file)

    assert server.result(claim_id)["claim"] == claim_id


def test_another_manifest_under_a_taken_id_is_a_conflict_until_it_is_put(server, tmp_path):
    digital_claim(tmp_path / "api-replaced", "pay", seed=103)
    assert server.result(server.upload(tmp_path / "api-replaced"))["outcome"] == "pay"
    manifest = json.loads((tmp_path / "api-replaced" / "claim.json").read_bytes())
    manifest["policy"]["risks"] = ["death"]
    originals = set((server.home / "originals").glob("*/*"))

    for path in ("/api/claims", "/api/claims/api-replaced/files"):
        response = post(server, ("new.txt", b"must not be kept"), manifest=json.dumps(manifest), path=path)
        assert (response.status_code, response.json()["error"]) == (409, "manifest_differs")
    assert set((server.home / "originals").glob("*/*")) == originals

    wrong = server.api.put("/api/claims/api-replaced/manifest", json=manifest | {"id": "another"})
    assert (wrong.status_code, wrong.json()["field"]) == (422, "manifest.id")
    assert server.api.put("/api/claims/api-replaced/manifest", json=manifest).status_code == 202
    assert server.result("api-replaced")["outcome"] == "refuse"
    with server.store.reading() as session:
        trail = audit.trail(session, claims.find(session, "api-replaced").key)
    assert [entry.what for entry in trail if entry.actor == "token:tests"] == [
        "files_added",
        "result_read",
        "manifest_changed",
        "result_read",
    ]


def test_a_manifest_is_the_same_however_it_is_sent(server):
    text = '{"id": "Дело-Кодировка", "product": "sogaz-accident", "received_on": "07.07.2025"}'
    ways = [
        ("manifest", (None, text.encode())),
        ("manifest", (None, text.replace("{", '{"claimant": "insured", "risk": null, ').encode("cp1251"))),
        ("manifest", ("anything.txt", text.encode("utf-16"))),
        ("files", ("дело/Claim.JSON", text.encode("utf-8-sig"))),
        (
            "files[]",
            ("claim.yaml", "id: Дело-Кодировка\r\nproduct: sogaz-accident\r\nreceived_on: 2025-07-07".encode()),
        ),
    ]
    for way in ways:
        response = server.api.post("/api/claims", files=[("files", ("a.txt", b"encodings")), way])
        assert response.json() == {"claim": "Дело-Кодировка"}, way
    assert stored(server, "Дело-Кодировка")[1] == ["a.txt"]


@pytest.mark.parametrize("claim_id", ["УБ/2025/17 №3?#%41", "api/versions", "api/files"])
def test_any_id_can_be_addressed(server, claim_id):
    accepted = post(server, ("a.txt", b"ids"), manifest=json.dumps({"id": claim_id}))
    assert accepted.headers["location"] == claim_path(claim_id)
    assert post(server, ("b.txt", b"more"), path=f"{claim_path(claim_id)}/files").json() == {"claim": claim_id}
    assert server.result(claim_id)["claim"] == claim_id
    assert server.api.get(f"{claim_path(claim_id)}/versions").json()["claim"] == claim_id


def test_files_of_one_name_are_all_kept_and_clutter_is_not(server):
    files = [("image.jpg", b"first"), ("image.jpg", b"second"), ("Thumbs.db", b"x"), ("../../скан.pdf", b"")]
    claim_id = post(server, *files).json()["claim"]

    assert stored(server, claim_id)[1] == ["image.jpg", "image (2).jpg", "скан.pdf"]
    assert {one["file"]: one["code"] for one in server.result(claim_id)["problems"]}["скан.pdf"] == "empty_file"


_FILE = ("files", ("a.pdf", b"%PDF"))


def _with_manifest(text):
    return [("manifest", (None, text)), _FILE]


@pytest.mark.parametrize(
    ("parts", "field", "cause"),
    [
        (_with_manifest('{"id": "x", "prodcut": "sogaz-accident"}'), "manifest.prodcut", "unknown key"),
        (_with_manifest('{"product": "sogaz"}'), "manifest.product", "unknown product"),
        (_with_manifest('{"received_on": "soon"}'), "manifest.received_on", "not a date"),
        (_with_manifest('{"id": "x",'), "manifest", "not valid JSON"),
        (_with_manifest('{"\\ud800": 1}'), "manifest.?", "unknown key"),
        (_with_manifest('{"id": ".."}'), "manifest.id", "address"),
        (_with_manifest(json.dumps({"id": "x" * 201})), "manifest.id", "longer than 200"),
        ([*_with_manifest('{"id": "x"}'), ("files", ("claim.json", '{"id": "y"}'))], "manifest", "two manifests"),
        ([("manifest", ("claim.json", b"")), _FILE], "manifest", "empty"),
        ([("manifest", (None, '{"id": "x"}'))], "files", "at least one file"),
        ([("files", (None, "scan.pdf"))], "files", "not a file"),
        ([("file", ("a.pdf", b"%PDF"))], "file", "`files`"),
        ([("manifets", (None, "{}")), _FILE], "manifets", "`manifest`"),
    ],
)
def test_a_bad_upload_names_the_field_and_the_cause_and_makes_no_claim(server, parts, field, cause):
    before = count_claims(server)
    response = server.api.post("/api/claims", files=parts)
    assert (response.status_code, response.json()["field"]) == (422, field)
    assert cause in response.json()["cause"]
    assert count_claims(server) == before
