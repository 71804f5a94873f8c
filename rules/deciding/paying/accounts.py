"""The account that each payee's money goes to: it must pass its key, and be theirs."""

from collections.abc import Iterator
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from rules.claim.case import Case
from rules.claim.findings import Finding, Rank, Ref
from rules.claim.papers import Statement
from rules.common.bank_accounts import ACCOUNT_DIGITS, account_fits, is_bik
from rules.common.names import same_person
from rules.deciding.paying.creditor import creditors_details
from rules.model.result import Payee
from rules.model.vocabulary import Kind
from rules.provisions.product import ProductCase
from rules.wording import say

_MOST_SLIPS = 3
"""Readings of one account differ by a digit or two; two accounts differ by many."""


def with_accounts(case: ProductCase, payees: list[Payee]) -> list[Payee]:
    """Records its questions in the case, even while the amount is unknown."""
    names = [] if case.all_to_creditor else case.parties.payees or [None]
    details = {name: _details(case, name) for name in names}
    return [
        payee.model_copy(update=creditors_details(case) if payee.role == "creditor" else details.get(payee.name, {}))
        for payee in payees
    ]


def holder(case: Case, index: int) -> Statement | None:
    """Whose account this paper gives. An application that names nobody else gives the applicant's."""
    return case.papers.statement(index, "account_holder") or case.papers.statement(index, "person")


def held_for(case: Case, index: int, payee: str | None) -> bool:
    """Among several payees, this paper gives the account of this one or of their guardian."""
    found = holder(case, index)
    return case.parties.names.among(found and found.value, [payee, *case.parties.guardians_of(payee)])


def _details(case: ProductCase, payee: str | None) -> dict[str, str | None]:
    papers, parties = case.papers, case.parties
    stated = papers.statements("account")
    if len(parties.entitled) > 1:
        own = [one for one in stated if _is_held_by(case, one, payee)]
        stated = own or [one for one in stated if held_for(case, one.document, payee)] or stated
    stated = [one for one in stated if papers.documents[one.document].facts["account"].by == "handler"] or stated
    if not stated:
        case.findings.add(
            *(papers.silent(one, "account") for one in papers.of((Kind.BANK_DETAILS,)) if papers.was_read(one))
        )
        return {}
    account = min(stated, key=lambda one: _preference(case, one, payee))
    bik = _bik(case, account)
    case.findings.add(*_rivals(case, account, stated), *_faults(case, account, bik))
    if not account.sure and _passes(case, account):  # one wrong reading in ten passes the key too
        case.findings.add(papers.unsure(account))
    holders = _holders(case, account) if payee else []
    if _several_are_named(case) and not any(one.sure for one in holders):  # the reader may have taken one for another
        case.findings.add(*map(papers.unsure, holders))
    others = [one for one in holders if not parties.names.among(one.value, [payee])]
    case.findings.add(*(question for one in others if (question := _anothers(case, one, payee))))
    details = {"account": account.value, "bik": bik and bik.value}
    # The bank pays the holder, under the name that it knows.
    if named := next((one.value for one in holders if one.sure and not same_person(one.value, payee or "")), None):
        details |= {"name": named, "ward": payee}
    return details


def _several_are_named(case: Case) -> bool:
    return case.manifest.claimant == "representative" or len({*case.parties.entitled, *case.parties.applicants}) > 1


def _holders(case: Case, account: Statement) -> list[Statement]:
    """What the papers say of this account's holder. Failing that, the applicant who gave it."""
    papers = case.papers
    copies = [one.document for one in papers.statements("account") if not _differ(one.value, account.value)]
    if len(case.parties.entitled) < 2:  # an application may name the holder and leave the digits to the bank's paper
        copies += [
            one.document for one in papers.statements("account_holder") if not papers.statement(one.document, "account")
        ]
    holders = [found for index in copies if (found := holder(case, index))]
    return [one for one in holders if one.name == "account_holder" or _is_bank_details(case, one)] or holders


