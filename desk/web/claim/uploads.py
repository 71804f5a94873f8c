"""Papers that came by post: a new claim, or more files for one."""

from fastapi import APIRouter, Response
from starlette.concurrency import run_in_threadpool

from desk.http.errors import Rejected, bad_manifest
from desk.http.filing import file_upload
from desk.http.receiving import Received, SentManifest, receive
from desk.web.access import Form, Handler, Visit
from desk.web.claim.policy import form_context
from desk.web.forms import manifest_form
from desk.web.rendering import redirect, render
from desk.web.snapshot import Key, load
from rules.model.errors import InputError

router = APIRouter()


@router.get("/new")
def new_claim_page(visit: Handler) -> Response:
    return render(visit, "new.html", **form_context(visit, Form(), None))


@router.post("/new")
async def create_claim(visit: Handler) -> Response:
    async with receive(visit.request) as received:
        visit.check_token(received.fields.pop("token", ""))
        if any(text.strip() for text in received.fields.values()):
            received.manifests.append(_typed_manifest(visit, received))
        filed = await file_upload(visit.request, received, actor=visit.name, origin="desk")
    return redirect(f"/claims/{filed.key}?done={'created' if filed.created else 'existed'}")


@router.post("/claims/{key}/files")
async def add_files(key: Key, visit: Handler) -> Response:
    claim = (await run_in_threadpool(load, visit.store, key)).claim
    async with receive(visit.request) as received:
        visit.check_token(received.fields.get("token", ""))
        filed = await file_upload(visit.request, received, actor=visit.name, origin="desk", claim_id=claim.id)
    return redirect(f"/claims/{key}?done={'added' if filed.files_added else 'duplicate'}")


def _typed_manifest(visit: Visit, received: Received) -> SentManifest:
    if received.manifests:
        cause = "give the policy details either as a file or in the form, not both"
        raise Rejected(422, "bad_manifest", None, cause, "данные полиса задаются либо файлом, либо в форме")
    claim_id = received.fields.get("id", "").strip()
    try:
        manifest = manifest_form.from_form(Form(received.fields), claim_id or "-", visit.intake.catalog)
    except InputError as error:
        raise bad_manifest(error) from None
    text = manifest.model_dump_json(exclude_unset=True, exclude=None if claim_id else {"id"})
    return SentManifest("claim.json", text.encode())
