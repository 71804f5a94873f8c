from contextlib import closing

import pytest

from extractors.opening.settings import PageSettings
from extractors.opening.sources import PageOpener
from extractors.opening.typeset import TextPage
from extractors.recognising.native import read_native
from tests.extractors.drawing import listed


@pytest.fixture(scope="session")
def unpack(tmp_path_factory):
    """A file's pages by name, and its problems. A picture is given as its size, and a PDF's page as None."""

    def unpack(file, name="file"):
        inventory = listed(tmp_path_factory.mktemp("file"), file, name)
        pages = []
        with closing(PageOpener(PageSettings())) as opener:
            for ref, address in inventory.pages:
                with opener.open(address) as source:
                    page = read_native(source) if isinstance(source, TextPage) else getattr(source, "size", None)
                    pages.append((ref.file, page))
        return pages, [(problem.file, problem.code) for problem in inventory.problems]

    return unpack


@pytest.fixture
def read_all(unpack):
    def read_all(file):
        pages, problems = unpack(file)
        assert problems == []
        return [page for _, page in pages]

    return read_all


@pytest.fixture
def read(read_all):
    def read(file):
        (page,) = read_all(file)
        return page

    return read
