import re
from datetime import timedelta

import pytest
from fastapi.routing import iter_route_contexts
from sqlalchemy import update

from desk.app import create_app
from desk.web.access import SESSION_COOKIE, local_path
from store.access import accounts
from store.ledger import registers
from store.tables.base import now
from store.tables.users import Login
from tests.desk.web.visitors import PASSWORD, Visitor, make_user, stored, words

PUBLIC = {
    "/login",
    "/session",
    "/language",
    "/static/{name}",
    "/healthz",
    "/docs",
    "/openapi.json",
    "/docs/assets/{name}",
}
# Whatever is in neither list needs a handler, so a new route is checked without being named here.
FOR_VIEWERS = {
    "/",
    "/overview",
    "/account",
    "/logout",
    "/claims/{key}",
    "/claims/{key}/status",
    "/claims/{key}/next",
    "/claims/{key}/files/{file_key}",
}
ROUTES = sorted(
    (method, route.path)
    for route in iter_route_contexts(create_app(None, None).routes)
    for method in route.methods or ["GET"]
)
# The claimant's pages are guarded by their link.
GUARDED = [(method, path) for method, path in ROUTES if path not in PUBLIC and not path.startswith("/c/")]


def role_for(method, path):
    if path.startswith(("/api/", "/metrics")):
        return "token"
    if path.startswith("/admin") or path.endswith(("/corrections.zip", "/reversal", "/erasure", "/hold")):
        return "admin"
    return "viewer" if path in FOR_VIEWERS or (method, path) == ("GET", "/claims/{key}/pages/{page}") else "handler"


def a_register(server, claim, anna):
    with server.store.reading() as session:
        made = registers.listed(session)
    if made:
        return made[0]
    anna.act(claim("pay").path, "close")
    with server.store.writing() as session:
        return registers.make(session, "tests")


@pytest.fixture
def walk(server, claim, anna):
    """Every guarded route, with a real claim's values in its path. Nothing about the claim may change."""
    filed = claim("refuse")
    made = a_register(server, claim, anna)
    page = anna.get(filed.path).text
    values = {
        "id": filed.id,
        "key": filed.path.rpartition("/")[2],
        "page": re.search(r"/pages/(\w+)", page)[1],
        "file_key": re.search(r"/files/(\d+)", page)[1],
        "kind": "refusal",
        "number": str(made.key),
        "suffix": "csv",
        "form": "pdf",
        "format": "pdf",
    }
    before = stored(server, filed.id)
    yield [
        (method, re.sub(r"\{(\w+)[^}]*\}", lambda name: values[name[1]], path), role_for(method, path))
        for method, path in GUARDED
    ]
    after = stored(server, filed.id)
    assert (after.revision, after.closed_at, after.taken_by) == (before.revision, None, None)


def test_the_walk_finds_the_routes_of_both_the_api_and_the_desk():
    assert {("POST", "/api/claims"), ("POST", "/claims/{key}/close"), ("GET", "/admin")} <= set(GUARDED)
    assert {path for _, path in ROUTES} >= PUBLIC | FOR_VIEWERS


@pytest.mark.parametrize("credentials", ["none", "a made-up session"])
def test_no_route_opens_without_a_login(server, walk, credentials):
    with Visitor(server) as stranger:
        if credentials != "none":
            stranger.cookies[SESSION_COOKIE] = "made-up"
        for method, path, role in walk:
            answer = stranger.request(method, path)
            if role == "token":
                assert answer.status_code == 401, path
            else:
                assert (answer.status_code, answer.headers["location"][:6], answer.text) == (303, "/login", ""), path


@pytest.mark.parametrize("role", accounts.ROLES)
def test_each_role_opens_its_own_routes_and_no_higher_ones(server, walk, role):
    allowed = accounts.ROLES[: accounts.ROLES.index(role) + 1]
    with Visitor(server, f"walker-{role}", role) as visitor:
        form = visitor.form_of("/")
        for method, path, needed in walk:
            if needed not in allowed:
                answer = visitor.request(method, path, data=form if method == "POST" else None)
                assert answer.status_code == (401 if needed == "token" else 403), path
                assert needed == "token" or "нет прав" in answer.text
            elif method == "GET":
                opened = visitor.get(path, follow_redirects=True).status_code
                # The claim is not signed, so it has issued no letter.
                assert opened == (404 if "/issued/" in path else 200), path


def test_an_api_token_does_not_open_the_desk(server, walk):
    for method, path, role in walk:
        if role != "token":
            assert server.api.request(method, path).headers["location"].startswith("/login"), path


def test_no_form_is_taken_without_its_own_token_or_from_another_site(server, walk, boris):
    with Visitor(server, "root", "admin") as admin:
        own, foreign = admin.form_of("/"), boris.form_of("/")
        for path in [path for method, path, role in walk if method == "POST" and role != "token"] + ["/login"]:
            files = {"files": ("a.pdf", b"1")} if path.endswith(("/new", "/files")) else None
            for form, headers in (({}, {}), (foreign, {}), (own, {"Sec-Fetch-Site": "cross-site"})):
                assert admin.post(path, data=form, files=files, headers=headers).status_code == 403, path


