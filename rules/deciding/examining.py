"""Takes one claim through a product's list, checks and formula."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from rules.claim.carrying import carry_over
from rules.claim.case import Case
from rules.claim.earlier_payments import Paid
from rules.claim.findings import Blocked, Finding, Findings, Rank
from rules.claim.insurer_tables import Tables
from rules.claim.outline import Bilingual, Risk
from rules.claim.papers import Papers
from rules.claim.parties import find_parties
from rules.deciding.inference import plain_risk
from rules.deciding.paperwork.completeness import Completeness, tick_off
from rules.deciding.paperwork.crosschecks import cross_check
from rules.deciding.paperwork.whose_papers import check_names
from rules.deciding.paying.accounts import with_accounts
from rules.deciding.paying.payment import Payment, work_out
from rules.model.evidence import Reading
from rules.model.handling import Handling
from rules.model.manifest import Manifest
from rules.provisions.checks.base import Check
from rules.provisions.product import Product, ProductCase

_NO_TABLES = Tables.model_construct()
_NO_RISK = Risk(clause="", title=Bilingual(ru="", en=""), event="service")


@dataclass
class Examination:
    case: ProductCase
    completeness: Completeness = field(default_factory=Completeness)
    payment: Payment = field(default_factory=Payment)
    settled: bool = False
    """The claim has been paid all that it is owed."""


def open_case(
    manifest: Manifest,
    reading: Reading,
    product: Product,
    tables: Tables | None,
    findings: Findings,
    earlier: list[Paid],
) -> ProductCase:
    papers = Papers(reading, findings)
    risk_id = manifest.risk or plain_risk(manifest, product, papers) or ""
    risk = product.risks.get(risk_id, _NO_RISK)
    died = risk.event == "death" or (not risk_id and bool(papers.statements("died_on")))
    parties = find_parties(manifest, papers, insured_died=died)
    terms = product.terms_of(manifest.policy.terms) if manifest.policy else product.defaults
    case = ProductCase(
        manifest, product, risk_id, risk, terms, tables or _NO_TABLES, papers, parties, findings, earlier
    )
    carry_over(case)
    if papers.carried:  # a certificate of marriage may be among them
        case.parties = find_parties(manifest, papers, insured_died=died)
    return case


def examine(case: ProductCase, handling: Handling) -> Examination:
    findings, examination = case.findings, Examination(case)
    findings.add(*check_names(case), *_minors_alone(case))
    # With no risk, only the lines that every risk shares can be ticked off.
    lines = [line for line in case.product.documents if line.covers(case.risk_id)]
    for_the_rest = [line for line in lines if "all_to_creditor" in line.unless]
    waived = {waiver.kind for waiver in handling.waivers}
    tick_off(case, [line for line in lines if line not in for_the_rest], waived, examination.completeness)
    findings.add(*(Finding("waived", Rank.NOTE, {"paper": one.kind, "why": one.why}) for one in handling.waivers))
    findings.add(*cross_check(case))
    incomplete = bool(examination.completeness.missing)
    if case.risk_id:
        findings.add(*run_checks(case, incomplete=incomplete))
        examination.payment = work_out(case, handling.amount)
        findings.add(*examination.payment.findings)
    else:
        findings.add(Finding("risk_unknown", Rank.LIST_DOUBT, ways_out=("manifest",)))
    payment = examination.payment
    if case.product.creditor and not payment.claimants_part:
        # While the amount is in question, papers for the rest are asked for only together with others.
        case.all_to_creditor = bool(payment.payees) or not incomplete
    tick_off(case, for_the_rest, waived, examination.completeness)
    payment.payees = with_accounts(case, payment.payees)
    return examination


def _minors_alone(case: ProductCase) -> Iterator[Finding]:
    parties, rule = case.parties, case.product.minors
    for name in parties.minors:
        if rule and name in parties.applicants:
            refs = tuple((found.document, found.name) for found in case.papers.statements("born"))
            yield Finding("minor_applies", Rank.QUESTION, {"name": name}, rule.clause, refs, ("ruling", "facts"))


def run_checks(case: ProductCase, *, incomplete: bool) -> Iterator[Finding]:
    follows_on = case.follows_on()
    for check in case.product.checks:
        if check.covers(case.risk_id):
            found = _run(check, case, incomplete=incomplete)
            yield from (finding for finding in found if not (follows_on and _settled_before(case, finding)))


def _settled_before(case: Case, finding: Finding) -> bool:
    """The event's first payment settled whatever turns on that claim's papers alone."""
    carried = bool(finding.refs) and all(index in case.papers.carried for index, _ in finding.refs)
    return carried or finding.code == "fact_without_paper"


def _run(check: Check, case: Case, *, incomplete: bool) -> list[Finding]:
    trail, mark = case.papers.trail, len(case.papers.trail)
    try:
        finding = check.run(case)
    except Blocked as blocked:
        if check.effect == "note":
            return []
        # Papers are not asked for while a doubtful fact may yet refuse the claim.
        urgent = incomplete and check.effect == "refuse" and bool(blocked.findings) and _may_refuse(check, case)
        return [replace(one, rank=min(one.rank, Rank.LIST_DOUBT)) if urgent else one for one in blocked.findings]
    if finding is None:
        return []
    finding.refs = tuple(trail[mark:])
    finding.ways_out = ("ruling", "facts") if finding.refs else ("ruling", "manifest")
    return [finding]


def _may_refuse(check: Check, case: Case) -> bool:
    with case.papers.at_face_value():
        try:
            finding = check.run(case)
        except Blocked as blocked:
            return any(
                doubt.code == "fact_unread" or any(case.papers.was_read(index) for index, _ in doubt.refs)
                for doubt in blocked.findings
            )
    return finding is not None
