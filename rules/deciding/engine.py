"""Decides one claim: a pure function of its manifest, its facts, the product's rules, a handler's word and history."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from rules.claim.earlier_payments import Paid, merged, total
from rules.claim.findings import Finding, Findings, Rank
from rules.claim.papers import Papers
from rules.deciding import own_payment, suggestions
from rules.deciding.alerts import alerts
from rules.deciding.examining import Examination, examine, open_case
from rules.deciding.inference import named_product
from rules.deciding.other_risks import other_risks
from rules.deciding.paperwork.gate import account_for_pages
from rules.deciding.write_up import write_reasons, write_up
from rules.loading.catalog import Catalog
from rules.model.errors import InputError
from rules.model.evidence import Reading
from rules.model.handling import Handling, Ruling
from rules.model.history import History
from rules.model.impossible_values import impossible_values
from rules.model.manifest import Manifest
from rules.model.result import Result
from rules.provisions.product import Product
from rules.wording import Rubles, Words, field_title


@dataclass(frozen=True)
class _Inputs:
    manifest: Manifest
    reading: Reading
    catalog: Catalog
    handling: Handling
    history: History
    doubts: tuple[Finding, ...] = ()

    def without(self, *rulings: Ruling) -> "_Inputs":
        kept = [ruling for ruling in self.handling.rulings if ruling not in rulings]
        return replace(self, handling=self.handling.model_copy(update={"rulings": kept}))


def decide(
    manifest: Manifest,
    reading: Reading,
    catalog: Catalog,
    handling: Handling | None = None,
    history: History | None = None,
) -> Result:
    inputs = _Inputs(manifest, reading, catalog, handling or Handling(), history or History())
    inputs = inputs.without(*(ruling for ruling in inputs.handling.rulings if _has_lapsed(ruling, inputs)))
    result = _decide(inputs)
    if result.outcome != "review" and suggestions.has_suggestions(reading):
        unaided = _decide(replace(inputs, reading=suggestions.without_suggestions(reading)))
        if suggestions.answer(unaided) != suggestions.answer(result):
            return _decide(replace(inputs, doubts=(suggestions.to_confirm(reading),)))
    return result


def _has_lapsed(ruling: Ruling, inputs: _Inputs) -> bool:
    """Asked again, its question would rest on other values than the handler saw."""
    if ruling.basis is None:
        return False
    asked = _decide(inputs.without(ruling)).reasons
    return any(reason.key == ruling.question and reason.basis != ruling.basis for reason in asked)


def _decide(inputs: _Inputs) -> Result:
    manifest, reading = inputs.manifest, inputs.reading
    result = Result(claim=manifest.id, product=manifest.product, risk=manifest.risk, outcome="review")
    result.documents, result.problems = reading.documents, reading.problems
    payments = merged(manifest.policy.paid_before if manifest.policy else (), inputs.history.payments)
    own = [payment for payment in payments if payment.claim == manifest.id]
    result.already_paid = total(own) if own else None
    product = _product(inputs)
    if isinstance(product, list):
        findings = Findings(inputs.handling.rulings)
        findings.add(*product)
        write_reasons(result, findings, Papers(reading, findings), None)
        return result
    others = [payment for payment in payments if payment not in own]
    # A claim that was paid is first judged as things stood then: later claims took nothing away from it.
    then = [payment for payment in others if payments.index(payment) < payments.index(own[-1])] if own else others
    examination = _examine(inputs, product, then, own)
    owes = not own or own_payment.may_owe_more(examination)
    if owes and len(then) < len(others):
        examination = _examine(inputs, product, others, own)
        if not (owes := own_payment.may_owe_more(examination)):
            own_payment.settle(examination)
    elif not owes:
        own_payment.look_for_overpayment(examination)
    if owes:
        own_payment.deduct(examination)
        _conclude(examination, inputs)
    write_up(result, examination)
    return result


def _product(inputs: _Inputs) -> Product | list[Finding]:
    """Or else what is wrong with the manifest."""
    manifest, catalog = inputs.manifest, inputs.catalog
    faults = [
        _manifest_fault("value_impossible", field=field_title(error.field or ""), error=Words(error.ru, str(error)))
        for error in impossible_values(manifest, inputs.history.today)
    ]
    if manifest.product is None:
        product = named_product(Papers(inputs.reading, Findings(())), catalog.products.values())
        if product is None:
            return [*faults, _manifest_fault("product_unknown")]
        manifest = manifest.model_copy(update={"product": product.id})
    try:
        catalog.check(manifest, "")
    except InputError as error:
        faults.append(_manifest_fault("manifest_misfit", error=Words(error.ru, str(error))))
    return faults or catalog.products[manifest.product or ""]


def _manifest_fault(code: str, **values: object) -> Finding:
    return Finding(code, Rank.FILE_DOUBT, values, ways_out=("manifest",))


def _examine(inputs: _Inputs, product: Product, earlier: list[Paid], own: list[Paid]) -> Examination:
    findings = Findings(inputs.handling.rulings)
    findings.add(*inputs.doubts)
    tables = inputs.catalog.tables.get(product.id)
    case = open_case(inputs.manifest, inputs.reading, product, tables, findings, earlier)
    case.own, case.arrivals = own, inputs.history.arrivals
    return examine(case, inputs.handling)


def _conclude(examination: Examination, inputs: _Inputs) -> None:
    """Says what the findings come to. Nothing is paid without an amount, even when no other question is open."""
    case, payment = examination.case, examination.payment
    findings, risk = case.findings, {"risk": case.risk.title.words}
    account_for_pages(case, examination.completeness)
    findings.add(*alerts(case, inputs.history))
    if findings.leading() is Rank.REFUSAL:
        findings.withdraw(findings.standing(Rank.INCOMPLETE))
        if all(one.rank is not Rank.REFUSAL for one in payment.findings):
            findings.add(Finding("not_an_insured_event", Rank.NOTE, risk, case.risk.clause))
    if case.manifest.policy is None and payment.amount is None:
        findings.add(Finding("no_policy", Rank.QUESTION, ways_out=("manifest", "amount")))
    if findings.leading() >= Rank.PAYMENT:
        if payment.amount is None or not payment.payees:
            findings.add(Finding("amount_needed", Rank.QUESTION, ways_out=("amount",)))
        else:
            values = risk | {"amount": Rubles(payment.amount)}
            findings.add(Finding("insured_event", Rank.PAYMENT, values, case.risk.clause), *_for_the_payer(examination))
    findings.add(*other_risks(case, inputs.reading))


def _for_the_payer(examination: Examination) -> Iterator[Finding]:
    case = examination.case
    if (tax := case.product.tax) and tax.covers(case.risk_id):
        yield Finding("gross_of_tax", Rank.NOTE, clause=tax.clause)
    if any(payee.role == "creditor" and payee.amount and not payee.account for payee in examination.payment.payees):
        yield Finding("creditors_account_unknown", Rank.NOTE)
