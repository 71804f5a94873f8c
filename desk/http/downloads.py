"""A file that the server made, as an answer that a browser saves under its Russian name."""

import re
from dataclasses import dataclass
from urllib.parse import quote

from fastapi import Response

_LONGEST_ID = 80


@dataclass(frozen=True)
class MadeFile:
    name: str
    content: bytes
    media_type: str

    def as_answer(self) -> Response:
        return Response(self.content, media_type=self.media_type, headers=saved_as(self.name))


def saved_as(name: str) -> dict[str, str]:
    plain = re.sub(r"[^\w.-]+", "_", name, flags=re.ASCII).strip("_")
    return {"Content-Disposition": f"attachment; filename={plain}; filename*=utf-8''{quote(name, safe='')}"}


def id_in_name(claim_id: str) -> str:
    return re.sub(r"[^\w-]+", "_", claim_id)[:_LONGEST_ID]
