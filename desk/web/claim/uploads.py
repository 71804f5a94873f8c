"""Papers that came by post: a new claim, or more files for one."""

from contextlib import suppress

from fastapi import APIRouter, Response
from starlette.concurrency import run_in_threadpool

from desk.http.errors import Rejected
from desk.http.filing import file_upload
from desk.http.receiving import Received, SentManifest, receive
from desk.web.access import Form, Handler, Visit
from desk.web.claim.policy import form_context
from desk.web.forms import manifest_form
from desk.web.rendering import redirect, render
from desk.web.snapshot import Key, load
from rules.loading.manifests import parse_manifest
from rules.model.errors import InputError
from store import claims
from store.errors import UnknownClaim
from store.tables.claims import Claim

router = APIRouter()
_NO_ID = "(no id)"


@router.get("/new")
def new_claim_page(visit: Handler) -> Response:
    return render(visit, "new.html", **form_context(Form()))


@router.post("/new")
async def create_claim(visit: Handler) -> Response:
    async with receive(visit.request) as received:
        visit.check_token(received.fields.pop("token", ""))
        confirmed = received.fields.pop("merge", None) is not None
        taken = await run_in_threadpool(_claim_with_that_id, visit, received)
        if taken and not confirmed:
            raise _id_in_use(taken)
        if any(text.strip() for name, text in received.fields.items() if not (taken and name == "id")):
            received.manifests.append(_typed_manifest(visit, received))
        into = taken.id if taken else None
        filed = await file_upload(visit.request, received, actor=visit.name, origin="desk", claim_id=into)
    return redirect(f"/claims/{filed.key}?done={'created' if filed.created else 'existed'}")


@router.post("/claims/{key}/files")
async def add_files(key: Key, visit: Handler) -> Response:
    claim = (await run_in_threadpool(load, visit.store, key)).claim
    async with receive(visit.request) as received:
        visit.check_token(received.fields.get("token", ""))
        filed = await file_upload(visit.request, received, actor=visit.name, origin="desk", claim_id=claim.id)
    return redirect(f"/claims/{key}?done={'added' if filed.files_added else 'duplicate'}")


def _claim_with_that_id(visit: Visit, received: Received) -> Claim | None:
    ids = [parse_manifest(sent.data, sent.name, default_id=_NO_ID).id for sent in received.manifests]
    with visit.store.reading() as session:
        for claim_id in (*ids, " ".join(received.fields.get("id", "").split())):
            with suppress(UnknownClaim):
                return claims.find(session, claim_id)
    return None


def _id_in_use(claim: Claim) -> Rejected:
    whose = f" ({claim.insured})" if claim.insured else ""
    return Rejected(
        409,
        "id_in_use",
        "id",
        f"the claim {claim.id}{whose} exists already: give another id, or confirm that these files are for it",
        f"дело {claim.id}{whose} уже есть: укажите другой номер или подтвердите, что файлы относятся к нему",
    )


def _typed_manifest(visit: Visit, received: Received) -> SentManifest:
    if received.manifests:
        cause = "give the policy details either as a file or in the form, not both"
        raise Rejected(422, "bad_manifest", None, cause, "данные полиса задаются либо файлом, либо в форме")
    claim_id = received.fields.get("id", "").strip()
    try:
        manifest = manifest_form.from_form(Form(received.fields), claim_id or _NO_ID, visit.intake.catalog)
    except InputError as error:
        raise Rejected(422, "bad_field", error.field, error.cause, error.cause_ru) from None
    text = manifest.model_dump_json(exclude_unset=True, exclude=None if claim_id else {"id"})
    return SentManifest("claim.json", text.encode())
