"""Takes files in by a link, within its limits. A link that has stopped working stores nothing."""

from fastapi import Request
from sqlalchemy.orm import Session
from starlette.concurrency import run_in_threadpool

from desk.claimant.standing import ORIGIN, view_of
from desk.http.dependencies import intake_of, store_of, uploads_of
from desk.http.errors import Rejected
from desk.http.guards import MEGABYTE
from desk.http.links import LinkSettings
from desk.http.receiving import Received, receive
from desk.http.settings import ServerSettings
from store import audit, claims
from store.access import links
from store.database import Store
from store.tables.base import now
from store.tables.links import ClaimantLink


class ClaimantRefusal(Rejected):
    """Worded for a claimant, and so only in Russian."""

    def __init__(self, status: int, code: str, words: str, headers: dict[str, str] | None = None) -> None:
        super().__init__(status, code, None, words, words, headers)


def live_link(session: Session, secret: str, *, lock: bool = False) -> ClaimantLink:
    if (link := links.opened_by(session, secret, lock=lock)) is None:
        words = "Ссылка не действует: её срок истёк, она отозвана или набрана с ошибкой. Новую ссылку даст страховщик."
        raise ClaimantRefusal(404, "dead_link", words)
    return link


async def take_upload(request: Request, secret: str) -> None:
    """Raises Rejected. The same files sent again change nothing, so a retry is always safe."""
    settings: LinkSettings = request.app.state.link_settings
    await run_in_threadpool(_admit, store_of(request), secret, settings)
    limits = ServerSettings(max_upload_mb=settings.link_upload_mb, max_upload_files=settings.link_upload_files)
    try:
        async with receive(request, limits) as received:
            await run_in_threadpool(_file, request, secret, received, settings)
    except Rejected as rejected:
        if rejected.code != "too_large":
            raise
        most = f"до {settings.link_upload_mb} МБ и не больше {settings.link_upload_files} файлов"
        raise ClaimantRefusal(
            413, "too_much_at_once", f"За один раз можно отправить {most}. Отправьте по частям."
        ) from None


def _admit(store: Store, secret: str, settings: LinkSettings) -> None:
    """Before the body is read."""
    with store.writing() as session:
        attempt = links.count_upload(live_link(session, secret, lock=True))
    if attempt > settings.link_uploads_per_hour:
        raise ClaimantRefusal(
            429, "too_often", "Слишком много отправок подряд. Попробуйте через час.", {"Retry-After": "3600"}
        )


def _file(request: Request, secret: str, received: Received, settings: LinkSettings) -> None:
    store = store_of(request)
    if received.manifests:
        raise ClaimantRefusal(422, "not_a_paper", "Здесь принимаются только документы: фотографии, сканы и PDF.")
    if not received.files:
        raise ClaimantRefusal(422, "nothing_chosen", "Файл не выбран. Сфотографируйте документ или выберите файл.")
    with store.writing() as session:
        link = live_link(session, secret, lock=True)
        link.bytes_received += sum(file.size for file in received.files)
        if link.bytes_received > settings.link_total_mb * MEGABYTE:
            raise ClaimantRefusal(
                413, "link_full", "По этой ссылке отправлено слишком много. Новую ссылку даст страховщик."
            )
    retaken = _retaken(request, link.claim_key, received.fields.get("retakes"))
    uploads = [store.originals.add(file.name, file.open()) for file in received.files]
    with store.writing() as session:
        claim = claims.lock(session, live_link(session, secret).claim_key)
        earlier = [file for file in claims.files_of(session, claim.key) if file.key == retaken]
        if claims.add_files(session, claim, uploads, ORIGIN, links.CLAIMANT):
            for file in earlier:
                file.withdrawn_at = now()
                audit.record(session, links.CLAIMANT, "photo_replaced", claim.key, file=file.name)
    if claim.status == "processing":
        uploads_of(request).submit(claim.key)


def _retaken(request: Request, claim_key: int, asked: str | None) -> int | None:
    """The key of the file that this upload stands in for, if the claimant may take that one back."""
    files = view_of(intake_of(request), claim_key).files if asked else []
    return next((file.key for file in files if file.replaceable and str(file.key) == asked), None)
