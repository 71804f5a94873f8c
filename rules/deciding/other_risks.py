"""The other risks of the policy that cover the same event."""

from collections.abc import Iterator
from dataclasses import replace

from rules.claim.findings import Finding, Findings, Rank
from rules.claim.papers import Papers
from rules.deciding.examining import run_checks
from rules.deciding.inference import has_signs_of
from rules.deciding.paying.payment import work_out
from rules.deciding.paying.sum_insured import shares_the_sum
from rules.model.evidence import Reading
from rules.provisions.product import ProductCase


def other_risks(case: ProductCase, reading: Reading) -> Iterator[Finding]:
    refused = case.findings.leading() is Rank.REFUSAL
    if case.manifest.policy is None or not (refused or case.findings.leading() is Rank.PAYMENT):
        return
    for risk_id, risk in case.product.risks.items():
        if risk_id == case.risk_id or risk_id not in case.policy.risks or risk.event == "service":
            continue
        # Under one sum a payment leaves nothing to a twin risk, and a death leaves nothing at all.
        adds = refused or not shares_the_sum(case, risk_id) or case.risk.event not in (risk.event, "death")
        if adds and has_signs_of(risk.event, case.papers) and _covers(case, risk_id, reading):
            yield Finding("other_risk_covers", Rank.NOTE, {"risk": risk.title.words}, risk.clause)


def _covers(case: ProductCase, risk_id: str, reading: Reading) -> bool:
    """Nothing refuses it, nor is it in doubt that the event is of that risk's kind."""
    findings, risk = Findings(()), case.product.risks[risk_id]
    trial = replace(case, risk_id=risk_id, risk=risk, papers=Papers(reading, findings), findings=findings)
    grounds = {check.clause for check in case.product.checks if check.effect == "refuse"}
    if any(found.clause in grounds and found.rank < Rank.NOTE for found in run_checks(trial, incomplete=False)):
        return False
    payment = work_out(trial, None)
    return not any(one.rank is Rank.REFUSAL or one.code == "fact_without_paper" for one in payment.findings)
