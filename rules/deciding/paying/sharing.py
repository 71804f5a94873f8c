"""Who gets which part of a payment: the creditor first, then the heirs or beneficiaries by their shares."""

from decimal import Decimal
from fractions import Fraction

from rules.claim.earlier_payments import Paid, total
from rules.claim.findings import Blocked, Finding, Rank, WayOut
from rules.claim.parties import INHERITANCE, beneficiaries, shares_in_words
from rules.common.names import same_person
from rules.deciding.paying.benefit import Benefit, less_paid, still_owed
from rules.deciding.paying.creditor import repaid_by, to_creditor
from rules.model.result import Payee
from rules.model.value_parsing import KOPECK
from rules.provisions.formulas.base import Workings, to_kopecks
from rules.provisions.product import ProductCase
from rules.wording import Rubles

_WHOLE = Fraction(1)
_ROUNDING = 10 * KOPECK
"""What the shares of one benefit may add up to beyond it, each being rounded."""


def divide(case: ProductCase, workings: Workings, amount: Decimal) -> list[Payee]:
    """An amount that is all this claim's, among the payees in proportion to their shares."""
    payees = to_creditor(case, workings, amount)
    if not (rest := amount - total(payees)):
        return payees
    if len(case.parties.payees) < 2:
        return [*payees, Payee(role="claimant", amount=rest, name=case.parties.payee)]
    shares = _shares(case, [])
    parts = {name: _part(rest, share / sum(shares.values())) for name, share in shares.items()}
    parts[case.parties.payees[-1]] += rest - sum(parts.values())
    return payees + _as_payees(parts, shares)


def share_out(case: ProductCase, workings: Workings, due: Benefit) -> list[Payee]:
    """The payees' shares of a benefit that others may have a part of. Together they never pass the whole."""
    left = max(due.whole - total(due.paid), Decimal(0))
    payees = to_creditor(case, workings, left) if left else []
    if left and total(payees) == left and not due.paid:
        return payees
    # Before a death the insured may have been paid some days of the same event; those are nobody's share.
    advances = [one for one in due.paid if not case.risk.happens_once and _went_to(one, case.parties.insured)]
    paid = [payment for payment in due.paid if payment not in advances]
    shares = _shares(case, paid)
    if list(shares.values()) == [_WHOLE] and all(_went_to(one, case.parties.payee) for one in paid):
        rest = still_owed(case, workings, due) - total(payees)
        return [*payees, Payee(role="claimant", amount=rest, name=case.parties.payee)] if rest else payees
    case.findings.insist(*_unknown_payees(case, due, paid, shares))
    pool = less_paid(workings, due.clause, due.whole, advances) - total(payees) - sum(map(repaid_by, paid))
    parts = {name: _owed(workings, due, pool, name, share, paid) for name, share in shares.items()}
    if not any(parts.values()) and not total(payees):
        less_paid(workings, due.clause, _part(pool, sum(shares.values(), Fraction())), paid)  # refuses
    if (excess := sum(parts.values()) + total(payees) - left) > _ROUNDING:
        values = {"amount": Rubles(sum(parts.values(), Decimal(0))), "left": Rubles(left), "whole": Rubles(due.whole)}
        raise _question("shares_exceed_rest", values, ("facts", "manifest", "amount"), paid)
    parts[max(parts, key=parts.__getitem__)] -= max(excess, Decimal(0))
    return payees + _as_payees(parts, shares)


def _owed(workings: Workings, due: Benefit, pool: Decimal, name: str, share: Fraction, paid: list[Paid]) -> Decimal:
    amount = workings.money(
        "payees_share", due.formula.clause, _part(pool, share), name=name, share=share, whole=Rubles(pool)
    )
    for payment in paid:
        if had := total(payee for payee in payment.payees if is_for(payee, name)):
            inputs = {"amount": Rubles(amount), "taken": Rubles(had)}
            rest = amount - had if amount - had > _ROUNDING else Decimal(0)
            amount = workings.of_claim("less_paid", due.clause, rest, payment.claim, **inputs)
    return amount


def is_for(payee: Payee, name: str | None) -> bool:
    whose = payee.ward or payee.name
    return payee.role == "claimant" and bool(whose and name and same_person(whose, name))


def _went_to(payment: Paid, name: str | None) -> bool:
    return any(is_for(payee, name) for payee in payment.payees)


def _unknown_payees(case: ProductCase, due: Benefit, paid: list[Paid], shares: dict[str, Fraction]) -> list[Finding]:
    """Questions about earlier payments that name nobody. The policy system is trusted not to send a share twice."""
    questions: list[Finding] = []
    for payment in paid:
        if any(payee.name for payee in payment.payees if payee.role == "claimant"):
            continue
        values = {"amount": Rubles(payment.amount)}
        erased = any(Fraction(payee.share or 0) in shares.values() for payee in payment.payees)
        if erased or not (payment.signed or (case.risk.happens_once and case.product.creditor is None)):
            ways_out: tuple[WayOut, ...] = ("ruling", "manifest", "amount")
            questions += _question("payee_unknown", values, ways_out, [payment]).findings
        elif not payment.signed:
            case.findings.add(Finding("taken_for_another_share", Rank.NOTE, values, due.clause))
    return questions


def _shares(case: ProductCase, paid: list[Paid]) -> dict[str, Fraction]:
    """Of the payees."""
    parties = case.parties
    if not parties.payees:
        raise Blocked
    if parties.inherit:
        stated = {name: _inherited(case, name) for name in parties.entitled}
    else:
        stated = {one.name: Fraction(one.share) if one.share else None for one in beneficiaries(case.manifest.policy)}
    refs = tuple((index, "share") for index in case.papers.of(INHERITANCE)) if parties.inherit else ()
    if sum(filter(None, stated.values())) > 1:
        shown = [str(share) for share in stated.values() if share]
        raise Blocked(
            Finding("shares_exceed_whole", Rank.FILE_DOUBT, {"shares": shown}, None, refs, ("facts", "pages"))
        )
    alone = len(stated) == 1 and all(_went_to(payment, parties.payee) for payment in paid)
    alone = alone and (parties.inherit or not shares_in_words(case.manifest.policy))
    if not alone and not all(map(stated.get, parties.payees)):
        if not parties.inherit:
            raise _question("beneficiaries_shares_unknown", {}, ("manifest", "amount"), [])
        raise Blocked(Finding("heirs_share_unknown", Rank.QUESTION, {}, None, refs, ("facts", "amount")))
    return {name: stated.get(name) or _WHOLE for name in parties.payees}


def _inherited(case: ProductCase, name: str) -> Fraction | None:
    papers = case.papers
    own = [index for index in papers.of(INHERITANCE) if case.parties.is_about(papers.documents[index], name)]
    case.findings.insist(
        *(papers.silent(one, "share", dispensable=True) for one in own if "share" in papers.documents[one].unread)
    )
    stated = [found for index in own if (found := papers.statement(index, "share"))]
    return papers.agreed(stated, Fraction) if stated else None


def _question(code: str, values: dict[str, Rubles], ways_out: tuple[WayOut, ...], paid: list[Paid]) -> Blocked:
    return Blocked(
        Finding(code, Rank.QUESTION, values, ways_out=ways_out, other_claim=paid[-1].claim if paid else None)
    )


def _part(amount: Decimal, share: Fraction) -> Decimal:
    return to_kopecks(amount * share.numerator / share.denominator)


def _as_payees(parts: dict[str, Decimal], shares: dict[str, Fraction]) -> list[Payee]:
    return [
        Payee(role="claimant", amount=part, name=name, share=str(shares[name])) for name, part in parts.items() if part
    ]
