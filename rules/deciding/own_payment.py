"""A claim that has been paid: it is owed more, or shows a sign of overpayment, or is settled. It is never refused."""

from collections.abc import Iterable
from decimal import Decimal

from rules.claim.case import Case
from rules.claim.earlier_payments import total
from rules.claim.findings import Finding, Rank, Ref
from rules.claim.parties import NAME_DECIDES
from rules.deciding.examining import Examination
from rules.deciding.paying.sharing import is_for
from rules.model.result import Payee
from rules.wording import Rubles


def may_owe_more(examination: Examination) -> bool:
    """The amount has grown, or a paper that came since has put it in question."""
    case, amount = examination.case, examination.payment.amount
    if case.findings.standing(Rank.REFUSAL):
        return False
    if amount is not None:
        return amount > total(case.own)
    if any(finding.code == "amount_lapsed" for finding in case.findings.standing(Rank.FILE_DOUBT, Rank.QUESTION)):
        return True
    listed = {kind for line in examination.completeness.checklist for kind in line.any_of}
    documents = case.papers.documents
    return _has_news(case, ((index, fact) for index in case.papers.of(list(listed)) for fact in documents[index].facts))


def deduct(examination: Examination) -> None:
    """Leaves each payee what they have not had yet."""
    case, payment = examination.case, examination.payment
    if not case.own or payment.amount is None:
        return
    paid = total(case.own)
    inputs = {"amount": Rubles(payment.amount), "taken": Rubles(paid)}
    payment.amount = left = payment.workings.money("less_paid_here", None, payment.amount - paid, **inputs)
    had = [payee for earlier in case.own for payee in earlier.payees]
    several = len(case.parties.payees) > 1
    payees = []
    for payee in payment.payees:
        own = [one for one in had if one.role == payee.role and (not several or _same(one, payee))]
        if (owed := min(payee.amount - total(own), left)) > 0:
            payees.append(payee.model_copy(update={"amount": owed}))
            left -= owed
    payment.payees = payees


def _same(one: Payee, other: Payee) -> bool:
    return one.role == "creditor" or is_for(one, other.ward or other.name)


def look_for_overpayment(examination: Examination) -> None:
    """Only a smaller amount, a ground of refusal, or a question that a later paper raises reopens the claim."""
    case, findings = examination.case, examination.case.findings
    paid, refusals = total(case.own), findings.standing(Rank.REFUSAL)
    due = Decimal(0) if refusals else examination.payment.amount
    signs = [one for one in findings.standing(Rank.FILE_DOUBT, Rank.LIST_DOUBT, Rank.QUESTION) if _is_sign(case, one)]
    if due is not None and due < paid:
        grounds = repr(sorted(refusal.key for refusal in refusals))
        overpaid = Finding("overpaid", Rank.FILE_DOUBT, {"paid": Rubles(paid), "due": Rubles(due)}, about=grounds)
        if findings.cleared(overpaid):
            refusals = []
        else:
            signs.append(overpaid)
    if not signs:
        settle(examination)
        return
    findings.withdraw(one for one in findings.standing() if findings.rank(one) < Rank.NOTE)
    findings.add(*signs, *refusals)
    examination.completeness.call_nothing_missing()


def _is_sign(case: Case, question: Finding) -> bool:
    return question.code == "amount_lapsed" or _has_news(case, question.refs)


def settle(examination: Examination) -> None:
    case, findings = examination.case, examination.case.findings
    findings.withdraw(one for one in findings.standing() if findings.rank(one) < Rank.NOTE)
    findings.add(Finding("paid_in_full", Rank.PAYMENT, {"paid": Rubles(total(case.own))}, case.risk.clause))
    examination.completeness.call_nothing_missing()
    examination.settled = True


def _has_news(case: Case, refs: Iterable[Ref]) -> bool:
    """One of these facts is about the event, and the signed version did not have it."""
    signed = (document for earlier in case.own if earlier.signed for document in earlier.signed.documents)
    known = {(document.kind, name, str(fact.value)) for document in signed for name, fact in document.facts.items()}
    for index, name in refs:
        document = case.papers.documents[index]
        if name == "person" or document.kind in NAME_DECIDES or index in case.papers.carried:
            continue
        if name in document.facts and (document.kind, name, str(document.facts[name].value)) not in known:
            return True
    return False
