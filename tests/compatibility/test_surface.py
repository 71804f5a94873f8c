"""Each folder in `released` was recorded from that release, and is never edited."""

import json
from copy import deepcopy
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest

from tests.compatibility.losses import losses
from tests.compatibility.surface import surface

RELEASES = sorted((Path(__file__).parent / "released").iterdir())
GONE = object()


@pytest.fixture(scope="module")
def today():
    return json.loads(json.dumps(surface()))


def changed(described, path, value):
    described = deepcopy(described)
    parent = reduce(getitem, path[:-1], described)
    if value is GONE:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value
    return described


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_nothing_that_a_release_offered_is_gone_or_narrower(release, today):
    assert list(losses(json.loads((release / "surface.json").read_text("utf-8")), today)) == []


@pytest.mark.parametrize(
    ("path", "value", "loss"),
    [
        (("commands", "claim-intake batch"), GONE, "claim-intake batch is gone"),
        (("commands", "claim-intake run", "options", "--json"), GONE, "--json is gone"),
        (("commands", "claim-intake run", "options", "--product", "needed"), True, "must now be given"),
        (("settings", "properties", "CLAIM_INTAKE_HOME"), GONE, "CLAIM_INTAKE_HOME is gone"),
        (("settings", "properties", "CLAIM_INTAKE_MAX_UPLOAD_MB", "maximum"), 10, "tighter maximum"),
        (("openapi", "paths", "/api/claims", "get"), GONE, "GET /api/claims is gone"),
        (("openapi", "paths", "/api/claims", "post", "responses", "202"), GONE, "202 is gone"),
        (("openapi", "components", "schemas", "ClaimState", "properties", "result"), GONE, "result is gone"),
        (("schemas", "result.json", "$defs", "Payee", "properties", "role"), GONE, "payees role is gone"),
        (("schemas", "result.json", "properties", "claim", "type"), "integer", "claim is no longer string"),
        (("schemas", "result.json", "properties", "outcome", "enum"), ["pay"], "lost 'refuse'"),
        (("schemas", "manifest.json", "required"), ["id", "risk"], "risk changed whether it is required"),
        (("python", "rules.decide"), GONE, "rules.decide is gone"),
        (("python", "extractors.read_files"), [["paths", "POSITIONAL_OR_KEYWORD", True]], "lost files"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_loss_is_noticed(today, path, value, loss):
    assert any(loss in found for found in losses(today, changed(today, path, value)))


@pytest.mark.parametrize(
    "path",
    [
        ("commands", "claim-intake batch"),
        ("commands", "claim-intake run", "options", "--product"),
        ("settings", "properties", "CLAIM_INTAKE_HOME"),
        ("openapi", "paths", "/api/claims"),
        ("schemas", "result.json", "properties", "steps"),
        ("schemas", "manifest.json", "properties", "risk"),
        ("python", "rules.decide"),
    ],
    ids=lambda path: path[-1],
)
def test_an_addition_is_no_loss(today, path):
    assert list(losses(changed(today, path, GONE), today)) == []