def test_a_login_sets_a_guarded_cookie_and_a_logout_ends_the_session(server):
    with Visitor(server) as visitor:
        answer = visitor.log_in(make_user(server, "дарья").upper(), next="/overview?days=90")
        assert answer.headers["location"] == "/overview?days=90"
        assert "httponly" in answer.headers["set-cookie"].lower()
        assert "samesite=lax" in answer.headers["set-cookie"].lower()
        secret = visitor.cookies[SESSION_COOKIE]
        visitor.post("/logout", data=visitor.form_of("/"))
        visitor.cookies[SESSION_COOKIE] = secret
        assert visitor.get("/").status_code == 303


def test_the_cookie_is_secure_behind_https_and_the_login_leads_to_no_other_site(server):
    with Visitor(server) as visitor:
        answer = visitor.log_in(make_user(server, "egor"), headers={"Origin": "https://localhost"}, next="//localhost")
    assert "; secure" in answer.headers["set-cookie"].lower()
    assert answer.headers["location"] == "/"


@pytest.mark.parametrize("target", ["//host", "https://host", "/\\host", "/\t/host", "/a\r\nb: c", "/a\n", "host", ""])
def test_only_paths_of_this_site_are_followed(target):
    assert local_path(target) == "/"


def test_after_five_wrong_passwords_even_the_right_one_must_wait(server):
    name = make_user(server, "forgetful")
    with Visitor(server) as visitor:
        assert [visitor.log_in(name, "wrong").status_code for _ in range(5)] == [401] * 5
        assert visitor.log_in(name, PASSWORD).status_code == 429
        assert visitor.log_in(make_user(server, "neighbour")).status_code == 303


@pytest.mark.parametrize("change", [{"expires_at": timedelta(seconds=1)}, {"created_at": timedelta(hours=13)}])
def test_an_idle_or_old_session_ends(server, change):
    with Visitor(server, "sleeper") as visitor:
        assert visitor.get("/").status_code == 200
        with server.store.writing() as session:
            values = {column: now() - ago for column, ago in change.items()}
            session.execute(update(Login).filter_by(user_name="sleeper").values(values))
        assert visitor.get("/overview").headers["location"] == "/login?next=%2Foverview"


def test_changing_ones_password_needs_the_old_one_and_ends_other_sessions(server):
    with Visitor(server) as here, Visitor(server, "changer") as elsewhere:
        here.log_in("changer")
        form = here.form_of("/account") | {"new": "совсем новый", "again": "совсем новый"}
        assert here.post("/account", data=form | {"old": "wrong"}).status_code == 422
        assert here.post("/account", data=form | {"old": PASSWORD}).status_code == 303
        assert (here.get("/").status_code, elsewhere.get("/").status_code) == (200, 303)


def test_an_admin_makes_and_disables_a_user_but_cannot_shut_themselves_out(server, claim):
    with Visitor(server, "root", "admin") as admin, Visitor(server) as newcomer:
        admin.act("/admin", "users", {"name": "newcomer", "role": "viewer", "full_name": "Новикова Анна Ильинична"})
        made = admin.get("/admin")
        password = re.search(r'id="secret">([^<]+)', made.text)[1]
        assert "Новикова Анна Ильинична" in made.text
        assert password not in admin.get("/admin").text
        newcomer.log_in("newcomer", password)
        assert newcomer.get("/new").status_code == 403
        admin.act("/admin", "user", {"name": "newcomer", "do": "role", "role": "handler"})
        assert newcomer.get("/new").status_code == 200
        newcomer.act(claim("review").path, "take")
        disabled = admin.act("/admin", "user", {"name": "newcomer", "do": "disable"})
        assert "возвращены в очередь: 1" in words(admin.get(disabled.headers["location"]).text)
        assert newcomer.get("/").status_code == 303
        assert admin.act("/admin", "user", {"name": "ROOT", "do": "disable"}).status_code == 422


def test_an_admin_issues_and_revokes_a_token(server):
    with Visitor(server, "root", "admin") as admin, Visitor(server) as system:
        assert admin.act("/admin", "tokens", {"name": "<b>портал"}).status_code == 422
        admin.act("/admin", "tokens", {"name": "<b>портал", "scope.read": "on"})
        page = admin.get("/admin").text
        assert "<b>портал" not in page
        system.headers["Authorization"] = "Bearer " + re.search(r'id="secret">([^<]+)', page)[1]
        assert system.get("/api/claims").status_code == 200
        number = re.findall(r'name="number" value="(\d+)"', page)[-1]
        admin.act("/admin", "tokens/revoke", {"name": "<b>портал", "number": number})
        assert system.get("/api/claims").status_code == 401
