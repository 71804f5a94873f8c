"""A claim's letters, as downloads."""

from urllib.parse import quote

from fastapi import APIRouter, Response

from desk.http.errors import Rejected
from desk.letters.compose import DOCX_TYPE, available, compose
from desk.web.access import Handler
from desk.web.snapshot import Key, Snapshot, load
from desk.web.speech import Speech
from flows.steps.corrections import replay
from store import audit

router = APIRouter()
_TITLES = {
    "request": ("Запрос документов", "Request letter"),
    "refusal": ("Письмо об отказе", "Refusal letter"),
    "act": ("Страховой акт", "Insurance act"),
}


def offered(snapshot: Snapshot, say: Speech) -> dict[str, str]:
    """None while the result is out of date."""
    if snapshot.result is None or snapshot.claim.status != "done":
        return {}
    return {kind: say(*_TITLES[kind]) for kind in available(snapshot.result)}


@router.get("/claims/{key}/letters/{kind}")
def letter(key: Key, kind: str, visit: Handler) -> Response:
    snapshot = load(visit.store, key)
    if snapshot.result is None or kind not in offered(snapshot, visit.say):
        cause = "this letter does not fit the claim's present result"
        raise Rejected(409, "no_such_letter", None, cause, "это письмо не подходит к текущему результату по делу")
    handling = replay(action for _, action in snapshot.in_force).handling
    made = compose(
        kind, snapshot.result, snapshot.manifest, visit.intake.catalog, handler=visit.name, handling=handling
    )
    with visit.store.writing() as session:
        audit.record(session, visit.name, "letter_downloaded", key, file=made.file_name, version=snapshot.claim.version)
    disposition = f"attachment; filename={kind}.docx; filename*=utf-8''{quote(made.file_name, safe='')}"
    return Response(made.content, media_type=DOCX_TYPE, headers={"Content-Disposition": disposition})
