from dataclasses import dataclass
from itertools import count

import pytest

from desk.web.access import SESSION_COOKIE
from tests.desk.browsing import PATIENCE_MS
from tests.desk.web.papers import write_claim
from tests.desk.web.visitors import Visitor, address, session_of

_NUMBERS = count()


@dataclass
class Filed:
    id: str
    path: str
    result: dict


@pytest.fixture
def claim(server, tmp_path):
    """Makes and decides a claim of text-layer PDFs. Each is another person's, or it would raise an alert."""

    def make(outcome):
        folder = write_claim(tmp_path, outcome, next(_NUMBERS))
        result = server.result(server.upload(folder))
        assert result["outcome"] == outcome, result["reasons"]
        return Filed(folder.name, address(server, folder.name), result)

    return make


@pytest.fixture
def anna(server):
    with Visitor(server, "anna") as visitor:
        yield visitor


@pytest.fixture
def boris(server):
    with Visitor(server, "boris") as visitor:
        yield visitor


@pytest.fixture
def root(server):
    with Visitor(server, "root", "admin") as visitor:
        yield visitor


@pytest.fixture
def page(server, browser):
    """Logged in as the handler anna. A script error, or anything that the content policy blocks, fails the test."""
    faults = []
    context = browser.new_context(base_url=server.url, viewport={"width": 1280, "height": 800})
    context.set_default_timeout(PATIENCE_MS)
    context.add_cookies([{"name": SESSION_COOKIE, "value": session_of(server, "anna"), "url": server.url}])
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    yield page
    browser.close()  # Delivers the faults that are still on their way.
    assert faults == []
