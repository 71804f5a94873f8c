"""The lender's part of a payment, and its account."""

from decimal import Decimal

from rules.claim.case import Case
from rules.claim.earlier_payments import Paid, total
from rules.claim.findings import Blocked
from rules.common.bank_accounts import account_fits, is_bik
from rules.model.result import Payee
from rules.provisions.formulas.base import Workings
from rules.provisions.product import ProductCase
from rules.wording import Rubles


def to_creditor(case: ProductCase, workings: Workings, amount: Decimal) -> list[Payee]:
    """Nobody, or the creditor with as much of `amount` as the debt takes."""
    if (creditor := case.product.creditor) is None:
        return []
    try:
        debt = stated = case.papers.one("debt")
    except Blocked as blocked:
        # With the statement waived and its absence ruled on, nobody is known to be owed.
        if blocked.findings and all(map(case.findings.cleared, blocked.findings)):
            return []
        raise
    mark = len(workings.steps)
    for payment in case.earlier:
        if (repaid := repaid_by(payment)) and _was_for_debt(payment, stated):
            inputs = {"amount": Rubles(debt), "taken": Rubles(repaid)}
            debt = workings.of_claim(
                "debt_repaid", creditor.clause, max(debt - repaid, Decimal(0)), payment.claim, **inputs
            )
    owed = workings.money("to_creditor", creditor.clause, min(amount, debt), amount=Rubles(amount), debt=Rubles(debt))
    workings.money("to_claimant", creditor.clause, amount - owed, amount=Rubles(amount), taken=Rubles(owed))
    workings.split = workings.steps[mark:]
    return [Payee(role="creditor", amount=owed)]


def repaid_by(payment: Paid) -> Decimal:
    return total(payee for payee in payment.payees if payee.role == "creditor")


def _was_for_debt(payment: Paid, debt: Decimal) -> bool:
    """The same statement came again, so it does not show that payment yet."""
    documents = payment.signed.documents if payment.signed else []
    return any((fact := document.facts.get("debt")) and fact.value == debt for document in documents)


def creditors_details(case: Case) -> dict[str, str | None]:
    """The lender's details hold up no decision: without sound ones the register leaves the entry to a person."""
    known = case.manifest.policy and case.manifest.policy.creditor
    name, account, bik = (_agreed(case, fact) for fact in ("creditor", "creditor_account", "creditor_bik"))
    if known:
        name, (account, bik) = known.name, (known.account, known.bik) if known.account else (account, bik)
    if account and bik and is_bik(bik) and account_fits(account, bik):
        return {"name": name, "account": account, "bik": bik}
    return {"name": name}


def _agreed(case: Case, fact: str) -> str | None:
    values = {found.value for found in case.papers.settled(fact) if found.sure}
    return values.pop() if len(values) == 1 else None
