import errno

import pytest
from fastapi import FastAPI, Request
from fastapi.responses import PlainTextResponse
from fastapi.testclient import TestClient

from desk.http import errors
from desk.http.guards import Guards


def _guarded(error=None):
    app = FastAPI()
    errors.install(app)
    app.add_middleware(Guards)
    app.state.error_page = lambda request, rejected: PlainTextResponse(rejected.cause_ru, rejected.status_code)

    @app.post("/page")
    @app.post("/api/thing")
    async def route(request: Request):
        await request.body()
        if error:
            raise error

    return TestClient(app)


@pytest.mark.parametrize(
    ("error", "status", "code"),
    [(KeyError("Овсянникова"), 500, "internal_error"), (OSError(errno.ENOSPC, "Овсянникова"), 507, "disk_full")],
)
def test_our_own_failure_is_logged_by_place_and_never_by_its_message(caplog, error, status, code):
    response = _guarded(error).post("/api/thing")

    assert (response.status_code, response.json()["error"]) == (status, code)
    assert "default-src 'none'" in response.headers["content-security-policy"]
    assert "test_guards.py" in caplog.text
    assert "Овсянникова" not in caplog.text + response.text


def test_a_route_that_takes_no_upload_takes_one_megabyte():
    client = _guarded()
    assert client.post("/page", content=bytes(1 << 20)).status_code == 200
    response = client.post("/page", content=iter([bytes(1 << 20), b"x"]))
    assert (response.status_code, response.text) == (413, "запрос больше 1 МБ")


@pytest.mark.parametrize("path", ["/healthz", "/", "/api/claims", "/no-such-page", "/docs"])
def test_every_answer_carries_the_security_headers(server, path):
    headers = server.api.get(path).headers
    assert "script-src 'self';" in headers["content-security-policy"]
    assert "unsafe" not in headers["content-security-policy"]
    assert (headers["x-content-type-options"], headers["cache-control"]) == ("nosniff", "no-store")
