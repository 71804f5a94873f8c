"""Claims as a spreadsheet, and handlers' corrections as a labelled set."""

from collections.abc import Callable, Iterator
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
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_CHUNK_BYTES = 1 << 20


@router.get("/claims.xlsx")
def spreadsheet(visit: Handler, chosen: Chosen, days: int = 0) -> Response:
    from desk.exports.spreadsheet import write_claims

    where = [*chosen.filter(visit.name).conditions(), Claim.created_on >= first_day(days if days in PERIODS else 0)]
    russian = visit.say.language == "ru"
    return _send(visit, "claims", "xlsx", _XLSX, lambda out: write_claims(visit.store, out, *where, russian=russian))


@router.get("/corrections.zip")
def corrections(visit: Admin) -> Response:
    """For admins only, since it holds the originals of many claims."""
    from desk.exports.labelled import write_corrections

    return _send(visit, "corrections", "zip", "application/zip", lambda out: write_corrections(visit.store, out))


def _send(visit: Visit, name: str, suffix: str, media_type: str, write: Callable[[IO[bytes]], int]) -> Response:
    def chunks() -> Iterator[bytes]:
        with TemporaryFile(dir=visit.store.home) as file:
            claims = write(file)
            with visit.store.writing() as session:
                audit.record(session, visit.name, f"{name}_exported", claims=claims)
            yield b""
            file.seek(0)
            while chunk := file.read(_CHUNK_BYTES):
                yield chunk

    body = chunks()
    next(body)  # writes the file now, so that a failure is an error page and not half a download
    disposition = f"attachment; filename={name}-{clock.today()}.{suffix}"
    return StreamingResponse(body, media_type=media_type, headers={"Content-Disposition": disposition})
