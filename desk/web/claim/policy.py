"""Entering or correcting a claim's manifest, with its pages beside the form."""

from typing import Any

from fastapi import APIRouter, Response

from desk.http.dependencies import uploads_of
from desk.web.access import Form, Handler, SignedForm, Visit
from desk.web.claim.actions import decide_now
from desk.web.claim.page import claim_context
from desk.web.forms import manifest_form
from desk.web.rendering import redirect, render
from desk.web.snapshot import Key, Seen, Snapshot, load
from rules.model.errors import InputError
from rules.model.manifest import Manifest
from rules.model.vocabulary import KINDS, Kind
from store import audit, claims
from store.errors import Conflict

router = APIRouter(prefix="/claims/{key}/policy")
_FROM_THE_SCAN = {
    (Kind.POLICY, "policy_number"): "policy.number",
    (Kind.POLICY, "person"): "policy.insured.name",
    (Kind.POLICY, "start"): "policy.start",
    (Kind.POLICY, "end"): "policy.end",
    (Kind.POLICY, "sum_insured"): "policy.sum_insured",
}


@router.get("")
def policy_page(key: Key, visit: Handler) -> Response:
    snapshot = load(visit.store, key)
    form = manifest_form.to_form(Manifest.model_validate(snapshot.claim.manifest), visit.say)
    return _show(visit, snapshot, _prefilled(visit, snapshot, form))


@router.post("")
def save_policy(key: Key, visit: Handler, form: SignedForm) -> Response:
    snapshot, seen = load(visit.store, key), Seen.of(form)
    try:
        manifest = manifest_form.from_form(form, snapshot.claim.id, visit.intake.catalog)
        with visit.store.writing() as session:
            claim = seen.lock(session, key)
            if not (changes := manifest_form.changes(Manifest.model_validate(claim.manifest), manifest)):
                return redirect(f"/claims/{key}?done=nothing")
            claims.set_manifest(session, claim, manifest, visit.name)
            audit.record(session, visit.name, "fields_changed", key, changes=changes)
            claim.handled = True
    except InputError as fault:
        return _show(visit, snapshot, form, 422, fault, conflict=not seen.is_current(snapshot.claim))
    except Conflict:
        return _show(visit, load(visit.store, key), form, 409, conflict=True)
    if snapshot.claim.status == "done":
        decide_now(visit, key)
    else:
        uploads_of(visit.request).submit(key)
    return redirect(f"/claims/{key}?done=saved")


def form_context(visit: Visit, form: Form, fault: InputError | None) -> dict[str, Any]:
    return {"form": form, "fault": fault, "products": visit.intake.catalog.products, "manifest_form": manifest_form}


def _prefilled(visit: Visit, snapshot: Snapshot, form: Form) -> Form:
    """What the manifest leaves out starts from what was read off the policy."""
    if not snapshot.result:
        return form
    read = {"product": snapshot.result.product or ""}
    for document in [] if snapshot.manifest.policy else snapshot.result.documents:
        for name, fact in document.facts.items():
            if fact.sure and (path := _FROM_THE_SCAN.get((document.kind, name))):
                read[path] = visit.say.typed(KINDS[document.kind].facts[name], fact.value)
    return Form([*read.items(), *form.multi_items()])


def _show(
    visit: Visit,
    snapshot: Snapshot,
    form: Form,
    status: int = 200,
    fault: InputError | None = None,
    *,
    conflict: bool = False,
) -> Response:
    context = claim_context(visit, snapshot) | form_context(visit, form, fault) | {"editable": False, "watching": False}
    return render(visit, "claim/policy.html", status, **context, conflict=conflict)
