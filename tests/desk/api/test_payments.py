import json

import pytest

from fixtures.quick import digital_claim
from store import tokens
from tests.desk.serving import claim_path


@pytest.fixture(scope="module")
def signer(server):
    token = server.command("token", "create", "signer", "--scope", "sign").stdout.strip()

    def sign(claim_id, **body):
        headers = {"Authorization": f"Bearer {token}"}
        return server.api.post(f"{claim_path(claim_id)}/sign-off", headers=headers, **body)

    return sign


def decided(server, folder, outcome, seed):
    digital_claim(folder, outcome, seed=seed)
    return server.result(server.upload(folder))


def payments(server):
    after = 0
    while after is not None:
        page = server.api.get("/api/payments", params={"after": after, "limit": 1}).raise_for_status().json()
        yield from page["payments"]
        after = page["next"]


def listed(server, **query):
    return [line["claim"] for line in server.api.get("/api/claims", params=query).raise_for_status().json()["claims"]]


def test_the_same_file_under_two_ids_is_paid_once(server, signer, tmp_path):
    first, second = (decided(server, tmp_path / name, "pay", 141) for name in ("paid-once", "paid-twice"))
    policy = json.loads((tmp_path / "paid-once" / "claim.json").read_bytes())["policy"]["number"]
    assert first["amount"] == second["amount"]

    assert [signer("paid-once", json={"version": 1}).status_code for _ in range(2)] == [200, 200]
    late = signer("paid-twice", json={"version": 1})

    assert (late.status_code, late.json()["error"]) == (409, "outdated")
    assert ("same_file", "paid-once") in [(r["code"], r["other_claim"]) for r in server.result("paid-twice")["reasons"]]
    [entry] = [one for one in payments(server) if one["policy"] == policy]
    assert (entry["claim"], entry["amount"], entry["signed_by"]) == ("paid-once", first["amount"], "token:signer")
    assert listed(server, policy=policy, signed_off=True) == ["paid-once"]
    assert listed(server, policy=policy, signed_off=False) == ["paid-twice"]


def test_a_late_file_that_will_not_open_leaves_a_paid_claim_as_it_is(server, signer, tmp_path):
    decided(server, tmp_path / "stays-paid", "pay", 142)
    signer("stays-paid", json={"version": 1})
    signed = server.api.get(claim_path("stays-paid")).json()
    server.api.post(
        f"{claim_path('stays-paid')}/files", files={"files": ("late.pdf", b"%PDF-1.4 cut")}
    ).raise_for_status()
    server.result("stays-paid")
    assert signed["closed_at"] and server.api.get(claim_path("stays-paid")).json() == signed


def test_what_cannot_be_signed_says_why(server, signer, tmp_path):
    decided(server, tmp_path / "unsigned", "incomplete", 143)
    bodies = [{"json": {"version": 1}}, {"json": {"version": 2}}, {"json": {"version": "1"}}, {"content": b"\xff"}]
    answers = [signer("unsigned", **body) for body in bodies] + [signer("nobody", json={"version": 1})]
    assert [(answer.status_code, answer.json()["error"]) for answer in answers] == [
        (409, "not_signable"),
        (409, "outdated"),
        (422, "bad_parameter"),
        (422, "bad_parameter"),
        (404, "unknown_claim"),
    ]


def test_a_token_does_only_what_its_scopes_allow(server):
    with server.store.writing() as session:
        reader = {"Authorization": f"Bearer {tokens.create(session, 'reader', 'tests', ['read'])}"}
    assert server.api.get("/api/payments", headers=reader).status_code == 200
    assert server.api.post("/api/claims", headers=reader).status_code == 403
    usual = server.api.post("/api/claims/any/sign-off", json={"version": 1})
    assert (usual.status_code, usual.json()["error"]) == (403, "missing_scope")
