"""Every route, by every kind of caller. Nothing that is named exists and no form is signed, so nothing changes."""

import re

import httpx2
import pytest
from fastapi.routing import iter_route_contexts

from desk.app import create_app
from desk.web.access import SESSION_COOKIE
from desk.web.errors import role_too_low
from store import tokens
from store.access import links
from store.access.accounts import ROLES
from tests.desk.web.visitors import session_of
from tests.store.stored import give_result, new_claim

ROUTES = {
    "anybody": """
        GET /healthz, HEAD /healthz, GET /docs, GET /docs/assets/{name}, GET /openapi.json, GET /static/{name},
        GET /login, POST /login, GET /session, GET /language, GET /c/static/{name}""",
    "link": "GET /c/{secret}, POST /c/{secret}",
    "read": """
        GET /api/claims, GET /api/claims/{id}, GET /api/claims/{id}/versions, GET /api/claims/{id}/journal,
        GET /api/claims/{id}/letters, GET /api/claims/{id}/letters/{number}.{format},
        GET /api/claims/{id}/case.pdf, GET /api/claims/{id}/originals, GET /api/claims/{id}/originals/{number},
        GET /api/payments, GET /api/policies/{number}""",
    "write": """
        POST /api/claims, POST /api/claims/{id}/files, PUT /api/claims/{id}/manifest, POST /api/claims/{id}/link,
        DELETE /api/claims/{id}/link, POST /api/claims/{id}/letters, PUT /api/policies/{number}""",
    "sign": "POST /api/claims/{id}/sign-off",
    "erase": "DELETE /api/claims/{id}",
    "metrics": "GET /metrics",
    "viewer": """
        GET /, GET /overview, GET /account, POST /account, POST /logout, GET /claims/{key},
        GET /claims/{key}/status, GET /claims/{key}/next, GET /claims/{key}/pages/{page},
        GET /claims/{key}/files/{file_key}""",
    "handler": """
        GET /new, POST /new, POST /policy-fields, GET /exports/claims.xlsx, GET /registers, POST /registers,
        GET /registers/{number}/{suffix}, POST /claims/{key}/facts, POST /claims/{key}/ruling,
        POST /claims/{key}/waiver, POST /claims/{key}/amount, POST /claims/{key}/undo, POST /claims/{key}/take,
        POST /claims/{key}/retry, POST /claims/{key}/pages/{page}, POST /claims/{key}/answer,
        POST /claims/{key}/files, POST /claims/{key}/files/{file_key}/aside,
        POST /claims/{key}/files/{file_key}/back, POST /claims/{key}/close, POST /claims/{key}/spot-check,
        GET /claims/{key}/policy, POST /claims/{key}/policy, POST /claims/{key}/registered-policy,
        GET /claims/{key}/letters/{kind}, GET /claims/{key}/issued/{number}.{form}, GET /claims/{key}/case.pdf,
        POST /claims/{key}/link""",
    "admin": """
        GET /admin, POST /admin/users, POST /admin/user, POST /admin/tokens, POST /admin/tokens/revoke,
        GET /exports/corrections.zip, POST /claims/{key}/reversal, POST /claims/{key}/hold,
        POST /claims/{key}/erasure""",
}
NEEDS = {route.strip(): need for need, routes in ROUTES.items() for route in routes.split(",")}
CALLERS = ("nobody", "link", *tokens.SCOPES, *ROLES)


def served(**options):
    routes = iter_route_contexts(create_app(None, None, **options).routes)
    return {f"{method} {route.path.replace(':path', '')}" for route in routes for method in route.methods}


def test_every_route_is_known_here():
    assert served() == NEEDS.keys()


def test_the_claimants_own_server_has_no_other_route():
    assert {NEEDS[route] for route in served(claimants_only=True)} == {"anybody", "link"}


def credentials(server, caller):
    """The caller's secret, which is offered in every place that takes one."""
    if caller in ROLES:
        return session_of(server, f"walker-{caller}", caller)
    if caller == "link":
        claim = give_result(server.store, new_claim(server.store, "walked"))
    with server.store.writing() as session:
        if caller == "link":
            return links.create(session, claim.key, 1, "tests")[1]
        return "guess" if caller == "nobody" else tokens.create(session, f"walker-{caller}", "tests", [caller])


def is_admitted(answer, need):
    assert answer.status_code < 500
    if need == "link":
        return answer.status_code != 404
    if need in tokens.SCOPES:
        return answer.status_code not in (401, 403)
    to_login = answer.status_code == 401 or answer.headers.get("location", "").startswith("/login")
    return not to_login and role_too_low().cause_ru not in answer.text.lower()


@pytest.mark.parametrize("caller", CALLERS)
def test_a_caller_reaches_its_own_routes_and_no_others(server, caller):
    secret = credentials(server, caller)
    rights = ROLES[: ROLES.index(caller) + 1] if caller in ROLES else [caller]
    offered = {"headers": {"Authorization": f"Bearer {secret}"}, "cookies": {SESSION_COOKIE: secret}}
    admitted = set()
    for route, need in NEEDS.items():
        if need != "anybody":
            method, path = route.replace("{secret}", secret).split()
            answer = httpx2.request(method, server.url + re.sub(r"{\w+}", "999999", path), **offered, trust_env=False)
            admitted |= {route} if is_admitted(answer, need) else set()
    assert admitted == {route for route, need in NEEDS.items() if need in rights}
