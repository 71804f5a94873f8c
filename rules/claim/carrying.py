"""Takes over what earlier claims proved about the same event, so that it need not be sent again."""

from datetime import date

from rules.claim.case import Case
from rules.claim.earlier_payments import Paid
from rules.claim.parties import NAME_DECIDES
from rules.claim.spells import SICK_LEAVES
from rules.common.periods import DAY
from rules.model.evidence import Document
from rules.model.vocabulary import KINDS, MEDICAL, Kind

_NEVER_CARRIED = {
    *NAME_DECIDES,
    *(Kind.TAX_CERTIFICATE, Kind.CONSENT, Kind.UNKNOWN, Kind.DEBT_STATEMENT),
    *(Kind.MSE_CERTIFICATE, Kind.MSE_REFERRAL, Kind.MSE_PROTOCOL, Kind.WORK_CAPACITY_CERTIFICATE),
}
"""They are the claimant's own, or tell how things stood on their day."""


def carry_over(case: Case) -> None:
    papers = case.papers
    sources = [payment.signed for payment in reversed(case.earlier) if payment.signed and _same_event(case, payment)]
    known = [_gist(document) for document in papers.documents] if sources else []
    for source in sources:
        for document in source.documents:
            if document.kind in _NEVER_CARRIED or not document.sure or document.unfilled:
                continue
            if (gist := _gist(proof := _proved_by(document))) not in known:
                known.append(gist)
                papers.take_over(proof, source.claim)


def _same_event(case: Case, payment: Paid) -> bool:
    papers, risk = case.papers, case.product.risks.get(payment.risk)
    if risk and risk.happens_once and risk.event == case.risk.event:
        return True
    dating = papers.statements("accident_date") + papers.statements("dismissed_on")
    dating += papers.statements("start", (Kind.PAY_CHANGE_STATEMENT,))
    if any(found.value == payment.event_date for found in dating or papers.statements("diagnosed_on")):
        return True
    if dating or payment.risk != case.risk_id:
        return False
    if case.risk.event == "dismissal":
        return payment.event_date is not None and payment.event_date == case.dismissal_paid_for()
    starts: list[date] = [found.value for found in papers.statements("start", (*SICK_LEAVES, *MEDICAL))]
    return any(run.first <= day <= run.last + DAY for run in payment.periods for day in starts)


def _proved_by(document: Document) -> Document:
    """Its sure facts and its hints. It has no pages here, so no handler can be asked to look at it."""
    specs = KINDS[document.kind].facts
    facts = {
        name: fact.model_copy(update={"altered": None})
        for name, fact in document.facts.items()
        if fact.sure or specs[name].hint
    }
    if "person" in facts and not facts["person"].exact:  # a slip of OCR in it was forgiven there
        del facts["person"]
    return Document(kind=document.kind, facts=facts)


def _gist(document: Document) -> tuple[Kind, dict[str, object]]:
    return document.kind, {name: fact.value for name, fact in document.facts.items() if fact.sure and name != "person"}
