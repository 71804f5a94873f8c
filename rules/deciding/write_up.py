"""Turns what was found into the result."""

from collections.abc import Iterable
from decimal import Decimal

from rules.claim.case import Case
from rules.claim.findings import OUTCOMES, Finding, Findings, Rank, Ref, digest
from rules.claim.papers import Papers
from rules.deciding.deadlines import deadlines
from rules.deciding.examining import Examination
from rules.deciding.paying.payment import coverage
from rules.model.result import CarriedFact, FactRef, Reason, Result
from rules.wording import Words, in_words, listed, say


def write_up(result: Result, examination: Examination) -> None:
    case, completeness, payment = examination.case, examination.completeness, examination.payment
    leading = case.findings.leading()
    result.product, result.risk, result.rules_version = case.product.id, case.risk_id or None, case.product.version
    result.checklist, result.steps, result.amount_basis = completeness.checklist, payment.workings.steps, payment.basis
    result.relied_on, result.carried = _own_facts(case.papers, case.papers.trail), _carried_facts(case)
    if leading is not Rank.REFUSAL:
        result.missing = completeness.missing
    if examination.settled:
        result.amount, result.settled = Decimal("0.00"), True
    else:
        result.deadlines = deadlines(case, completeness, refused=leading is Rank.REFUSAL)
        if leading is Rank.PAYMENT:
            result.amount, result.payees, result.covers = payment.amount, payment.payees, coverage(case, payment)
    write_reasons(result, case.findings, case.papers, case.risk.clause or None)
    result.gross = any(reason.code == "gross_of_tax" for reason in result.reasons)


def write_reasons(result: Result, findings: Findings, papers: Papers, risks_clause: str | None) -> None:
    result.outcome = OUTCOMES[findings.leading()]
    for finding in findings.standing():
        words, rank, clause = finding.words, findings.rank(finding), finding.clause
        if ruling := findings.ruling(finding):
            if ruling.verdict == "refuse":
                words, clause = _with_facts(finding, papers), clause or risks_clause
            words = say("phrases", f"ruled_{ruling.verdict}", {"question": words, "why": ruling.why})
        values = {(name, str(found.value)) for index, name in finding.refs if (found := papers.statement(index, name))}
        result.reasons.append(
            Reason(
                code=finding.code,
                key=finding.key,
                effect=OUTCOMES.get(rank) or "note",
                clause=clause,
                text=words.ru,
                text_en=words.en,
                facts=_own_facts(papers, finding.refs),
                ways_out=list(finding.ways_out) if rank < Rank.PAYMENT else [],
                pages=list(finding.pages),
                files=list(finding.files),
                sought=list(finding.sought),
                other_claim=finding.other_claim,
                other_pages=list(finding.other_pages),
                basis=(ruling and ruling.basis) or digest([result.risk, sorted(values)]),
            )
        )


def _with_facts(finding: Finding, papers: Papers) -> Words:
    stated = [found for ref in dict.fromkeys(finding.refs) if (found := papers.statement(*ref)) and found.sure]
    if not stated:
        return finding.words
    return listed(
        [finding.words, say("phrases", "facts_are", {"facts": papers.versions(stated, titled=True)})], " ", " "
    )


def _own_facts(papers: Papers, refs: Iterable[Ref]) -> list[FactRef]:
    return [FactRef(document=index, fact=fact) for index, fact in sorted(set(refs)) if index not in papers.carried]


def _carried_facts(case: Case) -> list[CarriedFact]:
    papers, carried = case.papers, []
    for index, name in sorted(set(papers.trail)):
        if index in papers.carried and (found := papers.statement(index, name)):
            document, value = papers.documents[index], in_words(papers.shown(found))
            carried.append(
                CarriedFact(
                    claim=papers.carried[index],
                    kind=document.kind,
                    fact=name,
                    value=value.ru,
                    value_en=value.en,
                    source=document.facts[name].source,
                )
            )
    return carried
