"""What a handler should see before anything is paid: a likeness to another claim, a new account, an altered value.

An alert accuses nobody, and a ruling clears it.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rules.claim.case import Case
from rules.claim.findings import Finding, Rank
from rules.claim.papers import Statement
from rules.model.evidence import PageRef
from rules.model.history import History, SignedPayment
from rules.model.matches import SHARED_KINDS, ClaimMatch
from rules.model.vocabulary import Kind
from rules.wording import Rubles, say

# Every decision rests on whose the papers are and where the money goes, though no check reads these for the trail.
_ALWAYS_USED = ("person", "policy_number", "number", "account", "bik", "account_holder", "creditor_account")
_MOST_CLAIMS = 5


def alerts(case: Case, history: History) -> Iterator[Finding]:
    by_claim: dict[str, list[ClaimMatch]] = defaultdict(list)
    for match in history.matches:
        by_claim[match.claim].append(match)
    likenesses = [found for matches in by_claim.values() if (found := list(_likeness(case, matches)))]
    yield from (finding for found in likenesses[:_MOST_CLAIMS] for finding in found)
    yield from _changed_accounts(case, history)
    yield from _altered_values(case)
    for reversal in history.reversals:
        values = {"amount": Rubles(reversal.amount), "why": reversal.why.rstrip(".")}
        yield Finding("payment_reversed", Rank.FILE_DOUBT, values, about=str(reversal.entry))


def _likeness(case: Case, matches: Sequence[ClaimMatch]) -> Iterator[Finding]:
    """To one other claim. Its papers give one alert, by the plainest likeness, however many they are."""
    repeated = _brings_nothing_new(case, matches)
    suspect = [match for match in matches if match.what != "account" and (repeated or not _is_innocent(match))]
    for what in ("file", "paper", "number"):
        if any(match.what == what for match in suspect):
            shown = [match for match in suspect if match.what == what]
            yield _alert(f"same_{what}", shown, papers=list(dict.fromkeys(match.kind for match in shown)))
            break
    shared = [match for match in matches if match.what == "account" and not (match.same_insured or match.related)]
    pages = {page for match in shared for page in match.pages}
    accounts = [one for one in _payees_accounts(case) if pages & set(case.papers.documents[one.document].pages)]
    if accounts:
        refs = tuple((found.document, found.name) for found in accounts)
        yield replace(_alert("shared_account", shared), refs=refs, about=min(found.value for found in accounts))


def _is_innocent(match: ClaimMatch) -> bool:
    """One person's papers come again with a continued leave, a second heir or a second policy."""
    if match.kind is Kind.CLAIM_APPLICATION and not match.identical:
        return True
    if not match.same_insured:
        # One heir may apply for two people who died together, and be named by both certificates.
        return match.related and match.kind in (Kind.CLAIM_APPLICATION, Kind.INHERITANCE_CERTIFICATE)
    if match.what == "number":
        return match.same_spell
    return match.same_policy or match.kind is not Kind.CLAIM_APPLICATION


def _brings_nothing_new(case: Case, matches: Sequence[ClaimMatch]) -> bool:
    """Every paper of its own was paid for or refused already, under this risk of this policy."""
    if not (matches[0].same_policy and case.risk_id in matches[0].closed_risks):
        return False
    copied = {page for match in matches if match.what in ("file", "paper") and match.same_name for page in match.pages}
    own = [one for one in case.papers.documents if one.pages and one.kind not in SHARED_KINDS and not one.unfilled]
    return bool(own) and all(copied.intersection(one.pages) for one in own)


def _alert(code: str, matches: Sequence[ClaimMatch], **values: object) -> Finding:
    return Finding(
        code,
        Rank.FILE_DOUBT,
        {"claim": matches[0].claim, **values},
        pages=tuple(dict.fromkeys(page for match in matches for page in match.pages)),
        other_claim=matches[0].claim,
        other_pages=tuple(dict.fromkeys(page for match in matches for page in match.other_pages)),
    )


def _payees_accounts(case: Case) -> list[Statement]:
    """Without the lender's, which every borrower may give."""
    creditor = case.manifest.policy and case.manifest.policy.creditor
    lenders = {found.value for found in case.papers.statements("creditor_account")} | {creditor and creditor.account}
    return [] if case.all_to_creditor else [one for one in case.papers.settled("account") if one.value not in lenders]


def _changed_accounts(case: Case, history: History) -> Iterator[Finding]:
    """Since each payee's own last payment on the policy: a second heir has an account of their own."""
    given = _payees_accounts(case)
    for name in case.parties.payees if given else ():
        earlier = [
            (payment, payee.account)
            for payment in history.payments
            for payee in payment.payees
            if payee.role == "claimant" and payee.account and case.parties.names.among(payee.ward or payee.name, [name])
        ]
        if earlier and all(found.value != earlier[-1][1] for found in given):
            yield _changed_account(given, *earlier[-1])


def _changed_account(given: Sequence[Statement], payment: SignedPayment, before: str) -> Finding:
    facts = (fact for document in payment.documents if (fact := document.facts.get("account")))
    sources = [fact.source for fact in facts if fact.value == before and fact.source]
    return Finding(
        "account_changed",
        Rank.FILE_DOUBT,
        {"claim": payment.claim, "before": before, "account": sorted({found.value for found in given})},
        refs=tuple((found.document, found.name) for found in given),
        ways_out=("ruling", "facts"),
        other_claim=payment.claim,
        other_pages=tuple(PageRef(file=source.file, page=source.page) for source in sources),
    )


def _altered_values(case: Case) -> Iterator[Finding]:
    papers = case.papers
    used = set(papers.trail)
    for index, document in enumerate(papers.documents):
        if index in papers.carried:  # a handler saw it in the claim that it came from
            continue
        for name, fact in document.facts.items():
            statement = papers.statement(index, name)
            if fact.altered and statement and (name in _ALWAYS_USED or (index, name) in used):
                before = "before" if fact.altered.before else "before_unknown"
                finding = papers.about(
                    "value_altered",
                    index,
                    ("ruling", "facts"),
                    name,
                    value=papers.shown(statement),
                    how=say("reasons", f"value_altered.{fact.altered.how}", {}),
                    before=say("reasons", f"value_altered.{before}", {"text": fact.altered.before}),
                )
                yield replace(finding, rank=Rank.FILE_DOUBT)
