"""Each request here is left unfinished, so an answer shows that the server did not wait for the whole body."""

import http.client
import json
from contextlib import closing

import pytest

MEGABYTE = 1 << 20


def _part(field, name=None):
    return (
        f'--b\r\nContent-Disposition: form-data; name="{field}"{f"; filename={name}" if name else ""}\r\n\r\n'.encode()
    )


def _unfinished(server, chunks, *, length=None, token=True):
    with closing(http.client.HTTPConnection(server.url.removeprefix("http://"), timeout=60)) as connection:
        connection.putrequest("POST", "/api/claims")
        connection.putheader("Content-Type", "multipart/form-data; boundary=b")
        connection.putheader(*(("Content-Length", length) if length else ("Transfer-Encoding", "chunked")))
        if token:
            connection.putheader("Authorization", server.api.headers["authorization"])
        connection.endheaders()
        for chunk in chunks:
            connection.send(b"%x\r\n%s\r\n" % (len(chunk), chunk))
        response = connection.getresponse()
        return response.status, json.load(response)["field"]


def test_a_stranger_is_turned_away_before_the_body(server):
    assert _unfinished(server, [], length=1000, token=False) == (401, "Authorization")


def test_a_declared_length_past_the_limit_is_refused_before_the_body(server):
    assert _unfinished(server, [], length=20 * MEGABYTE + 1) == (413, "body")


@pytest.mark.parametrize(
    ("chunks", "field"),
    [
        ([_part("files", "a.pdf"), *[bytes(MEGABYTE)] * 20], "body"),
        ([_part("files", "a.pdf") + b"x\r\n"] * 51, "files"),
        ([_part("manifest"), b" " * 1_000_100], "manifest"),
        ([_part("files", "claim.json"), b" " * 1_000_100], "manifest"),
        ([_part("note"), b" " * 65_000], "note"),
        ([_part("note") + b"x\r\n"] * 101, "body"),
    ],
    ids=["bytes", "files", "manifest", "manifest among files", "field", "fields"],
)
def test_a_chunked_body_is_stopped_as_it_passes_a_limit(server, chunks, field):
    assert _unfinished(server, chunks) == (413, field)


def test_an_upload_just_within_the_limits_is_kept_whole(server):
    files = [("files", (f"{number}.bin", bytes([0, 1, number, 2]) * 100_000)) for number in range(50)]
    result = server.result(server.api.post("/api/claims", files=files).json()["claim"])
    assert len(result["problems"]) == 50


def test_a_client_that_sends_everything_first_still_gets_the_answer(server):
    response = server.api.post("/api/claims", files={"files": ("a.pdf", bytes(30 * MEGABYTE))})
    assert (response.status_code, response.json()["cause"]) == (413, "the request is larger than 20 MB")


@pytest.mark.parametrize("body", [_part("files", "a.pdf") + b"half a file", b"--b\r\nno header\r\n\r\n", b""])
def test_a_broken_body_makes_no_claim(server, body):
    response = server.api.post("/api/claims", content=body, headers={"Content-Type": "multipart/form-data; boundary=b"})
    assert (response.status_code, response.json()["error"]) == (400, "bad_multipart")
