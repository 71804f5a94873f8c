"""Picking a claim's policy from the register."""

from fastapi import APIRouter, Response
from sqlalchemy.orm import Session

from desk.web.access import Handler, SignedForm
from desk.web.claim.page import Unsaved
from desk.web.claim.saving import save
from desk.web.snapshot import Key
from rules.model.errors import BadValue
from store import policies
from store.tables.claims import Claim

router = APIRouter()


@router.post("/claims/{key}/registered-policy")
def choose_policy(key: Key, visit: Handler, form: SignedForm) -> Response:
    def choose(session: Session, claim: Claim) -> None:
        if (policy := policies.find(session, form.get("number", ""))) is None:
            raise BadValue("the register has no such policy.", "такого полиса нет в реестре.")
        policies.choose(session, claim, policy, visit.name)

    return save(visit, key, Unsaved(form), choose)