def _is_bank_details(case: Case, found: Statement) -> bool:
    return case.papers.documents[found.document].kind is Kind.BANK_DETAILS


def _is_held_by(case: Case, account: Statement, payee: str | None) -> bool:
    found = holder(case, account.document)
    return case.parties.names.among(found and found.value, [payee])


def _preference(case: Case, account: Statement, payee: str | None) -> tuple[object, ...]:
    """One that passes its key, then the payee's own, then the bank's word over the applicant's."""
    theirs = _is_held_by(case, account, payee)
    return not _passes(case, account), not theirs, not account.sure, not _is_bank_details(case, account), account.value


def _bik(case: Case, account: Statement) -> Statement | None:
    """A handler's, or else one that the account fits, its own paper's first."""
    papers = case.papers
    beside = {one.document for one in papers.statements("account") if not _differ(one.value, account.value)}
    others = {one.document for one in papers.statements("account")} - beside
    return min(
        (one for one in papers.statements("bik") if one.document not in others),
        key=lambda one: (
            papers.documents[one.document].facts["bik"].by != "handler",
            not (is_bik(one.value) and account_fits(account.value, one.value)),
            not one.sure,
            one.document != account.document,
            one.value,
        ),
        default=None,
    )


def _passes(case: Case, account: Statement) -> bool:
    bik = _bik(case, account)
    return bik is not None and is_bik(bik.value) and account_fits(account.value, bik.value)


def _differ(account: str, other: str) -> bool:
    return Levenshtein.distance(account, other) > _MOST_SLIPS


def _rivals(case: Case, account: Statement, stated: list[Statement]) -> Iterator[Finding]:
    rivals = [one for one in stated if one.value != account.value]
    refs = _refs(*stated)
    if any(_differ(one.value, account.value) or _passes(case, one) for one in rivals):
        values = {"accounts": sorted({one.value for one in stated})}
        remark = say("phrases", "account_chosen", {"account": account.value})
        yield Finding("accounts_differ", Rank.QUESTION, values, None, refs, ("facts", "ruling"), remark=remark)
    elif rivals:
        yield Finding("check_the_account", Rank.NOTE, refs=refs)


def _faults(case: Case, account: Statement, bik: Statement | None) -> Iterator[Finding]:
    """No ruling lifts these: a bank would send the money back."""
    papers = case.papers
    if bik is None and len(account.value) == ACCOUNT_DIGITS:
        # Facts given outright may leave the bank's code to the caller's own system.
        if papers.was_read(account.document):
            yield papers.silent(account.document, "bik")
    elif bik and not is_bik(bik.value):
        yield papers.about("bik_impossible", bik.document, ("facts", "pages"), "bik", value=bik.value)
    elif not _passes(case, account):
        fault = papers.about("account_fails_key", account.document, ("facts", "pages"), "account", value=account.value)
        yield replace(fault, refs=_refs(account, bik))
    elif bik and not bik.sure:  # the key bears out its last three digits, and the bank rejects a wrong branch
        yield Finding("check_the_account", Rank.NOTE, refs=_refs(account, bik))


def _anothers(case: ProductCase, name: Statement, payee: str | None) -> Finding | None:
    parties, minors = case.parties, case.product.minors
    is_guardian = parties.names.among(name.value, parties.guardians_of(payee))
    if is_guardian and minors and minors.parents_account:
        return None
    acts = parties.names.among(name.value, [*parties.applicants, *parties.entitled])
    if name.name == "person" and not acts:  # the check of names has asked about this paper
        return None
    clause = minors.clause if minors and payee in parties.minors else None
    values = {"name": name.value, "payee": payee}
    return Finding("account_of_another", Rank.QUESTION, values, clause, _refs(name), ("facts", "pages", "ruling"))


def _refs(*statements: Statement | None) -> tuple[Ref, ...]:
    return tuple((one.document, one.name) for one in statements if one)
