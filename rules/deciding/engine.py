"""Decides one claim: a pure function of its manifest, its facts, the product's rules and a handler's word."""

from dataclasses import replace

from rules.claim.findings import OUTCOMES, Blocked, Finding, Findings, Rank, fact_refs
from rules.claim.insurer_tables import Tables
from rules.claim.outline import Bilingual, Risk
from rules.claim.papers import Papers
from rules.claim.parties import check_names, find_parties
from rules.deciding import suggestions
from rules.deciding.alerts import alerts
from rules.deciding.completeness import Completeness, tick_off
from rules.deciding.crosschecks import cross_check
from rules.deciding.deadlines import deadlines
from rules.deciding.inference import named_product, plain_risk
from rules.deciding.payment import Payment, work_out
from rules.loading.catalog import Catalog
from rules.model.errors import InputError
from rules.model.evidence import Reading
from rules.model.handling import Handling
from rules.model.history import History
from rules.model.manifest import Manifest
from rules.model.result import Result
from rules.provisions.checks.base import Check
from rules.provisions.product import Product, ProductCase
from rules.wording import Rubles, Words, listed

_NO_TABLES = Tables()
_NO_RISK = Risk(clause="", title=Bilingual(ru="", en=""), event="service")


def decide(
    manifest: Manifest,
    reading: Reading,
    catalog: Catalog,
    handling: Handling | None = None,
    history: History | None = None,
) -> Result:
    handling, history = handling or Handling(), history or History()
    result = _decide(manifest, reading, catalog, handling, history)
    if result.outcome != "review" and suggestions.has_suggestions(reading):
        unaided = _decide(manifest, suggestions.without_suggestions(reading), catalog, handling, history)
        if suggestions.answer(unaided) != suggestions.answer(result):
            return _decide(manifest, reading, catalog, handling, history, suggestions.to_confirm(reading))
    return result


def _decide(
    manifest: Manifest, reading: Reading, catalog: Catalog, handling: Handling, history: History, *doubts: Finding
) -> Result:
    findings = Findings(handling.rulings)
    findings.add(*doubts)
    papers = Papers(reading, findings)
    result = Result(claim=manifest.id, product=manifest.product, risk=manifest.risk, outcome="review")
    result.documents, result.problems = reading.documents, reading.problems
    if product := _product(manifest, papers, catalog, findings):
        case = _open_case(manifest, product, catalog, papers, findings)
        completeness, payment = _examine(case, handling)
        findings.add(*alerts(case, history))
        _write_up(result, case, completeness, payment)
    result.outcome = OUTCOMES[findings.leading()]
    result.reasons = findings.reasons()
    return result


def _product(manifest: Manifest, papers: Papers, catalog: Catalog, findings: Findings) -> Product | None:
    if manifest.product is None:
        product = named_product(papers, catalog.products.values())
        if product is None:
            findings.add(Finding("product_unknown", Rank.FILE_DOUBT, ways_out=("manifest",)))
            return None
        manifest = manifest.model_copy(update={"product": product.id})
    try:
        catalog.check(manifest, "")
    except InputError as error:
        findings.add(
            Finding("manifest_misfit", Rank.FILE_DOUBT, {"error": Words(error.ru, str(error))}, ways_out=("manifest",))
        )
        return None
    return catalog.products[manifest.product or ""]


def _open_case(
    manifest: Manifest, product: Product, catalog: Catalog, papers: Papers, findings: Findings
) -> ProductCase:
    risk_id = manifest.risk or plain_risk(manifest, product, papers) or ""
    risk = product.risks.get(risk_id, _NO_RISK)
    died = risk.event == "death" or (not risk_id and bool(papers.statements("died_on")))
    parties = find_parties(manifest, papers, insured_died=died)
    terms = product.terms_of(manifest.policy.terms) if manifest.policy else product.defaults
    tables = catalog.tables.get(product.id, _NO_TABLES)
    return ProductCase(manifest, product, risk_id, risk, terms, tables, papers, parties, findings)


