import re

import httpx2
import pytest

from fixtures.quick import digital_claim
from store import tokens


def _pages(server, **query):
    after = 0
    while after is not None:
        page = server.api.get("/api/claims", params={**query, "after": after}).raise_for_status().json()
        yield page["claims"]
        after = page["next"]


def test_claims_are_listed_by_outcome_a_page_at_a_time(server, tmp_path):
    outcomes = {"listed-1": "refuse", "listed-2": "pay", "listed-3": "refuse"}
    for name, outcome in outcomes.items():
        digital_claim(tmp_path / name, outcome, seed=104)
        server.upload(tmp_path / name)
    assert {name: server.result(name)["outcome"] for name in outcomes} == outcomes

    pages = list(_pages(server, outcome="refuse", limit=1))

    assert {len(page) for page in pages} == {1}
    assert {line["outcome"] for (line,) in pages} == {"refuse"}
    assert [line["claim"] for (line,) in pages if line["claim"] in outcomes] == ["listed-1", "listed-3"]


@pytest.mark.parametrize(
    ("method", "path", "status", "field"),
    [
        ("GET", "/api/claims?outcome=paid", 422, "outcome"),
        ("GET", "/api/claims?outcomes=pay", 422, "outcomes"),
        ("GET", "/api/claims?limit=0", 422, "limit"),
        ("GET", f"/api/claims?after={10**30}", 422, "after"),
        ("GET", "/api/claims/nobody%00", 404, "id"),
        ("GET", "/api/claims/nobody/versions", 404, "id"),
        ("POST", "/api/claims/nobody/files", 404, "id"),
        ("PUT", "/api/claims/nobody/manifest", 404, "id"),
        ("POST", "/api/claims", 415, "Content-Type"),
        ("PATCH", "/api/claims/nobody", 405, None),
        ("GET", "/api/elsewhere", 404, None),
    ],
)
def test_errors_are_json_that_names_the_field(server, method, path, status, field):
    response = server.api.request(method, path)
    assert (response.status_code, response.json()["field"]) == (status, field)
    assert response.json()["cause"]


@pytest.mark.parametrize("headers", [{}, {"Authorization": "Bearer cit_wrong"}, {"Authorization": "Basic YTpi"}])
def test_every_described_route_but_health_needs_a_token(server, headers):
    with httpx2.Client(base_url=server.url, headers=headers, trust_env=False) as stranger:
        statuses = {
            (method, path): stranger.request(method, re.sub(r"\{.*?\}", "1", path)).status_code
            for path, methods in stranger.get("/openapi.json").json()["paths"].items()
            for method in methods
        }
    assert statuses.pop(("get", "/healthz")) == 200
    assert set(statuses.values()) == {401}


def test_a_token_works_until_it_is_revoked_and_is_stored_only_as_a_hash(server):
    def status(token):
        return server.api.get("/api/claims", headers={"Authorization": f"Bearer {token}"}).status_code

    (token,) = server.command("token", "create", "шлюз").stdout.splitlines()
    assert status(token) == 200
    with server.store.reading() as session:
        assert not any(token in str(vars(row)) for row in tokens.listed(session))
    listing = server.command("token", "list").stdout
    assert "шлюз" in listing and token not in listing

    assert server.command("token", "revoke", "шлюз").returncode == 0

    assert status(token) == 401
    again = server.command("token", "revoke", "шлюз")
    assert (again.returncode, "no such live token" in again.stderr) == (2, True)
