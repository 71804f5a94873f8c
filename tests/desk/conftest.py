import pytest

from tests.desk.browsing import chromium
from tests.desk.serving import Server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One for all tests, since a start is dear. Give your claims and users names of their own."""
    limits = {"CLAIM_INTAKE_MAX_UPLOAD_MB": "20", "CLAIM_INTAKE_MAX_UPLOAD_FILES": "50"}
    with Server(tmp_path_factory.mktemp("served") / "home", **limits) as started:
        yield started


@pytest.fixture
def browser():
    """One for each test, since its contexts cannot be closed without it."""
    with chromium() as started:
        yield started
