"""A claim on the test server that lacks its sick leave, and that leave to send later."""

import io
import json
import uuid
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import pypdfium2
from PIL import ImageFilter

from fixtures.quick import digital_claim
from tests.desk.serving import claim_path

# Each claim is another person's, so that none raises an alert about another.
_SEEDS = count(1700)


@dataclass
class Lacking:
    id: str
    folder: Path
    manifest: dict
    amount: str
    leaves: list[tuple[str, bytes]]

    @property
    def path(self):
        return claim_path(self.id)


def write_lacking(tmp_path):
    while True:
        folder = tmp_path / f"lacking-{uuid.uuid4().hex[:8]}"
        labels = digital_claim(folder, seed=next(_SEEDS))
        names = {page["file"] for one in labels["documents"] if one["kind"] == "sick_leave" for page in one["pages"]}
        if len(names) == 1:
            break
    leaves = [(name, (folder / name).read_bytes()) for name in names]
    (folder / names.pop()).unlink()
    manifest = json.loads((folder / "claim.json").read_text())
    return Lacking(folder.name, folder, manifest, labels["expected"]["amount"], leaves)


def send_lacking(server, tmp_path):
    lacking = write_lacking(tmp_path)
    assert server.result(server.upload(lacking.folder))["outcome"] == "incomplete"
    return lacking


def photo_of(pdf, blur=0, turn=0):
    with pypdfium2.PdfDocument(pdf) as document:
        image = document[0].render(scale=200 / 72).to_pil().convert("RGB")
    image.filter(ImageFilter.GaussianBlur(blur)).rotate(turn, expand=True).save(
        file := io.BytesIO(), "JPEG", quality=85
    )
    return file.getvalue()