def _examine(case: ProductCase, handling: Handling) -> tuple[Completeness, Payment]:
    findings, product = case.findings, case.product
    findings.add(*check_names(case.parties, case.papers))
    # With no risk, only the lines that every risk shares can be ticked off.
    lines = [line for line in product.documents if line.covers(case.risk_id)]
    completeness = tick_off(case, lines, {waiver.kind for waiver in handling.waivers})
    findings.add(*(Finding("waived", Rank.NOTE, {"paper": one.kind, "why": one.why}) for one in handling.waivers))
    findings.add(*cross_check(case))
    if not case.risk_id:
        findings.add(Finding("risk_unknown", Rank.LIST_DOUBT, ways_out=("manifest",)))
        return completeness, Payment()
    for check in product.checks:
        if check.covers(case.risk_id):
            _run(check, case, incomplete=bool(completeness.missing))
    payment = work_out(case, handling.amount)
    findings.add(*payment.findings)
    _conclude(case, payment)
    return completeness, payment


def _run(check: Check, case: ProductCase, *, incomplete: bool) -> None:
    trail, mark = case.papers.trail, len(case.papers.trail)
    try:
        finding = check.run(case)
    except Blocked as blocked:
        if check.effect == "note":
            return
        # Papers are not asked for while a doubtful fact may yet refuse the claim.
        urgent = incomplete and check.effect == "refuse" and bool(blocked.findings) and _may_refuse(check, case)
        case.findings.add(
            *(replace(doubt, rank=min(doubt.rank, Rank.LIST_DOUBT)) if urgent else doubt for doubt in blocked.findings)
        )
        return
    if finding:
        finding.refs = tuple(trail[mark:])
        finding.ways_out = ("ruling", "facts") if finding.refs else ("ruling", "manifest")
        case.findings.add(finding)


def _may_refuse(check: Check, case: ProductCase) -> bool:
    with case.papers.at_face_value():
        try:
            finding = check.run(case)
        except Blocked as blocked:
            return any(
                doubt.code == "fact_unread" or any(case.papers.was_read(index) for index, _ in doubt.refs)
                for doubt in blocked.findings
            )
    return finding is not None


def _conclude(case: ProductCase, payment: Payment) -> None:
    """Says what the findings come to. Nothing is paid without an amount, even when no other question is open."""
    findings, risk = case.findings, {"risk": case.risk.title.words}
    refused_cover = findings.leading() is Rank.REFUSAL and all(one.rank is not Rank.REFUSAL for one in payment.findings)
    if refused_cover:
        findings.add(Finding("not_an_insured_event", Rank.NOTE, risk, case.risk.clause))
    if findings.leading() is Rank.REFUSAL and (
        places := sorted({*case.papers.unseen(()), *case.papers.unrecognised()})
    ):
        findings.add(Finding("look_before_refusing", Rank.NOTE, {"places": listed(places, "; ", "; ")}))
    if case.manifest.policy is None and payment.amount is None:
        findings.add(Finding("no_policy", Rank.QUESTION, ways_out=("manifest", "amount")))
    if findings.leading() < Rank.PAYMENT:
        return
    if payment.amount is None or not payment.payees:
        findings.add(Finding("amount_needed", Rank.QUESTION, ways_out=("amount",)))
        return
    findings.add(Finding("insured_event", Rank.PAYMENT, risk | {"amount": Rubles(payment.amount)}, case.risk.clause))
    if places := case.papers.unseen(()):
        findings.add(Finding("pages_unread", Rank.NOTE, {"places": listed(places, "; ", "; ")}))


def _write_up(result: Result, case: ProductCase, completeness: Completeness, payment: Payment) -> None:
    leading = case.findings.leading()
    result.product, result.risk, result.rules_version = case.product.id, case.risk_id or None, case.product.version
    result.checklist, result.steps, result.relied_on = (
        completeness.checklist,
        payment.steps,
        fact_refs(case.papers.trail),
    )
    result.deadlines = deadlines(case, complete=completeness.complete, refused=leading is Rank.REFUSAL)
    if leading is not Rank.REFUSAL:
        result.missing = completeness.missing
    if leading is Rank.PAYMENT:
        result.amount, result.payees = payment.amount, payment.payees
