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
    leave: tuple[str, bytes]

    @property
    def path(self):
        return claim_path(self.id)


def write_lacking(tmp_path):
    while True:
        folder = tmp_path / f"lacking-{uuid.uuid4().hex[:8]}"
        labels = digital_claim(folder, seed=next(_SEEDS))
        kinds = [paper["kind"] for paper in labels["documents"]]
        # A paper of no known kind might be the leave, which is a question for a handler.
        if kinds.count("sick_leave") == 1 and "unknown" not in kinds:
            break
    path = folder / labels["documents"][kinds.index("sick_leave")]["pages"][0]["file"]
    leave = path.name, path.read_bytes()
    path.unlink()
    manifest = json.loads((folder / "claim.json").read_text())
    return Lacking(folder.name, folder, manifest, labels["expected"]["amount"], leave)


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
