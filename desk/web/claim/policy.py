"""Entering or correcting a claim's manifest, with its pages beside the form."""

from typing import Any
from urllib.parse import parse_qsl

from fastapi import APIRouter, Response

from desk.http.errors import Rejected
from desk.web.access import Form, Handler, SignedForm, Visit
from desk.web.claim.page import claim_context
from desk.web.claim.saving import change
from desk.web.forms import manifest_form
from desk.web.rendering import redirect, render
from desk.web.snapshot import Key, Seen, Snapshot, load
from desk.wording.manifest_fields import flatten, is_date
from desk.wording.speech import sentence_case
from rules.model.errors import InputError
from rules.model.manifest import Manifest
from rules.model.vocabulary import KINDS, Kind
from store import audit, claims, policies
from store.errors import Conflict

router = APIRouter()
_FROM_THE_SCAN = {
    (Kind.POLICY, "policy_number"): "policy.number",
    (Kind.POLICY, "person"): "policy.insured.name",
    (Kind.POLICY, "start"): "policy.start",
    (Kind.POLICY, "end"): "policy.end",
    (Kind.POLICY, "sum_insured"): "policy.sum_insured",
}


@router.get("/claims/{key}/policy")
def policy_page(key: Key, visit: Handler) -> Response:
    snapshot = load(visit.store, key)
    return _show(visit, snapshot, _prefilled(visit, snapshot, _stored_form(visit, snapshot)))


@router.post("/claims/{key}/policy")
def save_policy(key: Key, visit: Handler, form: SignedForm) -> Response:
    claim = load(visit.store, key).claim
    try:
        manifest = manifest_form.from_form(form, claim.id, visit.intake.catalog)
        if flatten(manifest) == flatten(Manifest.model_validate(claim.manifest)):
            return redirect(f"/claims/{key}?done=nothing")
        change(visit, key, form, lambda session, held: claims.set_manifest(session, held, manifest, visit.name))
    except InputError as fault:
        return _turn_back(visit, key, form, 422, fault)
    except Conflict:
        return _turn_back(visit, key, form, 409)
    return redirect(f"/claims/{key}?done=saved")


@router.post("/policy-fields")
def fields_from_the_register(visit: Handler, form: SignedForm) -> Response:
    """The form's fields anew, holding the policy whose number was typed."""
    with visit.store.writing() as session:
        if (found := policies.find(session, form.get("policy.number", ""))) is None:
            cause = "the register has no policy with this number"
            raise Rejected(404, "unknown_policy", "policy.number", cause, "полиса с таким номером нет в реестре")
        audit.record(session, visit.name, "policy_read")
    filled = manifest_form.with_policy(form, found.product, found.as_policy(), visit.say)
    return render(visit, "manifest.html", **form_context(filled))


def form_context(form: Form) -> dict[str, Any]:
    return {"form": form, "contested": {}, "manifest_form": manifest_form, "is_date": is_date}


def _stored_form(visit: Visit, snapshot: Snapshot) -> Form:
    return manifest_form.to_form(Manifest.model_validate(snapshot.claim.manifest), visit.say)


def _turn_back(visit: Visit, key: int, form: Form, status: int, fault: InputError | None = None) -> Response:
    """The form comes back with a colleague's changes in it, so that saving again does not revert them."""
    snapshot = load(visit.store, key)
    merged = manifest_form.merge(Form(parse_qsl(form.get("opened", ""))), form, _stored_form(visit, snapshot))
    return _show(
        visit,
        snapshot,
        merged.form,
        status,
        sent=form,
        contested=merged.contested,
        conflict=not Seen.of(form).is_current(snapshot.claim),
        error=fault and sentence_case(visit.say(fault.cause_ru, fault.cause)),
        error_field=fault and fault.field,
    )


def _prefilled(visit: Visit, snapshot: Snapshot, form: Form) -> Form:
    """What the manifest leaves out starts from the register's policy, or else from the policy's scan."""
    if not snapshot.result:
        return form
    read = {"product": snapshot.result.product or ""}
    if snapshot.policy and not snapshot.manifest.policy:
        return manifest_form.with_policy(form, read["product"], snapshot.policy, visit.say)
    for document in [] if snapshot.manifest.policy else snapshot.result.documents:
        for name, fact in document.facts.items():
            if fact.sure and (path := _FROM_THE_SCAN.get((document.kind, name))):
                read[path] = visit.say.typed(KINDS[document.kind].facts[name], fact.value)
    return Form([*read.items(), *form.multi_items()])


def _show(
    visit: Visit, snapshot: Snapshot, form: Form, status: int = 200, sent: Form | None = None, **values: Any
) -> Response:
    context = claim_context(visit, snapshot, sent or Form()) | form_context(form)
    context |= {"editable": False, "watching": False, "conflict": False, "turned_back": sent is not None}
    return render(visit, "claim/policy.html", status, opened=_stored_form(visit, snapshot), **context | values)
