"""Claims as a spreadsheet, and handlers' corrections as a labelled set."""

from collections.abc import Callable, Iterator
from pathlib import PurePosixPath
from tempfile import TemporaryFile
from typing import IO

from fastapi import APIRouter, Response
from fastapi.responses import StreamingResponse

from desk.web.access import Admin, Handler, Visit
from desk.web.lists.overview import PERIODS, first_day
from desk.web.lists.queue import Chosen
from store import audit, clock
from store.tables.claims import Claim

router = APIRouter(prefix="/exports")
_MEDIA_TYPES = {".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", ".zip": "application/zip"}
_CHUNK_BYTES = 1 << 20


@router.get("/claims.xlsx")
def spreadsheet(visit: Handler, chosen: Chosen, days: int = 0) -> Response:
    from desk.exports.spreadsheet import write_claims

    where = [*chosen.filter(visit.name).conditions(), Claim.created_on >= first_day(days if days in PERIODS else 0)]
    russian = visit.say.language == "ru"
    return _export(visit, "claims", "xlsx", lambda out: write_claims(visit.store, out, *where, russian=russian))


@router.get("/corrections.zip")
def corrections(visit: Admin) -> Response:
    """For admins only, since it holds the originals of many claims."""
    from desk.exports.labelled import write_corrections

    return _export(visit, "corrections", "zip", lambda out: write_corrections(visit.store, out))


def _export(visit: Visit, name: str, suffix: str, write: Callable[[IO[bytes]], int]) -> Response:
    def recorded(out: IO[bytes]) -> None:
        claims = write(out)
        with visit.store.writing() as session:
            audit.record(session, visit.name, f"{name}_exported", claims=claims)

    return download(visit, f"{name}-{clock.today()}.{suffix}", recorded)


def download(visit: Visit, file_name: str, write: Callable[[IO[bytes]], None]) -> Response:
    def chunks() -> Iterator[bytes]:
        with TemporaryFile(dir=visit.store.home) as file:
            write(file)
            yield b""
            file.seek(0)
            while chunk := file.read(_CHUNK_BYTES):
                yield chunk

    body = chunks()
    next(body)  # writes the file now, so that a failure is an error page and not half a download
    media_type = _MEDIA_TYPES.get(PurePosixPath(file_name).suffix, "application/octet-stream")
    headers = {"Content-Disposition": f"attachment; filename={file_name}"}
    return StreamingResponse(body, media_type=media_type, headers=headers)
